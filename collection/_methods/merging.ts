import { isPlainObject } from "../../core/_values/kind.ts";
import { MissingKeyError } from "../../core/errors.ts";
import {
  gatherDeep,
  positionNamed,
  replaceDeep,
} from "../_algorithms/nested.ts";
import { assertPosition } from "../_arguments/check.ts";
import { Items, type Rule } from "../_engine/items.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import type { BulkOperation } from "../_engine/processor.ts";
import { readerOf, ruleOf } from "../_sources/source.ts";
import type { Family, KeyOf, Of, ValueOf } from "../_types.ts";
import { JoiningMethods } from "./joining.ts";

type Resolve = (current: unknown, incoming: unknown) => unknown;

const theirs: Resolve = (_, incoming) => incoming;
const ours: Resolve = (current) => current;

/** `items` with `entries` laid over them by key. */
function overlay(
  items: Items,
  entries: [unknown, unknown][],
  rule: Rule,
  resolve: Resolve,
  namesArePositions = false,
): Items {
  const values = items.values.slice();
  const write = (at: number, value: unknown) => {
    values[at] = at < values.length ? resolve(values[at], value) : value;
  };
  if (!rule) {
    for (const [name, value] of entries) {
      const key = namesArePositions ? positionNamed(name as string) : name;
      assertPosition(key, values.length + 1, "write to the list");
      write(key, value);
    }
    return new Items(values);
  }
  const keys = new KeyIndex(rule);
  for (let i = 0; i < items.size; i++) keys.add(items.keyAt(i));
  for (const [key, value] of entries) write(keys.add(key), value);
  return Items.under(keys, values);
}

/** The operation that lays the source `other` over the items. */
function overlaying(
  other: unknown,
  action: string,
  rule: Rule,
  resolve: Resolve,
): BulkOperation {
  const read = readerOf(other, action);
  return (items) =>
    overlay(items, read().entries(), rule, resolve, isPlainObject(other));
}

/**
 * Laying another source over a collection, by key. The source is an iterable, a
 * map, a plain object or a collection. Each is O(n + m), and holds both in memory.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class MergingMethods<V, K, F extends Family>
  extends JoiningMethods<V, K, F> {
  /**
   * These items and those of `other`. Under a key that both have, the value of
   * `other` wins. Two lists are joined end to end.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const merged = collect({ tea: 4, jam: 0 }).merge({ jam: 2 });
   *
   * assertEquals(merged.toObject(), { tea: 4, jam: 2 });
   * assertEquals(collect([1]).merge([2]).toArray(), [1, 2]);
   * ```
   */
  merge<S extends object>(other: S): Of<F, V | ValueOf<S>, K | KeyOf<S>> {
    const rule = this._rule() ?? ruleOf(other, "merge");
    if (!rule) return super.concat(other as never) as never;
    return this._chainAll(overlaying(other, "merge", rule, theirs), rule);
  }

  /**
   * A deep merge that loses nothing: under one key, plain objects are merged in
   * turn, and other values are gathered in an array.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const mail = collect({ to: { cc: "a" } }).mergeRecursive({ to: { cc: "b" } });
   *
   * assertEquals(mail.get("to"), { cc: ["a", "b"] });
   * ```
   */
  mergeRecursive<S extends object>(other: S): Of<F, unknown, K | KeyOf<S>> {
    const rule = this._rule() ?? ruleOf(other, "merge");
    if (!rule) return super.concat(other as never) as never;
    return this._chainAll(overlaying(other, "merge", rule, gatherDeep), rule);
  }

  /**
   * These items, and those of `other` under the keys that are not here.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const settings = collect({ port: 8080 }).union({ port: 80, tries: 3 });
   *
   * assertEquals(settings.toObject(), { port: 8080, tries: 3 });
   * ```
   *
   * @throws {TypeError} If both are lists. For those, call `concat(other).unique()`.
   */
  union<S extends object>(other: S): Of<F, V | ValueOf<S>, K | KeyOf<S>> {
    const rule = this._rule() ?? ruleOf(other, "unite");
    if (rule) {
      return this._chainAll(overlaying(other, "unite", rule, ours), rule);
    }
    throw new TypeError(
      "Cannot unite two lists: union() goes by key. For the values of both, call concat(other).unique()",
    );
  }

  /**
   * The items of both, with the value of `other` under a key that both have. Unlike
   * in `merge`, a list stays a list and is overwritten by position.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "b"]).replace(["z"]).toArray(), ["z", "b"]);
   * ```
   *
   * @throws {RangeError} If a position would leave a gap in a list.
   */
  replace<S extends object>(other: S): Of<F, V | ValueOf<S>, K | KeyOf<S>> {
    const rule = this._rule();
    return this._chainAll(overlaying(other, "replace", rule, theirs), rule);
  }

  /**
   * A deep merge: like `replace`, and in turn inside plain objects and arrays.
   * An object whose names are positions changes those places of an array,
   * provided that it leaves no gap.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const defaults = collect({ db: { port: 1, hosts: ["a", "b"] } });
   * const settings = defaults.replaceRecursive({ db: { hosts: { 1: "z" } } });
   *
   * assertEquals(settings.get("db"), { port: 1, hosts: ["a", "z"] });
   * ```
   */
  replaceRecursive<S extends object>(
    other: S,
  ): Of<F, V | ValueOf<S>, K | KeyOf<S>> {
    const rule = this._rule();
    return this._chainAll(
      overlaying(other, "replace", rule, replaceDeep),
      rule,
    );
  }

  /**
   * A copy with `value` under `key`. A list takes a position up to its size.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 4 }).with("jam", 2).toObject(), { tea: 4, jam: 2 });
   * ```
   */
  with<W>(key: K, value: W): Of<F, V | W, K> {
    const rule = this._rule();
    return this._chainAll(
      (items) => overlay(items, [[key, value]], rule, theirs),
      rule,
    );
  }

  /**
   * A copy with the values under two keys exchanged.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "b", "c"]).swap(0, 2).join(""), "cba");
   * ```
   *
   * @throws {MissingKeyError} If either key is absent.
   */
  swap(a: K, b: K): Of<F, V, K> {
    return this._chainAll((items) => {
      const i = positionOf(items, a);
      const j = positionOf(items, b);
      const values = items.values.slice();
      [values[i], values[j]] = [values[j], values[i]];
      return items.withValues(values);
    }, this._rule());
  }
}

/** The position of a key that must be present. */
export function positionOf(items: Items, key: unknown): number {
  const position = items.find(key);
  if (position < 0) throw new MissingKeyError(key);
  return position;
}
