import type { Guard, StandardSchema } from "../core/guard.ts";
import type { Interned } from "./intern.ts";

/**
 * What a field of a value object admits:
 *
 * - a guard: a type predicate, `instanceOf(Class)` or a Standard Schema;
 * - a class with a static `fromJSON`, such as another value object, for the
 *   instances of exactly that class;
 * - `[type]`, for an array of any of these.
 */
export type FieldType =
  | Guard<unknown>
  | { readonly prototype: object; fromJSON(data: never): unknown }
  | readonly [FieldType];

/**
 * The type of what a field holds (`Side` is `"output"`) or takes (`"input"`). The
 * two differ for a schema that transforms.
 *
 * @internal
 */
export type FieldValue<F, Side extends "input" | "output"> = F extends
  readonly [infer Element] ? readonly FieldValue<Element, Side>[]
  : F extends StandardSchema<infer Out, infer In>
    ? Side extends "input" ? In | Interned<In> : Interned<Out>
  : F extends (value: unknown) => value is infer T ? Interned<T>
  : F extends { readonly prototype: infer T } ? T
  : never;

/**
 * The fields of a value object, given their types.
 *
 * @typeParam F The types of the fields, by name.
 */
export type FieldValues<F> = {
  -readonly [K in keyof F]: FieldValue<F[K], "output">;
};

/**
 * The argument of a value object's `of`. A field that admits `undefined` can be
 * left out.
 *
 * @typeParam F The types of the fields, by name.
 */
export type FieldInputs<F> =
  & { -readonly [K in keyof F]?: FieldValue<F[K], "input"> }
  & {
    -readonly [
      K in keyof F as undefined extends FieldValue<F[K], "input"> ? never : K
    ]: FieldValue<F[K], "input">;
  };
