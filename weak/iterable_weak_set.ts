/**
 * {@linkcode IterableWeakSet} is a `WeakSet` with a size and iteration.
 *
 * @module
 */

import { assertFunction } from "../core/_checks/assert.ts";
import { Container } from "../core/_containers/container.ts";
import type { Contents } from "../core/_values/protocol.ts";
import { assertWeakKey } from "./_support.ts";
import { WeakTable } from "./_weak_table.ts";

/**
 * A `WeakSet` that can be counted, iterated in insertion order and cleared.
 * Elements are compared by identity.
 *
 * @example Listeners that need not unsubscribe
 * ```ts
 * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
 * import { assertEquals } from "@std/assert";
 *
 * const panels = new IterableWeakSet<{ theme: string }>();
 * const sidebar = { theme: "light" };
 * panels.add(sidebar);
 *
 * for (const panel of panels) panel.theme = "dark";
 * assertEquals(sidebar.theme, "dark");
 * ```
 *
 * @typeParam T The type of the elements.
 */
export class IterableWeakSet<T extends WeakKey> extends Container
  implements WeakSet<T> {
  readonly #table = new WeakTable<T, undefined>("IterableWeakSet");

  /**
   * Makes a set.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([...online], [ada, bob]);
   * ```
   *
   * @param values The elements to start with.
   * @throws {TypeError} If the runtime has no weak references.
   */
  constructor(values?: Iterable<T> | null) {
    super();
    for (const value of values ?? []) this.add(value);
  }

  /**
   * The number of elements, never fewer than are alive. An element that has been
   * collected still counts until its finaliser runs or an iteration passes it.
   * O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals(online.size, 2);
   * ```
   */
  get size(): number {
    return this.#table.size;
  }

  /**
   * Whether `value` is an element. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([online.has(ada), online.has({ name: "Ada" })], [true, false]);
   * ```
   */
  has(value: T): boolean {
    return this.#table.has(value);
  }

  /**
   * Adds `value`. An element that is present keeps its place. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   * const eve = { name: "Eve" };
   *
   * assertEquals([...online.add(eve).add(ada)], [ada, bob, eve]);
   * ```
   *
   * @throws {TypeError} If the value is not an object, a function or, where the
   * engine allows, an unregistered symbol.
   */
  add(value: T): this {
    assertWeakKey(value, "add a weak element");
    this.#table.set(value, undefined);
    return this;
  }

  /**
   * Removes `value`, and tells whether it was present. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([online.delete(ada), online.delete(ada)], [true, false]);
   * ```
   */
  delete(value: T): boolean {
    return this.#table.delete(value);
  }

  /**
   * Removes every element. O(1).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   * online.clear();
   *
   * assertEquals(online.size, 0);
   * ```
   */
  clear(): void {
    this.#table.clear();
  }

  /**
   * The live elements in order.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([...online.values()], [ada, bob]);
   * ```
   */
  values(): SetIterator<T> {
    return this.#values();
  }

  #values(): SetIterator<T> {
    return this.#table.iterate((value) => value);
  }

  /**
   * The live elements in order. Set operations read a set through this method.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([...online.keys()], [ada, bob]);
   * ```
   */
  keys(): SetIterator<T> {
    return this.#values();
  }

  /**
   * A `[value, value]` pair for each live element, as a native `Set` gives.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([...online.entries()], [[ada, ada], [bob, bob]]);
   * ```
   */
  entries(): SetIterator<[T, T]> {
    return this.#table.iterate((value) => [value, value]);
  }

  /**
   * The live elements in order. Like every iterator of the set, it visits an
   * element that is added on the way and skips one that is removed.
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   *
   * assertEquals([...online], [ada, bob]);
   * ```
   */
  [Symbol.iterator](): SetIterator<T> {
    return this.#values();
  }

  /**
   * Calls `callback` for each live element in order. O(n).
   *
   * @example Usage
   * ```ts
   * import { IterableWeakSet } from "@keyed/collections/iterable-weak-set";
   * import { assertEquals } from "@std/assert";
   *
   * const [ada, bob] = [{ name: "Ada" }, { name: "Bob" }];
   * const online = new IterableWeakSet([ada, bob]);
   * const names: string[] = [];
   * online.forEach(({ name }) => names.push(name));
   *
   * assertEquals(names, ["Ada", "Bob"]);
   * ```
   */
  forEach(
    callback: (value: T, key: T, set: this) => void,
    thisArg?: unknown,
  ): void {
    assertFunction(callback, "visit the elements");
    for (const value of this.#values()) {
      callback.call(thisArg, value, value, this);
    }
  }

  /** @ignore */
  protected _type(): string {
    return "IterableWeakSet";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Set(this);
  }
}
