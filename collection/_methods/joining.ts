import { wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import { joinOf, type JoinOptions } from "../_algorithms/join.ts";
import type { Path, Paths } from "../_arguments/path.ts";
import { LIST } from "../_engine/items.ts";
import type {
  Callback,
  Family,
  KeyOf,
  Of,
  Settled,
  ValueOf,
} from "../_types.ts";
import { SummarizingMethods } from "./summarizing.ts";

/** @internal What a collection can be joined with. Only an async one takes async rows. */
export type Joinable<F extends Family> = F[0] extends "async" ? object
  : object & { [Symbol.asyncIterator]?: undefined };

/** @internal The rows of the source `S`. */
export type RowOf<F extends Family, S> = Settled<
  F,
  S extends AsyncIterable<infer W> ? W : ValueOf<S>
>;

/** @internal The keys of the source `S`. */
export type RowKeyOf<S> = S extends AsyncIterable<unknown>
  ? S extends { entries(): AsyncIterable<[infer L, unknown]> } ? L : number
  : KeyOf<S>;

/** @internal The path `P`, the paths `Q`, or a function of an item. */
export type KeySelector<V, K, P extends string, Q extends readonly string[]> =
  | Path<V, P>
  | Paths<V, Q>
  | Callback<V, K, unknown>;

/** @internal A join whose key is selected in the same way on both sides. */
export interface JoinOn<
  V,
  K,
  W,
  L,
  P extends string,
  Q extends readonly string[],
> extends CompareOptions<never> {
  /** Selects the key of a row on either side. */
  on:
    | Path<V, P> & Path<W, P>
    | Paths<V, Q> & NoInfer<Paths<W, Q>>
    | Callback<V | W, K | L, unknown>;
  /** Absent, since `on` serves both sides. */
  to?: undefined;
}

/** @internal A join with a selector for each side. */
export interface JoinOnTo<Left, Right> extends CompareOptions<never> {
  /** Selects the key of a row of this collection. */
  on: Left;
  /** Selects the key of a row of the other. */
  to: Right;
}

/**
 * Pairing the rows of two tables by key.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class JoiningMethods<V, K, F extends Family>
  extends SummarizingMethods<V, K, F> {
  /**
   * A list of `[left, right]` pairs: each value here with each row of `other`
   * that has an equal key, in the order of this collection and then of `other`.
   */
  innerJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
  >(
    other: S,
    options: JoinOnTo<
      KeySelector<V, K, P, Q>,
      KeySelector<RowOf<F, S>, RowKeyOf<S>, T, U>
    >,
  ): Of<F, [V, RowOf<F, S>]>;
  /** The pairs of rows that agree in what `on` selects from each. */
  innerJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
  >(
    other: S,
    options: JoinOn<V, K, RowOf<F, S>, RowKeyOf<S>, P, Q>,
  ): Of<F, [V, RowOf<F, S>]>;
  /**
   * A list of `[left, right]` pairs: each value here with each row of `other`
   * that has an equal key, in the order of this collection and then of `other`.
   *
   * The option `on` selects the key with a path, an array of paths or a function,
   * and `to` selects it in `other` if that differs. As in SQL, a key that is
   * `null` or `undefined`, or has such a part, matches nothing.
   *
   * It is O(n + m + the result), and a lazy join holds only `other` in memory.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }];
   *
   * const visits = pets.innerJoin(vets, { on: "vet", to: "id" })
   *   .map(([pet, vet]) => `${pet.name} in ${vet.town}`);
   *
   * assertEquals(visits.toArray(), ["Bo in Ely"]);
   * ```
   */
  innerJoin(other: unknown, options: JoinOptions): unknown {
    return this.#join(other, options, false);
  }

  /**
   * Like `innerJoin`, but a value that matches no row of `other` is kept, paired
   * with `undefined`.
   */
  leftJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
  >(
    other: S,
    options: JoinOnTo<
      KeySelector<V, K, P, Q>,
      KeySelector<RowOf<F, S>, RowKeyOf<S>, T, U>
    >,
  ): Of<F, [V, RowOf<F, S> | undefined]>;
  /** Each value with the rows that agree in what `on` selects, or with `undefined`. */
  leftJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
  >(
    other: S,
    options: JoinOn<V, K, RowOf<F, S>, RowKeyOf<S>, P, Q>,
  ): Of<F, [V, RowOf<F, S> | undefined]>;
  /**
   * Like `innerJoin`, but a value that matches no row of `other` is kept, paired
   * with `undefined`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }];
   *
   * const towns = pets.leftJoin(vets, { on: "vet", to: "id" })
   *   .map(([, vet]) => vet?.town);
   *
   * assertEquals(towns.toArray(), ["Ely", undefined]);
   * ```
   */
  leftJoin(other: unknown, options: JoinOptions): unknown {
    return this.#join(other, options, true);
  }

  #join<R>(other: unknown, options: JoinOptions, keepsAll: boolean): R {
    assertOptions(options, "on", "to", "equivalence");
    if (options?.on === undefined) {
      throw wrongType("join", options, "the option on, which selects the key");
    }
    return this._chain(joinOf(other, options, keepsAll, this._isAsync()), LIST);
  }
}
