import { wrongAmount } from "../../core/_assert.ts";
import { Table } from "../../core/_table.ts";
import {
  assertFits,
  assertInteger,
  callback,
  holds,
  isNothing,
  optionalCallback,
  settings,
  wrongItem,
} from "../_check.ts";
import type { Ask, Fold } from "../_engine/stage.ts";
import { compareValues, isMissing } from "../../core/_order.ts";
import {
  type At,
  optionalSelector,
  type Path,
  type Selector,
} from "../_path.ts";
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
import { Searching } from "./searching.ts";

/** @internal A number, or a gap that statistics skip. */
export type Figure = number | Nothing;

/** @internal A path or a function that gives a number. */
export type Measure<F extends Family, V, K, P extends string> = Selector<
  V,
  K,
  P,
  Figure,
  Answer<F, Figure>
>;

/** Whether `answer` is a number rather than a gap. Anything else throws. */
function isFigure(
  answer: unknown,
  key: unknown,
  action: string,
): answer is number {
  if (typeof answer === "number") return true;
  if (isNothing(answer)) return false;
  throw wrongItem(action, answer, key, "a number, null or undefined");
}

/** The sum of a list, without a pass over it. */
export function totalOf(
  values: readonly unknown[],
  ask: Ask | undefined,
): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const answer = ask ? ask(values[i], i) : values[i];
    if (isFigure(answer, i, "sum")) total += answer;
  }
  return total;
}

function totalling(
  select: unknown,
  action: string,
  finish: (total: number, count: number) => unknown,
): Fold {
  // Fields hold floats in place, where captured variables would box each one.
  const running = { total: 0, count: 0 };
  return {
    ask: optionalSelector(select, action),
    step(answer, _, key) {
      if (!isFigure(answer, key, action)) return;
      running.total += answer;
      running.count++;
    },
    result: () => finish(running.total, running.count),
  };
}

function ranking(
  select: unknown,
  finish: (at: (fraction: number) => number) => unknown,
): Fold {
  const figures: number[] = [];
  return {
    ask: optionalSelector(select, "rank"),
    step(answer, _, key) {
      if (isFigure(answer, key, "rank")) figures.push(answer);
    },
    result() {
      if (figures.length === 0) return undefined;
      const sorted = new Float64Array(figures).sort();
      return finish((fraction) => interpolate(sorted, fraction));
    },
  };
}

function interpolate(sorted: Float64Array, fraction: number): number {
  if (Number.isNaN(sorted[sorted.length - 1])) return NaN;
  const rank = fraction * (sorted.length - 1);
  const low = sorted[Math.floor(rank)]!;
  const high = sorted[Math.ceil(rank)]!;
  const weight = rank % 1;
  return low === high ? low : low * (1 - weight) + high * weight;
}

function extreme(select: unknown, sign: 1 | -1): Fold {
  let best: unknown;
  return {
    ask: optionalSelector(select, "compare the items"),
    step(answer) {
      if (isMissing(answer)) return;
      if (sign * compareValues(answer, best ??= answer) > 0) best = answer;
    },
    result: () => best,
  };
}

function counting(
  ask: Ask | undefined,
  finish: (passed: number, all: number) => unknown,
): Fold {
  let passed = 0;
  let all = 0;
  return {
    ask,
    step(answer) {
      all++;
      if (!ask || holds(answer)) passed++;
    },
    result: () => finish(passed, all),
  };
}

/**
 * Statistics. They skip `null` and `undefined`, and never convert: the numeric
 * ones throw a `TypeError` for anything else that is not a number.
 *
 * @internal
 */
export abstract class Statistics<V, K, F extends Family>
  extends Searching<V, K, F> {
  /** The number of items, or of those that pass. O(n). */
  count(predicate?: Predicate<F, V, K>): Result<F, number> {
    return this._fold(() =>
      counting(optionalCallback(predicate, "count"), (passed) => passed)
    );
  }

  /**
   * The share of the items that pass, from 0 to 100, or `undefined` of none. It
   * is rounded to `precision` decimal places, 2 by default. O(n).
   */
  percentage(
    predicate: Predicate<F, V, K>,
    options?: { precision?: number | undefined },
  ): Result<F, number | undefined> {
    return this._fold(() => {
      const action = "take a percentage";
      const { precision = 2 } = settings(options, action);
      assertInteger(precision, action, -2);
      const scale = 10 ** Math.min(precision, 15);
      return counting(
        callback(predicate, action),
        (passed, all) =>
          all ? Math.round(100 * scale * passed / all) / scale : undefined,
      );
    });
  }

  /** The sum of the values, which is 0 of none. O(n). */
  sum(this: Holding<Figure>): Result<F, number>;
  /** The sum of what `select` picks, which is 0 of none. O(n). */
  sum<P extends string>(select: Measure<F, V, K, P>): Result<F, number>;
  sum(select?: unknown): unknown {
    return this._sum(select);
  }

  protected _sum(select: unknown): unknown {
    return this._fold(() => totalling(select, "sum", (total) => total));
  }

  /** The mean of the values, or `undefined` of none. O(n). */
  avg(this: Holding<Figure>): Result<F, number | undefined>;
  /** The mean of what `select` picks, or `undefined` of none. O(n). */
  avg<P extends string>(
    select: Measure<F, V, K, P>,
  ): Result<F, number | undefined>;
  avg(select?: unknown): unknown {
    return this._fold(() =>
      totalling(select, "average", (total, n) => n ? total / n : undefined)
    );
  }

  /** The median of the values, or `undefined` of none. Buffers. O(n log n). */
  median(this: Holding<Figure>): Result<F, number | undefined>;
  /** The median of what `select` picks. Buffers. O(n log n). */
  median<P extends string>(
    select: Measure<F, V, K, P>,
  ): Result<F, number | undefined>;
  median(select?: unknown): unknown {
    return this._fold(() => ranking(select, (at) => at(0.5)));
  }

  /**
   * The number that `fraction` (0 to 1) of the values lie below, interpolated
   * between its two neighbours, or `undefined` of none. Buffers. O(n log n).
   */
  quantile(
    this: Holding<Figure>,
    fraction: number,
  ): Result<F, number | undefined>;
  /** The quantile of what `select` picks. Buffers. O(n log n). */
  quantile<P extends string>(
    fraction: number,
    select: Measure<F, V, K, P>,
  ): Result<F, number | undefined>;
  quantile(fraction: number, select?: unknown): unknown {
    return this._fold(() => {
      if (typeof fraction !== "number" || !(fraction >= 0 && fraction <= 1)) {
        throw wrongAmount("take a quantile", fraction, "a number from 0 to 1");
      }
      return ranking(select, (at) => at(fraction));
    });
  }

  /**
   * The `parts - 1` quantiles that cut the values into equal parts, or
   * `undefined` of none. Buffers. O(n log n).
   */
  quantiles(
    this: Holding<Figure>,
    parts: number,
  ): Result<F, number[] | undefined>;
  /** The cut points of what `select` picks. Buffers. O(n log n). */
  quantiles<P extends string>(
    parts: number,
    select: Measure<F, V, K, P>,
  ): Result<F, number[] | undefined>;
  quantiles(parts: number, select?: unknown): unknown {
    return this._fold(() => {
      assertInteger(parts, "take quantiles", 1);
      assertFits(parts, "take quantiles");
      return ranking(
        select,
        (at) =>
          Array.from({ length: parts - 1 }, (_, i) => at((i + 1) / parts)),
      );
    });
  }

  /** The least of what is at `path`, in the order of `sort`. O(n). */
  min<P extends string>(
    path: Path<V, P>,
  ): Result<F, NonNullable<At<V, P>> | undefined>;
  /** The least value or answer, in the order of `sort`. It skips `NaN`. O(n). */
  min<R = V>(
    select?: Callback<V, K, R>,
  ): Result<F, NonNullable<Settled<F, R>> | undefined>;
  min(select?: unknown): unknown {
    return this._fold(() => extreme(select, -1));
  }

  /** The greatest of what is at `path`, in the order of `sort`. O(n). */
  max<P extends string>(
    path: Path<V, P>,
  ): Result<F, NonNullable<At<V, P>> | undefined>;
  /** The greatest value or answer, in the order of `sort`. It skips `NaN`. O(n). */
  max<R = V>(
    select?: Callback<V, K, R>,
  ): Result<F, NonNullable<Settled<F, R>> | undefined>;
  max(select?: unknown): unknown {
    return this._fold(() => extreme(select, 1));
  }

  /** What occurs most often at `path`, in first-seen order. O(n). */
  mode<P extends string>(path: Path<V, P>): Result<F, NonNullable<At<V, P>>[]>;
  /** The values or answers that occur most often, in first-seen order. O(n). */
  mode<R = V>(
    select?: Callback<V, K, R>,
  ): Result<F, NonNullable<Settled<F, R>>[]>;
  mode(select?: unknown): unknown {
    return this._fold(() => {
      const tallies = new Table<unknown, { first: unknown; count: number }>();
      let most = 0;
      return {
        ask: this._settling(optionalSelector(select, "find the mode")),
        step(answer) {
          if (isNothing(answer)) return;
          const slot = tallies.find(answer);
          const tally = slot < 0
            ? { first: answer, count: 0 }
            : tallies.valueAt(slot);
          if (slot < 0) tallies.insert(answer, tally, slot);
          most = Math.max(most, ++tally.count);
        },
        result: () =>
          tallies.slots().map((slot) => tallies.valueAt(slot))
            .filter(({ count }) => count === most).map(({ first }) => first),
      };
    });
  }
}
