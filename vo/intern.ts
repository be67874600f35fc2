/**
 * {@linkcode tuple}, {@linkcode record} and {@linkcode intern} make frozen
 * values that are `===` when they are equal.
 *
 * @module
 */

import { wrongType } from "../core/_checks/assert.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import { sharedPool } from "./_value_pool.ts";

/**
 * A type after interning: arrays and object literal types are read-only at every
 * depth. Class and interface types stay as they are.
 *
 * @typeParam T The type before interning.
 */
export type Interned<T> = T extends readonly (infer Element)[]
  ? Element[] extends T ? readonly Interned<Element>[]
  : { readonly [K in keyof T]: Interned<T[K]> }
  : T extends Record<string, unknown>
    ? { readonly [K in keyof T]: Interned<T[K]> }
  : T;

/**
 * Returns the one shared, deeply frozen value that is equal to `value`.
 * `intern(a) === intern(b)` exactly when `equals(a, b)`, apart from a bare `NaN`.
 *
 * The input is never changed. Each part of it is treated as follows:
 *
 * | Part | Result |
 * | --- | --- |
 * | a primitive | itself, except that `-0` becomes `0` |
 * | an array | an interned copy, in which a hole becomes `undefined` |
 * | a plain object | an interned copy, with its properties sorted by name |
 * | a `Maybe` | a `Maybe` of its interned value |
 * | a function, a value object, or another instance compared by identity | itself, which interning does not freeze |
 * | a `Hashable` instance or a Temporal value | the first equal instance that is still alive. A `Temporal.Duration` has the units of its text |
 * | a `Date`, `RegExp`, `URL`, `Map`, `Set`, binary data, or a collection that is not weak | a `TypeError` that says what to use instead |
 *
 * Plain data from another realm, or from a parser such as Fastify's, is interned
 * like any other. A getter is read once. A call that throws does not affect later
 * results.
 *
 * The pool keeps neither a value nor its parts alive, even if a part refers to the
 * value, and it shrinks as values are freed.
 *
 * @example Usage
 * ```ts
 * import { intern } from "@keyed/collections/intern";
 * import { assert } from "@std/assert";
 *
 * const before = intern({ sort: ["day", "delay"], page: 1 });
 * const after = intern({ page: 2, sort: ["day", "delay"] });
 *
 * assert(before !== after);
 * assert(before.sort === after.sort);
 * ```
 *
 * @typeParam T The type of the value.
 * @param value The value to intern.
 * @returns The canonical value.
 * @throws {TypeError} If the value is cyclic, or has a part that is compared by
 * content but cannot be frozen, such as a `Date`, a `Map` or a typed array.
 * @throws {RangeError} If the value has over 1,000 levels or 10 million values. A
 * part that is already interned counts as one value.
 */
export function intern<T>(value: T): Interned<T> {
  return sharedPool().intern(value) as Interned<T>;
}

/**
 * The one frozen array with these elements, interned as by {@linkcode intern}.
 *
 * @example A composite key for a native `Map`
 * ```ts
 * import { tuple } from "@keyed/collections/intern";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = new Map([[tuple("DTW", "LAS"), 12]]);
 *
 * assertEquals(flights.get(tuple("DTW", "LAS")), 12);
 * ```
 *
 * @typeParam T The types of the elements.
 * @param parts The elements.
 * @returns The canonical array.
 * @throws {TypeError} If an element cannot be interned.
 */
export function tuple<T extends unknown[]>(...parts: T): Interned<T> {
  return sharedPool().adopt(parts) as Interned<T>;
}

/**
 * The one frozen plain object with these properties, interned as by
 * {@linkcode intern}. Its properties are sorted by name.
 *
 * @example Usage
 * ```ts
 * import { record } from "@keyed/collections/intern";
 * import { assert } from "@std/assert";
 *
 * const start = record({ x: 0, y: 0 });
 * const east = record({ ...start, x: 1 });
 *
 * assert(east === record({ y: 0, x: 1 }));
 * ```
 *
 * @typeParam T The type of the properties.
 * @param properties A plain object.
 * @returns The canonical object.
 * @throws {TypeError} If the argument is not a plain object, or a property cannot
 * be interned.
 */
export function record<T extends object>(
  properties: T,
): { readonly [K in keyof T]: Interned<T[K]> } {
  if (!isPlainObject(properties)) {
    throw wrongType("make a record", properties, "a plain object");
  }
  return sharedPool().intern(properties) as never;
}
