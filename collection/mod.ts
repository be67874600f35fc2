/**
 * Filter, group, join, sort and sum up data in one chain of method calls. Keys
 * can be of any kind and are compared by content, so `[shop, day]` is a key like
 * any other. The types of the values and the keys follow the chain.
 *
 * ## Choose a collection
 *
 * | Start with | To get |
 * | --- | --- |
 * | {@linkcode collect} | an immutable {@linkcode Collection} |
 * | `collect(source).toMutable()` | a {@linkcode MutableCollection}: a list, stack or queue |
 * | {@linkcode lazy} | a {@linkcode LazyCollection}, for long or endless sources |
 * | {@linkcode lazyAsync} | an {@linkcode AsyncCollection}, for streams and async callbacks |
 * | `new LoadableCollection(load)` | a {@linkcode LoadableCollection}, which loads its items on first use |
 *
 * Two plainer lists have no fluent methods: {@linkcode TypedList} checks each
 * value that it is given, and {@linkcode FixedArray} has a set size.
 *
 * ## Find the busiest shop and day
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
 * ## Read only what is needed
 *
 * ```ts
 * import { LazyCollection } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * const pages = LazyCollection.range(1, Infinity).chunk(50);
 *
 * assertEquals(pages.map((page) => page.last()).take(2).toArray(), [50, 100]);
 * ```
 *
 * ## Find a method
 *
 * The fluent collections share their methods, which are listed by topic. On an
 * async collection, a method that gives a result gives a promise of it. The topics
 * are types only: there is nothing to construct or to extend.
 *
 * | Topic | Main methods |
 * | --- | --- |
 * | {@linkcode FilteringMethods} | `filter`, `reject`, `where`, `ensure` |
 * | {@linkcode MappingMethods} | `map`, `flatMap`, `select`, `keys`, `values` |
 * | {@linkcode SearchingMethods} | `get`, `first`, `last`, `contains`, `some` |
 * | {@linkcode SlicingMethods} | `take`, `skip`, `slice`, `chunk`, `sliding` |
 * | {@linkcode OrderingMethods} | `sort`, `sortBy`, `reverse`, `shuffle` |
 * | {@linkcode GroupingMethods} | `groupBy`, `countBy`, `keyBy`, `pluck` |
 * | {@linkcode SummarizingMethods} | `summarizeBy`, `reduceBy` |
 * | {@linkcode StatisticsMethods} | `count`, `sum`, `avg`, `median`, `stddev`, `min`, `max` |
 * | {@linkcode ComparingMethods} | `unique`, `diff`, `intersect`, `whereIn` |
 * | {@linkcode JoiningMethods} | `innerJoin`, `leftJoin`, `fullJoin`, `semiJoin`, `antiJoin` |
 * | {@linkcode CombiningMethods} | `concat`, `zip`, `crossJoin`, `pad` |
 * | {@linkcode MergingMethods} | `merge`, `union`, `replace`, `with` |
 * | {@linkcode NestingMethods} | `flatten`, `dot`, `undot`, `tree` |
 * | {@linkcode StringMethods} | `grep`, `trim`, `prefix`, `strReplace` |
 * | {@linkcode GetterMethods} | `getPath`, `string`, `int`, `bool` |
 * | {@linkcode OutputMethods} | `toArray`, `toMap`, `join`, `each`, `reduce` |
 * | {@linkcode ChainingMethods} | `pipe`, `tap`, `when`, `extend` |
 * | {@linkcode EagerMethods} | `size`, `toJSON`, `dump` |
 * | {@linkcode DeferredMethods} | `withHeartbeat`, `dump` |
 *
 * @module
 */

export type { ChainingMethods } from "./_methods/base.ts";
export type { CombiningMethods } from "./_methods/combining.ts";
export type { ComparingMethods } from "./_methods/comparing.ts";
export type { DeferredMethods } from "./_methods/deferred.ts";
export type { EagerMethods } from "./_methods/eager.ts";
export type { FilteringMethods } from "./_methods/filtering.ts";
export type { GetterMethods } from "./_methods/getters.ts";
export type { GroupingMethods } from "./_methods/grouping.ts";
export type { JoiningMethods } from "./_methods/joining.ts";
export type { MappingMethods } from "./_methods/mapping.ts";
export type { MergingMethods } from "./_methods/merging.ts";
export type { NestingMethods, TreeNode } from "./_methods/nesting.ts";
export type { OrderingMethods } from "./_methods/ordering.ts";
export type { OutputMethods } from "./_methods/output.ts";
export type { SearchingMethods } from "./_methods/searching.ts";
export type { SlicingMethods } from "./_methods/slicing.ts";
export type { StatisticsMethods } from "./_methods/statistics.ts";
export type { StringMethods } from "./_methods/strings.ts";
export type { SummarizingMethods } from "./_methods/summarizing.ts";
export { AsyncCollection, lazyAsync } from "./async_collection.ts";
export { collect, Collection } from "./collection.ts";
export * from "./fixed_array.ts";
export { lazy, LazyCollection } from "./lazy_collection.ts";
export * from "./loadable_collection.ts";
export { MutableCollection } from "./mutable_collection.ts";
export * from "./options.ts";
export { TypedList } from "./typed_list.ts";
