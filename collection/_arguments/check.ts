// Checks of the arguments of a collection's methods.

import {
  assertFunction,
  wrongAmount,
  wrongTypeRedacted,
} from "../../core/_checks/assert.ts";
import { assertInteger } from "../../core/_checks/options.ts";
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

/**
 * Throws if a method that has one parameter was given a second on purpose. A number
 * or a string may be the key that a loop passes, as in `sizes.map(c.chunk, c)`.
 */
export function refuseSecond(
  args: ArrayLike<unknown>,
  action: string,
  advice: string,
): void {
  if (args.length !== 2) return;
  const second = args[1];
  const isKey = typeof second === "number" || typeof second === "string";
  if (second === undefined || isKey) return;
  throw wrongTypeRedacted(action, second, `no second argument. ${advice}`);
}

/** The error for calling a constructor that only this module can call. */
export function notConstructible(instead: string): TypeError {
  return new TypeError(`Cannot make the collection with new: use ${instead}`);
}
