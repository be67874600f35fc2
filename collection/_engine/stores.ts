// The contents of a mutable collection. Both stores work at either end in
// amortised O(1), and keep their last snapshot until they next change.

import { wrongType } from "../../core/_assert.ts";
import { Table } from "../../core/_table.ts";
import { assertPosition, isPosition } from "../_check.ts";
import { Deque } from "./deque.ts";
import { insertNew, Items, LIST, type Rule, type Store } from "./items.ts";

/** @internal A store that can change. Positions are checked by the caller. */
export interface MutableStore extends Store {
  set(key: unknown, value: unknown): void;
  delete(key: unknown): boolean;
  /** `key` holds the new item's key, or is empty for a list. */
  insertAt(position: number, value: unknown, key: unknown[]): void;
  removeAt(position: number): unknown;
}

/** A store that starts with `items`, and never changes them. */
export function storeOf(items: Items): MutableStore {
  return items.rule ? new KeyedStore(items) : new ListStore(items);
}

class ListStore implements MutableStore {
  readonly rule: Rule = LIST;
  readonly #values: Deque;
  #snapshot: Items | undefined;

  constructor(items: Items) {
    this.#values = new Deque(items.values.slice());
  }

  get size(): number {
    return this.#values.size;
  }

  has(key: unknown): key is number {
    return isPosition(key, this.size);
  }

  get(key: unknown): unknown {
    return this.has(key) ? this.at(key) : undefined;
  }

  at(position: number): unknown {
    return this.#values.at(position);
  }

  snapshot(): Items {
    return this.#snapshot ??= new Items(this.#values.toArray());
  }

  set(key: unknown, value: unknown): void {
    assertPosition(key, this.size + 1, "write to the list");
    this.#edit().setAt(key, value);
  }

  delete(key: unknown): boolean {
    if (!this.has(key)) return false;
    this.removeAt(key);
    return true;
  }

  insertAt(position: number, value: unknown, key: unknown[]): void {
    if (key.length) throw wrongType("add to a list", key[0], "no key");
    this.#edit().insertAt(position, value);
  }

  removeAt(position: number): unknown {
    return this.#edit().removeAt(position);
  }

  #edit(): Deque {
    this.#snapshot = undefined;
    return this.#values;
  }
}

interface Entry {
  /** A copy that is never handed out. */
  readonly key: unknown;
  value: unknown;
  removed: boolean;
}

// A removed entry stays in the order, unless it is at an end, until half of the
// entries are such or a position in the middle is needed.
class KeyedStore implements MutableStore {
  readonly rule: Rule;
  readonly #table: Table<unknown, Entry>;
  #order = new Deque<Entry>();
  #holes = 0;
  #snapshot: Items | undefined;

  constructor(items: Items) {
    this.#table = new Table({ equivalence: this.rule = items.rule });
    items.values.forEach((value, i) => this.set(items.keyAt(i), value));
    this.#snapshot = items;
  }

  get size(): number {
    return this.#table.size;
  }

  has(key: unknown): boolean {
    return this.#table.find(key) >= 0;
  }

  get(key: unknown): unknown {
    return this.#entry(key)?.value;
  }

  at(position: number): unknown {
    return this.#entryAt(position).value;
  }

  snapshot(): Items {
    if (this.#snapshot) return this.#snapshot;
    const table = this.#table;
    const entries = this.#sweep().toArray();
    return this.#snapshot = new Items(
      entries.map(({ value }) => value),
      entries.map(({ key }) => table.keyAt(table.find(key))),
      this.rule,
    );
  }

  set(key: unknown, value: unknown): void {
    const entry = this.#entry(key);
    if (entry) entry.value = value;
    else this.insertAt(this.size, value, [key]);
    this.#snapshot = undefined;
  }

  delete(key: unknown): boolean {
    const entry = this.#entry(key);
    if (entry) this.#remove(entry);
    return !!entry;
  }

  insertAt(position: number, value: unknown, key: unknown[]): void {
    if (!key.length) {
      throw new TypeError(
        "Cannot add to a keyed collection: found no key. Use set(), or values() for a list",
      );
    }
    const table = this.#table;
    const isLast = position === this.size;
    const entry = { key: table.ownUnhashed(key[0]), value, removed: false };
    insertNew(table, entry.key, entry, "insert");
    if (isLast) this.#order.push(entry);
    else (position ? this.#sweep() : this.#order).insertAt(position, entry);
    this.#snapshot = undefined;
  }

  removeAt(position: number): unknown {
    const entry = this.#entryAt(position);
    this.#remove(entry);
    return entry.value;
  }

  #entry(key: unknown): Entry | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
  }

  #entryAt(position: number): Entry {
    const order = this.#order;
    if (position === this.size - 1) return order.at(order.size - 1);
    return (position ? this.#sweep() : order).at(position);
  }

  #remove(entry: Entry): void {
    const order = this.#order;
    this.#table.delete(entry.key);
    entry.removed = true;
    this.#holes++;
    for (; order.size && order.at(0).removed; this.#holes--) order.shift();
    for (; order.size && order.at(order.size - 1).removed; this.#holes--) {
      order.pop();
    }
    if (this.#holes > this.size) this.#sweep();
    this.#snapshot = undefined;
  }

  #sweep(): Deque<Entry> {
    if (!this.#holes) return this.#order;
    this.#holes = 0;
    const entries = this.#order.toArray().filter(({ removed }) => !removed);
    return this.#order = new Deque(entries);
  }
}
