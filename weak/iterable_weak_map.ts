/**
 * {@linkcode IterableWeakMap} is a `WeakMap` with a size and iteration.
 *
 * @module
 */

import { assertEntry, assertFunction } from "../core/_checks/assert.ts";
import { Container } from "../core/_containers/container.ts";
import { forEachEntry } from "../core/_containers/iterators.ts";
import type { Contents } from "../core/_values/protocol.ts";
import { assertWeakKey } from "./_support.ts";
import { WeakTable } from "./_weak_table.ts";

const STORE = "use a weak key";

/**
 * A `WeakMap` that can be counted, iterated in insertion order and cleared.
 *
 * Keys are compared by identity. An entry goes when its key is collected, even
 * if its value points back at the key.
 *
 * @example Data about objects that belong to someone else
 * ```ts
 * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
 * import { assertEquals } from "@std/assert";
 *
 * const bytesSent = new IterableWeakMap<object, number>();
 * const socket = { port: 8443 };
 * bytesSent.update(socket, (total = 0) => total + 512);
 * bytesSent.update(socket, (total = 0) => total + 64);
 *
 * assertEquals([...bytesSent], [[socket, 576]]);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class IterableWeakMap<K extends WeakKey, V> extends Container
  implements WeakMap<K, V> {
  readonly #table = new WeakTable<K, V>("IterableWeakMap");

  /**
   * Makes a map.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals([visits.get(ada), visits.get(bob)], [2, undefined]);
   * ```
   *
   * @param entries The `[key, value]` pairs to start with.
   * @throws {TypeError} If the runtime has no weak references.
   */
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    for (const entry of entries ?? []) {
      assertEntry(entry);
      this.set(entry[0], entry[1]);
    }
  }

  /**
   * The number of entries, never fewer than are alive. An entry whose key has
   * been collected still counts until its finaliser runs or an iteration passes
   * it. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1);
   *
   * assertEquals(visits.size, 2);
   * ```
   */
  get size(): number {
    return this.#table.size;
  }

  /**
   * The value under `key`, or `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals([visits.get(ada), visits.get(bob)], [2, undefined]);
   * ```
   */
  get(key: K): V | undefined {
    return this.#table.get(key);
  }

  /**
   * Whether `key` is present, even with `undefined` as its value. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals([visits.has(ada), visits.has(bob)], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.#table.has(key);
  }

  /**
   * Stores `value` under `key`. A key that is present keeps its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1).set(ada, 3);
   *
   * assertEquals([...visits.values()], [3, 1]);
   * ```
   *
   * @throws {TypeError} If the key is not an object, a function or, where the
   * engine allows, an unregistered symbol.
   */
  set(key: K, value: V): this {
    assertWeakKey(key, STORE);
    this.#table.set(key, value);
    return this;
  }

  /**
   * The value under `key`, after storing `value` if there was none. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals([visits.getOrInsert(ada, 0), visits.getOrInsert(bob, 0)], [2, 0]);
   * ```
   */
  getOrInsert(key: K, value: V): V {
    if (this.#table.has(key)) return this.#table.get(key)!;
    this.set(key, value);
    return value;
  }

  /**
   * The value under `key`, after storing `compute(key)` if there was none. If
   * `compute` itself sets the key, its result still wins. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals(visits.getOrInsertComputed(bob, ({ name }) => name.length), 3);
   * ```
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    return this.#table.has(key)
      ? this.#table.get(key)!
      : this.update(key, () => compute(key));
  }

  /**
   * Stores and returns what `change` makes of the value under `key`, which is
   * `undefined` if the key is absent. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals(visits.update(ada, (count = 0) => count + 1), 3);
   * assertEquals(visits.update(bob, (count = 0) => count + 1), 1);
   * ```
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertWeakKey(key, STORE);
    assertFunction(change, "update a value");
    const value = change(this.get(key), key);
    this.#table.set(key, value);
    return value;
  }

  /**
   * Removes `key`, and tells whether it was present. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   *
   * assertEquals([visits.delete(ada), visits.delete(bob)], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    return this.#table.delete(key);
  }

  /**
   * Removes every entry. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1).clear();
   *
   * assertEquals(visits.size, 0);
   * ```
   */
  clear(): void {
    this.#table.clear();
  }

  /**
   * The live keys in order.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1);
   *
   * assertEquals([...visits.keys()], [ada, bob]);
   * ```
   */
  keys(): MapIterator<K> {
    return this.#table.iterate((key) => key);
  }

  /**
   * The values of the live keys in order.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1);
   *
   * assertEquals([...visits.values()], [2, 1]);
   * ```
   */
  values(): MapIterator<V> {
    return this.#table.iterate((key) => this.#table.get(key)!);
  }

  /**
   * The live `[key, value]` pairs in order.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1);
   *
   * assertEquals([...visits.entries()], [[ada, 2], [bob, 1]]);
   * ```
   */
  entries(): MapIterator<[K, V]> {
    return this.#entries();
  }

  #entries(): MapIterator<[K, V]> {
    return this.#table.iterate((key) => [key, this.#table.get(key)!]);
  }

  /**
   * The live `[key, value]` pairs in order. Like every iterator of the map, it
   * visits an entry that is added on the way and skips one that is removed.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * visits.set(bob, 1);
   *
   * assertEquals([...visits], [[ada, 2], [bob, 1]]);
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
   * import { IterableWeakMap } from "@keyed/collections/iterable-weak-map";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const visits = new IterableWeakMap([[ada, 2]]);
   * const lines: string[] = [];
   * visits.set(bob, 1).forEach((count, { name }) => lines.push(`${name} ${count}`));
   *
   * assertEquals(lines, ["Ada 2", "Bob 1"]);
   * ```
   */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#entries(), callback, thisArg);
  }

  /** @ignore */
  protected _type(): string {
    return "IterableWeakMap";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Map(this);
  }
}
