// Turns a declared type into a field. The types that wrap another type are here.

import { assertFunction, wrongType } from "../../core/_checks/assert.ts";
import { isObject } from "../../core/_values/is.ts";
import type { Guard } from "../../core/guard.ts";
import { isBigInt } from "../../core/predicates.ts";
import type { FieldType } from "../fields.ts";
import { classField, isInstance, isRevivable } from "./class_field.ts";
import { type Convert, type Field, guardField, refuseKind } from "./field.ts";
import { timeField } from "./time_fields.ts";
import { assertWritable, unwritable } from "./writable.ts";

/** Makes a field. `label` names it in messages, and `revive` is the user's reader. */
export function makeField(
  label: string,
  type: FieldType,
  revive?: Convert,
): Field {
  const field = fieldOfType(label, type);
  if (revive === undefined) return field;
  assertFunction(revive, `revive ${label}`);
  return revivedField(field, revive);
}

function fieldOfType(label: string, type: FieldType): Field {
  if (Array.isArray(type)) {
    if (type.length !== 1) {
      throw wrongType(`declare ${label}`, type, "[type], with one type");
    }
    return arrayField(label, elementField(label, fieldOfType(label, type[0])));
  }
  if (isObject(type) && "~optional" in type) {
    return fieldWithBlank(fieldOfType(label, type["~optional"]), undefined);
  }
  if (isObject(type) && "~nullable" in type) {
    return fieldWithBlank(fieldOfType(label, type["~nullable"]), null);
  }
  if (isRevivable(type)) return classField(label, type);
  if (type === isBigInt) return bigIntField(label);
  return timeField(label, type) ?? guardField(label, type as Guard<unknown>);
}

function bigIntField(label: string): Field {
  const { admit } = guardField(label, isBigInt);
  return {
    admit(input, reading) {
      const isDigits = reading.isJson && typeof input === "string" &&
        /^-?\d+$/.test(input);
      return admit(isDigits ? BigInt(input) : input, reading);
    },
    write: String,
  };
}

function arrayField(label: string, element: Field): Field {
  const { write, copy } = element;
  return {
    admit(input, reading) {
      if (!Array.isArray(input)) refuseKind(label, input, "an array", reading);
      const elements: unknown[] = [];
      reading.each(input.keys(), (i, reading) => {
        elements.push(element.admit(input[i], reading));
      });
      return elements;
    },
    write(value) {
      const json = (value as unknown[]).map(write);
      assertWritable(json, label);
      return json;
    },
    copy: copy && ((stored) => Object.freeze((stored as unknown[]).map(copy))),
  };
}

/** A JSON array cannot hold `undefined`, so `null` stands for it where it is free to. */
function elementField(label: string, field: Field): Field {
  const { blanks = [] } = field;
  if (!blanks.includes(undefined) || blanks.includes(null)) return field;
  return {
    ...field,
    admit: (input, reading) =>
      field.admit(reading.isJson ? input ?? undefined : input, reading),
    write(value) {
      if (value === null) throw unwritable(value, label);
      return field.write(value) ?? null;
    },
  };
}

/** The field that holds what `field` does, or `blank`. */
function fieldWithBlank(field: Field, blank: undefined | null): Field {
  const unlessBlank = (convert: Convert): Convert => (value) =>
    value === blank ? blank : convert(value);
  return {
    admit: (input, reading) =>
      input === blank ? blank : field.admit(input, reading),
    write: unlessBlank(field.write),
    copy: field.copy && unlessBlank(field.copy),
    blanks: [blank, ...field.blanks ?? []],
  };
}

function revivedField(field: Field, revive: Convert): Field {
  return {
    ...field,
    admit(input, reading) {
      const isBlank = input === undefined || field.blanks?.includes(input);
      const isRevived = reading.isValidating && isInstance(input);
      if (!reading.isJson || isBlank || isRevived) {
        return field.admit(input, reading);
      }
      const value = reading.delegate(() => revive(input));
      return field.admit(value, reading.revived());
    },
    write: (value) =>
      typeof value === "bigint" ? `${value}` : field.write(value),
  };
}
