/**
 * {@linkcode PersistentMap} is an immutable map whose versions share their
 * memory.
 *
 * @module
 */

// `PersistentMap` is an interface and a constant, as `Map` is, because of Immer's
// `Draft` type. That type drops private members, so the draft of a class could not
// be used as the class. It also turns every `ReadonlyMap` into a `Map`, which has no
// `with`. So `forEach` passes no third argument, which keeps the two types apart.

import type { EntryChange } from "../core/entry_change.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { PersistentMap as Implementation } from "./_persistent_map/implementation.ts";

export type { EntryChange } from "../core/entry_change.ts";
export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { MapReviveOptions } from "../core/options.ts";

/**
 * An immutable map whose keys are compared by value and kept in insertion order.
 * A change returns a new version, which shares most of its memory with the old one.
 * A change that changes nothing returns the same object. Values are compared with
 * `Object.is`, and are neither copied nor frozen.
 *
 * Reading or changing one key costs O(log n).
 *
 * @example Usage
 * ```ts
 * import { PersistentMap } from "@keyed/collections/persistent-map";
 * import { assertEquals } from "@std/assert";
 *
 * const before = new PersistentMap<[number, number], string>();
 * const after = before.with([0, 4], "king");
 *
 * assertEquals(after.get([0, 4]), "king");
 * assertEquals(before.size, 0);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface PersistentMap<K, V> {
  /**
   * The number of entries.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.size, 2);
   * ```
   */
  readonly size: number;

  /**
   * The rule that says which keys are equal.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.equivalence.equals("nut", "nut"), true);
   * ```
   */
  readonly equivalence: Equivalence<K>;

  /**
   * The value under `key`, or `undefined` if there is none.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.get("nut"), 5);
   * ```
   */
  get(key: K): V | undefined;

  /**
   * The value under a key that must be present.
   *
   * @example Usage
   * ```ts
   * import { MissingKeyError, PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertThrows } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertThrows(() => stock.getOrThrow("pin"), MissingKeyError);
   * ```
   *
   * @throws {MissingKeyError} If the key is absent.
   */
  getOrThrow(key: K): V;

  /**
   * Whether `key` is present, even with `undefined` as its value.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.has("pin"), false);
   * ```
   */
  has(key: K): boolean;

  /**
   * A version with `value` under `key`. A new key goes last, and a key that is
   * present keeps its place.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.with("nut", 8).get("nut"), 8);
   * ```
   */
  with(key: K, value: V): PersistentMap<K, V>;

  /**
   * A version with all of `entries`. If a key is repeated, its last value wins.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.withAll([["nut", 8], ["pin", 2]]).size, 3);
   * ```
   */
  withAll(entries: Iterable<readonly [K, V]>): PersistentMap<K, V>;

  /**
   * A version without `key`.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.without("bolt")], [["nut", 5]]);
   * ```
   */
  without(key: K): PersistentMap<K, V>;

  /**
   * A version without any of `keys`.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.withoutAll(["bolt", "nut"]).size, 0);
   * ```
   */
  withoutAll(keys: Iterable<K>): PersistentMap<K, V>;

  /**
   * A version in which `key` has the value that `change` returns. `change` gets the
   * current value, or `undefined` if the key is absent.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.updated("nut", (count = 0) => count + 1).get("nut"), 6);
   * ```
   */
  updated(
    key: K,
    change: (value: V | undefined, key: K) => V,
  ): PersistentMap<K, V>;

  /**
   * Makes many changes as one version. `change` writes to a draft, which throws a
   * `TypeError` once the edit has ended. If `change` throws, no version is made.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   * const next = stock.edit((draft) => {
   *   draft.delete("bolt");
   *   draft.set("pin", 2);
   * });
   *
   * assertEquals([...next], [["nut", 5], ["pin", 2]]);
   * ```
   *
   * @throws {TypeError} If `change` returns a promise.
   */
  edit(change: (draft: MapDraft<K, V>) => void): PersistentMap<K, V>;

  /**
   * Lists what differs in `after`: the removed and changed keys in the order of this
   * map, and then the added keys in the order of `after`. A key that has only moved
   * is not listed.
   *
   * If one version was made from the other, or both from a third, the cost is in
   * proportion to the changes between them. Otherwise every key is looked up, by the
   * equivalence of this map.
   *
   * Values are compared with `Object.is`, or else by the option `valueEquivalence`.
   * Pass `byValue` there if one of the maps has been read back from JSON.
   * `JSON.stringify` refuses a change whose key JSON would lose, as it refuses the map.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.diff(stock.with("nut", 8)), [
   *   { type: "changed", key: "nut", before: 5, after: 8 },
   * ]);
   * ```
   */
  diff(
    after: PersistentMap<K, V>,
    options?: { valueEquivalence?: Equivalence<V> | undefined },
  ): EntryChange<K, V>[];

  /**
   * A version with `changes` applied: a list from `diff`, or its parsed JSON form,
   * which `options` revive as in `fromJSON`.
   *
   * `before` is ignored, so the list can be applied to any map. A missing `after` is
   * `undefined`, and is not revived. The removal of an absent key is skipped. As with
   * `with`, a new key goes last, and a key that is present keeps its place.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   * const text = JSON.stringify(stock.diff(stock.with("nut", 8)));
   *
   * assertEquals(stock.patched(JSON.parse(text)).get("nut"), 8);
   * ```
   *
   * @throws {TypeError} If `changes` is not an array of changes.
   */
  patched(
    changes: unknown,
    options?: MapReviveOptions<K, V>,
  ): PersistentMap<K, V>;

  /** A version with the entries whose value is of the type that `test` checks. */
  filter<S extends V>(
    test: (value: V, key: K) => value is S,
  ): PersistentMap<K, S>;
  /**
   * A version with only the entries that pass `test`. A type predicate narrows the
   * type of the values.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.filter((count) => count < 10)], [["nut", 5]]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise.
   */
  filter(test: (value: V, key: K) => boolean): PersistentMap<K, V>;

  /**
   * A version in which each value is what `change` returns for it.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.mapValues((count) => 2 * count).get("nut"), 10);
   * ```
   */
  mapValues<U>(change: (value: V, key: K) => U): PersistentMap<K, U>;

  /**
   * A version with all of `entries`, where `resolve` gives the value of a key that
   * is already present. By default, the incoming value wins.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.merge([["nut", 3]], (a, b) => a + b).get("nut"), 8);
   * ```
   */
  merge(
    entries: Iterable<readonly [K, V]>,
    resolve?: (current: V, incoming: V, key: K) => V,
  ): PersistentMap<K, V>;

  /**
   * A version without the keys that `other`, a set or a map, has.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.difference(new Set(["bolt"]))], [["nut", 5]]);
   * ```
   */
  difference(other: SetLike<K>): PersistentMap<K, V>;

  /**
   * A version with only the keys that `other`, a set or a map, has too, in the order
   * of this map. It takes one look-up for each key of the smaller side.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.intersection(new Set(["nut"]))], [["nut", 5]]);
   * ```
   */
  intersection(other: SetLike<K>): PersistentMap<K, V>;

  /**
   * The keys, in insertion order. A key is a frozen copy, and stays the same object
   * in later versions. A key with a part that cannot be frozen, such as a date, is
   * copied at each reading.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.keys()], ["bolt", "nut"]);
   * ```
   */
  keys(): MapIterator<K>;

  /**
   * The values, in the order of their keys.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock.values()], [40, 5]);
   * ```
   */
  values(): MapIterator<V>;

  /**
   * The `[key, value]` pairs, in insertion order.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(stock.entries().next().value, ["bolt", 40]);
   * ```
   */
  entries(): MapIterator<[K, V]>;

  /**
   * Iterates over the `[key, value]` pairs, in insertion order.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals([...stock], [["bolt", 40], ["nut", 5]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, V]>;

  /**
   * Calls `callback` with each value and its key, in insertion order.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   * const lines: string[] = [];
   * stock.forEach((count, name) => lines.push(`${count} ${name}s`));
   *
   * assertEquals(lines, ["40 bolts", "5 nuts"]);
   * ```
   */
  forEach(callback: (value: V, key: K) => void, thisArg?: unknown): void;

  /**
   * The `[key, value]` pairs, for `JSON.stringify`.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
   *
   * assertEquals(JSON.stringify(stock), '[["bolt",40],["nut",5]]');
   * ```
   *
   * @throws {TypeError} If JSON would lose a part of a key.
   */
  toJSON(): [K, V][];
}

/**
 * What the callback of `PersistentMap.edit` writes to. Each method does what the
 * method of that name does on a `HashMap`. To iterate, use the map being edited.
 *
 * @example Usage
 * ```ts
 * import { PersistentMap } from "@keyed/collections/persistent-map";
 * import { assertEquals } from "@std/assert";
 *
 * const stock = new PersistentMap([["bolt", 40], ["nut", 5]]);
 * const doubled = stock.edit((draft) => {
 *   for (const [name, count] of stock) draft.set(name, 2 * count);
 * });
 *
 * assertEquals([...doubled.values()], [80, 10]);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface MapDraft<K, V> {
  /** The number of entries. */
  readonly size: number;
  /** The value under `key`, or `undefined` if there is none. */
  get(key: K): V | undefined;
  /** Whether `key` is present. */
  has(key: K): boolean;
  /** Stores `value` under `key`. */
  set(key: K, value: V): this;
  /** Stores all of `entries`, or none if anything throws. */
  setAll(entries: Iterable<readonly [K, V]>): this;
  /** Stores `value` under a new key. Throws a `DuplicateKeyError` if it is present. */
  insert(key: K, value: V): this;
  /** Stores and returns what `change` makes of the value under `key`. */
  update(key: K, change: (value: V | undefined, key: K) => V): V;
  /** The value under `key`, after storing `value` if there was none. */
  getOrInsert(key: K, value: V): V;
  /** The value under `key`, after storing what `compute` gives if there was none. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
  /** Removes `key`, and tells whether it was present. */
  delete(key: K): boolean;
  /** Removes every entry. */
  clear(): void;
}

/** The constructor and the static methods of {@linkcode PersistentMap}. */
export interface PersistentMapConstructor {
  /**
   * Makes a map of `entries`. If a key is repeated, its last value wins.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new PersistentMap([[[0, 4], "king"]]).get([0, 4]), "king");
   * ```
   */
  new <K, V>(
    entries?: Iterable<readonly [K, V]> | null,
    options?: KeyOptions<K>,
  ): PersistentMap<K, V>;

  /**
   * Makes a map from the parsed form of what `toJSON` gave.
   *
   * @example Usage
   * ```ts
   * import { PersistentMap } from "@keyed/collections/persistent-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = PersistentMap.fromJSON(JSON.parse('[[[0,4],"king"]]'));
   *
   * assertEquals(board.get([0, 4]), "king");
   * ```
   *
   * @throws {TypeError} If `data` is not an array of pairs.
   * @throws {DuplicateKeyError} If a key is repeated.
   */
  fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: KeyOptions<K> & MapReviveOptions<K, V>,
  ): PersistentMap<K, V>;

  /** What every map inherits from, and `instanceof` narrows to. */
  readonly prototype: PersistentMap<unknown, unknown>;
}

/** Makes immutable maps whose keys are compared by value. */
export const PersistentMap: PersistentMapConstructor = Implementation;
