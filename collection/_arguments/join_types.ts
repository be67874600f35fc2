// What the compiler checks in the options of a join. Each join has one signature,
// because an error in an overloaded call does not point at the wrong option.

import type { CompareOptions } from "../../core/equivalence.ts";
import type {
  Callback,
  Family,
  KeyOf,
  Nothing,
  Settled,
  ValueOf,
} from "../_types.ts";
import type { At, AtEach, Path, Paths } from "./path.ts";

/** The rows of the source `S`. */
export type RowOf<F extends Family, S> = Settled<
  F,
  S extends AsyncIterable<infer W> ? W : ValueOf<S>
>;

/** @internal The keys of the source `S`. */
export type RowKeyOf<S> = S extends AsyncIterable<unknown>
  ? S extends { entries(): AsyncIterable<[infer L, unknown]> } ? L : number
  : KeyOf<S>;

/** The name of an option of a join. */
export type JoinOption = "on" | "to" | "equivalence";

/** @internal The key that the path `P`, the paths `Q` or a function to `R` finds in `V`. */
export type SelectedKey<F extends Family, V, P, Q, R> = [R] extends [never]
  ? [Q] extends [never] ? At<V, P>
  : string[] extends Q ? At<V, P>
  : AtEach<V, Q>
  : Settled<F, R>;

/** @internal The selectors of a join. */
export interface JoinSelectors<Left, Right> extends CompareOptions<never> {
  /** Selects the key of a row of this collection, and without `to` of the other. */
  on: Left;
  /** Selects the key of a row of the other collection. */
  to?: Right | undefined;
}

/**
 * The options of a join of the rows `V` with the source `S`. `P`, `Q` and `A` are
 * the selector `on`; `T`, `U` and `B` are `to`; and `N` names the options given.
 */
export type JoinBy<
  F extends Family,
  V,
  K,
  S,
  P extends string,
  Q extends readonly string[],
  A,
  T extends string,
  U extends readonly string[],
  B,
  N extends JoinOption,
> =
  & { [_ in N]?: unknown }
  & JoinSelectors<
    | ("to" extends N ? Path<V, P> | Paths<V, Q>
      :
        | Path<V, P> & Path<RowOf<F, S>, P>
        | Paths<V, Q> & NoInfer<Paths<RowOf<F, S>, Q>>)
    | Callback<
      "to" extends N ? V : V | RowOf<F, S>,
      "to" extends N ? K : K | RowKeyOf<S>,
      A
    >,
    | Path<RowOf<F, S>, T>
    | Paths<RowOf<F, S>, U>
    | Callback<RowOf<F, S>, RowKeyOf<S>, B>
  >
  & NoInfer<
    "equivalence" extends N ? unknown : Matching<
      SelectedKey<F, V, P, Q, A>,
      "to" extends N ? SelectedKey<F, RowOf<F, S>, T, U, B>
        : SelectedKey<F, RowOf<F, S>, P, Q, A>
    >
  >;

/**
 * Refuses every option if the keys `A` and `B` can never be equal. In generic code
 * the test stays open. The compiler then ignores its `any` branch, and accepts.
 *
 * @internal
 */
export type Matching<A, B> = Record<
  // deno-lint-ignore no-explicit-any
  true extends CanEqual<A, B> ? never : any,
  KeysCanNeverBeEqual<A, B>
>;

/** @internal What the compiler's message names when two keys cannot match. */
export interface KeysCanNeverBeEqual<A, B> {
  /** No option has this. Convert one key, or pass an `equivalence`. */
  convertOneOrPassAnEquivalence: [A, B];
}

/** @internal Includes `true` unless an `A` can never equal a `B`. Gaps do not count. */
export type CanEqual<A, B> = unknown extends A | B ? true
  : [A] extends [Nothing] ? true
  : [B] extends [Nothing] ? true
  : Overlap<NonNullable<A>, NonNullable<B>>;

/** @internal {@link CanEqual} for each member of `A` with each member of `B`. */
export type Overlap<A, B> = A extends unknown
  ? B extends unknown ? A extends B ? true
    : B extends A ? true
    : [A, B] extends [readonly unknown[], readonly unknown[]]
      ? PartsOverlap<A, B>
    : [A, B] extends [string, string] | [number, number] | [bigint, bigint]
      // As text, a brand or an enum does not hide that two values are the same.
      ? [Spelling<A> & Spelling<B>] extends [never] ? false : true
    : [Sort<A>] extends [Sort<B>] ? true
    : false
  : never
  : never;

/** @internal A string or a number as text. */
export type Spelling<T> = T extends string | number | bigint ? `${T}` : never;

/** @internal Values of different sorts are never equal. */
export type Sort<T> = T extends string ? "string"
  : T extends number ? "number"
  : T extends bigint ? "bigint"
  : T extends boolean ? "boolean"
  : T extends readonly unknown[] ? "array"
  : T extends Date ? "date"
  : "other";

/** @internal Whether two arrays can be equal, part by part. */
export type PartsOverlap<A, B> = [A, B] extends [
  readonly [infer X, ...infer RestOfA],
  readonly [infer Y, ...infer RestOfB],
] ? true extends CanEqual<X, Y> ? PartsOverlap<RestOfA, RestOfB> : false
  : [A, B] extends
    | [readonly [], readonly [unknown, ...unknown[]]]
    | [readonly [unknown, ...unknown[]], readonly []] ? false
  : true;
