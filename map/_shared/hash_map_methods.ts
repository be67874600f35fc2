import { assertFunction } from "../../core/_checks/assert.ts";
import {
  ENTRIES,
  KEYS,
  VALUES,
  type Yield,
} from "../../core/_containers/iterators.ts";
import type { Operand } from "../../core/_containers/set_like.ts";
import type { Staging } from "../../core/_containers/store.ts";
import type { TableIterator } from "../../core/_table/iterator.ts";
import { hashedOperand } from "../../core/_table/operand.ts";
import { Table } from "../../core/_table/table.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import type { SetLike } from "../../core/interfaces.ts";
import type { HashedStore } from "./hashed_store.ts";
import { MapMethods } from "./map_methods.ts";

/**
 * The methods of `HashMap`, `TypedMap`, `LinkedHashMap`, `BiMap` and `IndexedMap`,
 * which also have those of {@linkcode MapMethods}. This is a type only.
 *
 * Costs are averages, and count hashing one key as O(1).
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam Self The class of the maps that are derived from this one.
 */
export abstract class HashMapMethods<K, V, Self> extends MapMethods<K, V, Self>
  implements Map<K, V> {
  readonly #table: HashedStore<K, V>;

  /** @ignore */
  constructor(
    table: HashedStore<K, V>,
    entries?: Iterable<readonly [K, V]> | null,
  ) {
    super(table, entries);
    this.#table = table;
  }

  /**
   * The number of entries.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals(board.size, 2);
   * ```
   */
  get size(): number {
    return this.#table.size;
  }

  /**
   * The rule for which keys are the same.
   *
   * @example Usage
   * ```ts
   * import { byValue } from "@keyed/collections/core";
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertStrictEquals } from "@std/assert";
   *
   * assertStrictEquals(new HashMap().equivalence, byValue);
   * ```
   */
  get equivalence(): Equivalence<K> {
    return this.#table.rule.equivalence;
  }

  /**
   * The value under `key`, or `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals(board.get([0, 1]), "knight");
   * assertEquals(board.get([5, 5]), undefined);
   * ```
   */
  get(key: K): V | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
  }

  /**
   * Whether `key` is present, even with `undefined` as its value. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals([board.has([0, 1]), board.has([5, 5])], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.#table.find(key) >= 0;
  }

  /**
   * Stores `value` under `key`. A key that is present keeps its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   * board.set([0, 0], "queen").set([1, 0], "pawn");
   *
   * assertEquals([...board.values()], ["queen", "knight", "pawn"]);
   * ```
   */
  set(key: K, value: V): this {
    this.#table.set(key, value);
    return this;
  }

  /**
   * Stores and returns what `change` makes of the value under `key`, which is
   * `undefined` if the key is absent. It looks the key up once. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const trips = new HashMap<string[], number>();
   *
   * assertEquals(trips.update(["DTW", "LAS"], (count = 0) => count + 1), 1);
   * ```
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertFunction(change, "update a value");
    return this.#table.update(key, change);
  }

  /**
   * Removes `key`, and tells whether it was present. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals([board.delete([0, 1]), board.delete([0, 1])], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    return this.#table.delete(key);
  }

  /**
   * The keys in order. Those that were copied come out frozen.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals([...board.keys()], [[0, 0], [0, 1]]);
   * ```
   */
  keys(): MapIterator<K> {
    return this._iterate<K>(KEYS);
  }

  /**
   * The values in order.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals([...board.values()], ["rook", "knight"]);
   * ```
   */
  values(): MapIterator<V> {
    return this._iterate<V>(VALUES);
  }

  /**
   * The `[key, value]` pairs in order.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals([...board.entries()], [[[0, 0], "rook"], [[0, 1], "knight"]]);
   * ```
   */
  entries(): MapIterator<[K, V]> {
    return this._iterate<[K, V]>(ENTRIES);
  }

  /**
   * The `[key, value]` pairs in order. Like every iterator of the map, it visits
   * an entry that is added on the way and skips one that is removed.
   *
   * @example Usage
   * ```ts
   * import { HashMap } from "@keyed/collections/hash-map";
   * import { assertEquals } from "@std/assert";
   *
   * const board = new HashMap([[[0, 0], "rook"], [[0, 1], "knight"]]);
   *
   * assertEquals([...board], [[[0, 0], "rook"], [[0, 1], "knight"]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this._iterate<[K, V]>(ENTRIES);
  }

  /** @ignore */
  protected _table(): HashedStore<K, V> {
    return this.#table;
  }

  /** @ignore */
  protected _iterate<T>(yields: Yield): TableIterator<T> {
    return this.#table.iterate(yields);
  }

  /**
   * Goes by slot, and so makes no pair for an entry.
   *
   * @ignore
   */
  protected override _forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg: unknown,
  ): void {
    assertFunction(callback, "visit the entries");
    const table = this.#table;
    const iterator = this._iterate(KEYS);
    for (
      let slot = iterator.nextSlot();
      slot >= 0;
      slot = iterator.nextSlot()
    ) {
      callback.call(thisArg, table.valueAt(slot), table.keyAt(slot), this);
    }
  }

  /** @ignore */
  protected _stagingStore(): Staging<K, V> {
    return new Table<K, V>(this.#table.rule);
  }

  /** @ignore */
  protected _readOperand(other: SetLike<K>): Operand<K> {
    return hashedOperand(other, this.#table.rule.equivalence);
  }
}
