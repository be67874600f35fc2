// Sequences that are made up rather than read.

import { wrongAmount } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import {
  assertFits,
  assertLimit,
  checkedCallback,
} from "../_arguments/check.ts";
import { DONE } from "../_engine/iterators.ts";
import type { RangeOptions } from "../options.ts";

/** A sequence given by its length and a function of the position. */
export interface Series {
  length: number;
  at(position: number): unknown;
}

/** The numbers from `start` to `end`, both included. */
export function range(
  start: number,
  end: number,
  options: RangeOptions | undefined,
): Series {
  const action = "make a range";
  assertOptions(options, "step");
  const { step = 1 } = options ?? {};
  if (!Number.isFinite(start)) {
    throw wrongAmount(action, start, "a finite start");
  }
  if (typeof end !== "number" || Number.isNaN(end)) {
    throw wrongAmount(action, end, "a number as the end");
  }
  if (!Number.isFinite(step) || step === 0) {
    throw wrongAmount(action, step, "a finite step other than 0");
  }
  if (Number.isInteger(start) && Number.isInteger(step)) {
    return {
      length: Math.max(0, Math.floor((end - start) / step) + 1),
      at: (position) => start + position * step,
    };
  }
  // Rounding must not lose the end, as it would of 0 to 0.3 by 0.1, nor pass it.
  const limit = step > 0 ? Math.min : Math.max;
  return {
    length: Math.max(0, Math.floor((end - start) / step + 1e-9) + 1),
    at: (position) => limit(start + position * step, end),
  };
}

/** What `make` returns for each position below `count`. */
export function times(count: number, make: unknown): Series {
  assertLimit(count, "repeat", 0);
  checkedCallback(make, "repeat");
  return { length: count, at: make as Series["at"] };
}

/** The values of a series, in memory. */
export function arrayOf({ length, at }: Series, action: string): unknown[] {
  assertFits(length, action);
  const values = new Array(length);
  for (let i = 0; i < length; i++) values[i] = at(i);
  return values;
}

/** The values of a series, one at a time. */
export function valuesOf({ length, at }: Series): Iterator<unknown> {
  let position = 0;
  return {
    next: () =>
      position < length ? { value: at(position++), done: false } : DONE,
  };
}

/** `values`, `count` times over. */
export function* repeat(
  values: readonly unknown[],
  count: number,
): Generator<unknown> {
  for (let round = 0; round < count && values.length; round++) yield* values;
}

/** Every way to take one value from each list, the last list changing fastest. */
export function* product(lists: unknown[][]): Generator<unknown[]> {
  if (lists.some((list) => list.length === 0)) return;
  const dials = lists.map(() => 0);
  for (let i = 0; i >= 0;) {
    yield dials.map((dial, index) => lists[index]![dial]);
    for (i = dials.length - 1; i >= 0; i--) {
      dials[i]!++;
      if (dials[i]! < lists[i]!.length) break;
      dials[i] = 0;
    }
  }
}

/** Every ordering of `values`, in lexicographic order of their positions. */
export function* permutations(
  values: readonly unknown[],
): Generator<unknown[]> {
  const order = [...values.keys()];
  const swap = (i: number, j: number) =>
    [order[i], order[j]] = [order[j]!, order[i]!];
  while (true) {
    yield order.map((position) => values[position]);
    let pivot = order.length - 2;
    while (pivot >= 0 && order[pivot]! > order[pivot + 1]!) pivot--;
    if (pivot < 0) return;
    swap(pivot, order.findLastIndex((position) => position > order[pivot]!));
    for (let i = pivot + 1, j = order.length - 1; i < j;) swap(i++, j--);
  }
}

/** The number of orderings of `count` values. */
export function factorial(count: number): number {
  let result = 1;
  for (let i = 2; i <= count && result < Infinity; i++) result *= i;
  return result;
}
