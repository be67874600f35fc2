/**
 * Sets whose elements are compared by value, so that two equal arrays, objects or
 * dates count once. Each has the methods of `Set`, with `union` and its relatives.
 *
 * | You need | Use |
 * | --- | --- |
 * | a `Set` of composite values | {@linkcode HashSet} |
 * | elements in order, and ranges of them | {@linkcode SortedSet} |
 * | immutable state, with undo and diffs | {@linkcode PersistentSet} |
 * | elements checked at run time | {@linkcode TypedSet} |
 * | set operations on arrays | {@linkcode distinct}, {@linkcode distinctBy}, {@linkcode union}, {@linkcode intersect}, {@linkcode withoutAll} |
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

export type { SetMethods } from "./_set_methods.ts";
export { distinct } from "./distinct.ts";
export { distinctBy } from "./distinct_by.ts";
export { HashSet } from "./hash_set.ts";
export { intersect } from "./intersect.ts";
export {
  type EntryChange,
  PersistentSet,
  type PersistentSetConstructor,
  type SetDraft,
} from "./persistent_set.ts";
export { type SortedOptions, SortedSet } from "./sorted_set.ts";
export { TypedSet } from "./typed_set.ts";
export { union } from "./union.ts";
export { withoutAll } from "./without_all.ts";
