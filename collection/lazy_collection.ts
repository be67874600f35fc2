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
import { planOf } from "./_sources/source.ts";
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
 * | {@linkcode DeferredMethods} | `withHeartbeat`, `dump` |
 *
 * @example Usage
 * ```ts
 * import { LazyCollection } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * const squares = LazyCollection.range(1, Infinity).map((n) => n * n);
 *
 * assertEquals(squares.filter((n) => n % 2).take(3).toArray(), [1, 9, 25]);
 * ```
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
   * import { LazyCollection } from "@keyed/collections/collection";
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
   * import { LazyCollection } from "@keyed/collections/collection";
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
   * import { lazy } from "@keyed/collections/collection";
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
   * import { lazy } from "@keyed/collections/collection";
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
   * import { lazy } from "@keyed/collections/collection";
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
   * import { lazy } from "@keyed/collections/collection";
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
   * import { lazy } from "@keyed/collections/collection";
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
   * import { lazy } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(JSON.stringify(lazy({ tea: 3 })), '{"tea":3}');
   * ```
   */
  toJSON(): unknown[] | Record<string, unknown> {
    return jsonFormOf(this._items(), arguments);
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
 * import { lazy } from "@keyed/collections/collection";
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
 * import { lazy } from "@keyed/collections/collection";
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
  return new LazyCollection(
    typeof source === "function"
      ? { rule: LIST, open: opener(() => source(), action) }
      : planOf(source, action, options),
  );
}
