// The insertion-ordered hash table behind every mutable hashed map and set.
//
// Entries lie in insertion order, and an entry's position is its slot. A delete
// leaves a hole, and the slots are compacted once the holes outnumber the entries by
// more than a few.
//
// A call reads all of its key into a row before it searches, so a getter cannot make
// it reach another entry. The table stores that row, and builds a key from it only
// when asked for one.
//
//     shape.ts, row.ts    what a key is to the table
//     row_reader.ts       turns a key into a row
//     short_keys.ts       finds the commonest keys with no row
//     buckets.ts          finds the slots that have a row's hash
//     native_index.ts     finds the slot of a lone string or instance
//     slots.ts            stores the rows and the values
//
// A subclass may override the three hooks `onFilled`, `onEmptied` and `onRenumbered`,
// and nothing else.

import type { Yield } from "../_containers/iterators.ts";
import { isMiss, type KeyToken, type Store } from "../_containers/store.ts";
import { isInterned } from "../_values/interned.ts";
import { KeyRule } from "../_values/key_rule.ts";
import { refuseUnstable } from "../_values/limits.ts";
import { isSafeInNativeMap } from "../_values/native_strings.ts";
import type { CopyPart } from "../_values/protocol.ts";
import type { KeyOptions } from "../equivalence.ts";
import type { Hashable } from "../interfaces.ts";
import { Buckets } from "./buckets.ts";
import { Generation } from "./generation.ts";
import { TableIterator } from "./iterator.ts";
import { NativeIndex } from "./native_index.ts";
import { RecordShapes } from "./record_shapes.ts";
import type { Row } from "./row.ts";
import { hashAtom, RowReader } from "./row_reader.ts";
import { ATOM, BY_CONTENT, HASHABLE_KEY, NATIVE } from "./shape.ts";
import { findNumber, lookUpShort } from "./short_keys.ts";
import { Slots } from "./slots.ts";

/** The holes that a table may have beyond half, so that a small one rarely compacts. */
const SPARE_HOLES = 16;

/** @internal */
export class Table<K, V> implements Store<K, V> {
  readonly rule: KeyRule<K>;
  /** The number of entries. */
  size = 0;
  /** No entry lies before this slot. */
  first = 0;
  /** Changes whenever a key is added, removed or moved. */
  version = 0;
  readonly #shapes = new RecordShapes();
  #reader: RowReader<K> | undefined;
  #slots = new Slots(this.#shapes);
  #buckets = new Buckets();
  #native = new NativeIndex(this.#slots);
  /** Where each update whose callback is running will write, outermost first. */
  #updating: (number | KeyToken)[] | undefined;
  /** Exists once something has iterated. */
  #generation: Generation | undefined;

  constructor(options?: KeyOptions<K>) {
    this.rule = KeyRule.of(options);
  }

  // Finding a key

  /** The slot of `key`, or -1. */
  find(key: K): number {
    const slot = this.#native.find(key);
    if (slot >= 0) return slot;
    const short = this.rule.isByValue
      ? lookUpShort(key, this.#buckets, this.#slots, false)
      : undefined;
    return (short ?? this.#lookUpRow(key, false)) as number;
  }

  /** For each of these slots of a table with the same rule, its key's slot here, or -1. */
  findAll(source: Table<K, unknown>, slots: readonly number[]): number[] {
    const { version } = source;
    return slots.map((slot) => {
      const found = this.#findFrom(source, slot);
      source.assertVersion(version, "equals()");
      return found;
    });
  }

  #findFrom(source: Table<K, unknown>, slot: number): number {
    const slots = source.#slots;
    if (slots.shapeAt(slot) === NATIVE) {
      return this.#native.find(slots.wholeKeyAt(slot));
    }
    const row = source.#rowAt(slot);
    const found = this.#search(row);
    row.release();
    return found;
  }

  /** The slot of `key`, or a token to add it with. */
  locate(key: K): number | KeyToken {
    const slot = this.#native.find(key);
    if (slot >= 0) return slot;
    const found = this.#slotOrRow(key);
    return typeof found === "number" ? found : this.#makeToken(found, key);
  }

  /**
   * As {@link locate}, while this table is filled from one with the same rule. The key
   * in a slot of `source` is passed through `copy`, or else reused with its stored hash.
   */
  locateCopy(
    source: Table<K, unknown>,
    slot: number,
    copy?: CopyPart,
  ): number | KeyToken {
    if (!copy) return source.tokenAt(slot);
    const key = copy(source.peek(slot));
    const found = this.#lookUpRow(key, true);
    if (typeof found === "number") return found;
    // Nobody else holds the copy, so it can be stored as it is.
    const isOwnCopy = found.shape === BY_CONTENT && this.rule.copies(key);
    return isOwnCopy ? this.#markAbsent(found) : this.#makeToken(found, key);
  }

  /**
   * The slot of a key that the native index lacks, or else its row. `find` has these
   * steps again, because Bun inlines only so many levels.
   */
  #slotOrRow(key: K): number | Row {
    const short = this.rule.isByValue
      ? lookUpShort(key, this.#buckets, this.#slots, true)
      : undefined;
    return short ?? this.#lookUpRow(key, true);
  }

  /** The slot of `key`. A miss gives its row if `wantsRow`, and else -1. */
  #lookUpRow(key: K, wantsRow: boolean): number | Row {
    const row = this.#read(key);
    const slot = this.#search(row);
    if (slot < 0 && wantsRow) return row;
    row.release();
    return slot;
  }

  #read(key: K): Row {
    this.#reader ??= new RowReader(this.rule, this.#shapes);
    return this.#reader.read(key);
  }

  #search(row: Row): number {
    if (row.shape === NATIVE) return this.#native.find(row.cells[0]);
    const buckets = this.#buckets;
    const { hash } = row;
    for (
      let slot = buckets.first(hash);
      slot >= 0;
      slot = buckets.next(slot)
    ) {
      if (buckets.hashAt(slot) === hash && this.#hasKey(slot, row)) return slot;
    }
    return -1;
  }

  #hasKey(slot: number, row: Row): boolean {
    const slots = this.#slots;
    if (!row.shape.isKeptWhole) return slots.hasRow(slot, row);
    if (slots.shapeAt(slot) !== row.shape) return false;
    const { version } = this;
    const stored = slots.wholeKeyAt(slot) as K;
    const key = row.cells[0] as K;
    const isEqual = row.shape === HASHABLE_KEY
      ? stored === key || !!(stored as Hashable).equals(key)
      : this.rule.equals(stored, key);
    this.assertVersion(version, "equals()");
    return isEqual;
  }

  /** Throws if users' code has added or removed a key while one was being read. */
  assertVersion(version: number, culprit: string): void {
    if (version === this.version) return;
    throw new TypeError(`Cannot find the key: ${culprit} changed the keys`);
  }

  // Tokens

  #markAbsent(row: Row): Row {
    row.slot = -1;
    row.version = this.version;
    return row;
  }

  /** Makes the row of a key that has just been missed fit to be stored. */
  #makeToken(row: Row, key: K): KeyToken {
    this.#markAbsent(row);
    if (row.shape.isStoredAsGiven) return row;
    if (!this.rule.copyKeys || isInterned(key as object)) {
      row.readyKey = key;
    } else if (row.shape === BY_CONTENT) {
      this.#copyWholeKey(row, key);
    } else if (!row.hasStableGetters) {
      // This throws unless the getters at least give equal values.
      this.rule.own(key);
    }
    this.assertVersion(row.version, "a getter");
    return row;
  }

  #copyWholeKey(row: Row, key: K): void {
    const copy = this.rule.own(key);
    // A getter may have changed since the key was hashed.
    const again = this.#read(copy);
    if (again.shape !== BY_CONTENT || again.hash !== row.hash) refuseUnstable();
    row.cells[0] = copy;
  }

  /** A token for the key in a slot, which outlives the entry. */
  tokenAt(slot: number): KeyToken {
    return this.#rowAt(slot);
  }

  #rowAt(slot: number): Row {
    const row = this.#slots.rowAt(slot);
    row.hash = row.shape === NATIVE ? 0 : this.#buckets.hashAt(slot);
    row.slot = slot;
    row.version = this.version;
    return row;
  }

  /** A token for `key`, whether or not it is present. */
  tokenFor(key: K): KeyToken {
    const found = this.locate(key);
    return isMiss(found) ? found : this.tokenAt(found);
  }

  /** The slot that a token's key has now, or -1. It hashes nothing. */
  slotOf(token: KeyToken): number {
    const row = token as Row;
    return row.version === this.version ? row.slot : this.#search(row);
  }

  /** The key of a token, for a message. It uses the token up. */
  keyOf(token: KeyToken): K {
    return (token as Row).toKey(false) as K;
  }

  // Writing

  /**
   * Adds an entry whose key is absent, at the end or else in a hole, and returns its
   * slot. The token may come from another table with the same rule. It cannot fail.
   */
  add(token: KeyToken, value: V, slot: number = this.slotCount): number {
    const row = token as Row;
    if (row.shape === NATIVE) this.#native.add(row.cells[0], slot);
    else this.#buckets.add(slot, row.hash);
    this.#slots.write(slot, row, value);
    row.release();
    return this.#countFilled(slot);
  }

  put(token: KeyToken, value: V): void {
    const slot = this.slotOf(token);
    if (slot < 0) {
      this.add(token, value);
    } else {
      this.setValueAt(slot, value);
      (token as Row).release();
    }
  }

  set(key: K, value: V): void {
    const found = this.#isLone(key)
      ? this.#findOrInsertLone(key, value)
      : this.locate(key);
    if (isMiss(found)) this.add(found, value);
    else this.setValueAt(found, value);
  }

  /** The slot of `key`. If it is absent, it is first added with `value`. */
  findOrInsert(key: K, value: V): number {
    if (this.#isLone(key)) return this.#findOrInsertLone(key, value);
    const found = this.locate(key);
    return isMiss(found) ? this.add(found, value) : found;
  }

  /** Whether a key is a number or a native string that can be added with no row. */
  #isLone(key: K): boolean {
    return typeof key !== "object" && this.#slots.width === 1 &&
      this.rule.isByValue &&
      (typeof key === "number" || isSafeInNativeMap(key));
  }

  #findOrInsertLone(key: K, value: V): number {
    return typeof key === "number"
      ? this.#findOrInsertNumber(key, value)
      : this.#findOrInsertString(key, value);
  }

  #findOrInsertNumber(key: number, value: V): number {
    const slots = this.#slots;
    const buckets = this.#buckets;
    const hash = hashAtom(key);
    const found = findNumber(key, hash, buckets, slots);
    if (found >= 0) return found;
    buckets.add(slots.count, hash);
    return this.#countFilled(slots.push(ATOM, key === 0 ? 0 : key, value));
  }

  #findOrInsertString(key: K, value: V): number {
    const native = this.#native;
    const found = native.find(key);
    if (found >= 0) return found;
    const slots = this.#slots;
    native.add(key, slots.count);
    return this.#countFilled(slots.push(NATIVE, key, value));
  }

  /** Ends the adding of an entry, and returns its slot. */
  #countFilled(slot: number): number {
    this.size++;
    this.version++;
    this.onFilled(slot);
    return slot;
  }

  update(key: K, change: (value: V | undefined, key: K) => V): V {
    let found = this.locate(key);
    const current = isMiss(found) ? undefined : this.valueAt(found);
    let value;
    this.#updating ??= [];
    this.#updating.push(found);
    try {
      value = change(current, this.normalize(key));
    } finally {
      found = this.#updating.pop()!;
    }
    if (isMiss(found)) this.put(found, value);
    else this.setValueAt(found, value);
    return value;
  }

  /** Before any entry goes or moves, gives each running update a token for its slot. */
  #detachUpdates(): void {
    const updating = this.#updating;
    if (!updating) return;
    for (let i = 0; i < updating.length; i++) {
      const found = updating[i]!;
      if (!isMiss(found)) updating[i] = this.tokenAt(found);
    }
  }

  /** Adds the entries in `slots` of a table with the same rule. Their keys must be absent. */
  addFrom(source: Table<K, V>, slots: readonly number[]): void {
    const start = this.slotCount;
    this.#slots.append(source.#slots, slots);
    if (source.size > source.#native.size) {
      this.#buckets.reserve(this.slotCount);
    }
    for (let i = 0; i < slots.length; i++) {
      const slot = start + i;
      if (this.#slots.shapeAt(slot) === NATIVE) {
        this.#native.addLazily(this.#slots.wholeKeyAt(slot), slot);
      } else {
        this.#buckets.add(slot, source.#buckets.hashAt(slots[i]!));
      }
      this.#countFilled(slot);
    }
  }

  fillFrom(
    source: Table<K, V>,
    copy?: CopyPart,
    slots: readonly number[] = source.slots(),
  ): void {
    if (!copy) return this.addFrom(source, slots);
    for (const slot of slots) {
      const found = this.locateCopy(source, slot, copy);
      if (isMiss(found)) this.add(found, copy(source.valueAt(slot)));
    }
  }

  setAll(staged: Table<K, V>): void {
    // Every key is searched for before the first write, because `equals` can throw.
    const sources = staged.slots();
    const targets = this.findAll(staged, sources);
    const absent = [];
    for (let i = 0; i < sources.length; i++) {
      if (targets[i]! < 0) absent.push(sources[i]!);
      else this.setValueAt(targets[i]!, staged.valueAt(sources[i]!));
    }
    this.addFrom(staged, absent);
  }

  normalize(key: K): K {
    return this.rule.normalize(key);
  }

  ownValue(value: V): V {
    return value;
  }

  // Reading a slot

  /** The number of slots, holes included. */
  get slotCount(): number {
    return this.#slots.count;
  }

  /** The generation that a new iterator starts in. */
  get generation(): Generation {
    this.#generation ??= new Generation();
    return this.#generation;
  }

  iterate<T>(yields: Yield): TableIterator<T> {
    return new TableIterator(this, yields);
  }

  slots(): number[] {
    return this.#slots.fullSlots(this.first);
  }

  isFull(slot: number): boolean {
    return this.#slots.shapeAt(slot) !== undefined;
  }

  valueAt(slot: number): V {
    return this.#slots.valueAt(slot) as V;
  }

  setValueAt(slot: number, value: V): void {
    this.#slots.setValueAt(slot, value);
  }

  /** The key in a slot, if it is a number. It builds nothing. */
  numberAt(slot: number): number | undefined {
    if (this.#slots.shapeAt(slot)!.isFlattened) return undefined;
    const key = this.#slots.wholeKeyAt(slot);
    return typeof key === "number" ? key : undefined;
  }

  /** The key in a slot. It need not be a copy: do not change it or hand it out. */
  peek(slot: number): K {
    const slots = this.#slots;
    if (slots.shapeAt(slot)!.isStoredAsGiven) {
      return slots.wholeKeyAt(slot) as K;
    }
    return (slots.readyKeyAt(slot) ?? slots.rowAt(slot).toKey(false)) as K;
  }

  /** The key to hand out: one frozen object, or a new copy if it cannot be frozen. */
  keyAt(slot: number): K {
    const slots = this.#slots;
    if (slots.shapeAt(slot)!.isStoredAsGiven) {
      return slots.wholeKeyAt(slot) as K;
    }
    return (slots.readyKeyAt(slot) ?? this.#buildKey(slot)) as K;
  }

  #buildKey(slot: number): K {
    const slots = this.#slots;
    const shape = slots.shapeAt(slot)!;
    if (shape.isFlattened) {
      const row = slots.rowAt(slot);
      const isFlatContainer = !row.hasNestedParts && shape.form !== "date";
      const key = row.toKey(true) as K;
      if (isFlatContainer || !this.rule.canChange(key)) {
        slots.setReadyKeyAt(slot, key);
      }
      return key;
    }
    const key = this.rule.handOut(slots.wholeKeyAt(slot) as K);
    if (!this.rule.canChange(key)) {
      slots.setWholeKeyAt(slot, key);
      slots.setReadyKeyAt(slot, key);
    }
    return key;
  }

  // Removing

  delete(key: K): boolean {
    const slot = this.find(key);
    if (slot >= 0) this.remove(slot);
    return slot >= 0;
  }

  /** Removes the entry in a slot. Other entries may move. */
  remove(slot: number): void {
    this.vacate(slot);
    this.tidy();
  }

  /** Does what {@link vacate} leaves undone. Entries may move. */
  tidy(): void {
    while (this.first < this.slotCount && !this.isFull(this.first)) {
      this.first++;
    }
    if (this.isSparse) this.compact();
  }

  /** Makes a slot a hole, and moves nothing. */
  vacate(slot: number): void {
    this.#detachUpdates();
    const slots = this.#slots;
    if (slots.shapeAt(slot) === NATIVE) {
      this.#native.remove(slots.wholeKeyAt(slot));
    } else this.#buckets.remove(slot);
    slots.erase(slot);
    this.#countEmptied(slot);
  }

  /** Moves an entry to a hole, or to the slot after the last. It must not be the only one. */
  relocate(from: number, to: number): void {
    this.#detachUpdates();
    const slots = this.#slots;
    if (slots.shapeAt(from) === NATIVE) {
      this.#native.move(slots.wholeKeyAt(from), to);
    } else {
      this.#buckets.add(to, this.#buckets.hashAt(from));
      this.#buckets.remove(from);
    }
    slots.move(from, to);
    this.#countEmptied(from);
    this.#countFilled(to);
  }

  #countEmptied(slot: number): void {
    this.size--;
    this.version++;
    this.onEmptied(slot);
  }

  /** Whether over half of the slots are holes. */
  get isSparse(): boolean {
    return this.#slots.count > 2 * this.size + SPARE_HOLES;
  }

  /** Closes the holes and shrinks to fit, leaving `room` holes at the front. */
  compact(room = 0): void {
    this.#detachUpdates();
    const kept = this.slots();
    const slots = this.#slots;
    const buckets = new Buckets();
    if (this.size > this.#native.size) {
      buckets.reserve(room + 2 * this.size);
      for (let i = 0; i < kept.length; i++) {
        const from = kept[i]!;
        if (slots.shapeAt(from) === NATIVE) continue;
        buckets.add(room + i, this.#buckets.hashAt(from));
      }
    }
    slots.compact(kept, room);
    this.#native.reset();
    this.#buckets = buckets;
    this.#renumbered(kept, room);
  }

  clear(): void {
    this.#detachUpdates();
    this.#shapes.clear();
    this.#slots = new Slots(this.#shapes);
    this.#buckets = new Buckets();
    this.#native = new NativeIndex(this.#slots);
    this.size = 0;
    this.#renumbered([], 0);
  }

  #renumbered(kept: readonly number[], first: number): void {
    this.#generation = this.#generation?.end(kept, first);
    this.first = first;
    this.version++;
    this.onRenumbered();
  }

  // The hooks. None may throw, or add or remove a key.

  /** Is told that a slot has got an entry. */
  protected onFilled(_slot: number): void {}

  /** Is told that a slot has become a hole. */
  protected onEmptied(_slot: number): void {}

  /** Is told that the entries now lie side by side from `first`, if there are any. */
  protected onRenumbered(): void {}
}
