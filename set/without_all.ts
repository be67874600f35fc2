/**
 * {@linkcode withoutAll}, which takes values out of a list, by value.
 *
 * @module
 */

import { Table } from "../core/_table/table.ts";

/**
 * Returns the elements that `equals` does not find among `values`, in their order.
 * Repeats stay. It takes linear time, and neither copies nor freezes what it returns.
 *
 * @example Usage
 * ```ts
 * import { withoutAll } from "@keyed/collections/without-all";
 * import { assertEquals } from "@std/assert";
 *
 * const seats = [[1, "A"], [1, "B"], [2, "A"]];
 *
 * assertEquals(withoutAll(seats, [[1, "B"]]), [[1, "A"], [2, "A"]]);
 * ```
 *
 * @typeParam T The type of the elements.
 * @param iterable The elements.
 * @param values The values to leave out.
 * @returns A new array.
 */
export function withoutAll<T>(iterable: Iterable<T>, values: Iterable<T>): T[] {
  const excluded = new Table<T, undefined>();
  for (const value of values) excluded.set(value, undefined);
  const result: T[] = [];
  for (const element of iterable) {
    if (excluded.find(element) < 0) result.push(element);
  }
  return result;
}
