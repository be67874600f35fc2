import { wrongType } from "../core/_checks/assert.ts";
import type { GuardError } from "../core/errors.ts";
import { jsonSchemaOf } from "./_classes/json_schema.ts";
import { classField, isRevivable } from "./_fields/class_field.ts";
import { Faults } from "./_fields/faults.ts";
import { sharedPool } from "./_value_pool.ts";
import type { ValueObjectMethods } from "./value_object.ts";

/**
 * A value of type `T` or its JSON form, at every depth. No JSON form has a brand,
 * which keeps out the instances of other classes. Temporal values come first, since
 * they too have `with` and `toJSON`.
 *
 * @internal
 */
export type ValueOrJson<T> = T extends
  { readonly [Symbol.toStringTag]: `Temporal.${string}` } ? T | string
  : T extends ValueObjectMethods<infer Inputs, unknown> ?
      | T
      | { [K in keyof Inputs]: ValueOrJson<Inputs[K]> } & { "~brand"?: never }
  : T extends readonly (infer Element)[] ? Element[] extends T ? readonly (
        | ValueOrJson<Element>
        | (undefined extends Element ? null : never)
      )[]
    : T
  : T extends bigint ? T | string
  : T extends { toJSON(): infer Json } ? T | Json
  : T;

/**
 * The Standard Schema and Standard JSON Schema that {@linkcode schemaOf} returns.
 *
 * @typeParam T The type of the instances.
 */
export interface ValueObjectSchema<T> {
  /** The part of the schema that the standard describes. */
  readonly "~standard": {
    /** The version of the standard. */
    readonly version: 1;
    /** The name of this package. */
    readonly vendor: string;
    /** Returns the instance for `input`, or all that is wrong with `input`. */
    readonly validate: (input: unknown) =>
      | { readonly value: T; readonly issues?: undefined }
      | { readonly issues: GuardError["issues"] };
    /**
     * Describes the JSON that the class reads (`input`) or writes (`output`). The
     * `target` is `"draft-2020-12"`, `"draft-07"` or `"openapi-3.0"`.
     */
    readonly jsonSchema: Readonly<
      Record<
        "input" | "output",
        (options: {
          readonly target: string;
          readonly libraryOptions?: Record<string, unknown> | undefined;
        }) => Record<string, unknown>
      >
    >;
    /** The schema's input and output types. It does not exist at run time. */
    readonly types?:
      | { readonly input: ValueOrJson<T>; readonly output: T }
      | undefined;
  };
}

/**
 * A Standard Schema whose output is an instance of a value object class. Use it to
 * check a request body or a form, or as the guard of a typed collection.
 *
 * At every depth it accepts an instance of exactly the declared class, or the JSON
 * form as a plain object. It reports every bad or unknown field with its whole path,
 * and stops at 100. An error from `normalize` is an issue at the path of its object;
 * `normalize` runs only when all of that object's fields have passed.
 *
 * Bad input never makes it throw. A mistake in the class does, such as an async
 * guard. The exception is an async Zod schema, which is reported as an issue,
 * because Zod gives the same answer when a transform throws on bad input.
 *
 * It is also a Standard JSON Schema, derived from the fields, which knows nothing of
 * `normalize`, `revive` or an overridden `fromJSON`. The conversion throws a
 * `TypeError` that names the field if a type is a predicate of your own, a schema
 * that is no Standard JSON Schema, or a class that has a JSON form of its own.
 *
 * @example Usage
 * ```ts
 * import { isInteger } from "@keyed/collections/core";
 * import { schemaOf, ValueObject } from "@keyed/collections/value-object";
 * import { assertEquals } from "@std/assert";
 *
 * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
 * class Route extends ValueObject({ stops: [Point] }) {}
 *
 * const { validate } = schemaOf(Route)["~standard"];
 *
 * assertEquals(validate({ stops: [{ x: 0, y: 0 }, { x: 1, y: "2" }] }), {
 *   issues: [{ message: "expected an integer", path: ["stops", 1, "y"] }],
 * });
 * ```
 *
 * @typeParam T The type of the instances.
 * @param type A class that extends the result of {@linkcode ValueObject} or
 * {@linkcode ScalarValue}.
 * @returns The schema, which is synchronous.
 */
export function schemaOf<T>(
  type: { readonly prototype: T; fromJSON(data: never): unknown },
): ValueObjectSchema<T> {
  if (!isRevivable(type)) {
    throw wrongType("make a schema", type, "a value object class");
  }
  const { admit } = classField(type.name, type);
  const read = (input: unknown) => admit(input, "either") as T;
  return {
    "~standard": {
      version: 1,
      vendor: "@keyed/collections",
      validate(input) {
        try {
          return { value: sharedPool().atomically(read, input) };
        } catch (thrown) {
          return { issues: Faults.from(thrown).issues() };
        }
      },
      jsonSchema: {
        input: (options) => jsonSchemaOf(type, "input", options),
        output: (options) => jsonSchemaOf(type, "output", options),
      },
    },
  };
}
