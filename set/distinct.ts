/**
 * {@linkcode distinct}, which drops repeats from a list, by value.
 *
 * @module
 */

import { union } from "./union.ts";

/**
 * Returns the elements without repeats, in their order. Of elements that `equals`
 * calls equal, the first stays. It takes linear time, and neither copies nor
 * freezes what it returns.
 *
 * @example Usage
 * ```ts
 * import { distinct } from "@keyed/collections/distinct";
 * import { assertEquals } from "@std/assert";
 *
 * const visited = [[0, 0], [0, 1], [0, 0]];
 *
 * assertEquals(distinct(visited), [[0, 0], [0, 1]]);
 * ```
 *
 * @typeParam T The type of the elements.
 * @param array The elements.
 * @returns A new array.
 */
export function distinct<T>(array: Iterable<T>): T[] {
  return union(array);
}
