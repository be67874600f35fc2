import { assertInteger } from "../../core/_checks/options.ts";
import { ignore } from "../_arguments/answers.ts";
import { assertLimit } from "../_arguments/check.ts";
import { LIST } from "../_engine/items.ts";
import { adoptPromises, operand } from "../_engine/iterators.ts";
import type { AnyIterator } from "../_engine/pipeline.ts";
import {
  buffering,
  gather,
  mapStep,
  type Operation,
  SKIP,
} from "../_engine/processor.ts";
import {
  factorial,
  permutations,
  product,
  repeat,
} from "../_sources/generate.ts";
import type { Family, Feed, Many, Of, Settled, Yielded } from "../_types.ts";
import { MappingMethods } from "./mapping.ts";

/** A value of `V`, followed by one from each of the iterables `S`. */
export type Row<V, S extends unknown[]> = [
  V,
  ...{ [I in keyof S]: Yielded<S[I]> },
];

type Any = CombiningMethods<unknown, unknown, Family>;
type Join = (value: unknown, partner: unknown) => unknown;

const pair: Join = (value, partner) => [value, partner];
const append: Join = (row, partner) => [...row as unknown[], partner];

/** Makes each value a row of its own. */
const alone: Operation = () => ({ step: (value) => [value] });

/** Joins each value with the next of `partners`. */
function zipping(partners: Iterable<unknown>, join: Join): Operation {
  return (stop) => {
    let iterator: AnyIterator | undefined;
    let state: "idle" | "reading" | "ended" = "ended";
    return {
      callback() {
        // An iterator that has thrown must not be closed.
        state = "ended";
        iterator ??= partners[Symbol.iterator]();
        const next = iterator.next();
        state = "reading";
        return next;
      },
      step(answer, value) {
        const next = answer as IteratorResult<unknown>;
        state = next.done ? "ended" : "idle";
        if (!next.done) return join(value, next.value);
        stop();
        return SKIP;
      },
      close() {
        const closed = state !== "ended" && iterator!.return?.();
        // A generator holds `return()` back until its `next()` has answered.
        if (state !== "reading") return closed;
        Promise.resolve(closed).catch(ignore);
      },
    };
  };
}

/**
 * Making longer lists. Each gives a list, and is O(its result).
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class CombiningMethods<V, K, F extends Family>
  extends MappingMethods<V, K, F> {
  /**
   * A list of these values, followed by those of each iterable in turn.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1]).concat([2], new Set([3])).toArray(), [1, 2, 3]);
   * ```
   */
  concat<S extends Feed<F, unknown> = never, T extends Feed<F, unknown>[] = []>(
    list?: S,
    ...more: T
  ): Of<F, V | Settled<F, Yielded<S | T[number]>>>;
  // On a union of collections, the compiler infers nothing from a lone rest parameter.
  /** @ignore */
  concat(...lists: unknown[]): unknown {
    const isAsync = this._isAsync();
    if (isAsync) lists.forEach(adoptPromises);
    const rests = lists.map((list) => operand(list, "concat", isAsync));
    return this._chain(() => {
      let count = 0;
      return {
        step: mapStep,
        end: () => rests[count++],
        hasMore: () => count < rests.length,
      };
    }, LIST);
  }

  /**
   * A list of arrays, each with a value and those at the same position in the
   * other iterables. It ends with the shortest.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const rows = collect(["tea", "jam"]).zip([3, 1], [true, false]);
   *
   * assertEquals(rows.toArray(), [["tea", 3, true], ["jam", 1, false]]);
   * ```
   */
  zip<S extends Feed<F, unknown> = never, T extends Feed<F, unknown>[] = []>(
    list?: S,
    ...more: T
  ): Of<F, Row<V, [S] extends [never] ? [] : [S, ...T]>>;
  /** @ignore */
  zip(...lists: unknown[]): unknown {
    const isAsync = this._isAsync();
    const [first, ...others] = lists.map((list) =>
      operand(list, "zip", isAsync)
    );
    const start = first ? zipping(first, pair) : alone;
    return others.reduce(
      (rows, partners) => rows._chain<Any>(zipping(partners, append), LIST),
      this._chain<Any>(start, LIST),
    );
  }

  /**
   * Every combination of a value with one from each of `others`, which it
   * buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect(["S", "M"]).crossJoin(["red"]).toArray();
   *
   * assertEquals(result, [["S", "red"], ["M", "red"]]);
   * ```
   */
  crossJoin<S extends Many<unknown>[]>(...others: S): Of<F, Row<V, S>> {
    const operands = others.map((other) => operand(other, "cross join"));
    return this._chain(() => {
      const lists = operands.map((values) => [...values]);
      this._assertResultFits(
        "cross join",
        (size) =>
          lists.reduce((rows, list) => rows * list.length, size) *
          (lists.length + 1),
      );
      return { step: (value) => product([[value], ...lists]), spreads: true };
    }, LIST);
  }

  /**
   * A list of every ordering of the values: n! arrays. It holds all the values
   * in memory.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2]).permutations().toArray(), [[1, 2], [2, 1]]);
   * ```
   */
  permutations(): Of<F, V[]> {
    this._assertResultFits(
      "list the permutations",
      (size) => size * factorial(size),
    );
    return this._chain(
      () => buffering(gather(LIST, ({ values }) => permutations(values))),
      LIST,
    );
  }

  /**
   * A list that repeats the values `times` times. A lazy collection can repeat
   * them for ever, and holds them in memory.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2]).multiply(2).toArray(), [1, 2, 1, 2]);
   * ```
   */
  multiply(times: number): Of<F, V> {
    assertLimit(times, "multiply", 0);
    this._assertResultFits("multiply", (size) => size && size * times);
    return this._chain((stop) => {
      const seen: unknown[] = [];
      if (times === 0) stop();
      return {
        step(value) {
          seen.push(value);
          return value;
        },
        end: () => repeat(seen, times - 1),
      };
    }, LIST);
  }

  /**
   * The values, followed by `filler` until there are `size`. A negative size
   * puts the filler first, and buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([7]).pad(3, 0).toArray(), [7, 0, 0]);
   * assertEquals(collect([7]).pad(-3, 0).toArray(), [0, 0, 7]);
   * ```
   */
  pad<W>(size: number, filler: W): Of<F, V | W> {
    assertInteger(size, "pad");
    this._assertResultFits("pad", () => Math.abs(size));
    return this._chain(() => {
      if (size < 0) {
        return buffering(gather(LIST, function* ({ values }) {
          yield* repeat([filler], -size - values.length);
          yield* values;
        }));
      }
      let missing = size;
      return {
        step(value) {
          missing--;
          return value;
        },
        end: () => repeat([filler], missing),
      };
    }, LIST);
  }

  /**
   * Lets an eager collection refuse a result that cannot fit in memory.
   *
   * @ignore
   */
  protected _assertResultFits(
    _action: string,
    _count: (size: number) => number,
  ): void {}
}
