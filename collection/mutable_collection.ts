import { assertInteger } from "../core/_checks/options.ts";
import { holds, type ItemCallback, matcher } from "./_arguments/answers.ts";
import {
  assertLimit,
  assertPosition,
  checkedCallback,
} from "./_arguments/check.ts";
import { boundsOf, Items } from "./_engine/items.ts";
import { iterable } from "./_engine/iterators.ts";
import type { Plan } from "./_engine/pipeline.ts";
import type { BulkOperation } from "./_engine/processor.ts";
import { type MutableStore, storeOf } from "./_engine/stores.ts";
import type { Kinds } from "./_kinds.ts";
import { EagerMethods } from "./_methods/eager.ts";
import { finding } from "./_methods/searching.ts";
import { itemsOf } from "./_sources/source.ts";
import type { Callback, Many, Match, Truth, WithKeys } from "./_types.ts";
import { Collection } from "./collection.ts";
import { LazyCollection } from "./lazy_collection.ts";

export type {
  GroupOptions,
  RandomOptions,
  RangeOptions,
  SortOptions,
  StddevOptions,
  TextSearchOptions,
  ToJsonOptions,
} from "./options.ts";
export type { CompareOptions } from "../core/equivalence.ts";
export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";

/**
 * A collection that changes in place, in amortised O(1) at either end, so it
 * serves as a list, a stack or a queue.
 *
 * The methods declared here change it, and so do `sort`, `sortBy`, `sortKeys`,
 * `reverse` and `shuffle`. The others, such as `filter`, give a new mutable
 * collection. A change that is refused, or whose callback throws, has no effect.
 *
 * Most of its methods are shared with the other collections, and listed by topic:
 *
 * | Topic | Main methods |
 * | --- | --- |
 * | {@linkcode FilteringMethods} | `filter`, `reject`, `where`, `ensure` |
 * | {@linkcode MappingMethods} | `map`, `flatMap`, `select`, `keys`, `values` |
 * | {@linkcode SearchingMethods} | `get`, `first`, `last`, `contains`, `some` |
 * | {@linkcode SlicingMethods} | `take`, `skip`, `slice`, `chunk`, `sliding` |
 * | {@linkcode OrderingMethods} | `sort`, `sortBy`, `reverse`, `shuffle` |
 * | {@linkcode GroupingMethods} | `groupBy`, `countBy`, `keyBy`, `pluck` |
 * | {@linkcode SummarizingMethods} | `summarizeBy`, `reduceBy` |
 * | {@linkcode StatisticsMethods} | `count`, `sum`, `avg`, `median`, `stddev`, `min`, `max` |
 * | {@linkcode ComparingMethods} | `unique`, `diff`, `intersect`, `whereIn` |
 * | {@linkcode JoiningMethods} | `innerJoin`, `leftJoin`, `fullJoin`, `semiJoin`, `antiJoin` |
 * | {@linkcode CombiningMethods} | `concat`, `zip`, `crossJoin`, `pad` |
 * | {@linkcode MergingMethods} | `merge`, `union`, `replace`, `with` |
 * | {@linkcode NestingMethods} | `flatten`, `dot`, `undot`, `tree` |
 * | {@linkcode StringMethods} | `grep`, `trim`, `prefix`, `strReplace` |
 * | {@linkcode GetterMethods} | `getPath`, `string`, `int`, `bool` |
 * | {@linkcode OutputMethods} | `toArray`, `toMap`, `join`, `each`, `reduce` |
 * | {@linkcode ChainingMethods} | `pipe`, `tap`, `when`, `extend` |
 * | {@linkcode EagerMethods} | `size`, `toJSON`, `dump` |
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * const jobs = collect(["build"]).toMutable();
 * jobs.push("test", "ship").prepend("lint");
 *
 * assertEquals(jobs.shift(), "lint");
 * assertEquals(jobs.toArray(), ["build", "test", "ship"]);
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam M The methods added by `extend`.
 */
export class MutableCollection<out V, out K = number, out M = unknown>
  extends EagerMethods<V, K, ["mutable", M, Kinds]> {
  #store: MutableStore;
  /** Counts the changes, to notice a callback that makes one. */
  #version = 0;

  /**
   * Makes a collection with the keys of a map or of another collection.
   *
   * @param source The items to start with, which are copied.
   */
  constructor(source: WithKeys<V, K>);
  /**
   * Makes a list.
   *
   * @param source The values to start with, which are copied.
   */
  constructor(source?: Many<V>);
  constructor(source: unknown = []) {
    super();
    this.#store = storeOf(itemsOf(source, "collect"));
  }

  /**
   * The values, as they are when the loop starts.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * for (const job of jobs) jobs.push(`${job} again`);
   *
   * assertEquals(jobs.size, 4);
   * ```
   */
  override [Symbol.iterator](): IterableIterator<V> {
    return this._store().values() as IterableIterator<V>;
  }

  /**
   * Adds values at the end of a list. O(1) each.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.push("ship").toArray(), ["build", "test", "ship"]);
   * ```
   */
  push(...values: V[]): this {
    const store = this.#edit();
    for (const value of values) store.insertAt(store.size, value, []);
    return this;
  }

  /**
   * Adds a value at the front. A keyed collection needs its key. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.prepend("lint").toArray(), ["lint", "build", "test"]);
   * ```
   *
   * @throws {DuplicateKeyError} If the key is present.
   */
  prepend(value: V, ...key: [key?: K]): this {
    return this.#insert(0, value, key);
  }

  /**
   * Removes the last `count` items, or all if there are fewer, and returns them
   * with the very last one first. O(count).
   */
  pop(count: number): M & MutableCollection<V, K, M>;
  /** Removes and returns the last value, or `undefined` if there is none. O(1). */
  pop(): V | undefined;
  /**
   * Removes the last `count` items, or all if there are fewer, and returns them
   * with the very last one first. O(count).
   *
   * Other forms:
   * - `pop()`: removes and returns the last value, or `undefined` if there is none.
   *   O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.push("ship").pop(), "ship");
   * assertEquals(jobs.pop(2).toArray(), ["test", "build"]);
   * ```
   */
  pop(count?: unknown): unknown {
    const { size } = this._store();
    if (!isCount(count, arguments.length)) {
      return size ? this.#edit().removeAt(size - 1) : undefined;
    }
    assertLimit(count, "pop items", 0);
    const removed = this.#edit().splice(Math.max(0, size - count), size, []);
    return this._fromItems(removed.pick([...removed.values.keys()].reverse()));
  }

  /**
   * Removes the first `count` items, or all if there are fewer, and returns them.
   * O(count).
   */
  shift(count: number): M & MutableCollection<V, K, M>;
  /** Removes and returns the first value, or `undefined` if there is none. O(1). */
  shift(): V | undefined;
  /**
   * Removes the first `count` items, or all if there are fewer, and returns them.
   * O(count).
   *
   * Other forms:
   * - `shift()`: removes and returns the first value, or `undefined` if there is
   *   none. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.push("ship").shift(), "build");
   * assertEquals(jobs.shift(2).toArray(), ["test", "ship"]);
   * ```
   */
  shift(count?: unknown): unknown {
    const { size } = this._store();
    if (!isCount(count, arguments.length)) {
      return size ? this.#edit().removeAt(0) : undefined;
    }
    assertLimit(count, "shift items", 0);
    return this._fromItems(this.#edit().splice(0, Math.min(count, size), []));
  }

  /**
   * Stores `value` under `key`. A new key goes last. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 3 }).toMutable();
   *
   * assertEquals(stock.set("jam", 1).toObject(), { tea: 3, jam: 1 });
   * ```
   *
   * @throws {RangeError} If a position would leave a gap in a list.
   */
  set(key: K, value: V): this {
    this.#edit().set(key, value);
    return this;
  }

  /**
   * Removes `key`, and tells whether it was present. O(1), or O(n) inside a
   * list.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 3 }).toMutable();
   *
   * assertEquals([stock.delete("tea"), stock.delete("tea")], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    return this.#edit().delete(key);
  }

  /**
   * Removes the item under `key` and returns its value, or `undefined`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 3 }).toMutable();
   *
   * assertEquals([stock.pull("tea"), stock.size], [3, 0]);
   * ```
   */
  pull(key: K): V | undefined {
    const value = this._store().get(key) as V | undefined;
    this.#edit().delete(key);
    return value;
  }

  /**
   * Adds a value so that it has `position`, from 0 to the size. A keyed
   * collection needs its key. O(n), or O(1) at either end.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.insertAt(1, "lint").toArray(), ["build", "lint", "test"]);
   * ```
   *
   * @throws {DuplicateKeyError} If the key is present.
   */
  insertAt(position: number, value: V, ...key: [key?: K]): this {
    return this.#insert(position, value, key);
  }

  #insert(position: number, value: V, key: unknown[]): this {
    assertPosition(position, this._store().size + 1, "insert");
    this.#edit().insertAt(position, value, key);
    return this;
  }

  /**
   * Adds a value before the first match of a value or a predicate, or last.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * const result = jobs.insertBefore("test", "lint").toArray();
   *
   * assertEquals(result, ["build", "lint", "test"]);
   * ```
   */
  insertBefore(
    match: Match<["mutable", M, Kinds], V, K>,
    value: V,
    ...key: [key?: K]
  ): this {
    return this.#insert(this.#beside(match, 0), value, key);
  }

  /**
   * Adds a value after the first match of a value or a predicate, or last.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * const result = jobs.insertAfter("build", "lint").toArray();
   *
   * assertEquals(result, ["build", "lint", "test"]);
   * ```
   */
  insertAfter(
    match: Match<["mutable", M, Kinds], V, K>,
    value: V,
    ...key: [key?: K]
  ): this {
    return this.#insert(this.#beside(match, 1), value, key);
  }

  #beside(match: unknown, offset: number): number {
    const callback = matcher(match);
    let position = 0;
    const found = this.#read(() =>
      this._fold<number>((stop) =>
        finding(
          stop,
          (value, key) => (position++, callback(value, key)),
          () => position - 1,
          () => -1,
        )
      )
    );
    return found < 0 ? this._store().size : found + offset;
  }

  /**
   * Removes the items that `slice(offset, length)` gives, and returns them. In a
   * list, `replacement` takes their place. It costs the items removed and added,
   * and in a list also those between them and the nearer end.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.splice(0, 1, ["lint"]).toArray(), ["build"]);
   * assertEquals(jobs.toArray(), ["lint", "test"]);
   * ```
   */
  splice(
    offset: number,
    length: number = Infinity,
    replacement: Many<V> = [],
  ): M & MutableCollection<V, K, M> {
    assertInteger(offset, "splice");
    assertLimit(length, "splice");
    const added = [...iterable(replacement, "splice")];
    const { size, rule } = this._store();
    if (rule && added.length) {
      throw new TypeError(
        "Cannot splice values into a keyed collection: they have no keys. Use insertAt()",
      );
    }
    const [start, end] = boundsOf(offset, length, size);
    return this._fromItems(this.#edit().splice(start, end, added));
  }

  /**
   * Replaces each value with what `transform` makes of it: `map` in place.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * jobs.transform((job) => job.toUpperCase());
   *
   * assertEquals(jobs.toArray(), ["BUILD", "TEST"]);
   * ```
   */
  transform(transform: Callback<V, K, V>): this {
    return this._reorder(
      (items, answers) => items.withValues(answers),
      checkedCallback(transform, "transform"),
    );
  }

  /**
   * Removes the items that do not pass: `filter` in place. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * jobs.retain((job) => job !== "test");
   *
   * assertEquals(jobs.toArray(), ["build"]);
   * ```
   */
  retain(predicate: Callback<V, K, Truth>): this {
    return this._reorder(
      (items, answers) =>
        items.pick([...answers.keys()].filter((i) => holds(answers[i]))),
      checkedCallback(predicate, "retain"),
    );
  }

  /**
   * Removes every item. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.clear().size, 0);
   * ```
   */
  clear(): this {
    const rule = this._rule();
    this._reset(new Items([], [], rule));
    return this;
  }

  /**
   * An immutable copy. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * const before = jobs.collect();
   * jobs.clear();
   *
   * assertEquals(before.size, 2);
   * ```
   */
  collect(): M & Collection<V, K, M> {
    return this._newEager(this._items());
  }

  /**
   * A lazy view: each pass reads the items as they are when it starts.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * const view = jobs.lazy();
   * jobs.push("ship");
   *
   * assertEquals(view.last(), "ship");
   * ```
   */
  lazy(): M & LazyCollection<V, K, M> {
    return this._withExtensions(new LazyCollection(this._plan()));
  }

  #edit(): MutableStore {
    const store = this._store();
    this.#version++;
    return store;
  }

  /** Works out a change, which would undo any that its callbacks made. */
  #read<R>(work: () => R): R {
    // Loading a collection counts as a change, so that has to come first.
    this._store();
    const version = this.#version;
    const result = work();
    if (version === this.#version) return result;
    throw new TypeError(
      "Cannot change the collection: the callback has changed it meanwhile",
    );
  }

  /** @ignore */
  protected override _plan(): Plan {
    return { rule: this._rule(), open: () => this._store().open() };
  }

  /**
   * Replaces the contents.
   *
   * @ignore
   */
  protected _reset(items: Items): void {
    this.#store = storeOf(items);
    this.#version++;
  }

  /** @ignore */
  protected override _reorder(
    operate: BulkOperation,
    callback?: ItemCallback,
  ): this {
    this._reset(this.#read(() => this._applyToAll(operate, callback)));
    return this;
  }

  /** @ignore */
  protected _type(): string {
    return "MutableCollection";
  }

  /** @ignore */
  protected _store(): MutableStore {
    return this.#store;
  }

  /** @ignore */
  protected _fromItems<R>(items: Items): R {
    return this._withExtensions(new MutableCollection(items as never));
  }

  /** @ignore */
  protected _newEager<R>(items: Items): R {
    return this._withExtensions(new Collection(items));
  }
}

/** Whether a call asks for a count. As a callback, a method gets other arguments. */
function isCount(count: unknown, argumentCount: number): count is number {
  return argumentCount === 1 && typeof count === "number";
}
