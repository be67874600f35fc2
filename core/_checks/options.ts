// Checks of options and amounts.

import { isPlainObject } from "../_values/kind.ts";
import { wrongAmount, wrongType } from "./assert.ts";

/** Throws unless `options` is absent or has only these `names`. */
export function assertOptions(options: unknown, ...names: string[]): void {
  if (options === undefined) return;
  // Nearly all options are literals, which the first test passes more quickly.
  const isLiteral = options !== null &&
    Object.getPrototypeOf(options) === Object.prototype;
  if (!isLiteral && !isPlainObject(options)) {
    throw wrongType("read the options", options, `{ ${names.join(", ")} }`);
  }
  for (const name in options) {
    if (!names.includes(name) && Object.hasOwn(options, name)) {
      throw wrongType("read the options", name, names.join(" or "));
    }
  }
}

/** Throws unless the option `name` is a positive integer or `Infinity`. */
export function assertSize(name: string, size: number): void {
  if (size === Infinity || (Number.isInteger(size) && size > 0)) return;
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
  let bounds = "";
  if (most < Infinity) bounds = ` from ${least} to ${most}`;
  else if (least > -Infinity) bounds = ` of at least ${least}`;
  throw wrongAmount(action, value, `an integer${bounds}`);
}
