// Checks of options, amounts and ranges.

import { isPlainObject } from "../_values/kind.ts";
import type { KeyRange } from "../options.ts";
import { wrongAmount, wrongType } from "./assert.ts";

/** Throws unless `options` is absent or has only these `names`. */
export function assertOptions(options: unknown, ...names: string[]): void {
  if (options === undefined) return;
  if (!isPlainObject(options)) {
    throw wrongType("read the options", options, `{ ${names.join(", ")} }`);
  }
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) {
      throw wrongType("read the options", name, names.join(" or "));
    }
  }
}

/** Throws unless the option `name` is a positive integer or `Infinity`. */
export function assertSize(name: string, size: number): void {
  if (size === Infinity || Number.isInteger(size) && size > 0) return;
  const expected = "a positive integer or Infinity";
  throw wrongAmount(`use the option ${name}`, size, expected);
}

/** Throws unless `value` is a safe integer from `least` to `most`. */
export function assertInteger(
  value: number,
  action: string,
  least = -Infinity,
  most = Infinity,
): void {
  if (Number.isSafeInteger(value) && value >= least && value <= most) return;
  const bounds = most < Infinity
    ? ` from ${least} to ${most}`
    : least > -Infinity
    ? ` of at least ${least}`
    : "";
  throw wrongAmount(action, value, `an integer${bounds}`);
}

const NAMES = ["gt", "gte", "lt", "lte", "startsWith", "reverse", "limit"];

/** Throws unless `range` is absent or well formed. It may also have `extraNames`. */
export function assertRange(
  range: KeyRange<unknown> | undefined,
  ...extraNames: string[]
): void {
  assertOptions(range, ...NAMES, ...extraNames);
  const { startsWith = [], reverse = false, limit = 0 } = range ?? {};
  if (!Array.isArray(startsWith)) {
    throw wrongType("use startsWith", startsWith, "an array of key parts");
  }
  if (typeof reverse !== "boolean") {
    throw wrongType("use reverse", reverse, "a boolean");
  }
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0)) {
    throw wrongAmount("use limit", limit, "an integer of at least 0");
  }
}
