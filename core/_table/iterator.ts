// Live iteration over a table, as the specification has it for `Map`: an entry
// added on the way is visited, one removed before its turn is not, and an
// iterator that has ended stays ended.

import {
  BaseIterator,
  ENTRIES,
  KEYS,
  VALUES,
  type Yield,
} from "../_containers/iterators.ts";
import type { Generation } from "./generation.ts";
import type { Table } from "./table.ts";

/** Gives the value that goes with the key in a slot. */
interface Values {
  valueAt(slot: number): unknown;
}

/** An iterator over a table, from its first slot to its last. */
export class TableIterator<T> extends BaseIterator<T> {
  /** The gap before this slot is where the iterator stands. */
  protected position: number;
  /** Both are dropped at the end. */
  #table: Table<unknown, unknown> | undefined;
  #values: Values | undefined;
  #generation: Generation;
  readonly #yields: Yield;

  /** A two-way map has its `values` in another place than its keys. */
  constructor(
    table: Table<unknown, unknown>,
    yields: Yield,
    values: Values = table,
  ) {
    super();
    this.position = table.first;
    this.#table = table;
    this.#values = values;
    this.#generation = table.generation;
    this.#yields = yields;
  }

  /** Moves on to the next entry and returns its slot, or -1 at the end. */
  nextSlot(): number {
    if (!this.#table) return -1;
    while (this.#generation.next) {
      this.position = this.#generation.translate(this.position);
      this.#generation = this.#generation.next;
    }
    const slot = this.step(this.#table);
    if (slot < 0) {
      this.#table = undefined;
      this.#values = undefined;
    }
    return slot;
  }

  /** Moves past the next slot that has an entry and returns it, or -1 if there is none. */
  protected step(table: Table<unknown, unknown>): number {
    for (let slot = this.position; slot < table.slotCount; slot++) {
      if (table.isFull(slot)) {
        this.position = slot + 1;
        return slot;
      }
    }
    return -1;
  }

  next(): IteratorResult<T, undefined> {
    const slot = this.nextSlot();
    // V8 spares the result its allocation only if it is made in one place.
    const value = slot < 0 ? undefined : this.#itemAt(slot);
    return { value, done: slot < 0 } as IteratorResult<T, undefined>;
  }

  #itemAt(slot: number): unknown {
    if (this.#yields === VALUES) return this.#values!.valueAt(slot);
    const key = this.#table!.keyAt(slot);
    if (this.#yields === KEYS) return key;
    return [key, this.#yields === ENTRIES ? this.#values!.valueAt(slot) : key];
  }
}
