// The field for `oneOf`. JSON carries no name of a class, so every class reads it,
// and exactly one may succeed.

import { describeIssues } from "../../core/_checks/admit.ts";
import { wrongType } from "../../core/_checks/assert.ts";
import { isObject } from "../../core/_values/is.ts";
import { valueClassOf } from "../_classes/value_classes.ts";
import { classField, isExactly, type Revivable } from "./class_field.ts";
import { Faults, wrongKind } from "./faults.ts";
import type { Field, InputForm, Reader } from "./field.ts";

/** The field that holds the instances of exactly one of `types`. */
export function oneOfField(label: string, types: readonly Revivable[]): Field {
  assertChoices(label, types);
  const fields = types.map((type) => classField(label, type));
  const choices = `one of ${namesOf(types)}`;
  const indexOf = (value: unknown) =>
    types.findIndex((type) => isExactly(type, value));
  const write = (value: unknown, reader: Reader) =>
    fields[indexOf(value)]!.write(value, reader);

  /** The value that the class at `index` makes of `json`, or why it makes none. */
  function attempt(index: number, json: unknown, form: InputForm): object {
    try {
      return fields[index]!.admit(json, form) as object;
    } catch (thrown) {
      return Faults.from(thrown);
    }
  }

  function read(json: unknown, form: InputForm): object {
    const values: object[] = [];
    const misfits: Faults[] = [];
    for (let i = 0; i < types.length; i++) {
      if (lacksField(types[i]!, json)) continue;
      const result = attempt(i, json, form);
      if (result instanceof Faults) misfits[i] = result;
      else values.push(result);
    }
    if (values.length === 1) return values[0]!;
    if (values.length) {
      const fitting = namesOf(values.map((value) => value.constructor));
      const expected = `only ${choices}, but it fits each of ${fitting}`;
      throw wrongKind(label, json, expected);
    }
    const reasons = types.map(({ name }, i) => {
      const faults = misfits[i] ?? attempt(i, json, form) as Faults;
      return `As ${name}: ${describeIssues(faults.issues(), isObject(json))}`;
    });
    throw wrongKind(label, json, [choices, ...reasons].join(". "));
  }

  return {
    admit(input, form) {
      const index = indexOf(input);
      if (index >= 0) return fields[index]!.admit(input, "values");
      if (form === "values") {
        throw wrongKind(label, input, `an instance of ${choices}`);
      }
      if (input === undefined) throw wrongKind(label, input, choices);
      return read(input, form);
    },
    write,
    reread(part) {
      const value = read(write(part, "fields"), "json");
      // Within its class, a value answers for its own JSON.
      return indexOf(value) === indexOf(part) ? part : value;
    },
  };
}

/** Whether `json` has a field that `type` does not, which is quicker to see than to word. */
function lacksField(type: Revivable, json: unknown): boolean {
  const { base, types, isScalar } = valueClassOf(type)!;
  if (isScalar || type.fromJSON !== base.fromJSON) return false;
  return isObject(json) &&
    Object.keys(json).some((name) => !Object.hasOwn(types, name));
}

function assertChoices(label: string, types: readonly Revivable[]): void {
  const isValid = types.length > 0 && types.every(valueClassOf) &&
    new Set(types).size === types.length;
  if (isValid) return;
  const expected = "oneOf() with different classes of value objects";
  throw wrongType(`declare ${label}`, types, expected);
}

function namesOf(types: readonly { name: string }[]): string {
  return types.map(({ name }) => name).join(", ");
}
