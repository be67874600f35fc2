/**
 * Maps whose keys are compared by value, so that an array, an object or a date
 * finds its entry again. Start with {@linkcode HashMap}.
 *
 * | You need | Use |
 * | --- | --- |
 * | a `Map` with composite keys | {@linkcode HashMap} |
 * | keys in order, and ranges of them | {@linkcode SortedMap} |
 * | a cache with a size limit or expiry | {@linkcode LruCache} |
 * | keys and values checked at run time | {@linkcode TypedMap} |
 * | to add, remove and reorder at both ends | {@linkcode LinkedHashMap} |
 * | to find the one key of a value | {@linkcode BiMap} |
 * | to find all the keys of a value | {@linkcode IndexedMap} |
 * | a list of values under each key | {@linkcode MultiMap} |
 * | objects in order, and what has changed | {@linkcode ObjectStorage} |
 * | many single requests made into a few calls | {@linkcode Batcher} |
 * | a map in Deno KV that outlives the process | {@linkcode KvMap} |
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

export type { HashMapMethods } from "./_hash_map_methods.ts";
export type { MapMethods } from "./_map_methods.ts";
export * from "./batcher.ts";
export * from "./bi_map.ts";
export * from "./hash_map.ts";
export * from "./indexed_map.ts";
export * from "./kv_conflict_error.ts";
export * from "./kv_map.ts";
export * from "./kv_options.ts";
export * from "./kv_store.ts";
export * from "./linked_hash_map.ts";
export * from "./lru_cache.ts";
export * from "./multi_map.ts";
export * from "./object_storage.ts";
export * from "./sorted_map.ts";
export * from "./two_way_options.ts";
export * from "./typed_map.ts";
