import { assertEntry, assertFunction } from "../core/_assert.ts";
import { Container, type Contents, type CopyPart } from "../core/_container.ts";
import {
  ENTRIES,
  forEachEntry,
  KEYS,
  TableIterator,
  VALUES,
  type Yield,
} from "../core/_iterator.ts";
import { jsonKey } from "../core/_json.ts";
import { operand } from "../core/_set_like.ts";
import { Table } from "../core/_table.ts";
import type { Equivalence } from "../core/equivalence.ts";
import { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
import type { SetLike } from "../core/interfaces.ts";

/**
 * The methods that every map with one value a key shares. What sets the maps
 * apart lives in the table that each passes in.
 *
 * Costs are averages, and count hashing one key as O(1).
 *
 * @internal
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam Self The class of the maps that are derived from this one.
 */
export abstract class TableMap<K, V, Self> extends Container
  implements Map<K, V> {
  readonly #table: Table<K, V>;

  constructor(table: Table<K, V>, entries?: Iterable<readonly [K, V]> | null) {
    super();
    this.#table = table;
    for (const entry of entries ?? []) {
      assertEntry(entry);
      table.set(entry[0], entry[1]);
    }
  }

  /** The number of entries. */
  get size(): number {
    return this.#table.size;
  }

  /** The rule for which keys are the same. */
  get equivalence(): Equivalence<K> {
    return this.#table.equivalence;
  }

  /** The value under `key`, or `undefined` if there is none. O(1). */
  get(key: K): V | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
  }

  /**
   * The value under `key`. O(1).
   *
   * @throws {MissingKeyError} If the key is absent.
   */
  getOrThrow(key: K): V {
    const slot = this.#table.find(key);
    if (slot < 0) throw new MissingKeyError(key);
    return this.#table.valueAt(slot);
  }

  /** Whether `key` is present, even with `undefined` as its value. O(1). */
  has(key: K): boolean {
    return this.#table.find(key) >= 0;
  }

  /** Stores `value` under `key`. A key that is present keeps its place. O(1). */
  set(key: K, value: V): this {
    this.#table.set(key, value);
    return this;
  }

  /**
   * Stores `value` under a key that must be new. O(1).
   *
   * @throws {DuplicateKeyError} If the key is present.
   */
  insert(key: K, value: V): this {
    const table = this.#table;
    const slot = table.find(key);
    if (slot >= 0) throw new DuplicateKeyError(key);
    table.insert(key, value, slot);
    return this;
  }

  /** Stores all of `entries` in turn, or none if anything throws. O(entries). */
  setAll(entries: Iterable<readonly [K, V]>): this {
    this.#table.setAll(this.#stage(entries));
    return this;
  }

  /** The value under `key`, after storing `value` if there was none. O(1). */
  getOrInsert(key: K, value: V): V {
    const table = this.#table;
    const slot = table.find(key);
    if (slot >= 0) return table.valueAt(slot);
    table.insert(key, value, slot);
    return value;
  }

  /**
   * The value under `key`, after storing `compute(key)` if there was none. If
   * `compute` itself sets the key, its result still wins. O(1).
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    const slot = this.#table.find(key);
    return slot < 0
      ? this.#table.update(key, (_, key) => compute(key))
      : this.#table.valueAt(slot);
  }

  /**
   * Stores and returns what `change` makes of the value under `key`, which is
   * `undefined` if the key is absent. It looks the key up once. O(1).
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertFunction(change, "update a value");
    return this.#table.update(key, change);
  }

  /** Removes `key`, and tells whether it was present. O(1). */
  delete(key: K): boolean {
    return this.#table.delete(key);
  }

  /** Removes every entry. */
  clear(): void {
    this.#table.clear();
  }

  /** The keys in order. Those that were copied come out frozen. */
  keys(): MapIterator<K> {
    return this._iterate<K>(KEYS);
  }

  /** The values in order. */
  values(): MapIterator<V> {
    return this._iterate<V>(VALUES);
  }

  /** The `[key, value]` pairs in order. */
  entries(): MapIterator<[K, V]> {
    return this._iterate<[K, V]>(ENTRIES);
  }

  /**
   * The `[key, value]` pairs in order. Like every iterator of the map, it visits
   * an entry that is added on the way and skips one that is removed.
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this._iterate<[K, V]>(ENTRIES);
  }

  /** Calls `callback` for each entry in order. O(n). */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this._iterate<[K, V]>(ENTRIES), callback, thisArg);
  }

  /** A map with the same entries, order and options. Values are shared. O(n). */
  clone(): Self {
    return this.#clone();
  }

  #clone(): Self & TableMap<K, V, Self> {
    const result = this._spawn();
    result.#table.fillFrom(this.#table);
    return result;
  }

  /**
   * A new map with these entries and then `entries`. Where a key is in both, the
   * value is what `resolve` returns, or else the incoming one. O(n + entries).
   */
  merge(
    entries: Iterable<readonly [K, V]>,
    resolve?: (current: V, incoming: V, key: K) => V,
  ): Self {
    if (resolve !== undefined) assertFunction(resolve, "merge");
    const staged = this.#stage(entries, resolve);
    const merged = this.#clone();
    merged.#table.setAll(staged);
    return merged;
  }

  /** What a bulk write is going to store, worked out before anything changes. */
  #stage(
    entries: Iterable<readonly [K, V]>,
    resolve?: (current: V, incoming: V, key: K) => V,
  ): Table<K, V> {
    const table = this.#table;
    const staged = new Table<K, V>(table);
    for (const entry of entries) {
      assertEntry(entry);
      let { 0: key, 1: value } = entry;
      if (resolve) {
        const holder = staged.find(key) < 0 ? table : staged;
        const slot = holder.find(key);
        if (slot >= 0) value = resolve(holder.valueAt(slot), value, key);
      }
      staged.set(key, table.ownValue(value));
    }
    return staged;
  }

  /** A new map with the entries whose key is not in `other`, a map or a set. O(n). */
  difference(other: SetLike<K>): Self {
    return this.#select(other, false);
  }

  /** A new map with the entries whose key is in `other`, a map or a set. O(n). */
  intersection(other: SetLike<K>): Self {
    return this.#select(other, true);
  }

  #select(other: SetLike<K>, isIn: boolean): Self {
    const { has } = operand(other, this.#table.equivalence);
    const result = this.#clone();
    for (const key of result.keys()) if (has(key) !== isIn) result.delete(key);
    return result;
  }

  /**
   * The JSON form: an array of `[key, value]` pairs, which `fromJSON` reads back.
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): [K, V][] {
    const table = this.#table;
    return table.slots().map((
      slot,
    ) => [jsonKey(table.keyAt(slot)), table.valueAt(slot)]);
  }

  /** An empty map of the same class, with the same options. */
  protected abstract _spawn(): Self & TableMap<K, V, Self>;

  protected _table(): Table<K, V> {
    return this.#table;
  }

  protected _iterate<T>(yields: Yield): TableIterator<T> {
    return new TableIterator(this.#table, yields);
  }

  protected _contents(): Contents {
    const table = this.#table;
    return new Map(
      table.slots().map((at) => [table.keyAt(at), table.valueAt(at)]),
    );
  }

  protected override _copy(copy: CopyPart): Container {
    const result = this._spawn();
    result.#table.fillFrom(this.#table, copy);
    return result;
  }
}
