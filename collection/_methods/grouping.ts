import { assertOptions } from "../../core/_checks/options.ts";
import { Table } from "../../core/_table/table.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import {
  byValue,
  type CompareOptions,
  type Equivalence,
} from "../../core/equivalence.ts";
import {
  holds,
  isNothing,
  type ItemCallback,
  wrongItem,
} from "../_arguments/answers.ts";
import { checkedCallback, text } from "../_arguments/check.ts";
import type { Reader } from "../_arguments/field.ts";
import {
  groupingOf,
  itself,
  type Key,
  type Present,
} from "../_arguments/key.ts";
import {
  type At,
  type AtEach,
  type Path,
  pathReader,
  type Paths,
} from "../_arguments/path.ts";
import { Batch, insertNew, itemsOfTable, type Rule } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import {
  buffering,
  type Fold,
  gather,
  type GroupNumbering,
  refusingPromises,
} from "../_engine/processor.ts";
import { equivalenceOf, itemsOf } from "../_sources/source.ts";
import type {
  Answer,
  Callback,
  EagerOf,
  Family,
  Holding,
  KeyOf,
  Many,
  Narrowing,
  Of,
  Predicate,
  Result,
  Settled,
  ValueOf,
} from "../_types.ts";
import type { GroupOptions } from "../options.ts";
import { CombiningMethods } from "./combining.ts";
import type { Rest } from "./filtering.ts";

type Options = GroupOptions<never, unknown> | undefined;

/**
 * Giving items new keys. Keys can be of any kind, are compared by value, and
 * come in first-seen order. Each is O(n), and holds its result in memory.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class GroupingMethods<V, K, F extends Family>
  extends CombiningMethods<V, K, F> {
  /**
   * The items in groups, under what is at `path`. Each group is an eager
   * collection. If you only need statistics of each, `summarizeBy` takes less
   * time and memory.
   */
  groupBy<P extends string, const M extends Key = never>(
    path: Path<V, P>,
    options?: GroupOptions<At<V, P>, M>,
  ): Of<F, EagerOf<F, V, K>, Present<At<V, P>, M>>;
  /** The items in groups, under an array of what is at each of `paths`. */
  groupBy<const P extends readonly string[], const M extends Key = never>(
    paths: Paths<V, P>,
    options?: GroupOptions<AtEach<V, P>, M>,
  ): Of<F, EagerOf<F, V, K>, Present<AtEach<V, P>, M>>;
  /**
   * The items in groups, under what `select` picks. An array is one key.
   *
   * Other forms:
   * - `groupBy(path, options?)`: the items in groups, under what is at `path`. Each
   *   group is an eager collection. If you only need statistics of each,
   *   `summarizeBy` takes less time and memory.
   * - `groupBy(paths, options?)`: the items in groups, under an array of what is at
   *   each of `paths`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const trips = collect([
   *   { from: "DTW", to: "LAS" },
   *   { from: "DTW", to: "SEA" },
   *   { from: "DTW", to: "LAS" },
   * ]);
   *
   * assertEquals(trips.groupBy("to").get("SEA")?.size, 1);
   * assertEquals(trips.groupBy(["from", "to"]).get(["DTW", "LAS"])?.size, 2);
   * ```
   */
  groupBy<R extends Key, const M extends Key = never>(
    select: Callback<V, K, Answer<F, R>>,
    options?: GroupOptions<NoInfer<R>, M>,
  ): Of<F, EagerOf<F, V, K>, Present<Settled<F, R>, M>>;
  /** @ignore */
  groupBy(select: unknown, options?: Options): unknown {
    const { callback, rule } = groupingOf(
      select,
      "group",
      options,
      this._isAsync(),
    );
    return this._chainGroups(callback, rule, () => {
      const keys = new Table({ equivalence: rule });
      return {
        groupNumberOf: (key) => keys.findOrInsert(key, undefined),
        finish: (items, slots) =>
          itemsOfTable(keys).withValues(
            items.intoGroups(slots as number[], keys.size)
              .map((group) => this._newEager(group)),
          ),
      };
    });
  }

  /** How many items there are for each thing at `path`. */
  countBy<P extends string, const M extends Key = never>(
    path: Path<V, P>,
    options?: GroupOptions<At<V, P>, M>,
  ): Of<F, number, Present<At<V, P>, M>>;
  /** How many items there are for each combination of what is at `paths`. */
  countBy<const P extends readonly string[], const M extends Key = never>(
    paths: Paths<V, P>,
    options?: GroupOptions<AtEach<V, P>, M>,
  ): Of<F, number, Present<AtEach<V, P>, M>>;
  /** How many items there are for each thing that `select` picks. */
  countBy<R extends Key, const M extends Key = never>(
    select: Callback<V, K, Answer<F, R>>,
    options?: GroupOptions<NoInfer<R>, M>,
  ): Of<F, number, Present<Settled<F, R>, M>>;
  /** How often each value occurs, with options for the values as keys. */
  countBy<T = V, const M extends Key = never>(
    options: GroupOptions<NoInfer<T>, M>,
  ): Of<F, number, Present<NoInfer<T>, M>>;
  /**
   * How often each value occurs.
   *
   * Other forms:
   * - `countBy(path, options?)`: how many items there are for each thing at `path`.
   * - `countBy(paths, options?)`: how many items there are for each combination of
   *   what is at `paths`.
   * - `countBy(select, options?)`: how many items there are for each thing that
   *   `select` picks.
   * - `countBy(options)`: how often each value occurs, with options for the values
   *   as keys.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ kind: "dog" }, { kind: null }, { kind: "dog" }]);
   * const counts = pets.countBy("kind", { missing: "unknown" });
   *
   * assertEquals(counts.toObject(), { dog: 2, unknown: 1 });
   * ```
   */
  countBy(): Of<F, number, V>;
  /** @ignore */
  countBy(select: unknown = itself, options?: Options): unknown {
    if (isPlainObject(select)) [select, options] = [itself, select];
    const { callback, rule } = groupingOf(
      select,
      "count",
      options,
      this._isAsync(),
    );
    return this.#rekey(callback, rule, (keys) => {
      const counts: number[] = [];
      return {
        step(answer) {
          const slot = keys.findOrInsert(answer, undefined);
          if (slot < counts.length) counts[slot]!++;
          else counts.push(1);
        },
        result: () => itemsOfTable(keys).withValues(counts),
      };
    });
  }

  /**
   * The values under what is at `path`. Of equal keys, the last gives the
   * value.
   */
  keyBy<P extends string, const M extends Key = never>(
    path: Path<V, P>,
    options?: GroupOptions<At<V, P>, M>,
  ): Of<F, V, Present<At<V, P>, M>>;
  /** The values under an array of what is at each of `paths`. The last of a key wins. */
  keyBy<const P extends readonly string[], const M extends Key = never>(
    paths: Paths<V, P>,
    options?: GroupOptions<AtEach<V, P>, M>,
  ): Of<F, V, Present<AtEach<V, P>, M>>;
  /**
   * The values under what `select` picks. Of equal keys, the last gives the value.
   *
   * Other forms:
   * - `keyBy(path, options?)`: the values under what is at `path`. Of equal keys,
   *   the last gives the value.
   * - `keyBy(paths, options?)`: the values under an array of what is at each of
   *   `paths`. The last of a key wins.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", age: 3 }, { name: "Io", age: 9 }]);
   *
   * assertEquals(pets.keyBy("name").get("Io")?.age, 9);
   * ```
   */
  keyBy<R extends Key, const M extends Key = never>(
    select: Callback<V, K, Answer<F, R>>,
    options?: GroupOptions<NoInfer<R>, M>,
  ): Of<F, V, Present<Settled<F, R>, M>>;
  /** @ignore */
  keyBy(select: unknown, options?: Options): unknown {
    return this.#keyBy(select, options, itself);
  }

  #keyBy<R>(select: unknown, options: Options, read: Reader): R {
    const { callback, rule } = groupingOf(
      select,
      "key",
      options,
      this._isAsync(),
    );
    return this.#rekey(callback, rule, (table) => ({
      step: (answer, value) => table.set(answer, read(value)),
    }));
  }

  /**
   * What is at `path` in each value, or `undefined` where the path breaks off.
   * The step `*` stands for every item of an array, and gives an array. With
   * `key`, the results go under what that selects, as in `keyBy`. O(n).
   */
  pluck<P extends string, Q extends string, const M extends Key = never>(
    path: Path<V, P>,
    key: Path<V, Q>,
    options?: GroupOptions<At<V, Q>, M>,
  ): Of<F, Settled<F, At<V, P>>, Present<At<V, Q>, M>>;
  /** What is at `path`, under an array of what is at each of the paths `key`. */
  pluck<
    P extends string,
    const Q extends readonly string[],
    const M extends Key = never,
  >(
    path: Path<V, P>,
    key: Paths<V, Q>,
    options?: GroupOptions<AtEach<V, Q>, M>,
  ): Of<F, Settled<F, At<V, P>>, Present<AtEach<V, Q>, M>>;
  /** What is at `path`, under what the function `key` picks. */
  pluck<P extends string, R extends Key, const M extends Key = never>(
    path: Path<V, P>,
    key: Callback<V, K, Answer<F, R>>,
    options?: GroupOptions<NoInfer<R>, M>,
  ): Of<F, Settled<F, At<V, P>>, Present<Settled<F, R>, M>>;
  /**
   * What is at `path` in each value, under the same keys.
   *
   * Other forms:
   * - `pluck(path, key, options?)`: what is at `path` in each value, or `undefined`
   *   where the path breaks off. The step `*` stands for every item of an array, and
   *   gives an array. With `key`, the results go under what that selects, as in
   *   `keyBy`. O(n).
   * - `pluck(path, key, options?)`: what is at `path`, under an array of what is at
   *   each of the paths `key`.
   * - `pluck(path, key, options?)`: what is at `path`, under what the function `key`
   *   picks.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const posts = collect([{ id: 7, tags: [{ name: "ts" }, { name: "js" }] }]);
   *
   * assertEquals(posts.pluck("tags.0.name").toArray(), ["ts"]);
   * assertEquals(posts.pluck("tags.*.name", "id").get(7), ["ts", "js"]);
   * ```
   */
  pluck<P extends string>(path: Path<V, P>): Of<F, Settled<F, At<V, P>>, K>;
  /** @ignore */
  pluck(path: unknown, key?: unknown, options?: Options): unknown {
    const read = pathReader(text(path, "pluck"));
    if (!isNothing(key)) return this.#keyBy(key, options, read);
    assertOptions(options, "equivalence", "missing");
    return this._map(read);
  }

  /**
   * A collection of the `[key, value]` pairs that `transform` returns. Of equal
   * keys, the last gives the value.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const lengths = collect(["tea", "milk"]).mapWithKeys((s) => [s, s.length]);
   *
   * assertEquals(lengths.toObject(), { tea: 3, milk: 4 });
   * ```
   */
  mapWithKeys<L extends Key, W>(
    transform: Callback<V, K, Answer<F, readonly [L, W]>>,
    options?: CompareOptions<NoInfer<L>>,
  ): Of<F, W, L> {
    const callback = refusingPromises(
      checkedCallback(transform, "map"),
      this._isAsync(),
    );
    return this.#rekey(callback, equivalenceOf(options), (table) => ({
      step(pair, _, key) {
        if (!Array.isArray(pair) || pair.length !== 2) {
          throw wrongItem("map", pair, key, "a [key, value] pair");
        }
        table.set(pair[0], pair[1]);
      },
    }));
  }

  /**
   * Makes each value a key, and its key the value. Of equal values, the last
   * one counts.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "b"]).flip().toObject(), { a: 0, b: 1 });
   * ```
   */
  flip(): Of<F, K, V> {
    return this.#rekey(undefined, byValue, (table) => ({
      step: (value, _, key) => table.set(value, key),
    }));
  }

  /**
   * Uses this collection's values as the keys for `values`, position by
   * position.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const size = collect(["width", "height"]).combine([16, 9]);
   *
   * assertEquals(size.toObject(), { width: 16, height: 9 });
   * ```
   *
   * @throws {RangeError} If the two differ in length.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  combine<W>(values: Many<W>): Of<F, W, V> {
    const partners = operand(values, "combine");
    return this.#rekey(undefined, byValue, (table) => {
      const list = [...partners];
      return {
        step: (key) => insertNew(table, key, list[table.size], "combine"),
        result() {
          if (table.size === list.length) return itemsOfTable(table);
          throw new RangeError(
            `Cannot combine ${table.size} keys with ${list.length} values`,
          );
        },
      };
    });
  }

  /**
   * Merges the objects, maps or collections here into one keyed collection. Of
   * equal keys, the last gives the value.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const layers = collect([{ port: 80, tries: 3 }, { port: 8080 }]);
   *
   * assertEquals(layers.collapseWithKeys().toObject(), { port: 8080, tries: 3 });
   * ```
   */
  collapseWithKeys<T extends object>(
    this: Holding<T>,
  ): Of<F, ValueOf<T>, KeyOf<T>>;
  /** @ignore */
  collapseWithKeys(): unknown {
    return this.#rekey(undefined, byValue, (table) => ({
      step(source) {
        for (const [key, value] of itemsOf(source, "collapse").entries()) {
          table.set(key, value);
        }
      },
    }));
  }

  #rekey<R>(
    callback: ItemCallback | undefined,
    equivalence: Equivalence<unknown>,
    start: (
      table: Table<unknown, unknown>,
    ) => Pick<Fold, "step"> & Partial<Fold>,
  ): R {
    return this._chain(() => {
      const table = new Table({ equivalence });
      const { step, result = () => itemsOfTable(table) } = start(table);
      return buffering({ callback, step, result });
    }, equivalence);
  }

  /**
   * Two eager collections: the items that pass, and those that do not. A type
   * predicate narrows both.
   */
  partition<N extends V>(
    predicate: Narrowing<V, K, N>,
  ): Result<F, [EagerOf<F, N, K>, EagerOf<F, Rest<V, N>, K>]>;
  /**
   * The items that pass and those that do not, both eager.
   *
   * Other forms:
   * - `partition(predicate)`: two eager collections: the items that pass, and those
   *   that do not. A type predicate narrows both.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const [odd, even] = collect([1, 2, 3]).partition((n) => n % 2);
   *
   * assertEquals([odd.toArray(), even.toArray()], [[1, 3], [2]]);
   * ```
   */
  partition(
    predicate: Predicate<F, V, K>,
  ): Result<F, [EagerOf<F, V, K>, EagerOf<F, V, K>]>;
  /** @ignore */
  partition(predicate: unknown): unknown {
    return this._fold((_, rule) => {
      const sides = [new Batch(rule), new Batch(rule)] as const;
      return {
        callback: checkedCallback(predicate, "partition"),
        step: (answer, value, key) =>
          sides[holds(answer) ? 0 : 1].add(value, key),
        result: () => sides.map((side) => this._newEager(side.items())),
      };
    });
  }

  /**
   * Like {@link _chainAll}, but numbers the group of each key as soon as the
   * callback gives it, since the callback may reuse the key object.
   *
   * @ignore
   */
  protected _chainGroups<R>(
    callback: ItemCallback,
    rule: Rule,
    start: () => GroupNumbering,
  ): R {
    return this._chain((_, input) => {
      const { groupNumberOf, finish } = start();
      const { step, result } = gather(input, finish, callback);
      return buffering({
        callback,
        step: (answer, value, key) => step(groupNumberOf(answer), value, key),
        result,
      });
    }, rule);
  }
}
