/**
 * The one notion of equality that the package is built on, with the guards,
 * errors and small interfaces that every module shares.
 *
 * | You need | Use |
 * | --- | --- |
 * | to compare, hash or order two values | {@linkcode equals}, {@linkcode hash}, {@linkcode compare} |
 * | keys that hold an `ObjectId`, a `Decimal` or the like | {@linkcode byValueWith} |
 * | keys compared in another way | {@linkcode equivalenceBy}, {@linkcode byIdentity} |
 * | your own class compared by value | {@linkcode Hashable} |
 * | Vitest or Jest to use this equality | {@linkcode equalityTester} |
 * | to check what enters a typed collection | {@linkcode Guard}, {@linkcode instanceOf}, {@linkcode isString} and its relatives |
 *
 * ```ts
 * import { equals, hash } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * const monday = { shop: 4, day: new Date("2026-03-02") };
 * const again = { day: new Date("2026-03-02"), shop: 4 };
 *
 * assert(equals(monday, again));
 * assert(hash(monday) === hash(again));
 * ```
 *
 * @module
 */

export * from "./by_value_with.ts";
export * from "./compare.ts";
export * from "./count.ts";
export * from "./cursor.ts";
export * from "./equality_tester.ts";
export * from "./equals.ts";
export {
  byIdentity,
  byValue,
  type CompareOptions,
  type Equivalence,
  equivalenceBy,
  type KeyOptions,
} from "./equivalence.ts";
export * from "./errors.ts";
export * from "./guard.ts";
export * from "./hash.ts";
export * from "./indexed.ts";
export * from "./interfaces.ts";
export type {
  KeyPrefix,
  KeyRange,
  MapReviveOptions,
  ReviveOptions,
  TimeSpan,
} from "./options.ts";
export * from "./predicates.ts";
