/**
 * {@linkcode ValueObject} and {@linkcode ScalarValue} make classes whose equal
 * instances are `===`, and whose fields are checked.
 *
 * @module
 */

import { wrongType } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { show } from "../core/_checks/show.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import { symbolsOf } from "../core/_values/properties.ts";
import { baseClass, defineMethods } from "./_classes/base_class.ts";
import type { Convert } from "./_fields/field.ts";
import type { FieldInputs, FieldType, FieldValues } from "./fields.ts";
import type { JsonFields } from "./json_form.ts";

export { GuardError } from "../core/errors.ts";
export * from "./codec_of.ts";
export type { FieldInputs, FieldType, FieldValues } from "./fields.ts";
export { nullable, oneOf, optional } from "./fields.ts";
export * from "./scalar_value.ts";
export { schemaOf, type ValueObjectSchema } from "./schema_of.ts";

/**
 * Options for {@linkcode ValueObject}.
 *
 * @typeParam Values The fields of an instance.
 */
export interface ValueObjectOptions<Values> {
  /**
   * Makes the class a type of its own. Without a brand, TypeScript lets any class
   * with the same members stand in for it. Give each class a different brand.
   *
   * The type of the instances gains the property `"~brand"`, which does not exist
   * at run time. Where a base class needs a written type, as on JSR, add it there:
   * `ValueObjectClass<{ value: string; "~brand": "Email" }, { value: string }>`.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   *
   * class Email extends ValueObject({ value: isString }, { brand: "Email" }) {}
   * class UserId extends ValueObject({ value: isString }, { brand: "UserId" }) {}
   *
   * // @ts-expect-error A UserId is not an Email.
   * new Set<Email>().has(UserId.of({ value: "u7" }));
   * ```
   */
  brand?: string | undefined;
  /**
   * Converts the fields to their canonical form, after each has passed its type
   * check. The function can throw to refuse them. A field that it changes is checked
   * again. It runs on its own result too, and changing a number or a string a second
   * time, as multiplying does, is a `TypeError`.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Tag extends ValueObject({ name: isString }, {
   *   normalize: ({ name }) => ({ name: name.toLowerCase() }),
   * }) {}
   *
   * assert(Tag.of({ name: "News" }) === Tag.of({ name: "news" }));
   * ```
   */
  normalize?: ((fields: Values) => Values) | undefined;
  /**
   * Functions, by field name, with which `fromJSON` rebuilds a value from its JSON
   * form. A field whose type is a class, `Date` or `isBigInt` does not need one.
   * It is not called for a missing field, or for the `null` of a `nullable` one.
   * It replaces the field's own reading of JSON, so for a `Date` it must give a date.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Count extends ValueObject({ n: isInteger }, {
   *   // `Number` alone would read "" and null as 0.
   *   revive: { n: (json) => /^\d+$/.test(String(json)) ? Number(json) : json },
   * }) {}
   *
   * assert(Count.fromJSON({ n: "7" }) === Count.of({ n: 7 }));
   * ```
   */
  revive?: { [K in keyof Values]?: (json: unknown) => unknown } | undefined;
}

/**
 * The methods that every value object has. This is only a type. It is declared as a
 * class so that TypeScript knows that `{ ...value }` lacks them, and is no instance.
 *
 * @typeParam Inputs What the fields take.
 * @typeParam Json The JSON form.
 */
export declare class ValueObjectMethods<
  Inputs,
  Json = Record<string, unknown>,
> {
  /**
   * The instance of the same class that differs from this one by `changes`.
   * `with({ note: undefined })` clears an optional field. If `changes` is an
   * instance, such as a value object of optional fields, the fields that it lacks
   * are kept.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * assert(Point.of({ x: 0, y: 0 }).with({ x: 1 }) === Point.of({ x: 1, y: 0 }));
   * ```
   *
   * @throws {GuardError} If a field is unknown, or refuses its value.
   */
  with(
    changes:
      | Partial<Inputs>
      | { readonly [K in keyof Inputs]?: Inputs[K] | undefined } & {
        toJSON(): unknown;
      },
  ): this;
  /**
   * The fields as plain JSON data at every depth, which the class's `fromJSON` reads
   * back. Each call makes a new copy.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   * import { assertEquals } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * assertEquals(Point.of({ x: 1, y: 2 }).toJSON(), { x: 1, y: 2 });
   * ```
   *
   * @throws {TypeError} If `fromJSON` would not give this instance back, as with a
   * field that is `NaN`, or whose schema refuses its own output.
   */
  toJSON(): Json;
}

/**
 * The base class that {@linkcode ValueObject} returns.
 *
 * @typeParam Values The fields of an instance.
 * @typeParam Inputs What the fields take, if a schema transforms it.
 */
export interface ValueObjectClass<Values, Inputs = Values> {
  /** `new` always throws, since it would make a second equal instance. Use `of`. */
  new (
    useOfInstead: never,
  ): Readonly<Values> & ValueObjectMethods<Inputs, JsonFields<Values>>;
  /**
   * The one instance of this class with these fields.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * assert(Point.of({ x: 1, y: 2 }) === Point.of({ y: 2, x: 1 }));
   * ```
   *
   * @throws {GuardError} If a field is unknown, or refuses its value.
   */
  of<T>(this: new (useOfInstead: never) => T, fields: Inputs): T;
  /**
   * The instance whose `toJSON` gave `data`, the result of `JSON.parse`. The
   * fields are checked as by `of`.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * const point = Point.fromJSON(JSON.parse('{"x": 1, "y": 2}'));
   *
   * assert(point === Point.of({ x: 1, y: 2 }));
   * ```
   *
   * @throws {GuardError} With an issue for each field that is unknown or refuses its
   * value, up to 100. The message gives the first, and its path. An error from
   * `normalize` or `revive` is an issue too, and the `cause`.
   */
  fromJSON<T>(this: new (useOfInstead: never) => T, data: unknown): T;
}

/**
 * Declares the fields of a value object class that its `brand` makes a type of its
 * own.
 *
 * @typeParam F The types of the fields, by name.
 * @typeParam Brand The text that tells this class from others.
 * @param fields What each field admits.
 * @param options The brand, and how fields are normalised and read back from JSON.
 * @returns The class to extend.
 */
export function ValueObject<
  const F extends Record<string, FieldType>,
  Brand extends string,
>(
  fields: F,
  options: ValueObjectOptions<NoInfer<FieldValues<F>>> & { brand: Brand },
): ValueObjectClass<FieldValues<F> & { "~brand": Brand }, FieldInputs<F>>;
/**
 * Declares the fields of a class that has one frozen instance for each value, so
 * that `===` compares by value. Extend the result to add methods.
 *
 * Fields are interned as by {@linkcode intern}. Instances of different classes
 * are never equal, and no instance is kept alive.
 *
 * JSR does not allow a call in the `extends` clause of an exported class. To
 * publish there, give the base class a name and a type:
 * `const Base: ValueObjectClass<{ cents: number }> = ValueObject({ cents: isInteger })`.
 *
 * @example Money
 * ```ts
 * import { isInteger, isString } from "@keyed/collections/core";
 * import { ValueObject } from "@keyed/collections/value-object";
 * import { assert } from "@std/assert";
 *
 * class Money extends ValueObject({ cents: isInteger, currency: isString }, {
 *   brand: "Money",
 *   normalize: (money) => ({ ...money, currency: money.currency.toUpperCase() }),
 * }) {
 *   times(factor: number): Money {
 *     return this.with({ cents: Math.round(this.cents * factor) });
 *   }
 * }
 *
 * const fare = Money.of({ cents: 250, currency: "eur" });
 *
 * assert(fare.times(2) === Money.of({ cents: 500, currency: "EUR" }));
 * assert(Money.fromJSON(JSON.parse(JSON.stringify(fare))) === fare);
 * ```
 *
 * @typeParam F The types of the fields, by name.
 * @param fields What each field admits.
 * @param options How fields are normalised, and read back from JSON.
 * @returns The class to extend.
 * @throws {TypeError} If a field has a reserved name or is not a {@linkcode FieldType}.
 */
export function ValueObject<const F extends Record<string, FieldType>>(
  fields: F,
  options?: ValueObjectOptions<NoInfer<FieldValues<F>>>,
): ValueObjectClass<FieldValues<F>, FieldInputs<F>>;
/** @ignore */
export function ValueObject(
  types: Record<string, FieldType>,
  options?: object,
): unknown {
  assertOptions(options, "brand", "normalize", "revive");
  const { normalize, revive } = (options ?? {}) as {
    normalize?: Convert;
    revive?: Record<string, Convert>;
  };
  const revivers = new Map(Object.entries(revive ?? {}));
  assertNames(types, revivers.keys());
  const { Base, blueprintOf } = baseClass({
    types: { ...types },
    isScalar: false,
    normalize,
    revivers,
  });
  defineMethods(Base.prototype, {
    with(changes: unknown): object {
      return blueprintOf(this.constructor).with(this, changes);
    },
  });
  return Base;
}

/** Throws unless each field has a name that is free, and each of `revived` names one. */
function assertNames(types: object, revived: Iterable<string>): void {
  const action = "declare a value object";
  if (!isPlainObject(types) || symbolsOf(types).length) {
    throw wrongType(action, types, "an object from field names to types");
  }
  for (const name of Object.keys(types)) {
    if (name in Object.prototype || name === "with" || name === "toJSON") {
      throw new TypeError(`Cannot ${action}: ${show(name)} is a reserved name`);
    }
  }
  for (const name of revived) {
    if (!Object.hasOwn(types, name)) {
      throw wrongType("revive a field", name, "the name of a field");
    }
  }
}
