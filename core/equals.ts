/**
 * {@linkcode equals} tells whether two values are equal by value.
 *
 * @module
 */

import { areEqual } from "./_values/equal.ts";
import { kindOf } from "./_values/kind.ts";
import { refuseValue } from "./_values/limits.ts";

/**
 * Whether two values are equal by value, with no coercion at any depth.
 *
 * Primitives follow SameValueZero. Arrays, plain objects, dates, patterns, URLs,
 * binary data, maps, sets, `Maybe` and this package's strong collections are
 * compared by type and content, and Temporal values by type and text. Instances with
 * `hashCode()` and `equals()` are asked. Everything else is equal only to itself.
 *
 * Hashing, copying, ordering, interning, `collect` and `KvMap` all classify values
 * as `equals` does, also in these rare cases:
 *
 * - A value from another realm, such as an iframe or `node:vm`, counts like a
 *   local value. So does a collection from another copy of this package.
 * - An object is plain if its prototype is empty and has no prototype itself, as
 *   with Fastify's queries and parameters.
 * - A class's `prototype`, and a namespace such as `Math` or `JSON`, are compared
 *   by identity.
 * - A subclass of `Date`, `RegExp`, `URL`, `Map`, `Set` or one of this package's
 *   collections can hide state, so it is compared by identity. A subclass of
 *   `Array` or of a typed array counts as its base class.
 * - A date made under fake timers is a `Date`, even after the timers are restored.
 *   Its class must be the global `Date`, or be named `Date`, `ClockDate`,
 *   `MockDate` or `FakeDate`.
 *
 * @example Usage
 * ```ts
 * import { equals } from "@keyed/collections/equals";
 * import { assert } from "@std/assert";
 *
 * assert(equals({ id: 4, tags: ["x"] }, { tags: ["x"], id: 4 }));
 * assert(equals([NaN], [NaN]));
 * assert(!equals([7], ["7"]));
 * ```
 *
 * @param a The first value.
 * @param b The second value.
 * @returns Whether they are equal.
 * @throws {TypeError} If the comparison runs into a cycle.
 * @throws {RangeError} If it passes 1,000 levels or 10 million values.
 */
export function equals(a: unknown, b: unknown): boolean {
  return areEqual(a, b, kindOf, refuseValue);
}
