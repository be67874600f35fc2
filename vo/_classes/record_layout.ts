// The layout of a class from `ValueObject`, whose fields are properties of an object.

import { expecting } from "../../core/_checks/admit.ts";
import { wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import {
  isIterable,
  isObject,
  isSame,
  isThenable,
} from "../../core/_values/is.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import type { Fields } from "../../core/_values/properties.ts";
import { Faults, mistake } from "../_fields/faults.ts";
import {
  type Field,
  type InputForm,
  isInstance,
  type Parts,
  type Reader,
  valueOfPart,
} from "../_fields/field.ts";
import type { Layout } from "./layout.ts";
import { readmit } from "./readmit.ts";
import { isValueObject } from "./value_classes.ts";

/** Stands for a field that the input does not have, not even as `undefined`. */
const NOT_GIVEN = /* @__PURE__ */ Symbol("not given");

/** @internal */
export class RecordLayout implements Layout {
  readonly #className: string;
  readonly #names: readonly string[];
  readonly #fields: readonly Field[];
  /** The values of an input that has no field. */
  readonly #noValues: readonly unknown[];

  constructor(className: string, names: string[], fields: Field[]) {
    this.#className = className;
    this.#names = names;
    this.#fields = fields;
    this.#noValues = names.map(() => NOT_GIVEN);
  }

  admit(input: unknown, form: InputForm, base?: Parts): Parts {
    // It holds the given values, until each is replaced by its part.
    const parts = this.#noValues.slice();
    let faults = this.#unpack(input, form, parts);
    for (let i = 0; i < parts.length; i++) {
      const field = this.#fields[i]!;
      try {
        if (parts[i] !== NOT_GIVEN) parts[i] = field.admit(parts[i], form);
        else parts[i] = base ? base[i] : field.admit(undefined, form);
      } catch (thrown) {
        faults = Faults.gather(faults, thrown, this.#names[i]!, form);
      }
    }
    if (faults) throw faults;
    return parts;
  }

  inputOf(copy: Fields): unknown {
    return copy;
  }

  present(parts: Parts): Fields {
    const values: Fields = {};
    for (let i = 0; i < parts.length; i++) {
      if (parts[i] === undefined) continue;
      values[this.#names[i]!] = valueOfPart(this.#fields[i]!, parts[i]);
    }
    return values;
  }

  admitNormal(normal: unknown, before: Parts, form: InputForm): Parts {
    const parts = this.#valuesOfNormal(normal);
    let hasChanged = false;
    let faults: Faults | undefined;
    for (let i = 0; i < parts.length; i++) {
      const value = parts[i] === NOT_GIVEN ? undefined : parts[i];
      try {
        parts[i] = readmit(this.#fields[i]!, value, before[i]);
        if (!isSame(parts[i], before[i])) hasChanged = true;
      } catch (thrown) {
        faults = Faults.gather(faults, thrown, this.#names[i]!, form);
      }
    }
    if (faults) throw faults;
    return hasChanged ? parts : before;
  }

  write(instance: Fields, reader: Reader): Fields {
    const names = this.#names;
    const json: Fields = {};
    for (let i = 0; i < names.length; i++) {
      const value = instance[names[i]!];
      if (value === undefined) continue;
      json[names[i]!] = this.#fields[i]!.write(value, reader);
    }
    return json;
  }

  /** Puts each field of `input` at its index in `values`. Returns the faults of unknown ones. */
  #unpack(
    input: unknown,
    form: InputForm,
    values: unknown[],
  ): Faults | undefined {
    const given = this.#asPlainObject(input, form);
    const names = this.#names;
    let faults: Faults | undefined;
    let index = -1;
    // V8 needs no look-up for a name from `for...in`, given this very test.
    for (const name in given) {
      if (!Object.prototype.hasOwnProperty.call(given, name)) continue;
      // Fields mostly come in the order of their declaration.
      const isNext = index + 1 < names.length && name === names[index + 1];
      index = isNext ? index + 1 : names.indexOf(name);
      if (index >= 0) values[index] = given[name];
      else faults = Faults.gather(faults, this.#unknownField(name), name, form);
    }
    return faults;
  }

  #asPlainObject(input: unknown, form: InputForm): Fields {
    if (!isObject(input) || Array.isArray(input)) throw this.#notFields(input);
    if (!isInstance(input)) return input as Fields;
    if (form !== "values" || isContainer(input)) throw this.#notFields(input);
    const fields: Fields = { ...input };
    for (const name of this.#names) {
      const value =
        (Object.hasOwn(fields, name) ? fields : input as Fields)[name];
      // An instance has every field of its class, even one that was never set.
      if (value === undefined) delete fields[name];
      else fields[name] = value;
    }
    return fields;
  }

  #valuesOfNormal(normal: unknown): unknown[] {
    const values = this.#noValues.slice();
    try {
      this.#unpack(normal, "values", values);
    } catch (thrown) {
      if (!(thrown instanceof Faults)) throw thrown;
      throw mistake(`${thrown.toError().message}, in the result of normalize`);
    }
    return values;
  }

  #unknownField(name: string): Faults {
    const expected = `expected only ${this.#names.join(", ")}`;
    return Faults.of({
      describe: () =>
        `Cannot make a ${this.#className}: found the field ${
          show(name)
        }, ${expected}`,
      issues: [{ message: `unknown field, ${expected}`, path: [] }],
    });
  }

  #notFields(input: unknown): Faults {
    const name = this.#className;
    const object = isInstance(input)
      ? `an instance of ${name} itself, or a plain object`
      : "an object";
    const { issues } = expecting(
      `${object} with the fields { ${this.#names.join(", ")} }`,
    );
    return Faults.of({
      describe: () =>
        wrongTypeRedacted(`make a ${name}`, input, `${object} with its fields`)
          .message,
      issues: issues!,
    });
  }
}

/** Whether an instance keeps its data out of sight, as a `Map` or a promise does. */
function isContainer(instance: object): boolean {
  if (Object.keys(instance).length || isValueObject(instance)) return false;
  return isIterable(instance) || isThenable(instance) ||
    isBuiltIn(instance, "Date");
}
