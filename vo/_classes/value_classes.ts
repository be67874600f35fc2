// How a field knows a class that extends the result of `ValueObject` or
// `ScalarValue`. Importing their code would make a circle.

import { isObject } from "../../core/_values/is.ts";
import type { InputForm, Parts, Reader } from "../_fields/field.ts";
import type { FieldType } from "../fields.ts";

/**
 * What the classes that extend one base class share.
 *
 * @internal
 */
export interface ValueClass {
  /** The class that was returned, whose methods a subclass may have overridden. */
  readonly base: { fromJSON: unknown; prototype: { toJSON: unknown } };
  /** The types of the fields. A scalar has the one field `value`. */
  readonly types: Readonly<Record<string, FieldType>>;
  readonly isScalar: boolean;
  /** The maker of the instances of `type`, which is `base` or extends it. */
  blueprintOf(type: object): InstanceMaker;
}

/**
 * What code outside a class can ask of its blueprint.
 *
 * @internal
 */
export interface InstanceMaker {
  /** The instance for `input`, as one step of a larger reading. It throws `Faults`. */
  read(input: unknown, form: InputForm): object;
  /** `instance` itself or, if it is a copy such as a deep clone makes, its original. */
  original(instance: object): object;
  /** The JSON form of `instance`, whatever its class has made of `toJSON`. */
  toJSON(instance: object, reader: Reader): unknown;
  /** The instance with these `parts`, which must be interned, valid and normal. */
  instanceOf(parts: Parts): object;
}

const valueClasses = /* @__PURE__ */ new WeakMap<object, ValueClass>();

export function addValueClass(valueClass: ValueClass): void {
  valueClasses.set(valueClass.base, valueClass);
}

/** What `type` extends, if it is a class of value objects. */
export function valueClassOf(type: unknown): ValueClass | undefined {
  if (typeof type !== "function") return undefined;
  return valueClasses.get(type) ?? valueClassOf(Object.getPrototypeOf(type));
}

export function isValueObject(value: unknown): boolean {
  return isObject(value) && valueClassOf(value.constructor) !== undefined;
}
