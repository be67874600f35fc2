// The insertion-ordered hash table behind every map and set.
//
// Entries lie in one dense array in insertion order; an entry's position is its
// slot. A delete leaves a hole, and the array is compacted once half of it is holes.
//
// A call reads all of its key into a row before it searches, so a getter cannot make
// it reach another entry. The table stores that row, and builds a key from it only
// when asked for one. Read `row.ts` first.

import { Copier } from "../_values/copy.ts";
import { isSame } from "../_values/equal.ts";
import { foldAtom, foldNumber, mix } from "../_values/hash.ts";
import { type CopyPart, isObject } from "../_values/kind.ts";
import type { Equivalence, KeyOptions } from "../equivalence.ts";
import { KeyRule } from "./key_rule.ts";
import { BY_CONTENT, hasAt, NATIVE, newRow, type Row, SINGLE } from "./row.ts";
import { SlotIndex } from "./slot_index.ts";

// A slot's cells are the form of its key, or undefined in a hole; the value; and the
// key's row. Slots widen to fit a row of up to MAX_WIDTH. A longer one gets an array.
const VALUE = 1, ROW = 2, MAX_WIDTH = 9;

type Change<K, V> = (value: V | undefined, key: K) => V;

/** A time in which no entry moved. Its end tells paused iterators where each went. */
export interface Era {
  next?: Era;
  move?: (slot: number) => number;
}

/** @internal */
export class Table<K, V> {
  /** The number of entries, and of slots, holes included. */
  size = 0;
  length = 0;
  /** No entry lies before this slot. */
  first = 0;
  /** Changes whenever a key is added, removed or moved. */
  version = 0;
  /** Exists once something has iterated. */
  era: Era | undefined;
  readonly #rule: KeyRule<K>;
  #cells: unknown[] = [undefined];
  #stride = ROW + 1;
  /** The keys that have been built, or are the caller's own, by slot. */
  #keys: unknown[] = [undefined];
  #index = new SlotIndex();
  #native: Map<unknown, number> | undefined;

  constructor(options?: KeyOptions<K>) {
    this.#rule = new KeyRule(options);
  }

  get equivalence(): Equivalence<K> {
    return this.#rule.equivalence;
  }

  get copyKeys(): boolean {
    return this.#rule.copies;
  }

  /** The slot of `key`, or -1. */
  find(key: K): number {
    return this.locate(key, false) as number;
  }

  /** The slot of `key`. A miss gives its row to add, or -1 without `mayAdd`. */
  locate(key: K, mayAdd = true): number | Row {
    return this.#native?.get(key) ?? this.#locateShort(key, mayAdd) ??
      this.#locateRow(key, mayAdd);
  }

  /**
   * A short cut for a number or a pair of primitives, which need no row to be found.
   * It is a sixth faster on every engine. For any other key it gives nothing.
   */
  #locateShort(key: K, mayAdd: boolean): number | Row | undefined {
    if (!this.#rule.kindOf) return;
    let form = SINGLE, a: unknown = key, b, hash;
    if (typeof key === "number") hash = foldNumber(0, a = key + 0);
    else if (!hasAt(key) || (form = key.length) !== 2) return;
    else if (isObject(a = key.at(0)) || isObject(b = key.at(1))) return;
    else hash = foldAtom(foldAtom(0, a), b);
    hash = mix(hash, form);
    const { heads, links } = this.#index;
    const cells = this.#cells;
    let slot = heads[hash & heads.length - 1]! - 1;
    for (; slot >= 0; slot = links[2 * slot + 1]! - 2) {
      const at = this.#stride * slot;
      if (
        links[2 * slot] === hash && cells[at] === form &&
        isSame(cells[at + ROW], a) &&
        (form < 0 || isSame(cells[at + ROW + 1], b))
      ) break;
    }
    if (slot >= 0 || !mayAdd) return slot;
    const row = newRow(form, hash, a);
    if (form > 0) row.cells[1] = b;
    return row;
  }

  #locateRow(key: K, mayAdd: boolean): number | Row {
    const row = this.#rule.read(key);
    const slot = this.#slotOf(row);
    if (slot < 0 && mayAdd) return row;
    row.release();
    return slot;
  }

  #slotOf(row: Row): number {
    const { form, hash, length, cells: parts } = row;
    if (form === NATIVE) return this.#native?.get(parts[0]) ?? -1;
    const { heads, links } = this.#index;
    const cells = this.#cells;
    let slot = heads[hash & heads.length - 1]! - 1;
    for (; slot >= 0; slot = links[2 * slot + 1]! - 2) {
      const at = this.#stride * slot;
      if (links[2 * slot] !== hash || cells[at] !== form) continue;
      let i = 0;
      while (i < length && isSame(cells[at + ROW + i], parts[i])) i++;
      if (i === length && form > NATIVE || this.#isEqual(at + ROW, row)) break;
    }
    return slot;
  }

  #isEqual(at: number, row: Row): boolean {
    const { version } = this;
    const cell = this.#cells[at];
    if (row.form > NATIVE) {
      return Array.isArray(cell)
        ? row.isAt(cell, 0)
        : row.isAt(this.#cells, at);
    }
    const isEqual = this.#rule.isEqual(cell, row);
    return version === this.version ? isEqual : keysChanged("equals()");
  }

  /** The slot of `key`. If it is absent, it is first added with `value`. */
  findOrInsert(key: K, value: V, isCopy?: boolean): number {
    const found = this.locate(key);
    return typeof found === "number"
      ? found
      : this.add(key, found, value, undefined, isCopy);
  }

  /** Stores `value` under `key`, whether or not it is present. */
  set(key: K, value: V): void {
    const found = this.locate(key);
    if (typeof found === "number") this.setValueAt(found, value);
    else this.add(key, found, value);
  }

  /** Appends an entry for a key that is absent. */
  insert(key: K, value: V): void {
    this.findOrInsert(key, value);
  }

  /** Adds a key that has just been missed, by default in the next slot. */
  add(
    key: K,
    miss: Row,
    value: V,
    slot?: number,
    isCopy?: boolean,
  ): number {
    const { version } = this;
    const shown = this.#rule.keep(key, miss, isCopy);
    if (version !== this.version) keysChanged("a getter");
    return this.#place(miss, shown, this.admit(key, value), slot);
  }

  /** Stores and returns what `change` gives. It may change the key or the table. */
  update(key: K, change: Change<K, V>): V {
    const slot = isObject(key) ? this.#locateShort(key, true) : undefined;
    if (typeof slot !== "number") return this.#updateRow(key, change, slot);
    const { version } = this;
    const a = this.#cells[this.#stride * slot + ROW];
    const b = this.#cells[this.#stride * slot + ROW + 1];
    const shown = this.#readyKey(slot);
    const value = change(this.valueAt(slot), key);
    if (version === this.version) this.setValueAt(slot, value);
    else this.#put(key, this.#rule.read([a, b] as K), shown, value);
    return value;
  }

  #updateRow(key: K, change: Change<K, V>, miss?: Row): V {
    const row = miss ?? this.#rule.read(key);
    const slot = miss ? -1 : this.#slotOf(row);
    const { version } = this;
    const shown = slot < 0 ? this.#rule.keep(key, row) : this.#readyKey(slot);
    if (slot >= 0 && row.form < NATIVE) {
      row.cells[0] = this.#cells[this.#stride * slot + ROW];
    }
    const given = typeof key === "number" ? this.own(key) : key;
    const value = change(slot < 0 ? undefined : this.valueAt(slot), given);
    const known = version === this.version ? slot : undefined;
    this.#put(key, row, shown, value, known);
    return value;
  }

  /** Ends an update. Without `slot`, it searches again. */
  #put(key: K, row: Row, shown: unknown, value: V, slot?: number): void {
    slot ??= this.#slotOf(row);
    if (slot < 0) this.#place(row, shown, this.admit(key, value));
    else {
      row.release();
      this.setValueAt(slot, value);
    }
  }

  /** What the cell of a new entry's value holds. A subclass can refuse the entry. */
  protected admit(_key: K, value: V): unknown {
    return value;
  }

  /** Tells a subclass that a slot has been filled. */
  protected occupied(_slot: number, _value: unknown, _key?: unknown): void {}

  /** Fills a slot, and releases the row. */
  #place(row: Row, key: unknown, value: unknown, slot = this.length): number {
    const { form } = row;
    let { length, cells: parts } = row;
    const first = parts[0];
    if (form === NATIVE) (this.#native ??= new Map()).set(first, slot);
    else this.#index.add(slot, row.hash);
    if (length > form) {
      for (let i = 0; i < length; i++) this.#rule.learn(parts[i]);
    }
    if (length > MAX_WIDTH) {
      parts = [parts.slice(0, length)];
      length = 1;
    }
    if (ROW + length > this.#stride) this.#widen(ROW + length);
    const cells = this.#cells;
    const stride = this.#stride;
    const at = stride * slot;
    cells[at] = form;
    cells[at + VALUE] = value;
    for (let i = 0; ROW + i < stride; i++) {
      cells[at + ROW + i] = i < length ? parts[i] : undefined;
    }
    row.release();
    if (key !== undefined) this.#setKey(slot, key);
    if (slot === this.length) this.length++;
    this.size++;
    this.version++;
    this.occupied(slot, value, form < 0 && first);
    return slot;
  }

  #readyKey(slot: number): unknown {
    // Bun takes a slow path to read past the end of an array.
    return slot < this.#keys.length ? this.#keys[slot] : undefined;
  }

  #setKey(slot: number, key: unknown): void {
    const keys = this.#keys;
    while (keys.length < slot) keys.push(undefined);
    keys[slot] = key;
  }

  #widen(stride: number): void {
    const old = this.#cells;
    const cells: unknown[] = this.#cells = [undefined];
    for (let slot = 0; slot < this.length; slot++) {
      for (let i = 0; i < stride; i++) {
        cells[stride * slot + i] = i < this.#stride
          ? old[this.#stride * slot + i]
          : undefined;
      }
    }
    this.#stride = stride;
  }

  #rowAt(slot: number): Row {
    const cells = this.#cells;
    const at = this.#stride * slot;
    const form = cells[at] as number;
    const row = newRow(form, form === NATIVE ? 0 : this.#index.hashAt(slot));
    const first = cells[at + ROW];
    return form > NATIVE && Array.isArray(first)
      ? row.load(first, 0)
      : row.load(cells, at + ROW);
  }

  /** Moves an entry to a slot that is free. */
  protected relocate(from: number, to: number): void {
    const row = this.#rowAt(from);
    const key = this.#readyKey(from);
    const value = this.#cells[this.#stride * from + VALUE];
    this.unlink(from, true);
    this.#place(row, key, value, to);
  }

  /** A key that stays equal to `key` as it is now. It must have just been looked up. */
  own(key: K): K {
    return this.#rule.own(key);
  }

  /** What to keep of a value that has to wait for the rest of a bulk write. */
  ownValue(value: V): V {
    return value;
  }

  isFull(slot: number): boolean {
    return this.#cells[this.#stride * slot] !== undefined;
  }

  valueAt(slot: number): V {
    return this.#cells[this.#stride * slot + VALUE] as V;
  }

  setValueAt(slot: number, value: V): void {
    this.#cells[this.#stride * slot + VALUE] = value;
  }

  /** The key in a slot, for the package's eyes only: changing it is not safe. */
  peek(slot: number): K {
    return (this.#readyKey(slot) ?? this.#build(slot, false)) as K;
  }

  /** The key to hand out: one frozen object, or a new copy if it cannot be frozen. */
  keyAt(slot: number): K {
    return (this.#readyKey(slot) ?? this.#build(slot, true)) as K;
  }

  #build(slot: number, freeze: boolean): unknown {
    const at = this.#stride * slot;
    const form = this.#cells[at] as number;
    let key = this.#cells[at + ROW];
    if (form >= 0 || form === SINGLE && isObject(key)) {
      const row = this.#rowAt(slot);
      const isLasting = freeze && !row.hasDate();
      key = row.toKey(freeze);
      if (isLasting) this.#setKey(slot, key);
    } else if (form === BY_CONTENT && freeze) {
      const copier = new Copier(true, this.#rule.kindOf);
      key = copier.copy(key);
      if (!copier.madeChangeable) {
        this.#setKey(slot, this.#cells[at + ROW] = key);
      }
    }
    return key;
  }

  /** Removes `key`, and tells whether it was present. */
  delete(key: K): boolean {
    const slot = this.find(key);
    if (slot >= 0) this.remove(slot);
    return slot >= 0;
  }

  /** Removes the entry in a slot. Other entries may move. */
  remove(slot: number): void {
    this.unlink(slot);
    while (this.first < this.length && !this.isFull(this.first)) this.first++;
    if (this.isSparse()) this.compact(0);
  }

  /** Makes a slot a hole, and moves nothing. */
  protected unlink(slot: number, isMoving?: boolean): void {
    const cells = this.#cells;
    const at = this.#stride * slot;
    if (cells[at] !== NATIVE) this.#index.remove(slot);
    else if (!isMoving) this.#native!.delete(cells[at + ROW]);
    for (let i = 0; i < this.#stride; i++) cells[at + i] = undefined;
    if (slot < this.#keys.length) this.#keys[slot] = undefined;
    this.size--;
    this.version++;
  }

  /** Whether over half of the slots are holes. */
  protected isSparse(): boolean {
    return this.length > 2 * this.size + 16;
  }

  /** Closes the holes and shrinks to fit, leaving `room` holes at the front. */
  protected compact(room: number): void {
    const { size, length } = this;
    const [old, keys, index, stride] = [
      this.#cells,
      this.#keys,
      this.#index,
      this.#stride,
    ];
    const holes: number[] = [];
    this.#restart((slot) => {
      let before = 0;
      while (holes[before]! < slot) before++;
      return slot - before + room;
    });
    if (size > (this.#native?.size ?? 0)) this.#index.reserve(room + 2 * size);
    // Entries that only move towards the front can stay in their array.
    const cells = room ? this.#cells : this.#cells = old;
    let to = 0;
    while (to < stride * room) cells[to++] = undefined;
    this.first = this.length = room;
    for (let slot = 0, at = 0; slot < length; slot++, at += stride) {
      if (old[at] !== undefined) {
        if (old[at] === NATIVE) this.#native!.set(old[at + ROW], this.length);
        else this.#index.add(this.length, index.hashAt(slot));
        for (let i = 0; i < stride; i++) cells[to++] = old[at + i];
        if (slot < keys.length) this.#setKey(this.length, keys[slot]);
        this.size++;
        this.occupied(this.length++, cells[to - stride + VALUE]);
      } else if (this.era) holes.push(slot);
    }
    cells.length = to;
  }

  clear(): void {
    this.#restart(() => 0);
    this.#stride = ROW + 1;
    this.#native = undefined;
  }

  #restart(move: (slot: number) => number): void {
    if (this.era) {
      this.era.move = move;
      this.era = this.era.next = {};
    }
    this.#cells = [undefined];
    this.#keys = [undefined];
    this.#index = new SlotIndex();
    this.size = this.first = this.length = 0;
    this.version++;
  }

  /** The slots of the entries, in order. */
  slots(): number[] {
    const slots = [];
    for (let slot = this.first; slot < this.length; slot++) {
      if (this.isFull(slot)) slots.push(slot);
    }
    return slots;
  }

  /** Appends an entry of a table with the same rule, whose key is not here. */
  protected adopt(
    from: Table<K, V>,
    slot: number,
    value: unknown = from.valueAt(slot),
  ): void {
    this.#place(from.#rowAt(slot), from.#readyKey(slot), value);
  }

  /** Fills this empty table from one with the same rule, through `copy` if given. */
  fillFrom(source: Table<K, V>, copy?: CopyPart): void {
    for (const slot of source.slots()) {
      if (!copy) this.adopt(source, slot);
      else this.insertCopy(copy(source.peek(slot)), copy(source.valueAt(slot)));
    }
  }

  /** Appends an entry whose key is already a copy that nobody else holds. */
  protected insertCopy(key: K, value: V): void {
    this.findOrInsert(key, value, true);
  }

  /** Stores every entry of a table with the same rule, or none if `equals` throws. */
  setAll(staged: Table<K, V>): void {
    const sources = staged.slots();
    const targets = sources.map((from) => this.#slotOf(staged.#rowAt(from)));
    for (const [i, to] of targets.entries()) {
      if (to >= 0) this.setValueAt(to, staged.valueAt(sources[i]!));
    }
    targets.forEach((to, i) => to < 0 && this.adopt(staged, sources[i]!));
  }
}

/** Throws because users' code wrote to the table while a key was being read. */
export function keysChanged(culprit: string): never {
  throw new TypeError(`Cannot find the key: ${culprit} changed the keys`);
}
