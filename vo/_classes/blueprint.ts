// The way from an input to the one instance of a class: admit its fields, normalise
// them, and find or make the instance.

import { unsettled } from "../../core/_checks/admit.ts";
import { changedBySecondRun } from "../../core/_checks/second_run.ts";
import { isObject } from "../../core/_values/is.ts";
import type { Fields } from "../../core/_values/properties.ts";
import { Faults, mistake } from "../_fields/faults.ts";
import type {
  Convert,
  Field,
  InputForm,
  Parts,
  Reader,
} from "../_fields/field.ts";
import { makeField } from "../_fields/make_field.ts";
import { sharedPool } from "../_value_pool.ts";
import type { FieldType } from "../fields.ts";
import { type Class, Instances } from "./instances.ts";
import type { Layout } from "./layout.ts";
import { RecordLayout } from "./record_layout.ts";
import { Doubt, RoundTrip } from "./round_trip.ts";
import { ScalarLayout } from "./scalar_layout.ts";
import { type InstanceMaker, valueClassOf } from "./value_classes.ts";

/** What `ValueObject` or `ScalarValue` was given, without the types. */
export interface Declaration {
  types: Record<string, FieldType>;
  isScalar: boolean;
  normalize: Convert | undefined;
  revivers: ReadonlyMap<string, Convert | undefined>;
}

/** @internal */
export class Blueprint implements InstanceMaker {
  readonly type: Class;
  readonly #names: readonly string[];
  readonly #fields: readonly Field[];
  readonly #layout: Layout;
  readonly #normalize: Convert | undefined;
  readonly #instances: Instances;
  readonly #roundTrip: RoundTrip;
  /** The `fromJSON` that the class has unless it overrides it. */
  readonly #baseFromJson: unknown;

  readonly #readValues = (input: unknown) => this.read(input, "values");
  readonly #readJson = (json: unknown) => this.read(json, "json");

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
    this.#fields = fields;
    this.#layout = isScalar
      ? new ScalarLayout(type.name, fields[0]!)
      : new RecordLayout(type.name, names, fields);
    this.#normalize = normalize;
    this.#baseFromJson = valueClassOf(type)!.base.fromJSON;
    this.#instances = new Instances(type, names, fields);
    this.#roundTrip = new RoundTrip(
      type.name,
      labels,
      fields,
      (parts) => this.#normalized(parts, "json"),
    );
  }

  of(input: unknown): object {
    return fromValues(this.#readValues, input);
  }

  with(instance: object, changes: unknown): object {
    return fromValues(
      (changes) => this.#make(changes, "values", this.#partsOf(instance)),
      changes,
    );
  }

  fromJSON(json: unknown): object {
    try {
      return sharedPool().atomically(this.#readJson, json);
    } catch (thrown) {
      throw Faults.from(thrown).toJsonError();
    }
  }

  toJSON(instance: object, reader: Reader): unknown {
    if (this.type.fromJSON !== this.#baseFromJson) reader = "user";
    const json = this.#layout.write(instance as Fields, reader);
    if (reader === "fields" && this.#instances.isInDoubt(instance)) {
      this.#roundTrip.assertComesBack(this.#instances.partsOf(instance));
      Doubt.clear(instance);
    }
    return json;
  }

  read(input: unknown, form: InputForm): object {
    const isOfClass = form !== "values" && isObject(input) &&
      input.constructor === this.type;
    return isOfClass
      ? this.original(input)
      : this.#make(input, form, undefined);
  }

  original(instance: object): object {
    if (this.#instances.has(instance)) return instance;
    const input = this.#layout.inputOf(instance as Fields);
    return this.#make(input, "values", undefined);
  }

  instanceOf(parts: Parts): object {
    const instances = this.#instances;
    const hash = instances.hashOf(parts);
    return instances.find(hash, parts) ??
      instances.add(hash, parts, this.#roundTrip.isExact);
  }

  #make(input: unknown, form: InputForm, base: Parts | undefined): object {
    // Interning comes first, so `normalize` cannot change the caller's arrays.
    const given = this.#layout.admit(input, form, base);
    const parts = this.#normalized(given, form);
    if (parts === given) return this.instanceOf(parts);
    const instances = this.#instances;
    const hash = instances.hashOf(parts);
    const found = instances.find(hash, parts);
    if (found) return found;
    const comesBack = this.#isSettled(given, parts) && this.#roundTrip.isExact;
    // The second run of `normalize` may have made this very instance.
    return instances.find(hash, parts) ?? instances.add(hash, parts, comesBack);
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

  /** The parts of an instance, which may be a deep clone, or still being constructed. */
  #partsOf(instance: object): Parts {
    if (this.#instances.has(instance)) return this.#instances.partsOf(instance);
    return this.#names.map((name, i) => {
      const field = this.#fields[i]!;
      const value = (instance as Fields)[name];
      try {
        return field.admit(value, "values");
      } catch (thrown) {
        if (field.copy) throw thrown;
        // A schema may refuse its own output.
        return sharedPool().internPart(value);
      }
    });
  }
}

/** Returns `read(input)`, as `of` and `with` do: an error of the user's passes unchanged. */
function fromValues(read: (input: unknown) => object, input: unknown): object {
  try {
    return sharedPool().atomically(read, input);
  } catch (thrown) {
    throw thrown instanceof Faults ? thrown.toError() : thrown;
  }
}
