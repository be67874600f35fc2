import {
  assertFunction,
  wrongType,
  wrongTypeRedacted,
} from "../../core/_checks/assert.ts";
import { copyOf } from "../../core/_values/copy.ts";
import { hashValue } from "../../core/_values/hash.ts";
import { isObject, isThenable } from "../../core/_values/is.ts";
import {
  HASHABLE,
  IDENTITY,
  isPlainObject,
  type Kind,
  kindOf,
} from "../../core/_values/kind.ts";
import { refuseValue } from "../../core/_values/limits.ts";
import { withField } from "../../core/_values/properties.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import {
  type Accumulator,
  Count,
  Deviation,
  Distinct,
  Extreme,
  Ranking,
  Total,
} from "../_algorithms/accumulators.ts";
import { assertFraction, quantileOf } from "../_algorithms/quantiles.ts";
import {
  isNothing,
  type ItemCallback,
  settled,
} from "../_arguments/answers.ts";
import {
  groupingOf,
  itself,
  type Key,
  type Present,
} from "../_arguments/key.ts";
import {
  type At,
  type AtEach,
  optionalSelector,
  type Path,
  type Paths,
} from "../_arguments/path.ts";
import { Items } from "../_engine/items.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import { type Processor, SKIP } from "../_engine/processor.ts";
import { equivalenceOf } from "../_sources/source.ts";
import type { Answer, Callback, Family, Of, Settled } from "../_types.ts";
import type { GroupOptions } from "../options.ts";
import type { Picked } from "./filtering.ts";
import { GroupingMethods } from "./grouping.ts";
import type { Figure } from "./statistics.ts";

/** @internal What each statistic can be taken of. */
export interface Inputs {
  count: unknown;
  countDistinct: unknown;
  sum: Figure | bigint;
  avg: Figure | bigint;
  stddev: Figure;
  median: Figure;
  quantile: Figure;
  min: unknown;
  max: unknown;
}

/** @internal Any string. Naming one makes the compiler keep the literal type of each. */
export type AnyPath = "length" | string & NonNullable<unknown>;

/** Under each name, a method and then its arguments, if any. */
export type Columns<F extends Family, V, K> = Record<
  string,
  {
    [N in keyof Inputs]: N extends "quantile" ? readonly [
        method: N,
        select: AnyPath | Callback<V, K, Answer<F, Inputs[N]>>,
        fraction: number,
      ]
      : N extends "countDistinct" ? readonly [
          method: N,
          select?: AnyPath | Callback<V, K, Answer<F, Inputs[N]>>,
          options?: CompareOptions<never>,
        ]
      : readonly [
        method: N,
        select?: AnyPath | Callback<V, K, Answer<F, Inputs[N]>>,
      ];
  }[keyof Inputs]
>;

/** The columns `C`, each of whose paths must lead in `V` to what it needs. */
export type CheckedColumns<V, C> = {
  [N in keyof C]: C[N] extends readonly [
    infer M extends keyof Inputs,
    infer P extends string,
    ...infer Rest,
  ] ? readonly [M, Path<V, P, Inputs[M]>, ...Rest]
    : C[N];
};

/** @internal What the method `M` gives for answers of the type `T`. */
export type Outcome<M, T> = M extends "count" | "countDistinct" ? number
  : M extends "sum" ? [T] extends [Figure] ? number : bigint | 0
  : M extends "avg" | "stddev" | "median" | "quantile" ? number | undefined
  : NonNullable<T> | undefined;

/** The record that the columns `C` make of a group of `V`. */
export type Summary<F extends Family, V, C> = unknown extends C ? unknown : {
  -readonly [N in keyof C]: C[N] extends
    readonly [infer M, infer S, ...unknown[]] ? Outcome<
      M,
      S extends (...args: never[]) => infer R ? Settled<F, R> : At<V, S>
    >
    : C[N] extends readonly [infer M] ? Outcome<M, V>
    : unknown;
};

/** Gives a group's next total. */
export type Reducer<F extends Family, V, K, T> = (
  total: T,
  value: V,
  key: K,
) => Answer<F, T>;

type Options = GroupOptions<never, unknown> | undefined;

/** The arguments of a column, and what to call it in errors. */
interface ColumnRequest {
  select: unknown;
  /** The fraction of `quantile`, or the options of `countDistinct`. */
  setting: unknown;
  action: string;
}

/** Each checks its request, and gives a function that starts an accumulator. */
const STATISTICS: Record<
  keyof Inputs,
  (request: ColumnRequest) => () => Accumulator
> = {
  count: ({ select }) => () => new Count(typeof select === "string"),
  sum: ({ select }) => () => new Total(select, false),
  avg: ({ select }) => () => new Total(select, true),
  min: ({ select }) => () => new Extreme(select, -1),
  max: ({ select }) => () => new Extreme(select, 1),
  median: ({ select }) => () => new Ranking(select),
  quantile({ select, setting, action }) {
    assertFraction(setting, action);
    return () =>
      new Ranking(select, (figures) => quantileOf(figures, setting as number));
  },
  stddev: ({ select }) => () => new Deviation(select),
  countDistinct({ setting }) {
    const equivalence = equivalenceOf(setting as CompareOptions<unknown>);
    return () => new Distinct(equivalence);
  },
};

const WITH_SETTING: unknown[] = ["quantile", "countDistinct"];

interface Column {
  name: string;
  /** A plain count has none, and is common enough to be spared the call. */
  callback: ItemCallback | undefined;
  start(): Accumulator;
}

function columnsOf(columns: unknown): Column[] {
  if (!isPlainObject(columns)) {
    throw wrongType("summarize", columns, 'an object such as { n: ["count"] }');
  }
  return Object.keys(columns).map((name) => {
    const column = columns[name];
    const action = `summarize the column "${name}"`;
    if (
      !Array.isArray(column) ||
      column.length > (WITH_SETTING.includes(column[0]) ? 3 : 2)
    ) {
      throw wrongType(action, column, 'an array such as ["avg", path]');
    }
    const [method, select, setting] = column as [keyof Inputs, ...unknown[]];
    if (!Object.hasOwn(STATISTICS, method)) {
      throw wrongType(action, method, Object.keys(STATISTICS).join(" or "));
    }
    const start = STATISTICS[method]({ select, setting, action });
    const callback = method === "count" && isNothing(select)
      ? undefined
      : optionalSelector(select, action) ?? itself;
    return { name, callback, start };
  });
}

/** A processor that keeps an accumulator for each column of each group in `groups`. */
function summarizing(
  groups: KeyIndex,
  keyOf: ItemCallback,
  columns: Column[],
  isAsync: boolean,
): Processor {
  const width = columns.length;
  const callbacks = columns.map(({ callback }) => callback);
  const cells: Accumulator[] = [];

  /** Where a group's accumulators start in `cells`. */
  function rowOf(group: unknown): number {
    const row = groups.add(settled(group)) * width;
    if (row === cells.length) {
      for (const { start } of columns) cells.push(start());
    }
    return row;
  }

  // All of a row's work is one call from the pipeline, so V8 can inline it.
  function add(_: unknown, value: unknown, key: unknown): unknown {
    const row = rowOf(keyOf(value, key));
    for (let i = 0; i < width; i++) {
      const callback = callbacks[i];
      cells[row + i]!.add(!callback || callback(value, key), key);
    }
    return SKIP;
  }

  async function addAwaiting(value: unknown, key: unknown): Promise<void> {
    const group = keyOf(value, key);
    const row = rowOf(isThenable(group) ? await group : group);
    for (let i = 0; i < width; i++) {
      const callback = callbacks[i];
      const answer = !callback || callback(value, key);
      cells[row + i]!.add(isThenable(answer) ? await answer : answer, key);
    }
  }

  // A copy has its final shape at once, and has even `__proto__` as a plain field.
  let blank = {};
  for (const { name } of columns) blank = withField(blank, name, null);

  function summaryOf(group: number): unknown {
    const summary: Record<string, unknown> = { ...blank };
    for (let i = 0; i < width; i++) {
      summary[columns[i]!.name] = cells[group * width + i]!.result();
    }
    return summary;
  }

  return {
    callback: isAsync ? addAwaiting : undefined,
    step: isAsync ? () => SKIP : add,
    end() {
      const summaries = [];
      for (let i = 0; i < groups.size; i++) summaries.push(summaryOf(i));
      return Items.under(groups, summaries);
    },
  };
}

/** A function that gives each group a first total of its own. */
function starter(initial: unknown): () => unknown {
  if (typeof initial === "function") return () => settled(initial());
  if (!isObject(initial)) return () => initial;
  // Hashing refuses what cannot be copied, such as a cycle.
  hashValue(initial, undefined, refuseValue);
  copyOf(initial, refusingShared);
  return () => copyOf(initial);
}

/** Classifies a part of a first total, and refuses one that all groups could change. */
function refusingShared(part: object): Kind {
  const kind = kindOf(part);
  const isCopyable = kind !== IDENTITY && kind !== HASHABLE;
  if (isCopyable || Object.isFrozen(part)) return kind;
  throw wrongTypeRedacted(
    "give each group its own initial value",
    part,
    "plain data or a frozen instance. Pass a function that makes the value",
  );
}

/**
 * One result for each group, in one pass, without holding the groups' items.
 * Keys are as in `groupBy`.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class SummarizingMethods<V, K, F extends Family>
  extends GroupingMethods<V, K, F> {
  /**
   * A record of statistics for each group of the items with the same thing at
   * `path`. A column is the name of a method and then a path or a function:
   * `count`, `countDistinct`, `sum`, `avg`, `stddev`, `min`, `max`, `median` or
   * `quantile`.
   */
  summarizeBy<
    P extends string,
    const C extends Columns<F, V, K>,
    const M extends Key = never,
  >(
    path: Path<V, P>,
    columns: C extends CheckedColumns<V, C> ? C : CheckedColumns<V, C>,
    options?: GroupOptions<At<V, P>, M>,
  ): Of<F, Summary<F, V, C>, Present<At<V, P>, M>>;
  /** A record of statistics for each combination of what is at `paths`. */
  summarizeBy<
    const P extends readonly string[],
    const C extends Columns<F, V, K>,
    const M extends Key = never,
  >(
    paths: Paths<V, P>,
    columns: C extends CheckedColumns<V, C> ? C : CheckedColumns<V, C>,
    options?: GroupOptions<AtEach<V, P>, M>,
  ): Of<F, Summary<F, V, C>, Present<AtEach<V, P>, M>>;
  /**
   * A record of statistics for each thing that `select` picks.
   *
   * `["count"]` counts the items, `["count", path]` those where the path is not
   * `null` or `undefined`, and `["count", test]` those that pass. A quantile takes
   * its fraction last: `["quantile", path, 0.9]`. `stddev` is that of a sample.
   * The option `equivalence` compares only the keys of the groups. `countDistinct`
   * takes its own: `["countDistinct", path, { equivalence }]`.
   *
   * It makes one pass, and memory grows with the groups rather than the items,
   * except that `median`, `quantile` and `countDistinct` keep their values. O(n)
   * without the first two.
   *
   * Other forms:
   * - `summarizeBy(path, columns, options?)`: a record of statistics for each group
   *   of the items with the same thing at `path`. A column is the name of a method
   *   and then a path or a function: `count`, `countDistinct`, `sum`, `avg`,
   *   `stddev`, `min`, `max`, `median` or `quantile`.
   * - `summarizeBy(paths, columns, options?)`: a record of statistics for each
   *   combination of what is at `paths`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const delays = collect([
   *   { origin: "DTW", delay: 10 },
   *   { origin: "SEA", delay: null },
   *   { origin: "DTW", delay: 30 },
   * ]).summarizeBy("origin", { n: ["count"], mean: ["avg", "delay"] });
   *
   * assertEquals(delays.get("DTW"), { n: 2, mean: 20 });
   * assertEquals(delays.get("SEA"), { n: 1, mean: undefined });
   * ```
   */
  summarizeBy<
    R extends Key,
    const C extends Columns<F, V, K>,
    const M extends Key = never,
    P extends string = string,
    const Q extends readonly string[] = readonly string[],
  >(
    select: Callback<V, K, Answer<F, R>> | Path<V, P> | Paths<V, Q>,
    columns: C extends CheckedColumns<V, C> ? C : CheckedColumns<V, C>,
    options?: GroupOptions<
      string[] extends Q ? Picked<F, V, P, R> : AtEach<V, Q>,
      M
    >,
  ): Of<F, Summary<F, V, C>, Present<Settled<F, R>, M>>;
  // TypeScript 7 reports only the last overload's error, so that one takes paths too.
  /** @ignore */
  summarizeBy(select: unknown, columns: unknown, options?: Options): unknown {
    const checked = columnsOf(columns);
    const isAsync = this._isAsync();
    const { callback, rule } = groupingOf(
      select,
      "summarize",
      options,
      isAsync,
    );
    return this._chain(
      (_stop, _input, size) =>
        summarizing(new KeyIndex(rule, size), callback, checked, isAsync),
      rule,
    );
  }

  /**
   * Folds each group of the items with the same thing at `path` into one value,
   * as `reduce` does. Memory grows with the groups rather than the items. O(n).
   */
  reduceBy<P extends string, T, const M extends Key = never>(
    path: Path<V, P>,
    reducer: Reducer<F, V, K, T>,
    initial: T | (() => T),
    options?: GroupOptions<At<V, P>, M>,
  ): Of<F, T, Present<At<V, P>, M>>;
  /** Folds the items into one value for each combination of what is at `paths`. */
  reduceBy<const P extends readonly string[], T, const M extends Key = never>(
    paths: Paths<V, P>,
    reducer: Reducer<F, V, K, T>,
    initial: T | (() => T),
    options?: GroupOptions<AtEach<V, P>, M>,
  ): Of<F, T, Present<AtEach<V, P>, M>>;
  /**
   * Folds the items into one value for each thing that `select` picks.
   *
   * Each group starts from its own copy of `initial`. An instance of your own class
   * cannot be copied, so it is a `TypeError` unless it is frozen: pass a function
   * that makes the value.
   *
   * Other forms:
   * - `reduceBy(path, reducer, initial, options?)`: folds each group of the items
   *   with the same thing at `path` into one value, as `reduce` does. Memory grows
   *   with the groups rather than the items. O(n).
   * - `reduceBy(paths, reducer, initial, options?)`: folds the items into one value
   *   for each combination of what is at `paths`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const names = collect([
   *   { kind: "dog", name: "Bo" },
   *   { kind: "cat", name: "Io" },
   *   { kind: "dog", name: "Rex" },
   * ]).reduceBy("kind", (text, pet) => text + pet.name, "");
   *
   * assertEquals(names.toObject(), { dog: "BoRex", cat: "Io" });
   * ```
   */
  reduceBy<R extends Key, T, const M extends Key = never>(
    select: Callback<V, K, Answer<F, R>>,
    reducer: Reducer<F, V, K, T>,
    initial: T | (() => T),
    options?: GroupOptions<R, M>,
  ): Of<F, T, Present<Settled<F, R>, M>>;
  /** @ignore */
  reduceBy(
    select: unknown,
    reducer: (total: never, value: V, key: K) => unknown,
    initial: unknown,
    options?: Options,
  ): unknown {
    assertFunction(reducer, "reduce");
    if (arguments.length < 3) {
      throw new TypeError(
        "Cannot reduce the groups: found no third argument, expected the value that each starts from",
      );
    }
    const start = starter(initial);
    const isAsync = this._isAsync();
    const { callback, rule } = groupingOf(select, "reduce", options, isAsync);
    return this._chain((_stop, _input, size) => {
      const groups = new KeyIndex(rule, size);
      const totals: unknown[] = [];
      let number = 0;
      const next = (group: unknown, value: unknown, key: unknown) => {
        number = groups.add(settled(group));
        if (number === totals.length) totals.push(start());
        return reducer(totals[number] as never, value as V, key as K);
      };
      return {
        callback(value, key) {
          const group = callback(value, key);
          return isAsync && isThenable(group)
            ? Promise.resolve(group).then((found) => next(found, value, key))
            : next(group, value, key);
        },
        step(total) {
          totals[number] = settled(total);
          return SKIP;
        },
        end: () => Items.under(groups, totals),
      };
    }, rule);
  }
}
