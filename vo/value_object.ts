import { assertFunction, wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import { type Fields, symbolsOf } from "../core/_values/properties.ts";
import { Blueprint, type Declaration, initialize } from "./_blueprint.ts";
import { makeField } from "./_field.ts";
import type { FieldInputs, FieldType, FieldValues } from "./fields.ts";

export type { FieldInputs, FieldType, FieldValues } from "./fields.ts";

/**
 * Options for {@linkcode ValueObject}.
 *
 * @typeParam Values The fields of an instance.
 */
export interface ValueObjectOptions<Values> {
  /**
   * Converts the fields to their canonical form, after each has passed its type
   * check. The function can throw to refuse them. It must accept its own result
   * and leave it unchanged.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/vo";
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
   * form. A field whose type is a class or `isBigInt` does not need a function.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/vo";
   * import { assert } from "@std/assert";
   *
   * class Count extends ValueObject({ n: isInteger }, {
   *   revive: { n: Number },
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
   * import { ValueObject } from "@keyed/collections/vo";
   * import { assert } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * assert(Point.of({ x: 0, y: 0 }).with({ x: 1 }) === Point.of({ x: 1, y: 0 }));
   * ```
   *
   * @throws {TypeError} If a field is unknown, or refuses its value.
   */
  with(changes: Partial<Inputs>): this;
  /**
   * The fields as a plain object, which the class's `fromJSON` reads back.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/vo";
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
   * import { ValueObject } from "@keyed/collections/vo";
   * import { assert } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * assert(Point.of({ x: 1, y: 2 }) === Point.of({ y: 2, x: 1 }));
   * ```
   *
   * @throws {TypeError} If a field is unknown, or refuses its value.
   */
  of<T>(this: new (useOfInstead: never) => T, fields: Inputs): T;
  /**
   * The instance whose `toJSON` gave `data`, the result of `JSON.parse`. The
   * fields are checked as by `of`.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ValueObject } from "@keyed/collections/vo";
   * import { assert } from "@std/assert";
   *
   * class Point extends ValueObject({ x: isInteger, y: isInteger }) {}
   *
   * const point = Point.fromJSON(JSON.parse('{"x": 1, "y": 2}'));
   *
   * assert(point === Point.of({ x: 1, y: 2 }));
   * ```
   */
  fromJSON<T>(this: new (useOfInstead: never) => T, data: unknown): T;
}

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
 * import { ValueObject } from "@keyed/collections/vo";
 * import { assert } from "@std/assert";
 *
 * class Money extends ValueObject({ cents: isInteger, currency: isString }, {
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
): ValueObjectClass<FieldValues<F>, FieldInputs<F>> {
  const declaration = declare(fields, options as ValueObjectOptions<Fields>);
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
      return blueprintOf(this).make(fields);
    }
    static fromJSON(data: unknown): object {
      return blueprintOf(this).fromJSON(data);
    }
    with(changes: unknown): object {
      return blueprintOf(this.constructor).make(changes, this as Fields);
    }
    toJSON(): Fields {
      return blueprintOf(this.constructor).toJSON(this as Fields);
    }
  }
  return Value as never;
}

/** Checks a declaration where it is written, and copies it. */
function declare(
  types: Record<string, FieldType>,
  { normalize, revive }: ValueObjectOptions<Fields> = {},
): Declaration {
  const action = "declare a value object";
  if (!isPlainObject(types) || symbolsOf(types).length) {
    throw wrongType(action, types, "an object from field names to types");
  }
  if (normalize !== undefined) assertFunction(normalize, "normalize");
  const revivers = new Map(Object.entries(revive ?? {}));
  for (const [name, type] of Object.entries(types)) {
    if (name in Object.prototype || name === "with" || name === "toJSON") {
      throw new TypeError(`Cannot ${action}: ${show(name)} is a reserved name`);
    }
    makeField(name, type, revivers.get(name));
  }
  for (const name of revivers.keys()) {
    if (!Object.hasOwn(types, name)) {
      throw wrongType("revive a field", name, "the name of a field");
    }
  }
  return { types: { ...types }, normalize, revive: { ...revive } };
}
