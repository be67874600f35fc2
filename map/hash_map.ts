/**
 * {@linkcode HashMap} is a `Map` whose keys are compared by value.
 *
 * @module
 */

import { assertFunction, wrongType } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { fillMapped } from "../core/_containers/derive.ts";
import {
  MAP_REVIVERS,
  readJson,
  withoutRevivers,
} from "../core/_containers/json.ts";
import { Table } from "../core/_table/table.ts";
import { isIterable, isObject } from "../core/_values/is.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { HashMapMethods } from "./_shared/hash_map_methods.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { MapReviveOptions } from "../core/options.ts";

/**
 * A `Map` whose keys are compared by value.
 *
 * It has every method of `Map`, with the same order and the same behaviour when
 * it changes during iteration, and adds `getOrThrow`, `insert`, `update`,
 * `setAll`, `merge`, `difference`, `intersection`, `filter`, `mapValues`, `clone`
 * and `toJSON`. A key is copied when first inserted, so the caller can change or
 * reuse it.
 *
 * @example Composite keys
 * ```ts
 * import { HashMap } from "@keyed/collections/hash-map";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = new HashMap<[string, string], number>();
 * flights.set(["DTW", "LAS"], 12);
 * flights.update(["DTW", "LAS"], (count = 0) => count + 1);
 *
 * assertEquals(flights.get(["DTW", "LAS"]), 13);
 * ```
 *
 * @example One object for each combination of two instances and a text
 * ```ts
 * import { HashMap } from "@keyed/collections/hash-map";
 * import { assertStrictEquals } from "@std/assert";
 *
 * class Station {}
 * const lines = new HashMap<[Station, Station, string], { stops: Station[] }>();
 * const line = (from: Station, to: Station, mode: string) =>
 *   lines.getOrInsertComputed([from, to, mode], () => ({ stops: [from, to] }));
 *
 * const [north, south] = [new Station(), new Station()];
 * assertStrictEquals(line(north, south, "tram"), line(north, south, "tram"));
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode HashMapMethods}:
 *   {@linkcode HashMapMethods.prototype.size size}, {@linkcode HashMapMethods.prototype.equivalence equivalence},
 *   {@linkcode HashMapMethods.prototype.get get}, {@linkcode HashMapMethods.prototype.has has},
 *   {@linkcode HashMapMethods.prototype.set set}, {@linkcode HashMapMethods.prototype.update update},
 *   {@linkcode HashMapMethods.prototype.delete delete}, {@linkcode HashMapMethods.prototype.keys keys},
 *   {@linkcode HashMapMethods.prototype.values values}, {@linkcode HashMapMethods.prototype.entries entries}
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
export class HashMap<K, V> extends HashMapMethods<K, V, HashMap<K, V>> {
  readonly #table: Table<K, V>;

  /**
   * Makes a map. Of entries with equal keys, the first gives the place and the
   * last gives the value.
   *
   * @param entries The `[key, value]` pairs to start with.
   * @param options How keys are compared and stored.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: KeyOptions<K>,
  ) {
    assertOptions(options, ...KEY_OPTIONS);
    const table = new Table<K, V>(options);
    super(table, entries);
    this.#table = table;
  }

  /**
   * Groups items under the key that `select` gives each, in first-seen order.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const words = HashMap.groupBy(["tea", "tin", "to"], (w) => [w[0], w.length]);
   *
   * assertEquals(words.get(["t", 3]), ["tea", "tin"]);
   * ```
   *
   * @typeParam K The type of the keys.
   * @typeParam T The type of the items.
   * @param items The items to group.
   * @param select Gives an item's key.
   * @param options How keys are compared and stored.
   * @returns A map from each key to its items.
   */
  static groupBy<K, T>(
    items: Iterable<T>,
    select: (item: T, index: number) => K,
    options?: KeyOptions<K>,
  ): HashMap<K, T[]> {
    return HashMap.#tally(items, select, options, (group: T[] = [], item) => {
      group.push(item);
      return group;
    });
  }

  /**
   * Counts items under the key that `select` gives each, in first-seen order.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const rolls = HashMap.countBy([[6, 1], [2, 2], [1, 6]], (r) => r.toSorted());
   *
   * assertEquals(rolls.get([1, 6]), 2);
   * ```
   *
   * @typeParam K The type of the keys.
   * @typeParam T The type of the items.
   * @param items The items to count.
   * @param select Gives an item's key.
   * @param options How keys are compared and stored.
   * @returns A map from each key to its count.
   */
  static countBy<K, T>(
    items: Iterable<T>,
    select: (item: T, index: number) => K,
    options?: KeyOptions<K>,
  ): HashMap<K, number> {
    return HashMap.#tally(
      items,
      select,
      options,
      (count: number = 0) => count + 1,
    );
  }

  static #tally<K, T, V>(
    items: Iterable<T>,
    select: (item: T, index: number) => K,
    options: KeyOptions<K> | undefined,
    add: (total: V | undefined, item: T) => V,
  ): HashMap<K, V> {
    assertFunction(select, "select a key");
    const map = new HashMap<K, V>(null, options);
    const table = map.#table;
    let index = 0;
    for (const item of items) {
      const slot = table.findOrInsert(select(item, index++), undefined as V);
      table.setValueAt(slot, add(table.valueAt(slot), item));
    }
    return map;
  }

  /**
   * Makes a map from an object's own enumerable string-keyed properties.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(HashMap.fromObject({ bolts: 40 }).get("bolts"), 40);
   * ```
   *
   * @typeParam T The type of the object.
   * @param object The object to read.
   * @param options How keys are compared.
   * @returns The map.
   */
  static fromObject<T extends object>(
    object: T,
    options?: KeyOptions<string>,
  ): HashMap<string, T[Exclude<keyof T, symbol>]> {
    if (!isObject(object) || isIterable(object)) {
      throw wrongType(
        "read properties",
        object,
        "an object that is not iterable",
      );
    }
    return new HashMap(Object.entries(object), options);
  }

  /**
   * Makes a map that pairs each key with the value at the same position.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = HashMap.fromLists([[0, 0], [0, 1]], ["rook", "knight"]);
   *
   * assertEquals(board.get([0, 1]), "knight");
   * ```
   *
   * @typeParam K The type of the keys.
   * @typeParam V The type of the values.
   * @param keys The keys.
   * @param values As many values.
   * @param options How keys are compared and stored.
   * @returns The map.
   * @throws {RangeError} If the lists differ in length.
   */
  static fromLists<K, V>(
    keys: Iterable<K>,
    values: Iterable<V>,
    options?: KeyOptions<K>,
  ): HashMap<K, V> {
    const map = new HashMap<K, V>(null, options);
    const list = [...values];
    let count = 0;
    for (const key of keys) map.set(key, list[count++]!);
    if (count !== list.length) {
      throw new RangeError(
        `Cannot pair ${count} keys with ${list.length} values`,
      );
    }
    return map;
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = new HashMap([[new Date("2026-03-02"), 17]]);
   * const restored = HashMap.fromJSON(JSON.parse(JSON.stringify(sales)), {
   *   reviveKey: (day) => new Date(day as string),
   * });
   *
   * assertEquals(restored, sales);
   * ```
   *
   * @typeParam K The type of the keys. It is not checked: `TypedMap` checks.
   * @typeParam V The type of the values, which is not checked either.
   * @param data The result of `JSON.parse`.
   * @param options How keys and values are revived, and how keys are compared.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: KeyOptions<K> & MapReviveOptions<K, V>,
  ): HashMap<K, V> {
    assertOptions(options, ...KEY_OPTIONS, ...MAP_REVIVERS);
    const map = new HashMap<K, V>(null, withoutRevivers(options));
    return readJson(map, data, options);
  }

  /** A new map with the entries whose value is of the type that `test` checks. O(n). */
  override filter<S extends V>(
    test: (value: V, key: K) => value is S,
  ): HashMap<K, S>;
  /**
   * A new map with the entries that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the values. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([[[4, "bolt"], 40], [[4, "nut"], 5]]);
   *
   * assertEquals([...stock.filter((count) => count < 10)], [[[4, "nut"], 5]]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds, removes or moves a key.
   */
  override filter(test: (value: V, key: K) => boolean): HashMap<K, V>;
  /** @ignore */
  override filter(test: (value: V, key: K) => boolean): HashMap<K, V> {
    return super.filter(test);
  }

  /**
   * A new map with the same keys, order and options, in which each value is what
   * `change` returns for it. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new HashMap([[[4, "bolt"], 40], [[4, "nut"], 5]]);
   *
   * assertEquals(stock.mapValues((count) => count < 10).get([4, "nut"]), true);
   * ```
   *
   * @throws {TypeError} If `change` adds, removes or moves a key.
   */
  mapValues<U>(change: (value: V, key: K) => U): HashMap<K, U> {
    const result = this._spawn() as HashMap<K, unknown>;
    fillMapped(result.#table, this.#table, change);
    return result as HashMap<K, U>;
  }

  /** @ignore */
  protected _type(): string {
    return "HashMap";
  }

  /** @ignore */
  protected _spawn(): HashMap<K, V> {
    return new HashMap(null, this.#table.rule.options);
  }
}
