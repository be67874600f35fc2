// Turns a declared type into a field. The types that wrap another type are here.

import { assertFunction, wrongType } from "../../core/_checks/assert.ts";
import { isObject } from "../../core/_values/is.ts";
import type { Guard } from "../../core/guard.ts";
import { sharedPool } from "../_value_pool.ts";
import type { FieldType } from "../fields.ts";
import { classField, isRevivable, type Revivable } from "./class_field.ts";
import { delegate, Faults, wrongKind } from "./faults.ts";
import { type Convert, type Field, needsReviving } from "./field.ts";
import { guardField } from "./guard_field.ts";
import { oneOfField } from "./one_of_field.ts";
import { unwritable } from "./plain_json.ts";
import { timeField } from "./time_fields.ts";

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
  const { admit, write, reread, copy, blanks } = fieldOfKind(label, type);
  // With the same members in the same order, all fields have one hidden class.
  return { admit, write, reread, copy, blanks };
}

function fieldOfKind(label: string, type: FieldType): Field {
  if (Array.isArray(type)) {
    if (type.length !== 1) {
      throw wrongType(`declare ${label}`, type, "[type], with one type");
    }
    return arrayField(label, elementField(label, fieldOfType(label, type[0])));
  }
  if (isObject(type) && "~optional" in type) {
    const field = fieldOfType(label, type["~optional"]);
    return fieldWithBlank(label, field, undefined);
  }
  if (isObject(type) && "~nullable" in type) {
    return fieldWithBlank(label, fieldOfType(label, type["~nullable"]), null);
  }
  if (isObject(type) && "~oneOf" in type) {
    return oneOfField(label, type["~oneOf"] as Revivable[]);
  }
  if (isRevivable(type)) return classField(label, type);
  return timeField(label, type) ??
    guardField(label, type as Guard<unknown>);
}

function arrayField(label: string, element: Field): Field {
  const { write, reread, copy } = element;
  const map = (list: unknown, convert: Convert) =>
    (list as unknown[]).map((each) => convert(each));
  return {
    admit(input, form) {
      if (!Array.isArray(input)) throw wrongKind(label, input, "an array");
      const parts: unknown[] = [];
      let faults: Faults | undefined;
      for (let i = 0; i < input.length; i++) {
        try {
          parts.push(element.admit(input[i], form));
        } catch (thrown) {
          faults = Faults.gather(faults, thrown, i, form);
        }
      }
      if (faults) throw faults;
      return sharedPool().internPart(parts);
    },
    write(value, reader) {
      const json = map(value, (each) => write(each, reader));
      if (json.includes(undefined)) throw unwritable(undefined, label);
      return json;
    },
    reread: reread && ((part) => sharedPool().internPart(map(part, reread))),
    copy: copy && ((part) => Object.freeze(map(part, copy))),
  };
}

/** A JSON array cannot hold `undefined`, so `null` stands for it where it is free to. */
function elementField(label: string, field: Field): Field {
  const { blanks = [] } = field;
  if (!blanks.includes(undefined) || blanks.includes(null)) return field;
  return {
    ...field,
    admit: (input, form) =>
      field.admit(form === "values" ? input : input ?? undefined, form),
    write(value, reader) {
      const json = field.write(value, reader);
      if (json === null) throw unwritable(value, label);
      return json ?? null;
    },
  };
}

/** The field that holds what `field` does, or `blank`. */
function fieldWithBlank(
  label: string,
  field: Field,
  blank: undefined | null,
): Field {
  const unlessBlank = (convert: Convert): Convert => (part) =>
    part === blank ? blank : convert(part);
  return {
    admit: (input, form) => input === blank ? blank : field.admit(input, form),
    write(value, reader) {
      if (value === blank) return blank;
      const json = field.write(value, reader);
      if (json === blank) throw unwritable(value, label);
      return json;
    },
    reread: field.reread && unlessBlank(field.reread),
    copy: field.copy && unlessBlank(field.copy),
    blanks: [blank, ...field.blanks ?? []],
  };
}

/** The field whose JSON form `revive` reads. What comes back is up to that function. */
function revivedField(field: Field, revive: Convert): Field {
  return {
    ...field,
    admit(input, form) {
      if (!needsReviving(input, form) || field.blanks?.includes(input)) {
        return field.admit(input, form);
      }
      return field.admit(delegate(() => revive(input)), "values");
    },
    write: (value) =>
      typeof value === "bigint" ? `${value}` : field.write(value, "user"),
    reread: undefined,
  };
}
