/**
 * {@linkcode KvMap}, a map in Deno KV whose keys are compared by value, with its
 * options and errors.
 *
 * ```ts
 * import { KvMap } from "@keyed/collections/kv";
 * import { assertEquals } from "@std/assert";
 *
 * using kv = await Deno.openKv(":memory:");
 * const stock = new KvMap<{ shop: number; sku: string }, number>(kv, {
 *   prefix: "stock",
 * });
 * await stock.set({ shop: 4, sku: "AB" }, 17);
 *
 * assertEquals(await stock.get({ sku: "AB", shop: 4 }), 17);
 * ```
 *
 * @module
 */

export * from "./conflict_error.ts";
export * from "./cursor_error.ts";
export { KvMap } from "./kv_map.ts";
export * from "./options.ts";
export * from "./store.ts";
