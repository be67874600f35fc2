// How the fields of a class look from outside: as an object that has them by name,
// or as one bare value.

import { expecting } from "../core/_checks/admit.ts";
import { wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import {
  isIterable,
  isObject,
  isSame,
  isThenable,
} from "../core/_values/is.ts";
import type { Fields } from "../core/_values/properties.ts";
import { Faults, mistake, wrongKind } from "./_fields/faults.ts";
import {
  type Field,
  type InputForm,
  isInstance,
  valueOfPart,
} from "./_fields/field.ts";
import { unwritable } from "./_fields/plain_json.ts";
import { readmit } from "./_fields/readmit.ts";
import { isValueObject, type Parts } from "./_instance.ts";

/** @internal */
export interface Layout {
  /** The parts for `input`. Given `base`, a field that `input` lacks keeps its part. */
  admit(input: unknown, form: InputForm, base?: Parts): Parts;
  /** What `normalize` gets. */
  present(parts: Parts): unknown;
  /** The parts for what `normalize` made of `parts`, which are returned if nothing changed. */
  admitNormal(normal: unknown, parts: Parts, form: InputForm): Parts;
  /** The JSON form. */
  write(parts: Parts): unknown;
}

/** @internal */
export class RecordLayout implements Layout {
  readonly #className: string;
  readonly #names: readonly string[];
  readonly #fields: readonly Field[];

  constructor(className: string, names: string[], fields: Field[]) {
    this.#className = className;
    this.#names = names;
    this.#fields = fields;
  }

  admit(input: unknown, form: InputForm, base?: Parts): Parts {
    const given = this.#fieldsIn(input, form);
    if (!given) throw this.#notAnObject(input);
    let faults = this.#unknownFields(given, form);
    const names = this.#names;
    const parts = Array(names.length);
    for (let i = 0; i < names.length; i++) {
      const name = names[i]!;
      const field = this.#fields[i]!;
      try {
        if (Object.hasOwn(given, name)) {
          parts[i] = field.admit(given[name], form);
        } else parts[i] = base ? base[i] : field.admit(undefined, form);
      } catch (thrown) {
        faults = Faults.gather(faults, thrown, name, form);
      }
    }
    if (faults) throw faults;
    return parts;
  }

  present(parts: Parts): Fields {
    const values: Fields = {};
    for (let i = 0; i < parts.length; i++) {
      if (parts[i] === undefined) continue;
      values[this.#names[i]!] = valueOfPart(this.#fields[i]!, parts[i]);
    }
    return values;
  }

  admitNormal(normal: unknown, parts: Parts, form: InputForm): Parts {
    const given = this.#fieldsOfNormal(normal);
    let changed: unknown[] | undefined;
    let faults: Faults | undefined;
    for (let i = 0; i < parts.length; i++) {
      const name = this.#names[i]!;
      const value = Object.hasOwn(given, name) ? given[name] : undefined;
      try {
        const part = readmit(this.#fields[i]!, value, parts[i]);
        if (isSame(part, parts[i])) continue;
        changed ??= [...parts];
        changed[i] = part;
      } catch (thrown) {
        faults = Faults.gather(faults, thrown, name, form);
      }
    }
    if (faults) throw faults;
    return changed ?? parts;
  }

  write(parts: Parts): Fields {
    const json: Fields = {};
    for (let i = 0; i < parts.length; i++) {
      if (parts[i] === undefined) continue;
      json[this.#names[i]!] = this.#fields[i]!.write(parts[i]);
    }
    return json;
  }

  /** An object whose own properties are the fields in `input`, if it can have any. */
  #fieldsIn(input: unknown, form: InputForm): Fields | undefined {
    if (!isObject(input) || Array.isArray(input)) return undefined;
    if (!isInstance(input)) return input as Fields;
    if (form !== "values" || isContainer(input)) return undefined;
    const fields: Fields = { ...input };
    for (const name of this.#names) {
      if (!Object.hasOwn(fields, name)) fields[name] = (input as Fields)[name];
      // An instance has every field of its class, so this is one that was not set.
      if (fields[name] === undefined) delete fields[name];
    }
    return fields;
  }

  #fieldsOfNormal(normal: unknown): Fields {
    try {
      const given = this.#fieldsIn(normal, "values");
      if (!given) throw this.#notAnObject(normal);
      this.#unknownFields(given, "values");
      return given;
    } catch (thrown) {
      if (!(thrown instanceof Faults)) throw thrown;
      throw mistake(`${thrown.toError().message}, from normalize`);
    }
  }

  #unknownFields(given: Fields, form: InputForm): Faults | undefined {
    const names = this.#names;
    let faults: Faults | undefined;
    let position = 0;
    for (const name in given) {
      // Fields mostly come in the order of their declaration.
      if (name === names[position++] || names.includes(name)) continue;
      if (!Object.hasOwn(given, name)) continue;
      faults = Faults.gather(faults, this.#unknownField(name), name, form);
    }
    return faults;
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

  #notAnObject(input: unknown): Faults {
    const action = `make a ${this.#className}`;
    const object = isInstance(input) ? "a plain object" : "an object";
    const { issues } = expecting(
      `${object} with the fields { ${this.#names.join(", ")} }`,
    );
    return Faults.of({
      describe: () =>
        wrongType(action, input, `${object} with its fields`).message,
      issues: issues!,
    });
  }
}

/** Whether an instance keeps its data out of sight, as a `Map` or a promise does. */
function isContainer(instance: object): boolean {
  return (isIterable(instance) || isThenable(instance)) &&
    !isValueObject(instance);
}

/** @internal */
export class ScalarLayout implements Layout {
  readonly #className: string;
  readonly #field: Field;

  constructor(className: string, field: Field) {
    this.#className = className;
    this.#field = field;
  }

  admit(input: unknown, form: InputForm): Parts {
    return [this.#field.admit(input, form)];
  }

  present(parts: Parts): unknown {
    return valueOfPart(this.#field, parts[0]);
  }

  admitNormal(normal: unknown, parts: Parts): Parts {
    if (normal === undefined && parts[0] !== undefined) {
      const faults = wrongKind(this.#className, normal, "a value");
      throw mistake(`${faults.toError().message}, from normalize`);
    }
    const part = readmit(this.#field, normal, parts[0]);
    return isSame(part, parts[0]) ? parts : [part];
  }

  write(parts: Parts): unknown {
    if (parts[0] === undefined) throw unwritable(undefined, this.#className);
    return this.#field.write(parts[0]);
  }
}
