/**
 * Maps, sets, caches and queries whose keys are compared by value.
 *
 * A native `Map` compares objects by identity, so `map.get([1, 2])` finds nothing.
 * The usual workaround, `JSON.stringify`, loses the key and mixes up keys that
 * differ. Here an array, a plain object, a date or a set is a key as it is.
 *
 * ```ts
 * import { HashMap } from "@keyed/collections/hash-map";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = new HashMap<readonly [string, string], number>();
 * flights.set(["DTW", "LAS"], 12);
 *
 * assertEquals(flights.get(["DTW", "LAS"]), 12);
 * ```
 *
 * The same rule of equality groups and joins rows:
 *
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * const routes = collect([
 *   { from: "DTW", to: "LAS", delay: 9 },
 *   { from: "DTW", to: "LAS", delay: 15 },
 * ]).summarizeBy(["from", "to"], { n: ["count"], delay: ["avg", "delay"] });
 *
 * assertEquals(routes.get(["DTW", "LAS"]), { n: 2, delay: 12 });
 * ```
 *
 * ## What to import
 *
 * This module exports everything. Each main class also has its own entry point,
 * which loads only what that class needs, so a script starts sooner.
 *
 * | You need | Use | From |
 * | --- | --- | --- |
 * | a map or set with composite keys | {@linkcode HashMap}, {@linkcode HashSet} | `/hash-map`, `/hash-set` |
 * | arrays without repeats, by value | {@linkcode distinct}, {@linkcode union}, {@linkcode intersect} | `/distinct`, `/union`, `/intersect` |
 * | keys in order, ranges and ranks | {@linkcode SortedMap}, {@linkcode SortedSet} | `/sorted-map`, `/sorted-set` |
 * | a priority queue | {@linkcode PriorityMap} | `/priority-map` |
 * | immutable state, undo and diffs | {@linkcode PersistentMap}, {@linkcode PersistentSet} | `/persistent-map`, `/persistent-set` |
 * | a cache | {@linkcode LruCache}, {@linkcode memoize} | `/lru-cache`, `/memoize` |
 * | composite keys in Deno KV | {@linkcode KvMap} | `/kv-map` |
 * | to group, join and summarize rows | {@linkcode collect}, {@linkcode lazy}, {@linkcode lazyAsync} | `/collect`, `/lazy`, `/lazy-async` |
 * | values that are `===` when equal | {@linkcode tuple}, {@linkcode record}, {@linkcode ValueObject} | `/intern`, `/value-object` |
 * | weak collections that you can iterate | {@linkcode IterableWeakMap}, {@linkcode WeakValueMap} | `/iterable-weak-map`, `/weak-value-map` |
 * | to compare or sort any two values | {@linkcode equals}, {@linkcode compare} | `/equals`, `/compare` |
 *
 * ## Good to know
 *
 * - A map stores a copy of each key, so changing your array later is safe.
 * - An instance of your own class equals only itself, unless it is
 *   {@linkcode Hashable} or you name its class in {@linkcode byValueWith}.
 * - The package has no dependencies and needs no permissions. It runs on Deno,
 *   Node.js, Bun and browsers.
 *
 * @module
 */

export * from "./core/mod.ts";
export * from "./map/mod.ts";
export * from "./set/mod.ts";
export * from "./weak/mod.ts";
export * from "./cache/mod.ts";
export * from "./kv/mod.ts";
export * from "./vo/mod.ts";
export * from "./collection/mod.ts";
