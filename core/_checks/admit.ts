// Runs a guard, and words its refusals.

import { isObject, isThenable } from "../_values/is.ts";
import { GuardError } from "../errors.ts";
import type { Guard, StandardSchema } from "../guard.ts";
import * as predicates from "../predicates.ts";
import { abandon } from "./abandon.ts";
import { wrongType } from "./assert.ts";
import { changedBySecondRun } from "./second_run.ts";
import { clip, outline } from "./show.ts";

/**
 * Returns what to store for `value`, or throws a `GuardError`. `position` is the
 * value's place in a bulk write.
 */
export type Admit<T> = (value: unknown, position?: number) => T;

const MAX_ISSUES = 5;
const MAX_ISSUE_LENGTH = 120;
const MAX_SUBJECT_LENGTH = 200;

/** Where Valibot and ArkType start to quote what they found, which can be a secret. */
const QUOTED_INPUT = / but received |: Received | \(was /;

/** An issue as a Standard Schema gives it. */
interface SchemaIssue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[];
}

/** What a Standard Schema's `validate` gives. It has a `value` if it has no `issues`. */
interface SchemaResult<T> {
  value: T;
  issues?: readonly SchemaIssue[];
}

/** One thing that is wrong with a value, as plain data. */
export type Issue = GuardError["issues"][number];

/** Why a value did not pass a guard. */
export interface Refusal {
  /** The end of the error's message. */
  reason: string;
  /** Absent if the fault is the guard's, which is the program's mistake. */
  issues?: readonly Issue[];
  options?: ErrorOptions;
  /** Set if the guard gave a promise, which Zod also does when a transform throws. */
  gavePromise?: true;
}

/** What becomes of the values that a guard admits. */
export interface GuardUse {
  /** Whether they are stored, so that a schema must leave its own output alone. */
  stores: boolean;
}

const STORING: GuardUse = { stores: true };

/**
 * Checks `guard` and turns it into a function. Its refusals read "Cannot `verb`
 * (the value) `place`: (the reason)", as with "add" and "to TypedSet".
 */
export function admitter<T>(
  guard: Guard<T>,
  verb: string,
  place: string,
  use: GuardUse = STORING,
): Admit<T> {
  const refuse = (value: unknown, refusal: Refusal, at?: number): never => {
    const { reason, issues, options } = refusal;
    const message = `Cannot ${verb} ${subject(value, at)} ${place}: ${reason}`;
    throw issues
      ? new GuardError(message, issues, options)
      : new TypeError(message);
  };
  return checker(guard, refuse, use);
}

/** A refused value as a message shows it, with its `position` among several. */
export function subject(value: unknown, position: number | undefined): string {
  const at = position === undefined ? "" : ` at position ${position}`;
  return clip(outline(value), MAX_SUBJECT_LENGTH) + at;
}

/**
 * Checks `guard`, and turns it into a function that returns what to store for a
 * value. For a value that does not pass, it calls `refuse` with its own `context`.
 */
export function checker<T, Context>(
  guard: Guard<T>,
  refuse: (value: unknown, refusal: Refusal, context: Context) => never,
  { stores }: GuardUse = STORING,
): (value: unknown, context: Context) => T {
  // This comes first because an ArkType schema is also a function.
  const schema = (guard as StandardSchema<T> | undefined)?.["~standard"];
  if (schema) {
    const reparse = (output: T) => outputOr(output, schema.validate(output));
    return (value, context) => {
      const result = schema.validate(value);
      if (isThenable(result)) refuse(value, asynchronous(result), context);
      const { issues, value: output } = result as SchemaResult<T>;
      if (issues) refuse(value, schemaRefusal(issues, value), context);
      if (output === value || !stores) return output;
      const path = changedBySecondRun(value, output, reparse);
      if (path) refuse(value, unsettled("the schema", path), context);
      return output;
    };
  }
  assertPredicate(guard);
  return (value, context) => {
    const answer = guard(value);
    if (answer === true) return value as T;
    return refuse(value, predicateRefusal(guard, answer), context);
  };
}

/** The output in what a schema's `validate` gave, or `fallback` if it has none. */
export function outputOr(fallback: unknown, result: unknown): unknown {
  if (isThenable(result)) {
    abandon(result);
    return fallback;
  }
  const { issues, value } = result as SchemaResult<unknown>;
  return issues ? fallback : value;
}

/** The refusal of a `converter`, such as "the schema", that changes its own output at `path`. */
export function unsettled(converter: string, path: readonly string[]): Refusal {
  const at = path.length ? ` at ${clip(describePath(path))}` : "";
  return {
    reason:
      `${converter} changes its own output${at}, so the value would change each time it is written back. Convert the value before you pass it`,
  };
}

function predicateRefusal(guard: { name: string }, answer: unknown): Refusal {
  if (!answer) return expecting(expectation(guard));
  if (isThenable(answer)) return asynchronous(answer);
  // A string could be the value itself, or a secret field of it.
  const found = typeof answer === "string" ? "a string" : outline(answer);
  return {
    reason:
      `the guard gave ${found}, expected true or false. Pass a schema itself, and a class as instanceOf(Class)`,
  };
}

/** The refusal of a value that is not the `expected` kind, such as "an array". */
export function expecting(expected: string): Refusal {
  const reason = `expected ${expected}`;
  return { reason, issues: [{ message: reason, path: [] }] };
}

function asynchronous(answer: PromiseLike<unknown>): Refusal {
  abandon(answer);
  return {
    reason:
      "the guard gave a promise: it is async, or is a Zod schema that threw",
    gavePromise: true,
  };
}

function schemaRefusal(cause: readonly SchemaIssue[], value: unknown): Refusal {
  const issues = Array.from(cause, ({ message, path }) => ({
    message,
    path: Array.from(path ?? [], (step) => isObject(step) ? step.key : step),
  }));
  const reason = describeIssues(issues, isObject(value));
  return { reason, issues, options: { cause } };
}

function assertPredicate(
  guard: unknown,
): asserts guard is (value: unknown) => unknown {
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
}

/** The functions that have been found to be no class, which is slow to find out. */
const plainFunctions = /* @__PURE__ */ new WeakSet<object>();

// Classes and built-in constructors have a read-only `prototype`. A class
// written as a function has methods on it.
function isClass(guard: { prototype?: object }): boolean {
  if (!guard.prototype || plainFunctions.has(guard)) return false;
  const prototype = Object.getOwnPropertyDescriptor(guard, "prototype");
  const result = prototype !== undefined &&
    (!prototype.writable ||
      Reflect.ownKeys(Object(prototype.value)).length > 1);
  if (!result) plainFunctions.add(guard);
  return result;
}

/** The first few issues. */
export function describeIssues(
  issues: readonly Issue[],
  inObject: boolean,
): string {
  const shown = issues.slice(0, MAX_ISSUES).map(({ message, path }) => {
    if (inObject) message = message.split(QUOTED_INPUT)[0]!;
    return (path.length ? `${clip(describePath(path))}: ` : "") +
      clip(message, MAX_ISSUE_LENGTH);
  });
  if (issues.length > MAX_ISSUES) {
    shown.push(`and ${issues.length - MAX_ISSUES} more`);
  }
  return shown.join("; ");
}

/** A path as a message shows it, such as `lines.1.cents`. */
export function describePath(path: readonly PropertyKey[]): string {
  return path.map((key) => clip(String(key))).join(".");
}

function expectation(guard: { name: string; expected?: string }): string {
  switch (guard) {
    case predicates.isString:
      return "a string";
    case predicates.isNumber:
      return "a number";
    case predicates.isInteger:
      return "an integer";
    case predicates.isBoolean:
      return "a boolean";
    case predicates.isBigInt:
      return "a bigint";
    case predicates.isArray:
      return "an array";
    case predicates.isRecord:
      return "a plain object";
    case predicates.isFunction:
      return "a function";
    default:
      return guard.expected ??
        `a value that ${guard.name || "the guard"} accepts`;
  }
}
