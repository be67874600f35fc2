/**
 * The options of a sorted map or set.
 *
 * @typeParam K The type of the keys.
 */
export interface SortedOptions<K> {
  /**
   * Gives a negative number if `a` comes first, a positive one if `b` does, and 0
   * if they are the same key. By default, the standard order of `compare`.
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
