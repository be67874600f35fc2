import { assertInteger, assertLimit, ignore } from "../_check.ts";
import type { AnyIterator } from "../_engine/flow.ts";
import { LIST } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import { buffering, gather, passAnswer, SKIP } from "../_engine/stage.ts";
import { factorial, permutations, product, repeat } from "../_generate.ts";
import type { Family, Feed, Many, Of, Settled, Yielded } from "../_types.ts";
import { Mapping } from "./mapping.ts";

/** @internal A value of `V`, followed by one from each of the iterables `S`. */
export type Row<V, S extends unknown[]> = [
  V,
  ...{ [I in keyof S]: Yielded<S[I]> },
];

/**
 * Making longer lists. Each gives a list, and is O(its result).
 *
 * @internal
 */
export abstract class Combining<V, K, F extends Family>
  extends Mapping<V, K, F> {
  /** These values, and then those of `other`. */
  concat<S extends Feed<F, unknown>>(
    other: S,
  ): Of<F, V | Settled<F, Yielded<S>>> {
    const rest = operand(other, "concat", this._isAsync());
    return this._chain(() => ({ step: passAnswer, end: () => rest }), LIST);
  }

  /** Pairs of a value and the one at its position in `other`, until either ends. */
  zip<S extends Feed<F, unknown>>(other: S): Of<F, [V, Yielded<S>]> {
    const partners = operand(other, "zip", this._isAsync());
    return this._chain((stop) => {
      let iterator: AnyIterator | undefined;
      let state: "idle" | "reading" | "ended" = "ended";
      return {
        ask() {
          // An iterator that has thrown must not be closed.
          state = "ended";
          const next = (iterator ??= partners[Symbol.iterator]()).next();
          state = "reading";
          return next;
        },
        step(answer, value) {
          const next = answer as IteratorResult<unknown>;
          state = next.done ? "ended" : "idle";
          return next.done ? (stop(), SKIP) : [value, next.value];
        },
        close() {
          const closed = state !== "ended" && iterator!.return?.();
          // A generator holds `return()` back until its `next()` has answered.
          if (state !== "reading") return closed;
          Promise.resolve(closed).catch(ignore);
        },
      };
    }, LIST);
  }

  /** Every combination of a value with one from each of `others`, which it buffers. */
  crossJoin<S extends Many<unknown>[]>(...others: S): Of<F, Row<V, S>> {
    const operands = others.map((other) => operand(other, "cross join"));
    return this._chain(() => {
      const lists = operands.map((values) => [...values]);
      this._expect(
        "cross join",
        (size) =>
          lists.reduce((rows, list) => rows * list.length, size) *
          (lists.length + 1),
      );
      return { step: (value) => product([[value], ...lists]), spreads: true };
    }, LIST);
  }

  /** Every ordering of the values, by position. Buffers the values. */
  permutations(): Of<F, V[]> {
    this._expect("list the permutations", (size) => size * factorial(size));
    return this._chain(
      () => buffering(gather(LIST, ({ values }) => permutations(values))),
      LIST,
    );
  }

  /** The values, `times` over. A lazy collection can repeat for ever. Buffers. */
  multiply(times: number): Of<F, V> {
    assertLimit(times, "multiply", 0);
    this._expect("multiply", (size) => size && size * times);
    return this._chain((stop) => {
      const seen: unknown[] = [];
      if (times === 0) stop();
      return {
        step: (value) => (seen.push(value), value),
        end: () => repeat(seen, times - 1),
      };
    }, LIST);
  }

  /**
   * The values, followed by `filler` until there are `size`. A negative size
   * puts the filler first, and buffers.
   */
  pad<W>(size: number, filler: W): Of<F, V | W> {
    assertInteger(size, "pad");
    this._expect("pad", () => Math.abs(size));
    return this._chain(() => {
      if (size < 0) {
        return buffering(gather(LIST, function* ({ values }) {
          yield* repeat([filler], -size - values.length);
          yield* values;
        }));
      }
      let missing = size;
      return {
        step: (value) => (missing--, value),
        end: () => repeat([filler], missing),
      };
    }, LIST);
  }
}
