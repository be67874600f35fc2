// The forms that a collection is written out in.

import { wrongAmount, wrongType } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { jsonKey } from "../../core/_containers/json.ts";
import { isReference } from "../../core/_values/is.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import { isBranch, visitLeaves } from "../_algorithms/dot.ts";
import { isNothing } from "../_arguments/answers.ts";
import { isPosition, settings } from "../_arguments/check.ts";
import { Items } from "../_engine/items.ts";
import type { ToJsonOptions } from "../options.ts";
import { caster } from "./cast.ts";

/** The items as the own properties of a plain object. */
export function objectOf(items: Items): Record<PropertyKey, unknown> {
  const entries = items.entries() as [PropertyKey, unknown][];
  const names = new Set<PropertyKey>();
  for (const [key] of entries) {
    if (isReference(key)) {
      throw wrongType(
        "make an object",
        key,
        "a key that is not an object. Use toMap() for such keys",
      );
    }
    const name = typeof key === "symbol" ? key : `${key}`;
    if (names.has(name)) {
      throw new DuplicateKeyError(
        key,
        `Cannot make an object: two keys have the name ${
          show(name)
        }. Use toMap() to keep both`,
      );
    }
    names.add(name);
  }
  return Object.fromEntries(entries);
}

// An object lists names such as "2024" first, in ascending order. So while `toJson`
// writes, collections at any depth put this random text before such names, and
// `toJson` then takes it out of the result.
let disguise: string | undefined;

/**
 * An array for a list, an object for string keys, and otherwise pairs. `args` are
 * those of `toJSON`. `JSON.stringify` passes a name, and a direct call passes none.
 */
export function jsonFormOf(
  items: Items,
  args: ArrayLike<unknown>,
): unknown[] | Record<string, unknown> {
  const { keys, values } = items;
  if (!keys) return values.slice();
  if (!keys.every((key) => typeof key === "string")) return jsonPairsOf(items);
  if (!disguise || !args.length) return objectOf(items);
  const names = keys.map((key) => /^\d+$/.test(key) ? disguise + key : key);
  return objectOf(new Items(values, names, items.rule));
}

function jsonPairsOf(items: Items): unknown[] {
  return items.entries().map(([key, value]) => {
    if (key === undefined || Array.isArray(key) && key.includes(undefined)) {
      throw new TypeError(
        `Cannot write the key ${
          show(key)
        } as JSON: undefined would be lost. Name such keys with the option missing, as in countBy(path, { missing: "none" })`,
      );
    }
    return [jsonKey(key), value];
  });
}

/** The items as JSON, with an error that names the cause if the stack runs out. */
export function jsonTextOf(
  items: Items,
  options: ToJsonOptions | undefined,
): string {
  const { indent = 0, pairs } = settings(options, "write JSON");
  if (!isPosition(indent, 11)) {
    throw wrongAmount("indent JSON", indent, "an integer from 0 to 10");
  }
  const outer = disguise;
  disguise = `<${Math.random()}>`;
  try {
    const data = pairs ? jsonPairsOf(items) : jsonFormOf(items, [""]);
    return JSON.stringify(data, null, indent).replaceAll(disguise, "");
  } catch (cause) {
    if (!(cause instanceof RangeError && /stack/.test(cause.message))) {
      throw cause;
    }
    throw new RangeError(
      "Cannot write JSON: the data is nested too deeply, or has a cycle",
      { cause },
    );
  } finally {
    disguise = outer;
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
