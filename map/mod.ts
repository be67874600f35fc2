/**
 * Maps whose keys are compared by value.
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
