// The insertion-ordered hash table behind every map and set.
//
// Entries lie in one dense array in insertion order; an entry's position is its
// slot. A delete leaves a hole, and the array is compacted once half of it is holes.
//
// A call reads all of its key before it searches, so a getter cannot make it reach
// another entry. `key_rule.ts` lists the ways in which a key is stored.

import { Copier } from "../_values/copy.ts";
import { isSame } from "../_values/equal.ts";
import { foldAtom } from "../_values/hash.ts";
import {
  type CopyPart,
  HASHABLE,
  IDENTITY,
  isObject,
  type Kind,
  PLAIN,
} from "../_values/kind.ts";
import type { Equivalence, KeyOptions } from "../equivalence.ts";
import {
  BY_CONTENT,
  BY_USER,
  ENGINE,
  INLINE,
  KeyRule,
  NATIVE,
  type Reading,
  reading,
  ROW,
  SINGLE,
  UNBUILT,
  WHOLE,
} from "./key_rule.ts";
import {
  dateShape,
  isRowAt,
  keyOfRow,
  listShape,
  rowAt,
  RowReader,
  Shape,
} from "./row.ts";
import { slotFor, SlotIndex } from "./slot_index.ts";

// A slot's cells are the key to hand out, or HOLE; the value; and the two of the
// key's reading. Slots widen up to MAX_STRIDE, so that short rows lie right in them.
const HOLE = {}, VALUE = 1, FIRST = 2, SECOND = 3, MAX_STRIDE = 11;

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
  #cells: unknown[] = [];
  #stride = 4;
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

  /** The slot of `key`. A miss gives -1, or with `mayAdd` the reading to add. */
  locate(key: K, mayAdd: boolean): number | Reading {
    if (!Array.isArray(key) || !this.#rule.kindOf) {
      return this.#locateOther(key, mayAdd);
    }
    if (key.length !== 2) {
      return key.length === 3
        ? this.#locateTriple(key, mayAdd)
        : this.#locateRow(key, PLAIN, mayAdd);
    }
    const a = key[0];
    const b = key[1];
    return isObject(a) || isObject(b)
      ? this.#locateRow(key, PLAIN, mayAdd)
      : this.#locateInline(a, b, foldAtom(foldAtom(0, a), b), mayAdd);
  }

  #locateOther(key: K, mayAdd: boolean): number | Reading {
    const slot = this.#native?.get(key);
    if (slot !== undefined) return slot;
    if (this.#rule.isSingle(key)) {
      return this.#locateInline(key, SINGLE, foldAtom(0, key), mayAdd);
    }
    const kind = this.#rule.classify(key);
    if (kind === IDENTITY) return mayAdd ? reading(ENGINE, key, NATIVE, 0) : -1;
    return kind === HASHABLE
      ? this.#locateWhole(this.#rule.readWhole(key, kind), mayAdd)
      : this.#locateRow(key, kind, mayAdd);
  }

  #locateInline(
    a: unknown,
    b: unknown,
    hash: number,
    mayAdd?: boolean,
  ): number | Reading {
    const { buckets } = this.#index;
    const cells = this.#cells;
    const mask = buckets.length - 1;
    for (let at = hash & mask; buckets[at]; at = at + 1 & mask) {
      const slot = slotFor(hash, buckets[at]!, mask);
      const cell = this.#stride * slot;
      if (
        slot >= 0 && isSame(cells[cell + FIRST], a) &&
        isSame(cells[cell + SECOND], b)
      ) return slot;
    }
    return mayAdd ? reading(INLINE, a, b, hash) : -1;
  }

  /** A short cut to the same row as `#locateRow`, a quarter faster on every engine. */
  #locateTriple(key: K & unknown[], mayAdd: boolean): number | Reading {
    const a = key[0], b = key[1], c = key[2];
    if (isObject(a) || isObject(b) || isObject(c)) {
      return this.#locateRow(key, PLAIN, mayAdd);
    }
    const shape = listShape(3);
    const hash = foldAtom(foldAtom(foldAtom(shape.hash, a), b), c);
    const { buckets } = this.#index;
    const cells = this.#cells;
    const mask = buckets.length - 1;
    for (let at = hash & mask; buckets[at]; at = at + 1 & mask) {
      const slot = slotFor(hash, buckets[at]!, mask);
      const cell = this.#stride * slot + FIRST;
      if (
        slot >= 0 && cells[cell] === shape && isSame(cells[cell + 1], a) &&
        isSame(cells[cell + 2], b) && isSame(cells[cell + 3], c)
      ) return slot;
    }
    return mayAdd ? reading(ROW, listOf(shape, a, b, c), true, hash) : -1;
  }

  #locateRow(key: K, kind: Kind, mayAdd: boolean): number | Reading {
    const row = RowReader.of(this.#rule, key as object, kind);
    if (!row) return this.#locateWhole(this.#rule.readWhole(key, kind), mayAdd);
    const { cells, length, hash, isSteady } = row;
    const slot = this.#findRow(cells, length, hash);
    const miss = slot < 0 && mayAdd && cells.slice(0, length);
    row.putBack();
    return miss ? reading(ROW, miss, isSteady, hash) : slot;
  }

  /** The slot of a key that was read earlier, or -1. */
  #slotOf(key: Reading): number {
    const { way, first, second, hash } = key;
    if (way === ENGINE) return this.#native?.get(first) ?? -1;
    if (way === INLINE) {
      return this.#locateInline(first, second, hash) as number;
    }
    return way === ROW
      ? this.#findRow(first as [], (first as []).length, hash)
      : this.#locateWhole(key) as number;
  }

  #findRow(row: unknown[], length: number, hash: number): number {
    const { buckets } = this.#index;
    const mask = buckets.length - 1;
    for (let at = hash & mask; buckets[at]; at = at + 1 & mask) {
      const slot = slotFor(hash, buckets[at]!, mask);
      if (
        slot >= 0 &&
        isRowAt(this.#cells, this.#stride * slot + FIRST, row, length)
      ) return slot;
    }
    return -1;
  }

  #locateWhole(key: Reading, mayAdd?: boolean): number | Reading {
    const { version } = this;
    const { buckets } = this.#index;
    const mask = buckets.length - 1;
    for (let at = key.hash & mask; buckets[at]; at = at + 1 & mask) {
      const slot = slotFor(key.hash, buckets[at]!, mask);
      const cell = this.#stride * slot;
      if (slot < 0 || this.#cells[cell + SECOND] !== key.second) continue;
      const isFound = this.#rule.isEqual(this.#cells[cell + FIRST], key);
      if (version !== this.version) keysChanged("equals()");
      if (isFound) return slot;
    }
    return mayAdd ? key : -1;
  }

  /** The slot of `key`. If it is absent, it is first added with `value`. */
  findOrInsert(key: K, value: V, isCopy?: boolean): number {
    const found = this.locate(key, true);
    return typeof found === "number"
      ? found
      : this.add(key, found, value, undefined, isCopy);
  }

  /** Stores `value` under `key`, whether or not it is present. */
  set(key: K, value: V): void {
    const found = this.locate(key, true);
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
    miss: Reading,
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
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    const found = this.locate(key, true);
    const { version } = this;
    const given = typeof key === "number" ? this.own(key) : key;
    if (typeof found !== "number") {
      const shown = this.#rule.keep(key, found);
      const value = change(undefined, given);
      return this.#put(key, found, shown, value, version);
    }
    const at = this.#stride * found;
    const shown = this.#cells[at];
    const second = this.#cells[at + SECOND];
    const first = firstAt(this.#cells, at);
    const hash = this.#index.hashes[found]!;
    const value = change(this.valueAt(found), given);
    if (version !== this.version) {
      return this.#put(key, stored(first, second, hash), shown, value, version);
    }
    this.setValueAt(found, value);
    return value;
  }

  /** Ends an update of a key that was absent at `version`, or may have moved since. */
  #put(key: K, reading: Reading, shown: unknown, value: V, version: number): V {
    const slot = version === this.version ? -1 : this.#slotOf(reading);
    if (slot < 0) this.#place(reading, shown, this.admit(key, value));
    else this.setValueAt(slot, value);
    return value;
  }

  /** What the cell of a new entry's value holds. A subclass can refuse the entry. */
  protected admit(_key: K, value: V): unknown {
    return value;
  }

  /** Tells a subclass that a slot has been filled. */
  protected occupied(_slot: number, _value: unknown, _key: unknown): void {}

  #place(
    key: Reading,
    shown: unknown,
    value: unknown,
    slot = this.length,
  ): number {
    const { way, first, second } = key;
    if (way === ENGINE) (this.#native ??= new Map()).set(first, slot);
    else this.#index.add(slot, key.hash);
    const at = this.#blank(slot);
    const cells = this.#cells;
    cells[at] = shown;
    cells[at + VALUE] = value;
    if (way === ROW) this.#writeRow(slot, first as unknown[]);
    else {
      cells[at + FIRST] = first;
      cells[at + SECOND] = second;
    }
    this.size++;
    this.version++;
    this.occupied(slot, value, shown);
    return slot;
  }

  /** Makes sure that a slot exists, and returns its first cell. */
  #blank(slot: number): number {
    const stride = this.#stride;
    if (slot === this.length) {
      this.length++;
      for (let i = 0; i < stride; i++) this.#cells.push(i ? undefined : HOLE);
    }
    return stride * slot;
  }

  #writeRow(slot: number, row: unknown[]): void {
    for (let i = 0; i < row.length; i++) this.#rule.learn(row[i]);
    if (FIRST + row.length > MAX_STRIDE) row = [row];
    if (FIRST + row.length > this.#stride) {
      const old = this.#cells;
      this.#cells = [];
      for (let at = 0; at < old.length; at += this.#stride) {
        for (let i = 0; i < FIRST + row.length; i++) {
          this.#cells.push(i < this.#stride ? old[at + i] : undefined);
        }
      }
      this.#stride = FIRST + row.length;
    }
    const at = this.#stride * slot + FIRST;
    for (let i = 0; i < row.length; i++) this.#cells[at + i] = row[i];
  }

  /** The reading of the key in a slot. */
  #readingAt(slot: number): Reading {
    const at = this.#stride * slot;
    return stored(
      firstAt(this.#cells, at),
      this.#cells[at + SECOND],
      this.#index.hashes[slot]!,
    );
  }

  /** Moves an entry to a slot that is free. */
  protected relocate(from: number, to: number): void {
    const reading = this.#readingAt(from);
    const shown = this.#cells[this.#stride * from];
    const value = this.#cells[this.#stride * from + VALUE];
    this.unlink(from, true);
    this.#place(reading, shown, value, to);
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
    return this.#cells[this.#stride * slot] !== HOLE;
  }

  valueAt(slot: number): V {
    return this.#cells[this.#stride * slot + VALUE] as V;
  }

  setValueAt(slot: number, value: V): void {
    this.#cells[this.#stride * slot + VALUE] = value;
  }

  /** The key in a slot, for the package's eyes only: changing it is not safe. */
  peek(slot: number): K {
    const key = this.#cells[this.#stride * slot];
    return (key === UNBUILT ? this.#build(slot, false) : key) as K;
  }

  /** The key to hand out: one frozen object, or a new copy if it cannot be frozen. */
  keyAt(slot: number): K {
    const key = this.#cells[this.#stride * slot];
    return (key === UNBUILT ? this.#build(slot, true) : key) as K;
  }

  #build(slot: number, freeze: boolean): unknown {
    const cells = this.#cells;
    const { way, first, second } = this.#readingAt(slot);
    let key = first;
    if (way === ROW) {
      key = keyOfRow(first as [], freeze);
      if ((first as unknown[]).includes(dateShape())) return key;
    } else if (way === INLINE) {
      key = listOf(key, second);
      if (freeze) Object.freeze(key);
    } else if (freeze) {
      const copier = new Copier(true, this.#rule.kindOf);
      key = copier.copy(key);
      if (copier.madeChangeable) return key;
      cells[this.#stride * slot + FIRST] = key;
    }
    return freeze ? cells[this.#stride * slot] = key : key;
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
    if (cells[at + SECOND] !== NATIVE) this.#index.remove(slot);
    else if (!isMoving) this.#native!.delete(cells[at]);
    for (let i = 0; i < this.#stride; i++) cells[at + i] = i ? undefined : HOLE;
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
    const cells = this.#cells;
    const index = this.#index;
    const holes: number[] = [];
    this.#restart((slot) => {
      let before = 0;
      while (holes[before]! < slot) before++;
      return slot - before + room;
    });
    if (size > (this.#native?.size ?? 0)) this.#index.reserve(room + 2 * size);
    const stride = this.#stride;
    while (this.first < room) this.#blank(this.first++);
    for (let slot = 0, at = 0; slot < length; slot++, at += stride) {
      if (cells[at] !== HOLE) {
        for (let i = 0; i < stride; i++) this.#cells.push(cells[at + i]);
        if (cells[at + SECOND] === NATIVE) {
          this.#native!.set(cells[at], this.length);
        } else this.#index.add(this.length, index.hashes[slot]!);
        this.size++;
        this.occupied(this.length++, cells[at + VALUE], cells[at]);
      } else if (this.era) holes.push(slot);
    }
  }

  clear(): void {
    this.#restart(() => 0);
    this.#stride = 4;
    this.#native = undefined;
  }

  #restart(move: (slot: number) => number): void {
    if (this.era) {
      this.era.move = move;
      this.era = this.era.next = {};
    }
    this.#cells = [];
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
    this.#place(from.#readingAt(slot), from.#cells[from.#stride * slot], value);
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
    const targets = sources.map((from) =>
      this.#slotOf(staged.#readingAt(from))
    );
    for (const [i, to] of targets.entries()) {
      if (to >= 0) this.setValueAt(to, staged.valueAt(sources[i]!));
    }
    targets.forEach((to, i) => to < 0 && this.adopt(staged, sources[i]!));
  }
}

/** The first of a stored key's reading, given the first cell of its slot. */
function firstAt(cells: unknown[], at: number): unknown {
  const first = cells[at + FIRST];
  return isObject(first) && first instanceof Shape
    ? rowAt(cells, at + FIRST)
    : first;
}

/** The reading of a stored key. */
function stored(first: unknown, second: unknown, hash: number): Reading {
  const way = second === NATIVE
    ? ENGINE
    : second === BY_USER || second === BY_CONTENT
    ? WHOLE
    : isObject(first)
    ? ROW
    : INLINE;
  return reading(way, first, second, hash);
}

/** Throws because users' code wrote to the table while a key was being read. */
export function keysChanged(culprit: string): never {
  throw new TypeError(`Cannot find the key: ${culprit} changed the keys`);
}

// V8 learns from an array literal how long its arrays live, and guesses badly here.
function listOf(...parts: unknown[]): unknown[] {
  return parts;
}
