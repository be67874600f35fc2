/**
 * Values that are `===` when they are equal, and so work as keys of a native
 * `Map`, and wherever else a library compares by identity.
 *
 * | You need | Use |
 * | --- | --- |
 * | an array or a plain object | {@linkcode tuple}, {@linkcode record}, {@linkcode intern} |
 * | a class of your own, with checked fields | {@linkcode ValueObject} |
 * | a class of one checked value, such as an id | {@linkcode ScalarValue} |
 * | a pool that you can count and clear | {@linkcode Interner} |
 * | a length of time | {@linkcode Duration} |
 * | a pattern with no state, also from PHP's syntax | {@linkcode Regex} |
 * | a value that may be absent | {@linkcode Maybe} |
 *
 * ```ts
 * import { record, tuple } from "@keyed/collections/vo";
 * import { assert } from "@std/assert";
 *
 * assert(tuple("DTW", "LAS") === tuple("DTW", "LAS"));
 * assert(record({ x: 1, y: [2] }) === record({ y: [2], x: 1 }));
 * ```
 *
 * @module
 */

export * from "./codec_of.ts";
export * from "./duration.ts";
export * from "./either.ts";
export type { FieldInputs, FieldType, FieldValues } from "./fields.ts";
export * from "./intern.ts";
export * from "./interner.ts";
export { Maybe } from "./maybe.ts";
export { Regex } from "./regex/regex.ts";
export * from "./regex/regex_result.ts";
export * from "./scalar_value.ts";
export {
  nullable,
  oneOf,
  optional,
  schemaOf,
  ValueObject,
  type ValueObjectClass,
  type ValueObjectMethods,
  type ValueObjectOptions,
  type ValueObjectSchema,
} from "./value_object.ts";
export * from "./when.ts";
