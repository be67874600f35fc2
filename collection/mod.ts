/**
 * Fluent collections with keys of any kind, operations by value in linear time,
 * and types that survive the whole chain.
 *
 * | Start with | To get |
 * | --- | --- |
 * | {@linkcode collect} | an immutable {@linkcode Collection} |
 * | `collect(source).toMutable()` | a {@linkcode MutableCollection}: a list, stack or queue |
 * | {@linkcode lazy} | a {@linkcode LazyCollection}, for long or endless sources |
 * | {@linkcode lazyAsync} | an {@linkcode AsyncCollection}, for streams and async callbacks |
 *
 * Beside them are {@linkcode LoadableCollection}, {@linkcode TypedList} and
 * {@linkcode FixedArray}.
 *
 * ```ts
 * import { collect } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * const busiest = collect([
 *   { shop: 4, day: "Mon", total: 12 },
 *   { shop: 9, day: "Mon", total: 20 },
 *   { shop: 4, day: "Mon", total: 15 },
 * ])
 *   .groupBy((sale) => [sale.shop, sale.day])
 *   .map((sales) => sales.sum("total"))
 *   .sort({ descending: true });
 *
 * assertEquals(busiest.entries().first(), [[4, "Mon"], 27]);
 * ```
 *
 * @module
 */

export type { TreeNode } from "./_methods/nesting.ts";
export { AsyncCollection, lazyAsync } from "./async_collection.ts";
export * from "./collection.ts";
export * from "./fixed_array.ts";
export * from "./lazy_collection.ts";
export * from "./loadable_collection.ts";
export * from "./mutable_collection.ts";
export * from "./options.ts";
export * from "./typed_list.ts";
