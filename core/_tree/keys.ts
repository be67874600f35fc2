// How a sorted collection compares its keys, and which keys it accepts.

import { outline } from "../_checks/show.ts";
import { verifiedCopyOf } from "../_values/copy.ts";
import { hashValue } from "../_values/hash.ts";
import { isInterned } from "../_values/interned.ts";
import { isObject } from "../_values/is.ts";
import { kindOf } from "../_values/kind.ts";
import type { Refuse } from "../_values/limits.ts";
import { compare } from "../compare.ts";

/** As a part of the second array compared, comes after every value. It ends a prefix's range. */
export const HIGHEST: unknown = {};

/** The longest array that is copied without a walk, which checks the limits. */
const SHORT_ARRAY = 100;

/** What `compare` gives, with short cuts for numbers, strings and arrays of them. */
export function compareQuickly(a: unknown, b: unknown): number {
  if (!Array.isArray(a) || !Array.isArray(b)) return compareParts(a, b);
  for (let i = 0; i < a.length && i < b.length; i++) {
    const x = a[i];
    const y = b[i];
    if (x === y) continue;
    const order = compareParts(x, y);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareParts(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -1;
    if (a > b) return 1;
  } else if (typeof a === "string" && typeof b === "string") {
    return a === b ? 0 : a < b ? -1 : 1;
  }
  return b === HIGHEST ? -1 : compare(a, b);
}

/** Whether `value` is a primitive that the standard order has a place for. */
function isSimple(value: unknown): boolean {
  return typeof value === "object"
    ? value === null
    : typeof value !== "function" && typeof value !== "symbol";
}

/** A copy of `key` if it is a short array of simple values, which needs no more checks. */
export function copyIfFlat<K>(key: K): K | undefined {
  if (!Array.isArray(key) || key.length > SHORT_ARRAY || isInterned(key)) {
    return undefined;
  }
  const copy = Array(key.length);
  for (let i = 0; i < copy.length; i++) {
    copy[i] = key[i];
    if (!isSimple(copy[i])) return undefined;
  }
  return copy as K;
}

/** A copy of any key. `role` says in an error what the key was for. */
export function checkedCopy<K>(key: K, role: string): K {
  if (!isObject(key)) return key;
  const refuse: Refuse = (type, cause) => {
    throw unusable(key, role, `the key ${cause}`, type);
  };
  // Hashing checks the limits that copying relies on.
  hashValue(key, kindOf, refuse);
  return verifiedCopyOf(key, kindOf, refuse);
}

/** Throws unless the standard order has a place for every part of `key`, a checked copy. */
export function assertOrdered(key: unknown, role: string): void {
  const check = (part: unknown, depth: number): void => {
    if (isSimple(part)) return;
    if (!Array.isArray(part)) {
      if (tiesWithItself(part)) return;
      throw unusable(
        key,
        role,
        `${
          depth ? outline(part) : "it"
        } has no order. Use numbers, strings, dates or arrays of them, or pass the option compare`,
      );
    }
    for (const each of part) check(each, depth + 1);
  };
  check(key, 0);
}

function tiesWithItself(value: unknown): boolean {
  try {
    return compare(value, value) === 0;
  } catch {
    return false;
  }
}

/** The error for a key or a bound that is refused. */
export function unusable(
  key: unknown,
  role: string,
  cause: string,
  type: ErrorConstructor = TypeError,
): Error {
  return new type(`Cannot use ${outline(key)} as ${role}: ${cause}`);
}
