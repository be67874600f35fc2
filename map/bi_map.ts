/**
 * {@linkcode BiMap} is a one-to-one map that can be read and written from either
 * side.
 *
 * @module
 */

import { assertOptions } from "../core/_checks/options.ts";
import {
  jsonKey,
  MAP_REVIVERS,
  readJson,
  withoutRevivers,
} from "../core/_containers/json.ts";
import { Table } from "../core/_table/table.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { HashMapMethods } from "./_shared/hash_map_methods.ts";
import { PairedStore } from "./_two_way/paired_store.ts";
import {
  TWO_WAY_OPTIONS,
  type TwoWayOptions,
  valueOptionsOf,
} from "./_two_way/options.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { MapReviveOptions } from "../core/options.ts";
export type { TwoWayOptions } from "./_two_way/options.ts";

/**
 * A one-to-one map, which can be read and written from either side.
 *
 * Values are keys of the inverse, so they are compared, copied and frozen as
 * keys are. A write whose value belongs to another key throws a
 * `DuplicateKeyError` and changes nothing. `setAll` and `merge` check only their
 * final result for repeated values, so they can swap the values of two keys.
 *
 * @example Usage
 * ```ts
 * import { BiMap } from "@keyed/collections/bi-map";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const berths = new BiMap([["ferry", { pier: 2, side: "east" }]]);
 *
 * assertEquals(berths.inverse.get({ pier: 2, side: "east" }), "ferry");
 * assertThrows(() => berths.set("tug", { pier: 2, side: "east" }));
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
 *   {@linkcode MapMethods.prototype.intersection intersection}
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class BiMap<K, V> extends HashMapMethods<K, V, BiMap<K, V>> {
  readonly #store: PairedStore<K, V>;
  #inverse: BiMap<V, K> | undefined;

  /**
   * Makes a map.
   *
   * @param entries The `[key, value]` pairs to start with.
   * @param options How keys and values are compared and stored.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: TwoWayOptions<K, V>,
  ) {
    assertOptions(options, ...TWO_WAY_OPTIONS);
    const store = new PairedStore<K, V>(
      new Table(options),
      new Table(valueOptionsOf(options)),
    );
    super(store, entries);
    this.#store = store;
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { BiMap } from "@keyed/collections/bi-map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(BiMap.fromJSON([["NO", 47]]).inverse.get(47), "NO");
   * ```
   *
   * @typeParam K The type of the keys, which is not checked.
   * @typeParam V The type of the values, which is not checked.
   * @param data The result of `JSON.parse`.
   * @param options How keys and values are revived and compared.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs.
   * @throws {DuplicateKeyError} If two keys, or two values, are equal.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: TwoWayOptions<K, V> & MapReviveOptions<K, V>,
  ): BiMap<K, V> {
    assertOptions(options, ...TWO_WAY_OPTIONS, ...MAP_REVIVERS);
    const map = new BiMap<K, V>(null, withoutRevivers(options));
    return readJson(map, data, options);
  }

  /**
   * The map from values to keys. A change to either map shows in both. O(1).
   *
   * @example Usage
   * ```ts
   * import { BiMap } from "@keyed/collections/bi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const codes = new BiMap([["NO", 47], ["SE", 46]]);
   * codes.inverse.set(45, "DK");
   *
   * assertEquals([codes.inverse.get(47), codes.get("DK")], ["NO", 45]);
   * ```
   */
  get inverse(): BiMap<V, K> {
    if (!this.#inverse) {
      const inverse = new BiMap<V, K>();
      inverse.#store.becomeInverseOf(this.#store);
      // SWC's loose mode miscompiles an assignment through two private names.
      inverse.#inverse = this;
      this.#inverse = inverse;
    }
    return this.#inverse;
  }

  /**
   * Stores `value` under `key`, and removes any other key that had it. O(1).
   *
   * @example Usage
   * ```ts
   * import { BiMap } from "@keyed/collections/bi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const codes = new BiMap([["NO", 47], ["SE", 46]]);
   * codes.forceSet("SJ", 47);
   *
   * assertEquals([...codes], [["SE", 46], ["SJ", 47]]);
   * ```
   */
  forceSet(key: K, value: V): this {
    this.#store.forceSet(key, value);
    return this;
  }

  /** A new map with the entries whose value is of the type that `test` checks. O(n). */
  override filter<S extends V>(
    test: (value: V, key: K) => value is S,
  ): BiMap<K, S>;
  /**
   * A new map with the entries that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the values. O(n).
   *
   * @example Usage
   * ```ts
   * import { BiMap } from "@keyed/collections/bi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const codes = new BiMap([["NO", 47], ["SE", 46]]);
   *
   * assertEquals([...codes.filter((code) => code > 46).inverse], [[47, "NO"]]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds, removes or moves a key.
   */
  override filter(test: (value: V, key: K) => boolean): BiMap<K, V>;
  /** @ignore */
  override filter(test: (value: V, key: K) => boolean): BiMap<K, V> {
    return super.filter(test);
  }

  /**
   * The JSON form: an array of `[key, value]` pairs, which `fromJSON` reads back.
   *
   * @example Usage
   * ```ts
   * import { BiMap } from "@keyed/collections/bi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const codes = new BiMap([["NO", 47], ["SE", 46]]);
   *
   * assertEquals(JSON.stringify(codes), '[["NO",47],["SE",46]]');
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key or value, such as `NaN`.
   */
  override toJSON(): [K, V][] {
    return super.toJSON().map(([key, value]) => [key, jsonKey(value, "value")]);
  }

  /**
   * Only the final state is checked, so the writes are staged.
   *
   * @ignore
   */
  protected override _mergeIn(
    entries: Iterable<readonly [K, V]>,
    resolve: ((current: V, incoming: V, key: K) => V) | undefined,
  ): void {
    const staged = new Table<K, V>(this.#store.rule);
    super._mergeIn(entries, resolve, staged);
    this.#store.setAll(staged);
  }

  /** @ignore */
  protected _type(): string {
    return "BiMap";
  }

  /** @ignore */
  protected _spawn(): BiMap<K, V> {
    return new BiMap(null, this.#store.options);
  }
}
