// What every kind of field has.
//
// A field stores a part: the interned form of its value. The part is also the value
// that users see, unless the field holds dates.

import { isObject } from "../../core/_values/is.ts";
import { isPlainObject } from "../../core/_values/kind.ts";

export type Convert = (value: unknown) => unknown;

/** What an instance stores: a part for each field, in the order of declaration. */
export type Parts = readonly unknown[];

/**
 * What is being read: the values that `of` takes, the JSON forms that `fromJSON`
 * takes, or either, as `schemaOf` does.
 */
export type InputForm = "values" | "json" | "either";

/**
 * Who will read the JSON that is being written: the fields themselves, or a user's
 * `revive` or `fromJSON`, which then answers for all that it reads.
 */
export type Reader = "fields" | "user";

/**
 * One field of a value object: what it admits, and its way to JSON and back.
 *
 * @internal
 */
export interface Field {
  /** Returns the part for `input`, or throws. */
  admit(input: unknown, form: InputForm): unknown;
  /** Returns the JSON form of a value, or throws if it would lose something. */
  write(value: unknown, reader: Reader): unknown;
  /**
   * Returns the part that comes back from the JSON form of a part, or throws. A
   * field has it only if that can be another part.
   */
  reread?: Convert | undefined;
  /** Makes a new value from a part. Only a field that holds dates has it. */
  copy?: Convert | undefined;
  /** Which of `undefined` and `null` were allowed by `optional` and `nullable`. */
  blanks?: readonly unknown[] | undefined;
}

/** The value that users see for a `part` of `field`. */
export function valueOfPart({ copy }: Field, part: unknown): unknown {
  return copy ? copy(part) : part;
}

/** Whether `input` is an object that `JSON.parse` could not have made. */
export function isInstance(input: unknown): input is object {
  return isObject(input) && Object.getPrototypeOf(input) !== Object.prototype &&
    !Array.isArray(input) && !isPlainObject(input);
}

/** Whether `input` is to be read as a JSON form, and not taken as the value. */
export function needsReviving(input: unknown, form: InputForm): boolean {
  if (form === "values" || input === undefined) return false;
  // A schema must not read an instance of another class as if it were data.
  return form === "json" || !isInstance(input);
}
