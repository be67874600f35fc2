import { assertFunction } from "../core/_checks/assert.ts";
import { settled } from "./_arguments/answers.ts";
import { Items } from "./_engine/items.ts";
import type { MutableStore } from "./_engine/stores.ts";
import { printContents, printUnread } from "./_formats/print.ts";
import { itemsOf } from "./_sources/source.ts";
import type { Many, WithKeys } from "./_types.ts";
import { MutableCollection } from "./mutable_collection.ts";

/**
 * A {@linkcode MutableCollection} that loads its items when it is first read or
 * written. If the load throws, the next use tries again. Printing it does not
 * load it.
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
  protected override _store(): MutableStore {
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
    return super._store();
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
