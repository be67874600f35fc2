// Checks of option objects.

import { wrongAmount, wrongType } from "./_assert.ts";
import { isPlainObject } from "./_kind.ts";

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
