/**
 * {@linkcode intersect}, which finds what lists have in common, by value.
 *
 * @module
 */

import { Table } from "../core/_table/table.ts";

/**
 * Returns the elements of the first list that `equals` finds in every other list,
 * in their order and without repeats. It takes linear time, and neither copies nor
 * freezes what it returns.
 *
 * @example Usage
 * ```ts
 * import { intersect } from "@keyed/collections/intersect";
 * import { assertEquals } from "@std/assert";
 *
 * const roomIsFree = [["mon", 9], ["tue", 14], ["wed", 9]];
 * const coachIsFree = [["wed", 9], ["mon", 9]];
 *
 * assertEquals(intersect(roomIsFree, coachIsFree), [["mon", 9], ["wed", 9]]);
 * ```
 *
 * @typeParam T The type of the elements.
 * @param iterables The lists.
 * @returns A new array.
 */
export function intersect<T>(...iterables: Iterable<T>[]): T[] {
  const [first = [], ...others] = iterables;
  // Nothing leaves the table, so an element's slot is its index in `candidates`.
  // Its value counts the other lists that have had it, up to the first that did not.
  const matches = new Table<T, number>();
  const candidates: T[] = [];
  for (const element of first) {
    const slot = matches.findOrInsert(element, 0);
    if (slot === candidates.length) candidates.push(element);
  }
  for (const [listsBefore, list] of others.entries()) {
    for (const element of list) {
      const slot = matches.find(element);
      if (slot >= 0 && matches.valueAt(slot) === listsBefore) {
        matches.setValueAt(slot, listsBefore + 1);
      }
    }
  }
  return candidates.filter((_, slot) =>
    matches.valueAt(slot) === others.length
  );
}
