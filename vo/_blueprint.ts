// Makes and finds the instances of one class of value objects.

import { unsettled } from "../core/_checks/admit.ts";
import { changedBySecondRun } from "../core/_checks/second_run.ts";
import { outline } from "../core/_checks/show.ts";
import { isSame } from "../core/_values/is.ts";
import type { Fields } from "../core/_values/properties.ts";
import type { WeakPool } from "../weak/_pool.ts";
import { Faults, mistake } from "./_fields/faults.ts";
import {
  type Convert,
  type Field,
  type InputForm,
  isInstance,
} from "./_fields/field.ts";
import { makeField } from "./_fields/make_field.ts";
import type { InstanceMaker } from "./_fields/value_classes.ts";
import { holdsIdentity, InstanceStamp, type Parts } from "./_instance.ts";
import { type Layout, RecordLayout, ScalarLayout } from "./_layouts.ts";
import { foldPart, poolOfParts } from "./_parts.ts";
import { sharedPool } from "./_value_pool.ts";
import type { FieldType } from "./fields.ts";

/** What `ValueObject` or `ScalarValue` was given, without the types. */
export interface Declaration {
  types: Record<string, FieldType>;
  isScalar: boolean;
  normalize: Convert | undefined;
  revivers: ReadonlyMap<string, Convert | undefined>;
}

/** @internal */
export type Class = new () => object;

/** The construction that a blueprint has started. Any other is refused. */
let permit: { blueprint: Blueprint; parts: Parts } | undefined;

/** @internal */
export class Blueprint implements InstanceMaker {
  readonly type: Class;
  readonly #names: readonly string[];
  readonly #labels: readonly string[];
  readonly #fields: readonly Field[];
  readonly #layout: Layout;
  readonly #normalize: Convert | undefined;
  readonly #instances: WeakPool<object>;
  /** Without the class in each hash, equal fields would collide inside a tuple. */
  readonly #hashOfType: number;
  /** Whether every field is sure to come back from JSON as it was. */
  readonly #hasExactFields: boolean;

  constructor(type: Class, declaration: Declaration) {
    const { types, isScalar, normalize, revivers } = declaration;
    const names = Object.keys(types);
    const labels = names.map((name) =>
      isScalar ? type.name : `${type.name}.${name}`
    );
    const fields = names.map((name, i) =>
      makeField(labels[i]!, types[name]!, revivers.get(name))
    );
    this.type = type;
    this.#names = names;
    this.#labels = labels;
    this.#fields = fields;
    this.#layout = isScalar
      ? new ScalarLayout(type.name, fields[0]!)
      : new RecordLayout(type.name, names, fields);
    this.#normalize = normalize;
    this.#instances = poolOfParts(type.name);
    // Making the shared pool draws the secrets that every hash needs.
    sharedPool();
    this.#hashOfType = foldPart(0, type);
    this.#hasExactFields = !fields.some((field) => field.reread);
  }

  /** Gives a new instance its fields, if a blueprint asked for it. */
  static initialize(instance: object, type: Class): void {
    if (permit?.blueprint.type !== type) {
      throw new TypeError(
        `Cannot make a ${type.name} with new: use ${type.name}.of(), which returns the one instance for its fields`,
      );
    }
    const { blueprint, parts } = permit;
    permit = undefined;
    blueprint.#fill(instance as Fields, parts);
  }

  /** The instance for `input`, or, given `base`, for `base` with those changes. */
  of(input: unknown, base?: Parts): object {
    try {
      return sharedPool().atomically(
        (input) => this.read(input, "values", base),
        input,
      );
    } catch (thrown) {
      throw thrown instanceof Faults ? thrown.toError() : thrown;
    }
  }

  fromJSON(json: unknown): object {
    try {
      return sharedPool().atomically(this.#readJson, json);
    } catch (thrown) {
      throw Faults.from(thrown).toJsonError();
    }
  }

  readonly #readJson = (json: unknown): object => this.read(json, "json");

  read(input: unknown, form: InputForm, base?: Parts): object {
    if (form !== "values" && this.#isOwn(input)) return input;
    // Interning comes first, so `normalize` cannot change the caller's arrays.
    const given = this.#layout.admit(input, form, base);
    const parts = this.#normalized(given, form);
    const hash = this.#hashOf(parts);
    const found = this.#instances.find(hash, parts, InstanceStamp.hasParts);
    if (found) return found;
    if (parts === given) return this.#add(hash, parts, true);
    const isSettled = this.#isSettled(given, parts);
    // The second run of `normalize` may have made this very instance.
    return this.#instances.find(hash, parts, InstanceStamp.hasParts) ??
      this.#add(hash, parts, isSettled);
  }

  instanceOf(parts: Parts): object {
    const hash = this.#hashOf(parts);
    return this.#instances.find(hash, parts, InstanceStamp.hasParts) ??
      this.#add(hash, parts, true);
  }

  /** The parts of `instance`, even if it is a copy or is still being constructed. */
  partsOf(instance: object): Parts {
    return InstanceStamp.partsOf(instance) ?? this.#names.map((name, i) => {
      const field = this.#fields[i]!;
      const value = (instance as Fields)[name];
      return field.copy
        ? field.admit(value, "values")
        : sharedPool().intern(value);
    });
  }

  /** Throws unless `fromJSON` would give `instance` back for its JSON form. */
  assertComesBack(instance: object): void {
    if (InstanceStamp.comesBack(instance)) return;
    sharedPool().atomically(this.#compareWithReread, this.partsOf(instance));
    InstanceStamp.markAsComingBack(instance);
  }

  write(instance: object): unknown {
    return this.#layout.write(this.partsOf(instance));
  }

  readonly #compareWithReread = (parts: Parts): void => {
    const reread = parts.map((part, i) => {
      const { reread } = this.#fields[i]!;
      return reread ? rereading(this.#labels[i]!, () => reread(part)) : part;
    });
    const normal = rereading(
      this.type.name,
      () => this.#normalized(reread, "json"),
    );
    parts.forEach((part, i) => {
      if (isSame(part, normal[i]) || holdsIdentity(part)) return;
      throw new TypeError(
        `Cannot write ${this.#labels[i]} as JSON: ${
          outline(part)
        } would come back as another value. Declare its class as the field's type, or give the option revive`,
      );
    });
  };

  #isOwn(input: unknown): input is object {
    return isInstance(input) && InstanceStamp.poolOf(input) === this;
  }

  /** The parts after `normalize`, which are `parts` itself if it changed nothing. */
  #normalized(parts: Parts, form: InputForm): Parts {
    const normalize = this.#normalize;
    if (!normalize) return parts;
    const layout = this.#layout;
    return layout.admitNormal(normalize(layout.present(parts)), parts, form);
  }

  /**
   * Whether `normalize` leaves alone the `parts` that it made of `given`. It is a
   * mistake if it changes a number or a string again.
   */
  #isSettled(given: Parts, parts: Parts): boolean {
    let again: Parts;
    try {
      again = this.#normalized(parts, "values");
    } catch {
      return false;
    }
    if (again === parts) return true;
    const layout = this.#layout;
    const path = changedBySecondRun(
      layout.present(given),
      layout.present(parts),
      () => layout.present(again),
    );
    if (!path) return false;
    const { reason } = unsettled("normalize", path);
    throw mistake(`Cannot make a ${this.type.name}: ${reason}`);
  }

  #hashOf(parts: Parts): number {
    let hash = this.#hashOfType;
    for (let i = 0; i < parts.length; i++) hash = foldPart(hash, parts[i]);
    return hash;
  }

  #add(hash: number, parts: Parts, isSettled: boolean): object {
    const outer = permit;
    let instance;
    try {
      permit = { blueprint: this, parts };
      instance = new this.type();
    } finally {
      permit = outer;
    }
    this.#assertNotOverwritten(instance as Fields, parts);
    const comesBack = isSettled && this.#hasExactFields;
    new InstanceStamp(instance, hash, this, parts, comesBack);
    return this.#instances.add(hash, Object.freeze(instance));
  }

  #fill(instance: Fields, parts: Parts): void {
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (part === undefined) continue;
      const name = this.#names[i]!;
      const { copy } = this.#fields[i]!;
      if (copy) defineGetter(instance, name, () => copy(part));
      else instance[name] = part;
    }
  }

  #assertNotOverwritten(instance: Fields, parts: Parts): void {
    for (let i = 0; i < parts.length; i++) {
      const name = this.#names[i]!;
      const isKept = this.#fields[i]!.copy && parts[i] !== undefined
        ? isGetter(instance, name)
        : isSame(instance[name], parts[i]);
      if (isKept) continue;
      throw mistake(
        `Cannot make a ${this.type.name}: its class overwrites a field. Change fields in normalize, and redeclare one only with "declare"`,
      );
    }
  }
}

/** Returns the result of `read`, which reads the JSON form of what `label` names. */
function rereading<T>(label: string, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    const cause = Faults.from(thrown).toError();
    throw new TypeError(
      `Cannot write ${label} as JSON: fromJSON would refuse it. ${cause.message}`,
      { cause },
    );
  }
}

function defineGetter(target: object, name: string, get: () => unknown): void {
  // It is configurable so that a class that overwrites it gets the clear error.
  const descriptor = { get, enumerable: true, configurable: true };
  Object.defineProperty(target, name, descriptor);
}

function isGetter(target: object, name: string): boolean {
  return Object.getOwnPropertyDescriptor(target, name)?.get !== undefined;
}
