import { wrongType } from "../../core/_assert.ts";
import { isObject } from "../../core/_kind.ts";
import { byValue } from "../../core/equivalence.ts";
import { caster, type Casts } from "../_cast.ts";
import { callback, text, wrongItem } from "../_check.ts";
import { LIST } from "../_engine/items.ts";
import { iterable } from "../_engine/iterators.ts";
import { type Ask, passAnswer } from "../_engine/stage.ts";
import { type At, type Path, pathReader } from "../_path.ts";
import type {
  Answer,
  Callback,
  Family,
  Feed,
  Of,
  Settled,
  Yielded,
} from "../_types.ts";
import { Slicing } from "./slicing.ts";

/** @internal The names of the methods of `V`. */
export type MethodOf<V> = {
  [N in keyof V & string]: V[N] extends (...args: never[]) => unknown ? N
    : never;
}[keyof V & string];

/** @internal The parameters and the result of the method `N` of `V`. */
export type Signature<V, N extends keyof V> = V[N] extends
  (...args: infer A) => infer R ? [A, R]
  : never;

/**
 * Changing each value. Each is O(n), and keeps the keys unless it gives a list.
 *
 * @internal
 */
export abstract class Mapping<V, K, F extends Family> extends Slicing<V, K, F> {
  /** What `transform` makes of each item. */
  map<R>(transform: Callback<V, K, R>): Of<F, Settled<F, R>, K> {
    return this._map(callback(transform, "map"));
  }

  /** A list of all the values in the iterables that `transform` returns. */
  flatMap<S extends Feed<F, unknown>>(
    transform: Callback<V, K, Answer<F, S>>,
  ): Of<F, Settled<F, Yielded<S>>> {
    const ask = callback(transform, "flatMap");
    const async = this._isAsync();
    const step = (answer: unknown) => iterable(answer, "flatMap", async);
    return this._chain(() => ({ ask, step, spreads: true }), LIST);
  }

  /** What is at `path` in each value, or `undefined` where the path breaks off. */
  pluck<P extends string>(path: Path<V, P>): Of<F, Settled<F, At<V, P>>, K> {
    return this._map(pathReader(text(path, "pluck")));
  }

  /** Each value as a plain object with only the named properties that it has. */
  select<N extends keyof V & string>(
    names: readonly N[],
  ): Of<F, Pick<V, N>, K> {
    if (!Array.isArray(names)) throw wrongType("select", names, "an array");
    const fields = names.map((name) => text(name, "select"));
    return this._map((value, key) => {
      if (!isObject(value)) throw wrongItem("select", value, key, "an object");
      const has = (name: string) =>
        name in Object.prototype ? Object.hasOwn(value, name) : name in value;
      return Object.fromEntries(
        fields.filter(has).map((name) => [name, value[name as never]]),
      );
    });
  }

  /** The result of calling the method `name` of each value with `args`. */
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
   * @throws {TypeError} If a value does not spell one, as `"12px"` does not.
   */
  cast<T extends keyof Casts>(type: T): Of<F, Casts[T], K> {
    return this._map(caster(type));
  }

  /** The same items, after calling `inspect` for each as it passes. */
  tapEach(inspect: Callback<V, K, unknown>): Of<F, V, K> {
    const ask = callback(inspect, "tap the items");
    return this._chain(() => ({ ask, step: (_, v) => v }), this._rule());
  }

  /** A list of the keys. */
  keys(): Of<F, K> {
    return this.#list((_, key) => key);
  }

  /** A list of the values. */
  values(): Of<F, V> {
    return this.#list(undefined);
  }

  /** A list of the `[key, value]` pairs. */
  entries(): Of<F, [K, V]> {
    return this.#list((value, key) => [key, value]);
  }

  #list<R>(ask: Ask | undefined): R {
    return this._chain(() => ({ ask, step: passAnswer }), LIST);
  }

  /** Pins a list's positions as its keys, so that `filter` and `sort` keep them. */
  keyed(): Of<F, V, K> {
    return this._chain(() => ({ step: passAnswer }), this._rule() ?? byValue);
  }
}
