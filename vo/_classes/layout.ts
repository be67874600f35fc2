import type { Fields } from "../../core/_values/properties.ts";
import type { InputForm, Parts, Reader } from "../_fields/field.ts";

/**
 * How the fields of a class look from outside: as an object that has them by name,
 * or as one bare value.
 *
 * @internal
 */
export interface Layout {
  /** The parts for `input`. Given `base`, a field that `input` lacks keeps its part. */
  admit(input: unknown, form: InputForm, base?: Parts): Parts;
  /** What `of` takes to make the original of a `copy` of an instance. */
  inputOf(copy: Fields): unknown;
  /** What `normalize` gets. */
  present(parts: Parts): unknown;
  /** The parts for what `normalize` made of `parts`, which are returned if nothing changed. */
  admitNormal(normal: unknown, parts: Parts, form: InputForm): Parts;
  /** The JSON form of an instance. */
  write(instance: Fields, reader: Reader): unknown;
}
