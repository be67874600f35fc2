/**
 * {@linkcode LruCache} is a bounded cache with value keys, whose entries can
 * expire and be loaded on demand.
 *
 * @module
 */

import { refusePromise } from "../core/_checks/abandon.ts";
import { assertFunction, choice } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { millisecondsOf } from "../core/_checks/time.ts";
import { Container } from "../core/_containers/container.ts";
import {
  DEAD,
  forEachEntry,
  LiveIterator,
} from "../core/_containers/iterators.ts";
import {
  jsonKey,
  MAP_REVIVERS,
  withoutRevivers,
} from "../core/_containers/json.ts";
import { isMiss, type KeyToken } from "../core/_containers/store.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import type { Equivalence } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";
import type { MapReviveOptions, TimeSpan } from "../core/options.ts";
import { Cache } from "./_eviction/cache.ts";
import type { CacheTable } from "./_eviction/cache_table.ts";
import { timeOf } from "./_eviction/policy.ts";
import { timedEntriesOf } from "./_lru_cache/json.ts";
import { Life } from "./_lru_cache/life.ts";
import { Notices } from "./_lru_cache/notices.ts";
import {
  checkedWeight,
  type EvictionReason,
  type LruCacheOptions,
  OPTIONS,
  type Settings,
  settingsOf,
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
  // A write weighs its value, wins over a running load of its key, and then notifies.
  readonly #settings: Settings<K, V>;
  readonly #cache: Cache<K, V>;
  readonly #table: CacheTable<K, V>;
  readonly #notices: Notices<[V, K, EvictionReason]> | undefined;
  /** Exists once something has been loaded. */
  #life: Life<K, V> | undefined;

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
    const settings = settingsOf(options);
    const { onEvict, staleFor, staleOnErrorFor } = settings;
    this.#settings = settings;
    this.#notices = onEvict && new Notices(onEvict);
    this.#cache = new Cache(settings, {
      maxSize: settings.maxSize,
      maxWeight: settings.maxWeight,
      lifetime: settings.ttl,
      keepStaleFor: Math.max(staleFor, staleOnErrorFor),
      now: settings.now,
      onRemove: onEvict || staleFor > 0
        ? (slot, reason) => this.#noteRemoval(slot, reason)
        : undefined,
    });
    this.#table = this.#cache.table;
  }

  /**
   * Reads back what `toJSON` wrote, in the same order. An entry keeps its time
   * of expiry, and a bare pair starts a new `ttl`. Entries beyond the limits push out
   * the oldest. O(n), or O(n log n) if entries expire.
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
   * @throws {TypeError} If `data` is not an array of such entries.
   * @throws {DuplicateKeyError} If a key equals one that is already in the cache.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options:
      & (LruCacheOptions<K, V> | WeightedLruCacheOptions<K, V>)
      & MapReviveOptions<K, V>,
  ): LruCache<K, V> {
    assertOptions(options, ...OPTIONS, ...MAP_REVIVERS);
    const cache = new LruCache(
      withoutRevivers(options) as LruCacheOptions<K, V>,
    );
    for (const { key, value, expiry } of timedEntriesOf(data, options)) {
      if (cache.has(key)) throw new DuplicateKeyError(key);
      const token = cache.#table.tokenFor(key);
      cache.#put(token, key, value, cache.#settings.ttl, expiry);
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
    return this.#current().size;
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
    return this.#current().weight;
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
    return this.#table.rule.equivalence;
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
    const slot = this.#current().use(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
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
    const slot = this.#current().find(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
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
    return this.#current().find(key) >= 0;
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
    const slot = this.#current().find(key);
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
    const lifetime = timeOf("ttl", options?.ttl) ?? this.#settings.ttl;
    try {
      this.#store(key, value, lifetime);
      this.#life?.loads.forget(key);
    } finally {
      this.#notify();
    }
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
    const ttl = timeOf("ttl", options?.ttl);
    const keepsExpiry =
      choice("keepExpiry", options?.keepExpiry, [false, true]) ||
      ttl === undefined;
    const cache = this.#current();
    const table = this.#table;
    const found = table.locate(key);
    const isPresent = !isMiss(found) && !cache.isStale(found);
    const token = isMiss(found) ? found : table.tokenAt(found);
    const old = isPresent ? table.valueAt(found) : undefined;
    // It is read now, so that a value whose time ends during `change` gets no new life.
    const expiry = isPresent && keepsExpiry ? cache.expiryOf(found) : undefined;
    const safeKey = this.#keyForLater(key);
    const value = change(old, table.normalize(key));
    this.#put(token, safeKey, value, ttl ?? cache.lifetime, expiry);
    return value;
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
    const cache = this.#current();
    try {
      const slot = cache.find(key);
      if (slot >= 0) cache.renew(slot, milliseconds);
      this.#life?.loads.forget(key);
      return slot >= 0;
    } finally {
      this.#notify();
    }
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
    return this.getOrInsertComputed(key, () => value);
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
    const cache = this.#current();
    const table = this.#table;
    const found = table.locate(key);
    if (!isMiss(found) && !cache.isStale(found)) {
      cache.touch(found);
      return table.valueAt(found);
    }
    const token = isMiss(found) ? found : table.tokenAt(found);
    const safeKey = this.#keyForLater(key);
    const value = compute(table.normalize(key));
    this.#put(token, safeKey, value, cache.lifetime);
    return value;
  }

  /**
   * A promise of the value under `key`. If there is none, `load` runs once for all
   * who ask meanwhile. Its value is stored when it arrives, unless all of those
   * callers have aborted. A failure rejects them and is not stored. O(1).
   *
   * A caller does not join a load that has run for over 30 seconds, or for
   * `loadTimeout` if that is set, but starts another. The slow load still answers its
   * own callers, and its value is stored unless that of a newer load has been.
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
   * every waiting caller has aborted, at the `loadTimeout`, or when the entry goes
   * during a refresh that nobody waits for. It must not wait for its own key.
   * @param options `ttl` takes the place of the cache's, if this call starts the
   * load. It can be a function of the loaded value and the key. If that throws or
   * gives no length of time, the load has failed. An abort of `signal` rejects this
   * caller alone, and is never a failure of the load.
   * @returns The value.
   */
  getOrLoad(
    key: K,
    load: (key: K, options: { signal: AbortSignal }) => V | PromiseLike<V>,
    options?: {
      ttl?: TimeSpan | ((value: V, key: K) => TimeSpan) | undefined;
      signal?: AbortSignal | undefined;
    },
  ): Promise<V> {
    // It is not an async function, which would slow every hit.
    try {
      this.#life ??= this.#newLife();
      const answer = this.#life.ask(key, load, options);
      return typeof answer === "number"
        ? Promise.resolve(this.#table.valueAt(answer))
        : answer.then(({ value }) => value);
    } catch (error) {
      return Promise.reject(error);
    }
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
    this.#life ??= this.#newLife();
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
    try {
      this.#cache.expire();
      this.#life?.loads.forget(key);
      return this.#cache.delete(key);
    } finally {
      this.#notify();
    }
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
    const cache = this.#current();
    const table = this.#table;
    // A promise is truthy, so an async predicate would match every entry.
    const test = (value: V, key: K) =>
      refusePromise(predicate(value, key), "delete entries", "a predicate");
    // The predicate may write to the cache, and any removal can move the entries.
    const slotNow = table.follow();
    const isMatch = (slot: number) =>
      slot >= 0 && test(table.valueAt(slot), table.keyAt(slot));
    const matches = table.slots()
      .filter((oldSlot) => isMatch(slotNow(oldSlot)))
      .filter((oldSlot) => slotNow(oldSlot) >= 0);
    try {
      for (const oldSlot of matches) {
        this.#life?.loads.forget(table.peek(slotNow(oldSlot)));
        cache.remove(slotNow(oldSlot));
      }
      this.#life?.loads.deleteWhere(test);
      return matches.length;
    } finally {
      this.#notify();
    }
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
    this.#cache.expire();
    this.#cache.clear();
    this.#life?.loads.forgetAll();
    this.#notify();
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
    return this.#iterate((slot) => this.#table.keyAt(slot));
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
    return this.#iterate((slot) => this.#table.valueAt(slot));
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
    const result = new LruCache<K, V>(this.#settings);
    result.#cache.copyFrom(this.#cache);
    return result;
  }

  /**
   * The JSON form: an array of `[key, value, expiresAt]`, least recently used first,
   * which `fromJSON` reads back. The time is on the cache's clock. An entry that never
   * expires has `null`, or is a bare pair if the cache has no `ttl`. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/lru-cache";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2, now: () => 1000 });
   * cache.set("a", 1).set("b", 2, { ttl: 500 });
   *
   * assertEquals(JSON.stringify(cache), '[["a",1],["b",2,1500]]');
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): [key: K, value: V, expiresAt?: number | null][] {
    const cache = this.#cache;
    return cache.slots().map((slot) => {
      const key = jsonKey(this.#table.keyAt(slot));
      const value = this.#table.valueAt(slot);
      const expiry = cache.expiryOf(slot);
      if (expiry < Infinity) return [key, value, expiry];
      return cache.lifetime < Infinity ? [key, value, null] : [key, value];
    });
  }

  /** The cache, once what has expired is gone and `onEvict` has heard of it. */
  #current(): Cache<K, V> {
    const cache = this.#cache;
    if (cache.hasDeadlines()) {
      cache.expire();
      this.#notify();
    }
    return cache;
  }

  /** Notes a value that is about to go. No user's code may run until it has. */
  #noteRemoval(slot: number, reason: EvictionReason): void {
    const table = this.#table;
    this.#notices?.add([table.valueAt(slot), table.keyAt(slot), reason]);
    if (reason === "size" || reason === "expired") {
      this.#life?.noteEviction(slot);
    }
  }

  /** Acts on the values that have gone, and throws what `onEvict` throws. */
  #notify(): void {
    this.#life?.dropRefreshesOfEvicted();
    this.#notices?.deliver();
  }

  /** Stores a value, and returns its time of expiry. It leaves the loads alone. */
  #store(key: K, value: V, lifetime: number): number {
    return this.#cache.set(key, value, lifetime, this.#weightOf(value, key));
  }

  /** Writes under the key of a token, until `expiry` or else for `lifetime`. */
  #put(
    token: KeyToken,
    key: K,
    value: V,
    lifetime: number,
    expiry?: number,
  ): void {
    const cache = this.#cache;
    const weight = this.#weightOf(value, key);
    try {
      if (expiry === undefined) cache.put(token, value, lifetime, weight);
      else cache.putUntil(token, value, expiry, weight);
      this.#life?.loads.forget(key);
    } finally {
      this.#notify();
    }
  }

  /** A callback may change a key object, which only `weigh` and the loads read again. */
  #keyForLater(key: K): K {
    const isReadAgain = this.#settings.weigh || this.#life?.loads.size;
    return isReadAgain ? this.#table.rule.own(key) : key;
  }

  #weightOf(value: V, key: K): number {
    const { weigh } = this.#settings;
    return weigh ? checkedWeight(weigh(value, key)) : 0;
  }

  #newLife(): Life<K, V> {
    return new Life(this.#cache, this.#settings, {
      current: () => this.#current(),
      store: (key, value, lifetime) => this.#store(key, value, lifetime),
      notify: () => this.#notify(),
    });
  }

  #pairAt(slot: number): [K, V] {
    return [this.#table.keyAt(slot), this.#table.valueAt(slot)];
  }

  #iterate<T>(read: (slot: number) => T): MapIterator<T> {
    const slots = this.#current().slots();
    const slotNow = this.#table.follow();
    return new LiveIterator<number, T>(slots.values(), (oldSlot) => {
      const cache = this.#current();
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
    const table = this.#table;
    const { maxSize, equivalence, copyKeys } = this.#settings;
    const result = new LruCache<K, V>({ maxSize, equivalence, copyKeys });
    for (const slot of this.#cache.slots()) {
      result.#cache.set(copy(table.peek(slot)), copy(table.valueAt(slot)));
    }
    return result;
  }
}
