import { wrongType } from "./_checks/assert.ts";
import { isIterable } from "./_values/is.ts";
import type { Countable } from "./interfaces.ts";

/**
 * The number of items in anything that has a `size` or can be iterated.
 *
 * A `size` or an array's length is read in O(1). Any other iterable is walked
 * to its end, which uses up a generator. A string counts its code points.
 *
 * @example Usage
 * ```ts
 * import { count } from "@keyed/collections/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(count(new Set(["a", "b"])), 2);
 * assertEquals(count({ size: 40 }), 40);
 * assertEquals(count("a-b-c".matchAll(/-/g)), 2);
 * ```
 *
 * @param items What to count.
 * @returns The number of items.
 * @throws {TypeError} If `items` has no `size` and is not iterable.
 */
export function count(items: Countable | Iterable<unknown>): number {
  const size = Array.isArray(items) || ArrayBuffer.isView(items)
    ? (items as unknown[]).length
    : (items as Countable | undefined)?.size;
  if (typeof size === "number") return size;
  if (!isIterable(items)) {
    throw wrongType("count", items, "something with a size, or an iterable");
  }
  let total = 0;
  for (const _ of items) total++;
  return total;
}
