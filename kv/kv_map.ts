/**
 * {@linkcode KvMap} is a map in Deno KV whose keys are compared by value, with
 * atomic updates and transactions.
 *
 * @module
 */

import {
  assertEntry,
  assertFunction,
  wrongType,
} from "../core/_checks/assert.ts";
import type { AsyncArrayAccess } from "../core/interfaces.ts";
import type { TimeSpan } from "../core/options.ts";
import {
  assertIterable,
  expiry,
  lifetimeIn,
  lifetimeOf,
  readingIn,
} from "./_arguments.ts";
import { backupEntry, writesToRestore } from "./_backup.ts";
import { Binding } from "./_binding.ts";
import {
  deleting,
  expiring,
  inserting,
  updating,
} from "./_commits/decisions.ts";
import { readAll, replyTo, sweepAfter } from "./_commits/requests.ts";
import { transact } from "./_commits/transaction.ts";
import { liveEnvelope } from "./_format/envelope.ts";
import type { StoreKey } from "./_format/key_space.ts";
import { pageOf, Selection } from "./_selection.ts";
import { watch } from "./_watch.ts";
import type {
  KvBackupEntry,
  KvMapListOptions,
  KvMapOptions,
  KvPage,
  KvPageOptions,
  KvReadOptions,
  KvTransactionView,
  KvUpdateOptions,
  KvWatchOptions,
  KvWriteOptions,
} from "./options.ts";
import type { KvStore } from "./store.ts";

export { GuardError } from "../core/errors.ts";
export type { TimeSpan } from "../core/options.ts";
export { KvConflictError } from "./conflict_error.ts";
export { KvCursorError } from "./cursor_error.ts";
export type {
  KvBackupEntry,
  KvCodec,
  KvMapListOptions,
  KvMapOptions,
  KvPage,
  KvPageOptions,
  KvReadOptions,
  KvTransactionView,
  KvUpdateOptions,
  KvWatchOptions,
  KvWriteOptions,
} from "./options.ts";
export type { KvStore } from "./store.ts";

/**
 * A map that lives in Deno KV, with keys compared by value.
 *
 * Two keys share an entry exactly when `equals` holds, in any process and any
 * later release. A key or a value that holds a class instance is refused, unless
 * a codec converts it. A key can take 2,048 bytes and a value 64 KiB. A call that
 * is refused writes nothing. A write that other writers keep overtaking fails with
 * a {@linkcode KvConflictError}.
 *
 * A `KvMap` holds no entries itself. Assertion libraries call two maps equal if they
 * have the same open database, prefix and codecs, so list them to compare contents.
 * `structuredClone` throws on a `KvMap`.
 *
 * @example Counting by a composite key
 * ```ts
 * import { KvMap } from "@keyed/collections/kv-map";
 * import { assertEquals } from "@std/assert";
 *
 * using kv = await Deno.openKv(":memory:");
 * const flights = new KvMap<[string, string], number>(kv, { prefix: "flights" });
 *
 * await flights.set(["DTW", "LAS"], 12);
 * await flights.set(["SFO", "LAS"], 30);
 * await flights.update(["DTW", "LAS"], (count = 0) => count + 1);
 *
 * assertEquals(await flights.get(["DTW", "LAS"]), 13);
 * assertEquals(await flights.count({ startsWith: ["DTW"] }), 1);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam In The type that a transforming schema takes in.
 */
export class KvMap<K, V, In = V>
  implements Omit<AsyncArrayAccess<K, V>, "set">, AsyncIterable<[K, V]> {
  /**
   * The leading parts of this map's keys in the database.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * assertEquals(stock.prefix, ["stock"]);
   * ```
   */
  readonly prefix: readonly (string | number)[];
  readonly #binding: Binding<K, V>;

  /**
   * Makes a map over the entries under a prefix. It reads and writes nothing,
   * and never closes the database.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: ["shop", 4] });
   *
   * assertEquals(await stock.count(), 0);
   * ```
   *
   * @param kv The database, from `await Deno.openKv()`, or any other {@linkcode KvStore}.
   * @param options The prefix, and how keys and values are checked and converted.
   */
  constructor(kv: KvStore, options: KvMapOptions<V, In, K>) {
    this.#binding = new Binding(kv, options);
    const { database, space } = this.#binding;
    this.prefix = space.prefix;
    // Assertion libraries compare this, and `structuredClone` refuses its symbol.
    const { codec, keyCodec } = options;
    Object.defineProperty(this, "[[Source]]", {
      enumerable: true,
      value: { database: database.identity, name: space.name, codec, keyCodec },
    });
  }

  /**
   * Runs `callback` on a view of each of `maps`, commits all that it wrote or
   * nothing, and returns its result. If another writer has changed an entry that
   * it read, present or absent, `callback` runs again, so it should have no other
   * effect. One read for each key that it reads, and one write.
   *
   * A callback that throws also runs again if it read several keys, of which one has
   * changed since: it may have seen half of another writer's change. The transaction
   * waits for a view's call that you did not await, and fails if that call fails.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * const sold = new KvMap<string, number>(kv, { prefix: "sold" });
   * await stock.set("bolts", 40);
   *
   * const left = await KvMap.transaction([stock, sold], async ([from, to]) => {
   *   await to.update("bolts", (count = 0) => count + 5);
   *   return await from.update("bolts", (count = 0) => count - 5);
   * });
   *
   * assertEquals([left, await sold.get("bolts")], [35, 5]);
   * ```
   *
   * @typeParam Maps The types of the maps.
   * @typeParam T The type of the result.
   * @param maps One or more maps on the same open database.
   * @param callback Reads and writes through the views, which work until it ends.
   * @throws {KvConflictError} If other writers come first as often as the least
   * `maxAttempts` of the maps.
   * @throws {RangeError} If it is too large for one commit of the database.
   * @throws {TypeError} If the maps come from different results of `openKv()`, or a
   * view is used after its transaction has ended.
   */
  static async transaction<
    const Maps extends readonly Pick<KvMap<unknown, unknown>, "prefix">[],
    T,
  >(
    maps: Maps,
    callback: (
      views: {
        -readonly [I in keyof Maps]: Maps[I] extends
          KvMap<infer K, infer V, infer In> ? KvTransactionView<K, V, In>
          : never;
      },
    ) => T | PromiseLike<T>,
  ): Promise<T> {
    const isMap = (map: object) => #binding in Object(map);
    if (!Array.isArray(maps) || !maps.length || ![...maps].every(isMap)) {
      const expected =
        "an array of one or more KvMaps, from one copy of the package";
      throw wrongType("run a transaction", maps, expected);
    }
    assertFunction(callback, "run a transaction");
    const bindings = maps.map((map: KvMap<unknown, unknown>) => map.#binding);
    return await transact(bindings, callback as (views: unknown) => T);
  }

  /**
   * The value under `key`, or `undefined` if there is none. One read.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40);
   *
   * assertEquals(await stock.get("bolts"), 40);
   * assertEquals(await stock.get("nuts"), undefined);
   * ```
   */
  async get(key: K, options?: KvReadOptions): Promise<V | undefined> {
    const at = this.#binding.space.encode(key);
    const entry = await this.#read(at, options);
    return this.#binding.valueIn(liveEnvelope(entry), at);
  }

  /**
   * Whether `key` is present, even with `undefined` as its value. One read.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 0);
   *
   * assertEquals(await stock.has("bolts"), true);
   * ```
   */
  async has(key: K, options?: KvReadOptions): Promise<boolean> {
    const at = this.#binding.space.encode(key);
    return liveEnvelope(await this.#read(at, options)) !== undefined;
  }

  /**
   * Stores `value` under `key`. Without `expireIn` the entry never expires,
   * whatever it was given before. One write. If a remote client has to send it
   * again, it can overwrite what another writer stored in between.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40, { expireIn: 60_000 });
   *
   * assertEquals(await stock.get("bolts"), 40);
   * ```
   */
  async set(key: K, value: In, options?: KvWriteOptions): Promise<void> {
    const binding = this.#binding;
    const expiresAt = expiry(lifetimeIn(options));
    const at = binding.space.encode(key);
    const bytes = binding.writing(at, binding.admitted(value), expiresAt).value;
    await binding.insist(
      at,
      () =>
        replyTo(
          binding.store.set(at, bytes, sweepAfter(binding.store, expiresAt)),
        ),
    );
  }

  /**
   * Removes `key`, and tells whether it was present. Of several callers at once,
   * only one is told so. One read and one write.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40);
   *
   * assertEquals(await stock.delete("bolts"), true);
   * assertEquals(await stock.delete("bolts"), false);
   * ```
   *
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async delete(key: K): Promise<boolean> {
    const at = this.#binding.space.encode(key);
    return await this.#binding.change(at, deleting(at));
  }

  /**
   * Atomically stores and returns what `change` makes of the value under `key`,
   * which is `undefined` if the key is absent. It takes effect once. If another
   * writer comes first, `change` runs again, so it should have no other effect.
   * The entry keeps its time of expiry unless `expireIn` is given. One read and one
   * write an attempt, which the calls that wait for the same key share.
   *
   * If `change` returns the value that it was given, and that value encodes as it
   * did before, a schema does not run on it again. A predicate does, and the value
   * is still written.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * assertEquals(await stock.update("bolts", (count = 0) => count + 5), 5);
   * assertEquals(await stock.update("bolts", (count = 0) => count + 5), 10);
   * ```
   *
   * @throws {TypeError} If `change` gives `undefined` in place of a defined value.
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async update(
    key: K,
    change: (value: V | undefined, key: K) => In | PromiseLike<In>,
    options?: KvUpdateOptions,
  ): Promise<V> {
    const binding = this.#binding;
    const at = binding.space.encode(key);
    return await binding.change(at, updating(binding, at, change, options));
  }

  /**
   * The value under `key`, after storing `compute(key)` if there was none. If
   * another writer comes first, its value stays and is returned. `compute` runs
   * at most once. One read if the key is present.
   *
   * Callers in one process share one value, and other calls on the key do not wait
   * for it. A failure goes only to the caller whose `compute` it was. After a failure,
   * or after 30 seconds, the next caller runs its own, and the rest wait for that.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * assertEquals(await stock.getOrInsertComputed("bolts", () => 40), 40);
   * assertEquals(await stock.getOrInsertComputed("bolts", () => 0), 40);
   * ```
   *
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async getOrInsertComputed(
    key: K,
    compute: (key: K) => In | PromiseLike<In>,
    options?: KvWriteOptions,
  ): Promise<V> {
    const binding = this.#binding;
    const at = binding.space.encode(key);
    assertFunction(compute, "compute a value");
    const lifetime = lifetimeIn(options);
    const { database, space, store } = binding;
    return await database.computations.share(space.idOf(at), async (shared) => {
      const present = await shared.inCallOrder(
        store.get(at).then(liveEnvelope),
      );
      if (present) return binding.valueIn(present, at);
      const own = await shared.join(async () => {
        const input = await compute(binding.keyAt(at));
        return await binding.change(
          at,
          inserting(binding, at, input, lifetime),
        );
      });
      return own ? own.value : binding.valueIn(shared.result!, at);
    });
  }

  /**
   * When the entry under `key` expires, in milliseconds since 1970. That is
   * `Infinity` if it never does, and `undefined` if the key is absent. One read.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assert, assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40);
   * await stock.set("nuts", 7, { expireIn: 60_000 });
   *
   * assertEquals(await stock.expiresAt("bolts"), Infinity);
   * assert((await stock.expiresAt("nuts"))! <= Date.now() + 60_000);
   * ```
   */
  async expiresAt(
    key: K,
    options?: KvReadOptions,
  ): Promise<number | undefined> {
    const at = this.#binding.space.encode(key);
    return liveEnvelope(await this.#read(at, options))?.expiresAt;
  }

  /**
   * Makes the entry under `key` expire after `lifetime` from now, or never if that
   * is `Infinity`. Tells whether the key was present: an absent or expired one
   * stays absent. One read and one write.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40, { expireIn: 60_000 });
   *
   * assertEquals(await stock.expireIn("bolts", 3_600_000), true);
   * assertEquals(await stock.expireIn("nuts", 3_600_000), false);
   * ```
   *
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async expireIn(key: K, lifetime: TimeSpan): Promise<boolean> {
    const span = lifetimeOf(lifetime);
    const at = this.#binding.space.encode(key);
    return await this.#binding.change(at, expiring(at, span));
  }

  /**
   * The value under `key`, and then each later one that the database reports,
   * with `undefined` for absent or expired. Of writes in quick succession it may
   * give only the last. It ends on `break`, or when the `signal` aborts. A local
   * file shows another process's write at the next poll: see `pollEvery`.
   *
   * On its SQLite store, `@deno/kv` 0.14 keeps Node.js running after a watch has
   * ended. End such a script with `process.exit()`.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 1);
   *
   * const seen = [];
   * for await (const count of stock.watch("bolts")) {
   *   seen.push(count);
   *   if (count === undefined) break;
   *   await stock.delete("bolts");
   * }
   *
   * assertEquals(seen, [1, undefined]);
   * ```
   *
   * @throws {TypeError} If the store has no `watch` method, and `pollEvery` is `Infinity`.
   */
  watch(
    key: K,
    options?: KvWatchOptions,
  ): AsyncIterableIterator<V | undefined> {
    return watch(this.#binding, this.#binding.space.encode(key), options);
  }

  /**
   * The values under `keys` in the same order, with `undefined` for each that is
   * absent. Every 10 keys are one read, and are seen at one moment.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40);
   *
   * assertEquals(await stock.getMany(["nuts", "bolts"]), [undefined, 40]);
   * ```
   */
  async getMany(
    keys: Iterable<K>,
    options?: KvReadOptions,
  ): Promise<(V | undefined)[]> {
    const binding = this.#binding;
    const reading = readingIn(options);
    const places = this.#encodeAll(keys);
    const entries = await readAll(binding.store, places, reading);
    return places.map((at, i) =>
      binding.valueIn(liveEnvelope(entries[i]!), at)
    );
  }

  /**
   * Stores all of `entries` in turn, or none if any is refused. The write is
   * atomic up to 1,000 entries, 800 KiB in all and 80 KiB of keys. A larger one
   * is split into several that are each atomic.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40]]);
   *
   * assertEquals(await stock.get("nuts"), 7);
   * ```
   */
  async setAll(
    entries: Iterable<readonly [K, In]>,
    options?: KvWriteOptions,
  ): Promise<void> {
    assertIterable(entries, "read the entries");
    const binding = this.#binding;
    const expiresAt = expiry(lifetimeIn(options));
    await binding.writeAll(Array.from(entries, (entry, position) => {
      assertEntry(entry);
      const at = binding.space.encode(entry[0], position);
      const value = binding.admitted(entry[1], position);
      return binding.writing(at, value, expiresAt, position);
    }));
  }

  /**
   * Removes all of `keys`, or none if any is refused. The write is atomic up to
   * 1,000 keys and 80 KiB. A larger one is split into several that are each atomic.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40]]);
   * await stock.deleteAll(["nuts", "washers"]);
   *
   * assertEquals(await stock.count(), 1);
   * ```
   */
  async deleteAll(keys: Iterable<K>): Promise<void> {
    await this.#binding.writeAll(this.#encodeAll(keys).map((key) => ({ key })));
  }

  /**
   * How many entries there are, or how many are in `range`. It reads each of them.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40], ["washers", 3]]);
   *
   * assertEquals(await stock.count(), 3);
   * assertEquals(await stock.count({ gte: "n" }), 2);
   * ```
   */
  async count(range?: KvMapListOptions<K>): Promise<number> {
    return await this.#select(range).count();
  }

  /**
   * Removes every entry, or those in `range`. It reads each of them, and is not
   * atomic: an entry that is written meanwhile may stay.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40], ["washers", 3]]);
   * await stock.clear({ lt: "w" });
   *
   * assertEquals(await Array.fromAsync(stock.keys()), ["washers"]);
   * ```
   *
   * @throws {TypeError} If `range` may be wider than was meant: it is `undefined` or
   * sets no condition, a condition is `undefined`, `startsWith` is empty, or a bound
   * holds `undefined`, `null`, `NaN`, an invalid date or another type than the keys.
   * Nothing is removed.
   */
  async clear(range?: KvMapListOptions<K>): Promise<void> {
    const selection = this.#select(range);
    if (arguments.length > 0) await selection.assertClearable();
    await selection.clear();
  }

  /**
   * The keys in order. See {@linkcode KvMap.prototype.entries}.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40]]);
   *
   * assertEquals(await Array.fromAsync(stock.keys()), ["bolts", "nuts"]);
   * ```
   */
  keys(options?: KvMapListOptions<K>): AsyncIterableIterator<K> {
    return this.#select(options).listInOrder((at) => this.#binding.keyAt(at));
  }

  /**
   * The values in the order of their keys. See {@linkcode KvMap.prototype.entries}.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40]]);
   *
   * assertEquals(await Array.fromAsync(stock.values()), [40, 7]);
   * ```
   */
  values(options?: KvMapListOptions<K>): AsyncIterableIterator<V> {
    const binding = this.#binding;
    return this.#select(options).listInOrder((at, found) =>
      binding.valueIn(found, at)
    );
  }

  /**
   * The `[key, value]` pairs in the order of their keys: numbers, strings and
   * dates ascending, and arrays part by part. Only the range is read, in pages of
   * up to 500, each of which is seen at one moment.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40], ["washers", 3]]);
   *
   * const last = stock.entries({ lt: "w", reverse: true, limit: 1 });
   * assertEquals(await Array.fromAsync(last), [["nuts", 7]]);
   * ```
   *
   * @throws {TypeError} If a bound holds a type that is not stored in order, such
   * as a plain object or a `Temporal.Instant`, or if `reverse` or `limit` meets a key
   * that starts with an instant.
   */
  entries(options?: KvMapListOptions<K>): AsyncIterableIterator<[K, V]> {
    const binding = this.#binding;
    return this.#select(options).listInOrder(
      (at, found): [K, V] => [binding.keyAt(at), binding.valueIn(found, at)],
    );
  }

  /**
   * One page of the entries in a range, and a cursor for the next page. The cursor
   * is URL-safe text, and is `undefined` after the last page. It holds the page's
   * last key, unencrypted. No cursor can reach an entry outside the range.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40], ["washers", 3]]);
   *
   * const { entries, cursor } = await stock.page({ limit: 2 });
   * assertEquals(entries, [["bolts", 40], ["nuts", 7]]);
   * assertEquals(await stock.page({ limit: 2, cursor }), {
   *   entries: [["washers", 3]],
   *   cursor: undefined,
   * });
   * ```
   *
   * @throws {KvCursorError} If the cursor is malformed.
   */
  async page(options?: KvPageOptions<K>): Promise<KvPage<K, V>> {
    return await pageOf(this.#binding, options as KvPageOptions<unknown>);
  }

  /**
   * All the `[key, value]` pairs, in the order of their keys.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.setAll([["nuts", 7], ["bolts", 40]]);
   *
   * assertEquals(await Array.fromAsync(stock), [["bolts", 40], ["nuts", 7]]);
   * ```
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<[K, V]> {
    return this.entries();
  }

  /**
   * Lists the entries with their times of expiry, for
   * {@linkcode KvMap.prototype.restore}. It reads as `entries` does.
   *
   * An entry goes through `JSON.stringify` exactly, so a backup can be a file. One
   * that is not JSON data, as with a date or an instance in it, has a hidden `toJSON`
   * for that. To change such an entry, assign to its fields: a copy lacks the method.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * await stock.set("bolts", 40);
   *
   * assertEquals(await Array.fromAsync(stock.backup()), [
   *   { key: "bolts", value: 40, expiresAt: Infinity },
   * ]);
   * ```
   */
  backup(
    options?: KvMapListOptions<K>,
  ): AsyncIterableIterator<KvBackupEntry<K, V>> {
    return this.#select(options).list((at, found) =>
      backupEntry(this.#binding, at, found)
    );
  }

  /**
   * Stores what `backup` listed, each entry with its own time of expiry, and leaves
   * out those that have expired since. The values were admitted when they were
   * first stored, so the guard does not run, but the codecs do. Other keys are left
   * alone. It takes the entries themselves, or what `JSON.parse` gives for them.
   *
   * It holds all the entries in memory to check them first, and then writes as
   * `setAll` does. So copy a large map range by range.
   *
   * @example Usage
   * ```ts
   * import { KvMap } from "@keyed/collections/kv-map";
   * import { assertEquals } from "@std/assert";
   *
   * using kv = await Deno.openKv(":memory:");
   * const stock = new KvMap<string, number>(kv, { prefix: "stock" });
   * const copy = new KvMap<string, number>(kv, { prefix: "copy" });
   * await stock.set("bolts", 40, { expireIn: 60_000 });
   * await copy.restore(stock.backup());
   *
   * assertEquals(await copy.expiresAt("bolts"), await stock.expiresAt("bolts"));
   * ```
   *
   * @throws {TypeError} If an entry is malformed, or two differ and have one key.
   */
  async restore(
    entries: Iterable<KvBackupEntry<K, V>> | AsyncIterable<KvBackupEntry<K, V>>,
  ): Promise<void> {
    await this.#binding.writeAll(await writesToRestore(this.#binding, entries));
  }

  #read(at: StoreKey, options?: KvReadOptions): ReturnType<KvStore["get"]> {
    return this.#binding.store.get(at, readingIn(options));
  }

  #select(options: KvMapListOptions<K> | undefined): Selection {
    return new Selection(this.#binding, options as KvMapListOptions<unknown>);
  }

  #encodeAll(keys: Iterable<K>): StoreKey[] {
    assertIterable(keys, "read the keys");
    return Array.from(keys, (key, i) => this.#binding.space.encode(key, i));
  }
}
