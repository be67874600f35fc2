// A field whose type is a class with a static `fromJSON`.

import { isObject } from "../../core/_values/is.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { type Convert, type Field, refuseKind } from "./field.ts";
import type { Reading } from "./reading.ts";
import { assertWritable } from "./writable.ts";

/** @internal */
export interface Revivable {
  name: string;
  prototype: object;
  fromJSON: Convert;
}

type ReadFields = (type: unknown, json: unknown, reading: Reading) => object;

/**
 * For the `fromJSON` of each value object class, the same work as one step of a
 * larger reading. A class that overrides the method is not found here.
 */
export const fieldReaders: WeakMap<Convert, ReadFields> =
  /* @__PURE__ */ new WeakMap();

export function isRevivable(type: unknown): type is Revivable {
  return typeof type === "function" && "fromJSON" in type &&
    !("~standard" in type);
}

/** Whether `input` is an object that `JSON.parse` could not have made. */
export function isInstance(input: unknown): boolean {
  return isObject(input) && !Array.isArray(input) && !isPlainObject(input);
}

/** The field that holds the instances of exactly `type`. */
export function classField(label: string, type: Revivable): Field {
  return {
    admit(input, reading) {
      // A schema must not read an instance of another class as if it were data.
      const mustRevive = reading.isJson && input !== undefined &&
        !(reading.isValidating && isInstance(input));
      const value = mustRevive ? revive(type, input, reading) : input;
      if (isObject(value) && Object.getPrototypeOf(value) === type.prototype) {
        return value;
      }
      const orJson = reading.isValidating ? ", or its JSON form" : "";
      const expected = `an instance of ${type.name} itself${orJson}`;
      refuseKind(label, value, expected, reading);
    },
    write(value) {
      assertWritable(value, label);
      return value;
    },
  };
}

function revive(type: Revivable, json: unknown, reading: Reading): unknown {
  const readFields = fieldReaders.get(type.fromJSON);
  return readFields
    ? readFields(type, json, reading)
    : reading.delegate(() => type.fromJSON(json));
}
