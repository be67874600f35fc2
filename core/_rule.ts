// What the package needs to know about an equivalence that it is given.

import { wrongType } from "./_assert.ts";
import { type Classifier, kindOf } from "./_kind.ts";
import { markOf } from "./_rule_mark.ts";
import { byIdentity, byValue, type Equivalence } from "./equivalence.ts";

/**
 * Checks an equivalence, where none stands for `byValue`. The `byValue` and
 * `byIdentity` of another copy of the package become this copy's.
 */
export function checkedRule<T>(
  rule: Equivalence<T> | null | undefined,
): Equivalence<T> {
  if (rule === undefined || rule === null || rule === byValue) return byValue;
  if (typeof rule.hash !== "function" || typeof rule.equals !== "function") {
    throw wrongType("use the equivalence", rule, "{ hash, equals }");
  }
  const mark = markOf(rule);
  return mark === "value" ? byValue : mark === "identity" ? byIdentity : rule;
}

/** How a checked rule sorts objects, if it is `byValue` or from `byValueWith`. */
export function classifierOf(rule: Equivalence<never>): Classifier | undefined {
  if (rule === byValue) return kindOf;
  const named = markOf(rule);
  return typeof named === "function"
    ? (value) => named(value) ?? kindOf(value)
    : undefined;
}
