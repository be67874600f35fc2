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
 * A stretch of the keys of an ordered collection. A key must pass every condition
 * that is given, and one that is `undefined` is not given. A bound need not be
 * present as a key, and means the same in either direction.
 *
 * @typeParam K The type of the keys.
 */
export interface KeyRange<K> {
  /** Only the keys greater than this. */
  gt?: K | KeyPrefix<K> | undefined;
  /** Only this key and those greater. */
  gte?: K | KeyPrefix<K> | undefined;
  /** Only the keys less than this. */
  lt?: K | KeyPrefix<K> | undefined;
  /** Only this key and those less. */
  lte?: K | KeyPrefix<K> | undefined;
  /** Only the array keys whose leading parts equal these. */
  startsWith?: KeyPrefix<K> | undefined;
  /**
   * Whether to go from the last key to the first.
   *
   * @default {false}
   */
  reverse?: boolean | undefined;
  /** The most keys, counted in the direction of travel. */
  limit?: number | undefined;
}
