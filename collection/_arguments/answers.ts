// What the callbacks of a collection answer, and the errors for its items.

import { abandon } from "../../core/_checks/abandon.ts";
import { wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { isObject, isThenable } from "../../core/_values/is.ts";
import { byValue, type Equivalence } from "../../core/equivalence.ts";

/** @internal A callback, whatever its declared types. */
export type ItemCallback = (value: unknown, key: unknown) => unknown;

/** A function as it is, or a test for equality with any other value. */
export function matcher(match: unknown): ItemCallback {
  return typeof match === "function" ? match as ItemCallback : equalTo(match);
}

/** A test for equality with `wanted`. */
export function equalTo(
  wanted: unknown,
  rule: Equivalence<unknown> = byValue,
): (value: unknown) => boolean {
  const isAtom = rule === byValue && !isObject(wanted) && !Number.isNaN(wanted);
  return isAtom
    ? (value) => value === wanted
    : (value) => rule.equals(value, wanted);
}

/** Drops an error that another one outranks, or that nobody is waiting for. */
export function ignore(): void {}

/** Returns a callback's answer, unless it is a promise that nothing awaits. */
export function settled<T>(answer: T): T {
  if (!isThenable(answer)) return answer;
  abandon(answer);
  throw new TypeError(
    "Cannot use the callback's answer: found a promise, expected a value. Use lazyAsync() for async callbacks",
  );
}

/** Whether a predicate's answer is yes. */
export function holds(answer: unknown): boolean {
  return answer === true || answer !== false && !!settled(answer);
}

/** Whether a predicate's answer is no. */
export function fails(answer: unknown): boolean {
  return !holds(answer);
}

/** Whether `value` is `null` or `undefined`. */
export function isNothing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** The error for an item that an operation cannot work with. */
export function wrongItem(
  action: string,
  found: unknown,
  key: unknown,
  expected: string,
): TypeError {
  return wrongTypeRedacted(
    `${action} the item at key ${show(key)}`,
    found,
    expected,
  );
}
