/**
 * Caches whose keys are compared by value.
 *
 * | You need | Use |
 * | --- | --- |
 * | a cache with a size limit or expiry | {@linkcode LruCache} |
 * | a function that runs once for the same arguments | {@linkcode memoize} |
 * | many single requests made into a few calls | {@linkcode Batcher} |
 *
 * ```ts
 * import { LruCache } from "@keyed/collections/cache";
 * import { assertEquals } from "@std/assert";
 *
 * const fares = new LruCache<[string, string], number>({ maxSize: 500 });
 * fares.set(["DTW", "LAS"], 129);
 *
 * assertEquals(fares.get(["DTW", "LAS"]), 129);
 * ```
 *
 * @module
 */

export { Batcher, type BatcherOptions, type BatchResults } from "./batcher.ts";
export {
  type EvictionReason,
  LruCache,
  type LruCacheOptions,
  type WeightedLruCacheOptions,
} from "./lru_cache.ts";
export { memoize, type MemoizedCalls, type MemoizeOptions } from "./memoize.ts";
