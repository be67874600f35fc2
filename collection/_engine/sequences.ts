// The contents of a mutable collection. Both sequences work at either end in
// amortised O(1), and keep their last snapshot until they next change.

import { wrongType } from "../../core/_checks/assert.ts";
import { DequeTable } from "../../map/_shared/deque_table.ts";
import { Positions } from "../../map/_shared/positions.ts";
import { assertPosition, isPosition } from "../_arguments/check.ts";
import { Deque } from "./deque.ts";
import {
  duplicateKey,
  Items,
  LIST,
  type Rule,
  type Sequence,
} from "./items.ts";
import { Loops, SHORT } from "./loops.ts";

/** What a loop reads: a sequence, or a snapshot of it. */
interface Readable {
  readonly size: number;
  at(position: number): unknown;
  keyAt(position: number): unknown;
}

/** @internal A sequence that can change. Positions are checked by the caller. */
export abstract class MutableSequence implements Sequence {
  abstract readonly rule: Rule;
  abstract readonly size: number;
  #snapshot: Items | undefined;
  #loops: Loops<Readable> | undefined;

  constructor(snapshot?: Items) {
    this.#snapshot = snapshot;
  }

  abstract has(key: unknown): boolean;
  abstract get(key: unknown): unknown;
  abstract at(position: number): unknown;
  abstract keyAt(position: number): unknown;
  abstract slice(start: number, end: number): Items;
  abstract set(key: unknown, value: unknown): void;
  abstract delete(key: unknown): boolean;
  /** `key` holds the new item's key, or is empty for a list. */
  abstract insertAt(position: number, value: unknown, key: unknown[]): void;
  /** Adds a value at the end of a list. */
  abstract push(value: unknown): void;
  abstract removeAt(position: number): unknown;
  /** Removes a run and returns it. Only a list takes values in its place. */
  abstract splice(start: number, end: number, added: unknown[]): Items;

  snapshot(): Items {
    return this.#snapshot ??= this.slice(0, this.size);
  }

  /** The source of a pass over the contents as they are now. O(1). */
  open(): Items | Iterator<unknown> {
    return this.cheapSnapshot() ?? this.#loop(this.rule ? pairAt : valueAt);
  }

  /** The values as they are now. O(1). */
  values(): IterableIterator<unknown> {
    return this.cheapSnapshot()?.values.values() ?? this.#loop(valueAt);
  }

  cheapSnapshot(): Items | undefined {
    return this.size > SHORT ? this.#snapshot : this.snapshot();
  }

  #loop(read: typeof valueAt): IterableIterator<unknown> {
    this.#loops ??= new Loops<Readable>(this, () => this.snapshot());
    return this.#loops.start(read);
  }

  /** To be called before a change, which is harmless to loops if it `appends`. */
  protected willChange(appends = false): void {
    if (!appends) this.#loops?.beforeChange();
    this.#snapshot = undefined;
  }
}

function valueAt(items: Readable, position: number): unknown {
  return items.at(position);
}

function pairAt(items: Readable, position: number): unknown {
  return [items.keyAt(position), items.at(position)];
}

/** A sequence that starts with `items`, and never changes them. */
export function sequenceOf(items: Items): MutableSequence {
  return items.rule ? new KeyedSequence(items) : new ListSequence(items);
}

class ListSequence extends MutableSequence {
  readonly rule: Rule = LIST;
  #values: Deque;
  /** Whether `#values` lies over the array of the first items, which must not change. */
  #isShared = true;

  constructor(items: Items) {
    super(items);
    this.#values = new Deque(items.values as unknown[]);
  }

  protected override willChange(appends = false): void {
    super.willChange(appends);
    if (!this.#isShared) return;
    this.#values = new Deque(this.#values.toArray());
    this.#isShared = false;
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

  keyAt(position: number): number {
    return position;
  }

  slice(start: number, end: number): Items {
    return new Items(this.#values.slice(start, end));
  }

  set(key: unknown, value: unknown): void {
    assertPosition(key, this.size + 1, "write to the list");
    this.willChange(key === this.size);
    this.#values.setAt(key, value);
  }

  delete(key: unknown): boolean {
    if (!this.has(key)) return false;
    this.removeAt(key);
    return true;
  }

  insertAt(position: number, value: unknown, key: unknown[]): void {
    if (key.length) throw wrongType("add to a list", key[0], "no key");
    this.willChange(position === this.size);
    this.#values.insertAt(position, value);
  }

  push(value: unknown): void {
    this.willChange(true);
    this.#values.push(value);
  }

  removeAt(position: number): unknown {
    this.willChange();
    return this.#values.removeAt(position);
  }

  splice(start: number, end: number, added: unknown[]): Items {
    this.willChange();
    return new Items(this.#values.splice(start, end, added));
  }
}

class KeyedSequence extends MutableSequence {
  readonly rule: Rule;
  readonly #table: DequeTable<unknown, unknown>;
  readonly #positions: Positions<unknown, unknown>;

  constructor(items: Items) {
    super(items);
    const { keys, values, rule } = items;
    this.rule = rule;
    const table = new DequeTable({ equivalence: rule });
    values.forEach((value, i) => table.set(keys![i], value));
    this.#table = table;
    this.#positions = new Positions(table);
  }

  get size(): number {
    return this.#table.size;
  }

  has(key: unknown): boolean {
    return this.#table.find(key) >= 0;
  }

  get(key: unknown): unknown {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
  }

  at(position: number): unknown {
    return this.#table.valueAt(this.#positions.slotOf(position));
  }

  keyAt(position: number): unknown {
    return this.#table.keyAt(this.#positions.slotOf(position));
  }

  slice(start: number, end: number): Items {
    if (end - start === this.size) {
      const table = this.#table;
      const slots = table.slots();
      return new Items(
        slots.map((slot) => table.valueAt(slot)),
        slots.map((slot) => table.keyAt(slot)),
        this.rule,
      );
    }
    const values = [];
    const keys = [];
    for (let position = start; position < end; position++) {
      values.push(this.at(position));
      keys.push(this.keyAt(position));
    }
    return new Items(values, keys, this.rule);
  }

  set(key: unknown, value: unknown): void {
    const slot = this.#table.find(key);
    this.willChange(slot < 0);
    if (slot < 0) this.#positions.append(key, value);
    else this.#table.setValueAt(slot, value);
  }

  delete(key: unknown): boolean {
    const slot = this.#table.find(key);
    if (slot >= 0) this.#remove(slot);
    return slot >= 0;
  }

  insertAt(position: number, value: unknown, key: unknown[]): void {
    if (!key.length) {
      throw new TypeError(
        "Cannot add to a keyed collection: found no key. Use set(), or values() for a list",
      );
    }
    if (this.has(key[0])) throw duplicateKey(key[0], "insert");
    this.willChange(position === this.size);
    this.#positions.insertAt(position, key[0], value);
  }

  push(value: unknown): void {
    this.insertAt(this.size, value, []);
  }

  removeAt(position: number): unknown {
    return this.#remove(this.#positions.slotOf(position));
  }

  splice(start: number, end: number): Items {
    const removed = this.slice(start, end);
    for (let i = 0; i < removed.size; i++) this.removeAt(start);
    return removed;
  }

  #remove(slot: number): unknown {
    const value = this.#table.valueAt(slot);
    this.willChange();
    this.#positions.remove(slot);
    return value;
  }
}
