// The insertion-ordered hash table behind every map and set.
//
// Entries lie in one dense array in insertion order, with no object per entry;
// an entry's position is its slot. A delete leaves a hole, and the array is
// compacted once half of it is holes.
//
// The rest is in `_table/`. The key codec spells a key as a row of integers, and
// knows nothing of slots. The row index finds the slot of a row, and knows nothing
// of values. A key that the codec gives no row is found by a native `Map`.

import type { CopyPart } from "./_container.ts";
import { Copier } from "./_copy.ts";
import { Decoder } from "./_table/decode.ts";
import { KeyCodec, keyIn, PrivateCopy } from "./_table/key_codec.ts";
import { PartIds } from "./_table/part_ids.ts";
import { putBack, type Row, takeRow } from "./_table/row.ts";
import { RowIndex, type ShortRow } from "./_table/row_index.ts";
import { Layout } from "./_table/shape.ts";
import { isHashed, MAX_LONG_TEXT } from "./_table/words.ts";
import type { Equivalence, KeyOptions } from "./equivalence.ts";

/** Stands in for the key of a deleted entry. */
export const HOLE: unknown = {};

/**
 * A stretch of time in which no entry moved. When it ends, it records where each
 * position went, so that an iterator that was paused can catch up.
 */
export interface Era {
  next?: Era;
  move?: (slot: number) => number;
}

type Change<K, V> = (value: V | undefined, key: K) => V;

/** @internal */
export class Table<K, V> {
  /** The number of entries. */
  size = 0;
  /**
   * Key and value of slot 0, key and value of slot 1, and so on. A key's cell holds
   * what {@link KeyCodec.cellOf} gave, until the key is first handed out.
   */
  cells: unknown[] = [];
  /** No entry lies before this slot. */
  first = 0;
  /** Changes whenever a key is added, removed or moved. */
  version = 0;
  /** Exists once something has iterated. */
  era: Era | undefined;
  readonly #codec: KeyCodec<K>;
  #rows = new RowIndex();
  /** The slots of the keys that have no row. */
  #native: Map<unknown, number> | undefined;

  /** How many writes are under way. Their rows must stay valid, so no id is freed. */
  #writes = 0;

  constructor(options?: KeyOptions<K>) {
    this.#codec = new KeyCodec(options);
  }

  get equivalence(): Equivalence<K> {
    return this.#codec.rule;
  }

  get copyKeys(): boolean {
    return this.#codec.copies;
  }

  /** The slot of `key`, or -1. */
  find(key: K): number {
    const slot = this.#native?.get(key);
    if (slot !== undefined) return slot;
    const short = this.#codec.shortRowOf(key);
    return short ? this.#findShort(short) : this.#findAny(key);
  }

  #findAny(key: K): number {
    const row = this.#codec.rowOf(key, false);
    const slot = this.#findRow(row, key);
    putBack(row);
    return slot;
  }

  #findShort({ first, second }: ShortRow): number {
    return this.#rows.findPair(first, second);
  }

  #findRow(row: Row | undefined, key: unknown): number {
    if (!row) return -1;
    return isHashed(row.words[0]!)
      ? this.#findEqual(row, key as K)
      : this.#rows.find(row);
  }

  #findEqual(row: Row, key: K): number {
    const { version } = this;
    return this.#rows.findPair(row.words[0]!, row.words[1]!, (slot) => {
      const isEqual = this.#codec.matches(this.cells[2 * slot], key, row);
      if (version === this.version) return isEqual;
      throw new TypeError("Cannot find the key: equals() changed the keys");
    });
  }

  /** The slot of `key`. If it is absent, it is first added with `value`. */
  findOrInsert(key: K, value: V): number {
    const slot = this.#findOrInsert(key, value);
    return slot < 0 ? ~slot : slot;
  }

  /** Stores `value` under `key`, whether or not it is present. */
  set(key: K, value: V): void {
    const slot = this.#findOrInsert(key, value);
    if (slot >= 0) this.setValueAt(slot, value);
  }

  /** Appends an entry for a key that is absent. */
  insert(key: K, value: V): void {
    this.#findOrInsert(key, value);
  }

  /** Gives the slot with its bits flipped if the entry is new. */
  #findOrInsert(key: K, value: V, free?: number, isCopy?: boolean): number {
    const short = this.#codec.shortRowOf(key);
    const slot = short ? this.#findShort(short) : this.#native?.get(key) ?? -1;
    if (slot >= 0) return slot;
    this.#writes++;
    try {
      return short
        ? ~this.#linkShort(key, short, this.admit(key, value), free)
        : this.#findOrLink(key, value, free, isCopy);
    } finally {
      this.#endWrite();
    }
  }

  #findOrLink(key: K, value: V, free?: number, isCopy?: boolean): number {
    const row = this.#codec.rowOf(key, true);
    let slot = this.#findRow(row, key);
    if (slot < 0) {
      const cell = this.#codec.cellOf(key, row, isCopy);
      slot = ~this.#link(cell, row, this.admit(key, value), free);
    }
    putBack(row);
    return slot;
  }

  #endWrite(): void {
    if (!--this.#writes && this.#codec.ids) this.#tidyIds(this.#codec.ids);
  }

  #tidyIds(ids: PartIds): void {
    ids.sweep();
    if (ids.isWasteful()) this.#spellOutStrings();
  }

  /** From now on, the rows have the characters of most strings, and not their ids. */
  #spellOutStrings(): void {
    const codec = this.#codec;
    if (!codec.copies || codec.maxText === MAX_LONG_TEXT) return;
    codec.maxText = MAX_LONG_TEXT;
    for (const slot of this.slots()) {
      const old = rowAt(this.#rows, slot);
      if (old && !isHashed(old.words[0]!)) {
        const key = this.peek(slot);
        const row = codec.rowOf(key, true)!;
        this.cells[2 * slot] = respelled(this.cells[2 * slot], key, row);
        codec.ids!.count(row, 1);
        codec.ids!.count(old, -1);
        this.#rows.remove(slot);
        this.#rows.add(slot, row);
        putBack(row);
      }
      putBack(old);
    }
    codec.ids!.sweep();
    if (codec.ids!.isEmpty()) codec.ids = undefined;
  }

  /** Puts an entry for a key that is absent in a slot that is free. */
  protected insertAt(slot: number, key: K, value: V): void {
    this.#findOrInsert(key, value, slot);
  }

  /**
   * Stores and returns what `change` makes of the value under `key`. The callback
   * may change the key object, or the table.
   */
  update(key: K, change: Change<K, V>): V {
    this.#writes++;
    try {
      const short = this.#codec.shortRowOf(key);
      return short
        ? this.#updateShort(key, short, change)
        : this.#updateAny(key, change);
    } finally {
      this.#endWrite();
    }
  }

  #updateShort(key: K, short: ShortRow, change: Change<K, V>): V {
    let slot = this.#findShort(short);
    const { version } = this;
    const value = change(slot < 0 ? undefined : this.valueAt(slot), key);
    if (version !== this.version) slot = this.#findShort(short);
    if (slot < 0) this.#linkShort(key, short, this.admit(key, value));
    else this.setValueAt(slot, value);
    return value;
  }

  #updateAny(key: K, change: Change<K, V>): V {
    const codec = this.#codec;
    let slot = this.#native?.get(key);
    const row = slot === undefined ? codec.rowOf(key, true) : undefined;
    slot ??= this.#findRow(row, key);
    const { version } = this;
    const cell = slot < 0 ? codec.cellOf(key, row) : this.cells[2 * slot];
    const value = change(
      slot < 0 ? undefined : this.valueAt(slot),
      key === 0 ? codec.own(key) : key,
    );
    if (version !== this.version) {
      slot = this.#native?.get(cell) ?? this.#findRow(row, keyIn(cell));
    }
    if (slot < 0) this.#link(cell, row, this.admit(key, value));
    else this.setValueAt(slot, value);
    putBack(row);
    return value;
  }

  /** What the cell of a new entry's value holds. A subclass can refuse the entry. */
  protected admit(_key: K, value: V): unknown {
    return value;
  }

  /** Fills a slot, by default the next, and returns it. */
  #link(
    cell: unknown,
    row: Row | undefined,
    value: unknown,
    slot?: number,
  ): number {
    if (row) this.#codec.ids?.count(row, 1);
    return this.#place(cell, row, value, slot);
  }

  /** The same for a key that has a short row. */
  #linkShort(
    key: K,
    short: ShortRow,
    value: unknown,
    slot = this.cells.length >> 1,
  ): number {
    this.#codec.ids?.countShort(short);
    this.#rows.addPair(slot, short.first, short.second);
    this.occupy(slot, this.#codec.shortCellOf(key), value);
    return slot;
  }

  /** The same for a row whose ids have been counted. */
  #place(
    cell: unknown,
    row: Row | undefined,
    value: unknown,
    slot = this.cells.length >> 1,
  ): number {
    if (row) this.#rows.add(slot, row);
    else (this.#native ??= new Map()).set(cell, slot);
    this.occupy(slot, cell, value);
    return slot;
  }

  /** Writes the cells of a slot that is free, or is the next after the last. */
  protected occupy(slot: number, cell: unknown, value: unknown): void {
    const { cells } = this;
    if (2 * slot === cells.length) cells.push(cell, value);
    else {
      cells[2 * slot] = cell;
      cells[2 * slot + 1] = value;
    }
    this.size++;
    this.version++;
  }

  /** Makes a slot's cells a hole. */
  protected vacate(slot: number): void {
    this.cells[2 * slot] = HOLE;
    this.cells[2 * slot + 1] = undefined;
    this.size--;
    this.version++;
  }

  /** Moves an entry to a slot that is free. */
  protected relocate(from: number, to: number): void {
    const cell = this.cells[2 * from];
    const value = this.cells[2 * from + 1];
    if (this.#rows.has(from)) this.#rows.move(from, to);
    else this.#native!.set(cell, to);
    this.vacate(from);
    this.occupy(to, cell, value);
  }

  /** A key that stays equal to `key` as it is now. It must have just been looked up. */
  own(key: K): K {
    return this.#codec.own(key);
  }

  /** The same for a key that has not been looked up, which checks its limits. */
  ownUnhashed(key: K): K {
    this.find(key);
    return this.own(key);
  }

  /** The same for a value that has to wait for the rest of a bulk write. */
  ownValue(value: V): V {
    return value;
  }

  /** The value in a slot. */
  valueAt(slot: number): V {
    return this.cells[2 * slot + 1] as V;
  }

  /** Replaces the value in a slot. */
  setValueAt(slot: number, value: V): void {
    this.cells[2 * slot + 1] = value;
  }

  /** The key in a slot, for the package's eyes only: changing it is not safe. */
  peek(slot: number): K {
    const cell = this.cells[2 * slot];
    if (cell instanceof Layout) return this.#decode(slot, cell, false);
    return keyIn(cell) as K;
  }

  /**
   * The key in a slot, in a form that is safe to hand out: frozen, and the same
   * object each time, or, if it has a part that cannot be frozen, a new copy.
   */
  keyAt(slot: number): K {
    const cell = this.cells[2 * slot];
    if (cell instanceof Layout) return this.#decode(slot, cell, true);
    if (!(cell instanceof PrivateCopy)) return cell as K;
    const copier = new Copier(true, this.#codec.kindOf);
    const key = copier.copy(cell.key);
    if (!copier.madeChangeable) this.cells[2 * slot] = key;
    return key as K;
  }

  #decode(slot: number, layout: Layout, freeze: boolean): K {
    const row = rowAt(this.#rows, slot)!;
    const decoder = new Decoder(row, layout, this.#codec.ids, freeze);
    const key = decoder.key();
    putBack(row);
    if (freeze && !decoder.madeChangeable) this.cells[2 * slot] = key;
    return key as K;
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
    const { cells } = this;
    while (2 * this.first < cells.length && cells[2 * this.first] === HOLE) {
      this.first++;
    }
    if (this.isSparse()) this.compact(0);
  }

  /** Removes the entry in a slot, and moves nothing. */
  protected unlink(slot: number): void {
    const { ids } = this.#codec;
    if (this.#rows.has(slot)) {
      if (ids) {
        const row = rowAt(this.#rows, slot)!;
        ids.count(row, -1);
        putBack(row);
        if (!this.#writes) ids.sweep();
      }
      this.#rows.remove(slot);
    } else {
      this.#native!.delete(this.cells[2 * slot]);
    }
    this.vacate(slot);
  }

  /** Whether over half of the slots are holes. */
  protected isSparse(): boolean {
    return this.cells.length > 4 * this.size + 32;
  }

  /** Closes the holes and shrinks to fit, leaving `room` holes at the front. */
  protected compact(room: number): void {
    const { cells, size } = this;
    const rows = this.#rows;
    const { ids } = this.#codec;
    const holes: number[] = [];
    const hasRows = size > (this.#native?.size ?? 0);
    this.#reset((slot) => {
      let before = 0;
      while (holes[before]! < slot) before++;
      return slot - before + room;
    });
    const oldIds = !this.#writes && ids?.isSparse() ? ids : undefined;
    if (oldIds) this.#codec.ids = undefined;
    if (hasRows) this.#rows.reserve(room + size);
    for (; this.first < room; this.first++) this.cells.push(HOLE, undefined);
    for (let slot = 0; 2 * slot < cells.length; slot++) {
      if (cells[2 * slot] !== HOLE) {
        this.#append(
          cells[2 * slot],
          rowAt(rows, slot),
          cells[2 * slot + 1],
          oldIds,
        );
      } else if (this.era) holes.push(slot);
    }
  }

  /** Appends an entry that was stored before. If its row has `otherIds`, it gets ours. */
  #append(
    cell: unknown,
    row: Row | undefined,
    value: unknown,
    otherIds: PartIds | undefined,
  ): void {
    if (row && otherIds) {
      (this.#codec.ids ??= new PartIds()).count(row, 1, otherIds);
    }
    this.#place(cell, row, value);
    putBack(row);
  }

  /** Removes every entry. */
  clear(): void {
    if (!this.#writes) this.#codec.ids = undefined;
    else if (this.#codec.ids) {
      for (const slot of this.slots()) this.unlink(slot);
    }
    this.#reset(() => 0);
  }

  #reset(move: (slot: number) => number): void {
    if (this.era) {
      this.era.move = move;
      this.era = this.era.next = {};
    }
    this.cells = [];
    this.#rows = new RowIndex();
    this.#native = undefined;
    this.size = this.first = 0;
    this.version++;
  }

  /** The slots of the entries, in order. */
  slots(): number[] {
    const slots = [];
    for (let slot = this.first; 2 * slot < this.cells.length; slot++) {
      if (this.cells[2 * slot] !== HOLE) slots.push(slot);
    }
    return slots;
  }

  /** Appends an entry of a table with the same rule, whose key is not here. */
  protected adopt(
    source: Table<K, V>,
    slot: number,
    value: unknown = source.valueAt(slot),
  ): void {
    const cell = source.cells[2 * slot];
    if (source.#codec.maxText === this.#codec.maxText) {
      const row = rowAt(source.#rows, slot);
      return this.#append(cell, row, value, source.#codec.ids);
    }
    const key = source.peek(slot);
    const row = this.#codec.rowOf(key, true);
    this.#link(respelled(cell, key, row), row, value);
    putBack(row);
  }

  /**
   * Fills this table, which is empty, from one with the same rule. With `copy`,
   * each key and value passes through it, and is not copied again.
   */
  fillFrom(source: Table<K, V>, copy?: CopyPart): void {
    this.#codec.maxText = source.#codec.maxText;
    for (const slot of source.slots()) {
      if (!copy) this.adopt(source, slot);
      else this.insertCopy(copy(source.peek(slot)), copy(source.valueAt(slot)));
    }
  }

  /** Appends an entry whose key is already a copy that nobody else holds. */
  protected insertCopy(key: K, value: V): void {
    this.#findOrInsert(key, value, undefined, true);
  }

  /**
   * Stores every entry of `staged`, a table with the same rule. All the keys are
   * compared before the first write, so a throwing `equals` changes nothing.
   */
  setAll(staged: Table<K, V>): void {
    const absent = [];
    const present = [];
    for (const from of staged.slots()) {
      const to = this.size ? this.find(staged.peek(from)) : -1;
      if (to < 0) absent.push(from);
      else present.push([from, to] as const);
    }
    for (const [from, to] of present) this.setValueAt(to, staged.valueAt(from));
    for (const from of absent) this.adopt(staged, from);
  }
}

/** The row in a slot, if it has one, to be put back after use. */
function rowAt(rows: RowIndex, slot: number): Row | undefined {
  if (!rows.has(slot)) return undefined;
  const row = takeRow();
  rows.read(slot, row);
  return row;
}

/** The cell of a stored key that has been given another row. */
function respelled(cell: unknown, key: unknown, row: Row | undefined): unknown {
  return cell instanceof Layout && !row!.isWhole ? new PrivateCopy(key) : cell;
}
