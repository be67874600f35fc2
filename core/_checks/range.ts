// Checks of a range of keys.

import { areEqual } from "../_values/equal.ts";
import { isObject } from "../_values/is.ts";
import { contentTypeOf } from "../_values/kind.ts";
import { MAX_VALUES } from "../_values/limits.ts";
import { isMissing } from "../_values/order.ts";
import type { KeyRange } from "../options.ts";
import { wrongAmount, wrongType } from "./assert.ts";
import { assertOptions } from "./options.ts";
import { show } from "./show.ts";

/** The fields of a range that hold a key. */
export const BOUNDS = ["gt", "gte", "lt", "lte"] as const;

/** Throws unless `range` is absent or well formed. It may also have `extraNames`. */
export function assertRange(
  range: KeyRange<unknown> | undefined,
  ...extraNames: string[]
): void {
  if (range === undefined) return;
  assertOptions(
    range,
    "gt",
    "gte",
    "lt",
    "lte",
    "startsWith",
    "reverse",
    "limit",
    ...extraNames,
  );
  const { startsWith, reverse = false, limit = 0 } = range;
  if (startsWith !== undefined && !Array.isArray(startsWith)) {
    throw wrongType("use startsWith", startsWith, "an array of key parts");
  }
  if (typeof reverse !== "boolean") {
    throw wrongType("use reverse", reverse, "a boolean");
  }
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0)) {
    throw wrongAmount("use limit", limit, "an integer of at least 0");
  }
}

/**
 * Throws if a missing or unparsed value may have widened a well-formed `range`:
 * it sets no condition, a condition is `undefined` or an empty prefix, or a bound
 * holds a gap. Gaps sort at an end of the order, so the bound would let every key
 * pass. `action` is what fails, as in "clear a range of KvMap".
 */
export function assertRemovableRange(
  range: KeyRange<unknown> | undefined,
  action: string,
  ...extraBounds: string[]
): void {
  const { startsWith, limit } = range ?? {};
  let narrows = startsWith !== undefined || Number.isFinite(limit);
  for (const name in range) {
    const field: unknown = range[name as never];
    const isBound = namesBound(name, extraBounds);
    const isCondition = isBound || name === "startsWith" || name === "limit";
    if (isCondition && field === undefined) {
      throw refusal(action, field, name, "a value, or no such field");
    }
    if (isBound && holdsGap(withoutMeantGaps(field, startsWith))) {
      const expected =
        "a bound with no undefined, null, NaN or invalid date in it";
      throw refusal(action, field, name, expected);
    }
    // Every array key passes an empty array as its lower bound.
    narrows ||= isBound && !(Array.isArray(field) && field.length === 0);
  }
  if (startsWith?.length === 0) {
    throw refusal(action, startsWith, "startsWith", "at least one key part");
  }
  if (narrows) return;
  throw wrongType(
    action,
    range,
    "a bound, a limit, or an array of key parts as startsWith. To remove every entry, call clear() with no argument",
  );
}

function namesBound(name: string, extraBounds: readonly string[]): boolean {
  return BOUNDS.includes(name as never) || extraBounds.includes(name);
}

/** A gap that `startsWith` has in the same place is meant, and widens nothing. */
function withoutMeantGaps(
  bound: unknown,
  startsWith: readonly unknown[] | undefined,
): unknown {
  if (!startsWith || !Array.isArray(bound)) return bound;
  return Array.from(bound).filter((_, i) =>
    !(i < startsWith.length && holdsGap(startsWith[i]))
  );
}

/** How a collection removes a range. */
export interface RangeRemoval {
  /** What fails, as in "clear a range of KvMap". */
  action: string;
  /** The fields that hold a key, besides {@link BOUNDS}. */
  extraBounds?: readonly string[];
  /** Whether the order has numbers and bigints together, by size. */
  bigintsAreNumbers: boolean;
}

/**
 * Throws if a bound of `range` lets one of `keys` pass only by its type, as `"5"`
 * does with every number. `keys` are the first and the last key of the range.
 */
export function assertBoundTypes(
  range: KeyRange<unknown>,
  keys: readonly unknown[],
  { action, extraBounds = [], bigintsAreNumbers }: RangeRemoval,
): void {
  const typeOf = (part: unknown) =>
    bigintsAreNumbers && typeof part === "bigint" ? "number" : typeName(part);
  for (const name in range) {
    const bound: unknown = range[name as never];
    if (bound === undefined || !namesBound(name, extraBounds)) continue;
    for (const key of keys) {
      const parts = firstDifference(bound, key);
      if (!parts || typeOf(parts[0]) === typeOf(parts[1])) continue;
      const [found, wanted] = parts.map(typeName);
      const expected = `the type ${wanted}, as in the key ${
        show(key)
      }, and not ${found}`;
      throw refusal(action, bound, name, expected);
    }
  }
}

/** The parts that decide the order of two keys, unless one is the start of the other. */
function firstDifference(
  a: unknown,
  b: unknown,
): [unknown, unknown] | undefined {
  if (!Array.isArray(a) || !Array.isArray(b)) {
    return areEqual(a, b) ? undefined : [a, b];
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (!areEqual(a[i], b[i])) return firstDifference(a[i], b[i]);
  }
  return undefined;
}

function typeName(value: unknown): string {
  if (value === null) return "null";
  if (!isObject(value)) return typeof value;
  if (Array.isArray(value)) return "array";
  return contentTypeOf(value) ?? value.constructor?.name ?? "Object";
}

function refusal(
  action: string,
  found: unknown,
  name: string,
  expected: string,
): TypeError {
  return new TypeError(
    `Cannot ${action}: found ${
      show(found)
    } as ${name}, expected ${expected}. Nothing was removed`,
  );
}

/** Whether a key, or a part of an array key, is missing or failed to parse. */
export function holdsGap(key: unknown): boolean {
  if (!hasParts(key)) return isMissing(key);
  // Unlike `some`, `findIndex` visits holes.
  if (!key.some(Array.isArray)) return key.findIndex(isMissing) >= 0;
  // The loop also visits the parts that it adds, each once, so a cycle ends it.
  const parts = new Set(key);
  for (const part of parts) {
    if (isMissing(part)) return true;
    if (!hasParts(part)) continue;
    for (const each of part) parts.add(each);
  }
  return false;
}

/** An array that is too long to be a key is left for the hash or the order to refuse. */
function hasParts(key: unknown): key is unknown[] {
  return Array.isArray(key) && key.length <= MAX_VALUES;
}
