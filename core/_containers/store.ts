// What the maps and sets need of a store, and the iterators that all stores share.

import { assertFunction } from "../_checks/assert.ts";
import type { CopyPart } from "../_values/kind.ts";

/**
 * A base class that inherits from the engine's iterator prototype, and so has
 * the iterator helpers wherever the engine does.
 */
export const BaseIterator = /* @__PURE__ */ (() => {
  function BaseIterator() {}
  BaseIterator.prototype = Object.getPrototypeOf(
    Object.getPrototypeOf([].keys()),
  );
  return BaseIterator;
})() as unknown as new <T>() => Omit<MapIterator<T>, "next">;

/** Yields each key. */
export const KEYS = 0;
/** Yields each value. */
export const VALUES = 1;
/** Yields each `[key, value]`. */
export const ENTRIES = 2;
/** Yields each `[key, key]`, the entry of a set. */
export const TWINS = 3;

/** What an iterator yields. */
export type Yield = typeof KEYS | typeof VALUES | typeof ENTRIES | typeof TWINS;

/** What `forEach` does on every map. */
export function forEachEntry<K, V, M>(
  map: M,
  entries: Iterable<[K, V]>,
  callback: (value: V, key: K, map: M) => void,
  thisArg: unknown,
): void {
  assertFunction(callback, "visit the entries");
  for (const [key, value] of entries) callback.call(thisArg, value, key, map);
}

/**
 * What the shared methods of the maps and sets need from the structure that holds
 * their entries: the hash table or the B+ tree.
 *
 * A slot is a number that names an entry until a key is next added or removed.
 *
 * @internal
 */
export interface Store<K, V> {
  readonly size: number;
  /** The slot of `key`, or a negative number to pass to `insert` as `miss`. */
  find(key: K): number;
  insert(key: K, value: V, miss: number): void;
  set(key: K, value: V): void;
  /** Fills this empty store from one with the same rule, through `copy` if given. */
  fillFrom(source: Store<K, V>, copy?: CopyPart): void;
  /** Stores every entry of a store with the same rule, or none if it throws. */
  setAll(staged: Store<K, V>): void;
  update(key: K, change: (value: V | undefined, key: K) => V): V;
  delete(key: K): boolean;
  clear(): void;
  /** The slots of the entries, in order. */
  slots(): number[];
  valueAt(slot: number): V;
  /** The key in a slot, in a form that is safe to hand out. */
  keyAt(slot: number): K;
  /** What to keep of a value that has to wait for the rest of a bulk write. */
  ownValue(value: V): V;
}

/** What a step returns for an entry that has been collected or removed. */
export const DEAD: unknown = {};

/** Yields what `read` makes of each item of `source`, and skips the dead. */
export class LiveIterator<S, T> extends BaseIterator<T> {
  readonly #source: Iterator<S>;
  readonly #read: (item: S) => unknown;

  constructor(source: Iterator<S>, read: (item: S) => unknown) {
    super();
    this.#source = source;
    this.#read = read;
  }

  next(): IteratorResult<T, undefined> {
    for (;;) {
      const step = this.#source.next();
      if (step.done) return { value: undefined, done: true };
      const value = this.#read(step.value) as T;
      if (value !== DEAD) return { value, done: false };
    }
  }
}
