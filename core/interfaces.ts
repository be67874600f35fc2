// Small interfaces, so that a function can ask for just what it uses.

/** Something that knows how many items it holds. */
export interface Countable {
  /** The number of items. */
  readonly size: number;
}

/**
 * A store that can be read by key, such as a native `Map`.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface ReadAccess<K, V> {
  /** The value under `key`, or `undefined` if there is none. */
  get(key: K): V | undefined;
  /** Whether `key` is present, even with `undefined` as its value. */
  has(key: K): boolean;
}

/**
 * A store that can be written by key, such as a native `Map`.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface WriteAccess<K, V> {
  /** Stores `value` under `key`. */
  set(key: K, value: V): unknown;
  /** Removes `key`, and tells whether it was present. */
  delete(key: K): boolean;
}

/**
 * A store that can be read and written by key, such as a native `Map`.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface ArrayAccess<K, V>
  extends ReadAccess<K, V>, WriteAccess<K, V> {}

/**
 * A store that can be read and written by key, with methods that return promises.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface AsyncArrayAccess<K, V> {
  /** The value under `key`, or `undefined` if there is none. */
  get(key: K): Promise<V | undefined>;
  /** Whether `key` is present, even with `undefined` as its value. */
  has(key: K): Promise<boolean>;
  /** Stores `value` under `key`. */
  set(key: K, value: V): Promise<unknown>;
  /** Removes `key`, and tells whether it was present. */
  delete(key: K): Promise<boolean>;
}

/**
 * A position in an ordered collection that can move both ways.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface Cursor<K, V> {
  /** Whether the cursor is on an item, even a falsy one, and not past either end. */
  valid(): boolean;
  /** The value at the cursor, or `undefined` past either end. */
  current(): V | undefined;
  /** The key at the cursor, or `undefined` past either end. */
  key(): K | undefined;
  /** Moves forward by one item, at most one step past the end, and returns `valid()`. */
  next(): boolean;
  /** Moves back by one item, at most one step past the start, and returns `valid()`. */
  previous(): boolean;
  /** Moves to the first item. */
  rewind(): void;
  /** Moves to a position, counted from 0. Throws a `RangeError` if there is none. */
  seek(position: number): void;
}

/**
 * A class whose instances decide their own equality. Equal instances must have
 * the same hash code, and neither answer may change while one is a key.
 */
export interface Hashable {
  /** The hash code: any number, as long as equal instances return the same one. */
  hashCode(): number;
  /** Whether `other`, which can be of any class, is equal to this instance. */
  equals(other: unknown): boolean;
}

/**
 * What the set operations accept: any set, any map (for its keys), or an object
 * with the same three members.
 *
 * @typeParam T The type of the elements.
 */
export interface SetLike<T> extends Countable {
  /** Whether `value` is an element. */
  has(value: T): boolean;
  /** An iterator over the elements. */
  keys(): Iterator<T>;
}
