/**
 * {@linkcode hash} gives the same number for any two values that are equal by
 * value.
 *
 * @module
 */

import { hashValue } from "./_values/hash.ts";
import { kindOf } from "./_values/kind.ts";
import { refuseValue } from "./_values/limits.ts";

/**
 * A 32-bit integer that is the same for any two values that `equals` accepts.
 *
 * It is keyed with a secret that each process draws anew. Never store it, and
 * never show it to someone who can choose your keys.
 *
 * @example Usage
 * ```ts
 * import { hash } from "@keyed/collections/hash";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hash({ x: 1, y: 2 }), hash({ y: 2, x: 1 }));
 * ```
 *
 * @param value The value to hash.
 * @returns The hash.
 * @throws {TypeError} If the value is cyclic.
 * @throws {RangeError} If it has over 1,000 levels or 10 million values.
 */
export function hash(value: unknown): number {
  return hashValue(value, kindOf, refuseValue);
}
