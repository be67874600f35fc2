// Checks of arguments and of what callbacks return.

import {
  assertFunction,
  wrongAmount,
  wrongType,
  wrongValue,
} from "../core/_assert.ts";
import { isObject, isThenable } from "../core/_kind.ts";
import { show } from "../core/_show.ts";
import { millisecondsOf } from "../core/_time.ts";
import { equals } from "../core/equals.ts";
import type { TimeSpan } from "../core/time_span.ts";
import type { ItemCallback } from "./_engine/processor.ts";

/** The most items that one call generates in memory. */
const MAX_ITEMS = 100_000_000;

/** The most milliseconds that a timer can wait. */
export const MAX_DELAY = 0x7fffffff;

/** Throws unless `value` is an integer of at least `least`. */
export function assertInteger(
  value: number,
  action: string,
  least = -Infinity,
): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  const bound = least > -Infinity ? ` of at least ${least}` : "";
  throw wrongAmount(action, value, `an integer${bound}`);
}

/** Like {@link assertInteger}, where `Infinity` stands for no limit. */
export function assertLimit(
  value: number,
  action: string,
  least?: number,
): void {
  if (value !== Infinity) assertInteger(value, action, least);
}

/** Whether `key` is a position in a list of `size` items. */
export function isPosition(key: unknown, size: number): key is number {
  return Number.isInteger(key) && (key as number) >= 0 &&
    (key as number) < size;
}

/** Throws unless `key` is a position in a list of `size` items. */
export function assertPosition(
  key: unknown,
  size: number,
  action: string,
): asserts key is number {
  if (isPosition(key, size)) return;
  const expected = size ? ` from 0 to ${size - 1}` : ", but there are none";
  throw wrongAmount(action, key, `a position${expected}`);
}

/** A length of time in milliseconds, which must be one that a timer can wait. */
export function delayOf(span: TimeSpan, action: string): number {
  const value = isObject(span) ? millisecondsOf(span, action) : span;
  if (typeof value === "number" && value >= 0 && value <= MAX_DELAY) {
    return value;
  }
  throw wrongAmount(action, value, "0 to 2,147,483,647 milliseconds");
}

/** Throws if `count` items are too many to generate in memory. */
export function assertFits(count: number, action: string): void {
  if (count <= MAX_ITEMS) return;
  throw new RangeError(
    `Cannot ${action}: the result holds ${count} values, expected at most 100 million in memory`,
  );
}

/** Returns `value`, which must be a string. */
export function text(value: unknown, action: string): string {
  if (typeof value === "string") return value;
  throw wrongValue(action, value, "a string");
}

/** Returns `value`, which must be a function. */
export function checkedCallback(value: unknown, action: string): ItemCallback {
  assertFunction(value, action);
  return value as ItemCallback;
}

/** Returns `value`, which must be absent or a function. */
export function optionalCallback(
  value: unknown,
  action: string,
): ItemCallback | undefined {
  return value === undefined ? undefined : checkedCallback(value, action);
}

/** Returns `options`, which must be absent or an object. */
export function settings<T extends object>(
  options: T | undefined,
  action: string,
): Partial<T> {
  if (options === undefined) return {};
  if (isObject(options)) return options;
  throw wrongType(action, options, "an options object");
}

/**
 * Whether a call's second argument may be the key that a loop hands to its
 * callback, as in `lists.map(c.zip, c)`, and so was not meant for the method.
 */
export function isFromLoop(args: ArrayLike<unknown>): boolean {
  const type = typeof args[1];
  return type === "number" || type === "string";
}

/** Throws if a method that takes one argument was given a second on purpose. */
export function refuseSecond(
  args: ArrayLike<unknown>,
  action: string,
  advice: string,
): void {
  if (args.length !== 2 || args[1] === undefined || isFromLoop(args)) return;
  throw wrongValue(action, args[1], `no second argument. ${advice}`);
}

/** A function as it is, or a test for equality with any other value. */
export function matcher(match: unknown): ItemCallback {
  return typeof match === "function"
    ? match as ItemCallback
    : (value) => equals(value, match);
}

/** Drops an error that another one outranks, or that nobody is waiting for. */
export function ignore(): void {}

/** Returns a callback's answer, unless it is a promise that nothing awaits. */
export function settled<T>(answer: T): T {
  if (!isThenable(answer)) return answer;
  answer.then(undefined, ignore);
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
  return wrongValue(`${action} the item at key ${show(key)}`, found, expected);
}

/** The error for calling a constructor that only this module can call. */
export function notConstructible(instead: string): TypeError {
  return new TypeError(`Cannot make the collection with new: use ${instead}`);
}
