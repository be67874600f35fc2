// A field whose type is a class with a static `fromJSON`.

import { isObject } from "../../core/_values/is.ts";
import { sharedPool } from "../_value_pool.ts";
import { delegate, wrongKind } from "./faults.ts";
import { type Convert, type Field, isInstance } from "./field.ts";
import { plainJson } from "./plain_json.ts";
import { valueClassOf } from "./value_classes.ts";

/** @internal */
export interface Revivable {
  name: string;
  prototype: { toJSON?(): unknown };
  fromJSON: Convert;
}

export function isRevivable(type: unknown): type is Revivable {
  return typeof type === "function" && "fromJSON" in type &&
    !("~standard" in type);
}

/** Whether `value` is an instance of `type` itself, and not of a subclass. */
export function isExactly(type: Revivable, value: unknown): value is object {
  return isObject(value) && Object.getPrototypeOf(value) === type.prototype;
}

/** The field that holds the instances of exactly `type`. */
export function classField(label: string, type: Revivable): Field {
  const valueClass = valueClassOf(type);

  function partOf(value: unknown, orJson: string): unknown {
    if (!isExactly(type, value)) {
      const expected = `an instance of ${type.name} itself${orJson}`;
      throw wrongKind(label, value, expected);
    }
    return valueClass ? value : sharedPool().internPart(value);
  }

  return {
    admit(input, form) {
      if (form === "values") return partOf(input, "");
      const orJson = form === "either" ? ", or its JSON form" : "";
      // A schema must not read an instance of another class as if it were data.
      const isValue = form === "either" && isInstance(input) &&
        (!valueClass?.isScalar || isExactly(type, input));
      if (isValue || input === undefined) return partOf(input, orJson);
      if (type.fromJSON === valueClass?.base.fromJSON) {
        return valueClass.blueprintOf(type).read(input, form);
      }
      return partOf(delegate(() => type.fromJSON(input)), orJson);
    },
    write(part) {
      const isPlain = valueClass &&
        type.prototype.toJSON === valueClass.base.prototype.toJSON;
      return isPlain
        ? type.prototype.toJSON!.call(part)
        : plainJson(part, label);
    },
  };
}
