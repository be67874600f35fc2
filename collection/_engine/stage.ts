// An operation is written once, as a stage that is handed one item at a time.
// Eager, lazy and async collections differ only in the loop that drives it.
//
// A stage keeps the user's callback (`ask`) apart from what is done with its
// answer (`step`), so that the async loop can await between the two.

import { holds } from "../_check.ts";
import { Batch, type Items, type Rule } from "./items.ts";

/** @internal A callback, whatever its declared types. */
export type Ask = (value: unknown, key: unknown) => unknown;

/** What a step returns to pass nothing on. */
export const SKIP: unknown = {};

/** @internal The state of one operation during one pass. */
export interface Stage {
  /** Without it, the answer is the value. */
  ask?: Ask | undefined;
  /** Returns the value to pass on under the same key, or {@link SKIP}. */
  step(answer: unknown, value: unknown, key: unknown): unknown;
  /** Whether `step` returns an iterable of values to pass on. */
  spreads?: boolean;
  /**
   * Returns how many items the stage drops unseen at the start, and leaves it to
   * the caller to drop them.
   */
  leap?(): number;
  /** Returns what is left to pass on once the input has ended. */
  end?(): Items | Iterable<unknown> | AsyncIterable<unknown> | undefined;
  /** Frees what the stage holds, however the pass ends. */
  close?(): unknown;
}

/**
 * Starts a stage for input with the given rule. The stage calls `stop` when it
 * needs no more input.
 *
 * @internal
 */
export type Operation<S = Stage> = (stop: () => void, rule: Rule) => S;

/** @internal The last stage of a pass, which turns the items into one result. */
export interface Fold {
  ask?: Ask | undefined;
  step(answer: unknown, value: unknown, key: unknown): void;
  result(): unknown;
}

/** @internal An operation on all the items at once, given the answer for each. */
export type Whole<R = Items> = (items: Items, answers: readonly unknown[]) => R;

/** @internal A {@link Whole} that is given a label for each answer, made as it comes. */
export interface Labelling {
  label(answer: unknown): unknown;
  finish: Whole;
}

/** The step of `map`. */
export function passAnswer(answer: unknown): unknown {
  return answer;
}

/** The step of `filter`. */
export function passIfTrue(answer: unknown, value: unknown): unknown {
  return holds(answer) ? value : SKIP;
}

/** A fold that buffers every item, and returns what `finish` makes of them. */
export function gather(rule: Rule, finish: Whole<unknown>, ask?: Ask): Fold {
  const batch = new Batch(rule);
  const answers = ask ? [] : batch.values;
  return {
    ask,
    step(answer, value, key) {
      batch.add(value, key);
      if (ask) answers.push(answer);
    },
    result: () => finish(batch.items(), answers),
  };
}

/** A stage that passes on nothing until the end, and then a fold's result. */
export function buffering({ ask, step, result }: Fold): Stage {
  return {
    ask,
    step: (answer, value, key) => (step(answer, value, key), SKIP),
    end: result as () => Items,
  };
}
