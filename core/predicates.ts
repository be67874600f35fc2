// The common guards.

import { isPlainObject } from "./_values/kind.ts";

/**
 * Whether a value is a string.
 *
 * @example Usage
 * ```ts
 * import { isString } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isString(""));
 * assert(!isString(7));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isString(value: unknown): value is string {
  return typeof value === "string";
}

/**
 * Whether a value is a number other than `NaN`.
 *
 * @example Usage
 * ```ts
 * import { isNumber } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isNumber(1.5));
 * assert(!isNumber(NaN));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isNumber(value: unknown): value is number {
  return typeof value === "number" && !Number.isNaN(value);
}

/**
 * Whether a value is an integer that a number holds exactly.
 *
 * @example Usage
 * ```ts
 * import { isInteger } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isInteger(7));
 * assert(!isInteger("7"));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isInteger(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

/**
 * Whether a value is `true` or `false`.
 *
 * @example Usage
 * ```ts
 * import { isBoolean } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isBoolean(false));
 * assert(!isBoolean(0));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

/**
 * Whether a value is a bigint.
 *
 * @example Usage
 * ```ts
 * import { isBigInt } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isBigInt(7n));
 * assert(!isBigInt(7));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isBigInt(value: unknown): value is bigint {
  return typeof value === "bigint";
}

/**
 * Whether a value is an array.
 *
 * @example Usage
 * ```ts
 * import { isArray } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isArray([]));
 * assert(!isArray("text"));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/**
 * Whether a value is a plain object.
 *
 * @example Usage
 * ```ts
 * import { isRecord } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isRecord({ id: 1 }));
 * assert(!isRecord(new Date()));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value);
}

/**
 * Whether a value is a function.
 *
 * @example Usage
 * ```ts
 * import { isFunction } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(isFunction(Math.max));
 * assert(!isFunction(Math));
 * ```
 *
 * @param value The value to test.
 * @returns The answer, which narrows the type.
 */
export function isFunction(
  value: unknown,
): value is (...args: never[]) => unknown {
  return typeof value === "function";
}
