/**
 * {@linkcode IndexedMap} is a map that also finds all the keys of a value.
 *
 * @module
 */

import { assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import {
  MAP_REVIVERS,
  readJson,
  withoutRevivers,
} from "../core/_containers/json.ts";
import type { Contents } from "../core/_values/protocol.ts";
import type { Equivalence } from "../core/equivalence.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { HashMapMethods } from "./_shared/hash_map_methods.ts";
import type { Group } from "./_two_way/group.ts";
import { IndexedStore, StagedWrites } from "./_two_way/indexed_store.ts";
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
 * A many-to-one map that finds the keys of a value in O(1).
 *
 * Values are looked up too, so they are compared, copied and frozen as keys are.
 * `clear` costs O(distinct values).
 *
 * @example Usage
 * ```ts
 * import { IndexedMap } from "@keyed/collections/indexed-map";
 * import { assertEquals } from "@std/assert";
 *
 * const squares = new IndexedMap([["rook", [0, 0]], ["king", [4, 0]]]);
 * squares.set("pawn", [0, 0]);
 *
 * assertEquals([...squares.keysOf([0, 0])], ["rook", "pawn"]);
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
export class IndexedMap<K, V> extends HashMapMethods<K, V, IndexedMap<K, V>> {
  readonly #store: IndexedStore<K, V>;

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
    const store = new IndexedStore<K, V>(options, valueOptionsOf(options));
    super(store, entries);
    this.#store = store;
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { IndexedMap } from "@keyed/collections/indexed-map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(IndexedMap.fromJSON([["a", 1], ["b", 1]]).keysOf(1).size, 2);
   * ```
   *
   * @typeParam K The type of the keys, which is not checked.
   * @typeParam V The type of the values, which is not checked.
   * @param data The result of `JSON.parse`.
   * @param options How keys and values are revived and compared.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: TwoWayOptions<K, V> & MapReviveOptions<K, V>,
  ): IndexedMap<K, V> {
    assertOptions(options, ...TWO_WAY_OPTIONS, ...MAP_REVIVERS);
    const map = new IndexedMap<K, V>(null, withoutRevivers(options));
    return readJson(map, data, options);
  }

  /**
   * A live, read-only view of the keys whose value equals `value`, in the order
   * in which they got it. The view, its `size` and its `has` are each O(1).
   *
   * @example Usage
   * ```ts
   * import { IndexedMap } from "@keyed/collections/indexed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new IndexedMap([["build", "done"], ["test", "queued"]]);
   * const done = jobs.keysOf("done");
   * jobs.set("test", "done");
   *
   * assertEquals([...done], ["build", "test"]);
   * ```
   */
  keysOf(value: V): SetLike<K> & Iterable<K> {
    return new Keys(this.#store, this.#store.ownValue(value));
  }

  /** A new map with the entries whose value is of the type that `test` checks. O(n). */
  override filter<S extends V>(
    test: (value: V, key: K) => value is S,
  ): IndexedMap<K, S>;
  /**
   * A new map with the entries that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the values. O(n).
   *
   * @example Usage
   * ```ts
   * import { IndexedMap } from "@keyed/collections/indexed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new IndexedMap([["build", "done"], ["test", "done"]]);
   * const others = jobs.filter((_, job) => job !== "build");
   *
   * assertEquals([...others.keysOf("done")], ["test"]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds, removes or moves a key.
   */
  override filter(test: (value: V, key: K) => boolean): IndexedMap<K, V>;
  /** @ignore */
  override filter(test: (value: V, key: K) => boolean): IndexedMap<K, V> {
    return super.filter(test);
  }

  /** @ignore */
  protected _type(): string {
    return "IndexedMap";
  }

  /** @ignore */
  protected override _stagingStore(): StagedWrites<K, V> {
    return new StagedWrites(this.#store.rule);
  }

  /** @ignore */
  protected _spawn(): IndexedMap<K, V> {
    return new IndexedMap(null, this.#store.options);
  }
}

class Keys<K, V> extends Container implements SetLike<K> {
  readonly #store: IndexedStore<K, V>;
  readonly #value: V;

  constructor(store: IndexedStore<K, V>, value: V) {
    super();
    this.#store = store;
    this.#value = value;
  }

  #group(): Group | undefined {
    return this.#store.groupOf(this.#value);
  }

  get size(): number {
    return this.#group()?.size ?? 0;
  }

  get equivalence(): Equivalence<K> {
    return this.#store.rule.equivalence;
  }

  has(key: K): boolean {
    const slot = this.#store.find(key);
    return slot >= 0 && this.#store.groupAt(slot) === this.#group();
  }

  *keys(): Generator<K> {
    let group = this.#group();
    while (group) {
      for (let entry = group.after(); entry; entry = group.after(entry)) {
        yield this.#store.keyAt(entry.slot);
      }
      // A group that empties on the way can be followed by a new one.
      const next = this.#group();
      group = next === group ? undefined : next;
    }
  }

  [Symbol.iterator](): Generator<K> {
    return this.keys();
  }

  toJSON(): K[] {
    return [...this];
  }

  protected _type(): string {
    return "Keys";
  }

  protected _contents(): Contents {
    return new Set(this);
  }
}
