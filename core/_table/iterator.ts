// Live iteration over a table, as the specification has it for `Map`: an entry
// added on the way is visited, one removed before its turn is not, and an
// iterator that has ended stays ended.

import { type Operand, operand } from "../_containers/set_like.ts";
import {
  BaseIterator,
  ENTRIES,
  KEYS,
  TWINS,
  VALUES,
  type Yield,
} from "../_containers/store.ts";
import type { Equivalence } from "../equivalence.ts";
import type { SetLike } from "../interfaces.ts";
import { type Era, Table } from "./table.ts";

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

/** The argument of a set operation, as a table with this rule sees it. */
export function hashedOperand<T>(
  other: SetLike<T>,
  equivalence: Equivalence<T>,
): Operand<T> {
  return operand(other, equivalence, (keys) => {
    const table = new Table<T, 0>({ equivalence, copyKeys: false });
    for (const key of keys) table.set(key, 0);
    return {
      size: table.size,
      has: (value) => table.find(value) >= 0,
      keys: () => new TableIterator<T>(table, KEYS),
    };
  });
}
