import { assertFunction } from "../../core/_checks/assert.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { HashMap } from "../../map/hash_map.ts";
import { isNothing } from "../_arguments/answers.ts";
import { checkedCallback, text } from "../_arguments/check.ts";
import { jsonTextOf, objectOf, queryOf } from "../_formats/export.ts";
import type { Answer, Callback, Family, Result, Settled } from "../_types.ts";
import type { ToJsonOptions } from "../options.ts";
import { StatisticsMethods } from "./statistics.ts";

/** An object with keys `K`. A finite set of keys may be incomplete. */
export type ObjectOf<V, K> = [K] extends [PropertyKey]
  // Strings, numbers and branded ones have no finite set of values.
  ? Record<never, never> extends Record<K, V> ? Record<K, V>
  : Partial<Record<K, V>>
  : Record<string, V>;

/** `T`, never inferred. `NoInfer` would stay round a branded key, and hide it. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** A function of an item whose result `R` is never a boolean. */
export type Visitor<F extends Family, V, K, R> =
  & Callback<V, K, R>
  & NoInfer<RefusingBoolean<Settled<F, R>>>;

/** @internal Refuses every function if `R` can be a boolean, and is not unknown. */
export type RefusingBoolean<R> = unknown extends R ? unknown
  : [Extract<R, boolean>] extends [never] ? unknown
  : "A boolean does not stop each(): put the body in braces, or use takeWhile()";

/** @internal The callback of `reduce`, whatever its declared types. */
export type AnyReducer = (
  total: unknown,
  value: unknown,
  key: unknown,
) => unknown;

/** Throws for a boolean from the callback of `each`, which may be meant to stop it. */
export function refuseBoolean(answer: unknown): void {
  if (typeof answer !== "boolean") return;
  throw new TypeError(
    `Cannot visit the items: the callback gave ${answer}, and each() never stops early. Put its body in braces to ignore the result, or call takeWhile() to stop`,
  );
}

/** Throws for the option `concurrency`, which only an async collection honours. */
export function refuseConcurrency(options: unknown, action: string): void {
  if (!isPlainObject(options) || options.concurrency === undefined) return;
  throw new TypeError(
    `Cannot ${action} with the option concurrency: the collection is synchronous. Use lazyAsync()`,
  );
}

/**
 * Turning a collection into something else.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class OutputMethods<V, K, F extends Family>
  extends StatisticsMethods<V, K, F> {
  /**
   * The values, in a new array. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 4, jam: 1 }).toArray(), [4, 1]);
   * ```
   */
  toArray(): Result<F, V[]> {
    return this._foldAll(({ values }) => values.slice());
  }

  /**
   * The keys and values, in a plain object. A key such as `true` or `null` gets
   * the name that `Object.groupBy` would give it, and `"__proto__"` is plain
   * data. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const counts = collect([3, 8, 9]).countBy((n) => n > 5);
   *
   * assertEquals(counts.toObject(), { false: 1, true: 2 });
   * ```
   *
   * @throws {TypeError} If a key is an object or a function.
   * @throws {DuplicateKeyError} If two keys make one name, as `20` and `"20"` do.
   */
  toObject<L = K>(): Result<F, ObjectOf<V, Given<L>>> {
    return this._foldAll(objectOf);
  }

  /**
   * The keys and values, in a `HashMap` that compares keys as this collection
   * does. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([[1, 2], [1, 2]]).countBy().toMap().get([1, 2]), 2);
   * ```
   */
  toMap(): Result<F, HashMap<K, V>> {
    return this._foldAll((items) =>
      new HashMap(items.entries(), { equivalence: items.rule })
    );
  }

  /**
   * JSON text, in the collection's order. A list is an array, a collection with
   * only string keys an object, and any other an array of `[key, value]` pairs.
   * The option `pairs` always gives pairs, whatever the data. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 4 }).toJson(), '{"tea":4}');
   * assertEquals(collect({ tea: 4 }).toJson({ pairs: true }), '[["tea",4]]');
   * ```
   */
  toJson(options?: ToJsonOptions): Result<F, string> {
    return this._foldAll((items) => jsonTextOf(items, options));
  }

  /**
   * A URL's query string. Nested values get names such as `a[b][0]`, dates are
   * in ISO form, and `null` and `undefined` are left out. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ q: "a&b", page: 2 }).toUrl(), "q=a%26b&page=2");
   * ```
   */
  toUrl(): Result<F, string> {
    return this._foldAll(queryOf);
  }

  /**
   * The values as text, with `separator` between them and `lastSeparator`
   * before the last. As in an array, `null` and `undefined` are empty. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "b", "c"]).join(", ", " or "), "a, b or c");
   * ```
   */
  join(
    separator: string = ",",
    lastSeparator: string = separator,
  ): Result<F, string> {
    return this._foldAll(({ values }) => {
      if (lastSeparator === separator) {
        return values.join(text(separator, "join"));
      }
      const parts = values.map((value) => isNothing(value) ? "" : `${value}`);
      const last = parts.length > 1
        ? text(lastSeparator, "join") + parts.pop()
        : "";
      return parts.join(text(separator, "join")) + last;
    });
  }

  /**
   * Calls `visit` for each item in turn. To stop early, call `takeWhile` first. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const seen: number[] = [];
   * collect([1, 2, 3]).takeWhile((n) => n < 3).each((n) => seen.push(n));
   *
   * assertEquals(seen, [1, 2]);
   * ```
   *
   * @throws {TypeError} If `visit` gives a boolean, which may be meant to stop the
   * loop. Such a function does not compile, nor does one whose result is a type
   * parameter: put its body in braces.
   */
  each<R>(visit: Visitor<F, V, K, R>): Result<F, this> {
    refuseConcurrency(arguments[1], "visit the items");
    return this._fold(() => ({
      callback: checkedCallback(visit, "visit the items"),
      step: refuseBoolean,
      result: () => this,
    }));
  }

  /** Folds the items into one value, starting from `initial`. O(n). */
  reduce<R>(
    reducer: (total: R, value: V, key: K) => Answer<F, R>,
    initial: R,
  ): Result<F, R>;
  /**
   * Folds the items into the first one, or gives `undefined` if there are none. O(n).
   *
   * Other forms:
   * - `reduce(reducer, initial)`: folds the items into one value, starting from
   *   `initial`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([2, 3, 4]).reduce((product, n) => product * n, 1), 24);
   * ```
   */
  reduce(
    reducer: (total: V, value: V, key: K) => Answer<F, V>,
  ): Result<F, V | undefined>;
  /** @ignore */
  reduce(
    reducer: (total: never, value: V, key: K) => unknown,
    ...initial: unknown[]
  ): unknown {
    return this._reduce(reducer as AnyReducer, initial);
  }

  /**
   * What `reduce` gives. `initial` holds the first total, or is empty.
   *
   * @ignore
   */
  protected _reduce(reducer: AnyReducer, initial: unknown[]): unknown {
    return this._fold(() => {
      assertFunction(reducer, "reduce");
      let started = initial.length > 0;
      let [total] = initial;
      return {
        callback: (value, key) => started ? reducer(total, value, key) : value,
        step(answer) {
          started = true;
          total = answer;
        },
        result: () => total,
      };
    });
  }
}
