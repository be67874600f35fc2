// Checks of the arguments of a collection's methods.

import {
  assertFunction,
  wrongAmount,
  wrongType,
  wrongTypeRedacted,
} from "../../core/_checks/assert.ts";
import { assertInteger } from "../../core/_checks/options.ts";
import { MAX_DELAY, millisecondsOf } from "../../core/_checks/time.ts";
import { isObject } from "../../core/_values/is.ts";
import type { TimeSpan } from "../../core/options.ts";
import type { ItemCallback } from "./answers.ts";

/** The most items that one call generates in memory. */
const MAX_ITEMS = 100_000_000;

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
  throw wrongTypeRedacted(action, value, "a string");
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
  throw wrongTypeRedacted(action, args[1], `no second argument. ${advice}`);
}

/** The error for calling a constructor that only this module can call. */
export function notConstructible(instead: string): TypeError {
  return new TypeError(`Cannot make the collection with new: use ${instead}`);
}
