/**
 * {@linkcode LinkedHashMap} is a map with value keys that can be added to, read
 * and reordered at both ends.
 *
 * @module
 */

import { choice } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { fillMapped } from "../core/_containers/derive.ts";
import { ENTRIES, type Yield } from "../core/_containers/iterators.ts";
import {
  MAP_REVIVERS,
  readJson,
  withoutRevivers,
} from "../core/_containers/json.ts";
import { TableIterator } from "../core/_table/iterator.ts";
import type { Contents } from "../core/_values/protocol.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { BackwardIterator, DequeTable } from "./_shared/deque_table.ts";
import { HashMapMethods } from "./_shared/hash_map_methods.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { MapReviveOptions } from "../core/options.ts";

/**
 * Options for a {@linkcode LinkedHashMap}.
 *
 * @typeParam K The type of the keys.
 */
export interface LinkedHashMapOptions<K> extends KeyOptions<K> {
  /**
   * The end at which `set` and its relatives put a new key.
   *
   * @default {"back"}
   */
  insertAt?: "back" | "front" | undefined;
  /**
   * The end at which iteration starts. It does not change which end is the front.
   *
   * @default {"front"}
   */
  iterateFrom?: "front" | "back" | undefined;
}

const OPTIONS = ["equivalence", "copyKeys", "insertAt", "iterateFrom"];

/** A table that remembers the highest whole-number key it has held. */
class CountingTable<K, V> extends DequeTable<K, V> {
  highest = -1;

  protected override onFilled(slot: number): void {
    super.onFilled(slot);
    const key = this.numberAt(slot);
    if (key !== undefined && Number.isInteger(key) && key > this.highest) {
      this.highest = key;
    }
  }
}

/**
 * A map like {@linkcode HashMap} that can be added to, read and reordered at
 * both ends, each in amortised O(1).
 *
 * An iterator visits whatever is added or moved to the end that it is heading
 * for, even for a second time, and nothing that is put at the end that it came from.
 * An entry that is already at an end does not move when it is put there.
 *
 * @example Moving an entry, and taking the oldest
 * ```ts
 * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
 * import { assertEquals } from "@std/assert";
 *
 * const tiles = new LinkedHashMap([[[0, 0], "sea"], [[0, 1], "sand"]]);
 * tiles.moveToBack([0, 0]);
 * tiles.set([0, 2], "grass");
 *
 * assertEquals(tiles.shift(), [[0, 1], "sand"]);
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
export class LinkedHashMap<K, V>
  extends HashMapMethods<K, V, LinkedHashMap<K, V>> {
  readonly #table: CountingTable<K, V>;
  /** Inserting in front is done by reading the table the other way round. */
  readonly #isMirrored: boolean;
  /** Whether iteration runs from the table's last slot to its first. */
  readonly #runsBackward: boolean;

  /**
   * Makes a map.
   *
   * @param entries The `[key, value]` pairs to start with, each inserted as by `set`.
   * @param options How keys are compared, inserted and iterated.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: LinkedHashMapOptions<K>,
  ) {
    assertOptions(options, ...OPTIONS);
    const table = new CountingTable<K, V>(options);
    const at = choice("insertAt", options?.insertAt, ["back", "front"]);
    const from = choice("iterateFrom", options?.iterateFrom, ["front", "back"]);
    super(table, entries);
    this.#table = table;
    this.#isMirrored = at === "front";
    this.#runsBackward = this.#isMirrored !== (from === "back");
  }

  /**
   * Reads back what `toJSON` wrote. The map iterates in the order of `data`.
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(LinkedHashMap.fromJSON([["a", 1], ["b", 2]]).last(), ["b", 2]);
   * ```
   *
   * @typeParam K The type of the keys, which is not checked.
   * @typeParam V The type of the values, which is not checked.
   * @param data The result of `JSON.parse`.
   * @param options How keys and values are revived, and the map's options.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: LinkedHashMapOptions<K> & MapReviveOptions<K, V>,
  ): LinkedHashMap<K, V> {
    assertOptions(options, ...OPTIONS, ...MAP_REVIVERS);
    const mapOptions = withoutRevivers(options);
    const map = new LinkedHashMap<K, V>(null, mapOptions);
    readJson(map, data, options);
    return map.#runsBackward ? new LinkedHashMap(map, mapOptions) : map;
  }

  /**
   * The entry at the front, or `undefined` if the map is empty. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals(stops.first(), ["pier", 0]);
   * ```
   */
  first(): [K, V] | undefined {
    return this.#entryAt(this.#endSlot(true));
  }

  /**
   * The entry at the back, or `undefined` if the map is empty. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals(stops.last(), ["park", 7]);
   * ```
   */
  last(): [K, V] | undefined {
    return this.#entryAt(this.#endSlot(false));
  }

  /**
   * Removes and returns the entry at the front. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals([stops.shift(), stops.size], [["pier", 0], 1]);
   * ```
   */
  shift(): [K, V] | undefined {
    return this.#take(this.#endSlot(true));
  }

  /**
   * Removes and returns the entry at the back. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals([stops.pop(), stops.size], [["park", 7], 1]);
   * ```
   */
  pop(): [K, V] | undefined {
    return this.#take(this.#endSlot(false));
  }

  /**
   * Stores `value` under `key` at the front. A key that is present moves there. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   * stops.prepend("depot", -5);
   *
   * assertEquals([...stops.keys()], ["depot", "pier", "park"]);
   * ```
   */
  prepend(key: K, value: V): this {
    this.#table.setAtEdge(key, value, !this.#isMirrored);
    return this;
  }

  /**
   * Stores `value` at the back and returns its key: one more than the highest
   * non-negative integer key that the map has ever held, or 0. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tickets = new LinkedHashMap([[41, "served"]]);
   *
   * assertEquals(tickets.append("waiting"), 42);
   * ```
   *
   * @throws {RangeError} If that key would be over `Number.MAX_SAFE_INTEGER`.
   */
  append(value: number extends K ? V : never): number {
    const { highest } = this.#table;
    const key = highest + 1;
    if (!Number.isSafeInteger(key)) {
      throw new RangeError(`Cannot append: no safe integer follows ${highest}`);
    }
    this.insert(key as K, value);
    if (this.#isMirrored) this.moveToBack(key as K);
    return key;
  }

  /**
   * Moves `key` to the front, and tells whether it is present. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   * stops.moveToFront("park");
   *
   * assertEquals([...stops.keys()], ["park", "pier"]);
   * ```
   */
  moveToFront(key: K): boolean {
    return this.#move(key, true);
  }

  /**
   * Moves `key` to the back, and tells whether it is present. O(1).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   * stops.moveToBack("pier");
   *
   * assertEquals([...stops.keys()], ["park", "pier"]);
   * ```
   */
  moveToBack(key: K): boolean {
    return this.#move(key, false);
  }

  /**
   * The `[key, value]` pairs in the opposite order to `entries()`.
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals([...stops.reversed()], [["park", 7], ["pier", 0]]);
   * ```
   */
  reversed(): MapIterator<[K, V]> {
    return this.#iterate<[K, V]>(ENTRIES, !this.#runsBackward);
  }

  /** A new map with the entries whose value is of the type that `test` checks. O(n). */
  override filter<S extends V>(
    test: (value: V, key: K) => value is S,
  ): LinkedHashMap<K, S>;
  /**
   * A new map with the entries that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the values. O(n).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals(stops.filter((minute) => minute > 0).first(), ["park", 7]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds, removes or moves a key.
   */
  override filter(test: (value: V, key: K) => boolean): LinkedHashMap<K, V>;
  /** @ignore */
  override filter(test: (value: V, key: K) => boolean): LinkedHashMap<K, V> {
    return super.filter(test);
  }

  /**
   * A new map with the same keys, order and options, in which each value is what
   * `change` returns for it. O(n).
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals(stops.mapValues((minute) => minute + 2).last(), ["park", 9]);
   * ```
   *
   * @throws {TypeError} If `change` adds, removes or moves a key.
   */
  mapValues<U>(change: (value: V, key: K) => U): LinkedHashMap<K, U> {
    const result = this._spawn() as LinkedHashMap<K, unknown>;
    fillMapped(result.#table, this.#table, change, this.#runsBackward);
    return result as LinkedHashMap<K, U>;
  }

  /**
   * The JSON form: the `[key, value]` pairs in the order of iteration.
   *
   * @example Usage
   * ```ts
   * import { LinkedHashMap } from "@keyed/collections/linked-hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stops = new LinkedHashMap([["pier", 0], ["park", 7]]);
   *
   * assertEquals(JSON.stringify(stops), '[["pier",0],["park",7]]');
   * ```
   */
  override toJSON(): [K, V][] {
    return this.#runsBackward ? super.toJSON().reverse() : super.toJSON();
  }

  #endSlot(front: boolean): number {
    return this.#table.edgeSlot(front !== this.#isMirrored);
  }

  #entryAt(slot: number): [K, V] | undefined {
    const table = this.#table;
    return slot < 0 ? undefined : [table.keyAt(slot), table.valueAt(slot)];
  }

  #take(slot: number): [K, V] | undefined {
    const entry = this.#entryAt(slot);
    if (entry) this.#table.remove(slot);
    return entry;
  }

  #move(key: K, front: boolean): boolean {
    const slot = this.#table.find(key);
    if (slot >= 0) this.#table.move(slot, front !== this.#isMirrored);
    return slot >= 0;
  }

  #iterate<T>(yields: Yield, backward: boolean): TableIterator<T> {
    return backward
      ? new BackwardIterator(this.#table, yields)
      : new TableIterator(this.#table, yields);
  }

  /** @ignore */
  protected override _iterate<T>(yields: Yield): TableIterator<T> {
    return this.#iterate(yields, this.#runsBackward);
  }

  /** @ignore */
  protected override _iteratesBackward(): boolean {
    return this.#runsBackward;
  }

  /** @ignore */
  protected override _contents(): Contents {
    const contents = super._contents() as Map<K, V>;
    return this.#runsBackward ? new Map([...contents].reverse()) : contents;
  }

  /** @ignore */
  protected _type(): string {
    return "LinkedHashMap";
  }

  /** @ignore */
  protected _spawn(): LinkedHashMap<K, V> {
    const { rule: { equivalence, copyKeys }, highest } = this.#table;
    const startsAtBack = this.#isMirrored !== this.#runsBackward;
    const map = new LinkedHashMap<K, V>(null, {
      equivalence,
      copyKeys,
      insertAt: this.#isMirrored ? "front" : "back",
      iterateFrom: startsAtBack ? "back" : "front",
    });
    map.#table.highest = highest;
    return map;
  }
}
