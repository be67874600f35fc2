// A table that grows at both ends.
//
// Entries go in front by filling room that compaction leaves there. No slot is
// used twice between compactions, so what an iterator has passed stays behind
// it. That leaves runs of holes next to the ends. The outermost hole of a run
// holds the slot beyond it as its value, so that finding an end stays O(1).

import type { Yield } from "../core/_containers/store.ts";
import { TableIterator } from "../core/_table/iterator.ts";
import { Table } from "../core/_table/table.ts";

/** @internal */
export class DequeTable<K, V> extends Table<K, V> {
  /** No entry lies in this slot or after it. */
  end = 0;
  /** How often it has been compacted, which can give any entry another slot. */
  compactions = 0;
  /** The slots before this one are free. */
  #room = 0;

  /** The first or last slot that holds an entry, or -1 if there is none. */
  slotAt(front: boolean): number {
    return !this.size ? -1 : front ? this.first : this.end - 1;
  }

  /** Moves the entry in `slot` to one end, and returns its new slot. */
  move(slot: number, front: boolean): number {
    if (slot === this.slotAt(front)) return slot;
    if (front ? !this.#room : this.isSparse()) {
      const position = this.#countBefore(slot);
      this.compact(front ? (this.size >> 1) + 4 : 0);
      slot = this.first + position;
    }
    this.relocate(slot, front ? this.#room - 1 : this.length);
    return this.slotAt(front);
  }

  /** Stores `value` under `key`, at one end whether or not it is present. */
  put(key: K, value: V, front: boolean): void {
    const found = this.locate(key);
    if (typeof found === "number") {
      return this.setValueAt(this.move(found, front), value);
    }
    if (front && !this.#room) this.compact((this.size >> 1) + 4);
    this.add(key, found, value, front ? this.#room - 1 : undefined);
  }

  /** Closes any holes between the entries, so that a slot is `first` plus a position. */
  closeRanks(): void {
    if (this.end - this.first > this.size) this.compact(0);
  }

  #countBefore(slot: number): number {
    let count = 0;
    while (slot--) if (this.isFull(slot)) count++;
    return count;
  }

  protected override occupied(slot: number, ..._: unknown[]): void {
    if (slot < this.#room) {
      if (slot + 1 < this.first) this.setValueAt(slot + 1, this.first as V);
      if (this.size === 1) this.end = slot + 1;
      this.first = this.#room = slot;
    } else {
      if (this.end < slot) this.setValueAt(slot - 1, this.end - 1 as V);
      this.end = slot + 1;
    }
  }

  protected override unlink(slot: number, isMoving?: boolean): void {
    super.unlink(slot, isMoving);
    if (!this.size) {
      this.first = this.end = this.length;
    } else if (slot === this.first) {
      this.first = this.#skipHoles(slot, 1);
    } else if (slot === this.end - 1) {
      this.end = this.#skipHoles(slot, -1) + 1;
    }
  }

  #skipHoles(slot: number, step: 1 | -1): number {
    while (!this.isFull(slot)) {
      const beyond = this.valueAt(slot) as number | undefined ?? slot;
      slot = (beyond - slot) * step > 0 ? beyond : slot + step;
    }
    return slot;
  }

  protected override compact(room: number): void {
    this.end = this.#room = room;
    this.compactions++;
    super.compact(room);
  }

  override clear(): void {
    this.end = this.#room = 0;
    super.clear();
  }
}

/** An iterator over a table, from its last slot to its first. */
export class BackwardIterator<T> extends TableIterator<T> {
  constructor(table: DequeTable<unknown, unknown>, yields: Yield) {
    super(table, yields);
    this.position = table.end;
  }

  protected override step(table: Table<unknown, unknown>): number {
    while (this.position > table.first) {
      if (table.isFull(--this.position)) return this.position;
    }
    return -1;
  }
}
