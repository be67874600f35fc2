// Runs a guard, and words its refusals.

import { isObject, isThenable } from "../_values/is.ts";
import type { Guard, StandardSchema } from "../guard.ts";
import * as predicates from "../predicates.ts";
import { abandon } from "./abandon.ts";
import { wrongType } from "./assert.ts";
import { clip, outline } from "./show.ts";

/**
 * Returns what to store for `value`, or throws a `TypeError`. `position` is the
 * value's place in a bulk write.
 */
export type Admit<T> = (value: unknown, position?: number) => T;

const MAX_ISSUES = 5;

/** Where Valibot and ArkType start to quote what they found, which can be a secret. */
const QUOTED_INPUT = / but received |: Received | \(was /;

interface Issue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[];
}

/**
 * Checks `guard` and turns it into a function. Its refusals read "Cannot `verb`
 * (the value) `place`: (the reason)", as with "add" and "to TypedSet".
 */
export function admitter<T>(
  guard: Guard<T>,
  verb: string,
  place: string,
): Admit<T> {
  const refusal = (
    value: unknown,
    position: number | undefined,
    reason: string,
    options?: ErrorOptions,
  ): TypeError => {
    const at = position === undefined ? "" : ` at position ${position}`;
    return new TypeError(
      `Cannot ${verb} ${clip(outline(value), 200)}${at} ${place}: ${reason}`,
      options,
    );
  };
  const asynchronous = (
    value: unknown,
    at: number | undefined,
    answer: PromiseLike<unknown>,
  ) => {
    abandon(answer);
    return refusal(
      value,
      at,
      "the guard gave a promise: it is async, or is a Zod schema that threw",
    );
  };

  // This comes first because an ArkType schema is also a function.
  const schema = (guard as StandardSchema<T> | undefined)?.["~standard"];
  if (schema) {
    return (value, position) => {
      const result = schema.validate(value);
      if (isThenable(result)) throw asynchronous(value, position, result);
      const { issues } = result as { issues?: readonly Issue[] };
      if (!issues) return (result as { value: T }).value;
      const reason = describeIssues(issues, isObject(value));
      throw refusal(value, position, reason, { cause: issues });
    };
  }
  if (typeof guard !== "function") {
    throw wrongType("use the guard", guard, "a predicate or a Standard Schema");
  }
  if (isClass(guard)) {
    const { name } = guard;
    const advice = /^(String|Number|Boolean|BigInt|Array|Function)$/.test(name)
      ? `is${name}`
      : `instanceOf(${name})`;
    throw new TypeError(
      `Cannot use the class ${name} as a guard: pass ${advice}`,
    );
  }
  return (value, position) => {
    const answer: unknown = guard(value);
    if (answer === true) return value as T;
    if (isThenable(answer)) throw asynchronous(value, position, answer);
    if (answer) return value as T;
    throw refusal(value, position, `expected ${expectation(guard)}`);
  };
}

// Classes and built-in constructors have a read-only `prototype`. A class
// written as a function has methods on it.
function isClass(guard: object): boolean {
  const prototype = Object.getOwnPropertyDescriptor(guard, "prototype");
  return prototype !== undefined &&
    (!prototype.writable ||
      Reflect.ownKeys(Object(prototype.value)).length > 1);
}

/** The first few issues. The error's `cause` has them all, as the schema gave them. */
function describeIssues(issues: readonly Issue[], inObject: boolean): string {
  const all = Array.from(issues);
  const shown = all.slice(0, MAX_ISSUES).map(({ message, path }) => {
    const steps = Array.from(
      path ?? [],
      (step) => String(isObject(step) ? step.key : step),
    );
    if (inObject) message = message.split(QUOTED_INPUT)[0]!;
    return (steps.length ? `${clip(steps.join("."))}: ` : "") +
      clip(message, 120);
  });
  if (all.length > MAX_ISSUES) {
    shown.push(`and ${all.length - MAX_ISSUES} more`);
  }
  return shown.join("; ");
}

function expectation(guard: { name: string; expected?: string }): string {
  return new Map<unknown, string>([
    [predicates.isString, "a string"],
    [predicates.isNumber, "a number"],
    [predicates.isInteger, "an integer"],
    [predicates.isBoolean, "a boolean"],
    [predicates.isBigInt, "a bigint"],
    [predicates.isArray, "an array"],
    [predicates.isRecord, "a plain object"],
    [predicates.isFunction, "a function"],
  ]).get(guard) ?? guard.expected ??
    `a value that ${guard.name || "the guard"} accepts`;
}
