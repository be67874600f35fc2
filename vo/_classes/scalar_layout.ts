// The layout of a class from `ScalarValue`, whose one field is seen bare.

import { isSame } from "../../core/_values/is.ts";
import type { Fields } from "../../core/_values/properties.ts";
import { mistake, wrongKind } from "../_fields/faults.ts";
import {
  type Field,
  type InputForm,
  type Parts,
  type Reader,
  valueOfPart,
} from "../_fields/field.ts";
import type { Layout } from "./layout.ts";
import { readmit } from "./readmit.ts";

/** @internal */
export class ScalarLayout implements Layout {
  readonly #className: string;
  readonly #field: Field;

  constructor(className: string, field: Field) {
    this.#className = className;
    this.#field = field;
  }

  admit(input: unknown, form: InputForm): Parts {
    const part = this.#field.admit(input, form);
    // In JSON, a scalar with no value could not be told from an absent one.
    if (input === undefined || part === undefined) {
      throw wrongKind(this.#className, input, "a value");
    }
    return [part];
  }

  inputOf(copy: Fields): unknown {
    return copy.value;
  }

  present(parts: Parts): unknown {
    return valueOfPart(this.#field, parts[0]);
  }

  admitNormal(normal: unknown, parts: Parts): Parts {
    if (normal === undefined) {
      throw mistake(
        `Cannot make a ${this.#className}: normalize gave undefined, expected its value`,
      );
    }
    const part = readmit(this.#field, normal, parts[0]);
    return isSame(part, parts[0]) ? parts : [part];
  }

  write(instance: Fields, reader: Reader): unknown {
    return this.#field.write(instance.value, reader);
  }
}
