/**
 * {@linkcode WeakValueMap} is a map with value keys whose values are held
 * weakly.
 *
 * @module
 */

import { assertEntry, assertFunction } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import {
  DEAD,
  forEachEntry,
  KEYS,
  LiveIterator,
} from "../core/_containers/iterators.ts";
import { isMiss, type KeyToken } from "../core/_containers/store.ts";
import { TableIterator } from "../core/_table/iterator.ts";
import { TrackingTable } from "../core/_table/tracking_table.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { Contents } from "../core/_values/protocol.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import { assertWeakKey } from "./_support.ts";
import { Link, WeakList } from "./_weak_list.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";

class ValueLink<V extends WeakKey> extends Link<V> {
  /** Where the entry is, so that it can be removed without hashing its key. */
  slot = -1;
}

/**
 * A map whose keys are compared by value, and whose values are held weakly: an
 * entry goes when its value is collected.
 *
 * Keys are copied and held strongly, as in a `HashMap`. So an entry stays for as
 * long as the map does if an instance inside its key points at its value.
 *
 * @example Sharing what is still in use
 * ```ts
 * import { WeakValueMap } from "@keyed/collections/weak-value-map";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const tiles = new WeakValueMap<[number, number], Uint8Array>();
 * const tile = (x: number, y: number) =>
 *   tiles.getOrInsertComputed([x, y], () => new Uint8Array(256 * 256));
 *
 * assertStrictEquals(tile(3, 7), tile(3, 7));
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class WeakValueMap<K, V extends WeakKey> extends Container
  implements Map<K, V> {
  readonly #table: TrackingTable<K, ValueLink<V>>;
  readonly #values: WeakList<V, ValueLink<V>>;

  /**
   * Makes a map.
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals(tiles.get([0, 0]), sea);
   * ```
   *
   * @param entries The `[key, value]` pairs to start with.
   * @param options How keys are compared and stored.
   * @throws {TypeError} If an option is unknown, or the runtime has no weak references.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: KeyOptions<K>,
  ) {
    super();
    assertOptions(options, ...KEY_OPTIONS);
    this.#table = new TrackingTable(options);
    this.#values = new WeakList(
      "WeakValueMap",
      ({ slot }) => this.#table.remove(slot),
    );
    for (const entry of entries ?? []) {
      assertEntry(entry);
      this.set(entry[0], entry[1]);
    }
  }

  /**
   * The number of entries, never fewer than are alive. An entry whose value has
   * been collected still counts until its finaliser runs, or a look-up or an
   * iteration meets it. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals(tiles.size, 1);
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
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assert } from "@std/assert";
   *
   * const { equivalence } = new WeakValueMap();
   *
   * assert(equivalence.equals([1, 2], [1, 2]));
   * ```
   */
  get equivalence(): Equivalence<K> {
    return this.#table.rule.equivalence;
  }

  /**
   * The live value under `key`, or `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([tiles.get([0, 0]), tiles.get([0, 1])], [sea, undefined]);
   * ```
   */
  get(key: K): V | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#valueAt(slot);
  }

  /**
   * Whether `key` has a live value. If so, the value stays until the event loop
   * turns. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([tiles.has([0, 0]), tiles.has([0, 1])], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  /**
   * Stores `value` under `key`. A key with a live value keeps its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals(tiles.set([0, 1], sea).get([0, 1]), sea);
   * ```
   *
   * @throws {TypeError} If the value cannot be held weakly.
   */
  set(key: K, value: V): this {
    this.#put(this.#locate(key), value);
    return this;
  }

  /**
   * The live value under `key`, after storing `value` if there was none. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals(tiles.getOrInsert([0, 0], { ground: "sand" }), sea);
   * ```
   */
  getOrInsert(key: K, value: V): V {
    const found = this.get(key);
    if (found === undefined) this.set(key, value);
    return found ?? value;
  }

  /**
   * The live value under `key`, after storing `compute(key)` if there was none.
   * If `compute` itself sets the key, its result still wins. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   * const tile = tiles.getOrInsertComputed([0, 1], () => ({ ground: "sand" }));
   *
   * assertEquals(tiles.get([0, 1]), tile);
   * ```
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    const found = this.#locate(key);
    return isMiss(found)
      ? this.#putComputed(found, () => compute(key))
      : this.#valueAt(found)!;
  }

  /**
   * Stores and returns what `change` makes of the live value under `key`, which
   * is `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   * const tile = tiles.update([0, 0], (old) => ({ ground: `frozen ${old?.ground}` }));
   *
   * assertEquals(tile.ground, "frozen sea");
   * ```
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertFunction(change, "update a value");
    const found = this.#locate(key);
    const token = isMiss(found) ? found : this.#table.tokenAt(found);
    const value = isMiss(found) ? undefined : this.#valueAt(found);
    return this.#putComputed(token, () => change(value, key));
  }

  /** The slot of `key`, or a token to add it with. A dead entry is dropped. */
  #locate(key: K): number | KeyToken {
    const found = this.#table.locate(key);
    const isDead = !isMiss(found) && this.#valueAt(found) === undefined;
    return isDead ? this.#table.locate(key) : found;
  }

  #put(found: number | KeyToken, value: V): void {
    assertWeakKey(value, "store a weak value");
    const table = this.#table;
    const link = new ValueLink(new WeakRef(value));
    if (isMiss(found)) {
      table.add(found, link);
    } else {
      this.#values.remove(table.valueAt(found));
      link.slot = found;
      table.setValueAt(found, link);
    }
    this.#values.add(link);
  }

  /** Stores what a callback makes. The callback may change the key object, or the map. */
  #putComputed(token: KeyToken, compute: () => V): V {
    const value = compute();
    const slot = this.#table.slotOf(token);
    this.#put(slot < 0 ? token : slot, value);
    return value;
  }

  /**
   * Removes `key`, and tells whether it had a live value. O(1).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([tiles.delete([0, 0]), tiles.delete([0, 0])], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    const slot = this.#table.find(key);
    const isLive = slot >= 0 && this.#valueAt(slot) !== undefined;
    if (isLive) this.#remove(slot);
    return isLive;
  }

  /**
   * Removes every entry. O(n).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   * tiles.clear();
   *
   * assertEquals(tiles.size, 0);
   * ```
   */
  clear(): void {
    this.#values.clear();
    this.#table.clear();
  }

  /**
   * The keys of the live values in order. A key that was copied is returned frozen.
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([...tiles.keys()], [[0, 0]]);
   * ```
   */
  keys(): MapIterator<K> {
    return this.#iterate((slot) => this.#table.keyAt(slot));
  }

  /**
   * The live values in order.
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([...tiles.values()], [sea]);
   * ```
   */
  values(): MapIterator<V> {
    return this.#iterate((_, value) => value);
  }

  /**
   * The live `[key, value]` pairs in order.
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([...tiles.entries()], [[[0, 0], sea]]);
   * ```
   */
  entries(): MapIterator<[K, V]> {
    return this.#entries();
  }

  #entries(): MapIterator<[K, V]> {
    return this.#iterate((slot, value) => [this.#table.keyAt(slot), value]);
  }

  /**
   * The live `[key, value]` pairs in order. Like every iterator of the map, it
   * visits an entry that is added on the way and skips one that is removed.
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   *
   * assertEquals([...tiles], [[[0, 0], sea]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.#entries();
  }

  /**
   * Calls `callback` for each live entry in order. O(n).
   *
   * @example Usage
   * ```ts
   * import { WeakValueMap } from "@keyed/collections/weak-value-map";
   * import { assertEquals } from "@std/assert";
   *
   * const sea = { ground: "sea" };
   * const tiles = new WeakValueMap([[[0, 0], sea]]);
   * const lines: string[] = [];
   * tiles.forEach(({ ground }, at) => lines.push(`${at}: ${ground}`));
   *
   * assertEquals(lines, ["0,0: sea"]);
   * ```
   */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#entries(), callback, thisArg);
  }

  /** The value in a slot. If it is dead, the entry is dropped. */
  #valueAt(slot: number): V | undefined {
    const value = this.#table.valueAt(slot).ref.deref();
    if (value === undefined) this.#remove(slot);
    return value;
  }

  #remove(slot: number): void {
    this.#values.remove(this.#table.valueAt(slot));
    this.#table.remove(slot);
  }

  #iterate<T>(read: (slot: number, value: V) => T): MapIterator<T> {
    const cursor = new TableIterator(this.#table, KEYS);
    const next = () => {
      const value = cursor.nextSlot();
      return { value, done: value < 0 };
    };
    return new LiveIterator<number, T>({ next }, (slot) => {
      const value = this.#valueAt(slot);
      return value === undefined ? DEAD : read(slot, value);
    });
  }

  /** @ignore */
  protected _type(): string {
    return "WeakValueMap";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Map(this);
  }
}
