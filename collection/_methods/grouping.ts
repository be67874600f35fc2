import { assertOptions } from "../../core/_checks/options.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { byValue, type CompareOptions } from "../../core/equivalence.ts";
import {
  holds,
  isNothing,
  type ItemCallback,
  settled,
  wrongItem,
} from "../_arguments/answers.ts";
import { checkedCallback, text } from "../_arguments/check.ts";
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
import { Batch, Items, KeyedBatch, type Rule } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import {
  buffering,
  type BulkOperation,
  gather,
  type Operation,
  SKIP,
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

/** Puts an item in a batch under its new key. */
type Add = (
  batch: KeyedBatch,
  answer: unknown,
  value: unknown,
  key: unknown,
) => void;

/** Gathers every item with `add`, and then passes on the batch. */
function rekeying(
  callback: ItemCallback | undefined,
  rule: Rule,
  add: Add,
): Operation {
  return (_stop, _input, size) => {
    const batch = new KeyedBatch(rule, size);
    return {
      callback,
      step(answer, value, key) {
        add(batch, answer, value, key);
        return SKIP;
      },
      end: () => batch.items(),
    };
  };
}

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
    return this._groupBy(callback, rule);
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
    return this._chain((_stop, _input, size) => {
      const keys = new KeyIndex(rule, size);
      const counts: number[] = [];
      return {
        callback,
        step(answer) {
          const number = keys.add(settled(answer));
          if (number < counts.length) counts[number]!++;
          else counts.push(1);
          return SKIP;
        },
        end: () => Items.under(keys, counts),
      };
    }, rule);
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
    const { callback, rule } = groupingOf(
      select,
      "key",
      options,
      this._isAsync(),
    );
    return this._chain(
      rekeying(
        callback,
        rule,
        (batch, key, value) => batch.set(settled(key), value),
      ),
      rule,
    );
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
    if (isNothing(key)) {
      assertOptions(options, "equivalence", "missing");
      return this._map(read);
    }
    const { callback, rule } = groupingOf(key, "key", options, this._isAsync());
    return this._chain(
      rekeying(
        callback,
        rule,
        (batch, key, value) => batch.set(settled(key), read(value)),
      ),
      rule,
    );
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
    const callback = checkedCallback(transform, "map");
    const rule = equivalenceOf(options);
    const add: Add = (batch, pair, _, key) => {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw wrongItem("map", settled(pair), key, "a [key, value] pair");
      }
      batch.set(pair[0], pair[1]);
    };
    return this._chain(rekeying(callback, rule, add), rule);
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
    const add: Add = (batch, value, _, key) => batch.set(value, key);
    return this._chain(rekeying(undefined, byValue, add), byValue);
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
    return this._chain(() => {
      const list = [...partners];
      const batch = new KeyedBatch();
      return {
        step(key) {
          batch.insert(key, list[batch.keys.size], "combine");
          return SKIP;
        },
        end() {
          const { size } = batch.keys;
          if (size === list.length) return batch.items();
          throw new RangeError(
            `Cannot combine ${size} keys with ${list.length} values`,
          );
        },
      };
    }, byValue);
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
    const add: Add = (batch, source) => {
      for (const [key, value] of itemsOf(source, "collapse").entries()) {
        batch.set(key, value);
      }
    };
    return this._chain(rekeying(undefined, byValue, add), byValue);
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
      const passed = new Batch(rule);
      const failed = new Batch(rule);
      return {
        callback: checkedCallback(predicate, "partition"),
        step: (answer, value, key) =>
          (holds(answer) ? passed : failed).add(value, key),
        result: () => [
          this._newEager(passed.items()),
          this._newEager(failed.items()),
        ],
      };
    });
  }

  /**
   * The items in groups. Each key is numbered as soon as the callback gives it, since
   * the callback may reuse the key object.
   *
   * @ignore
   */
  protected _groupBy<R>(callback: ItemCallback, rule: Rule): R {
    return this._chain((_, input) => {
      const keys = new KeyIndex(rule);
      const { step, result } = gather(input, this._dealing(keys), callback);
      return buffering({
        callback,
        step: (answer, value, key) =>
          step(keys.add(settled(answer)), value, key),
        result,
      });
    }, rule);
  }

  /**
   * Makes a group for each of `keys`, given the number of each item's key.
   *
   * @ignore
   */
  protected _dealing(keys: KeyIndex): BulkOperation {
    return (items, numbers) => {
      const groups = items.intoGroups(numbers as number[], keys.size);
      return Items.under(keys, groups.map((group) => this._newEager(group)));
    };
  }
}
