import type { Guard, StandardSchema } from "../core/guard.ts";
import type { Interned } from "./intern.ts";

/**
 * What a field of a value object admits:
 *
 * - a guard: a type predicate, `instanceOf(Class)` or a Standard Schema;
 * - a class with a static `fromJSON`, such as another value object, for the
 *   instances of exactly that class;
 * - {@linkcode oneOf} several classes of value objects;
 * - `Date`, for valid dates, which are compared by their time;
 * - a Temporal class, such as `Temporal.PlainDate`;
 * - `[type]`, for an array of any of these;
 * - {@linkcode optional} or {@linkcode nullable} of any of these.
 *
 * A date cannot be frozen, so a field that holds dates is a getter that gives new
 * copies, and `normalize` gets copies too. A subclass of `Date` is refused. In JSON,
 * a date is ISO 8601 text: a day, which is read as midnight UTC, or a day and a time
 * with `Z` or an offset. A Temporal type refuses text that says more than it holds,
 * such as an offset for a `PlainDateTime`.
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
  | { readonly "~nullable": FieldType }
  | { readonly "~oneOf": readonly { readonly prototype: object }[] };

/**
 * A field type that also admits `undefined`, so that the field can be left out.
 * An absent field is no property of the instance, or of its JSON form.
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
 * A field type for an instance of any one of several classes of value objects.
 *
 * JSON names no class, so it must fit exactly one of them, and `toJSON` throws for a
 * value whose JSON would fit two. If the classes have like fields, give each a field
 * such as `kind: z.literal("card")`.
 *
 * @example Usage
 * ```ts
 * import { isInteger, isString } from "@keyed/collections/core";
 * import { oneOf, ValueObject } from "@keyed/collections/value-object";
 * import { assert } from "@std/assert";
 *
 * class Card extends ValueObject({ last4: isString }) {}
 * class Cash extends ValueObject({ tendered: isInteger }) {}
 * class Sale extends ValueObject({ paidBy: oneOf(Card, Cash) }) {}
 *
 * const sale = Sale.fromJSON({ paidBy: { tendered: 2000 } });
 *
 * assert(sale.paidBy === Cash.of({ tendered: 2000 }));
 * ```
 *
 * @typeParam Classes The classes.
 * @param classes Classes that extend the result of {@linkcode ValueObject} or
 * {@linkcode ScalarValue}.
 * @returns A type for a field of {@linkcode ValueObject}.
 */
export function oneOf<
  Classes extends {
    readonly prototype: object;
    fromJSON(data: never): unknown;
  }[],
>(...classes: Classes): { readonly "~oneOf": Classes } {
  return { "~oneOf": classes };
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
  : F extends { readonly "~oneOf": readonly (infer Class)[] }
    ? Class extends { readonly prototype: infer T } ? T : never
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
