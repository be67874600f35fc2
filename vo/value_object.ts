/**
 * {@linkcode ValueObject} makes classes whose equal instances are `===`, and
 * whose fields are checked.
 *
 * @module
 */

import { assertFunction, wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import { type Fields, symbolsOf } from "../core/_values/properties.ts";
import { Blueprint, type Declaration, initialize } from "./_blueprint.ts";
import { fieldReaders } from "./_fields/class_field.ts";
import { makeField } from "./_fields/make_field.ts";
import { Reading } from "./_fields/reading.ts";
import type { FieldInputs, FieldType, FieldValues } from "./fields.ts";

export { GuardError } from "../core/errors.ts";
export type { FieldInputs, FieldType, FieldValues } from "./fields.ts";
export { nullable, optional } from "./fields.ts";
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
   * check. The function can throw to refuse them. It must accept its own result
   * and leave it unchanged.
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
 * The methods that every value object has.
 *
 * @typeParam Inputs What the fields take.
 */
export interface ValueObjectMethods<Inputs> {
  /**
   * The instance of the same class that differs from this one by `changes`.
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
  with(changes: Partial<Inputs>): this;
  /**
   * The fields as a plain object, which the class's `fromJSON` reads back.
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
   * @throws {TypeError} If JSON would lose part of a field, such as `NaN`.
   */
  toJSON(): Record<string, unknown>;
}

/**
 * The base class that {@linkcode ValueObject} returns.
 *
 * @typeParam Values The fields of an instance.
 * @typeParam Inputs What the fields take, if a schema transforms it.
 */
export interface ValueObjectClass<Values, Inputs = Values> {
  /** `new` always throws, since it would make a second equal instance. Use `of`. */
  new (useOfInstead: never): Readonly<Values> & ValueObjectMethods<Inputs>;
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
   * @throws {GuardError} For the first field that is unknown, or refuses its value.
   * The message ends with the path, as in `(at lines.1.cents)`. An error of your
   * own, from `normalize` or `revive`, passes unchanged.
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
  fields: Record<string, FieldType>,
  options?: object,
): unknown {
  const { declaration, hasGetters } = declare(fields, options);
  const blueprints = new WeakMap<object, Blueprint>();

  function blueprintOf(type: unknown): Blueprint {
    let blueprint = blueprints.get(type as object);
    if (blueprint) return blueprint;
    if (type !== Value && !Object.prototype.isPrototypeOf.call(Value, type!)) {
      throw wrongType("make a value object", type, "its class as `this`");
    }
    blueprint = new Blueprint(type as typeof Value, declaration);
    blueprints.set(type as object, blueprint);
    return blueprint;
  }

  class Value {
    constructor() {
      initialize(this, new.target);
    }
    static of(fields: unknown): object {
      return blueprintOf(this).make(fields, Reading.ofValues());
    }
    static fromJSON(data: unknown): object {
      return blueprintOf(this).make(data, Reading.ofJson());
    }
    with(changes: unknown): object {
      const blueprint = blueprintOf(this.constructor);
      return blueprint.make(changes, Reading.ofValues(), this as Fields);
    }
    toJSON(): Fields {
      return blueprintOf(this.constructor).toJSON(this as Fields);
    }
  }
  fieldReaders.set(
    Value.fromJSON,
    (type, json, reading) => blueprintOf(type).make(json, reading),
  );
  if (hasGetters) printGetters(Value.prototype);
  return Value;
}

/** Makes `console.log` show the value of each field, where it would show `[Getter]`. */
function printGetters(prototype: object): void {
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), {
    configurable: true,
    writable: true,
    // The console prints this stand-in, and so still minds depth and cycles.
    value(this: object): object {
      const { name } = this.constructor;
      // A class takes its name from the key that it is written under.
      const StandIn = { [name]: class {} }[name]!;
      return Object.assign(new StandIn(), this);
    },
  });
}

/** Checks a declaration where it is written, and copies it. */
function declare(
  types: Record<string, FieldType>,
  { normalize, revive }: ValueObjectOptions<Fields> = {},
): { declaration: Declaration; hasGetters: boolean } {
  const action = "declare a value object";
  if (!isPlainObject(types) || symbolsOf(types).length) {
    throw wrongType(action, types, "an object from field names to types");
  }
  if (normalize !== undefined) assertFunction(normalize, "normalize");
  const revivers = new Map(Object.entries(revive ?? {}));
  let hasGetters = false;
  for (const [name, type] of Object.entries(types)) {
    if (name in Object.prototype || name === "with" || name === "toJSON") {
      throw new TypeError(`Cannot ${action}: ${show(name)} is a reserved name`);
    }
    if (makeField(name, type, revivers.get(name)).copy) hasGetters = true;
  }
  for (const name of revivers.keys()) {
    if (!Object.hasOwn(types, name)) {
      throw wrongType("revive a field", name, "the name of a field");
    }
  }
  const declaration = { types: { ...types }, normalize, revive: { ...revive } };
  return { declaration, hasGetters };
}
