/**
 * Maps whose keys are compared by value, so that an array, an object or a date
 * finds its entry again. Start with {@linkcode HashMap}.
 *
 * | You need | Use |
 * | --- | --- |
 * | a `Map` with composite keys | {@linkcode HashMap} |
 * | keys in order, and ranges of them | {@linkcode SortedMap} |
 * | a priority queue whose keys can be found | {@linkcode PriorityMap} |
 * | immutable state, with undo and diffs | {@linkcode PersistentMap} |
 * | keys and values checked at run time | {@linkcode TypedMap} |
 * | to add, remove and reorder at both ends | {@linkcode LinkedHashMap} |
 * | to find the one key of a value | {@linkcode BiMap} |
 * | to find all the keys of a value | {@linkcode IndexedMap} |
 * | a list of values under each key | {@linkcode MultiMap} |
 * | objects in order, and what has changed | {@linkcode ObjectStorage} |
 *
 * ```ts
 * import { HashMap } from "@keyed/collections/map";
 * import { assertEquals } from "@std/assert";
 *
 * const stock = new HashMap([[{ shop: 4, sku: "AB" }, 17]]);
 *
 * assertEquals(stock.get({ sku: "AB", shop: 4 }), 17);
 * ```
 *
 * @module
 */

export type { HashMapMethods } from "./_shared/hash_map_methods.ts";
export type { MapMethods } from "./_shared/map_methods.ts";
export { BiMap } from "./bi_map.ts";
export { HashMap } from "./hash_map.ts";
export { IndexedMap } from "./indexed_map.ts";
export { LinkedHashMap, type LinkedHashMapOptions } from "./linked_hash_map.ts";
export { MultiMap } from "./multi_map.ts";
export * from "./object_storage.ts";
export {
  type EntryChange,
  type MapDraft,
  PersistentMap,
  type PersistentMapConstructor,
} from "./persistent_map.ts";
export { PriorityMap } from "./priority_map.ts";
export { SortedMap, type SortedOptions } from "./sorted_map.ts";
export type { TwoWayOptions } from "./_two_way/options.ts";
export { type MapGuards, TypedMap } from "./typed_map.ts";
