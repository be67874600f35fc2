// What the iterators of all the maps and sets share.

import { assertFunction } from "../_checks/assert.ts";

/**
 * A base class that inherits from the engine's iterator prototype, and so has
 * the iterator helpers wherever the engine does. Like the engine's iterators, it
 * has a tag, by which `memoize` knows that reading uses it up.
 */
export const BaseIterator = /* @__PURE__ */ (() => {
  function BaseIterator() {}
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
  BaseIterator.prototype = Object.create(iterator, {
    [Symbol.toStringTag]: { value: "Collection Iterator", configurable: true },
  });
  return BaseIterator;
})() as unknown as new <T>() => Omit<MapIterator<T>, "next">;

/** Yields each key. */
export const KEYS = 0;
/** Yields each value. */
export const VALUES = 1;
/** Yields each `[key, value]`. */
export const ENTRIES = 2;
/** Yields each `[key, key]`, the entry of a set. */
export const KEY_PAIRS = 3;

/** What an iterator yields. */
export type Yield =
  | typeof KEYS
  | typeof VALUES
  | typeof ENTRIES
  | typeof KEY_PAIRS;

/** What `forEach` does on every map. */
export function forEachEntry<K, V, M>(
  map: M,
  entries: Iterable<[K, V]>,
  callback: (value: V, key: K, map: M) => void,
  thisArg: unknown,
): void {
  assertFunction(callback, "visit the entries");
  for (const entry of entries) callback.call(thisArg, entry[1], entry[0], map);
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
