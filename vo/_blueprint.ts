// Makes and finds the instances of one value object class.

import { wrongType } from "../core/_checks/assert.ts";
import { show } from "../core/_checks/show.ts";
import { isObject, isSame } from "../core/_values/is.ts";
import type { Fields } from "../core/_values/properties.ts";
import type { WeakPool } from "../weak/_pool.ts";
import { type Field, makeField } from "./_field.ts";
import { foldPart, poolOfParts } from "./_parts.ts";
import { Stamp } from "./_stamp.ts";
import { sharedPool } from "./_value_pool.ts";
import type { FieldType } from "./fields.ts";

/** What `ValueObject` was given, without the types. */
export interface Declaration {
  types: Record<string, FieldType>;
  normalize: ((fields: Fields) => unknown) | undefined;
  revive: Record<string, ((json: unknown) => unknown) | undefined>;
}

type Class = new () => object;
type ReadField = (name: string, field: Field) => unknown;

/** The construction that a blueprint has started. Any other is refused. */
let permit: { type: Class; fields: Fields } | undefined;

/** Gives a new instance its fields, if a blueprint asked for it. */
export function initialize(instance: object, type: Class): void {
  if (permit?.type !== type) {
    throw new TypeError(
      `Cannot make a ${type.name} with new: use ${type.name}.of(), which returns the one instance for its fields`,
    );
  }
  const { fields } = permit;
  permit = undefined;
  Object.assign(instance, fields);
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
  make(input: unknown, base?: Fields): object {
    this.#assertFields(input);
    return this.#instanceFor((name, field) =>
      base && !Object.hasOwn(input, name)
        ? base[name]
        : field.admit(own(input, name))
    );
  }

  fromJSON(data: unknown): object {
    this.#assertFields(data);
    return this.#instanceFor((name, field) =>
      field.admit(field.read(own(data, name)))
    );
  }

  toJSON(instance: Fields): Fields {
    return this.#collect((name, field) => field.write(instance[name]));
  }

  #assertFields(input: unknown): asserts input is Fields {
    const { name } = this.#type;
    if (!isObject(input) || Array.isArray(input)) {
      throw wrongType(`make a ${name}`, input, "an object with its fields");
    }
    for (const key of Object.keys(input)) {
      if (this.#names.includes(key)) continue;
      throw new TypeError(
        `Cannot make a ${name}: found the field ${show(key)}, expected only ${
          this.#names.join(", ")
        }`,
      );
    }
  }

  #collect(get: ReadField): Fields {
    const fields: Fields = {};
    this.#names.forEach((name, i) =>
      fields[name] = get(name, this.#fields[i]!)
    );
    return fields;
  }

  #instanceFor(get: ReadField): object {
    return sharedPool().atomically((get) => this.#findOrMake(get), get);
  }

  #findOrMake(get: ReadField): object {
    const { internPart } = sharedPool();
    // Interning comes first, so `normalize` cannot change the caller's arrays.
    let fields = this.#collect((name, field) => internPart(get(name, field)));
    if (this.#normalize) {
      const normal = this.#normalize(fields);
      this.#assertFields(normal);
      fields = this.#collect((name) => internPart(own(normal, name)));
    }
    let hash = 0;
    for (const name of this.#names) hash = foldPart(hash, fields[name]);
    const matches = (instance: Fields) =>
      this.#names.every((name) => isSame(instance[name], fields[name]));
    return this.#instances.find(hash, fields, matches) ??
      this.#instances.add(hash, this.#construct(fields, hash, matches));
  }

  #construct(
    fields: Fields,
    hash: number,
    matches: (instance: Fields) => boolean,
  ): Fields {
    const type = this.#type;
    const outer = permit;
    let instance;
    try {
      permit = { type, fields };
      instance = new type() as Fields;
    } finally {
      permit = outer;
    }
    if (!matches(instance)) {
      throw new TypeError(
        `Cannot make a ${type.name}: its class overwrites a field. Change fields in normalize, and redeclare one only with "declare"`,
      );
    }
    // Without the class in it, equal fields would collide inside a tuple.
    new Stamp(instance, foldPart(hash, type), this);
    return Object.freeze(instance);
  }
}

/** Reads a property, but never one that every object inherits. */
function own<T>(source: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(source, name) ? source[name] : undefined;
}
