import type { Guard } from "../core/guard.ts";

/**
 * Converts the values of a {@linkcode KvMap} to data that can be stored, and
 * back. It gets the whole value, so it also converts the instances inside it.
 *
 * @typeParam V The type of the values.
 * @typeParam Data The type of what is stored.
 */
export interface KvCodec<V, Data = unknown> {
  /** Returns data with no class instance in it. */
  encode(value: V): Data;
  /** Makes a value from what `encode` returned. */
  decode(data: Data): V;
}

/**
 * Options for making a {@linkcode KvMap}.
 *
 * @typeParam V The type of the values.
 */
export interface KvMapOptions<V> {
  /**
   * Names the map within the database. `"users"` and `["users"]` are the same
   * prefix. Maps with different prefixes never see each other's entries.
   */
  prefix: string | readonly (string | number)[];
  /** Checks each value before it is written. Values that are read are not checked. */
  guard?: Guard<V> | undefined;
  /** Converts each value after the guard, and back when it is read. */
  codec?: KvCodec<V> | undefined;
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
  /** After how many milliseconds the entry is gone. */
  expireIn?: number | undefined;
}

/**
 * Selects some of the entries of a {@linkcode KvMap}.
 *
 * @typeParam K The type of the keys.
 */
export interface KvMapSelector<K> {
  /** Only the array keys whose leading parts equal these. */
  startsWith: unknown extends K ? readonly unknown[]
    : K extends readonly unknown[] ? Readonly<Partial<K>>
    : never;
}

/**
 * Options for listing the entries of a {@linkcode KvMap}.
 *
 * @typeParam K The type of the keys.
 */
export interface KvMapListOptions<K> {
  /** Only the array keys whose leading parts equal these. */
  startsWith?: KvMapSelector<K>["startsWith"] | undefined;
  /** Starts after this key, which need not be present: the last of a page. */
  after?: K | undefined;
  /** The most entries to list. */
  limit?: number | undefined;
  /**
   * Whether to go from the last key to the first.
   *
   * @default {false}
   */
  reverse?: boolean | undefined;
}
