import { assertOptions } from "../core/_checks/options.ts";
import { isObject } from "../core/_values/is.ts";
import { isBuiltIn, isPlainObject } from "../core/_values/kind.ts";
import { compareValues } from "../core/_values/order.ts";
import { baseClass, defineMethods } from "./_classes/base_class.ts";
import type { Convert } from "./_fields/field.ts";
import type { FieldInputs, FieldType, FieldValues } from "./fields.ts";
import type { JsonForm } from "./json_form.ts";

/**
 * Options for {@linkcode ScalarValue}.
 *
 * @typeParam Value The value of an instance.
 */
export interface ScalarValueOptions<Value> {
  /**
   * Makes the class a type of its own, as {@linkcode ValueObjectOptions.brand} does.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   *
   * class RoomId extends ScalarValue(isString, { brand: "RoomId" }) {}
   * class GuestId extends ScalarValue(isString, { brand: "GuestId" }) {}
   *
   * // @ts-expect-error A GuestId is not a RoomId.
   * new Set<RoomId>().has(GuestId.of("r1"));
   * ```
   */
  brand?: string | undefined;
  /**
   * Converts the bare value to its canonical form, by the rules of
   * {@linkcode ValueObjectOptions.normalize}.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Tag extends ScalarValue(isString, {
   *   normalize: (name) => name.toLowerCase(),
   * }) {}
   *
   * assert(Tag.of("News") === Tag.of("news"));
   * ```
   */
  normalize?: ((value: Value) => Value) | undefined;
}

/**
 * The methods that every scalar value has. Like {@linkcode ValueObjectMethods}, this
 * is only a type.
 *
 * @typeParam Json The JSON form.
 */
export declare class ScalarValueMethods<Json> {
  /**
   * The JSON form of the bare value, which the class's `fromJSON` reads back.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   * import { assertEquals } from "@std/assert";
   *
   * class RoomId extends ScalarValue(isString) {}
   *
   * assertEquals(JSON.stringify({ room: RoomId.of("r1") }), '{"room":"r1"}');
   * ```
   *
   * @throws {TypeError} If `fromJSON` would not give this instance back.
   */
  toJSON(): Json;
  /**
   * The value as text. A date is in ISO 8601 form, and an array or an object with no
   * text of its own is JSON.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   * import { assertEquals } from "@std/assert";
   *
   * class RoomId extends ScalarValue(isString) {}
   *
   * assertEquals(`/rooms/${RoomId.of("r1")}`, "/rooms/r1");
   * ```
   */
  toString(): string;
}

/**
 * The base class that {@linkcode ScalarValue} returns.
 *
 * @typeParam Values The property `value`, and `"~brand"` if there is one.
 * @typeParam Input What `of` takes, if a schema transforms it.
 */
export interface ScalarValueClass<
  Values extends { value: unknown },
  Input = Values["value"],
> {
  /** `new` always throws, since it would make a second equal instance. Use `of`. */
  new (
    useOfInstead: never,
  ): Readonly<Values> & ScalarValueMethods<JsonForm<Values["value"]>>;
  /**
   * The one instance of this class with this value.
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   * import { assertEquals } from "@std/assert";
   *
   * class RoomId extends ScalarValue(isString) {}
   *
   * assertEquals(RoomId.of("r1").value, "r1");
   * ```
   *
   * @throws {GuardError} If the type refuses the value.
   */
  of<T>(this: new (useOfInstead: never) => T, value: Input): T;
  /**
   * The instance whose `toJSON` gave `data`, the result of `JSON.parse`.
   *
   * @example Usage
   * ```ts
   * import { isBigInt } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   * import { assert } from "@std/assert";
   *
   * class Serial extends ScalarValue(isBigInt) {}
   *
   * assert(Serial.fromJSON("7") === Serial.of(7n));
   * ```
   *
   * @throws {GuardError} If the type or `normalize` refuses the value.
   */
  fromJSON<T>(this: new (useOfInstead: never) => T, data: unknown): T;
  /**
   * Orders two instances as `compare` orders their values. The sorted collections
   * and `sortBy` use it without being told.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { ScalarValue } from "@keyed/collections/value-object";
   * import { assertEquals } from "@std/assert";
   *
   * class Floor extends ScalarValue(isInteger) {}
   *
   * const floors = [Floor.of(10), Floor.of(9)].sort(Floor.compare);
   *
   * assertEquals(floors.join(), "9,10");
   * ```
   *
   * @throws {TypeError} If the values have no order.
   */
  compare(a: Readonly<Values>, b: Readonly<Values>): number;
}

/**
 * Declares a class of one value that its `brand` makes a type of its own.
 *
 * @typeParam F The type of the value.
 * @typeParam Brand The text that tells this class from others.
 * @param type What the value admits.
 * @param options The brand, and how the value is normalised.
 * @returns The class to extend.
 */
export function ScalarValue<const F extends FieldType, Brand extends string>(
  type: F,
  options: ScalarValueOptions<NoInfer<FieldValues<{ value: F }>["value"]>> & {
    brand: Brand;
  },
): ScalarValueClass<
  FieldValues<{ value: F }> & { "~brand": Brand },
  FieldInputs<{ value: F }>["value"]
>;
/**
 * Declares a class of value objects that have one value, such as an id. An instance
 * has it as `value`, and its JSON form, its text and its order are those of the bare
 * value. In all else it is like a class from {@linkcode ValueObject}.
 *
 * @example An id
 * ```ts
 * import { isString } from "@keyed/collections/core";
 * import { ScalarValue, ValueObject } from "@keyed/collections/value-object";
 * import { assert, assertEquals } from "@std/assert";
 *
 * class RoomId extends ScalarValue(isString, { brand: "RoomId" }) {}
 * class Booking extends ValueObject({ room: RoomId }) {}
 *
 * const booking = Booking.fromJSON({ room: "r1" });
 *
 * assert(booking.room === RoomId.of("r1"));
 * assertEquals(booking.toJSON(), { room: "r1" });
 * ```
 *
 * @typeParam F The type of the value.
 * @param type What the value admits.
 * @param options How the value is normalised.
 * @returns The class to extend.
 * @throws {TypeError} If `type` is not a {@linkcode FieldType}.
 */
export function ScalarValue<const F extends FieldType>(
  type: F,
  options?: ScalarValueOptions<NoInfer<FieldValues<{ value: F }>["value"]>>,
): ScalarValueClass<
  FieldValues<{ value: F }>,
  FieldInputs<{ value: F }>["value"]
>;
/** @ignore */
export function ScalarValue(type: FieldType, options?: object): unknown {
  assertOptions(options, "brand", "normalize");
  const { normalize } = (options ?? {}) as { normalize?: Convert };
  const { Base } = baseClass({
    types: { value: type },
    isScalar: true,
    normalize,
    revivers: new Map(),
  });
  defineMethods(Base, { compare });
  defineMethods(Base.prototype, {
    toString,
    [Symbol.toPrimitive]: toPrimitive,
  });
  return Base;
}

interface Scalar {
  value: unknown;
}

function compare(a: Scalar, b: Scalar): number {
  return compareValues(a.value, b.value);
}

function toString(this: Scalar): string {
  const { value } = this;
  if (!isObject(value)) return String(value);
  if (isBuiltIn(value, "Date")) return value.toISOString();
  const hasNoText = Array.isArray(value) || isPlainObject(value) ||
    value.toString === Object.prototype.toString;
  return hasNoText ? JSON.stringify(this) : String(value);
}

/** Gives the value to `<` and `>`, which would otherwise put "10" before "9". */
function toPrimitive(this: Scalar, hint: string): unknown {
  if (hint !== "number") return this.toString();
  const { value } = this;
  if (!isObject(value)) return value;
  if (Symbol.toPrimitive in value) {
    return (value[Symbol.toPrimitive] as Convert).call(value, hint);
  }
  throw new TypeError(
    `Cannot convert a ${this.constructor.name} to a number: its value has no order that < can use. Use compare`,
  );
}
