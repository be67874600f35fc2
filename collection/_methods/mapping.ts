import { wrongType } from "../../core/_checks/assert.ts";
import { isObject } from "../../core/_values/is.ts";
import { withField } from "../../core/_values/properties.ts";
import { byValue } from "../../core/equivalence.ts";
import { wrongItem } from "../_arguments/answers.ts";
import { checkedCallback, text } from "../_arguments/check.ts";
import { LIST } from "../_engine/items.ts";
import { iterable } from "../_engine/iterators.ts";
import { mapping } from "../_engine/processor.ts";
import { caster, type Casts } from "../_formats/cast.ts";
import type {
  Answer,
  Callback,
  Family,
  Feed,
  Of,
  Settled,
  Yielded,
} from "../_types.ts";
import { refuseConcurrency } from "./output.ts";
import { SlicingMethods } from "./slicing.ts";

/** The names of the methods of `V`. */
export type MethodOf<V> = {
  [N in keyof V & string]: V[N] extends (...args: never[]) => unknown ? N
    : never;
}[keyof V & string];

/** The parameters and the result of the method `N` of `V`. */
export type Signature<V, N extends keyof V> = V[N] extends
  (...args: infer A) => infer R ? [A, R]
  : never;

/**
 * Changing each value. Each is O(n), and keeps the keys unless it gives a list.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class MappingMethods<V, K, F extends Family>
  extends SlicingMethods<V, K, F> {
  /**
   * Replaces each value with what `transform` returns for it, and keeps the
   * keys.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const doubled = collect({ tea: 4, jam: 1 }).map((n) => n * 2);
   *
   * assertEquals(doubled.toObject(), { tea: 8, jam: 2 });
   * ```
   */
  map<R>(transform: Callback<V, K, R>): Of<F, Settled<F, R>, K> {
    refuseConcurrency(arguments[1], "map");
    return this._map(checkedCallback(transform, "map"));
  }

  /**
   * A list of all the values in the iterables that `transform` returns.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const words = collect(["a b", "c"]).flatMap((line) => line.split(" "));
   *
   * assertEquals(words.toArray(), ["a", "b", "c"]);
   * ```
   */
  flatMap<S extends Feed<F, unknown>>(
    transform: Callback<V, K, Answer<F, S>>,
  ): Of<F, Settled<F, Yielded<S>>> {
    refuseConcurrency(arguments[1], "flatMap");
    const callback = checkedCallback(transform, "flatMap");
    const async = this._isAsync();
    const step = (answer: unknown) => iterable(answer, "flatMap", async);
    return this._chain(() => ({ callback, step, spreads: true }), LIST);
  }

  /**
   * Each value as a plain object with only the named properties that it has.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", kind: "dog", age: 3 }]);
   *
   * assertEquals(pets.select(["name", "age"]).first(), { name: "Bo", age: 3 });
   * ```
   */
  select<N extends keyof V & string>(
    names: readonly N[],
  ): Of<F, Pick<V, N>, K> {
    if (!Array.isArray(names)) throw wrongType("select", names, "an array");
    const fields = names.map((name) => text(name, "select"));
    return this._map((value, key) => {
      if (!isObject(value)) throw wrongItem("select", value, key, "an object");
      let selected = {};
      for (const name of fields) {
        const has = name in Object.prototype
          ? Object.hasOwn(value, name)
          : name in value;
        if (has) selected = withField(selected, name, value[name as never]);
      }
      return selected;
    });
  }

  /**
   * The result of calling the method `name` of each value with `args`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1.5]).invoke("toFixed", 2).toArray(), ["1.50"]);
   * ```
   */
  invoke<N extends MethodOf<V>>(
    name: N,
    ...args: Signature<V, N>[0]
  ): Of<F, Settled<F, Signature<V, N>[1]>, K> {
    const action = `invoke ${text(name, "invoke a method")}() on`;
    return this._map((value, key) => {
      const method: unknown = (value as V | undefined)?.[name];
      if (typeof method === "function") return method.apply(value, args);
      throw wrongItem(action, value, key, "a value with that method");
    });
  }

  /**
   * Each value converted to `"string"`, `"int"`, `"float"` or `"bool"`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["12", " 7"]).cast("int").sum(), 19);
   * ```
   *
   * @throws {TypeError} If a value does not spell one, as `"12px"` does not.
   */
  cast<T extends keyof Casts>(type: T): Of<F, Casts[T], K> {
    return this._map(caster(type));
  }

  /**
   * Calls `inspect` for each item, and passes the item on unchanged.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * const seen: number[] = [];
   * lazy([1, 2, 3]).tapEach((n) => seen.push(n)).take(2).toArray();
   *
   * assertEquals(seen, [1, 2]);
   * ```
   */
  tapEach(inspect: Callback<V, K, unknown>): Of<F, V, K> {
    const callback = checkedCallback(inspect, "tap the items");
    return this._chain(() => ({ callback, step: (_, v) => v }), this._rule());
  }

  /**
   * A list of the keys.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 4, jam: 1 }).keys().toArray(), ["tea", "jam"]);
   * ```
   */
  keys(): Of<F, K> {
    return this._chain(mapping((_, key) => key), LIST);
  }

  /**
   * A list of the values, numbered from 0.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 4, jam: 1 }).values().get(1), 1);
   * ```
   */
  values(): Of<F, V> {
    return this._chain(mapping(undefined), LIST);
  }

  /**
   * A list of the `[key, value]` pairs.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 4 }).entries().toArray(), [["tea", 4]]);
   * ```
   */
  entries(): Of<F, [K, V]> {
    return this._chain(mapping((value, key) => [key, value]), LIST);
  }

  /**
   * Makes a list's positions its keys for good, so that `filter` and `sort`
   * keep them with their values and do not renumber.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const late = collect([0, 25, 0, 40]).keyed().filter((delay) => delay > 0);
   *
   * assertEquals(late.keys().toArray(), [1, 3]);
   * ```
   */
  keyed(): Of<F, V, K> {
    return this._chain(mapping(undefined), this._rule() ?? byValue);
  }
}
