import type { Guard } from "../core/guard.ts";
import type { KeyPrefix, KeyRange, TimeSpan } from "../core/options.ts";

/**
 * Converts the values or the keys of a {@linkcode KvMap} to data that can be
 * stored, and back. It gets the whole value or key, so it also converts the
 * instances inside it.
 *
 * @typeParam V The type of the values or the keys.
 * @typeParam Data The type of what is stored.
 */
export interface KvCodec<V, Data = unknown> {
  /** Returns data with no class instance in it, apart from value objects that `decode` revives from their `toJSON()`. */
  encode(value: V): Data;
  /** Makes a value from what `encode` returned. */
  decode(data: Data): V;
  /**
   * Converts the `startsWith` or a bound of a range as `encode` converts a key, but
   * an array may have only its leading parts. Without this method, a `keyCodec`
   * refuses `startsWith`, and its bounds are whole keys.
   *
   * The first `fixedParts` parts are the same in every key of the range. Throw if
   * the data of any other part does not sort as that part does.
   */
  encodeBound?(bound: NoInfer<V | KeyPrefix<V>>, fixedParts: number): unknown;
}

/**
 * Options for making a {@linkcode KvMap}.
 *
 * @typeParam V The type of the values.
 * @typeParam In The type that a transforming schema takes in.
 * @typeParam K The type of the keys, if there is a `keyCodec`.
 */
export interface KvMapOptions<V, In = V, K = never> {
  /**
   * Names the map within the database. `"users"` and `["users"]` are the same
   * prefix. Maps with different prefixes never see each other's entries.
   */
  prefix: string | readonly (string | number)[];
  /**
   * Checks each value before it is written, and refuses with a `GuardError`. Values
   * that are read are not checked. A schema's output is stored, and meets the schema
   * again when you write it back, so a schema that changes its own output is refused.
   * For a conversion, such as euros to cents, use `codec`.
   */
  guard?: Guard<V, In> | Guard<V> | undefined;
  /** Converts each value after the guard, and back when it is read. */
  codec?: KvCodec<V> | undefined;
  /**
   * Converts each key, so that instances of a class can be keys. Two keys share
   * an entry if it makes equal data of them, and are listed in that data's order.
   */
  keyCodec?: KvCodec<K> | undefined;
  /**
   * How often a write is tried while other writers keep coming first, before it
   * fails with a `KvConflictError`.
   *
   * @default {100}
   */
  maxAttempts?: number | undefined;
}

/** Options for writing to a {@linkcode KvMap}. */
export interface KvWriteOptions {
  /** After how long the entry is gone, or `Infinity` for never. */
  expireIn?: TimeSpan | undefined;
}

/** Options for updating an entry of a {@linkcode KvMap}. */
export interface KvUpdateOptions extends KvWriteOptions {
  /**
   * Whether an entry that is present keeps its time of expiry, so that `expireIn`
   * applies only if the update inserts.
   *
   * @default {false}
   */
  keepExpiry?: boolean | undefined;
}

/** Options for reading from a {@linkcode KvMap}. */
export interface KvReadOptions {
  /**
   * With `"eventual"`, the answer may lack the latest writes. `@deno/kv` then reads
   * from a replica, if the database has one. Deno's own remote client never does.
   *
   * @default {"strong"}
   */
  consistency?: "strong" | "eventual" | undefined;
}

/** Options for watching an entry of a {@linkcode KvMap}. */
export interface KvWatchOptions {
  /** Ends the watch when it aborts, without an error. */
  signal?: AbortSignal | undefined;
  /**
   * Also reads the entry whenever the database has reported nothing for this long.
   * That is how a local file shows the writes of another process. `Infinity` turns
   * it off.
   *
   * @default {30000}
   */
  pollEvery?: TimeSpan | undefined;
}

/**
 * Says which entries of a {@linkcode KvMap} to list, count or clear.
 *
 * @typeParam K The type of the keys.
 */
export interface KvMapListOptions<K> extends KeyRange<K>, KvReadOptions {
  /**
   * Starts after this key, in the direction of travel.
   * It need not be present, and unlike a bound it can be of any type.
   */
  after?: K | undefined;
}

/**
 * Says which page of a {@linkcode KvMap} to read. Give the same range for every page.
 *
 * @typeParam K The type of the keys.
 */
export interface KvPageOptions<K> extends KvMapListOptions<K> {
  /**
   * The most entries in the page: 1 or more.
   *
   * @default {100}
   */
  limit?: number | undefined;
  /** The cursor of the page before. For the first page, `undefined` or `null`. */
  cursor?: string | null | undefined;
}

/**
 * One page of the entries of a {@linkcode KvMap}.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface KvPage<K, V> {
  /** The `[key, value]` pairs, in the direction of travel. */
  entries: [K, V][];
  /** URL-safe text that asks for the next page, or `undefined` if there is none. */
  cursor: string | undefined;
}

/**
 * An entry of a {@linkcode KvMap}, as `backup` gives it and `restore` takes it.
 *
 * @typeParam K The type of the key.
 * @typeParam V The type of the value.
 */
export interface KvBackupEntry<K, V> {
  /** The key. */
  key: K;
  /** The value. */
  value: V;
  /** When the entry expires, in milliseconds since 1970, or `Infinity` for never. */
  expiresAt: number;
}

/**
 * One {@linkcode KvMap} inside a transaction. It sees the transaction's own
 * writes, which nobody else sees before the commit.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam In The type that the map's guard takes in.
 */
export interface KvTransactionView<K, V, In = V> {
  /** The value under `key`, or `undefined` if there is none. */
  get(key: K): Promise<V | undefined>;
  /** Whether `key` is present, even with `undefined` as its value. */
  has(key: K): Promise<boolean>;
  /** Stores `value` under `key`. It alone does not read the key. */
  set(key: K, value: In, options?: KvWriteOptions): Promise<void>;
  /** Removes `key`, and tells whether it was present. */
  delete(key: K): Promise<boolean>;
  /** Stores and returns what `change` makes of the value under `key`. */
  update(
    key: K,
    change: (value: V | undefined, key: K) => In | PromiseLike<In>,
    options?: KvUpdateOptions,
  ): Promise<V>;
}
