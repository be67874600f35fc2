/**
 * {@linkcode HashSet} is a `Set` whose elements are compared by value.
 *
 * @module
 */

import { assertOptions } from "../core/_checks/options.ts";
import { KEY_PAIRS, KEYS } from "../core/_containers/iterators.ts";
import { jsonItems, withoutRevivers } from "../core/_containers/json.ts";
import type { Operand } from "../core/_containers/set_like.ts";
import { hashedOperand } from "../core/_table/operand.ts";
import { Table } from "../core/_table/table.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/options.ts";
import { SetMethods } from "./_set_methods.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { ReviveOptions } from "../core/options.ts";

/**
 * A `Set` whose elements are compared by value.
 *
 * It has every method of `Set`, with the same order and the same behaviour when
 * it changes during iteration. An element is copied when first added, so the
 * caller can change or reuse it. Costs are averages, and count hashing one
 * element as O(1).
 *
 * The set operations compare by this set's rule, and their result keeps it. An
 * argument that is a native set or map, or has another rule, is regrouped under
 * this one first, which costs O(m) for its m elements.
 *
 * @example Usage
 * ```ts
 * import { HashSet } from "@keyed/collections/hash-set";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const visited = new HashSet([[0, 0], [0, 1], [0, 0]]);
 *
 * assertEquals(visited.size, 2);
 * assert(visited.has([0, 1]));
 * assertEquals([...visited.difference(new Set([[0, 0]]))], [[0, 1]]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode SetMethods}:
 *   {@linkcode SetMethods.prototype.addAll addAll}, {@linkcode SetMethods.prototype.clear clear},
 *   {@linkcode SetMethods.prototype.forEach forEach}, {@linkcode SetMethods.prototype.isSubsetOf isSubsetOf},
 *   {@linkcode SetMethods.prototype.isSupersetOf isSupersetOf}, {@linkcode SetMethods.prototype.isDisjointFrom isDisjointFrom},
 *   {@linkcode SetMethods.prototype.toJSON toJSON}
 *
 * @typeParam T The type of the elements.
 */
export class HashSet<T> extends SetMethods<T> implements Set<T> {
  readonly #table: Table<T, undefined>;

  /**
   * Makes a set. Of equal values, the first is kept.
   *
   * @example Usage
   * ```ts
   * import { byIdentity } from "@keyed/collections/core";
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = [[0, 0], [0, 0]];
   *
   * assertEquals(new HashSet(cells).size, 1);
   * assertEquals(new HashSet(cells, { equivalence: byIdentity }).size, 2);
   * ```
   *
   * @param values The elements to start with.
   * @param options How elements are compared and stored.
   */
  constructor(values?: Iterable<T> | null, options?: KeyOptions<T>) {
    assertOptions(options, ...KEY_OPTIONS);
    const table = new Table<T, undefined>(options);
    super(table, values);
    this.#table = table;
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[2, 3]]);
   *
   * assertEquals(HashSet.fromJSON(JSON.parse(JSON.stringify(cells))), cells);
   * ```
   *
   * @typeParam T The type of the elements. It is not checked: `TypedSet` checks.
   * @param data The result of `JSON.parse`.
   * @param options How elements are revived and compared.
   * @returns The set.
   * @throws {TypeError} If `data` is not an array.
   */
  static fromJSON<T = unknown>(
    data: unknown,
    options?: KeyOptions<T> & ReviveOptions<T>,
  ): HashSet<T> {
    assertOptions(options, ...KEY_OPTIONS, "reviveValue");
    const values = jsonItems(data, options?.reviveValue);
    return new HashSet(values, withoutRevivers(options));
  }

  /**
   * The number of elements.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals(cells.size, 2);
   * ```
   */
  get size(): number {
    return this.#table.size;
  }

  /**
   * The rule for which elements are the same.
   *
   * @example Usage
   * ```ts
   * import { byValue } from "@keyed/collections/core";
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertStrictEquals } from "@std/assert";
   *
   * assertStrictEquals(new HashSet().equivalence, byValue);
   * ```
   */
  get equivalence(): Equivalence<T> {
    return this.#table.rule.equivalence;
  }

  /**
   * Whether an element equals `value`. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([cells.has([0, 1]), cells.has([5, 5])], [true, false]);
   * ```
   */
  has(value: T): boolean {
    return this.#table.find(value) >= 0;
  }

  /**
   * The stored element that equals `value`, or `undefined`. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals, assertStrictEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals(cells.get([0, 1]), [0, 1]);
   * assertStrictEquals(cells.get([0, 1]), cells.get([0, 1]));
   * ```
   */
  get(value: T): T | undefined {
    const slot = this.#table.find(value);
    return slot < 0 ? undefined : this.#table.keyAt(slot);
  }

  /**
   * Adds `value` at the end, unless an element equals it. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([...cells.add([5, 5]).add([0, 0])], [[0, 0], [0, 1], [5, 5]]);
   * ```
   */
  add(value: T): this {
    this.#table.set(value, undefined);
    return this;
  }

  /**
   * Removes the element that equals `value`, and tells whether there was one.
   * O(1).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([cells.delete([0, 1]), cells.delete([0, 1])], [true, false]);
   * ```
   */
  delete(value: T): boolean {
    return this.#table.delete(value);
  }

  /**
   * The elements in order. Those that were copied come out frozen.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([...cells.values()], [[0, 0], [0, 1]]);
   * ```
   */
  values(): SetIterator<T> {
    return this._iterateElements();
  }

  /**
   * The elements in order, as `Set` has it.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([...cells.keys()], [[0, 0], [0, 1]]);
   * ```
   */
  keys(): SetIterator<T> {
    return this._iterateElements();
  }

  /**
   * An `[element, element]` pair for each element, as `Set` has it.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([...new HashSet(["a"]).entries()], [["a", "a"]]);
   * ```
   */
  entries(): SetIterator<[T, T]> {
    return this.#table.iterate<[T, T]>(KEY_PAIRS);
  }

  /**
   * The elements in order. Like every iterator of the set, it visits an element
   * that is added on the way and skips one that is removed.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([...cells], [[0, 0], [0, 1]]);
   * ```
   */
  [Symbol.iterator](): SetIterator<T> {
    return this._iterateElements();
  }

  /**
   * A set with the same elements, order and options. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([cells.clone().add([5, 5]).size, cells.size], [3, 2]);
   * ```
   */
  clone(): HashSet<T> {
    return this._deriveClone() as HashSet<T>;
  }

  /** A new set with the elements of the type that `test` checks. O(n). */
  filter<S extends T>(test: (value: T) => value is S): HashSet<S>;
  /**
   * A new set with the elements that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the elements. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals([...cells.filter(([row, column]) => row === column)], [[0, 0]]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds or removes an element.
   */
  filter(test: (value: T) => boolean): HashSet<T>;
  /** @ignore */
  filter(test: (value: T) => boolean): HashSet<T> {
    return this._deriveFiltered(test) as HashSet<T>;
  }

  /**
   * A new set with these elements and then those of `other`. O(n + m).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   * const others = new HashSet([[0, 1], [5, 5]]);
   *
   * assertEquals([...cells.union(others)], [[0, 0], [0, 1], [5, 5]]);
   * ```
   */
  union<U>(other: SetLike<U>): HashSet<T | U> {
    return this._deriveUnion(other) as HashSet<T | U>;
  }

  /**
   * A new set with the elements that are also in `other`, in the order of the
   * smaller set. The elements are always this set's own. O(min(n, m)).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   * const others = new HashSet([[0, 1], [5, 5]]);
   *
   * assertEquals([...cells.intersection(others)], [[0, 1]]);
   * ```
   */
  intersection<U>(other: SetLike<U>): HashSet<T & U> {
    return this._deriveIntersection(other) as HashSet<T & U>;
  }

  /**
   * A new set with the elements that are not in `other`. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   * const others = new HashSet([[0, 1], [5, 5]]);
   *
   * assertEquals([...cells.difference(others)], [[0, 0]]);
   * ```
   */
  difference<U>(other: SetLike<U>): HashSet<T> {
    return this._deriveDifference(other) as HashSet<T>;
  }

  /**
   * A new set with the elements that are in just one of the two. O(n + m).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   * const others = new HashSet([[0, 1], [5, 5]]);
   *
   * assertEquals([...cells.symmetricDifference(others)], [[0, 0], [5, 5]]);
   * ```
   */
  symmetricDifference<U>(other: SetLike<U>): HashSet<T | U> {
    return this._deriveSymmetricDifference(other) as HashSet<T | U>;
  }

  /** @ignore */
  protected _spawn(): HashSet<T> {
    return new HashSet(null, this.#table.rule.options);
  }

  /** @ignore */
  protected _table(): Table<T, undefined> {
    return this.#table;
  }

  /** @ignore */
  protected _hasOptionsOf(other: this): boolean {
    const { equivalence, copyKeys } = other.#table.rule;
    const { rule } = this.#table;
    return equivalence === rule.equivalence && copyKeys === rule.copyKeys;
  }

  /** @ignore */
  protected _type(): string {
    return "HashSet";
  }

  /** @ignore */
  protected _iterateElements(): SetIterator<T> {
    return this.#table.iterate<T>(KEYS);
  }

  /** @ignore */
  protected _readOperand(other: SetLike<unknown>): Operand<T> {
    return hashedOperand(other as SetLike<T>, this.#table.rule.equivalence);
  }
}
