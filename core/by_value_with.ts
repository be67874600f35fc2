/**
 * {@linkcode byValueWith} makes a rule of equality that compares other
 * libraries' classes by value.
 *
 * @module
 */

import { assertFunction, wrongType } from "./_checks/assert.ts";
import type { ContentKind } from "./_values/content_kind.ts";
import { areEqual } from "./_values/equal.ts";
import { hashValue } from "./_values/hash.ts";
import { identityOf } from "./_values/identity.ts";
import { isObject } from "./_values/is.ts";
import { isBuiltIn, isPrototype, kindOf } from "./_values/kind.ts";
import { marked } from "./_values/rule_mark.ts";
import type { Equivalence } from "./equivalence.ts";

/** The rule that {@linkcode byValueWith} returns. */
export interface ValueEquivalence extends Equivalence<unknown> {
  /**
   * Returns a new rule that extends this rule: it compares the instances of `type`
   * by what `select` returns. This rule is not changed.
   *
   * @example Usage
   * ```ts
   * import { byValueWith } from "@keyed/collections/by-value-with";
   * import { assert } from "@std/assert";
   *
   * const rule = byValueWith(URLSearchParams, String).with(Intl.Locale, String);
   *
   * assert(rule.equals([new Intl.Locale("de-CH")], [new Intl.Locale("de-ch")]));
   * ```
   */
  with<T extends object>(
    type: (abstract new (...args: never[]) => T) | {
      readonly prototype: T;
      readonly name: string;
    },
    select: (instance: T) => unknown,
  ): ValueEquivalence;
}

/**
 * A rule like `byValue` that also compares the instances of a class, at any depth
 * of a key, by what `select` returns. It is for the value classes of other
 * libraries, such as an `ObjectId` or a `Decimal`.
 *
 * An instance equals only instances of its very own class. The key around it is
 * copied, but the instance is kept as it is, so it must not change while stored.
 *
 * @example Usage
 * ```ts
 * import { byValueWith } from "@keyed/collections/by-value-with";
 * import { HashMap } from "@keyed/collections/hash-map";
 * import { assertEquals } from "@std/assert";
 *
 * const equivalence = byValueWith(URLSearchParams, String);
 * const pages = new HashMap<unknown, number>(null, { equivalence });
 * pages.set(["/search", new URLSearchParams("q=tea")], 12);
 *
 * assertEquals(pages.get(["/search", new URLSearchParams({ q: "tea" })]), 12);
 * assertEquals(pages.get(["/search", "q=tea"]), undefined);
 * ```
 *
 * @typeParam T The type of the instances.
 * @param type The class. Its subclasses use `select` too, unless they are named.
 * @param select Gives what an instance stands for, which is compared by this rule.
 * @returns The rule, whose `with` adds further classes.
 */
export function byValueWith<T extends object>(
  type: (abstract new (...args: never[]) => T) | {
    readonly prototype: T;
    readonly name: string;
  },
  select: (instance: T) => unknown,
): ValueEquivalence {
  return ruleWith(new Map(), type, select);
}

type Select = (instance: never) => unknown;

function ruleWith(
  earlier: ReadonlyMap<object, Select>,
  type: object,
  select: Select,
): ValueEquivalence {
  const action = "compare a class by value";
  const prototype = typeof type === "function" && type.prototype;
  if (!isObject(prototype)) throw wrongType(action, type, "a class");
  if (isDataClass(prototype)) {
    throw wrongType(action, type, "a class other than Object and the arrays");
  }
  assertFunction(select, action);
  const selects = new Map(earlier).set(realClass(prototype), select);
  const kinds = new WeakMap<object, ContentKind | undefined>();

  function namedKind(value: object): ContentKind | undefined {
    const prototype = Object.getPrototypeOf(value);
    if (!prototype) return undefined;
    if (!kinds.has(prototype)) kinds.set(prototype, kindIn(selects, prototype));
    const kind = kinds.get(prototype);
    return kind && !isPrototype(value) ? kind : undefined;
  }
  const classifier = (value: object) => namedKind(value) ?? kindOf(value);

  return marked<ValueEquivalence>({
    hash: (value) => hashValue(value, classifier),
    equals: (a, b) => areEqual(a, b, classifier),
    with: (type, select) => ruleWith(selects, type, select),
  }, namedKind);
}

/** Whether the instances are plain objects or arrays, of any realm. */
function isDataClass(prototype: object): boolean {
  for (let link = prototype; link; link = Object.getPrototypeOf(link)) {
    if (Array.isArray(link)) return true;
  }
  return !Object.getPrototypeOf(prototype) &&
    prototype.constructor?.name === "Object";
}

/** The kind of the instances of `prototype`, by the nearest class that is named. */
function kindIn(
  selects: ReadonlyMap<object, Select>,
  prototype: object,
): ContentKind | undefined {
  for (let link = prototype; link; link = Object.getPrototypeOf(link)) {
    const select = selects.get(link);
    if (!select) continue;
    return {
      type: `class ${identityOf(realClass(prototype))}`,
      parts: (instance) => [select(instance)],
    };
  }
}

/** The prototype of the real `Date` for that of a fake timer's, and else `prototype`. */
function realClass(prototype: object): object {
  const isFakeDate = isBuiltIn(prototype, "Date") &&
    (kindOf(Object.create(prototype)) as ContentKind).type === "Date";
  return isFakeDate ? realClass(Object.getPrototypeOf(prototype)) : prototype;
}
