import { assertFunction } from "./_checks/assert.ts";
import { identityOf } from "./_values/identity.ts";
import { isObject } from "./_values/is.ts";
import { marked } from "./_values/rule_mark.ts";
import { equals } from "./equals.ts";
import { hash } from "./hash.ts";

/**
 * A rule for which keys are the same. It must obey these laws:
 *
 * - `equals` is reflexive, symmetric and transitive.
 * - Values that are equal have the same `hash`.
 * - Neither answer changes while a value is a key.
 *
 * @typeParam T The values that the rule applies to.
 */
export interface Equivalence<T> {
  /** The hash code of `value`: any number, as long as equal values get the same one. */
  hash(value: T): number;
  /** Whether two values are the same key. */
  equals(a: T, b: T): boolean;
}

/**
 * The options of a class or function that compares values or keys.
 *
 * @typeParam T The type of what is compared.
 */
export interface CompareOptions<T> {
  /**
   * The rule that decides which values or keys are equal.
   *
   * @default {byValue}
   */
  // `T` is inferred from the second spelling only. There, a rule for a wider
  // type, such as `byIdentity`, does not widen it.
  equivalence?:
    | Equivalence<NoInfer<T>>
    | { hash: (value: T) => number; equals: (a: T, b: T) => boolean }
    | undefined;
}

/**
 * Options that every keyed structure takes.
 *
 * @typeParam K The type of the keys.
 */
export interface KeyOptions<K> extends CompareOptions<K> {
  /**
   * Whether a key that is compared by content is copied when first inserted.
   * Without the copy, a key must not change while it is stored. Only `byValue`
   * and `byValueWith` ever copy.
   *
   * @default {true}
   */
  copyKeys?: boolean | undefined;
}

/**
 * The default equality rule, which compares by content with {@linkcode equals} and
 * {@linkcode hash}.
 *
 * @example Usage
 * ```ts
 * import { byValue } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(byValue.equals([1, 2], [1, 2]));
 * ```
 */
export const byValue: Equivalence<unknown> = /* @__PURE__ */ marked({
  hash,
  equals,
}, "value");

/**
 * The rule of the native `Map` and `Set`: an object is equal only to itself.
 *
 * @example Usage
 * ```ts
 * import { byIdentity } from "@keyed/collections/core";
 * import { HashSet } from "@keyed/collections/hash-set";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new HashSet([[1], [1]], { equivalence: byIdentity }).size, 2);
 * ```
 */
export const byIdentity: Equivalence<unknown> = /* @__PURE__ */ marked({
  hash: (value: unknown) => hash(isObject(value) ? identityOf(value) : value),
  equals: (a: unknown, b: unknown) => a === b || Object.is(a, b),
}, "identity");

/**
 * A rule under which two values are the same when what `select` picks from them
 * is equal by value. A collection with this rule stores the original values.
 *
 * @example Usage
 * ```ts
 * import { equivalenceBy } from "@keyed/collections/core";
 * import { HashSet } from "@keyed/collections/hash-set";
 * import { assertEquals } from "@std/assert";
 *
 * const anyCase = equivalenceBy((name: string) => name.toLowerCase());
 * const tags = new HashSet(["Deno", "DENO", "Bun"], { equivalence: anyCase });
 *
 * assertEquals([...tags], ["Deno", "Bun"]);
 * ```
 *
 * @typeParam T The values that the rule applies to.
 * @param select Picks what to compare. It must not depend on anything that changes.
 * @returns The rule.
 */
export function equivalenceBy<T>(
  select: (value: T) => unknown,
): Equivalence<T> {
  assertFunction(select, "make an equivalence");
  return Object.freeze({
    hash: (value: T) => hash(select(value)),
    equals: (a: T, b: T) => equals(select(a), select(b)),
  });
}
