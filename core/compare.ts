/**
 * {@linkcode compare} is the standard order of values, which agrees with
 * `equals`.
 *
 * @module
 */

import { breakTie, type Collation, compareValues } from "./_values/order.ts";

const STRICT: Collation = { tie: breakTie };

/**
 * The standard order: numbers and bigints, strings by code unit, booleans, dates,
 * arrays element by element, then the instances of one class with a static
 * `compare`, such as Temporal's. `NaN`, `null` and `undefined` come last.
 *
 * It gives 0 exactly when `equals` holds. So `1` comes before `1n`, although a
 * fluent collection's `sort` leaves such a pair as it stands.
 *
 * @example Usage
 * ```ts
 * import { compare } from "@keyed/collections/compare";
 * import { assertEquals } from "@std/assert";
 *
 * const days = [["north", 10], ["east", 4], ["north", 9]];
 *
 * assertEquals(days.sort(compare), [["east", 4], ["north", 9], ["north", 10]]);
 * ```
 *
 * @param a The first value.
 * @param b The second value.
 * @returns A negative number if `a` comes first, a positive one if `b` does, or 0.
 * @throws {TypeError} If they have no order, as plain objects do not.
 * @throws {RangeError} From Temporal, for a duration with weeks, months or years.
 */
export function compare(a: unknown, b: unknown): number {
  return compareValues(a, b, STRICT);
}
