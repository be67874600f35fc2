// The instances of one class of value objects, found by their parts.

import { isSame } from "../../core/_values/is.ts";
import type { Fields } from "../../core/_values/properties.ts";
import { Stamp } from "../../core/_values/stamp.ts";
import type { WeakPool } from "../../weak/_pool.ts";
import { mistake } from "../_fields/faults.ts";
import type { Convert, Field, Parts } from "../_fields/field.ts";
import { foldPart, hasParts, poolOfParts } from "../_parts.ts";
import { Doubt } from "./round_trip.ts";

/** @internal */
export interface Class {
  new (): object;
  fromJSON?: unknown;
}

/** The construction that has been started. Any other is refused. */
let permit: { owner: Instances; parts: Parts } | undefined;

/**
 * Where the getter of a date finds the parts. A private field would not do, since
 * the getter can be called on a proxy or a copy.
 */
const PARTS = /* @__PURE__ */ Symbol("parts");

/** @internal */
export class Instances {
  readonly #type: Class;
  readonly #names: readonly string[];
  /** For each field that holds dates, its property. */
  readonly #getters: readonly (PropertyDescriptor | undefined)[];
  readonly #hasGetters: boolean;
  readonly #pool: WeakPool<Fields>;
  /** Without the class in each hash, equal fields would collide inside a tuple. */
  readonly #hashOfType: number;
  /** Spares most classes the search for a mark, which V8 does on a slow path. */
  #hasDoubts = false;

  constructor(type: Class, names: readonly string[], fields: readonly Field[]) {
    this.#type = type;
    this.#names = names;
    this.#getters = fields.map(({ copy }, i) => copy && getterOf(i, copy));
    this.#hasGetters = this.#getters.some(Boolean);
    this.#pool = poolOfParts(type.name);
    this.#hashOfType = foldPart(0, type);
  }

  /** Gives a new instance its fields, if {@link add} asked for it. */
  static initialize(instance: object, type: Class): void {
    if (permit === undefined || permit.owner.#type !== type) {
      throw new TypeError(
        `Cannot make a ${type.name} with new: use ${type.name}.of(), which returns the one instance for its fields`,
      );
    }
    const { owner, parts } = permit;
    permit = undefined;
    owner.#fill(instance as Fields, parts);
  }

  hashOf(parts: Parts): number {
    let hash = this.#hashOfType;
    for (let i = 0; i < parts.length; i++) hash = foldPart(hash, parts[i]);
    return hash;
  }

  find(hash: number, parts: Parts): object | undefined {
    return this.#pool.find(hash, parts, this.#hasParts);
  }

  readonly #hasParts = (instance: Fields, parts: Parts): boolean => {
    if (this.#hasGetters) return hasParts(instance[PARTS] as Parts, parts);
    const names = this.#names;
    for (let i = 0; i < names.length; i++) {
      if (!isSame(instance[names[i]!], parts[i])) return false;
    }
    return true;
  };

  /** Whether `value` is one of these instances, and not a copy of one. */
  has(value: object): boolean {
    return Stamp.poolOf(value) === this;
  }

  /** Whether it is not yet known that `instance` comes back from JSON. */
  isInDoubt(instance: object): boolean {
    return this.#hasDoubts && Doubt.has(instance);
  }

  /** The parts of `instance`, which must be one of these. */
  partsOf(instance: object): Parts {
    const fields = instance as Fields;
    if (this.#hasGetters) return fields[PARTS] as Parts;
    // Unlike `map`, this makes one kind of array in V8, whatever the parts are.
    const parts: unknown[] = this.#names.slice();
    for (let i = 0; i < parts.length; i++) parts[i] = fields[this.#names[i]!];
    return parts;
  }

  /** Makes an instance that {@link find} did not find. */
  add(hash: number, parts: Parts, comesBack: boolean): object {
    const type = this.#type;
    const outer = permit;
    let instance;
    try {
      permit = { owner: this, parts };
      instance = new type() as Fields;
    } finally {
      permit = outer;
    }
    this.#assertNotOverwritten(instance, parts);
    new Stamp(instance, hash, this);
    if (!comesBack) {
      new Doubt(instance);
      this.#hasDoubts = true;
    }
    return this.#pool.add(hash, Object.freeze(instance));
  }

  #fill(instance: Fields, parts: Parts): void {
    if (this.#hasGetters) {
      Object.defineProperty(instance, PARTS, { value: parts });
    }
    for (let i = 0; i < parts.length; i++) {
      if (parts[i] === undefined) continue;
      const name = this.#names[i]!;
      const getter = this.#getters[i];
      if (getter) Object.defineProperty(instance, name, getter);
      else instance[name] = parts[i];
    }
  }

  #assertNotOverwritten(instance: Fields, parts: Parts): void {
    for (let i = 0; i < parts.length; i++) {
      const name = this.#names[i]!;
      const getter = parts[i] === undefined ? undefined : this.#getters[i];
      const isKept = getter
        ? Object.getOwnPropertyDescriptor(instance, name)?.get === getter.get
        : isSame(instance[name], parts[i]);
      if (isKept) continue;
      throw mistake(
        `Cannot make a ${this.#type.name}: its class overwrites a field. Change fields in normalize, and redeclare one only with "declare"`,
      );
    }
  }
}

/** All instances share it. With a getter of its own, each would be a slow object in V8. */
function getterOf(index: number, copy: Convert): PropertyDescriptor {
  return {
    get(this: { [PARTS]: Parts }): unknown {
      return copy(this[PARTS][index]);
    },
    enumerable: true,
    // So that a class that overwrites the field gets the clear error.
    configurable: true,
  };
}
