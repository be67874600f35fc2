import { Cache } from "../../core/_cache/cache.ts";
import { lifetimeOf } from "../../core/_cache/policy.ts";
import { assertFunction, wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { throwIfAborted } from "../../core/_checks/signal.ts";
import { Container } from "../../core/_containers/container.ts";
import {
  DEAD,
  forEachEntry,
  LiveIterator,
} from "../../core/_containers/iterators.ts";
import { jsonKey, revivedEntries } from "../../core/_containers/json.ts";
import type { Contents, CopyPart } from "../../core/_values/protocol.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import type { MapReviveOptions, TimeSpan } from "../../core/options.ts";
import { type Loader, Loads } from "./_loads.ts";
import {
  assertNames,
  checkedWeight,
  type EvictionReason,
  type LruCacheOptions,
  policyOf,
  type WeightedLruCacheOptions,
} from "./_lru_options.ts";
import { Notices } from "./_notices.ts";

export type { Equivalence } from "../../core/equivalence.ts";
export { DuplicateKeyError } from "../../core/errors.ts";
export type { MapReviveOptions, TimeSpan } from "../../core/options.ts";
export type {
  EvictionReason,
  LruCacheOptions,
  WeightedLruCacheOptions,
} from "./_lru_options.ts";

/**
 * A map of bounded size, whose keys are compared by value. When it is full, a new
 * entry pushes out the one that was used longest ago. Entries can also expire,
 * and `getOrLoad` loads a missing value once for all who ask for it.
 *
 * An expired entry is never iterated or counted, and only `getOrLoad` with the
 * option `staleFor` returns it. The cache sets no timer: whichever method is called
 * next removes what has expired.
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
  readonly #notices: Notices<[V, K, EvictionReason]> | undefined;
  readonly #options: LruCacheOptions<K, V> | WeightedLruCacheOptions<K, V>;
  #loads: Loads<K, V> | undefined;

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
    const { onEvict } = options;
    const notices = onEvict && new Notices(onEvict);
    this.#notices = notices;
    this.#options = {
      ...options,
      ttl: policy.lifetime,
      staleFor: policy.staleFor,
    };
    this.#cache = new Cache(options, {
      ...policy,
      onRemove: notices &&
        ((slot, reason) =>
          notices.add([this.#valueAt(slot), this.#keyAt(slot), reason])),
    });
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
    const slot = this.#current().use(key);
    return slot < 0 ? undefined : this.#valueAt(slot);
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
    return slot < 0 ? undefined : this.#valueAt(slot);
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
    this.#store(key, value, lifetimeOf(options?.ttl, this.#cache.lifetime));
    return this;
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
    const slot = this.#current().use(key);
    if (slot >= 0) return this.#valueAt(slot);
    this.#store(key, value);
    return value;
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
    const slot = this.#current().use(key);
    if (slot >= 0) return this.#valueAt(slot);
    // The callback may change the key object.
    const owned = this.#cache.rule.own(key);
    const value = compute(this.#cache.rule.normalize(key));
    this.#store(owned, value);
    return value;
  }

  /**
   * A promise of the value under `key`. If there is none, `load` runs once for all
   * who ask meanwhile, and its value is stored when it arrives. A failure rejects
   * those callers and is not stored. O(1).
   *
   * A `set`, `delete` or `clear` during the load wins: the callers get the loaded
   * value, but it is not stored. With the option `staleFor`, an expired value is
   * given at once, while `load` refreshes it.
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
   * every waiting caller has aborted. It must not wait for its own key.
   * @param options `ttl` takes the place of the cache's, if this call starts the
   * load. An abort of `signal` rejects this caller alone.
   * @returns The value.
   */
  async getOrLoad(
    key: K,
    load: (key: K, options: { signal: AbortSignal }) => V | PromiseLike<V>,
    options?: { ttl?: TimeSpan | undefined; signal?: AbortSignal | undefined },
  ): Promise<V> {
    assertFunction(load, "load a value");
    if (options !== undefined) assertOptions(options, "ttl", "signal");
    const lifetime = lifetimeOf(options?.ttl, this.#cache.lifetime);
    const signal = options?.signal;
    if (
      signal !== undefined && typeof signal?.addEventListener !== "function"
    ) {
      throw wrongType("use the option signal", signal, "an AbortSignal");
    }
    const cache = this.#current();
    throwIfAborted(signal);
    const slot = cache.findAny(key);
    if (slot < 0) return await this.#load(key, load, lifetime, signal);
    cache.touch(slot);
    const value = this.#valueAt(slot);
    if (cache.isStale(slot) && !this.#loads?.get(key)) {
      this.#running().add(key)
        .run(load, this.#storer(lifetime), this.#options.onRefreshError);
    }
    return value;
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
      this.#loads?.forget(key);
      return this.#cache.delete(key);
    } finally {
      this.#notices?.deliver();
    }
  }

  /**
   * Removes the entries that `predicate` matches, stale ones included, and returns
   * how many went. If `predicate` throws, none goes. O(n).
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
   */
  deleteWhere(predicate: (value: V, key: K) => boolean): number {
    assertFunction(predicate, "delete entries");
    const cache = this.#current();
    // The predicate may write to the cache, and any removal can move the entries.
    const slotNow = cache.follow();
    const isMatch = (slot: number) =>
      slot >= 0 && predicate(this.#valueAt(slot), this.#keyAt(slot));
    const matches = cache.allSlots()
      .filter((oldSlot) => isMatch(slotNow(oldSlot)))
      .filter((oldSlot) => slotNow(oldSlot) >= 0);
    try {
      for (const oldSlot of matches) {
        this.#loads?.forget(cache.peek(slotNow(oldSlot)));
        cache.remove(slotNow(oldSlot));
      }
      this.#loads?.deleteWhere(predicate);
      return matches.length;
    } finally {
      this.#notices?.deliver();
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
    this.#loads?.forgetAll();
    this.#notices?.deliver();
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
    return this.#iterate((slot) => this.#keyAt(slot));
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
    return this.#iterate((slot) => this.#valueAt(slot));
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
    ) => [jsonKey(this.#keyAt(slot)), this.#valueAt(slot)]);
  }

  /** The cache, once what has expired is gone and `onEvict` has heard of it. */
  #current(): Cache<K, V> {
    this.#cache.expire();
    this.#notices?.deliver();
    return this.#cache;
  }

  #store(key: K, value: V, lifetime?: number): void {
    const { weigh } = this.#options;
    const weight = weigh ? checkedWeight(weigh(value, key)) : 0;
    try {
      this.#cache.expire();
      this.#cache.set(key, value, lifetime, weight);
      this.#loads?.forget(key);
    } finally {
      this.#notices?.deliver();
    }
  }

  #storer(lifetime: number): (key: K, value: V) => void {
    return (key, value) => this.#store(key, value, lifetime);
  }

  #running(): Loads<K, V> {
    return this.#loads ??= new Loads(this.#options);
  }

  /** Waits for the load of a key that has no value, and starts one if need be. */
  #load(
    key: K,
    load: Loader<K, V>,
    ttl: number,
    signal: AbortSignal | undefined,
  ): Promise<V> {
    const running = this.#running().get(key);
    if (!running) {
      const started = this.#running().add(key);
      const outcome = started.join(signal);
      started.run(load, this.#storer(ttl));
      return outcome;
    }
    if (!running.deletions.length) return running.join(signal);
    // A caller who comes after `deleteWhere` must not get a value that it deletes.
    const owned = this.#cache.rule.own(key);
    return running.join(signal).then((value) =>
      running.wasDeleted ? this.getOrLoad(owned, load, { ttl, signal }) : value
    );
  }

  #keyAt(slot: number): K {
    return this.#cache.keyAt(slot);
  }

  #valueAt(slot: number): V {
    return this.#cache.valueAt(slot);
  }

  #pairAt(slot: number): [K, V] {
    return [this.#keyAt(slot), this.#valueAt(slot)];
  }

  #iterate<T>(read: (slot: number) => T): MapIterator<T> {
    const slots = this.#current().slots();
    const slotNow = this.#cache.follow();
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
    const cache = this.#cache;
    const { maxSize, rule: { equivalence, copyKeys } } = cache;
    const result = new LruCache<K, V>({ maxSize, equivalence, copyKeys });
    for (const slot of this.#cache.slots()) {
      result.#cache.set(copy(cache.peek(slot)), copy(cache.valueAt(slot)));
    }
    return result;
  }
}
