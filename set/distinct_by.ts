/**
 * {@linkcode distinctBy}, which keeps one element for each key, by value.
 *
 * @module
 */

import { assertFunction } from "../core/_checks/assert.ts";
import { Table } from "../core/_table/table.ts";
import { addIfNew } from "./_add_if_new.ts";

/**
 * Returns the first element for each key, in their order. Keys are compared by
 * `equals`, so a key can have several parts. It takes linear time, and neither
 * copies nor freezes what it returns.
 *
 * @example Usage
 * ```ts
 * import { distinctBy } from "@keyed/collections/distinct-by";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = [
 *   { from: "DTW", to: "LAS", hour: 8 },
 *   { from: "DTW", to: "SFO", hour: 9 },
 *   { from: "DTW", to: "LAS", hour: 17 },
 * ];
 * const earliest = distinctBy(flights, ({ from, to }) => [from, to]);
 *
 * assertEquals(earliest.map(({ hour }) => hour), [8, 9]);
 * ```
 *
 * @typeParam T The type of the elements.
 * @typeParam D The type of the keys.
 * @param array The elements.
 * @param discriminator Gives the key of an element.
 * @returns A new array.
 */
export function distinctBy<T, D>(
  array: Iterable<T>,
  discriminator: (element: T, index: number) => D,
): T[] {
  assertFunction(discriminator, "use the discriminator");
  const seen = new Table<D, undefined>();
  const result: T[] = [];
  let index = 0;
  for (const element of array) {
    if (addIfNew(seen, discriminator(element, index++))) result.push(element);
  }
  return result;
}
