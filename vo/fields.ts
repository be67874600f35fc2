import type { Guard, StandardSchema } from "../core/guard.ts";
import type { Interned } from "./intern.ts";

/**
 * What a field of a value object admits:
 *
 * - a guard: a type predicate, `instanceOf(Class)` or a Standard Schema;
 * - a class with a static `fromJSON`, such as another value object, for the
 *   instances of exactly that class;
 * - `Date`, for valid dates, which are compared by their time;
 * - a Temporal class, such as `Temporal.PlainDate`;
 * - `[type]`, for an array of any of these;
 * - {@linkcode optional} or {@linkcode nullable} of any of these.
 *
 * A date cannot be frozen, so a field that holds dates is a getter that gives new
 * copies, and `normalize` gets copies too. A subclass of `Date` is refused. In JSON,
 * a date is ISO 8601 text: a day, which is read as midnight UTC, or a day and a time
 * with `Z` or an offset.
 */
export type FieldType =
  | Guard<unknown>
  | { readonly prototype: object; fromJSON(data: never): unknown }
  | DateConstructor
  | {
    readonly prototype: { readonly [Symbol.toStringTag]: `Temporal.${string}` };
  }
  | readonly [FieldType]
  | { readonly "~optional": FieldType }
  | { readonly "~nullable": FieldType };

/**
 * A field type that also admits `undefined`, so that the field can be left out.
 * JSON leaves it out too.
 *
 * In an array, as in `[optional(type)]`, JSON has `null` for `undefined`. If the
 * elements can be both, `toJSON` throws rather than mix them up.
 *
 * @example Usage
 * ```ts
 * import { isString } from "@keyed/collections/core";
 * import { optional, ValueObject } from "@keyed/collections/value-object";
 * import { assertEquals } from "@std/assert";
 *
 * class Task extends ValueObject({ title: isString, due: optional(Date) }) {}
 *
 * assertEquals(JSON.stringify(Task.of({ title: "Pack" })), '{"title":"Pack"}');
 * ```
 *
 * @typeParam F The type that is wrapped.
 * @param type What the field admits when it is present.
 * @returns A type for a field of {@linkcode ValueObject}.
 */
export function optional<const F extends FieldType>(
  type: F,
): { readonly "~optional": F } {
  return { "~optional": type };
}

/**
 * A field type that also admits `null`. The field cannot be left out.
 *
 * @example Usage
 * ```ts
 * import { nullable, ValueObject } from "@keyed/collections/value-object";
 * import { assertEquals } from "@std/assert";
 *
 * class Lease extends ValueObject({ end: nullable(Date) }) {}
 *
 * assertEquals(Lease.fromJSON({ end: null }).end, null);
 * ```
 *
 * @typeParam F The type that is wrapped.
 * @param type What the field admits besides `null`.
 * @returns A type for a field of {@linkcode ValueObject}.
 */
export function nullable<const F extends FieldType>(
  type: F,
): { readonly "~nullable": F } {
  return { "~nullable": type };
}

/**
 * The type of what a field holds (`Side` is `"output"`) or takes (`"input"`). The
 * two differ for a schema that transforms.
 *
 * @internal
 */
export type FieldValue<F, Side extends "input" | "output"> = F extends
  readonly [infer Element] ? readonly FieldValue<Element, Side>[]
  : F extends { readonly "~optional": infer Inner }
    ? WrappedValue<Inner, Side> | undefined
  : F extends { readonly "~nullable": infer Inner }
    ? WrappedValue<Inner, Side> | null
  : F extends StandardSchema<infer Out, infer In>
    ? Side extends "input" ? In | Interned<In> : Interned<Out>
  : F extends (value: unknown) => value is infer T ? Interned<T>
  : F extends { readonly prototype: infer T } ? T
  : never;

/**
 * Like {@linkcode FieldValue}, but it stops at `FieldType` itself, which wraps
 * itself without end.
 *
 * @internal
 */
export type WrappedValue<F, Side extends "input" | "output"> = FieldType extends
  F ? unknown
  : FieldValue<F, Side>;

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
