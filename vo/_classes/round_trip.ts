// Keeps `toJSON` from writing what `fromJSON` would not give back as the same instance.
//
// A schema or `normalize` can do anything, so the only way to know is to try. That is
// done once for an instance, and not at all where the types leave no doubt.

import { outline } from "../../core/_checks/show.ts";
import { Adopter } from "../../core/_values/adopter.ts";
import { isSame } from "../../core/_values/is.ts";
import { Faults } from "../_fields/faults.ts";
import type { Field, Parts } from "../_fields/field.ts";
import { holdsIdentity } from "../_fields/plain_json.ts";
import { sharedPool } from "../_value_pool.ts";

/**
 * Marks an instance that may not come back, until it has been tried.
 *
 * @internal
 */
export class Doubt extends Adopter {
  #stands = true;

  static has(instance: object): boolean {
    return #stands in instance && instance.#stands;
  }

  static clear(instance: object): void {
    if (#stands in instance) instance.#stands = false;
  }
}

/** @internal */
export class RoundTrip {
  /** Whether every field is sure to come back from JSON as it was. */
  readonly isExact: boolean;
  readonly #className: string;
  readonly #labels: readonly string[];
  readonly #fields: readonly Field[];
  readonly #normalize: (parts: Parts) => Parts;

  /** `labels` name the `fields` in messages. */
  constructor(
    className: string,
    labels: readonly string[],
    fields: readonly Field[],
    normalize: (parts: Parts) => Parts,
  ) {
    this.isExact = !fields.some((field) => field.reread);
    this.#className = className;
    this.#labels = labels;
    this.#fields = fields;
    this.#normalize = normalize;
  }

  /** Throws unless the JSON form of `parts` would be read as `parts`. */
  assertComesBack(parts: Parts): void {
    const reread = sharedPool().atomically(this.#reread, parts);
    for (let i = 0; i < parts.length; i++) {
      if (isSame(parts[i], reread[i]) || holdsIdentity(parts[i])) continue;
      const { copy } = this.#fields[i]!;
      const found = outline(copy ? copy(parts[i]) : parts[i]);
      throw new TypeError(
        `Cannot write ${
          this.#labels[i]
        } as JSON: ${found} would come back as another value. Declare its class as the type, and let normalize leave its own result alone`,
      );
    }
  }

  readonly #reread = (parts: Parts): Parts => {
    const reread = parts.slice();
    let label = this.#className;
    try {
      for (let i = 0; i < parts.length; i++) {
        const field = this.#fields[i]!;
        label = this.#labels[i]!;
        if (field.reread) reread[i] = field.reread(parts[i]);
      }
      label = this.#className;
      return this.#normalize(reread);
    } catch (thrown) {
      // No `GuardError`, as the data is not at fault.
      const cause = Faults.from(thrown).toError();
      throw new TypeError(
        `Cannot write ${label} as JSON: fromJSON would refuse it. ${cause.message}`,
        { cause },
      );
    }
  };
}
