import { assertFunction } from "../../core/_assert.ts";
import { HashMap } from "../../map/hash_map.ts";
import { callback, isNothing, text } from "../_check.ts";
import { jsonFormOf, jsonTextOf, objectOf, queryOf } from "../_export.ts";
import type { Answer, Callback, Family, Result } from "../_types.ts";
import { Statistics } from "./statistics.ts";

/** @internal An object with keys `K`. A finite set of keys may be incomplete. */
export type ObjectOf<V, K> = [K] extends [PropertyKey]
  ? string extends K ? Record<K, V>
  : number extends K ? Record<K, V>
  : Partial<Record<K, V>>
  : Record<string, V>;

/**
 * Turning a collection into something else.
 *
 * @internal
 */
export abstract class Output<V, K, F extends Family>
  extends Statistics<V, K, F> {
  /** The values, in a new array. O(n). */
  toArray(): Result<F, V[]> {
    return this._gather(({ values }) => values.slice());
  }

  /**
   * The pairs, in a plain object. A key such as `"__proto__"` is plain data. O(n).
   *
   * @throws {TypeError} If a key is not a string, a number or a symbol.
   * @throws {DuplicateKeyError} If two keys make one name, as `20` and `"20"` do.
   */
  toObject<L = K>(): Result<F, ObjectOf<V, NoInfer<L>>> {
    return this._gather(objectOf);
  }

  /** The pairs, in a map with the same rule for keys. O(n). */
  toMap(): Result<F, HashMap<K, V>> {
    return this._gather((items) =>
      new HashMap(items.entries(), { equivalence: items.rule })
    );
  }

  /**
   * JSON text, on one line or indented by `indent` spaces. A list is an array, a
   * collection with string keys an object, and any other an array of pairs. O(n).
   */
  toJson(options?: { indent?: number | undefined }): Result<F, string> {
    return this._gather((items) => jsonTextOf(jsonFormOf(items), options));
  }

  /**
   * A URL's query string. Nested values get names such as `a[b][0]`, dates are
   * in ISO form, and `null` and `undefined` are left out. O(n).
   */
  toUrl(): Result<F, string> {
    return this._gather(queryOf);
  }

  /**
   * The values as text, with `separator` between them and `lastSeparator` before
   * the last. As in an array, `null` and `undefined` are empty. O(n).
   */
  join(
    separator: string = ",",
    lastSeparator: string = separator,
  ): Result<F, string> {
    return this._gather(({ values }) => {
      const parts = values.map((value) => isNothing(value) ? "" : `${value}`);
      const last = parts.length > 1
        ? text(lastSeparator, "join") + parts.pop()
        : "";
      return parts.join(text(separator, "join")) + last;
    });
  }

  /** Calls `visit` for each item in turn, until it returns `false`. O(n). */
  each(visit: Callback<V, K, unknown>): Result<F, this> {
    return this._fold((stop) => ({
      ask: callback(visit, "visit the items"),
      step(answer) {
        if (answer === false) stop();
      },
      result: () => this,
    }));
  }

  /** Folds the items into one value, starting from `initial`. O(n). */
  reduce<R>(
    reducer: (total: R, value: V, key: K) => Answer<F, R>,
    initial: R,
  ): Result<F, R>;
  /** Folds the items into the first one, or gives `undefined` of none. O(n). */
  reduce(
    reducer: (total: V, value: V, key: K) => Answer<F, V>,
  ): Result<F, V | undefined>;
  reduce(
    reducer: (total: never, value: V, key: K) => unknown,
    ...initial: unknown[]
  ): unknown {
    return this._fold(() => {
      assertFunction(reducer, "reduce");
      let started = initial.length > 0;
      let [total] = initial;
      return {
        ask: (value, key) =>
          started ? reducer(total as never, value as V, key as K) : value,
        step(answer) {
          started = true;
          total = answer;
        },
        result: () => total,
      };
    });
  }
}
