// The package's own equivalences carry a mark, by which any copy of the package
// knows them. Its name and its values are released, and the API snapshot records them.

import type { ContentKind } from "./content_kind.ts";

/** The name of the mark. */
export const MARK: symbol = /* @__PURE__ */ Symbol.for(
  "@keyed/collections rule",
);

/** The kind of an instance of a class that `byValueWith` was given. */
export type NamedKinds = (value: object) => ContentKind | undefined;

/** What a rule is: `byValue`, `byIdentity`, or the result of `byValueWith`. */
export type RuleMark = "value" | "identity" | NamedKinds;

/** Marks and freezes a rule. One that spreads or extends it has no mark. */
export function marked<R extends object>(rule: R, value: RuleMark): R {
  return Object.freeze(Object.defineProperty(rule, MARK, { value }));
}

/** The mark of a rule, unless it is a user's own. */
export function markOf(rule: object): RuleMark | undefined {
  return Object.hasOwn(rule, MARK) ? rule[MARK as never] : undefined;
}
