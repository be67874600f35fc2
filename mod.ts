/**
 * Collections whose keys are compared by value. A native `Map` compares objects by
 * identity, so `map.get([1, 2])` finds nothing. Here, equal keys are one key, in
 * every map, set, cache and query.
 *
 * | You need | Use | Also in |
 * | --- | --- | --- |
 * | a map or set with composite keys | {@linkcode HashMap}, {@linkcode HashSet} | `/map`, `/set` |
 * | keys in order, and ranges | {@linkcode SortedMap}, {@linkcode SortedSet} | `/map`, `/set` |
 * | a cache | {@linkcode LruCache}, {@linkcode memoize} | `/map`, `/weak` |
 * | such keys in Deno KV | {@linkcode KvMap} | `/map` |
 * | to group, join and summarize rows | {@linkcode collect}, {@linkcode lazy}, {@linkcode lazyAsync} | `/collection` |
 * | values that are `===` when equal | {@linkcode tuple}, {@linkcode record}, {@linkcode ValueObject} | `/vo` |
 * | weak collections that can be listed | {@linkcode IterableWeakMap}, {@linkcode WeakValueMap} | `/weak` |
 * | the rule itself, or a variant of it | {@linkcode equals}, {@linkcode compare}, {@linkcode byValueWith} | `/core` |
 *
 * ```ts
 * import { HashMap } from "@keyed/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = new HashMap<[string, string], number>();
 * flights.set(["DTW", "LAS"], 12);
 *
 * assertEquals(flights.get(["DTW", "LAS"]), 12);
 * ```
 *
 * @module
 */

export * from "./core/mod.ts";
export * from "./map/mod.ts";
export * from "./set/mod.ts";
export * from "./weak/mod.ts";
export * from "./vo/mod.ts";
export * from "./collection/mod.ts";
