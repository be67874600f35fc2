// Checks of a range of keys.

import { isBuiltIn } from "../_values/kind.ts";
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
  assertOptions(
    range,
    ...BOUNDS,
    "startsWith",
    "reverse",
    "limit",
    ...extraNames,
  );
  const { startsWith = [], reverse = false, limit = 0 } = range ?? {};
  if (!Array.isArray(startsWith)) {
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
 * it sets no condition, or a bound holds `undefined`, `null`, `NaN` or an invalid
 * date. These sort at an end of the order, so the bound would let every key pass.
 * `action` is what fails, as in "clear a range of KvMap".
 */
export function assertRemovableRange(
  range: KeyRange<unknown>,
  action: string,
  ...extraBounds: string[]
): void {
  const { startsWith, limit } = range;
  let narrows = startsWith !== undefined || typeof limit === "number";
  for (const name of [...BOUNDS, ...extraBounds]) {
    const bound: unknown = range[name as never];
    if (bound === undefined) continue;
    narrows = true;
    // A gap that `startsWith` has in the same place is meant, and widens nothing.
    const free = Array.isArray(bound) && startsWith
      ? Array.from(bound).filter((_, i) =>
        !(i < startsWith.length && holdsGap(startsWith[i]))
      )
      : bound;
    if (!holdsGap(free)) continue;
    throw new TypeError(
      `Cannot ${action}: found ${
        show(bound)
      } as ${name}, expected a bound with no undefined, null, NaN or invalid date in it. Nothing was removed`,
    );
  }
  if (narrows) return;
  throw wrongType(
    action,
    range,
    "a bound, a limit, or an array of key parts as startsWith. To remove every entry, call clear() with no argument",
  );
}

/** Whether a key, or a part of an array key, is missing or failed to parse. */
export function holdsGap(key: unknown): boolean {
  if (Array.isArray(key)) return Array.from(key).some(holdsGap);
  return key === undefined || key === null ||
    Number.isNaN(isBuiltIn(key, "Date") ? key.getTime() : key);
}
