// The forms that a collection is written out in.

import { wrongAmount, wrongType } from "../core/_assert.ts";
import { jsonKey } from "../core/_json.ts";
import { show } from "../core/_show.ts";
import { DuplicateKeyError } from "../core/errors.ts";
import { caster } from "./_cast.ts";
import { isNothing, isPosition, settings } from "./_check.ts";
import { isBranch, visitLeaves } from "./_dot.ts";
import type { Items } from "./_engine/items.ts";

/** The items as the own properties of a plain object. */
export function objectOf(items: Items): Record<PropertyKey, unknown> {
  const entries = items.entries() as [PropertyKey, unknown][];
  const names = new Set<PropertyKey>();
  for (const [key] of entries) {
    if (!["string", "number", "symbol"].includes(typeof key)) {
      throw wrongType(
        "make an object",
        key,
        "a key that is a string, a number or a symbol. Use toMap() for others",
      );
    }
    const name = typeof key === "number" ? `${key}` : key;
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

/** An array for a list, an object for string keys, and otherwise pairs. */
export function jsonFormOf(items: Items): unknown[] | Record<string, unknown> {
  if (!items.keys) return items.values.slice();
  return items.keys.every((key) => typeof key === "string")
    ? objectOf(items)
    : items.entries().map(([key, value]) => [jsonKey(key), value]);
}

/** `JSON.stringify`, with an error that names the cause if the stack runs out. */
export function jsonTextOf(
  data: unknown,
  options: { indent?: number | undefined } | undefined,
): string {
  const { indent = 0 } = settings(options, "write JSON");
  if (!isPosition(indent, 11)) {
    throw wrongAmount("indent JSON", indent, "an integer from 0 to 10");
  }
  try {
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
