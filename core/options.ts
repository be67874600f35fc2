/**
 * How `fromJSON` turns JSON back into values. JSON keeps no types: a `Date` comes
 * back as a string, and a `HashSet` as an array.
 *
 * @typeParam V The type of the values.
 */
export interface ReviveOptions<V> {
  /** Makes a value from its JSON form. By default the JSON form is used unchanged. */
  reviveValue?: ((json: unknown) => V) | undefined;
}

/**
 * How the `fromJSON` of a map turns JSON back into keys and values.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface MapReviveOptions<K, V> extends ReviveOptions<V> {
  /** Makes a key from its JSON form. By default the JSON form is used unchanged. */
  reviveKey?: ((json: unknown) => K) | undefined;
}

/**
 * The options of a sorted map or set.
 *
 * @typeParam K The type of the keys.
 */
export interface SortedOptions<K> {
  /**
   * Orders the keys. It returns a negative number if `a` comes first, a positive
   * number if `b` does, and 0 for the same key. The default is the package's `compare`.
   */
  compare?: ((a: K, b: K) => number) | undefined;
  /**
   * Whether a key such as an array or a date is copied when first inserted.
   * Without the copy, a key must not change while it is stored.
   *
   * @default {true}
   */
  copyKeys?: boolean | undefined;
}

/**
 * The leading parts of an array key, or all of them.
 *
 * @typeParam K The type of the keys.
 */
export type KeyPrefix<K> = K extends readonly unknown[] ? Readonly<Partial<K>>
  // `unknown extends K` would say the same, but make a sorted set invariant.
  : K extends
    object | string | number | bigint | boolean | symbol | null | undefined
    ? never
  : readonly unknown[];

/**
 * A range of keys in an ordered collection. A key must pass every condition that
 * is given. A read ignores a condition that is `undefined`, and a removal refuses it.
 * A bound need not be present as a key, and means the same in either direction.
 *
 * @typeParam K The type of the keys.
 */
export interface KeyRange<K> {
  /** Limits the range to keys greater than this bound. */
  gt?: K | KeyPrefix<K> | undefined;
  /** Limits the range to keys greater than or equal to this bound. */
  gte?: K | KeyPrefix<K> | undefined;
  /** Limits the range to keys less than this bound. */
  lt?: K | KeyPrefix<K> | undefined;
  /** Limits the range to keys less than or equal to this bound. */
  lte?: K | KeyPrefix<K> | undefined;
  /** Limits the range to array keys that start with these parts. */
  startsWith?: KeyPrefix<K> | undefined;
  /**
   * Whether to go from the last key to the first.
   *
   * @default {false}
   */
  reverse?: boolean | undefined;
  /** The maximum number of keys, counted from the last key if `reverse` is set. */
  limit?: number | undefined;
}

/** A length of time: milliseconds, a `Duration` or a `Temporal.Duration`. */
export type TimeSpan =
  | number
  | { as(unit: "milliseconds"): number }
  | { total(unit: "milliseconds"): number };
