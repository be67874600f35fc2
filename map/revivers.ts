/**
 * How to turn the parts of a map's JSON form back into keys and values. JSON
 * keeps no types: a `Date` comes back as a string, and a `HashSet` as an array.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface MapRevivers<K, V> {
  /** Makes a key from its JSON form. By default it is used as it is. */
  reviveKey?: ((json: unknown) => K) | undefined;
  /** Makes a value from its JSON form. By default it is used as it is. */
  reviveValue?: ((json: unknown) => V) | undefined;
}
