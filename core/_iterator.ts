// Live iteration over a table, as the specification has it for `Map`: an entry
// added on the way is visited, one removed before its turn is not, and an
// iterator that has ended stays ended.

import { assertFunction } from "./_assert.ts";
import type { Era, Table } from "./_table.ts";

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

/** An iterator over a table, from its first slot to its last. */
export class TableIterator<T> extends BaseIterator<T> {
  #table: Table<unknown, unknown> | undefined;
  /** The gap before this slot is where the iterator stands. */
  protected position: number;
  #era: Era;
  readonly #yields: Yield;

  constructor(table: Table<unknown, unknown>, yields: Yield) {
    super();
    this.#table = table;
    this.position = table.first;
    this.#era = table.era ??= {};
    this.#yields = yields;
  }

  /** Moves on to the next entry and returns its slot, or -1 at the end. */
  nextSlot(): number {
    if (!this.#table) return -1;
    for (let era = this.#era; era.next; era = this.#era = era.next) {
      this.position = era.move!(this.position);
    }
    const slot = this.step(this.#table);
    if (slot < 0) this.#table = undefined;
    return slot;
  }

  protected step(table: Table<unknown, unknown>): number {
    for (let slot = this.position; slot < table.length; slot++) {
      if (table.isFull(slot)) {
        this.position = slot + 1;
        return slot;
      }
    }
    return -1;
  }

  next(): IteratorResult<T, undefined> {
    const slot = this.nextSlot();
    const yields = this.#yields;
    let value;
    if (slot >= 0) {
      const table = this.#table!;
      value = yields === VALUES ? table.valueAt(slot) : table.keyAt(slot);
      if (yields >= ENTRIES) {
        value = [value, yields === TWINS ? value : table.valueAt(slot)];
      }
    }
    return { value, done: slot < 0 } as IteratorResult<T, undefined>;
  }
}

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
