import { assertEntry, assertFunction } from "../../core/_checks/assert.ts";
import { Container } from "../../core/_containers/container.ts";
import { fillFiltered } from "../../core/_containers/derive.ts";
import {
  ENTRIES,
  forEachEntry,
  type Yield,
} from "../../core/_containers/iterators.ts";
import { jsonKey } from "../../core/_containers/json.ts";
import type { Operand } from "../../core/_containers/set_like.ts";
import {
  isMiss,
  type Staging,
  type Store,
} from "../../core/_containers/store.ts";
import type { Contents, CopyPart } from "../../core/_values/protocol.ts";
import { DuplicateKeyError, MissingKeyError } from "../../core/errors.ts";
import type { SetLike } from "../../core/interfaces.ts";

// `get`, `set` and the other one-step methods are in the subclasses, so that each
// of those calls only ever meets one kind of store, which V8 can inline.

/**
 * The methods that hashed and sorted maps share. This is a type only: make a
 * `HashMap`, a `SortedMap` or one of their relatives.
 *
 * A look-up costs O(1) on average in a hashed map, and O(log n) in a sorted one.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam Self The class of the maps that are derived from this one.
 */
export abstract class MapMethods<K, V, Self> extends Container {
  readonly #store: Store<K, V>;

  /** @ignore */
  constructor(store: Store<K, V>, entries?: Iterable<readonly [K, V]> | null) {
    super();
    this.#store = store;
    if (entries === undefined || entries === null) return;
    for (const entry of entries) {
      assertEntry(entry);
      store.set(entry[0], entry[1]);
    }
  }

  /**
   * The value under `key`. One look-up.
   *
   * @example Usage
   * ```ts
   * import { HashMap, MissingKeyError } from "@keyed/collections/hash-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals(board.getOrThrow([0, 0]), "rook");
   * assertThrows(() => board.getOrThrow([5, 5]), MissingKeyError);
   * ```
   *
   * @throws {MissingKeyError} If the key is absent.
   */
  getOrThrow(key: K): V {
    const slot = this.#store.find(key);
    if (slot < 0) throw new MissingKeyError(key);
    return this.#store.valueAt(slot);
  }

  /**
   * Stores `value` under a key that must be new. One look-up.
   *
   * @example Usage
   * ```ts
   * import { DuplicateKeyError, HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals(board.insert([1, 0], "pawn").size, 3);
   * assertThrows(() => board.insert([0, 0], "pawn"), DuplicateKeyError);
   * ```
   *
   * @throws {DuplicateKeyError} If the key is present.
   */
  insert(key: K, value: V): this {
    const found = this.#store.locate(key);
    if (!isMiss(found)) throw new DuplicateKeyError(key);
    this.#store.put(found, value);
    return this;
  }

  /**
   * Stores all of `entries` in turn, or none if anything throws. One look-up an
   * entry.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   * stock.setAll([["nut", 8], ["pin", 2]]);
   *
   * assertEquals([...stock], [["bolt", 40], ["nut", 8], ["pin", 2]]);
   * ```
   */
  setAll(entries: Iterable<readonly [K, V]>): this {
    const store = this.#store;
    const staged = this._stagingStore();
    for (const entry of entries) {
      assertEntry(entry);
      staged.set(entry[0], store.ownValue(entry[1]));
    }
    store.setAll(staged);
    return this;
  }

  /**
   * The value under `key`, after storing `value` if there was none. One look-up.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.getOrInsert("nut", 0), 5);
   * assertEquals(stock.getOrInsert("pin", 0), 0);
   * ```
   */
  getOrInsert(key: K, value: V): V {
    const found = this.#store.locate(key);
    if (!isMiss(found)) return this.#store.valueAt(found);
    this.#store.put(found, value);
    return value;
  }

  /**
   * The value under `key`, after storing `compute(key)` if there was none. If
   * `compute` itself sets the key, its result still wins. One look-up.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const guests = new HashMap<number[], string[]>();
   * guests.getOrInsertComputed([3, 12], () => []).push("Ines");
   * guests.getOrInsertComputed([3, 12], () => []).push("Omar");
   *
   * assertEquals(guests.get([3, 12]), ["Ines", "Omar"]);
   * ```
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    const store = this.#store;
    const found = store.locate(key);
    if (!isMiss(found)) return store.valueAt(found);
    const value = compute(store.normalize(key));
    store.put(found, value);
    return value;
  }

  /**
   * Removes every entry.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   * stock.clear();
   *
   * assertEquals(stock.size, 0);
   * ```
   */
  clear(): void {
    this.#store.clear();
  }

  /**
   * Calls `callback` for each entry in order. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   * const lines: string[] = [];
   * stock.forEach((count, part) => lines.push(`${part}: ${count}`));
   *
   * assertEquals(lines, ["bolt: 40", "nut: 5"]);
   * ```
   */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    this._forEach(callback, thisArg);
  }

  /** @ignore */
  protected _forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg: unknown,
  ): void {
    forEachEntry(this, this._iterate<[K, V]>(ENTRIES), callback, thisArg);
  }

  /**
   * A map with the same entries, order and options. Values are shared. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   * const draft = stock.clone().set("nut", 0);
   *
   * assertEquals([draft.get("nut"), stock.get("nut")], [0, 5]);
   * ```
   */
  clone(): Self {
    return this.#clone();
  }

  #clone(): Self & MapMethods<K, V, Self> {
    const result = this._spawn();
    result.#store.fillFrom(this.#store);
    return result;
  }

  /**
   * A new map with these entries and then `entries`. Where a key is in both, the
   * value is what `resolve` returns, or else the incoming one. O(n), plus a few look-ups an entry.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   * const total = stock.merge([["nut", 3], ["pin", 2]], (a, b) => a + b);
   *
   * assertEquals([...total], [["bolt", 40], ["nut", 8], ["pin", 2]]);
   * ```
   */
  merge(
    entries: Iterable<readonly [K, V]>,
    resolve?: (current: V, incoming: V, key: K) => V,
  ): Self {
    if (resolve !== undefined) assertFunction(resolve, "merge");
    const merged = this.#clone();
    merged._mergeIn(entries, resolve);
    return merged;
  }

  /**
   * Writes `entries` in turn to this new map, or to a `target` that stands in front of it.
   *
   * @ignore
   */
  protected _mergeIn(
    entries: Iterable<readonly [K, V]>,
    resolve: ((current: V, incoming: V, key: K) => V) | undefined,
    target: Store<K, V> = this.#store,
  ): void {
    const store = this.#store;
    for (const entry of entries) {
      assertEntry(entry);
      let { 0: key, 1: value } = entry;
      if (resolve) {
        const isInTarget = target === store || target.find(key) >= 0;
        const holder = isInTarget ? target : store;
        const slot = holder.find(key);
        if (slot >= 0) value = resolve(holder.valueAt(slot), value, key);
      }
      target.set(key, store.ownValue(value));
    }
  }

  /**
   * A new map with the entries that pass `test`, in the same order and with the same
   * options. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger });
   * stock.set("bolt", 40).set("nut", 5);
   *
   * assertEquals([...stock.filter((count) => count < 10)], [["nut", 5]]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds, removes or moves a key.
   */
  filter(test: (value: V, key: K) => boolean): Self {
    const result = this._spawn();
    fillFiltered(result.#store, this.#store, test, this._iteratesBackward());
    return result;
  }

  /**
   * A new map with the entries whose key is not in `other`, a map or a set. O(n) look-ups,
   * and one for each key of `other` if it compares keys differently.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.difference(new Set(["nut"]))], [["bolt", 40]]);
   * ```
   */
  difference(other: SetLike<K>): Self {
    return this.#select(other, false);
  }

  /**
   * A new map with the entries whose key is in `other`, a map or a set. O(n) look-ups,
   * and one for each key of `other` if it compares keys differently.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.intersection(new Set(["nut"]))], [["nut", 5]]);
   * ```
   */
  intersection(other: SetLike<K>): Self {
    return this.#select(other, true);
  }

  #select(other: SetLike<K>, isIn: boolean): Self {
    const { has } = this._readOperand(other);
    // `has` could change this map, but not a clone of it.
    const source = this.#clone().#store;
    const kept = source.slots().filter((slot) =>
      has(source.keyAt(slot)) === isIn
    );
    const result = this._spawn();
    result.#store.fillFrom(source, undefined, kept);
    return result;
  }

  /**
   * The JSON form: an array of `[key, value]` pairs, which `fromJSON` reads back.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"]]);
   *
   * assertEquals(JSON.stringify(board), '[[[0,0],"rook"]]');
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): [K, V][] {
    const store = this.#store;
    return store.slots().map((
      slot,
    ) => [jsonKey(store.keyAt(slot)), store.valueAt(slot)]);
  }

  /**
   * An empty map of the same class, with the same options.
   *
   * @ignore
   */
  protected abstract _spawn(): Self & MapMethods<K, V, Self>;

  /**
   * Where a bulk write waits. It has this map's rule for keys, and none for values.
   *
   * @ignore
   */
  protected abstract _stagingStore(): Staging<K, V>;

  /**
   * The argument of a set operation, under this map's rule.
   *
   * @ignore
   */
  protected abstract _readOperand(other: SetLike<K>): Operand<K>;

  /** @ignore */
  protected abstract _iterate<T>(yields: Yield): Iterable<T>;

  /**
   * Whether iteration goes from the store's last slot to its first.
   *
   * @ignore
   */
  protected _iteratesBackward(): boolean {
    return false;
  }

  /** @ignore */
  protected _contents(): Contents {
    const store = this.#store;
    const contents = new Map<K, V>();
    for (const slot of store.slots()) {
      contents.set(store.keyAt(slot), store.valueAt(slot));
    }
    return contents;
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): Container {
    const result = this._spawn();
    result.#store.fillFrom(this.#store, copy);
    return result;
  }
}
