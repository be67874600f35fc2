// The forms that a collection is written out in.

import { wrongAmount, wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { show } from "../../core/_checks/show.ts";
import { jsonKey } from "../../core/_containers/json.ts";
import { isReference } from "../../core/_values/is.ts";
import { type Fields, withField } from "../../core/_values/properties.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import { isBranch, visitLeaves } from "../_algorithms/dot.ts";
import { isNothing } from "../_arguments/answers.ts";
import { isPosition } from "../_arguments/check.ts";
import type { Items } from "../_engine/items.ts";
import type { ToJsonOptions } from "../options.ts";
import { caster } from "./cast.ts";

/** The items as the own properties of a plain object. */
export function objectOf(items: Items): Record<PropertyKey, unknown> {
  const { keys, values } = items;
  let object: Fields = {};
  let mayRepeat = false;
  for (let i = 0; i < values.length; i++) {
    const key = keys ? keys[i] : i;
    const name = nameOf(key);
    // Two keys can have one name only if one of them is no string.
    mayRepeat ||= typeof key !== "string";
    if (mayRepeat && Object.hasOwn(object, name)) {
      throw new DuplicateKeyError(
        key,
        `Cannot make an object: two keys have the name ${
          show(String(name))
        }. Use toMap() to keep both`,
      );
    }
    object = withField(object, name, values[i]);
  }
  return object;
}

function nameOf(key: unknown): PropertyKey {
  if (typeof key === "string" || typeof key === "symbol") return key;
  // An object takes an integer much faster than its text.
  if (typeof key === "number") return key;
  if (!isReference(key)) return `${key}`;
  throw wrongType(
    "make an object",
    key,
    "a key that is not an object. Use toMap() for such keys",
  );
}

/**
 * An array for a list, an object for string keys, and otherwise pairs. `isForText`
 * says that only `JSON.stringify` will read it.
 */
export function jsonFormOf(
  items: Items,
  isForText: boolean,
): unknown[] | Record<string, unknown> {
  const { keys, values } = items;
  if (!keys) return values.slice();
  if (!keys.every((key) => typeof key === "string")) return jsonPairsOf(items);
  const object = objectOf(items);
  // An object lists names such as "2024" first. Only a proxy can list them in place.
  return isForText && keys.some((key) => /^\d+$/.test(key))
    ? new Proxy(object, { ownKeys: () => keys })
    : object;
}

function jsonPairsOf(items: Items): unknown[] {
  return items.entries().map(([key, value]) => {
    try {
      return [jsonKey(key), value];
    } catch (error) {
      if (error instanceof TypeError && [key].flat().includes(undefined)) {
        error.message +=
          '. Name such keys with the option missing, as in countBy(path, { missing: "none" })';
      }
      throw error;
    }
  });
}

/** The items as JSON, with an error that names the cause if the stack runs out. */
export function jsonTextOf(
  items: Items,
  options: ToJsonOptions | undefined,
): string {
  assertOptions(options, "indent", "pairs");
  const { indent = 0, pairs } = options ?? {};
  if (!isPosition(indent, 11)) {
    throw wrongAmount("indent JSON", indent, "an integer from 0 to 10");
  }
  try {
    const data = pairs ? jsonPairsOf(items) : jsonFormOf(items, true);
    return JSON.stringify(data, null, indent);
  } catch (cause) {
    if (!(cause instanceof RangeError && /stack/.test(cause.message))) {
      throw cause;
    }
    throw new RangeError(
      "Cannot write JSON: the data is nested too deeply, or has a cycle",
      { cause },
    );
  }
}

// Servers decode a name before they read its brackets, so those have no escape.
function nestedName(path: string, name: string): string {
  if (!/[[\]]/.test(name)) return `${path}[${name}]`;
  throw wrongType("make a query string", name, "a nested key without brackets");
}

/** The items as a query string. */
export function queryOf(items: Items): string {
  const query = new URLSearchParams();
  const toText = caster("string");
  visitLeaves(
    items,
    "make a query string",
    nestedName,
    (path, leaf) => {
      if (isNothing(leaf) || isBranch(leaf)) return;
      query.append(path, toText(leaf, path) as string);
    },
  );
  return query.toString();
}
