import { isObject } from "../_values/is.ts";
import type { TimeSpan } from "../options.ts";
import { wrongAmount } from "./assert.ts";

/** The longest delay that `setTimeout` takes: 24.8 days. A longer one fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/**
 * A length of time in milliseconds: 0 or more, and possibly `Infinity` or a
 * fraction. `action` is what fails otherwise, as in "use the option ttl".
 */
export function millisecondsOf(span: TimeSpan, action: string): number {
  let amount: unknown = span;
  if (hasMethod(span, "as")) amount = span.as("milliseconds");
  else if (hasMethod(span, "total")) {
    try {
      amount = span.total("milliseconds");
    } catch (cause) {
      throw new RangeError(
        `Cannot ${action}: found ${span}, expected days or shorter units, whose length is fixed`,
        { cause },
      );
    }
  }
  if (typeof amount === "number" && amount >= 0) return amount;
  throw wrongAmount(
    action,
    amount,
    "0 or more milliseconds, a Duration or a Temporal.Duration",
  );
}

function hasMethod<N extends string>(
  span: TimeSpan,
  name: N,
): span is Extract<TimeSpan, Record<N, unknown>> {
  return isObject(span) && typeof span[name as never] === "function";
}
