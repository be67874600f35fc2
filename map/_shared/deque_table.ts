// A table that grows at both ends.
//
// Entries go in front by filling room that compaction leaves there. No slot is
// used twice between compactions, so what an iterator has passed stays behind
// it. That leaves runs of holes next to the ends. The outermost hole of a run
// holds the slot beyond it as its value, so that finding an end stays O(1).

import type { Yield } from "../../core/_containers/iterators.ts";
import { isMiss } from "../../core/_containers/store.ts";
import { TableIterator } from "../../core/_table/iterator.ts";
import { Table } from "../../core/_table/table.ts";

/** The least room that is made at the front. */
const LEAST_ROOM = 4;

/** @internal */
export class DequeTable<K, V> extends Table<K, V> {
  /** No entry lies in this slot or after it. */
  end = 0;
  /** How often the slots have been renumbered. */
  compactions = 0;
  /** The slots before this one are free. */
  #room = 0;

  /** The first or last slot that holds an entry, or -1 if there is none. */
  edgeSlot(front: boolean): number {
    if (!this.size) return -1;
    return front ? this.first : this.end - 1;
  }

  /** Moves the entry in `slot` to one end, and returns its new slot. */
  move(slot: number, front: boolean): number {
    if (slot === this.edgeSlot(front)) return slot;
    if (front ? !this.#room : this.isSparse) {
      const position = this.slots().indexOf(slot);
      this.compact(front ? this.#roomToMake() : 0);
      slot = this.first + position;
    }
    this.relocate(slot, this.#freeSlot(front));
    return this.edgeSlot(front);
  }

  /** Stores `value` under `key`, at one end whether or not it is present. */
  setAtEdge(key: K, value: V, front: boolean): void {
    const found = this.locate(key);
    if (!isMiss(found)) return this.setValueAt(this.move(found, front), value);
    if (front && !this.#room) this.compact(this.#roomToMake());
    this.add(found, value, this.#freeSlot(front));
  }

  /** Closes any holes between the entries, so that a slot is `first` plus a position. */
  removeHoles(): void {
    if (this.end - this.first > this.size) this.compact();
  }

  /** Enough for the next compaction to be paid for by the entries that fill it. */
  #roomToMake(): number {
    return Math.floor(this.size / 2) + LEAST_ROOM;
  }

  #freeSlot(front: boolean): number {
    return front ? this.#room - 1 : this.slotCount;
  }

  protected override onFilled(slot: number): void {
    if (slot < this.#room) {
      if (slot + 1 < this.first) this.#noteSkip(slot + 1, this.first);
      if (this.size === 1) this.end = slot + 1;
      this.first = slot;
      this.#room = slot;
    } else {
      if (this.end < slot) this.#noteSkip(slot - 1, this.end - 1);
      this.end = slot + 1;
    }
  }

  protected override onEmptied(slot: number): void {
    if (!this.size) {
      this.first = this.slotCount;
      this.end = this.slotCount;
    } else if (slot === this.first) {
      this.first = this.#skipHoles(slot, 1);
    } else if (slot === this.end - 1) {
      this.end = this.#skipHoles(slot, -1) + 1;
    }
  }

  protected override onRenumbered(): void {
    this.#room = this.first;
    this.end = this.slotCount;
    this.compactions++;
  }

  #noteSkip(hole: number, beyond: number): void {
    this.setValueAt(hole, beyond as V);
  }

  #skipHoles(slot: number, step: 1 | -1): number {
    while (!this.isFull(slot)) {
      const beyond = this.valueAt(slot) as number | undefined ?? slot;
      const leadsOnward = Math.sign(beyond - slot) === step;
      slot = leadsOnward ? beyond : slot + step;
    }
    return slot;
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
      this.position--;
      if (table.isFull(this.position)) return this.position;
    }
    return -1;
  }
}
