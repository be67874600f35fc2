/**
 * One difference between two versions of a `PersistentMap` or a `PersistentSet`.
 * `before` is the old value and `after` is the new value. In a set, the value of
 * an element is the element itself.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export type EntryChange<K, V> =
  | { type: "added"; key: K; before: undefined; after: V }
  | { type: "removed"; key: K; before: V; after: undefined }
  | { type: "changed"; key: K; before: V; after: V };
