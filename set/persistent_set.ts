/**
 * {@linkcode PersistentSet} is an immutable set whose versions share their
 * memory.
 *
 * @module
 */

// `PersistentSet` is an interface and a constant, and is not a `ReadonlySet`, so
// that it survives Immer's `Draft` type. `map/persistent_map.ts` says more.

import type { EntryChange } from "../core/entry_change.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/options.ts";
import { PersistentSet as Implementation } from "./_persistent_set/implementation.ts";

export type { EntryChange } from "../core/entry_change.ts";
export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { ReviveOptions } from "../core/options.ts";

/**
 * An immutable set whose elements are compared by value and kept in insertion
 * order. A change returns a new version, which shares most of its memory with the
 * old one. A change that changes nothing returns the same object.
 *
 * Finding, adding or removing one element costs O(log n).
 *
 * @example Usage
 * ```ts
 * import { PersistentSet } from "@keyed/collections/persistent-set";
 * import { assertEquals } from "@std/assert";
 *
 * const before = new PersistentSet<[number, string]>();
 * const after = before.with([4, "C"]);
 *
 * assertEquals(after.has([4, "C"]), true);
 * assertEquals(before.size, 0);
 * ```
 *
 * @typeParam T The type of the elements.
 */
export interface PersistentSet<T> {
  /**
   * The number of elements.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.size, 2);
   * ```
   */
  readonly size: number;

  /**
   * The rule that says which elements are equal.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.equivalence.equals("new", "new"), true);
   * ```
   */
  readonly equivalence: Equivalence<T>;

  /**
   * Whether an element equals `value`.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.has("sale"), true);
   * ```
   */
  has(value: T): boolean;

  /**
   * The stored element that equals `value`, or `undefined` if there is none.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.get("sale"), "sale");
   * ```
   */
  get(value: T): T | undefined;

  /**
   * A version with `value`. A new element goes last.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.with("gift")], ["new", "sale", "gift"]);
   * ```
   */
  with(value: T): PersistentSet<T>;

  /**
   * A version with all of `values`.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.withAll(["sale", "gift"]).size, 3);
   * ```
   */
  withAll(values: Iterable<T>): PersistentSet<T>;

  /**
   * A version without `value`.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.without("new")], ["sale"]);
   * ```
   */
  without(value: T): PersistentSet<T>;

  /**
   * A version without any of `values`.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.withoutAll(["new", "sale"]).size, 0);
   * ```
   */
  withoutAll(values: Iterable<T>): PersistentSet<T>;

  /**
   * A version without `value` if it is present, and with `value` if it is absent.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.toggled("new").toggled("gift")], ["sale", "gift"]);
   * ```
   */
  toggled(value: T): PersistentSet<T>;

  /**
   * Makes many changes as one version. `change` writes to a draft, which throws a
   * `TypeError` once the edit has ended. If `change` throws, no version is made.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   * const next = tags.edit((draft) => {
   *   draft.delete("new");
   *   draft.add("gift");
   * });
   *
   * assertEquals([...next], ["sale", "gift"]);
   * ```
   *
   * @throws {TypeError} If `change` returns a promise.
   */
  edit(change: (draft: SetDraft<T>) => void): PersistentSet<T>;

  /**
   * Lists what differs in `after`: the removed elements in the order of this set,
   * and then the added elements in the order of `after`.
   *
   * If one version was made from the other, or both from a third, the cost is in
   * proportion to the changes between them. Otherwise every key is looked up, by the
   * equivalence of this set.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.diff(tags.with("gift")), [
   *   { type: "added", key: "gift", before: undefined, after: "gift" },
   * ]);
   * ```
   */
  diff(after: PersistentSet<T>): EntryChange<T, T>[];

  /**
   * A version with `changes` applied: a list from `diff`, or its parsed JSON form,
   * whose elements `reviveValue` revives as in `fromJSON`.
   *
   * Only the `type` and the `key` of a change are read. The removal of an absent
   * element is skipped, and a new element goes last.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   * const text = JSON.stringify(tags.diff(tags.with("gift")));
   *
   * assertEquals([...tags.patched(JSON.parse(text))], ["new", "sale", "gift"]);
   * ```
   *
   * @throws {TypeError} If `changes` is not an array of additions and removals.
   */
  patched(changes: unknown, options?: ReviveOptions<T>): PersistentSet<T>;

  /** A version with the elements of the type that `test` checks. */
  filter<S extends T>(test: (value: T) => value is S): PersistentSet<S>;
  /**
   * A version with only the elements that pass `test`. A type predicate narrows the
   * type of the elements.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.filter((tag) => tag !== "new")], ["sale"]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise.
   */
  filter(test: (value: T) => boolean): PersistentSet<T>;

  /**
   * A version with the elements of `other` too.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.union(new Set(["gift"]))], ["new", "sale", "gift"]);
   * ```
   */
  union<U>(other: SetLike<U>): PersistentSet<T | U>;

  /**
   * A version with only the elements that `other` has too, in the order of this set.
   * It takes one look-up for each element of the smaller set.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.intersection(new Set(["sale", "gift"]))], ["sale"]);
   * ```
   */
  intersection<U>(other: SetLike<U>): PersistentSet<T & U>;

  /**
   * A version without the elements that `other` has.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.difference(new Set(["sale"]))], ["new"]);
   * ```
   */
  difference<U>(other: SetLike<U>): PersistentSet<T>;

  /**
   * A version with the elements that only one of the two sets has.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   * const other = new Set(["sale", "gift"]);
   *
   * assertEquals([...tags.symmetricDifference(other)], ["new", "gift"]);
   * ```
   */
  symmetricDifference<U>(other: SetLike<U>): PersistentSet<T | U>;

  /**
   * Whether `other` has every element of this set.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.isSubsetOf(tags.with("gift")), true);
   * ```
   */
  isSubsetOf(other: SetLike<unknown>): boolean;

  /**
   * Whether this set has every element of `other`.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.isSupersetOf(new Set(["sale"])), true);
   * ```
   */
  isSupersetOf(other: SetLike<unknown>): boolean;

  /**
   * Whether the two sets have no element in common.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.isDisjointFrom(new Set(["gift"])), true);
   * ```
   */
  isDisjointFrom(other: SetLike<unknown>): boolean;

  /**
   * The elements, in insertion order. An element is a frozen copy, and stays the same
   * object in later versions. An element with a part that cannot be frozen, such as
   * a date, is copied at each reading.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.values()], ["new", "sale"]);
   * ```
   */
  values(): SetIterator<T>;

  /**
   * The elements, in insertion order. A set is its own keys, as a `Set` is.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags.keys()], ["new", "sale"]);
   * ```
   */
  keys(): SetIterator<T>;

  /**
   * An `[element, element]` pair for each element, in insertion order.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(tags.entries().next().value, ["new", "new"]);
   * ```
   */
  entries(): SetIterator<[T, T]>;

  /**
   * Iterates over the elements, in insertion order.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals([...tags], ["new", "sale"]);
   * ```
   */
  [Symbol.iterator](): SetIterator<T>;

  /**
   * Calls `callback` with each element, in insertion order.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   * const labels: string[] = [];
   * tags.forEach((tag) => labels.push(`#${tag}`));
   *
   * assertEquals(labels, ["#new", "#sale"]);
   * ```
   */
  forEach(callback: (value: T, again: T) => void, thisArg?: unknown): void;

  /**
   * The elements, for `JSON.stringify`.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new PersistentSet(["new", "sale"]);
   *
   * assertEquals(JSON.stringify(tags), '["new","sale"]');
   * ```
   *
   * @throws {TypeError} If JSON would lose a part of an element.
   */
  toJSON(): T[];
}

/**
 * What the callback of `PersistentSet.edit` writes to. Each method does what the
 * method of that name does on a `HashSet`. To iterate, use the set being edited.
 *
 * @example Usage
 * ```ts
 * import { PersistentSet } from "@keyed/collections/persistent-set";
 * import { assertEquals } from "@std/assert";
 *
 * const tags = new PersistentSet(["new", "sale"]);
 * const short = tags.edit((draft) => {
 *   for (const tag of tags) if (tag.length > 3) draft.delete(tag);
 * });
 *
 * assertEquals([...short], ["new"]);
 * ```
 *
 * @typeParam T The type of the elements.
 */
export interface SetDraft<T> {
  /** The number of elements. */
  readonly size: number;
  /** Whether an element equals `value`. */
  has(value: T): boolean;
  /** Adds `value`, unless an equal element is present. */
  add(value: T): this;
  /** Adds all of `values`, or none if anything throws. */
  addAll(values: Iterable<T>): this;
  /** Removes `value`, and tells whether it was present. */
  delete(value: T): boolean;
  /** Removes every element. */
  clear(): void;
}

/** The constructor and the static methods of {@linkcode PersistentSet}. */
export interface PersistentSetConstructor {
  /**
   * Makes a set of `values`. Of several equal values, the first is kept.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new PersistentSet([[4, "C"], [4, "C"]]).size, 1);
   * ```
   */
  new <T>(
    values?: Iterable<T> | null,
    options?: KeyOptions<T>,
  ): PersistentSet<T>;

  /**
   * Makes a set from the parsed form of what `toJSON` gave.
   *
   * @example Usage
   * ```ts
   * import { PersistentSet } from "@keyed/collections/persistent-set";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = PersistentSet.fromJSON(JSON.parse('[[4,"C"]]'));
   *
   * assertEquals(seats.has([4, "C"]), true);
   * ```
   *
   * @throws {TypeError} If `data` is not an array.
   */
  fromJSON<T = unknown>(
    data: unknown,
    options?: KeyOptions<T> & ReviveOptions<T>,
  ): PersistentSet<T>;

  /** What every set inherits from, and `instanceof` narrows to. */
  readonly prototype: PersistentSet<unknown>;
}

/** Makes immutable sets whose elements are compared by value. */
export const PersistentSet: PersistentSetConstructor = Implementation;
