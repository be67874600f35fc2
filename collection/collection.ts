/**
 * {@linkcode collect} makes an immutable fluent collection, to filter, group,
 * join and summarize data in memory.
 *
 * @module
 */

import { wrongType } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { jsonEntries } from "../core/_containers/json.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import type { CompareOptions } from "../core/equivalence.ts";
import { notConstructible } from "./_arguments/check.ts";
import { Items, KeyedBatch, type Sequence } from "./_engine/items.ts";
import type { Kinds } from "./_kinds.ts";
import { EagerMethods } from "./_methods/eager.ts";
import { arrayOf, range, times } from "./_sources/generate.ts";
import { readJson } from "./_sources/json_text.ts";
import { equivalenceOf, itemsOf } from "./_sources/source.ts";
import type { Many, Plain, WithKeys } from "./_types.ts";
import { LazyCollection } from "./lazy_collection.ts";
import { MutableCollection } from "./mutable_collection.ts";
import type {
  JsonDataOptions,
  JsonTextOptions,
  RangeOptions,
} from "./options.ts";

export type {
  GroupOptions,
  JsonDataOptions,
  JsonTextOptions,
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
 * An immutable collection, made by {@linkcode collect}. Each operation runs at
 * once, and gives a new collection or a result.
 *
 * It is either a list, whose keys are always 0 to n - 1, or keyed, with keys of
 * any kind that stay with their values.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * const delays = collect([
 *   { origin: "DTW", destination: "LAS", delay: 10 },
 *   { origin: "SEA", destination: "ANC", delay: 4 },
 *   { origin: "DTW", destination: "LAS", delay: 30 },
 * ])
 *   .groupBy((flight) => [flight.origin, flight.destination])
 *   .map((flights) => flights.avg("delay"));
 *
 * assertEquals(delays.get(["DTW", "LAS"]), 20);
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
export class Collection<out V, out K = number, out M = unknown>
  extends EagerMethods<V, K, ["eager", M, Kinds]> {
  readonly #items: Items;

  /**
   * Use {@linkcode collect}.
   *
   * @ignore
   */
  constructor(items: Items) {
    super();
    if (!(items instanceof Items)) throw notConstructible("collect()");
    this.#items = items;
  }

  /**
   * A list of the numbers from `start` to `end`, both included.
   *
   * @example Usage
   * ```ts
   * import { Collection } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Collection.range(9, 3, { step: -3 }).toArray(), [9, 6, 3]);
   * ```
   *
   * @param start The first number.
   * @param end The limit. If the step leads away from it, the list is empty.
   * @param options The step.
   * @returns The list.
   */
  static range(
    start: number,
    end: number,
    options?: RangeOptions,
  ): Collection<number> {
    const values = arrayOf(range(start, end, options), "make a range");
    return new Collection(new Items(values));
  }

  /**
   * A list of what `make` returns for each position from 0 to `count - 1`.
   *
   * @example Usage
   * ```ts
   * import { Collection } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Collection.times(3, (i) => i * 10).toArray(), [0, 10, 20]);
   * ```
   *
   * @typeParam V The type of the values.
   * @param count The size of the list.
   * @param make Gives the value at a position.
   * @returns The list.
   */
  static times<V>(count: number, make: (position: number) => V): Collection<V> {
    return new Collection(new Items(arrayOf(times(count, make), "repeat")));
  }

  /**
   * Parses JSON text or bytes: an array gives a list, and an object a keyed
   * collection. Bytes are UTF-8 unless `encoding` names another, and a byte-order
   * mark is skipped. Follow it with `ensure` to check the values and type them.
   *
   * @example Usage
   * ```ts
   * import { Collection } from "@keyed/collections/collect";
   * import { isNumber } from "@keyed/collections/core";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(Collection.fromJson("[4, 5]").ensure(isNumber).sum(), 9);
   * assertThrows(() => Collection.fromJson("[4,]"), SyntaxError);
   * ```
   *
   * @param input The text or its bytes.
   * @param options The encoding, and how to read keys.
   * @returns The collection.
   * @throws {SyntaxError} If it is not JSON, or the bytes are not in the encoding.
   * @throws {TypeError} If it is neither an array nor an object.
   */
  static fromJson(
    input: string | ArrayBuffer | ArrayBufferView,
    options?: JsonTextOptions,
  ): Collection<unknown, unknown> {
    assertOptions(options, "encoding", "pairs", "equivalence");
    const { encoding, pairs, equivalence } = options ?? {};
    const data = readJson(input, encoding);
    return Collection.fromJSON(data, { pairs, equivalence });
  }

  /**
   * Reads back what `toJSON` wrote, once it has been parsed.
   *
   * @example Usage
   * ```ts
   * import { collect, Collection } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const data = JSON.parse(JSON.stringify(collect([[1, 2], [1, 2]]).countBy()));
   *
   * assertEquals(Collection.fromJSON(data, { pairs: true }).get([1, 2]), 2);
   * ```
   *
   * @param data The result of `JSON.parse`.
   * @param options How to read keys.
   * @returns The collection.
   * @throws {TypeError} If `data` is neither an array nor an object.
   * @throws {DuplicateKeyError} If two pairs have equal keys.
   */
  static fromJSON(
    data: unknown,
    options?: JsonDataOptions,
  ): Collection<unknown, unknown> {
    const action = "read JSON";
    if (!Array.isArray(data) && !isPlainObject(data)) {
      throw wrongType(action, data, "an array or an object");
    }
    assertOptions(options, "pairs", "equivalence");
    const { pairs, ...rule } = options ?? {};
    if (!pairs || !Array.isArray(data)) {
      return new Collection(itemsOf(data, action, rule));
    }
    const batch = new KeyedBatch(equivalenceOf(rule));
    for (const [key, value] of jsonEntries(data)) {
      batch.insert(key, value, action);
    }
    return new Collection(batch.items());
  }

  /**
   * A copy that changes in place. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1]).toMutable().push(2).toArray(), [1, 2]);
   * ```
   */
  toMutable(): M & MutableCollection<V, K, M> {
    return this._withExtensions(new MutableCollection(this.#items as never));
  }

  /**
   * A lazy collection of the items, whose operations are put off until they are
   * read.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3]).lazy().map((n) => n * 2).first(), 2);
   * ```
   */
  lazy(): M & LazyCollection<V, K, M> {
    return this._withExtensions(new LazyCollection(this._plan()));
  }

  /** @ignore */
  protected _type(): string {
    return "Collection";
  }

  /** @ignore */
  protected _sequence(): Sequence {
    return this.#items;
  }

  /** @ignore */
  protected _fromItems<R>(items: Items): R {
    return this._newEager(items);
  }

  /** @ignore */
  protected _newEager<R>(items: Items): R {
    return this._withExtensions(new Collection(items));
  }
}

/**
 * Makes a keyed {@linkcode Collection} from a map, or copies another
 * collection.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collect(new Map([[[1, 2], "a"]])).get([1, 2]), "a");
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @param source The map or the collection.
 * @param options Which keys are the same. By default, as the source has it, and
 * by value for a native `Map`.
 * @returns The collection.
 */
export function collect<V, K>(
  source: WithKeys<V, K>,
  options?: CompareOptions<NoInfer<K>>,
): Collection<V, K>;
/**
 * Makes a list from an array or another iterable. It is a copy: neither sees a
 * later change to the other.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collect([[2, 1], [0, 5], [2, 1]]).unique().size, 2);
 * assertEquals(collect({ tea: 3, jam: 1 }).sort().keys().first(), "jam");
 * ```
 *
 * @typeParam V The type of the values.
 * @param source The values. A string is refused: spread it or split it.
 * @returns The list.
 */
export function collect<V>(source?: Many<V>): Collection<V>;
/**
 * Makes a keyed {@linkcode Collection} from the properties of a plain object.
 *
 * @typeParam S The type of the object.
 * @param source The object.
 * @param options Which keys are the same.
 * @returns The collection.
 */
export function collect<S extends Plain>(
  source: S,
  options?: CompareOptions<string>,
): Collection<S[keyof S], string>;
export function collect(
  source: unknown = [],
  options?: CompareOptions<never>,
): unknown {
  return new Collection(itemsOf(source, "collect", options));
}
