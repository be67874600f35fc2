// A field whose type is a class with a static `fromJSON`.

import { isObject } from "../../core/_values/is.ts";
import { valueClassOf } from "../_classes/value_classes.ts";
import { sharedPool } from "../_value_pool.ts";
import { delegate, wrongKind } from "./faults.ts";
import {
  type Convert,
  type Field,
  type InputForm,
  needsReviving,
} from "./field.ts";
import { holdsIdentity, plainJson } from "./plain_json.ts";

/** @internal */
export interface Revivable {
  name: string;
  prototype: object;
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
  const general = revivableField(label, type);
  const valueClass = valueClassOf(type);
  if (!valueClass) return general;
  const { fromJSON, prototype: { toJSON } } = valueClass.base;
  // A method that is not overridden can do its work as one step of the larger task.
  return {
    admit(input, form) {
      const blueprint = valueClass.blueprintOf(type);
      if (form === "values") {
        return blueprint.original(exactly(label, type, input, form));
      }
      if (type.fromJSON !== fromJSON) {
        return blueprint.original(general.admit(input, form) as object);
      }
      return blueprint.read(input, form);
    },
    write(value, reader) {
      if ((value as { toJSON: unknown }).toJSON !== toJSON) {
        return general.write(value, reader);
      }
      return valueClass.blueprintOf(type).toJSON(value as object, reader);
    },
  };
}

/** The field for a class that is known only by its `fromJSON` and `toJSON`. */
function revivableField(label: string, type: Revivable): Field {
  function admit(input: unknown, form: InputForm): unknown {
    const value = needsReviving(input, form)
      ? delegate(() => type.fromJSON(input))
      : input;
    return sharedPool().internPart(exactly(label, type, value, form));
  }

  const write = (value: unknown) => plainJson(value, label);
  const reread = (part: unknown) =>
    holdsIdentity(part) ? part : admit(write(part), "json");
  return { admit, write, reread };
}

/** Returns `value`, which must be an instance of `type` itself. */
function exactly(
  label: string,
  type: Revivable,
  value: unknown,
  form: InputForm,
): object {
  if (isExactly(type, value)) return value;
  const orJson = form === "values" ? "" : ", or its JSON form";
  throw wrongKind(label, value, `an instance of ${type.name} itself${orJson}`);
}
