import { wrongType } from "../../core/_checks/assert.ts";
import { assertInteger, assertOptions } from "../../core/_checks/options.ts";
import { holdsGap } from "../../core/_checks/range.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { byValue, type CompareOptions } from "../../core/equivalence.ts";
import {
  type Accumulator,
  Deviation,
  Distinct,
  Extreme,
  Ranking,
  Total,
} from "../_algorithms/accumulators.ts";
import {
  assertFraction,
  cutPoints,
  quantileOf,
} from "../_algorithms/quantiles.ts";
import {
  holds,
  isNothing,
  type ItemCallback,
  settled,
} from "../_arguments/answers.ts";
import {
  assertFits,
  checkedCallback,
  optionalCallback,
} from "../_arguments/check.ts";
import { keyReader } from "../_arguments/key.ts";
import {
  type At,
  type AtEach,
  optionalSelector,
  type Path,
  type Paths,
  type Selector,
} from "../_arguments/path.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import type { Fold } from "../_engine/processor.ts";
import { equivalenceOf } from "../_sources/source.ts";
import type {
  Answer,
  Callback,
  Family,
  Holding,
  Nothing,
  Predicate,
  Result,
  Settled,
} from "../_types.ts";
import type { StddevOptions } from "../options.ts";
import type { Picked } from "./filtering.ts";
import { always, SearchingMethods } from "./searching.ts";

/** A number, or a gap that statistics skip. */
export type Figure = number | Nothing;

/** A bigint, or a gap that statistics skip. */
export type BigFigure = bigint | Nothing;

/** A function that gives a `T` for an item. */
export type Measure<F extends Family, V, K, T = Figure> = Callback<
  V,
  K,
  Answer<F, T>
>;

/** The sum or the mean of a list, without a pass over it. */
export function totalOf(
  values: readonly unknown[],
  select: unknown,
  isMean: boolean,
): unknown {
  const total = new Total(select, isMean);
  total.addList(values, totalReader(select, isMean));
  return total.result();
}

function totalReader(
  select: unknown,
  isMean: boolean,
): ItemCallback | undefined {
  return optionalSelector(select, isMean ? "average" : "sum");
}

function folding(
  callback: ItemCallback | undefined,
  accumulator: Accumulator,
): Fold {
  return {
    callback,
    step: (answer, _, key) => accumulator.add(answer, key),
    result: () => accumulator.result(),
  };
}

function ranking(
  select: unknown,
  finish?: ConstructorParameters<typeof Ranking>[1],
): Fold {
  return folding(optionalSelector(select, "rank"), new Ranking(select, finish));
}

function extreme(select: unknown, sign: 1 | -1): Fold {
  const callback = optionalSelector(select, "compare the items");
  const best = new Extreme(select, sign);
  return {
    callback,
    step: (answer, _, key) => best.add(answer, key),
    result: () => best.result(),
  };
}

function extremeItem(select: unknown, sign: 1 | -1, isAsync: boolean): Fold {
  const best = new Extreme(select, sign);
  let item: unknown;
  return {
    callback: keyReader(select, "compare the items", { isAsync }),
    step(answer, value, key) {
      if (Array.isArray(answer) && holdsGap(answer)) return;
      if (best.add(settled(answer), key)) item = value;
    },
    result: () => item,
  };
}

/**
 * Statistics. They skip `null` and `undefined`, and never convert: the numeric
 * ones throw a `TypeError` for a string, naming the item's key and the path.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class StatisticsMethods<V, K, F extends Family>
  extends SearchingMethods<V, K, F> {
  /**
   * The number of items, or of those that pass. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8, 9]).count((n) => n > 5), 2);
   * ```
   */
  count(predicate?: Predicate<F, V, K>): Result<F, number> {
    return this._fold(() => {
      let count = 0;
      return {
        callback: optionalCallback(predicate, "count") ?? always,
        step(answer) {
          if (holds(answer)) count++;
        },
        ignores: false,
        result: () => count,
      };
    });
  }

  /**
   * The number of different values, or of different things that `select` picks.
   * It compares by value, or by the option `equivalence`. It skips `null` and
   * `undefined`, and holds each distinct value in memory. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ vet: 1 }, { vet: null }, { vet: 2 }, { vet: 1 }]);
   *
   * assertEquals(pets.countDistinct("vet"), 2);
   * assertEquals(pets.countDistinct(), 3);
   * ```
   */
  countDistinct<P extends string, R = V>(
    select?: Selector<V, K, P, unknown, R>,
    options?: CompareOptions<NonNullable<Picked<F, V, P, R>>>,
  ): Result<F, number> {
    return this._fold((_stop, _rule, size) => {
      const distinct = new Distinct(equivalenceOf(options), size);
      return folding(optionalSelector(select, "count"), distinct);
    });
  }

  /**
   * The share of the items that pass, from 0 to 100, or `undefined` if there are
   * no items. It is rounded to `precision` decimal places, 2 by default. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8, 9]).percentage((n) => n > 5), 66.67);
   * ```
   */
  percentage(
    predicate: Predicate<F, V, K>,
    options?: { precision?: number | undefined },
  ): Result<F, number | undefined> {
    return this._fold(() => {
      const action = "take a percentage";
      assertOptions(options, "precision");
      const { precision = 2 } = options ?? {};
      assertInteger(precision, action, -2);
      const scale = 10 ** Math.min(precision, 15);
      let passed = 0;
      let all = 0;
      return {
        callback: checkedCallback(predicate, action),
        step(answer) {
          all++;
          if (holds(answer)) passed++;
        },
        result: () =>
          all ? Math.round(100 * scale * passed / all) / scale : undefined,
      };
    });
  }

  /**
   * The sum of the values, or 0 if there are none. It corrects for rounding as
   * it goes, so the order of ordinary data does not change it. O(n).
   */
  sum(this: Holding<Figure>): Result<F, number>;
  /** The sum of bigints, or the number 0 if there are none. O(n). */
  sum(this: Holding<BigFigure>): Result<F, bigint | 0>;
  /** The sum of the numbers that `select` picks, or 0 if there are none. O(n). */
  sum<P extends string>(
    select: Path<V, P, Figure> | Measure<F, V, K>,
  ): Result<F, number>;
  /**
   * The sum of the bigints that `select` picks, or the number 0 if there are none. O(n).
   *
   * Other forms:
   * - `sum()`: the sum of the values, or 0 if there are none. It corrects for
   *   rounding as it goes, so the order of ordinary data does not change it. O(n).
   * - `sum()`: the sum of bigints, or the number 0 if there are none. O(n).
   * - `sum(select)`: the sum of the numbers that `select` picks, or 0 if there are
   *   none. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(Array(10).fill(0.1)).sum(), 1);
   * assertEquals(collect([{ n: 4 }, { n: null }, { n: 1 }]).sum("n"), 5);
   * assertEquals(collect([1n, 2n]).sum(), 3n);
   * ```
   */
  sum<P extends string>(
    select: Path<V, P, BigFigure> | Measure<F, V, K, BigFigure>,
  ): Result<F, bigint | 0>;
  /** @ignore */
  sum(select?: unknown): unknown {
    return this._sum(select, false);
  }

  /** @ignore */
  protected _sum(select: unknown, isMean: boolean): unknown {
    return this._fold(() =>
      folding(totalReader(select, isMean), new Total(select, isMean))
    );
  }

  /**
   * The mean of the values, or `undefined` if there are none. It adds as `sum`
   * does, and is a number even of bigints. O(n).
   */
  avg(
    this: Holding<Figure> | Holding<BigFigure>,
  ): Result<F, number | undefined>;
  /**
   * The mean of what `select` picks, or `undefined` if that is nothing. O(n).
   *
   * Other forms:
   * - `avg()`: the mean of the values, or `undefined` if there are none. It adds as
   *   `sum` does, and is a number even of bigints. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([6, null, 10]).avg(), 8);
   * ```
   */
  avg<P extends string>(
    select: Path<V, P, Figure | bigint> | Measure<F, V, K, Figure | bigint>,
  ): Result<F, number | undefined>;
  /** @ignore */
  avg(select?: unknown): unknown {
    return this._sum(select, true);
  }

  /**
   * The sample standard deviation of the values, or `undefined` if there are fewer
   * than two. It takes one pass and is numerically stable. O(n).
   */
  stddev(
    this: Holding<Figure>,
    options?: StddevOptions,
  ): Result<F, number | undefined>;
  /** The standard deviation of the values, with the selector left out. O(n). */
  stddev(
    this: Holding<Figure>,
    select: undefined,
    options?: StddevOptions,
  ): Result<F, number | undefined>;
  /**
   * The standard deviation of the numbers that `select` picks. O(n).
   *
   * With the option `population` it divides by n rather than n - 1, and one value
   * gives 0.
   *
   * Other forms:
   * - `stddev(options?)`: the sample standard deviation of the values, or
   *   `undefined` if there are fewer than two. It takes one pass and is numerically
   *   stable. O(n).
   * - `stddev(select, options?)`: the standard deviation of the values, with the
   *   selector left out. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([{ n: 2 }, { n: 5 }, { n: 8 }]).stddev("n"), 3);
   * assertEquals(collect([2, null, 8]).stddev({ population: true }), 3);
   * ```
   */
  stddev<P extends string>(
    select: Path<V, P, Figure> | Measure<F, V, K>,
    options?: StddevOptions,
  ): Result<F, number | undefined>;
  /** @ignore */
  stddev(select?: unknown, options?: StddevOptions): unknown {
    if (isPlainObject(select)) [select, options] = [undefined, select];
    return this._fold(() => {
      assertOptions(options, "population");
      const { population = false } = options ?? {};
      if (typeof population !== "boolean") {
        throw wrongType("use the option population", population, "a boolean");
      }
      const callback = optionalSelector(select, "measure");
      return folding(callback, new Deviation(select, population));
    });
  }

  /**
   * The middle value, or the mean of the middle two, or `undefined` if there are
   * none. It holds all the numbers in memory. O(n log n).
   */
  median(this: Holding<Figure>): Result<F, number | undefined>;
  /**
   * The median of what `select` picks. O(n log n).
   *
   * Other forms:
   * - `median()`: the middle value, or the mean of the middle two, or `undefined` if
   *   there are none. It holds all the numbers in memory. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([30, 4, 100, 9]).median(), 19.5);
   * ```
   */
  median<P extends string>(
    select: Path<V, P, Figure> | Measure<F, V, K>,
  ): Result<F, number | undefined>;
  /** @ignore */
  median(select?: unknown): unknown {
    return this._fold(() => ranking(select));
  }

  /**
   * The number that `fraction` (0 to 1) of the values lie below, interpolated
   * between its two neighbours, or `undefined` if there are none. It holds all
   * the numbers in memory. O(n log n).
   */
  quantile(
    this: Holding<Figure>,
    fraction: number,
  ): Result<F, number | undefined>;
  /**
   * The quantile of what `select` picks. O(n log n).
   *
   * Other forms:
   * - `quantile(fraction)`: the number that `fraction` (0 to 1) of the values lie
   *   below, interpolated between its two neighbours, or `undefined` if there are
   *   none. It holds all the numbers in memory. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([10, 0, 20]).quantile(0.25), 5);
   * ```
   */
  quantile<P extends string>(
    fraction: number,
    select: Path<V, P, Figure> | Measure<F, V, K>,
  ): Result<F, number | undefined>;
  /** @ignore */
  quantile(fraction: number, select?: unknown): unknown {
    return this._fold(() => {
      assertFraction(fraction, "take a quantile");
      return ranking(select, (figures) => quantileOf(figures, fraction));
    });
  }

  /**
   * The `parts - 1` quantiles that cut the values into equal parts, or
   * `undefined` if there are none. It holds all the numbers in memory. O(n log n).
   */
  quantiles(
    this: Holding<Figure>,
    parts: number,
  ): Result<F, number[] | undefined>;
  /**
   * The cut points of what `select` picks. O(n log n).
   *
   * Other forms:
   * - `quantiles(parts)`: the `parts - 1` quantiles that cut the values into equal
   *   parts, or `undefined` if there are none. It holds all the numbers in memory.
   *   O(n log n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([40, 0, 20]).quantiles(4), [10, 20, 30]);
   * ```
   */
  quantiles<P extends string>(
    parts: number,
    select: Path<V, P, Figure> | Measure<F, V, K>,
  ): Result<F, number[] | undefined>;
  /** @ignore */
  quantiles(parts: number, select?: unknown): unknown {
    return this._fold(() => {
      assertInteger(parts, "take quantiles", 1);
      assertFits(parts, "take quantiles");
      return ranking(
        select,
        (figures) => cutPoints(figures, parts),
      );
    });
  }

  /**
   * The least of what is at `path`, in the order of `sort`. For the item that
   * has it, use `minBy`. O(n).
   */
  min<P extends string>(
    path: Path<V, P>,
  ): Result<F, NonNullable<At<V, P>> | undefined>;
  /**
   * The least value or answer, in the order of `sort`. It skips `NaN`. O(n).
   *
   * Other forms:
   * - `min(path)`: the least of what is at `path`, in the order of `sort`. For the
   *   item that has it, use `minBy`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([{ age: 9 }, { age: 3 }]).min("age"), 3);
   * ```
   */
  min<R = V>(
    select?: Callback<V, K, R>,
  ): Result<F, NonNullable<Settled<F, R>> | undefined>;
  /** @ignore */
  min(select?: unknown): unknown {
    return this._fold(() => extreme(select, -1));
  }

  /**
   * The greatest of what is at `path`, in the order of `sort`. For the item that
   * has it, use `maxBy`. O(n).
   */
  max<P extends string>(
    path: Path<V, P>,
  ): Result<F, NonNullable<At<V, P>> | undefined>;
  /**
   * The greatest value or answer, in the order of `sort`. It skips `NaN`. O(n).
   *
   * Other forms:
   * - `max(path)`: the greatest of what is at `path`, in the order of `sort`. For
   *   the item that has it, use `maxBy`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([{ age: 9 }, { age: 3 }]).max("age"), 9);
   * ```
   */
  max<R = V>(
    select?: Callback<V, K, R>,
  ): Result<F, NonNullable<Settled<F, R>> | undefined>;
  /** @ignore */
  max(select?: unknown): unknown {
    return this._fold(() => extreme(select, 1));
  }

  /**
   * The first item for which `select` picks the least, or `undefined` if there
   * is none. It skips those where that is `null`, `undefined` or `NaN`. O(n).
   */
  minBy<P extends string>(
    select: Path<V, P> | Callback<V, K, unknown>,
  ): Result<F, V | undefined>;
  /**
   * The least item by the first path, then the next. It skips one with a gap at any.
   *
   * Other forms:
   * - `minBy(select)`: the first item for which `select` picks the least, or
   *   `undefined` if there is none. It skips those where that is `null`, `undefined`
   *   or `NaN`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", age: null }, { name: "Io", age: 9 }]);
   *
   * assertEquals(pets.minBy("age")?.name, "Io");
   * ```
   */
  minBy<const P extends readonly string[]>(
    paths: Paths<V, P>,
  ): Result<F, V | undefined>;
  /** @ignore */
  minBy(select: unknown): unknown {
    return this._fold(() => extremeItem(select, -1, this._isAsync()));
  }

  /**
   * The first item for which `select` picks the greatest, or `undefined` if there
   * is none. It skips those where that is `null`, `undefined` or `NaN`. O(n).
   */
  maxBy<P extends string>(
    select: Path<V, P> | Callback<V, K, unknown>,
  ): Result<F, V | undefined>;
  /**
   * The greatest item by the first path, then the next. It skips one with a gap at any.
   *
   * Other forms:
   * - `maxBy(select)`: the first item for which `select` picks the greatest, or
   *   `undefined` if there is none. It skips those where that is `null`, `undefined`
   *   or `NaN`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", age: 3 }, { name: "Io", age: 9 }]);
   *
   * assertEquals(pets.maxBy("age")?.name, "Io");
   * ```
   */
  maxBy<const P extends readonly string[]>(
    paths: Paths<V, P>,
  ): Result<F, V | undefined>;
  /** @ignore */
  maxBy(select: unknown): unknown {
    return this._fold(() => extremeItem(select, 1, this._isAsync()));
  }

  /**
   * What occurs most often at `path`: all that tie, in first-seen order. O(n).
   */
  mode<P extends string>(path: Path<V, P>): Result<F, NonNullable<At<V, P>>[]>;
  /** The combinations that occur most often at `paths`, in first-seen order. O(n). */
  mode<const P extends readonly string[]>(
    paths: Paths<V, P>,
  ): Result<F, AtEach<V, P>[]>;
  /**
   * The values or answers that occur most often, in first-seen order. O(n).
   *
   * Other forms:
   * - `mode(path)`: what occurs most often at `path`: all that tie, in first-seen
   *   order. O(n).
   * - `mode(paths)`: the combinations that occur most often at `paths`, in
   *   first-seen order. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ kind: "dog" }, { kind: "cat" }, { kind: "dog" }]);
   *
   * assertEquals(pets.mode("kind"), ["dog"]);
   * ```
   */
  mode<R = V>(
    select?: Callback<V, K, R>,
  ): Result<F, NonNullable<Settled<F, R>>[]>;
  /** @ignore */
  mode(select?: unknown): unknown {
    return this._fold((_stop, _rule, size) => {
      const seen = new KeyIndex(byValue, size);
      const firsts: unknown[] = [];
      const counts: number[] = [];
      let most = 0;
      return {
        callback: select === undefined
          ? undefined
          : keyReader(select, "find the mode", { isAsync: this._isAsync() }),
        step(answer) {
          if (isNothing(answer)) return;
          const number = seen.add(
            select !== undefined ? settled(answer) : answer,
          );
          if (number === firsts.length) firsts.push(answer);
          counts[number] = (counts[number] ?? 0) + 1;
          most = Math.max(most, counts[number]);
        },
        result: () => firsts.filter((_, number) => counts[number] === most),
      };
    });
  }
}
