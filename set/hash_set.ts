import { assertFunction } from "../core/_assert.ts";
import { Container, type Contents, type CopyPart } from "../core/_container.ts";
import { KEYS, TableIterator, TWINS } from "../core/_iterator.ts";
import { jsonItems, jsonKey } from "../core/_json.ts";
import { type Operand, operand } from "../core/_set_like.ts";
import { Table } from "../core/_table.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/revive_options.ts";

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
 * import { HashSet } from "@keyed/collections/set";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const visited = new HashSet([[0, 0], [0, 1], [0, 0]]);
 *
 * assertEquals(visited.size, 2);
 * assert(visited.has([0, 1]));
 * assertEquals([...visited.difference(new Set([[0, 0]]))], [[0, 1]]);
 * ```
 *
 * @typeParam T The type of the elements.
 */
export class HashSet<T> extends Container implements Set<T> {
  readonly #table: Table<T, undefined>;

  /**
   * Makes a set. Of equal values, the first is kept.
   *
   * @param values The elements to start with.
   * @param options How elements are compared and stored.
   */
  constructor(values?: Iterable<T> | null, options?: KeyOptions<T>) {
    super();
    this.#table = tableOf(values ?? [], options);
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/set";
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
    return new HashSet(jsonItems(data, options?.reviveValue), options);
  }

  /** The number of elements. */
  get size(): number {
    return this.#table.size;
  }

  /** The rule for which elements are the same. */
  get equivalence(): Equivalence<T> {
    return this.#table.equivalence;
  }

  /** Whether an element equals `value`. O(1). */
  has(value: T): boolean {
    return this.#table.find(value) >= 0;
  }

  /** The stored element that equals `value`, or `undefined`. O(1). */
  get(value: T): T | undefined {
    const slot = this.#table.find(value);
    return slot < 0 ? undefined : this.#table.keyAt(slot);
  }

  /** Adds `value` at the end, unless an element equals it. O(1). */
  add(value: T): this {
    this.#table.set(value, undefined);
    return this;
  }

  /** Adds all of `values` in turn, or none if anything throws. O(values). */
  addAll(values: Iterable<T>): this {
    this.#table.setAll(tableOf(values, this.#table));
    return this;
  }

  /** Removes the element that equals `value`, and tells whether there was one. O(1). */
  delete(value: T): boolean {
    return this.#table.delete(value);
  }

  /** Removes every element. O(1). */
  clear(): void {
    this.#table.clear();
  }

  /** The elements in order. Those that were copied come out frozen. */
  values(): SetIterator<T> {
    return this.#values();
  }

  // As on `Set`, no method calls a public one, which a subclass can override.
  #values(): SetIterator<T> {
    return new TableIterator<T>(this.#table, KEYS);
  }

  /** The elements in order, as `Set` has it. */
  keys(): SetIterator<T> {
    return this.#values();
  }

  /** An `[element, element]` pair for each element, as `Set` has it. */
  entries(): SetIterator<[T, T]> {
    return new TableIterator<[T, T]>(this.#table, TWINS);
  }

  /**
   * The elements in order. Like every iterator of the set, it visits an element
   * that is added on the way and skips one that is removed.
   */
  [Symbol.iterator](): SetIterator<T> {
    return this.#values();
  }

  /** Calls `callback` for each element in order. O(n). */
  forEach(
    callback: (value: T, again: T, set: this) => void,
    thisArg?: unknown,
  ): void {
    assertFunction(callback, "visit the elements");
    for (const value of this.#values()) {
      callback.call(thisArg, value, value, this);
    }
  }

  /** A set with the same elements, order and options. O(n). */
  clone(): HashSet<T> {
    return this.#clone();
  }

  #clone(): HashSet<T> {
    const result = this._spawn();
    result.#table.setAll(this.#table);
    return result;
  }

  /** A new set with these elements and then those of `other`. O(n + m). */
  union<U>(other: SetLike<U>): HashSet<T | U> {
    const values = this._incoming(other);
    const result = this.#clone();
    for (const value of values) result.#table.set(value, undefined);
    return result;
  }

  /**
   * A new set with the elements that are also in `other`, in the order of the
   * smaller set. The elements are always this set's own. O(min(n, m)).
   */
  intersection<U>(other: SetLike<U>): HashSet<T & U> {
    const { size, has, keys } = this.#operand(other);
    const result = this._spawn();
    if (this.#table.size <= size) {
      for (const value of this.#values()) {
        if (has(value)) result.#table.set(value, undefined);
      }
    } else {
      for (const value of keys()) {
        const slot = this.#table.find(value);
        if (slot >= 0) result.#table.set(this.#table.keyAt(slot), undefined);
      }
    }
    return result as HashSet<T & U>;
  }

  /** A new set with the elements that are not in `other`. O(n). */
  difference<U>(other: SetLike<U>): HashSet<T> {
    const { size, has, keys } = this.#operand(other);
    const result = this.#clone();
    if (this.#table.size <= size) {
      for (const value of result) if (has(value)) result.delete(value);
    } else {
      for (const value of keys()) result.delete(value);
    }
    return result;
  }

  /** A new set with the elements that are in just one of the two. O(n + m). */
  symmetricDifference<U>(other: SetLike<U>): HashSet<T | U> {
    const values = this._incoming(other);
    const result = this.#clone();
    for (const value of values) {
      if (this._holds(value)) result.delete(value);
      else result.#table.set(value, undefined);
    }
    return result;
  }

  /** Whether every element is in `other`. O(n). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const { size, has } = this.#operand(other);
    return this.#table.size <= size &&
      !some(this.#values(), (value) => !has(value));
  }

  /** Whether every element of `other` is in this set. O(m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const { size, keys } = this.#operand(other);
    return this.#table.size >= size &&
      !some(keys(), (value) => !this._holds(value));
  }

  /** Whether no element is in `other`. O(min(n, m)). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const { size, has, keys } = this.#operand(other);
    return this.#table.size <= size
      ? !some(this.#values(), has)
      : !some(keys(), (value) => this._holds(value));
  }

  /**
   * The JSON form: an array of the elements, which `fromJSON` reads back.
   *
   * @throws {TypeError} If JSON would lose part of an element, such as `NaN`.
   */
  toJSON(): T[] {
    return Array.from(this.#values(), jsonKey);
  }

  #operand(other: SetLike<unknown>): Operand<T> {
    return operand(other as SetLike<T>, this.#table.equivalence);
  }

  /**
   * What `has` answers.
   *
   * @internal
   */
  protected _holds(value: T): boolean {
    return this.#table.find(value) >= 0;
  }

  /**
   * The elements of `other`, on their way into a set derived from this one.
   *
   * @internal
   */
  protected _incoming(other: SetLike<unknown>): Iterable<T> {
    return operand(other as SetLike<T>).keys();
  }

  /**
   * An empty set of the same class, with the same options.
   *
   * @internal
   */
  protected _spawn(): HashSet<T> {
    return new HashSet(null, this._options());
  }

  /** @internal */
  protected _options(): KeyOptions<T> {
    return this.#table;
  }

  /** @internal */
  protected _type(): string {
    return "HashSet";
  }

  /** @internal */
  protected _contents(): Contents {
    return new Set(this.#values());
  }

  /** @internal */
  protected override _copy(copy: CopyPart): Container {
    const result = this._spawn();
    result.#table.fillFrom(this.#table, copy);
    return result;
  }
}

function tableOf<T>(
  values: Iterable<T>,
  options: KeyOptions<T> | undefined,
): Table<T, undefined> {
  const table = new Table<T, undefined>(options);
  for (const value of values) table.set(value, undefined);
  return table;
}

function some<T>(values: Iterable<T>, test: (value: T) => boolean): boolean {
  for (const value of values) if (test(value)) return true;
  return false;
}
