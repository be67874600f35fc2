/**
 * {@linkcode SortedMap} keeps its keys in order, with ranges and ranks.
 *
 * @module
 */

import { assertFunction } from "../core/_checks/assert.ts";
import { assertStandardOrder } from "../core/_checks/json_order.ts";
import { fillMapped } from "../core/_containers/derive.ts";
import {
  ENTRIES,
  KEYS,
  VALUES,
  type Yield,
} from "../core/_containers/iterators.ts";
import { MAP_REVIVERS, revivedEntries } from "../core/_containers/json.ts";
import type { Operand } from "../core/_containers/set_like.ts";
import type { Store } from "../core/_containers/store.ts";
import { TreeIterator } from "../core/_tree/iterator.ts";
import { NONE } from "../core/_tree/nodes.ts";
import { countRange, deleteRange } from "../core/_tree/range.ts";
import { Tree, treeOptions } from "../core/_tree/tree.ts";
import { assertItems } from "../core/_values/sort_keys.ts";
import type { SetLike } from "../core/interfaces.ts";
import type {
  KeyPrefix,
  KeyRange,
  MapReviveOptions,
  SortedOptions,
} from "../core/options.ts";
import { MapMethods } from "./_shared/map_methods.ts";

export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { KeyPrefix, KeyRange, MapReviveOptions } from "../core/options.ts";

export type { SortedOptions };

/**
 * A `Map` that keeps its keys in order, and can read a range of them.
 *
 * It has the methods of a `HashMap`, and adds `first`, `last`, `shift`, `pop`,
 * `floor`, `ceiling`, `lower`, `higher`, `at`, `indexOf`, `count` and
 * `deleteRange`.
 *
 * Keys are in the standard order of
 * `compare`, unless you give another. A key is copied when first inserted, so the
 * caller can change or reuse it. A key that has no order is refused.
 *
 * @example Composite keys and ranges
 * ```ts
 * import { SortedMap } from "@keyed/collections/sorted-map";
 * import { assertEquals } from "@std/assert";
 *
 * const rain = new SortedMap<[station: string, hour: number], number>();
 * rain.set(["south", 9], 0).set(["north", 12], 4).set(["north", 9], 7);
 *
 * assertEquals([...rain.values({ startsWith: ["north"] })], [7, 4]);
 * assertEquals(rain.floor(["north", 11]), [["north", 9], 7]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode MapMethods}:
 *   {@linkcode MapMethods.prototype.getOrThrow getOrThrow}, {@linkcode MapMethods.prototype.insert insert},
 *   {@linkcode MapMethods.prototype.setAll setAll}, {@linkcode MapMethods.prototype.getOrInsert getOrInsert},
 *   {@linkcode MapMethods.prototype.getOrInsertComputed getOrInsertComputed}, {@linkcode MapMethods.prototype.clear clear},
 *   {@linkcode MapMethods.prototype.forEach forEach}, {@linkcode MapMethods.prototype.clone clone},
 *   {@linkcode MapMethods.prototype.merge merge}, {@linkcode MapMethods.prototype.difference difference},
 *   {@linkcode MapMethods.prototype.intersection intersection}, {@linkcode MapMethods.prototype.toJSON toJSON}
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class SortedMap<K, V> extends MapMethods<K, V, SortedMap<K, V>>
  implements Map<K, V> {
  readonly #tree: Tree<K, V>;

  /**
   * Makes a map. Of entries with the same key, the first gives the key and the
   * last gives the value. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const podium = new SortedMap([[71, "Ines"], [94, "Omar"]], {
   *   compare: (a, b) => b - a,
   * });
   *
   * assertEquals([...podium.values()], ["Omar", "Ines"]);
   * ```
   *
   * @param entries The `[key, value]` pairs to start with, in any order.
   * @param options How keys are ordered and stored.
   * @throws {TypeError} If an option is unknown or wrong, or a key has no order.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: SortedOptions<K>,
  ) {
    assertItems(entries, "SortedMap");
    const tree = new Tree<K, V>(options);
    super(tree, entries);
    this.#tree = tree;
  }

  /**
   * Reads back what `toJSON` wrote. JSON does not hold the option `compare`, so
   * pass it again. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = new SortedMap([[new Date("2026-03-02"), 17]]);
   * const restored = SortedMap.fromJSON(JSON.parse(JSON.stringify(sales)), {
   *   reviveKey: (day) => new Date(day as string),
   * });
   *
   * assertEquals(restored, sales);
   * ```
   *
   * @typeParam K The type of the keys, which is not checked.
   * @typeParam V The type of the values, which is not checked either.
   * @param data The result of `JSON.parse`.
   * @param options How keys and values are revived, and how keys are ordered.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs, or a key has no
   * order. Without `compare`, also if the revived keys are not in the standard order.
   * @throws {DuplicateKeyError} If two keys are the same.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: SortedOptions<K> & MapReviveOptions<K, V>,
  ): SortedMap<K, V> {
    const map = new SortedMap<K, V>(
      null,
      treeOptions(options, ...MAP_REVIVERS),
    );
    const entries = revivedEntries(data, options);
    for (const entry of entries) map.insert(entry[0], entry[1]);
    if (!options?.compare) {
      assertStandardOrder(entries.map((entry) => entry[0]), "SortedMap");
    }
    return map;
  }

  /**
   * The number of entries.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new SortedMap([[40, "M"], [36, "S"]]).size, 2);
   * ```
   */
  get size(): number {
    return this.#tree.size;
  }

  /**
   * The value under `key`, or `undefined` if there is none. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.get(40), "M");
   * ```
   */
  get(key: K): V | undefined {
    const slot = this.#tree.find(key);
    return slot < 0 ? undefined : this.#tree.valueAt(slot);
  }

  /**
   * Whether `key` is present, even with `undefined` as its value. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([sizes.has(40), sizes.has(41)], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.#tree.find(key) >= 0;
  }

  /**
   * Stores `value` under `key`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([...sizes.set(32, "XS").keys()], [32, 36, 40, 44]);
   * ```
   *
   * @throws {TypeError} If the key has no order.
   */
  set(key: K, value: V): this {
    this.#tree.set(key, value);
    return this;
  }

  /**
   * Stores and returns what `change` makes of the value under `key`, which is
   * `undefined` if the key is absent. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const visits = new SortedMap<string, number>();
   *
   * assertEquals(visits.update("/home", (count = 0) => count + 1), 1);
   * ```
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertFunction(change, "update a value");
    return this.#tree.update(key, change);
  }

  /**
   * Removes `key`, and tells whether it was present. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([sizes.delete(40), sizes.delete(40)], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    return this.#tree.delete(key);
  }

  /**
   * The entry with the least key, or `undefined` if the map is empty. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.first(), [36, "S"]);
   * ```
   */
  first(): [K, V] | undefined {
    return this.#entryAt(this.#tree.first());
  }

  /**
   * The entry with the greatest key, or `undefined` if the map is empty. O(log
   * n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.last(), [44, "L"]);
   * ```
   */
  last(): [K, V] | undefined {
    return this.#entryAt(this.#tree.last());
  }

  /**
   * Removes and returns the entry with the least key, if there is one. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.shift(), [36, "S"]);
   * assertEquals(sizes.size, 2);
   * ```
   */
  shift(): [K, V] | undefined {
    return this.#take(this.#tree.first());
  }

  /**
   * Removes and returns the entry with the greatest key, if there is one. O(log
   * n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.pop(), [44, "L"]);
   * assertEquals(sizes.size, 2);
   * ```
   */
  pop(): [K, V] | undefined {
    return this.#take(this.#tree.last());
  }

  /**
   * The entry with the greatest key at or below `key`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.floor(40), [40, "M"]);
   * assertEquals(sizes.floor(39), [36, "S"]);
   * ```
   */
  floor(key: K | KeyPrefix<K>): [K, V] | undefined {
    const tree = this.#tree;
    return this.#entryAt(tree.below(tree.own(key as K), true));
  }

  /**
   * The entry with the least key at or above `key`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.ceiling(40), [40, "M"]);
   * assertEquals(sizes.ceiling(41), [44, "L"]);
   * ```
   */
  ceiling(key: K | KeyPrefix<K>): [K, V] | undefined {
    const tree = this.#tree;
    return this.#entryAt(tree.above(tree.own(key as K), true));
  }

  /**
   * The entry with the greatest key below `key`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.lower(40), [36, "S"]);
   * assertEquals(sizes.lower(36), undefined);
   * ```
   */
  lower(key: K | KeyPrefix<K>): [K, V] | undefined {
    const tree = this.#tree;
    return this.#entryAt(tree.below(tree.own(key as K), false));
  }

  /**
   * The entry with the least key above `key`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.higher(40), [44, "L"]);
   * assertEquals(sizes.higher(44), undefined);
   * ```
   */
  higher(key: K | KeyPrefix<K>): [K, V] | undefined {
    const tree = this.#tree;
    return this.#entryAt(tree.above(tree.own(key as K), false));
  }

  /**
   * The entry at `index` in the order of the keys, or `undefined` if there is none.
   * The first is at 0, and a negative index counts from the end. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.at(1), [40, "M"]);
   * assertEquals(sizes.at(-1), [44, "L"]);
   * ```
   */
  at(index: number): [K, V] | undefined {
    return this.#entryAt(this.#tree.slotAt(index));
  }

  /**
   * The number of keys that come before `key`, or -1 if `key` is absent. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([sizes.indexOf(44), sizes.indexOf(41)], [2, -1]);
   * ```
   */
  indexOf(key: K): number {
    return this.#tree.rankOf(this.#tree.find(key));
  }

  /**
   * The number of keys in `range`, or in the whole map. O(log n), however many
   * there are.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.count({ gte: 38 }), 2);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or a bound has no order.
   */
  count(range?: KeyRange<K>): number {
    return countRange(this.#tree, range);
  }

  /**
   * Removes the entries that `entries(range)` gives, and returns their number.
   * At most O(log n) for each entry, with O(log n) comparisons in all.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.deleteRange({ lt: 44 }), 2);
   * assertEquals([...sizes], [[44, "L"]]);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or could remove too much by mistake:
   * it has no condition, an `undefined` one or an empty `startsWith`, or a bound holds
   * `null`, `NaN` or an invalid date, or is of another type than the keys. Nothing is
   * removed.
   */
  deleteRange(range: KeyRange<K>): number {
    return deleteRange(this.#tree, range);
  }

  /**
   * The keys in order, or those in `range`. Those that were copied come out
   * frozen. O(log n), plus O(1) for each that is read.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([...sizes.keys({ gt: 36 })], [40, 44]);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or a bound has no order.
   */
  keys(range?: KeyRange<K>): MapIterator<K> {
    return new TreeIterator<K, K>(this.#tree, KEYS, range);
  }

  /**
   * The values in the order of their keys, or those whose key is in `range`.
   * O(log n), plus O(1) for each that is read.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([...sizes.values({ reverse: true, limit: 2 })], ["L", "M"]);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or a bound has no order.
   */
  values(range?: KeyRange<K>): MapIterator<V> {
    return new TreeIterator<K, V>(this.#tree, VALUES, range);
  }

  /**
   * The `[key, value]` pairs in order, or those whose key is in `range`. O(log
   * n), plus O(1) for each that is read.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([...sizes.entries({ gte: 38, lt: 44 })], [[40, "M"]]);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or a bound has no order.
   */
  entries(range?: KeyRange<K>): MapIterator<[K, V]> {
    return new TreeIterator<K, [K, V]>(this.#tree, ENTRIES, range);
  }

  /**
   * The `[key, value]` pairs in order. Like every iterator of the map, it goes on
   * from the key that it gave last, so it sees the changes ahead of that key and
   * none behind it.
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals([...sizes], [[36, "S"], [40, "M"], [44, "L"]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return new TreeIterator<K, [K, V]>(this.#tree, ENTRIES);
  }

  /** A new map with the entries whose value is of the type that `test` checks. O(n). */
  override filter<S extends V>(
    test: (value: V, key: K) => value is S,
  ): SortedMap<K, S>;
  /**
   * A new map with the entries that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the values. O(n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.filter((label) => label !== "S").first(), [40, "M"]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds, removes or moves a key.
   */
  override filter(test: (value: V, key: K) => boolean): SortedMap<K, V>;
  /** @ignore */
  override filter(test: (value: V, key: K) => boolean): SortedMap<K, V> {
    return super.filter(test);
  }

  /**
   * A new map with the same keys, order and options, in which each value is what
   * `change` returns for it. O(n).
   *
   * @example Usage
   * ```ts
   * import { SortedMap } from "@keyed/collections/sorted-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedMap([[40, "M"], [36, "S"], [44, "L"]]);
   *
   * assertEquals(sizes.mapValues((label, size) => label + size).get(40), "M40");
   * ```
   *
   * @throws {TypeError} If `change` adds, removes or moves a key.
   */
  mapValues<U>(change: (value: V, key: K) => U): SortedMap<K, U> {
    const result = this._spawn() as SortedMap<K, unknown>;
    fillMapped(result.#tree, this.#tree, change);
    return result as SortedMap<K, U>;
  }

  #entryAt(slot: number): [K, V] | undefined {
    const tree = this.#tree;
    return slot === NONE ? undefined : [tree.keyAt(slot), tree.valueAt(slot)];
  }

  #take(slot: number): [K, V] | undefined {
    const entry = this.#entryAt(slot);
    if (entry) this.#tree.remove(slot);
    return entry;
  }

  /** @ignore */
  protected _type(): string {
    return "SortedMap";
  }

  /** @ignore */
  protected _spawn(): SortedMap<K, V> {
    return new SortedMap<K, V>(null, this.#tree.options);
  }

  /** @ignore */
  protected _stagingStore(): Store<K, V> {
    return new Tree<K, V>(this.#tree.options);
  }

  /** @ignore */
  protected _keyRule(): object {
    return this.#tree.rule();
  }

  /** @ignore */
  protected _readOperand(other: SetLike<K>): Operand<K> {
    return this.#tree.operand(other);
  }

  /** @ignore */
  protected _iterate<T>(yields: Yield): Iterable<T> {
    return new TreeIterator<K, T>(this.#tree, yields);
  }
}
