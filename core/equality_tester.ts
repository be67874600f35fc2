import { isObject } from "./_values/is.ts";
import { HASHABLE, kindOf } from "./_values/kind.ts";
import { isCollection } from "./_values/protocol.ts";
import { equals } from "./equals.ts";

/**
 * Makes Vitest and Jest compare this package's collections, and `Hashable`
 * instances, with {@linkcode equals}: maps and sets in any order, and the
 * instances in them by identity. Pass it to `expect.addEqualityTesters`.
 *
 * @example Usage
 * ```ts
 * import { equalityTester } from "@keyed/collections/core";
 * import { HashSet } from "@keyed/collections/hash-set";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(equalityTester(new HashSet([1, 2]), new HashSet([2, 1])), true);
 * assertEquals(equalityTester([1], [1]), undefined);
 * ```
 *
 * @param a The first value.
 * @param b The second value.
 * @returns Whether they are equal, or `undefined` to leave them to the runner.
 */
export function equalityTester(a: unknown, b: unknown): boolean | undefined {
  return hasOwnEquality(a) && hasOwnEquality(b) ? equals(a, b) : undefined;
}

function hasOwnEquality(value: unknown): boolean {
  if (!isObject(value) || Array.isArray(value)) return false;
  const kind = kindOf(value);
  if (!isObject(kind)) return kind === HASHABLE;
  return kind.isWrapper ?? isCollection(value);
}
