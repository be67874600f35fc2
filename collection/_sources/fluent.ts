// Reading a fluent collection that is an argument or a value. It may come from
// another copy of the package, and `extend` may have shadowed its methods.
//
// Other copies call `_rule`, so that hook keeps its name and meaning.

import { checkedEquivalence } from "../../core/_values/key_rule.ts";
import { isCollection } from "../../core/_values/protocol.ts";
import type { Rule } from "../_engine/items.ts";

/** @internal A fluent collection of any kind, from any copy of the package. */
export interface Fluent {
  _rule(): Rule;
}

/** Whether `value` is a fluent collection. */
export function isFluent(value: unknown): value is Fluent {
  return isCollection(value) && "_rule" in value && "isList" in value;
}

/** The rule for a collection's keys, in this copy's terms. */
export function ruleOfFluent(collection: Fluent): Rule {
  const rule = collection._rule();
  return rule && checkedEquivalence(rule);
}

/** Calls a built-in method, even if an added one has its name. */
export function callBuiltIn<R>(
  collection: Fluent,
  name: "entries" | "get" | "has",
  ...args: unknown[]
): R {
  return Object.getPrototypeOf(collection)[name].apply(collection, args);
}
