/**
 * {@linkcode SortedSet} keeps its elements in order, with ranges and ranks.
 *
 * @module
 */

import { assertStandardOrder } from "../core/_checks/json_order.ts";
import { KEY_PAIRS, KEYS } from "../core/_containers/iterators.ts";
import { jsonItems } from "../core/_containers/json.ts";
import type { Operand } from "../core/_containers/set_like.ts";
import { TreeIterator } from "../core/_tree/iterator.ts";
import { NONE } from "../core/_tree/nodes.ts";
import { countRange, deleteRange } from "../core/_tree/range.ts";
import { Tree, treeOptions } from "../core/_tree/tree.ts";
import { assertItems } from "../core/_values/sort_keys.ts";
import type { SetLike } from "../core/interfaces.ts";
import type {
  KeyPrefix,
  KeyRange,
  ReviveOptions,
  SortedOptions,
} from "../core/options.ts";
import { SetMethods } from "./_set_methods.ts";

export type { SetLike } from "../core/interfaces.ts";
export type { KeyPrefix, KeyRange, ReviveOptions } from "../core/options.ts";

export type { SortedOptions };

/**
 * A `Set` that keeps its elements in order, and can read a range of them.
 *
 * It has the methods of a `HashSet`, and adds `first`, `last`, `shift`, `pop`,
 * `floor`, `ceiling`, `lower`, `higher`, `at`, `indexOf`, `count` and
 * `deleteRange`.
 *
 * Elements are in the standard order of
 * `compare`, unless you give another. An element is copied when first added, so
 * the caller can change or reuse it. An element that has no order is refused.
 *
 * The set operations compare by this set's order, and their result keeps it. An
 * argument that is a native set or map, or has another rule, is regrouped under
 * this one first, which reads all of its m elements.
 *
 * @example Usage
 * ```ts
 * import { SortedSet } from "@keyed/collections/sorted-set";
 * import { assertEquals } from "@std/assert";
 *
 * const versions = new SortedSet([[2, 0], [1, 10], [1, 9]]);
 *
 * assertEquals([...versions.values({ startsWith: [1] })], [[1, 9], [1, 10]]);
 * assertEquals(versions.lower([2, 0]), [1, 10]);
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
export class SortedSet<T> extends SetMethods<T> implements Set<T> {
  readonly #tree: Tree<T, undefined>;

  /**
   * Makes a set. Of values that compare as the same, the first is kept. O(n log
   * n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const { compare } = new Intl.Collator("en");
   * const names = new SortedSet(["Zoe", "Émile", "adam"], { compare });
   *
   * assertEquals([...names], ["adam", "Émile", "Zoe"]);
   * ```
   *
   * @param values The elements to start with, in any order.
   * @param options How elements are ordered and stored.
   * @throws {TypeError} If an option is unknown or wrong, or a value has no
   * order.
   */
  constructor(values?: Iterable<T> | null, options?: SortedOptions<T>) {
    assertItems(values, "SortedSet");
    const tree = new Tree<T, undefined>(options);
    super(tree, values);
    this.#tree = tree;
  }

  /**
   * Reads back what `toJSON` wrote. JSON does not hold the option `compare`, so
   * pass it again. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(SortedSet.fromJSON<number>(JSON.parse(JSON.stringify(sizes))), sizes);
   * ```
   *
   * @typeParam T The type of the elements, which is not checked.
   * @param data The result of `JSON.parse`.
   * @param options How elements are revived and ordered.
   * @returns The set.
   * @throws {TypeError} If `data` is not an array, or an element has no order.
   * Without `compare`, also if the revived elements are not in the standard order.
   */
  static fromJSON<T = unknown>(
    data: unknown,
    options?: SortedOptions<T> & ReviveOptions<T>,
  ): SortedSet<T> {
    const order = treeOptions(options, "reviveValue");
    const values = jsonItems(data, options?.reviveValue);
    const set = new SortedSet<T>(values, order);
    if (!options?.compare) assertStandardOrder(values, "SortedSet");
    return set;
  }

  /**
   * The number of elements.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new SortedSet([40, 36, 40]).size, 2);
   * ```
   */
  get size(): number {
    return this.#tree.size;
  }

  /**
   * Whether `value` is an element. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([sizes.has(40), sizes.has(41)], [true, false]);
   * ```
   */
  has(value: T): boolean {
    return this.#tree.find(value) >= 0;
  }

  /**
   * The stored element that is the same as `value`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const { compare } = new Intl.Collator("en", { sensitivity: "base" });
   *
   * assertEquals(new SortedSet(["Émile"], { compare }).get("emile"), "Émile");
   * ```
   */
  get(value: T): T | undefined {
    return this.#elementAt(this.#tree.find(value));
  }

  /**
   * Adds `value`, unless it is an element already. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.add(38)], [36, 38, 40, 44]);
   * ```
   *
   * @throws {TypeError} If the value has no order.
   */
  add(value: T): this {
    this.#tree.set(value, undefined);
    return this;
  }

  /**
   * Removes `value`, and tells whether it was an element. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([sizes.delete(40), sizes.delete(40)], [true, false]);
   * ```
   */
  delete(value: T): boolean {
    return this.#tree.delete(value);
  }

  /**
   * The least element, or `undefined` if the set is empty. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.first(), 36);
   * ```
   */
  first(): T | undefined {
    return this.#elementAt(this.#tree.first());
  }

  /**
   * The greatest element, or `undefined` if the set is empty. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.last(), 44);
   * ```
   */
  last(): T | undefined {
    return this.#elementAt(this.#tree.last());
  }

  /**
   * Removes and returns the least element, if there is one. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.shift(), 36);
   * assertEquals([...sizes], [40, 44]);
   * ```
   */
  shift(): T | undefined {
    return this.#take(this.#tree.first());
  }

  /**
   * Removes and returns the greatest element, if there is one. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.pop(), 44);
   * assertEquals([...sizes], [36, 40]);
   * ```
   */
  pop(): T | undefined {
    return this.#take(this.#tree.last());
  }

  /**
   * The greatest element at or below `value`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.floor(40), 40);
   * assertEquals(sizes.floor(39), 36);
   * ```
   */
  floor(value: T | KeyPrefix<T>): T | undefined {
    const tree = this.#tree;
    return this.#elementAt(tree.below(tree.own(value as T), true));
  }

  /**
   * The least element at or above `value`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.ceiling(40), 40);
   * assertEquals(sizes.ceiling(41), 44);
   * ```
   */
  ceiling(value: T | KeyPrefix<T>): T | undefined {
    const tree = this.#tree;
    return this.#elementAt(tree.above(tree.own(value as T), true));
  }

  /**
   * The greatest element below `value`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.lower(40), 36);
   * assertEquals(sizes.lower(36), undefined);
   * ```
   */
  lower(value: T | KeyPrefix<T>): T | undefined {
    const tree = this.#tree;
    return this.#elementAt(tree.below(tree.own(value as T), false));
  }

  /**
   * The least element above `value`, or `undefined`. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.higher(40), 44);
   * assertEquals(sizes.higher(44), undefined);
   * ```
   */
  higher(value: T | KeyPrefix<T>): T | undefined {
    const tree = this.#tree;
    return this.#elementAt(tree.above(tree.own(value as T), false));
  }

  /**
   * The element at `index` in the set's order, or `undefined` if there is none. The
   * first is at 0, and a negative index counts from the end. O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([sizes.at(1), sizes.at(-1)], [40, 44]);
   * ```
   */
  at(index: number): T | undefined {
    return this.#elementAt(this.#tree.slotAt(index));
  }

  /**
   * The number of elements that come before `value`, or -1 if `value` is absent.
   * O(log n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([sizes.indexOf(44), sizes.indexOf(41)], [2, -1]);
   * ```
   */
  indexOf(value: T): number {
    return this.#tree.rankOf(this.#tree.find(value));
  }

  /**
   * The number of elements in `range`, or in the whole set. O(log n), however many
   * there are.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.count({ gte: 38 }), 2);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or a bound has no order.
   */
  count(range?: KeyRange<T>): number {
    return countRange(this.#tree, range);
  }

  /**
   * Removes the elements that `values(range)` gives, and returns their number.
   * At most O(log n) for each element, with O(log n) comparisons in all.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals(sizes.deleteRange({ lt: 44 }), 2);
   * assertEquals([...sizes], [44]);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or could remove too much by mistake:
   * it has no condition, an `undefined` one or an empty `startsWith`, or a bound holds
   * `null`, `NaN` or an invalid date, or is of another type than the elements. Nothing
   * is removed.
   */
  deleteRange(range: KeyRange<T>): number {
    return deleteRange(this.#tree, range);
  }

  /**
   * The elements in order, or those in `range`. Those that were copied come out
   * frozen. O(log n), plus O(1) for each that is read.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.values({ gt: 36, reverse: true })], [44, 40]);
   * ```
   *
   * @throws {TypeError} If the range is malformed, or a bound has no order.
   */
  values(range?: KeyRange<T>): SetIterator<T> {
    return new TreeIterator<T, T>(this.#tree, KEYS, range);
  }

  /**
   * The elements in order, or those in `range`. As on `Set`, `keys` does what
   * `values` does.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.keys({ lte: 40 })], [36, 40]);
   * ```
   */
  keys(range?: KeyRange<T>): SetIterator<T> {
    return new TreeIterator<T, T>(this.#tree, KEYS, range);
  }

  /**
   * An `[element, element]` pair for each that `values` gives, as `Set` has it.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.entries({ limit: 1 })], [[36, 36]]);
   * ```
   */
  entries(range?: KeyRange<T>): SetIterator<[T, T]> {
    return new TreeIterator<T, [T, T]>(this.#tree, KEY_PAIRS, range);
  }

  /**
   * The elements in order. Like every iterator of the set, it goes on from the
   * element that it gave last, so it sees the changes ahead of that element and
   * none behind it.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes], [36, 40, 44]);
   * ```
   */
  [Symbol.iterator](): SetIterator<T> {
    return new TreeIterator<T, T>(this.#tree, KEYS);
  }

  /**
   * A set with the same elements and options. O(n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([sizes.clone().add(48).size, sizes.size], [4, 3]);
   * ```
   */
  clone(): SortedSet<T> {
    return this._deriveClone() as SortedSet<T>;
  }

  /** A new set with the elements of the type that `test` checks. O(n). */
  filter<S extends T>(test: (value: T) => value is S): SortedSet<S>;
  /**
   * A new set with the elements that pass `test`, in the same order and with the same
   * options. A type predicate narrows the type of the elements. O(n).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.filter((size) => size !== 40)], [36, 44]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds or removes an element.
   */
  filter(test: (value: T) => boolean): SortedSet<T>;
  /** @ignore */
  filter(test: (value: T) => boolean): SortedSet<T> {
    return this._deriveFiltered(test) as SortedSet<T>;
  }

  /**
   * A new set with these elements and those of `other`. O(n + m log(n + m)).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.union(new Set([40, 38]))], [36, 38, 40, 44]);
   * ```
   */
  union<U>(other: SetLike<U>): SortedSet<T | U> {
    return this._deriveUnion(other) as SortedSet<T | U>;
  }

  /**
   * A new set with the elements that are also in `other`. They are always this
   * set's own. One look-up for each element of the smaller set.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.intersection(new Set([40, 38]))], [40]);
   * ```
   */
  intersection<U>(other: SetLike<U>): SortedSet<T & U> {
    return this._deriveIntersection(other) as SortedSet<T & U>;
  }

  /**
   * A new set with the elements that are not in `other`. O(n), plus one look-up
   * for each element of the smaller set.
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.difference(new Set([40, 38]))], [36, 44]);
   * ```
   */
  difference<U>(other: SetLike<U>): SortedSet<T> {
    return this._deriveDifference(other) as SortedSet<T>;
  }

  /**
   * A new set with the elements that are in just one of the two. O(n + m log(n +
   * m)).
   *
   * @example Usage
   * ```ts
   * import { SortedSet } from "@keyed/collections/sorted-set";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes = new SortedSet([40, 36, 44]);
   *
   * assertEquals([...sizes.symmetricDifference(new Set([40, 38]))], [36, 38, 44]);
   * ```
   */
  symmetricDifference<U>(other: SetLike<U>): SortedSet<T | U> {
    return this._deriveSymmetricDifference(other) as SortedSet<T | U>;
  }

  #elementAt(slot: number): T | undefined {
    return slot < 0 ? undefined : this.#tree.keyAt(slot);
  }

  #take(slot: number): T | undefined {
    const element = this.#elementAt(slot);
    if (slot !== NONE) this.#tree.remove(slot);
    return element;
  }

  /** @ignore */
  protected _type(): string {
    return "SortedSet";
  }

  /** @ignore */
  protected _spawn(): SortedSet<T> {
    return new SortedSet<T>(null, this.#tree.options);
  }

  /** @ignore */
  protected _hasOptionsOf(other: this): boolean {
    const { compare, copyKeys } = other.#tree.options;
    const { options } = this.#tree;
    return compare === options.compare && copyKeys === options.copyKeys;
  }

  /** @ignore */
  protected _keyRule(): object {
    return this.#tree.rule();
  }

  /** @ignore */
  protected _readOperand(other: SetLike<unknown>): Operand<T> {
    return this.#tree.operand(other as SetLike<T>);
  }

  /** @ignore */
  protected _iterateElements(): Iterable<T> {
    return new TreeIterator<T, T>(this.#tree, KEYS);
  }
}
