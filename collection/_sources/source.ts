// What a collection can be made from.

import { wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { isObject } from "../../core/_values/is.ts";
import { checkedEquivalence } from "../../core/_values/key_rule.ts";
import {
  contentTypeOf,
  isBuiltIn,
  isPlainObject,
} from "../../core/_values/kind.ts";
import {
  byValue,
  type CompareOptions,
  type Equivalence,
} from "../../core/equivalence.ts";
import { Items, KeyedBatch, LIST, type Rule } from "../_engine/items.ts";
import {
  isAsyncIterable,
  isIterableObject,
  opener,
} from "../_engine/iterators.ts";
import type { Plan } from "../_engine/pipeline.ts";
import { ChainingMethods } from "../_methods/base.ts";
import type { Family } from "../_types.ts";
import { callBuiltIn, isFluent, ruleOfFluent } from "./fluent.ts";

type AnyMap = ReadonlyMap<unknown, unknown> & { equivalence?: Rule };

// Sets, lists and multimaps can have all of a map's methods. They give themselves
// away by how they are added to. `WithKeys` draws the same line for the compiler.
function isMap(source: object): source is AnyMap {
  if (!("get" in source)) return false;
  const has = (name: string) => name in source;
  return isBuiltIn(source, "Map") ||
    ["has", "entries", "forEach", "size"].every(has) &&
      !["add", "push", "toggled"].some(has);
}

/** Whether `source` is a fluent collection from this copy of the package. */
function isOwn(
  source: unknown,
): source is ChainingMethods<unknown, unknown, Family> {
  return source instanceof ChainingMethods;
}

/** The equivalence that `options` ask for, which is all that they may name. */
export function equivalenceOf<T>(
  options: CompareOptions<T> | undefined,
  fallback: Rule = byValue,
): Equivalence<unknown> {
  if (options === undefined) return fallback;
  assertOptions(options, "equivalence");
  const { equivalence = fallback } = options;
  return checkedEquivalence(equivalence as Equivalence<unknown>);
}

/**
 * Checks the options that came with a list, whose keys need none. The signatures for
 * a list have one parameter, so `lists.map(collect)` works.
 */
export function assertListOptions(options: unknown): void {
  if (isPlainObject(options)) assertOptions(options, "equivalence");
}

/** The rule of a collection made from `source`, which this checks. */
export function ruleOf(source: unknown, action: string): Rule {
  if (Array.isArray(source)) return LIST;
  if (source instanceof Items) return source.rule;
  if (isIterableObject(source)) {
    if (isFluent(source)) return ruleOfFluent(source);
    return isMap(source) ? checkedEquivalence(source.equivalence) : LIST;
  }
  if (isAsyncIterable(source)) {
    throw new TypeError(
      `Cannot ${action}: the source is async, expected a synchronous one. Read it with lazyAsync()`,
    );
  }
  if (isPlainObject(source)) return byValue;
  throw wrongTypeRedacted(
    action,
    source,
    "an array, another iterable object, a map or a plain object",
  );
}

/** The contents of `source` as they are now. `options` set the rule for keys. */
export function itemsOf(
  source: unknown,
  action: string,
  options?: CompareOptions<never>,
): Items {
  const own = ruleOf(source, action);
  if (isOwn(source)) source = ChainingMethods._itemsOf(source);
  if (!own) {
    assertListOptions(options);
    return source instanceof Items ? source : new Items([...source as []]);
  }
  const rule = equivalenceOf(options, own);
  let entries: Iterable<[unknown, unknown]>;
  if (source instanceof Items) {
    if (rule === own) return source;
    entries = source.entries();
  } else if (isFluent(source)) {
    entries = callBuiltIn(source, "entries");
  } else if (isIterableObject(source)) {
    if (rule === byValue && contentTypeOf(source) === "Map") {
      const keys = [...(source as AnyMap).keys()];
      // Keys that are no objects are as distinct by value as they are in a `Map`.
      if (!keys.some(isObject)) {
        return new Items([...(source as AnyMap).values()], keys, rule);
      }
    }
    entries = (source as AnyMap).entries();
  } else {
    const record = source as Record<string, unknown>;
    if (rule === own) {
      const names = Object.keys(record);
      return new Items(names.map((name) => record[name]), names, rule);
    }
    entries = Object.entries(record);
  }
  const batch = new KeyedBatch(rule);
  for (const [key, value] of entries) {
    const advice = isObject(key)
      ? ". To keep both, collect it with { equivalence: byIdentity }"
      : ". To keep both, collect its entries";
    batch.insert(key, value, action, advice);
  }
  return batch.items();
}

/** A plan that reads `source` anew on each pass. */
export function planOf(
  source: unknown,
  action: string,
  options?: CompareOptions<never>,
): Plan {
  const own = ruleOf(source, action);
  if (!own) assertListOptions(options);
  if (Array.isArray(source)) {
    return { rule: LIST, open: () => new Items(source) };
  }
  const rule = own && equivalenceOf(options, own);
  if (isOwn(source) && rule === own) return ChainingMethods._planOf(source);
  if (isFluent(source) && rule && rule === own) {
    return { rule, open: opener(() => callBuiltIn(source, "entries"), action) };
  }
  return rule
    ? { rule, open: () => itemsOf(source, action, options) }
    : { rule, open: opener(() => source, action) };
}

/** Returns a function that gives the contents of an argument for each pass. */
export function readerOf(source: unknown, action: string): () => Items {
  if (Array.isArray(source) || ruleOf(source, action) || isFluent(source)) {
    return () => itemsOf(source, action);
  }
  const open = opener(() => source, action) as () => Iterator<unknown>;
  return () => new Items([...{ [Symbol.iterator]: open }]);
}
