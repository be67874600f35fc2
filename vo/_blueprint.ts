// Makes and finds the instances of one value object class.
//
// An instance is found by its parts: for each field, the interned form of what the
// field stores. A part is also the field's value, unless the field holds dates.

import { expecting } from "../core/_checks/admit.ts";
import { wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { isObject, isSame } from "../core/_values/is.ts";
import type { Fields } from "../core/_values/properties.ts";
import { equals } from "../core/equals.ts";
import type { WeakPool } from "../weak/_pool.ts";
import type { Field } from "./_fields/field.ts";
import { makeField } from "./_fields/make_field.ts";
import { asMistake, type Fault, Reading } from "./_fields/reading.ts";
import { foldPart, poolOfParts } from "./_parts.ts";
import { Stamp } from "../core/_values/stamp.ts";
import { sharedPool } from "./_value_pool.ts";
import type { FieldType } from "./fields.ts";

/** What `ValueObject` was given, without the types. */
export interface Declaration {
  types: Record<string, FieldType>;
  normalize: ((fields: Fields) => unknown) | undefined;
  revive: Record<string, ((json: unknown) => unknown) | undefined>;
}

type Class = new () => object;

/** The construction that a blueprint has started. Any other is refused. */
let permit: { type: Class; fill(instance: Fields): void } | undefined;

/** Gives a new instance its fields, if a blueprint asked for it. */
export function initialize(instance: object, type: Class): void {
  if (permit?.type !== type) {
    throw new TypeError(
      `Cannot make a ${type.name} with new: use ${type.name}.of(), which returns the one instance for its fields`,
    );
  }
  const { fill } = permit;
  permit = undefined;
  fill(instance as Fields);
}

/** @internal */
export class Blueprint {
  readonly #type: Class;
  readonly #names: string[];
  readonly #fields: Field[];
  readonly #normalize: Declaration["normalize"];
  readonly #instances: WeakPool<Fields>;

  constructor(type: Class, { types, normalize, revive }: Declaration) {
    this.#type = type;
    this.#names = Object.keys(types);
    this.#fields = this.#names.map((name) =>
      makeField(`${type.name}.${name}`, types[name]!, own(revive, name))
    );
    this.#normalize = normalize;
    this.#instances = poolOfParts(type.name);
  }

  /** The instance for `input`, or, given `base`, for `base` with those changes. */
  make(input: unknown, reading: Reading, base?: Fields): object {
    if (!hasFields(input)) reading.refuse(this.#notAnObject(input));
    return sharedPool().atomically((input) => {
      // Interning comes first, so `normalize` cannot change the caller's arrays.
      const parts = this.#admit(input, reading, base);
      return this.#findOrConstruct(this.#normalized(parts));
    }, input);
  }

  toJSON(instance: Fields): Fields {
    return this.#collect((name, field) => field.write(instance[name]));
  }

  #admit(input: Fields, reading: Reading, base: Fields | undefined): Fields {
    const { internPart } = sharedPool();
    const parts: Fields = {};
    const names = this.#unknownNames(input).concat(this.#names);
    reading.each(names, (name, reading) => {
      const field = this.#fields[this.#names.indexOf(name)];
      if (!field) return reading.refuse(this.#unknownField(name));
      parts[name] = base && !Object.hasOwn(input, name)
        ? partOf(base[name], name, field)
        : internPart(field.admit(own(input, name), reading));
    });
    return parts;
  }

  #normalized(parts: Fields): Fields {
    if (!this.#normalize) return parts;
    const normal = this.#normalize(
      this.#collect((name, { copy }) => copy ? copy(parts[name]) : parts[name]),
    );
    if (!hasFields(normal)) throw mistakeOf(this.#notAnObject(normal));
    const [unknown] = this.#unknownNames(normal);
    if (unknown !== undefined) throw mistakeOf(this.#unknownField(unknown));
    return this.#collect((name, field) =>
      partOf(own(normal, name), name, field)
    );
  }

  #findOrConstruct(parts: Fields): object {
    let hash = 0;
    for (const name of this.#names) hash = foldPart(hash, parts[name]);
    return this.#instances.find(hash, parts, this.#matches) ??
      this.#instances.add(hash, this.#construct(parts, hash));
  }

  readonly #matches = (instance: Fields, parts: Fields): boolean =>
    this.#names.every((name, i) => {
      const { copy } = this.#fields[i]!;
      if (!copy) return isSame(instance[name], parts[name]);
      return isGetter(instance, name) &&
        equals(instance[name], copy(parts[name]));
    });

  #construct(parts: Fields, hash: number): Fields {
    const type = this.#type;
    const outer = permit;
    let instance;
    try {
      permit = { type, fill: (instance) => this.#fill(instance, parts) };
      instance = new type() as Fields;
    } finally {
      permit = outer;
    }
    if (!this.#matches(instance, parts)) {
      throw asMistake(
        new TypeError(
          `Cannot make a ${type.name}: its class overwrites a field. Change fields in normalize, and redeclare one only with "declare"`,
        ),
      );
    }
    // Without the class in it, equal fields would collide inside a tuple.
    new Stamp(instance, foldPart(hash, type), this);
    return Object.freeze(instance);
  }

  #fill(instance: Fields, parts: Fields): void {
    this.#names.forEach((name, i) => {
      const { copy } = this.#fields[i]!;
      if (copy) defineGetter(instance, name, () => copy(parts[name]));
      else instance[name] = parts[name];
    });
  }

  #collect(get: (name: string, field: Field) => unknown): Fields {
    const fields: Fields = {};
    this.#names.forEach((name, i) => {
      fields[name] = get(name, this.#fields[i]!);
    });
    return fields;
  }

  #unknownNames(input: Fields): string[] {
    return Object.keys(input).filter((name) => !this.#names.includes(name));
  }

  #notAnObject(input: unknown): Fault {
    const action = `make a ${this.#type.name}`;
    const expected = "an object with its fields";
    return {
      describe: () => wrongType(action, input, expected).message,
      issues: expecting(
        `an object with the fields { ${this.#names.join(", ")} }`,
      ).issues!,
    };
  }

  #unknownField(name: string): Fault {
    const expected = `expected only ${this.#names.join(", ")}`;
    return {
      describe: () =>
        `Cannot make a ${this.#type.name}: found the field ${
          show(name)
        }, ${expected}`,
      issues: [{ message: `unknown field, ${expected}`, path: [] }],
    };
  }
}

/** The part for a value that has passed its field, or that `normalize` made. */
function partOf(value: unknown, name: string, field: Field): unknown {
  const stored = field.copy
    ? field.admit(value, Reading.ofValues().at(name))
    : value;
  return sharedPool().internPart(stored);
}

function hasFields(input: unknown): input is Fields {
  return isObject(input) && !Array.isArray(input);
}

function mistakeOf(fault: Fault): TypeError {
  return asMistake(new TypeError(fault.describe()));
}

function defineGetter(target: object, name: string, get: () => unknown): void {
  // It is configurable so that a class that overwrites it gets the clear error.
  const descriptor = { get, enumerable: true, configurable: true };
  Object.defineProperty(target, name, descriptor);
}

function isGetter(target: object, name: string): boolean {
  return Object.getOwnPropertyDescriptor(target, name)?.get !== undefined;
}

/** Reads a property, but never one that every object inherits. */
function own<T>(source: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(source, name) ? source[name] : undefined;
}
