import { assertFunction } from "../core/_checks/assert.ts";
import { settled } from "./_arguments/answers.ts";
import { Items } from "./_engine/items.ts";
import type { MutableSequence } from "./_engine/sequences.ts";
import { printContents, printUnread } from "./_formats/print.ts";
import { itemsOf } from "./_sources/source.ts";
import type { Many, WithKeys } from "./_types.ts";
import { MutableCollection } from "./mutable_collection.ts";

/**
 * A {@linkcode MutableCollection} that loads its items when it is first read or
 * written. If the load throws, the next use tries again. Printing it does not
 * load it.
 *
 * @example Usage
 * ```ts
 * import { LoadableCollection } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * const gates = new LoadableCollection(() => ["A1", "B7"]);
 * assertEquals(gates.isLoaded(), false);
 *
 * assertEquals(gates.push("C2").size, 3);
 * assertEquals(gates.unload().size, 2);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode MutableCollection}:
 *   {@linkcode MutableCollection.prototype.push push}, {@linkcode MutableCollection.prototype.prepend prepend},
 *   {@linkcode MutableCollection.prototype.pop pop}, {@linkcode MutableCollection.prototype.shift shift},
 *   {@linkcode MutableCollection.prototype.set set}, {@linkcode MutableCollection.prototype.delete delete},
 *   {@linkcode MutableCollection.prototype.pull pull}, {@linkcode MutableCollection.prototype.insertAt insertAt},
 *   {@linkcode MutableCollection.prototype.insertBefore insertBefore}, {@linkcode MutableCollection.prototype.insertAfter insertAfter},
 *   {@linkcode MutableCollection.prototype.splice splice}, {@linkcode MutableCollection.prototype.transform transform},
 *   {@linkcode MutableCollection.prototype.retain retain}, {@linkcode MutableCollection.prototype.clear clear},
 *   {@linkcode MutableCollection.prototype.collect collect}, {@linkcode MutableCollection.prototype.lazy lazy}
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
 */
export class LoadableCollection<V, K = number> extends MutableCollection<V, K> {
  readonly #load: () => unknown;
  #state: "unloaded" | "loading" | "loaded" = "unloaded";

  /**
   * Makes a keyed collection, without loading it.
   *
   * @param load Returns a map or a keyed collection. It must be synchronous.
   */
  constructor(load: () => WithKeys<V, K>);
  /**
   * Makes a list, without loading it.
   *
   * @param load Returns the values, or yields them. It must be synchronous.
   */
  constructor(load: () => Many<V>);
  constructor(load: () => unknown) {
    super();
    assertFunction(load, "make a loadable collection");
    this.#load = load;
    printUnread(this);
  }

  /**
   * Whether the items are in memory.
   *
   * @example Usage
   * ```ts
   * import { LoadableCollection } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const gates = new LoadableCollection(() => ["A1"]);
   * const result = [gates.isLoaded(), gates.size, gates.isLoaded()];
   *
   * assertEquals(result, [false, 1, true]);
   * ```
   */
  isLoaded(): boolean {
    return this.#isLoaded();
  }

  #isLoaded(): boolean {
    return this.#state === "loaded";
  }

  /**
   * Drops the items and any changes to them. The next use loads them again.
   *
   * @example Usage
   * ```ts
   * import { LoadableCollection } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const gates = new LoadableCollection(() => ["A1"]).push("B7");
   *
   * assertEquals(gates.unload().toArray(), ["A1"]);
   * ```
   */
  unload(): this {
    if (this.#isLoaded()) this.#state = "unloaded";
    this._reset(new Items([]));
    printUnread(this);
    return this;
  }

  /** @ignore */
  protected override _sequence(): MutableSequence {
    if (this.#state === "loading") {
      throw new TypeError("Cannot use the collection while it is loading");
    }
    if (this.#state === "unloaded") {
      const load = this.#load;
      this.#state = "loading";
      try {
        this._reset(itemsOf(settled(load()), "load the collection"));
        this.#state = "loaded";
        printContents(this);
      } finally {
        if (!this.#isLoaded()) this.#state = "unloaded";
      }
    }
    return super._sequence();
  }

  /**
   * Naming a type is what makes a subclass equal by content.
   *
   * @ignore
   */
  protected override _type(): string {
    return "MutableCollection";
  }
}
