import { Cache, lifetimeOf } from "../../core/_cache/cache.ts";
import { assertFunction } from "../../core/_checks/assert.ts";
import { assertOptions, assertSize } from "../../core/_checks/options.ts";
import { Container } from "../../core/_containers/container.ts";
import { jsonKey, revivedEntries } from "../../core/_containers/json.ts";
import {
  DEAD,
  forEachEntry,
  LiveIterator,
} from "../../core/_containers/store.ts";
import type { Contents, CopyPart } from "../../core/_values/kind.ts";
import type { Equivalence, KeyOptions } from "../../core/equivalence.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import type { MapReviveOptions, TimeSpan } from "../../core/options.ts";
import { Notices } from "./_notices.ts";

export type { Equivalence } from "../../core/equivalence.ts";
export { DuplicateKeyError } from "../../core/errors.ts";
export type { MapReviveOptions, TimeSpan } from "../../core/options.ts";

/**
 * Why a value left an {@linkcode LruCache}: to make room (`"size"`), because its
 * time ran out (`"expired"`), or through `set` (`"replaced"`), `delete`
 * (`"deleted"`) or `clear` (`"cleared"`).
 */
export type EvictionReason =
  | "size"
  | "expired"
  | "replaced"
  | "deleted"
  | "cleared";

/**
 * Options for an {@linkcode LruCache}.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface LruCacheOptions<K, V> extends KeyOptions<K> {
  /** The most entries to keep: a positive integer, or `Infinity`. */
  maxSize: number;
  /**
   * How long an entry lives after it was last set. Reading it does not extend
   * its time. With 0, it expires at once.
   *
   * @default {Infinity}
   */
  ttl?: TimeSpan | undefined;
  /**
   * Is called once for each value that leaves the cache, after it has left. It
   * may use the cache. If it throws, the other values are still reported, and
   * then the method that removed them throws the error.
   */
  onEvict?: ((value: V, key: K, reason: EvictionReason) => void) | undefined;
}

const OPTIONS = ["maxSize", "ttl", "onEvict", "equivalence", "copyKeys"];

/**
 * A map of bounded size, whose keys are compared by value. When it is full, a new
 * entry pushes out the one that was used longest ago. Entries can also expire.
 *
 * An expired entry is never returned, iterated or counted. The cache sets no
 * timer: whichever method is called next removes what has expired by `Date.now()`.
 *
 * Costs are amortised averages, and count hashing one key as O(1). If entries have
 * d different `ttl`s at one time, storing or removing one costs O(log d).
 *
 * @example Usage
 * ```ts
 * import { LruCache } from "@keyed/collections/map";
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

  /**
   * Makes an empty cache.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
   * @throws {RangeError} If `maxSize` or `ttl` is out of range.
   */
  constructor(options: LruCacheOptions<K, V>) {
    super();
    assertOptions(options, ...OPTIONS);
    const { maxSize, ttl, onEvict } = options ?? {};
    assertSize("maxSize", maxSize);
    if (onEvict !== undefined) {
      assertFunction(onEvict, "use the option onEvict");
    }
    const notices = this.#notices = onEvict && new Notices(onEvict);
    this.#cache = new Cache(options, {
      maxSize,
      lifetime: lifetimeOf(ttl),
      onRemove: notices &&
        ((slot, reason) =>
          notices.add([this.#valueAt(slot), this.#keyAt(slot), reason])),
    });
  }

  /**
   * Reads back what `toJSON` wrote, in the same order. Each entry starts a new
   * `ttl`, and those beyond `maxSize` push out the oldest. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
    options: LruCacheOptions<K, V> & MapReviveOptions<K, V>,
  ): LruCache<K, V> {
    assertOptions(options, ...OPTIONS, "reviveKey", "reviveValue");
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
   * import { LruCache } from "@keyed/collections/map";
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
    return this.#current().table.size;
  }

  /**
   * The rule for which keys are the same.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
   * import { assert } from "@std/assert";
   *
   * const { equivalence } = new LruCache({ maxSize: 2 });
   *
   * assert(equivalence.equals([1, 2], [1, 2]));
   * ```
   */
  get equivalence(): Equivalence<K> {
    return this.#cache.table.equivalence;
  }

  /**
   * The value under `key`, or `undefined` if there is none. The entry becomes the
   * most recently used. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
    const slot = this.#current().table.find(key);
    return slot < 0 ? undefined : this.#valueAt(slot);
  }

  /**
   * Whether `key` is present, even with `undefined` as its value. The entry keeps
   * its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const cache = new LruCache<string, number>({ maxSize: 2 });
   * cache.set("a", 1).set("b", 2);
   *
   * assertEquals([cache.has("a"), cache.has("c")], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.#current().table.find(key) >= 0;
  }

  /**
   * Stores `value` under `key`, as the most recently used entry, and starts its
   * time afresh. `options.ttl` takes the place of the cache's `ttl`. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
    const owned = this.#cache.table.own(key);
    const value = compute(key === 0 ? owned : key);
    this.#store(owned, value);
    return value;
  }

  /**
   * Removes `key`, and tells whether it was present. O(1).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
      return this.#cache.delete(key);
    } finally {
      this.#notices?.deliver();
    }
  }

  /**
   * Removes every entry. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
    this.#notices?.deliver();
  }

  /**
   * The keys, least recently used first. Those that were copied come out frozen. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
   * import { LruCache } from "@keyed/collections/map";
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
   * included. Values are shared. O(n), or O(n log n) if entries expire.
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
    const { table: { equivalence, copyKeys }, maxSize, lifetime } = this.#cache;
    const result = new LruCache<K, V>({
      maxSize,
      ttl: lifetime,
      onEvict: this.#notices?.listener,
      equivalence,
      copyKeys,
    });
    result.#cache.copyFrom(this.#cache);
    return result;
  }

  /**
   * The JSON form: an array of `[key, value]` pairs, least recently used first,
   * which `fromJSON` reads back. It has no times of expiry. O(n).
   *
   * @example Usage
   * ```ts
   * import { LruCache } from "@keyed/collections/map";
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
    try {
      this.#cache.expire();
      this.#cache.set(key, value, lifetime);
    } finally {
      this.#notices?.deliver();
    }
  }

  #keyAt(slot: number): K {
    return this.#cache.table.keyAt(slot);
  }

  #valueAt(slot: number): V {
    return this.#cache.table.valueAt(slot);
  }

  #pairAt(slot: number): [K, V] {
    return [this.#keyAt(slot), this.#valueAt(slot)];
  }

  #iterate<T>(read: (slot: number) => T): MapIterator<T> {
    const slots = this.#current().slots();
    const { version } = this.#cache.table;
    return new LiveIterator<number, T>(
      slots.values(),
      (slot) => this.#current().isUnchanged(slot, version) ? read(slot) : DEAD,
    );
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
    const { table, maxSize } = this.#cache;
    const { equivalence, copyKeys } = table;
    const result = new LruCache<K, V>({ maxSize, equivalence, copyKeys });
    for (const slot of this.#cache.slots()) {
      result.#cache.set(copy(table.peek(slot)), copy(table.valueAt(slot)));
    }
    return result;
  }
}
