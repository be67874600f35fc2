import { outline } from "./_show.ts";

/** The error for a row or a stored value. It names fields, but not their values. */
export function wrongValue(
  action: string,
  found: unknown,
  expected: string,
): TypeError {
  return new TypeError(
    `Cannot ${action}: found ${outline(found)}, expected ${expected}`,
  );
}
