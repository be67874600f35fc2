// The errors for a wrong argument, and the commonest checks.

import { isObject } from "../_values/is.ts";
import { outline, show } from "./show.ts";

/** The error for an argument of the wrong type. It shows the argument. */
export function wrongType(
  action: string,
  found: unknown,
  expected: string,
): TypeError {
  return new TypeError(
    `Cannot ${action}: found ${show(found)}, expected ${expected}`,
  );
}

/** Like {@link wrongType}, for a row or a stored value: it shows no field's value. */
export function wrongTypeRedacted(
  action: string,
  found: unknown,
  expected: string,
): TypeError {
  return new TypeError(
    `Cannot ${action}: found ${outline(found)}, expected ${expected}`,
  );
}

/** Throws unless `value` can be called. */
export function assertFunction(value: unknown, action: string): void {
  if (typeof value !== "function") throw wrongType(action, value, "a function");
}

/** Throws unless `value` can be read as a `[key, value]` pair. */
export function assertEntry(value: unknown): void {
  if (!isObject(value)) {
    throw wrongType("add an entry", value, "a [key, value] pair");
  }
}

/** Returns the option called `name`, which must be one of `choices`. The first is the default. */
export function choice<const T>(
  name: string,
  value: T | undefined,
  choices: readonly T[],
): T {
  if (value === undefined) return choices[0]!;
  if (choices.includes(value)) return value;
  const expected = choices.map((each) => show(each)).join(" or ");
  throw wrongType(`use the option ${name}`, value, expected);
}

/** The error for an amount that makes no sense: a `RangeError` if it is a number. */
export function wrongAmount(
  action: string,
  found: unknown,
  expected: string,
): Error {
  const error = wrongType(action, found, expected);
  return typeof found === "number" ? new RangeError(error.message) : error;
}
