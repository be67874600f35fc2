import { assertFunction } from "./_checks/assert.ts";

/**
 * A schema that follows the Standard Schema interface, version 1, as those of
 * Zod, Valibot and ArkType do.
 *
 * @typeParam T The type that the schema puts out.
 * @typeParam In The type that it takes in.
 */
export interface StandardSchema<T, In = unknown> {
  /** The part of the schema that the standard describes. */
  readonly "~standard": {
    /** Returns `{ value }` for a valid input, and `{ issues }` otherwise. */
    readonly validate: (value: unknown) => unknown;
    /** The schema's input and output types. It need not exist at run time. */
    readonly types?: { readonly input: In; readonly output: T } | undefined;
  };
}

/**
 * Decides which values a typed collection admits: a type predicate, or a
 * synchronous Standard Schema, whose output is what gets stored. A value that it
 * refuses is a {@linkcode GuardError}. A predicate accepts only with `true`: any
 * other truthy answer is a `TypeError`.
 *
 * A stored value meets the schema again when you write it back, so a schema must
 * leave its own output alone, as trimming does and multiplying does not. One that
 * changes an input runs a second time, on its output. If that changes a number or a
 * string, the write is a `TypeError`.
 *
 * @typeParam T The type of the values that are admitted.
 * @typeParam In The type that a transforming schema takes in.
 */
export type Guard<T, In = unknown> =
  | StandardSchema<T, In>
  | ((value: unknown) => value is T);

/**
 * A guard for the instances of a class and of its subclasses.
 *
 * @example Usage
 * ```ts
 * import { instanceOf } from "@keyed/collections/core";
 * import { assert } from "@std/assert";
 *
 * assert(instanceOf(Error)(new TypeError()));
 * assert(!instanceOf(Date)("2026-03-01"));
 * ```
 *
 * @typeParam T The type of the instances.
 * @param type The class. It can be abstract, or have a private constructor.
 * @returns A type predicate.
 */
export function instanceOf<T>(
  type: (abstract new (...args: never[]) => T) | {
    readonly prototype: T;
    readonly name: string;
  },
): (value: unknown) => value is T {
  assertFunction(type, "make a guard with instanceOf");
  return Object.assign(
    (value: unknown): value is T => value instanceof (type as new () => T),
    { expected: `an instance of ${type.name}` },
  );
}
