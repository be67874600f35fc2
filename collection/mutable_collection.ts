/**
 * {@linkcode MutableCollection} is a list, stack, queue or map that has the
 * fluent methods.
 *
 * @module
 */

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
import { type MutableSequence, sequenceOf } from "./_engine/sequences.ts";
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
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * const jobs = collect(["build"]).toMutable();
 * jobs.push("test", "ship").prepend("lint");
 *
 * assertEquals(jobs.shift(), "lint");
 * assertEquals(jobs.toArray(), ["build", "test", "ship"]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode EagerMethods}:
 *   {@linkcode EagerMethods.prototype.size size}, {@linkcode EagerMethods.prototype.get get},
 *   {@linkcode EagerMethods.prototype.has has}, {@linkcode EagerMethods.prototype.count count},
 *   {@linkcode EagerMethods.prototype.isEmpty isEmpty}, {@linkcode EagerMethods.prototype.isNotEmpty isNotEmpty},
 *   {@linkcode EagerMethods.prototype.dump dump}, {@linkcode EagerMethods.prototype.toJSON toJSON}
 * - From {@linkcode GetterMethods}:
 *   {@linkcode GetterMethods.prototype.getPath getPath}, {@linkcode GetterMethods.prototype.string string},
 *   {@linkcode GetterMethods.prototype.int int}, {@linkcode GetterMethods.prototype.float float},
 *   {@linkcode GetterMethods.prototype.bool bool}
 * - From {@linkcode StringMethods}:
 *   {@linkcode StringMethods.prototype.grep grep}, {@linkcode StringMethods.prototype.trim trim},
 *   {@linkcode StringMethods.prototype.prefix prefix}, {@linkcode StringMethods.prototype.suffix suffix},
 *   {@linkcode StringMethods.prototype.strLower strLower}, {@linkcode StringMethods.prototype.strUpper strUpper},
 *   {@linkcode StringMethods.prototype.strReplace strReplace}, {@linkcode StringMethods.prototype.strBefore strBefore},
 *   {@linkcode StringMethods.prototype.strAfter strAfter}, {@linkcode StringMethods.prototype.strContains strContains},
 *   {@linkcode StringMethods.prototype.strStarts strStarts}, {@linkcode StringMethods.prototype.strEnds strEnds}
 * - From {@linkcode NestingMethods}:
 *   {@linkcode NestingMethods.prototype.flatten flatten}, {@linkcode NestingMethods.prototype.dot dot},
 *   {@linkcode NestingMethods.prototype.undot undot}, {@linkcode NestingMethods.prototype.mapLeaves mapLeaves},
 *   {@linkcode NestingMethods.prototype.transpose transpose}, {@linkcode NestingMethods.prototype.tree tree},
 *   {@linkcode NestingMethods.prototype.traverse traverse}
 * - From {@linkcode OrderingMethods}:
 *   {@linkcode OrderingMethods.prototype.sort sort}, {@linkcode OrderingMethods.prototype.sortBy sortBy},
 *   {@linkcode OrderingMethods.prototype.sortKeys sortKeys}, {@linkcode OrderingMethods.prototype.reverse reverse},
 *   {@linkcode OrderingMethods.prototype.shuffle shuffle}, {@linkcode OrderingMethods.prototype.order order},
 *   {@linkcode OrderingMethods.prototype.random random}
 * - From {@linkcode MergingMethods}:
 *   {@linkcode MergingMethods.prototype.merge merge}, {@linkcode MergingMethods.prototype.mergeRecursive mergeRecursive},
 *   {@linkcode MergingMethods.prototype.union union}, {@linkcode MergingMethods.prototype.replace replace},
 *   {@linkcode MergingMethods.prototype.replaceRecursive replaceRecursive}, {@linkcode MergingMethods.prototype.with with},
 *   {@linkcode MergingMethods.prototype.swap swap}
 * - From {@linkcode JoiningMethods}:
 *   {@linkcode JoiningMethods.prototype.innerJoin innerJoin}, {@linkcode JoiningMethods.prototype.leftJoin leftJoin},
 *   {@linkcode JoiningMethods.prototype.fullJoin fullJoin}, {@linkcode JoiningMethods.prototype.semiJoin semiJoin},
 *   {@linkcode JoiningMethods.prototype.antiJoin antiJoin}
 * - From {@linkcode SummarizingMethods}:
 *   {@linkcode SummarizingMethods.prototype.summarizeBy summarizeBy}, {@linkcode SummarizingMethods.prototype.reduceBy reduceBy}
 * - From {@linkcode GroupingMethods}:
 *   {@linkcode GroupingMethods.prototype.groupBy groupBy}, {@linkcode GroupingMethods.prototype.countBy countBy},
 *   {@linkcode GroupingMethods.prototype.keyBy keyBy}, {@linkcode GroupingMethods.prototype.pluck pluck},
 *   {@linkcode GroupingMethods.prototype.mapWithKeys mapWithKeys}, {@linkcode GroupingMethods.prototype.flip flip},
 *   {@linkcode GroupingMethods.prototype.combine combine}, {@linkcode GroupingMethods.prototype.collapseWithKeys collapseWithKeys},
 *   {@linkcode GroupingMethods.prototype.partition partition}
 * - From {@linkcode CombiningMethods}:
 *   {@linkcode CombiningMethods.prototype.concat concat}, {@linkcode CombiningMethods.prototype.zip zip},
 *   {@linkcode CombiningMethods.prototype.crossJoin crossJoin}, {@linkcode CombiningMethods.prototype.permutations permutations},
 *   {@linkcode CombiningMethods.prototype.multiply multiply}, {@linkcode CombiningMethods.prototype.pad pad}
 * - From {@linkcode MappingMethods}:
 *   {@linkcode MappingMethods.prototype.map map}, {@linkcode MappingMethods.prototype.flatMap flatMap},
 *   {@linkcode MappingMethods.prototype.select select}, {@linkcode MappingMethods.prototype.invoke invoke},
 *   {@linkcode MappingMethods.prototype.cast cast}, {@linkcode MappingMethods.prototype.tapEach tapEach},
 *   {@linkcode MappingMethods.prototype.keys keys}, {@linkcode MappingMethods.prototype.values values},
 *   {@linkcode MappingMethods.prototype.entries entries}, {@linkcode MappingMethods.prototype.keyed keyed}
 * - From {@linkcode SlicingMethods}:
 *   {@linkcode SlicingMethods.prototype.take take}, {@linkcode SlicingMethods.prototype.skip skip},
 *   {@linkcode SlicingMethods.prototype.slice slice}, {@linkcode SlicingMethods.prototype.forPage forPage},
 *   {@linkcode SlicingMethods.prototype.nth nth}, {@linkcode SlicingMethods.prototype.takeWhile takeWhile},
 *   {@linkcode SlicingMethods.prototype.takeUntil takeUntil}, {@linkcode SlicingMethods.prototype.skipWhile skipWhile},
 *   {@linkcode SlicingMethods.prototype.skipUntil skipUntil}, {@linkcode SlicingMethods.prototype.chunk chunk},
 *   {@linkcode SlicingMethods.prototype.chunkWhile chunkWhile}, {@linkcode SlicingMethods.prototype.sliding sliding},
 *   {@linkcode SlicingMethods.prototype.split split}, {@linkcode SlicingMethods.prototype.splitIn splitIn}
 * - From {@linkcode ComparingMethods}:
 *   {@linkcode ComparingMethods.prototype.unique unique}, {@linkcode ComparingMethods.prototype.duplicates duplicates},
 *   {@linkcode ComparingMethods.prototype.whereIn whereIn}, {@linkcode ComparingMethods.prototype.whereNotIn whereNotIn},
 *   {@linkcode ComparingMethods.prototype.only only}, {@linkcode ComparingMethods.prototype.except except},
 *   {@linkcode ComparingMethods.prototype.diff diff}, {@linkcode ComparingMethods.prototype.intersect intersect},
 *   {@linkcode ComparingMethods.prototype.diffKeys diffKeys}, {@linkcode ComparingMethods.prototype.intersectByKeys intersectByKeys},
 *   {@linkcode ComparingMethods.prototype.diffAssoc diffAssoc}, {@linkcode ComparingMethods.prototype.intersectAssoc intersectAssoc}
 * - From {@linkcode FilteringMethods}:
 *   {@linkcode FilteringMethods.prototype.filter filter}, {@linkcode FilteringMethods.prototype.reject reject},
 *   {@linkcode FilteringMethods.prototype.where where}, {@linkcode FilteringMethods.prototype.firstWhere firstWhere},
 *   {@linkcode FilteringMethods.prototype.whereBetween whereBetween}, {@linkcode FilteringMethods.prototype.whereNotBetween whereNotBetween},
 *   {@linkcode FilteringMethods.prototype.whereNull whereNull}, {@linkcode FilteringMethods.prototype.whereNotNull whereNotNull},
 *   {@linkcode FilteringMethods.prototype.whereInstanceOf whereInstanceOf}, {@linkcode FilteringMethods.prototype.ensure ensure}
 * - From {@linkcode OutputMethods}:
 *   {@linkcode OutputMethods.prototype.toArray toArray}, {@linkcode OutputMethods.prototype.toObject toObject},
 *   {@linkcode OutputMethods.prototype.toMap toMap}, {@linkcode OutputMethods.prototype.toJson toJson},
 *   {@linkcode OutputMethods.prototype.toUrl toUrl}, {@linkcode OutputMethods.prototype.join join},
 *   {@linkcode OutputMethods.prototype.each each}, {@linkcode OutputMethods.prototype.reduce reduce}
 * - From {@linkcode StatisticsMethods}:
 *   {@linkcode StatisticsMethods.prototype.countDistinct countDistinct}, {@linkcode StatisticsMethods.prototype.percentage percentage},
 *   {@linkcode StatisticsMethods.prototype.sum sum}, {@linkcode StatisticsMethods.prototype.avg avg},
 *   {@linkcode StatisticsMethods.prototype.stddev stddev}, {@linkcode StatisticsMethods.prototype.median median},
 *   {@linkcode StatisticsMethods.prototype.quantile quantile}, {@linkcode StatisticsMethods.prototype.quantiles quantiles},
 *   {@linkcode StatisticsMethods.prototype.min min}, {@linkcode StatisticsMethods.prototype.max max},
 *   {@linkcode StatisticsMethods.prototype.minBy minBy}, {@linkcode StatisticsMethods.prototype.maxBy maxBy},
 *   {@linkcode StatisticsMethods.prototype.mode mode}
 * - From {@linkcode SearchingMethods}:
 *   {@linkcode SearchingMethods.prototype.at at}, {@linkcode SearchingMethods.prototype.first first},
 *   {@linkcode SearchingMethods.prototype.last last}, {@linkcode SearchingMethods.prototype.firstOrFail firstOrFail},
 *   {@linkcode SearchingMethods.prototype.sole sole}, {@linkcode SearchingMethods.prototype.search search},
 *   {@linkcode SearchingMethods.prototype.before before}, {@linkcode SearchingMethods.prototype.after after},
 *   {@linkcode SearchingMethods.prototype.contains contains}, {@linkcode SearchingMethods.prototype.some some},
 *   {@linkcode SearchingMethods.prototype.every every}
 * - From {@linkcode ChainingMethods}:
 *   {@linkcode ChainingMethods.prototype.isList isList}, {@linkcode ChainingMethods.prototype.pipe pipe},
 *   {@linkcode ChainingMethods.prototype.tap tap}, {@linkcode ChainingMethods.prototype.when when},
 *   {@linkcode ChainingMethods.prototype.unless unless}, {@linkcode ChainingMethods.prototype.extend extend}
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam M The methods added by `extend`.
 */
export class MutableCollection<out V, out K = number, out M = unknown>
  extends EagerMethods<V, K, ["mutable", M, Kinds]> {
  #sequence: MutableSequence;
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
    this.#sequence = sequenceOf(itemsOf(source, "collect"));
  }

  /**
   * The values, as they are when the loop starts.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   * for (const job of jobs) jobs.push(`${job} again`);
   *
   * assertEquals(jobs.size, 4);
   * ```
   */
  override [Symbol.iterator](): IterableIterator<V> {
    return this._sequence().values() as IterableIterator<V>;
  }

  /**
   * Adds values at the end of a list. O(1) each.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.push("ship").toArray(), ["build", "test", "ship"]);
   * ```
   */
  push(...values: V[]): this {
    const sequence = this.#edit();
    for (let i = 0; i < values.length; i++) sequence.push(values[i]);
    return this;
  }

  /**
   * Adds a value at the front. A keyed collection needs its key. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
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
  /**
   * Removes and returns the last value, or `undefined` if there is none. O(1).
   *
   * Other forms:
   * - `pop(count)`: removes the last `count` items, or all if there are fewer, and
   *   returns them with the very last one first. O(count).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.push("ship").pop(), "ship");
   * assertEquals(jobs.pop(2).toArray(), ["test", "build"]);
   * ```
   */
  pop(): V | undefined;
  /** @ignore */
  pop(count?: unknown): unknown {
    const { size } = this._sequence();
    if (!isCount(count, arguments.length)) {
      return size ? this.#edit().removeAt(size - 1) : undefined;
    }
    assertLimit(count, "pop items", 0);
    const removed = this.#edit().splice(Math.max(0, size - count), size, []);
    return this._fromItems(removed.reversed());
  }

  /**
   * Removes the first `count` items, or all if there are fewer, and returns them.
   * O(count).
   */
  shift(count: number): M & MutableCollection<V, K, M>;
  /**
   * Removes and returns the first value, or `undefined` if there is none. O(1).
   *
   * Other forms:
   * - `shift(count)`: removes the first `count` items, or all if there are fewer,
   *   and returns them. O(count).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = collect(["build", "test"]).toMutable();
   *
   * assertEquals(jobs.push("ship").shift(), "build");
   * assertEquals(jobs.shift(2).toArray(), ["test", "ship"]);
   * ```
   */
  shift(): V | undefined;
  /** @ignore */
  shift(count?: unknown): unknown {
    const { size } = this._sequence();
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
   * import { collect } from "@keyed/collections/collect";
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
   * import { collect } from "@keyed/collections/collect";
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
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 3 }).toMutable();
   *
   * assertEquals([stock.pull("tea"), stock.size], [3, 0]);
   * ```
   */
  pull(key: K): V | undefined {
    const value = this._sequence().get(key) as V | undefined;
    this.#edit().delete(key);
    return value;
  }

  /**
   * Adds a value so that it has `position`, from 0 to the size. A keyed
   * collection needs its key. O(n), or O(1) at either end.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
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
    assertPosition(position, this._sequence().size + 1, "insert");
    this.#edit().insertAt(position, value, key);
    return this;
  }

  /**
   * Adds a value before the first match of a value or a predicate, or last.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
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
   * import { collect } from "@keyed/collections/collect";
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
          (value, key) => {
            position++;
            return callback(value, key);
          },
          () => position - 1,
          () => -1,
        )
      )
    );
    return found < 0 ? this._sequence().size : found + offset;
  }

  /**
   * Removes the items that `slice(offset, { length })` gives, and returns them. In
   * a list, `replacement` takes their place. It costs the items removed and added,
   * and in a list also those between them and the nearer end.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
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
    const { size, rule } = this._sequence();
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
   * import { collect } from "@keyed/collections/collect";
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
   * import { collect } from "@keyed/collections/collect";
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
      (items, answers) => {
        const kept = [];
        for (let i = 0; i < answers.length; i++) {
          if (holds(answers[i])) kept.push(i);
        }
        return items.pick(kept);
      },
      checkedCallback(predicate, "retain"),
    );
  }

  /**
   * Removes every item. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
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
   * import { collect } from "@keyed/collections/collect";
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
   * import { collect } from "@keyed/collections/collect";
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

  #edit(): MutableSequence {
    const sequence = this._sequence();
    this.#version++;
    return sequence;
  }

  /** Works out a change, which would undo any that its callbacks made. */
  #read<R>(work: () => R): R {
    // Loading a collection counts as a change, so that has to come first.
    this._sequence();
    const version = this.#version;
    const result = work();
    if (version === this.#version) return result;
    throw new TypeError(
      "Cannot change the collection: the callback has changed it meanwhile",
    );
  }

  /** @ignore */
  protected override _plan(): Plan {
    return { rule: this._rule(), open: () => this._sequence().open() };
  }

  /**
   * Replaces the contents.
   *
   * @ignore
   */
  protected _reset(items: Items): void {
    this.#sequence = sequenceOf(items);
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
  protected _sequence(): MutableSequence {
    return this.#sequence;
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
