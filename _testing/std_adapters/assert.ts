// Stands in for `@std/assert` where JSR cannot be reached. It has the functions
// that this project's tests use.

import { AssertionError } from "node:assert";
import { inspect } from "node:util";
import { equal } from "./equal.ts";

export { AssertionError, equal };

type ErrorClass<E> = abstract new (...args: never[]) => E;

const show = (value: unknown) => inspect(value, { depth: 8 });

export function fail(message = "Failed"): never {
  throw new AssertionError({ message });
}

function expectation<A, B>(
  verb: string,
  holds: (actual: A, expected: B) => boolean,
): (actual: A, expected: B, message?: string) => void {
  return (actual, expected, message) => {
    if (holds(actual, expected)) return;
    const detail = `Expected ${show(actual)}\n${verb} ${show(expected)}`;
    fail(message ? `${message}: ${detail}` : detail);
  };
}

export function assert(value: unknown, message?: string): asserts value {
  if (!value) fail(message ?? `Expected a truthy value, found ${show(value)}`);
}

export function assertFalse(value: unknown, message?: string): void {
  if (value) fail(message ?? `Expected a falsy value, found ${show(value)}`);
}

export function assertExists<T>(
  value: T,
  message?: string,
): asserts value is NonNullable<T> {
  assert(value !== null && value !== undefined, message);
}

export function assertInstanceOf<T>(
  value: unknown,
  type: ErrorClass<T>,
  message?: string,
): asserts value is T {
  assert(
    value instanceof type,
    message ?? `Expected ${show(value)} to be a ${type.name}`,
  );
}

type Comparison = <T>(actual: T, expected: T, message?: string) => void;

export const assertEquals: Comparison = expectation(
  "to equal",
  equal,
);
export const assertNotEquals: Comparison = expectation(
  "not to equal",
  (a, b) => !equal(a, b),
);
export const assertStrictEquals = expectation("to be", Object.is);
export const assertNotStrictEquals = expectation(
  "not to be",
  (a, b) => !Object.is(a, b),
);
export const assertLess = expectation<number, number>("<", (a, b) => a < b);
export const assertLessOrEqual = expectation<number, number>(
  "<=",
  (a, b) => a <= b,
);
export const assertGreater = expectation<number, number>(">", (a, b) => a > b);
export const assertGreaterOrEqual = expectation<number, number>(
  ">=",
  (a, b) => a >= b,
);
export const assertMatch = expectation<string, RegExp>(
  "to match",
  (text, pattern) => pattern.test(text),
);
export const assertStringIncludes = expectation<string, string>(
  "to include",
  (text, part) => text.includes(part),
);

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance = Math.abs(expected * 1e-7),
): void {
  assert(
    Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance,
    `Expected ${actual} to be within ${tolerance} of ${expected}`,
  );
}

function checkError<E>(error: unknown, type?: ErrorClass<E>, part?: string): E {
  if (type) assertInstanceOf(error, type);
  if (part) assertStringIncludes((error as Error).message, part);
  return error as E;
}

export function assertThrows<E = unknown>(
  run: () => unknown,
  type?: ErrorClass<E>,
  part?: string,
): E {
  try {
    run();
  } catch (error) {
    return checkError(error, type, part);
  }
  fail("Expected the function to throw");
}

export async function assertRejects<E = unknown>(
  run: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  part?: string,
): Promise<E> {
  // Outside the `try`: a synchronous throw is not a rejection.
  const promise = run();
  try {
    await promise;
  } catch (error) {
    return checkError(error, type, part);
  }
  fail("Expected the function to reject");
}
