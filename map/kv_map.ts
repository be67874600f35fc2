import { type Admit, admitter } from "../core/_admit.ts";
import { assertEntry, assertFunction } from "../core/_assert.ts";
import { assertOptions } from "../core/_options.ts";
import type { AsyncArrayAccess } from "../core/interfaces.ts";
import {
  assertCodec,
  assertInteger,
  assertIterable,
  assertParts,
  assertSelector,
  assertStore,
  expiry,
  lifetimeIn,
} from "./_kv/arguments.ts";
import {
  batches,
  commit,
  type Mutation,
  readAll,
  sweepAfter,
} from "./_kv/batch.ts";
import { type Envelope, liveEnvelope, seal } from "./_kv/envelope.ts";
import { KeySpace, type StoreKey } from "./_kv/key_space.ts";
import { MAX_MUTATIONS, MAX_PAGE } from "./_kv/limits.ts";
import { retry, wasMade } from "./_kv/retry.ts";
import { Turns } from "./_kv/turns.ts";
import { KvConflictError } from "./kv_conflict_error.ts";
import type {
  KvCodec,
  KvMapListOptions,
  KvMapOptions,
  KvMapSelector,
  KvWriteOptions,
} from "./kv_options.ts";
import type { KvStore } from "./kv_store.ts";

/** What an attempt returns to the caller, once its `write` has been committed. */
interface Outcome<T> {
  result: T;
  write?: Mutation | undefined;
}

/** Decides what to do with an entry. It gets no envelope if the key is absent. */
type Decide<T> = (envelope?: Envelope) => Outcome<T> | Promise<Outcome<T>>;

/**
 * A map that lives in Deno KV, with keys compared by value.
 *
 * Two keys share an entry exactly when `equals` holds, in any process and any
 * later release. A key that is compared by identity is refused, and so is a value
 * that holds a class instance, unless a codec converts it. A key can take 2,048
 * bytes and a value 64 KiB. A call that is refused writes nothing. A write that
 * other writers keep overtaking fails with a {@linkcode KvConflictError}.
 *
 * @example Counting by a composite key
 * ```ts
 * import { KvMap } from "@keyed/collections/map";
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
 */
export class KvMap<K, V>
  implements AsyncArrayAccess<K, V>, AsyncIterable<[K, V]> {
  /** The leading parts of this map's keys in the database. */
  readonly prefix: readonly (string | number)[];
  readonly #store: KvStore;
  readonly #space: KeySpace;
  readonly #admit: Admit<V> | undefined;
  readonly #codec: KvCodec<V> | undefined;
  readonly #maxAttempts: number;

  /**
   * Makes a map over the entries under a prefix. It reads and writes nothing,
   * and never closes the database.
   *
   * @param kv The database, from `await Deno.openKv()`.
   * @param options The prefix, and how values are checked and converted.
   */
  constructor(kv: KvStore, options: KvMapOptions<V>) {
    assertStore(kv);
    assertOptions(options, "prefix", "guard", "codec", "maxAttempts");
    this.#space = new KeySpace(options?.prefix);
    const { guard, codec, maxAttempts = 100 } = options;
    if (codec !== undefined) assertCodec(codec);
    assertInteger("maxAttempts", maxAttempts, 1);
    this.prefix = this.#space.prefix;
    this.#store = kv;
    this.#admit = guard === undefined
      ? undefined
      : admitter(guard, "store", "in KvMap");
    this.#codec = codec;
    this.#maxAttempts = maxAttempts;
  }

  /** The value under `key`, or `undefined` if there is none. One read. */
  async get(key: K): Promise<V | undefined> {
    const entry = await this.#store.get(this.#space.encode(key));
    const envelope = liveEnvelope(entry);
    return envelope && this.#open(envelope);
  }

  /** Whether `key` is present, even with `undefined` as its value. One read. */
  async has(key: K): Promise<boolean> {
    const entry = await this.#store.get(this.#space.encode(key));
    return liveEnvelope(entry) !== undefined;
  }

  /**
   * Stores `value` under `key`. Without `expireIn` the entry never expires,
   * whatever it was given before. One write.
   */
  async set(key: K, value: V, options?: KvWriteOptions): Promise<void> {
    const expiresAt = expiry(lifetimeIn(options));
    const at = this.#space.encode(key);
    const bytes = this.#seal(this.#admitted(value), expiresAt);
    await this.#insist(
      at,
      () => wasMade(this.#store.set(at, bytes, sweepAfter(expiresAt))),
    );
  }

  /**
   * Removes `key`, and tells whether it was present. Of several callers at once,
   * only one is told so. One read and one write.
   *
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async delete(key: K): Promise<boolean> {
    const at = this.#space.encode(key);
    return await this.#transact(at, (envelope) => ({
      result: envelope !== undefined,
      write: envelope && { key: at },
    }));
  }

  /**
   * Atomically stores and returns what `change` makes of the value under `key`,
   * which is `undefined` if the key is absent. If another writer comes first,
   * `change` runs again, so it should have no other effect. The entry keeps its
   * time of expiry unless `expireIn` is given. One read and one write an attempt.
   *
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async update(
    key: K,
    change: (value: V | undefined, key: K) => V | PromiseLike<V>,
    options?: KvWriteOptions,
  ): Promise<V> {
    assertFunction(change, "update a value");
    const lifetime = lifetimeIn(options);
    const at = this.#space.encode(key);
    return await this.#transact(at, async (envelope) => {
      const current = envelope && this.#open(envelope);
      const value = this.#admitted(await change(current, this.#keyAt(at)));
      return this.#storing(at, value, expiry(lifetime, envelope?.expiresAt));
    });
  }

  /**
   * The value under `key`, after storing `compute(key)` if there was none. If
   * another writer comes first, its value stays and is returned. `compute` runs
   * at most once. One read if the key is present.
   *
   * @throws {KvConflictError} If other writers come first on every attempt.
   */
  async getOrInsertComputed(
    key: K,
    compute: (key: K) => V | PromiseLike<V>,
    options?: KvWriteOptions,
  ): Promise<V> {
    assertFunction(compute, "compute a value");
    const lifetime = lifetimeIn(options);
    const at = this.#space.encode(key);
    const present = liveEnvelope(await this.#store.get(at));
    if (present) return this.#open(present);
    let computed: { value: V } | undefined;
    return await this.#transact(at, async (envelope) => {
      if (envelope) return { result: this.#open(envelope) };
      computed ??= { value: this.#admitted(await compute(this.#keyAt(at))) };
      return this.#storing(at, computed.value, expiry(lifetime));
    });
  }

  /**
   * The values under `keys` in the same order, with `undefined` for each that is
   * absent. Every 10 keys are one read, and are seen at one moment.
   */
  async getMany(keys: Iterable<K>): Promise<(V | undefined)[]> {
    const entries = await readAll(this.#store, this.#encodeAll(keys));
    return entries.map((entry) => {
      const envelope = liveEnvelope(entry);
      return envelope && this.#open(envelope);
    });
  }

  /**
   * Stores all of `entries` in turn, or none if any is refused. The write is
   * atomic up to 1,000 entries, 800 KiB in all and 80 KiB of keys. A larger one
   * is split into several that are each atomic.
   */
  async setAll(
    entries: Iterable<readonly [K, V]>,
    options?: KvWriteOptions,
  ): Promise<void> {
    assertIterable(entries, "read the entries");
    const expiresAt = expiry(lifetimeIn(options));
    const mutations = Array.from(entries, (entry, position) => {
      assertEntry(entry);
      const key = this.#space.encode(entry[0], position);
      const value = this.#admitted(entry[1], position);
      return { key, value: this.#seal(value, expiresAt, position), expiresAt };
    });
    await this.#writeAll(mutations);
  }

  /**
   * Removes all of `keys`, or none if any is refused. The write is atomic up to
   * 1,000 keys and 80 KiB. A larger one is split into several that are each atomic.
   */
  async deleteAll(keys: Iterable<K>): Promise<void> {
    await this.#writeAll(this.#encodeAll(keys).map((key) => ({ key })));
  }

  /** How many entries there are, or how many are selected. It reads them all. */
  async count(selector?: KvMapSelector<K>): Promise<number> {
    assertSelector(selector);
    let count = 0;
    for await (const entry of this.#scan(selector)) {
      if (liveEnvelope(entry)) count++;
    }
    return count;
  }

  /**
   * Removes every entry, or those that are selected. It reads them all, and is
   * not atomic: an entry that is written meanwhile may stay.
   */
  async clear(selector?: KvMapSelector<K>): Promise<void> {
    assertSelector(selector);
    const pending: Mutation[] = [];
    for await (const { key } of this.#scan(selector)) {
      if (pending.push({ key: key as StoreKey }) === MAX_MUTATIONS) {
        await this.#writeAll(pending.splice(0));
      }
    }
    await this.#writeAll(pending);
  }

  /** The keys in order. See {@linkcode KvMap.prototype.entries}. */
  keys(options?: KvMapListOptions<K>): AsyncIterableIterator<K> {
    return this.#list(options, (at) => this.#keyAt(at));
  }

  /** The values in the order of their keys. See {@linkcode KvMap.prototype.entries}. */
  values(options?: KvMapListOptions<K>): AsyncIterableIterator<V> {
    return this.#list(options, (_, envelope) => this.#open(envelope));
  }

  /**
   * The `[key, value]` pairs in the order of their keys: numbers, strings and
   * dates ascending, and arrays part by part. They are read in pages of up to
   * 500, each of which is seen at one moment.
   */
  entries(options?: KvMapListOptions<K>): AsyncIterableIterator<[K, V]> {
    return this.#list(
      options,
      (at, envelope): [K, V] => [this.#keyAt(at), this.#open(envelope)],
    );
  }

  /** All the `[key, value]` pairs, in the order of their keys. */
  [Symbol.asyncIterator](): AsyncIterableIterator<[K, V]> {
    return this.entries();
  }

  // This is no generator itself, so that the options are checked and encoded at
  // the call, before the caller can change them.
  #list<T>(
    options: KvMapListOptions<K> | undefined,
    pick: (at: readonly unknown[], envelope: Envelope) => T,
  ): AsyncIterableIterator<T> {
    assertOptions(options, "startsWith", "after", "limit", "reverse");
    if (options?.startsWith !== undefined) assertParts(options.startsWith);
    let left = options?.limit ?? Infinity;
    if (left !== Infinity) assertInteger("limit", left, 0);
    const entries = this.#scan(options);
    return (async function* () {
      if (!left) return;
      for await (const entry of entries) {
        const envelope = liveEnvelope(entry);
        if (!envelope) continue;
        yield pick(entry.key, envelope);
        if (!--left) return;
      }
    })();
  }

  /** The store's entries within the options' bounds, expired ones included. */
  #scan(options: KvMapListOptions<K> = {}): ReturnType<KvStore["list"]> {
    const store = this.#store;
    const space = this.#space;
    const range = space.range(options);
    const reverse = !!options.reverse;
    // Small pages would take many reads to get past a run of expired entries.
    const batchSize = Math.min(
      Math.max(options.limit ?? MAX_PAGE, 20),
      MAX_PAGE,
    );
    return (async function* () {
      if (!range) return;
      for await (const entry of store.list(range, { reverse, batchSize })) {
        if (space.owns(entry.key)) yield entry;
      }
    })();
  }

  /** Reads an entry and commits what `decide` makes of it, if it is still the same. */
  async #transact<T>(at: StoreKey, decide: Decide<T>): Promise<T> {
    const store = this.#store;
    let outcome!: Outcome<T>;
    const attempt = async () => {
      const entry = await store.get(at);
      outcome = await decide(liveEnvelope(entry));
      const check = { key: at, versionstamp: entry.versionstamp };
      return !outcome.write || commit(store, [outcome.write], check);
    };
    const id = this.#space.idOf(at);
    await Turns.of(store).take(id, () => this.#insist(at, attempt));
    return outcome.result;
  }

  async #writeAll(mutations: Mutation[]): Promise<void> {
    for (const batch of batches(this.#space, mutations)) {
      await this.#insist(batch[0]!.key, () => commit(this.#store, batch));
    }
  }

  async #insist(at: StoreKey, attempt: () => Promise<boolean>): Promise<void> {
    if (await retry(this.#maxAttempts, attempt)) return;
    throw new KvConflictError(this.#keyAt(at), this.#maxAttempts);
  }

  #storing(key: StoreKey, result: V, expiresAt: number): Outcome<V> {
    const value = this.#seal(result, expiresAt);
    return { result, write: { key, value, expiresAt } };
  }

  #encodeAll(keys: Iterable<K>): StoreKey[] {
    assertIterable(keys, "read the keys");
    return Array.from(keys, (key, i) => this.#space.encode(key, i));
  }

  #keyAt(at: readonly unknown[]): K {
    return this.#space.decode(at) as K;
  }

  #admitted(value: V, position?: number): V {
    return this.#admit ? this.#admit(value, position) : value;
  }

  #seal(value: V, expiresAt: number, position?: number): Uint8Array {
    const data = this.#codec ? this.#codec.encode(value) : value;
    return seal(data, expiresAt, position);
  }

  #open(envelope: Envelope): V {
    const data = envelope.open();
    return this.#codec ? this.#codec.decode(data) : data as V;
  }
}
