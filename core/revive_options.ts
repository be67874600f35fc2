/**
 * How `fromJSON` turns JSON back into values. JSON keeps no types: a `Date` comes
 * back as a string, and a `HashSet` as an array.
 *
 * @typeParam V The type of the values.
 */
export interface ReviveOptions<V> {
  /** Makes a value from its JSON form. By default it is used as it is. */
  reviveValue?: ((json: unknown) => V) | undefined;
}

/**
 * How the `fromJSON` of a map turns JSON back into keys and values.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface MapReviveOptions<K, V> extends ReviveOptions<V> {
  /** Makes a key from its JSON form. By default it is used as it is. */
  reviveKey?: ((json: unknown) => K) | undefined;
}
