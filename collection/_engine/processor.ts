// An operation is written once, as a processor that is handed one item at a time.
// Eager, lazy and async collections differ only in the loop that drives it.
//
// A processor keeps the user's callback apart from what is done with the
// callback's answer (`step`), so that the async loop can await between the two.

import { holds, type ItemCallback } from "../_arguments/answers.ts";
import { Batch, type Items, type Rule } from "./items.ts";

/** What a step returns to pass nothing on. */
export const SKIP: unknown = {};

/** @internal The state of one operation during one pass. */
export interface Processor {
  /** Without it, the answer is the value. */
  callback?: ItemCallback | undefined;
  /** Returns the value to pass on under the same key, or {@link SKIP}. */
  step(answer: unknown, value: unknown, key: unknown): unknown;
  /** Whether `step` returns an iterable of values to pass on. */
  spreads?: boolean;
  /**
   * Returns how many items the processor drops unseen at the start, and leaves it to
   * the caller to drop them.
   */
  takeOverSkip?(): number;
  /** Returns what is left to pass on once the input has ended. */
  end?(): Items | Iterable<unknown> | AsyncIterable<unknown> | undefined;
  /** Whether `end` has more to give, and so is to be called again. */
  hasMore?(): boolean;
  /** Frees what the processor holds, however the pass ends. */
  close?(): unknown;
}

/**
 * Starts a processor for input with the given rule. The processor calls `stop` when it
 * needs no more input. `size` is the number of items to come, if that is known, and
 * serves only to set memory aside.
 *
 * @internal
 */
export type Operation<S = Processor> = (
  stop: () => void,
  rule: Rule,
  size?: number,
) => S;

/** @internal The last processor of a pass, which turns the items into one result. */
export interface Fold {
  callback?: ItemCallback | undefined;
  step(answer: unknown, value: unknown, key: unknown): void;
  /** An answer for which `step` does nothing, so that a loop can spare the call. */
  ignores?: boolean | undefined;
  result(): unknown;
}

/** @internal An operation on all the items at once, given the answer for each. */
export type BulkOperation<R = Items> = (
  items: Items,
  answers: readonly unknown[],
) => R;

/** The step of `map`. */
export function mapStep(answer: unknown): unknown {
  return answer;
}

/** Replaces each value with the answer for it. */
export function mapping(callback: ItemCallback | undefined): Operation {
  return () => ({ callback, step: mapStep });
}

/** The step of `filter`. */
export function filterStep(answer: unknown, value: unknown): unknown {
  return holds(answer) ? value : SKIP;
}

/** A fold that buffers every item, and returns what `finish` makes of them. */
export function gather(
  rule: Rule,
  finish: BulkOperation<unknown>,
  callback?: ItemCallback,
): Fold {
  const batch = new Batch(rule);
  const answers = callback ? [] : batch.values;
  return {
    callback,
    step(answer, value, key) {
      batch.add(value, key);
      if (callback) answers.push(answer);
    },
    result: () => finish(batch.items(), answers),
  };
}

/** A processor that passes on nothing until the end, and then a fold's result. */
export function buffering({ callback, step, result }: Fold): Processor {
  return {
    callback,
    step(answer, value, key) {
      step(answer, value, key);
      return SKIP;
    },
    end: result as () => Items,
  };
}
