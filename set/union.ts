/**
 * {@linkcode union}, which joins lists without repeats, by value.
 *
 * @module
 */

import { Table } from "../core/_table/table.ts";
import { addIfNew } from "./_add_if_new.ts";

/**
 * Returns the elements of all the lists without repeats, in their order. Of
 * elements that `equals` calls equal, the first stays. It takes linear time, and
 * neither copies nor freezes what it returns.
 *
 * @example Usage
 * ```ts
 * import { union } from "@keyed/collections/union";
 * import { assertEquals } from "@std/assert";
 *
 * const morning = [{ gate: 4 }, { gate: 7 }];
 * const evening = [{ gate: 7 }, { gate: 2 }];
 *
 * assertEquals(union(morning, evening), [{ gate: 4 }, { gate: 7 }, { gate: 2 }]);
 * ```
 *
 * @typeParam T The type of the elements.
 * @param arrays The lists.
 * @returns A new array.
 */
export function union<T>(...arrays: Iterable<T>[]): T[] {
  const seen = new Table<T, undefined>();
  const result: T[] = [];
  for (const array of arrays) {
    for (const element of array) {
      if (addIfNew(seen, element)) result.push(element);
    }
  }
  return result;
}
