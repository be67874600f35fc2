// Positions in a deque table, where removals leave holes between the entries.
//
// With no holes, a slot is `first` plus a position. With holes, closing them for
// each question would cost O(n) a time, so a Fenwick tree counts the entries
// before a slot in O(log n). It is built when first needed, and dropped when the
// table rearranges itself, which happens only once in O(n) changes.

import type { DequeTable } from "./deque_table.ts";
import { lowestBit } from "./fenwick.ts";

/** Which slots hold an entry. */
class SlotCounts {
  /** Cell `i` counts the entries in the `lowestBit(i)` slots before slot `i`. */
  readonly #cells: Int32Array;
  /** The number of slots, which is a power of two. */
  readonly capacity: number;
  /** The table's, when it was counted. */
  readonly compactions: number;

  constructor(table: DequeTable<unknown, unknown>) {
    this.compactions = table.compactions;
    this.capacity = 1;
    while (this.capacity <= 2 * table.end) this.capacity *= 2;
    const cells = new Int32Array(this.capacity + 1);
    for (const slot of table.slots()) cells[slot + 1] = 1;
    for (let i = 1; i < this.capacity; i++) {
      cells[i + lowestBit(i)]! += cells[i]!;
    }
    this.#cells = cells;
  }

  add(slot: number, amount: 1 | -1): void {
    for (let i = slot + 1; i <= this.capacity; i += lowestBit(i)) {
      this.#cells[i]! += amount;
    }
  }

  positionOf(slot: number): number {
    let count = 0;
    for (let i = slot; i > 0; i -= lowestBit(i)) count += this.#cells[i]!;
    return count;
  }

  slotOf(position: number): number {
    let slot = 0;
    for (let step = this.capacity / 2; step >= 1; step /= 2) {
      const count = this.#cells[slot + step]!;
      if (count > position) continue;
      position -= count;
      slot += step;
    }
    return slot;
  }
}

/** @internal Whatever adds, moves or removes the table's keys must go through this. */
export class Positions<K, V> {
  readonly table: DequeTable<K, V>;
  #counts: SlotCounts | undefined;

  constructor(table: DequeTable<K, V>) {
    this.table = table;
  }

  /** The slot of the entry at a position from 0 to `size - 1`. */
  slotOf(position: number): number {
    const { first, end, size } = this.table;
    if (position === 0 || end - first === size) return first + position;
    return position === size - 1 ? end - 1 : this.#count().slotOf(position);
  }

  /** The position of the entry in a slot. */
  positionOf(slot: number): number {
    const { first, end, size } = this.table;
    if (slot === first || end - first === size) return slot - first;
    return slot === end - 1 ? size - 1 : this.#count().positionOf(slot);
  }

  /** Stores `value` under `key`, and tells whether the key is new, and so at the back. */
  append(key: K, value: V): boolean {
    const { table } = this;
    const { size } = table;
    table.set(key, value);
    if (table.size === size) return false;
    this.#note(-1, table.edgeSlot(false));
    return true;
  }

  /** Stores `value` under `key`, at one end whether or not it is present. */
  put(key: K, value: V, front: boolean): void {
    const from = this.#counts ? this.table.find(key) : -1;
    this.table.setAtEdge(key, value, front);
    this.#note(from, this.table.edgeSlot(front));
  }

  /** Adds a key that is absent at a position. O(n), or O(1) at either end. */
  insertAt(position: number, key: K, value: V): void {
    const { table } = this;
    const behind = table.size - position;
    const front = position < behind;
    this.put(key, value, front);
    const count = front ? position : behind;
    if (!count) return;
    this.#counts = undefined;
    table.removeHoles();
    // The new entry and those `count` stay side by side at their end.
    for (let moved = 0; moved < count; moved++) {
      table.move(front ? table.first + count : table.end - 1 - count, front);
    }
  }

  /** Removes the entry in a slot. */
  remove(slot: number): void {
    this.table.remove(slot);
    this.#note(slot, -1);
  }

  /** Removes every entry. */
  clear(): void {
    this.table.clear();
    this.#counts = undefined;
  }

  #count(): SlotCounts {
    this.#counts ??= new SlotCounts(this.table);
    return this.#counts;
  }

  /** Follows a change that has emptied one slot and filled one. Negative is none. */
  #note(emptied: number, filled: number): void {
    const counts = this.#counts;
    if (!counts) return;
    const { compactions, end } = this.table;
    if (compactions !== counts.compactions || end > counts.capacity) {
      this.#counts = undefined;
      return;
    }
    if (emptied >= 0) counts.add(emptied, -1);
    if (filled >= 0) counts.add(filled, 1);
  }
}
