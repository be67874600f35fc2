/**
 * Sets whose elements are compared by value.
 *
 * ```ts
 * import { HashSet } from "@keyed/collections/set";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new HashSet([[1, 2], [1, 2], [2, 1]]).size, 2);
 * ```
 *
 * @module
 */

export * from "./hash_set.ts";
export * from "./sorted_set.ts";
export * from "./typed_set.ts";
