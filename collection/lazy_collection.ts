/**
 * {@linkcode lazy} makes a fluent collection that reads its source only as far
 * as it must.
 *
 * @module
 */

import type { CompareOptions } from "../core/equivalence.ts";
import type { TimeSpan } from "../core/options.ts";
import { checkedCallback } from "./_arguments/check.ts";
import { type Items, LIST } from "./_engine/items.ts";
import { opener } from "./_engine/iterators.ts";
import type { Plan } from "./_engine/pipeline.ts";
import {
  operated,
  PipelineIterator,
  remembered,
  timed,
} from "./_engine/readers.ts";
import { jsonFormOf } from "./_formats/export.ts";
import type { Kinds } from "./_kinds.ts";
import { deadlineOf, DeferredMethods } from "./_methods/deferred.ts";
import { range, type Series, times, valuesOf } from "./_sources/generate.ts";
import { assertListOptions, planOf } from "./_sources/source.ts";
import type { Many, Plain, WithKeys } from "./_types.ts";
import { Collection } from "./collection.ts";
import type { RangeOptions } from "./options.ts";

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
 * A collection that reads its source only when a result is asked for, one item
 * at a time and no further than it must. It is made by {@linkcode lazy}, has the
 * methods of {@linkcode Collection}, and gives the same results.
 *
 * Each result is one pass over the source, which is closed if the pass stops
 * early or throws. A method that "buffers" holds all the items, so it needs an end.
 *
 * @example Usage
 * ```ts
 * import { LazyCollection } from "@keyed/collections/lazy";
 * import { assertEquals } from "@std/assert";
 *
 * const squares = LazyCollection.range(1, Infinity).map((n) => n * n);
 *
 * assertEquals(squares.filter((n) => n % 2).take(3).toArray(), [1, 9, 25]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode DeferredMethods}:
 *   {@linkcode DeferredMethods.prototype.withHeartbeat withHeartbeat}, {@linkcode DeferredMethods.prototype.dump dump}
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
 *   {@linkcode StatisticsMethods.prototype.count count}, {@linkcode StatisticsMethods.prototype.countDistinct countDistinct},
 *   {@linkcode StatisticsMethods.prototype.percentage percentage}, {@linkcode StatisticsMethods.prototype.sum sum},
 *   {@linkcode StatisticsMethods.prototype.avg avg}, {@linkcode StatisticsMethods.prototype.stddev stddev},
 *   {@linkcode StatisticsMethods.prototype.median median}, {@linkcode StatisticsMethods.prototype.quantile quantile},
 *   {@linkcode StatisticsMethods.prototype.quantiles quantiles}, {@linkcode StatisticsMethods.prototype.min min},
 *   {@linkcode StatisticsMethods.prototype.max max}, {@linkcode StatisticsMethods.prototype.minBy minBy},
 *   {@linkcode StatisticsMethods.prototype.maxBy maxBy}, {@linkcode StatisticsMethods.prototype.mode mode}
 * - From {@linkcode SearchingMethods}:
 *   {@linkcode SearchingMethods.prototype.get get}, {@linkcode SearchingMethods.prototype.has has},
 *   {@linkcode SearchingMethods.prototype.at at}, {@linkcode SearchingMethods.prototype.isEmpty isEmpty},
 *   {@linkcode SearchingMethods.prototype.isNotEmpty isNotEmpty}, {@linkcode SearchingMethods.prototype.first first},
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
export class LazyCollection<out V, out K = number, out M = unknown>
  extends DeferredMethods<V, K, ["lazy", M, Kinds]>
  implements Iterable<V> {
  /**
   * A list of the numbers from `start` to `end`, both included.
   *
   * @example Usage
   * ```ts
   * import { LazyCollection } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(LazyCollection.range(1, Infinity).take(3).toArray(), [1, 2, 3]);
   * ```
   *
   * @param start The first number.
   * @param end The limit, which can be `Infinity`.
   * @param options The step.
   * @returns The list.
   */
  static range(
    start: number,
    end: number,
    options?: RangeOptions,
  ): LazyCollection<number> {
    return ofSeries(range(start, end, options));
  }

  /**
   * A list of what `make` returns for each position from 0 to `count - 1`.
   *
   * @example Usage
   * ```ts
   * import { LazyCollection } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(LazyCollection.times(Infinity, (i) => 2 ** i).at(4), 16);
   * ```
   *
   * @typeParam V The type of the values.
   * @param count The size of the list, which can be `Infinity`.
   * @param make Gives the value at a position, on each pass.
   * @returns The list.
   */
  static times<V>(
    count: number,
    make: (position: number) => V,
  ): LazyCollection<V> {
    return ofSeries(times(count, make));
  }

  /**
   * Starts a pass over the values.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([...lazy([1, 2]).map((n) => n * 2)], [2, 4]);
   * ```
   */
  [Symbol.iterator](): IterableIterator<V> {
    return new PipelineIterator<V>(this._plan());
  }

  /**
   * Reads every item into an eager collection.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(lazy([1, 2]).collect().size, 2);
   * ```
   */
  collect(): M & Collection<V, K, M> {
    return this._newEager(this._items());
  }

  /**
   * A collection that reads its source once, however many passes there are. An
   * error is remembered too. A pass that stops early leaves the source open for
   * the next one.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * const once = lazy([1, 2].values()).remember();
   *
   * assertEquals([once.sum(), once.sum()], [3, 3]);
   * ```
   */
  remember(): M & LazyCollection<V, K, M> {
    return this._fromPlan(remembered(this._plan()));
  }

  /**
   * The items until a time: a date, or a length of time from the start of each pass.
   * The clock is checked before each item is read, so none is lost.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(lazy([1, 2]).takeUntilTimeout(60_000).toArray(), [1, 2]);
   * assertEquals(lazy([1, 2]).takeUntilTimeout(new Date(0)).toArray(), []);
   * ```
   */
  takeUntilTimeout(limit: TimeSpan | Date): M & LazyCollection<V, K, M> {
    const plan = this._plan();
    const deadline = deadlineOf(limit, arguments);
    return this._fromPlan({
      rule: plan.rule,
      open: () => timed(plan, deadline()),
    });
  }

  /**
   * A list of what a custom operator makes of the values. It is called on each
   * pass, and is usually a generator function.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * function* runningTotal(amounts: Iterable<number>) {
   *   let total = 0;
   *   for (const amount of amounts) yield total += amount;
   * }
   *
   * assertEquals(lazy([5, 1, 2]).apply(runningTotal).toArray(), [5, 6, 8]);
   * ```
   */
  apply<R>(
    operator: (values: IterableIterator<V>) => Many<R>,
  ): M & LazyCollection<R, number, M> {
    checkedCallback(operator, "apply the operator");
    const plan = this._plan();
    return this._fromPlan({ rule: LIST, open: () => operated(plan, operator) });
  }

  /**
   * The data for `JSON.stringify`: an array for a list, an object if every key is a
   * string, and otherwise pairs. For text, call `toJson`. Buffers.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(JSON.stringify(lazy({ tea: 3 })), '{"tea":3}');
   * ```
   */
  toJSON(): unknown[] | Record<string, unknown> {
    return jsonFormOf(this._items(), arguments.length > 0);
  }

  /** @ignore */
  protected _type(): string {
    return "LazyCollection";
  }

  /** @ignore */
  protected _fromPlan<R>(plan: Plan): R {
    return this._withExtensions(new LazyCollection(plan));
  }

  /** @ignore */
  protected _newEager<R>(items: Items): R {
    return this._withExtensions(new Collection(items));
  }
}

function ofSeries<V>(series: Series): LazyCollection<V> {
  return new LazyCollection({ rule: LIST, open: () => valuesOf(series) });
}

/**
 * Makes a {@linkcode LazyCollection} with the keys of a map or of a
 * collection.
 *
 * @example Usage
 * ```ts
 * import { lazy } from "@keyed/collections/lazy";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lazy(new Map([["tea", 3]])).keys().first(), "tea");
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @param source The map or the collection, which each pass reads anew.
 * @param options Which keys are the same.
 * @returns The collection.
 */
export function lazy<V, K>(
  source: WithKeys<V, K>,
  options?: CompareOptions<NoInfer<K>>,
): LazyCollection<V, K>;
/**
 * Makes a lazy list from an iterable, or from a function that returns one.
 *
 * @example Usage
 * ```ts
 * import { lazy } from "@keyed/collections/lazy";
 * import { assertEquals } from "@std/assert";
 *
 * const powers = lazy(function* () {
 *   for (let power = 1;; power *= 2) yield power;
 * });
 *
 * assertEquals(powers.first((power) => power > 1000), 1024);
 * ```
 *
 * @typeParam V The type of the values.
 * @param source What each pass reads anew. A second pass over a generator
 * object is a `TypeError`: pass its function, or call `remember()`.
 * @returns The list.
 */
export function lazy<V>(source: Many<V> | (() => Many<V>)): LazyCollection<V>;
/**
 * Makes a keyed {@linkcode LazyCollection} from the properties of a plain object.
 *
 * @typeParam S The type of the object.
 * @param source The object, which each pass reads anew.
 * @param options Which keys are the same.
 * @returns The collection.
 */
export function lazy<S extends Plain>(
  source: S,
  options?: CompareOptions<string>,
): LazyCollection<S[keyof S], string>;
export function lazy(
  source: unknown,
  options?: CompareOptions<never>,
): unknown {
  const action = "read the source";
  if (typeof source !== "function") {
    return new LazyCollection(planOf(source, action, options));
  }
  assertListOptions(options);
  return new LazyCollection({
    rule: LIST,
    open: opener(() => source(), action),
  });
}
