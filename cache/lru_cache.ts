/**
 * {@linkcode LruCache} is a bounded cache with value keys, whose entries can
 * expire and be loaded on demand.
 *
 * @module
 */

import type { Cache } from "./_eviction/cache.ts";
import { lifetimeOf } from "./_eviction/policy.ts";
import { assertFunction, choice } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { millisecondsOf } from "../core/_checks/time.ts";
import { Container } from "../core/_containers/container.ts";
import {
  DEAD,
  forEachEntry,
  LiveIterator,
} from "../core/_containers/iterators.ts";
import { jsonKey, revivedEntries } from "../core/_containers/json.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import type { Equivalence } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";
import type { MapReviveOptions, TimeSpan } from "../core/options.ts";
import { Entries } from "./_lru_cache/entries.ts";
import { Life } from "./_lru_cache/life.ts";
import {
  assertNames,
  type LruCacheOptions,
  policyOf,
  type WeightedLruCacheOptions,
} from "./_lru_cache/options.ts";

export type { Equivalence } from "../core/equivalence.ts";
export { DuplicateKeyError } from "../core/errors.ts";
export type { MapReviveOptions, TimeSpan } from "../core/options.ts";
export type {
  EvictionReason,
  LruCacheOptions,
  WeightedLruCacheOptions,
} from "./_lru_cache/options.ts";

/**
 * A map of bounded size, whose keys are compared by value. When it is full, a new
 * entry pushes out the one that was used longest ago. Entries can also expire,
 * and `getOrLoad` loads a missing value once for all who ask for it.
 *
 * An expired entry is never iterated or counted. Only `getOrLoad` and
 * `getOrLoadEntry` return it, with the option `staleFor` or `staleOnErrorFor`.
 * Expiry sets no timer: whichever method is called next removes what has expired.
 *
 * Two caches with equal entries are equal, whatever their order and options.
 *
 * Costs are amortised averages, and count hashing one key as O(1). If entries have
 * d different `ttl`s at one time, storing or removing one costs O(log d).
 *
 * @example Usage
 * ```ts
 * import { LruCache } from "@keyed/collections/lru-cache";
 * import { assertEquals } from "@std/assert";
 *
 * const tiles = new LruCache<[number, number], string>({ maxSize: 2 });
 * tiles.set([0, 0], "sea").set([0, 1], "sand");
 * tiles.get([0, 0]);
 * tiles.set([0, 2], "grass");
 *
 * assertEquals([...tiles.values()], ["sea", "grass"]);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class LruCache<K, V> extends Container implements Map<K, V> {
  readonly #cache: Cache<K, V>;
  readonly #entries: Entries<K, V>;
  readonly #life: Life<K, V>;
  readonly #options: LruCacheOptions<K, V> | WeightedLruCacheOptions<K, V>;

  /**
   * Makes an empty cache.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const gone: string[] = [];
   * const cache = new LruCache<string, number>({
   *   maxSize: 1,
   *   ttl: 60_000,
   *   onEvict: (_value, key, reason) => gone.push(`${key}: ${reason}`),
   * });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals(gone, ["a: size"]);
   * ```
   *
   * @param options Its size, the time that entries live, and how keys are compared.
   * @throws {TypeError} If an option is unknown or of the wrong type.
   * @throws {RangeError} If a limit or a length of time is out of range.
   */
  constructor(options: LruCacheOptions<K, V> | WeightedLruCacheOptions<K, V>) {
    super();
    const policy = policyOf(options);
    this.#options = { ...options, ...policy.loadTimes, ttl: policy.lifetime };
    this.#entries = new Entries(options, policy);
    this.#cache = this.#entries.cache;
    const { onRefreshError } = options;
    this.#life = new Life(this.#entries, policy.loadTimes, onRefreshError);
  }

  /**
   * Reads back what `toJSON` wrote, in the same order. Each entry starts a new
   * `ttl`, and those beyond the limits push out the oldest. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = LruCache.fromJSON(JSON.parse("[[[1, 2], 3]]"), { maxSize: 10 });
   *
   * assertEquals(cache.get([1, 2]), 3);
   * ```
   *
   * @typeParam K The type of the keys. It is not checked.
   * @typeParam V The type of the values, which is not checked either.
   * @param data The result of `JSON.parse`.
   * @param options Those of the constructor, and how keys and values are revived.
   * @returns The cache.
   * @throws {TypeError} If `data` is not an array of pairs.
   * @throws {DuplicateKeyError} If a key equals one that is already in the cache.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options:
      & (LruCacheOptions<K, V> | WeightedLruCacheOptions<K, V>)
      & MapReviveOptions<K, V>,
  ): LruCache<K, V> {
    assertNames(options, "reviveKey", "reviveValue");
    const { reviveKey, reviveValue, ...rest } = options ?? {};
    const cache = new LruCache<K, V>(rest);
    for (
      const [key, value] of revivedEntries(data, { reviveKey, reviveValue })
    ) {
      if (cache.has(key)) throw new DuplicateKeyError(key);
      cache.set(key, value);
    }
    return cache;
  }

  /**
   * The number of entries that have not expired. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   * cache.set("c", 3);
   *
   * assertEquals(cache.size, 2);
   * ```
   */
  get size(): number {
    return this.#entries.current().size;
  }

  /**
   * The total of what the option `weigh` gave for the entries, or 0 without that
   * option. Stale entries count, because they take room. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const pages = new LruCache<string, string>({
   *   maxWeight: 10,
   *   weigh: (html) => html.length,
   * });
   * pages.set("/a", "<hr>").set("/b", "<br>").set("/c", "<wbr>");
   *
   * assertEquals([pages.weight, pages.has("/a")], [9, false]);
   * ```
   */
  get weight(): number {
    return this.#entries.current().weight;
  }

  /**
   * The rule for which keys are the same.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assert } from "@std/assert";
   *
   * const { equivalence } = new LruCache({ maxSize: 2 });
   *
   * assert(equivalence.equals([1, 2], [1, 2]));
   * ```
   */
  get equivalence(): Equivalence<K> {
    return this.#cache.rule.equivalence;
  }

  /**
   * The value under `key`, or `undefined` if there is none. The entry becomes the
   * most recently used. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals(cache.get("a"), 1);
   * assertEquals([...cache.keys()], ["b", "a"]);
   * ```
   */
  get(key: K): V | undefined {
    const slot = this.#entries.current().use(key);
    return slot < 0 ? undefined : this.#cache.valueAt(slot);
  }

  /**
   * The value under `key`, as `get` gives it, but the entry keeps its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals(cache.peek("a"), 1);
   * assertEquals([...cache.keys()], ["a", "b"]);
   * ```
   */
  peek(key: K): V | undefined {
    const slot = this.#entries.current().find(key);
    return slot < 0 ? undefined : this.#cache.valueAt(slot);
  }

  /**
   * Whether `key` is present, even with `undefined` as its value. The entry keeps
   * its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([cache.has("a"), cache.has("c")], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.#entries.current().find(key) >= 0;
  }

  /**
   * When the entry under `key` expires, in milliseconds on the cache's clock. That
   * is `Infinity` if it never does, and `undefined` if the key is absent or stale.
   * The entry keeps its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2, now: () => 1000 });
   * cache.set("a", 1, { ttl: 500 }).set("b", 2);
   *
   * assertEquals([cache.expiresAt("a"), cache.expiresAt("b")], [1500, Infinity]);
   * ```
   */
  expiresAt(key: K): number | undefined {
    const slot = this.#entries.current().find(key);
    return slot < 0 ? undefined : this.#cache.expiryOf(slot);
  }

  /**
   * Stores `value` under `key`, as the most recently used entry, and starts its
   * time afresh. `options.ttl` takes the place of the cache's `ttl`. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   * cache.set("c", 3, { ttl: 60_000 });
   *
   * assertEquals([...cache.keys()], ["b", "c"]);
   * ```
   */
  set(key: K, value: V, options?: { ttl?: TimeSpan | undefined }): this {
    if (options !== undefined) assertOptions(options, "ttl");
    const lifetime = lifetimeOf(options?.ttl, this.#cache.lifetime);
    this.#entries.set(key, value, lifetime);
    return this;
  }

  /**
   * Stores and returns what `change` makes of the value under `key`, which is
   * `undefined` if the key is absent or stale. The entry becomes the most recently
   * used. It keeps its time of expiry unless `options.ttl` is given. O(1).
   *
   * If `change` throws, nothing is stored. If it sets the key itself, its result
   * still wins.
   *
   * @example A counter with a fixed window
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * let time = 0;
   * const visits = new LruCache<string, number>({ maxSize: 9, now: () => time });
   * const visit = () =>
   *   visits.update("home", (count = 0) => count + 1, { ttl: 60, keepExpiry: true });
   *
   * assertEquals(visit(), 1);
   * time = 59;
   * assertEquals(visit(), 2);
   * time = 60;
   * assertEquals(visit(), 1);
   * ```
   *
   * @param key The key.
   * @param change Gets the value and the key. A promise that it returns is not awaited.
   * @param options `ttl` starts a new life of that length. With `keepExpiry`, it
   * applies only to a new entry. Without `ttl`, a new entry gets the cache's.
   * @returns The new value.
   */
  update(
    key: K,
    change: (value: V | undefined, key: K) => V,
    options?: { ttl?: TimeSpan | undefined; keepExpiry?: boolean | undefined },
  ): V {
    assertFunction(change, "update a value");
    if (options !== undefined) assertOptions(options, "ttl", "keepExpiry");
    const ttl = options?.ttl;
    const keepsExpiry =
      choice("keepExpiry", options?.keepExpiry, [false, true]) ||
      ttl === undefined;
    const lifetime = lifetimeOf(ttl, this.#cache.lifetime);
    return this.#entries.update(key, change, lifetime, keepsExpiry);
  }

  /**
   * Makes the entry under `key` expire after `lifetime` from now, or never if that
   * is `Infinity`. The entry becomes the most recently used. Tells whether the key
   * was present: an absent or stale one stays so. Either way, a load of the key
   * that is running stores nothing. O(1).
   *
   * @example A session whose life is extended by use
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * let time = 0;
   * const sessions = new LruCache<string, string>({ maxSize: 9, now: () => time });
   * sessions.set("f3a9", "admin", { ttl: 60 });
   * time = 50;
   *
   * assertEquals(sessions.expireIn("f3a9", 60), true);
   * assertEquals(sessions.expiresAt("f3a9"), 110);
   * ```
   */
  expireIn(key: K, lifetime: TimeSpan): boolean {
    const milliseconds = millisecondsOf(lifetime, "set the time of expiry");
    return this.#entries.expireIn(key, milliseconds);
  }

  /**
   * As `get`, but if there is no value it stores and returns `value`. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([cache.getOrInsert("a", 9), cache.getOrInsert("c", 9)], [1, 9]);
   * ```
   */
  getOrInsert(key: K, value: V): V {
    return this.#entries.getOrInsert(key, () => value);
  }

  /**
   * As `get`, but if there is no value it stores and returns `compute(key)`. If
   * `compute` itself sets the key, its result still wins. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals(cache.getOrInsertComputed("tea", (key) => key.length), 3);
   * ```
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    return this.#entries.getOrInsert(key, compute);
  }

  /**
   * A promise of the value under `key`. If there is none, `load` runs once for all
   * who ask meanwhile. Its value is stored when it arrives, unless all of those
   * callers have aborted. A failure rejects them and is not stored. O(1).
   *
   * A write to the key during the load wins: the callers get the loaded value, but
   * it is not stored. The options `staleFor`, `staleOnErrorFor` and `retryDelay` say
   * when an expired value is given, and `loadTimeout` how long a load may take.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const names = new LruCache<number, string>({ maxSize: 100 });
   * let loads = 0;
   * const load = (id: number) => Promise.resolve(`User ${id}, load ${++loads}`);
   * await Promise.all([names.getOrLoad(7, load), names.getOrLoad(7, load)]);
   *
   * assertEquals(names.get(7), "User 7, load 1");
   * ```
   *
   * @param key The key.
   * @param load Gets the cache's copy of the key, and a signal that aborts when
   * every waiting caller has aborted, or at the `loadTimeout`. It must not wait for
   * its own key.
   * @param options `ttl` takes the place of the cache's, if this call starts the
   * load. It can be a function of the loaded value and the key. If that throws or
   * gives no length of time, the load has failed. An abort of `signal` rejects this
   * caller alone, and is never a failure of the load.
   * @returns The value.
   */
  async getOrLoad(
    key: K,
    load: (key: K, options: { signal: AbortSignal }) => V | PromiseLike<V>,
    options?: {
      ttl?: TimeSpan | ((value: V, key: K) => TimeSpan) | undefined;
      signal?: AbortSignal | undefined;
    },
  ): Promise<V> {
    const answer = this.#life.ask(key, load, options);
    if (typeof answer === "number") return this.#cache.valueAt(answer);
    return (await answer).value;
  }

  /**
   * As `getOrLoad`, but it also tells where the value came from, and when it
   * expires. O(1).
   *
   * The status is `"hit"` for a value in the cache that has not expired, `"stale"`
   * for one that has, also after a failure, and `"miss"` for every caller who got a
   * loaded value. `expiresAt` is in milliseconds on the cache's clock, or is
   * `Infinity`. It has passed for a stale value. A loaded value has the time that
   * its `ttl` gives, even if it was not stored.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const names = new LruCache<number, string>({ maxSize: 9, now: () => 1000 });
   * const ask = () => names.getOrLoadEntry(7, (id) => `User ${id}`, { ttl: 500 });
   *
   * assertEquals(await ask(), { value: "User 7", status: "miss", expiresAt: 1500 });
   * assertEquals((await ask()).status, "hit");
   * ```
   *
   * @param key The key.
   * @param load As for `getOrLoad`. The two methods share their loads.
   * @param options As for `getOrLoad`.
   * @returns The value, its status and its time of expiry.
   */
  async getOrLoadEntry(
    key: K,
    load: (key: K, options: { signal: AbortSignal }) => V | PromiseLike<V>,
    options?: {
      ttl?: TimeSpan | ((value: V, key: K) => TimeSpan) | undefined;
      signal?: AbortSignal | undefined;
    },
  ): Promise<
    { value: V; status: "hit" | "stale" | "miss"; expiresAt: number }
  > {
    const answer = this.#life.ask(key, load, options);
    if (typeof answer === "number") return this.#life.answerAt(answer, "hit");
    // The callers of one load each get an object of their own.
    return { ...await answer };
  }

  /**
   * Removes `key`, and tells whether it was present. A stale value goes too, but
   * does not count as present. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([cache.delete("a"), cache.delete("a")], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    return this.#entries.delete(key);
  }

  /**
   * Removes the entries that `predicate` matches, stale ones included, and returns
   * how many went. If `predicate` throws or returns a promise, none goes. O(n).
   *
   * A load that is running has no value yet. So `predicate` is called again when
   * that value arrives, and the value is not stored if it matches or throws.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const rows = new LruCache<[table: string, id: number], string>({ maxSize: 9 });
   * rows.set(["users", 1], "a").set(["users", 2], "b").set(["posts", 1], "c");
   *
   * assertEquals(rows.deleteWhere((_, [table]) => table === "users"), 2);
   * ```
   *
   * @throws {TypeError} If `predicate` returns a promise.
   */
  deleteWhere(predicate: (value: V, key: K) => boolean): number {
    assertFunction(predicate, "delete entries");
    return this.#entries.deleteWhere(predicate);
  }

  /**
   * Removes every entry. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   * cache.clear();
   *
   * assertEquals(cache.size, 0);
   * ```
   */
  clear(): void {
    this.#entries.clear();
  }

  /**
   * The keys, least recently used first. Those that were copied come out frozen. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([...cache.keys()], ["a", "b"]);
   * ```
   */
  keys(): MapIterator<K> {
    return this.#iterate((slot) => this.#cache.keyAt(slot));
  }

  /**
   * The values, least recently used first. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([...cache.values()], [1, 2]);
   * ```
   */
  values(): MapIterator<V> {
    return this.#iterate((slot) => this.#cache.valueAt(slot));
  }

  /**
   * The `[key, value]` pairs, least recently used first. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([...cache.entries()], [["a", 1], ["b", 2]]);
   * ```
   */
  entries(): MapIterator<[K, V]> {
    return this.#iterate((slot) => this.#pairAt(slot));
  }

  /**
   * The `[key, value]` pairs, least recently used first. Like every iterator of
   * the cache, it takes the order as it is now, which costs O(n). So it is safe to
   * call `get` or `set` on the way. It skips an entry that has gone by its turn,
   * does not visit a new one, and counts as no use.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   * for (const [key, value] of cache) cache.set(key, value * 10);
   *
   * assertEquals([...cache], [["a", 10], ["b", 20]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.#iterate((slot) => this.#pairAt(slot));
  }

  /**
   * Calls `callback` for each entry, least recently used first. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   * let total = 0;
   * cache.forEach((value) => total += value);
   *
   * assertEquals(total, 3);
   * ```
   */
  forEach(
    callback: (value: V, key: K, cache: this) => void,
    thisArg?: unknown,
  ): void {
    const entries = this.#iterate((slot) => this.#pairAt(slot));
    forEachEntry(this, entries, callback, thisArg);
  }

  /**
   * A cache with the same entries, order, times of expiry and options, `onEvict`
   * included. Values are shared, and running loads are not. O(n), or O(n log n) if entries expire.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   * const copy = cache.clone().set("c", 3);
   *
   * assertEquals([copy.has("a"), cache.has("a")], [false, true]);
   * ```
   */
  clone(): LruCache<K, V> {
    const result = new LruCache<K, V>(this.#options);
    result.#cache.copyFrom(this.#cache);
    return result;
  }

  /**
   * The JSON form: an array of `[key, value]` pairs, least recently used first,
   * which `fromJSON` reads back. It has no times of expiry. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals(JSON.stringify(cache), '[["a",1],["b",2]]');
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): [K, V][] {
    return this.#cache.slots().map((
      slot,
    ) => [jsonKey(this.#cache.keyAt(slot)), this.#cache.valueAt(slot)]);
  }

  #pairAt(slot: number): [K, V] {
    return [this.#cache.keyAt(slot), this.#cache.valueAt(slot)];
  }

  #iterate<T>(read: (slot: number) => T): MapIterator<T> {
    const slots = this.#entries.current().slots();
    const slotNow = this.#cache.follow();
    return new LiveIterator<number, T>(slots.values(), (oldSlot) => {
      const cache = this.#entries.current();
      const slot = slotNow(oldSlot);
      return slot < 0 || cache.isStale(slot) ? DEAD : read(slot);
    });
  }

  /** @ignore */
  protected _type(): string {
    return "LruCache";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Map(this.#cache.slots().map((slot) => this.#pairAt(slot)));
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): Container {
    // A key must not change, so nothing in its copy expires.
    const cache = this.#cache;
    const { maxSize, rule: { equivalence, copyKeys } } = cache;
    const result = new LruCache<K, V>({ maxSize, equivalence, copyKeys });
    for (const slot of this.#cache.slots()) {
      result.#cache.set(copy(cache.peek(slot)), copy(cache.valueAt(slot)));
    }
    return result;
  }
}
