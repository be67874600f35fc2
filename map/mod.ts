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

export * from "./hash_map.ts";
export * from "./kv_map.ts";
export * from "./revivers.ts";
