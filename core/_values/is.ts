// Tests that any value can be put to, whatever its kind.

/** Whether the value is an object other than a function. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether a value is an object or a function. */
export function isReference(value: unknown): value is object {
  return isObject(value) || typeof value === "function";
}

/** Whether `for...of` can read the value. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown>)?.[Symbol.iterator] === "function";
}

/** Whether `value` can be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) &&
    typeof (value as PromiseLike<unknown>).then === "function";
}

/** SameValueZero, the equality of a native `Map`. */
export function isSame(a: unknown, b: unknown): boolean {
  // Bun compares two strings faster when it knows that both are strings, which
  // showed in whole programs with strings in their keys.
  if (typeof b === "string") return typeof a === "string" && a === b;
  // Only `NaN` differs from itself.
  return a === b || (a !== a && b !== b);
}
