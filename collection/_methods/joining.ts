import { joinOf } from "../_algorithms/join.ts";
import type { JoinBy, JoinOption, RowOf } from "../_arguments/join_types.ts";
import { LIST } from "../_engine/items.ts";
import type { Family, Of } from "../_types.ts";
import { SummarizingMethods } from "./summarizing.ts";

/** What a collection can be joined with. Only an async one takes async rows. */
export type Joinable<F extends Family> = F[0] extends "async" ? object
  : object & { [Symbol.asyncIterator]?: undefined };

/**
 * Matching the rows of two tables by key.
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
   *
   * The option `on` selects the key with a path, an array of paths or a function,
   * and `to` selects it in `other` if that differs. A key that is `null`,
   * `undefined`, `NaN` or an invalid date, or has such a part, matches nothing.
   * Keys whose types can never be equal compile only with an `equivalence`.
   *
   * It is O(n + m + the result), and a lazy join holds only `other` in memory.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }, { id: 2, town: "Rye" }];
   *
   * const visits = pets.innerJoin(vets, { on: "vet", to: "id" })
   *   .map(([pet, vet]) => `${pet.name} in ${vet.town}`);
   *
   * assertEquals(visits.toArray(), ["Bo in Ely"]);
   * ```
   */
  innerJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
    const A = never,
    const B = never,
    N extends JoinOption = JoinOption,
  >(
    other: S,
    options: JoinBy<F, V, K, S, P, Q, A, T, U, B, N>,
  ): Of<F, [V, RowOf<F, S>]> {
    return this._chain(joinOf("inner", other, options, this._isAsync()), LIST);
  }

  /**
   * A list of `[left, right]` pairs with equal keys, where a value that matches
   * no row of `other` is paired with `undefined`. It takes the options of
   * `innerJoin`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }, { id: 2, town: "Rye" }];
   *
   * const towns = pets.leftJoin(vets, { on: "vet", to: "id" })
   *   .map(([, vet]) => vet?.town);
   *
   * assertEquals(towns.toArray(), ["Ely", undefined]);
   * ```
   */
  leftJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
    const A = never,
    const B = never,
    N extends JoinOption = JoinOption,
  >(
    other: S,
    options: JoinBy<F, V, K, S, P, Q, A, T, U, B, N>,
  ): Of<F, [V, RowOf<F, S> | undefined]> {
    return this._chain(joinOf("left", other, options, this._isAsync()), LIST);
  }

  /**
   * The pairs of `leftJoin`, and then `[undefined, right]` for each row of `other`
   * that matched nothing, in order. It takes the options of `innerJoin`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }, { id: 2, town: "Rye" }];
   *
   * const pairs = pets.fullJoin(vets, { on: "vet", to: "id" })
   *   .map(([pet, vet]) => `${pet?.name ?? "-"} ${vet?.town ?? "-"}`);
   *
   * assertEquals(pairs.toArray(), ["Bo Ely", "Io -", "- Rye"]);
   * ```
   */
  fullJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
    const A = never,
    const B = never,
    N extends JoinOption = JoinOption,
  >(
    other: S,
    options: JoinBy<F, V, K, S, P, Q, A, T, U, B, N>,
  ): Of<F, [V, RowOf<F, S> | undefined] | [undefined, RowOf<F, S>]> {
    return this._chain(joinOf("full", other, options, this._isAsync()), LIST);
  }

  /**
   * The items that match a row of `other`, each once. It takes the options of
   * `innerJoin`, so unlike in `whereIn` a gap matches nothing. O(n + m).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }, { id: 2, town: "Rye" }];
   *
   * const seen = pets.semiJoin(vets, { on: "vet", to: "id" });
   *
   * assertEquals(seen.pluck("name").toArray(), ["Bo"]);
   * ```
   */
  semiJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
    const A = never,
    const B = never,
    N extends JoinOption = JoinOption,
  >(
    other: S,
    options: JoinBy<F, V, K, S, P, Q, A, T, U, B, N>,
  ): Of<F, V, K> {
    return this._chain(
      joinOf("semi", other, options, this._isAsync()),
      this._rule(),
    );
  }

  /**
   * The items that match no row of `other`. It takes the options of `innerJoin`,
   * so unlike in `whereNotIn` an item whose key is a gap always stays. O(n + m).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", vet: 1 }, { name: "Io", vet: null }]);
   * const vets = [{ id: 1, town: "Ely" }, { id: 2, town: "Rye" }];
   *
   * const unseen = pets.antiJoin(vets, { on: "vet", to: "id" });
   *
   * assertEquals(unseen.pluck("name").toArray(), ["Io"]);
   * ```
   */
  antiJoin<
    S extends Joinable<F>,
    P extends string = never,
    const Q extends readonly string[] = never,
    T extends string = never,
    const U extends readonly string[] = never,
    const A = never,
    const B = never,
    N extends JoinOption = JoinOption,
  >(
    other: S,
    options: JoinBy<F, V, K, S, P, Q, A, T, U, B, N>,
  ): Of<F, V, K> {
    return this._chain(
      joinOf("anti", other, options, this._isAsync()),
      this._rule(),
    );
  }
}
