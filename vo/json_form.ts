/**
 * The type of the plain data that JSON makes of a `T`.
 *
 * @internal
 */
export type JsonForm<T> = unknown extends T ? T
  : T extends string | number | boolean | null | undefined ? T
  : T extends bigint ? string
  : T extends { toJSON(): infer Json } ? Json
  : T extends readonly (infer Element)[]
    ? Element[] extends T ? JsonElement<Element>[]
    : { -readonly [K in keyof T]: JsonElement<T[K]> }
  : JsonFields<T>;

/**
 * In a JSON array, `null` stands for `undefined`.
 *
 * @internal
 */
export type JsonElement<T> = T extends undefined ? null : JsonForm<T>;

/**
 * The JSON form of an object with the fields `T`. It has no brand, and leaves out a
 * field that is `undefined`. The condition makes TypeScript show the fields, and not
 * this name.
 *
 * @internal
 */
export type JsonFields<T> = T extends unknown ? {
    -readonly [K in keyof WithAbsentFields<T>]: JsonForm<
      Exclude<T[K & keyof T], undefined>
    >;
  }
  : never;

/**
 * An object with the keys of `T` but its brand, each optional if it can be `undefined`.
 *
 * @internal
 */
export type WithAbsentFields<T> =
  & { [K in keyof T as K extends "~brand" ? never : K]?: unknown }
  & {
    [
      K in keyof T as K extends "~brand" ? never
        : undefined extends T[K] ? never
        : K
    ]: unknown;
  };
