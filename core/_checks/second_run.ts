// Catches a conversion that does not leave its own output alone, such as a schema
// that multiplies by 100. What is stored meets it again when it is written back.

import { isObject, isReference, isSame } from "../_values/is.ts";
import { isPlainObject } from "../_values/kind.ts";
import { MAX_DEPTH } from "../_values/limits.ts";

/** An array or a plain object. Dates and instances are not looked into. */
type Data = Record<string, unknown>;

/**
 * Runs `convert` on the `output` that it made of `input`. Returns the path to a
 * number or a string that this changes, or `undefined` if there is none.
 *
 * For a value that it refuses, `convert` may throw or return its argument.
 */
export function changedBySecondRun<T>(
  input: unknown,
  output: T,
  convert: (output: T) => unknown,
): string[] | undefined {
  if (isCopy(input, output, 0) || isInstance(output)) return undefined;
  // The second run may work in place.
  const first = isData(output) ? snapshot(output, new Map(), 0) : output;
  let second: unknown = output;
  try {
    second = convert(output);
  } catch {
    // It refuses its own output, so it cannot change it unnoticed.
  }
  if (isSame(first, second)) return undefined;
  return difference(first, second, new Set(), 0);
}

function isData(value: unknown): value is Data {
  return Array.isArray(value) || isRecord(value);
}

function isRecord(value: unknown): value is Data {
  // The first test passes a literal more quickly.
  return isObject(value) &&
    (value.constructor === Object || isPlainObject(value));
}

function isInstance(value: unknown): boolean {
  return isReference(value) && !isData(value);
}

function isNumberOrString(value: unknown): boolean {
  const type = typeof value;
  return type === "number" || type === "bigint" || type === "string";
}

/** Whether `output` is `input`, or a copy of it, as most schemas give. */
function isCopy(input: unknown, output: unknown, depth: number): boolean {
  if (isSame(input, output)) return true;
  if (depth >= MAX_DEPTH) return false;
  if (Array.isArray(output)) {
    return Array.isArray(input) && input.length === output.length &&
      output.every((part, i) => isCopy(input[i], part, depth + 1));
  }
  if (!isRecord(input) || !isRecord(output)) return false;
  let count = 0;
  for (const name in output) {
    if (!isCopy(input[name], output[name], depth + 1)) return false;
    // Otherwise a new field that is `undefined` could make up for a dropped one.
    if (output[name] === undefined && !(name in input)) return false;
    count++;
  }
  for (const _ in input) count--;
  return count === 0;
}

/** The fields of `value` at any depth, as they are now. */
function snapshot(value: Data, copies: Map<Data, Data>, depth: number): Data {
  const copy = { ...value };
  copies.set(value, copy);
  if (depth >= MAX_DEPTH) return copy;
  for (const name of Object.keys(copy)) {
    const part = copy[name];
    if (!isData(part)) continue;
    copy[name] = copies.get(part) ?? snapshot(part, copies, depth + 1);
  }
  return copy;
}

/** The path to the first number or string that is not the same in `a` and `b`. */
function difference(
  a: unknown,
  b: unknown,
  visited: Set<unknown>,
  depth: number,
): string[] | undefined {
  if (isSame(a, b) || isInstance(a) || isInstance(b)) return undefined;
  if (isNumberOrString(a) || isNumberOrString(b)) return [];
  const data = isObject(a) ? a : b;
  if (!isObject(data) || visited.has(data) || depth >= MAX_DEPTH) {
    return undefined;
  }
  visited.add(data);
  for (const name of Object.keys({ ...a as Data, ...b as Data })) {
    const path = difference(field(a, name), field(b, name), visited, depth + 1);
    if (path) return [name, ...path];
  }
  return undefined;
}

function field(value: unknown, name: string): unknown {
  return isObject(value) && Object.hasOwn(value, name)
    ? (value as Data)[name]
    : undefined;
}
