// How a collection compares what it is ordered by, and which values it accepts: the
// keys of a sorted map or set, and the priorities of a priority map.

import { wrongTypeRedacted } from "../_checks/assert.ts";
import { outline } from "../_checks/show.ts";
import { compare } from "../compare.ts";
import type { Hashable } from "../interfaces.ts";
import { verifiedCopyOf } from "./copy.ts";
import { hashValue } from "./hash.ts";
import { isInterned } from "./interned.ts";
import { isIterable, isObject } from "./is.ts";
import { isLiteral, kindOf } from "./kind.ts";
import type { Refuse } from "./limits.ts";

/** As a part of the second array compared, comes after every value. It ends a prefix's range. */
export const HIGHEST: unknown = {};

/** The longest array that is copied without a walk, which checks the limits. */
const SHORT_ARRAY = 100;

/** What `compare` gives, with short cuts for numbers, strings, dates and arrays of them. */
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
  } else if (isPlainDate(a) && isPlainDate(b)) {
    const order = a.getTime() - b.getTime();
    if (!Number.isNaN(order)) return order;
  }
  return b === HIGHEST ? -1 : compare(a, b);
}

/** Whether `value` is a date of this realm, and not of a subclass or with its own equality. */
function isPlainDate(value: unknown): value is Date {
  return value instanceof Date && value.constructor === Date &&
    !(value as Partial<Hashable>).hashCode;
}

/** Whether `value` is a primitive that the standard order has a place for. */
export function isSimple(value: unknown): boolean {
  return typeof value === "object"
    ? value === null
    : typeof value !== "function" && typeof value !== "symbol";
}

/**
 * A copy of `key` if it is a date, or a short array of dates and simple values. Such
 * a key has an order, and needs no more checks.
 */
export function copyIfFlat<K>(key: K): K | undefined {
  if (isPlainDate(key)) return new Date(key.getTime()) as K;
  if (!Array.isArray(key) || key.length > SHORT_ARRAY || isInterned(key)) {
    return undefined;
  }
  const copy = Array(key.length);
  for (let i = 0; i < copy.length; i++) {
    const part = key[i];
    if (isSimple(part)) copy[i] = part;
    else if (isPlainDate(part)) copy[i] = new Date(part.getTime());
    else return undefined;
  }
  return copy as K;
}

/** A copy of `key` if it is a plain object of simple values. Only a user's order takes one. */
export function copyIfFlatRecord<K>(key: K): K | undefined {
  if (!isObject(key) || !isLiteral(key) || isInterned(key)) return undefined;
  const copy = { ...key };
  for (const name in copy) if (!isSimple(copy[name])) return undefined;
  return copy;
}

/** A copy of any key. An error says that it was for `role`, and then calls it `name`. */
export function checkedCopy<K>(
  key: K,
  role: string,
  name: string = "the key",
): K {
  if (!isObject(key)) return key;
  const refuse: Refuse = (type, cause) => {
    throw unusable(key, role, `${name} ${cause}`, type);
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

/** The `order` that a comparison gave for `a` and `b`. It throws if that is no answer. */
export function checkedOrder(a: unknown, b: unknown, order: unknown): number {
  return typeof order === "number" && !Number.isNaN(order)
    ? order
    : settle(a, b, order);
}

/** What to make of a comparison that gave `NaN`, or no number at all. */
function settle(a: unknown, b: unknown, order: unknown): number {
  // `a - b` is a sound order for numbers, apart from two equal infinities.
  if (Number.isNaN(order) && a === b && (a === Infinity || a === -Infinity)) {
    return 0;
  }
  throw new TypeError(
    `Cannot compare ${outline(a)} with ${outline(b)}: compare gave ${
      outline(order)
    }, expected a negative number, 0 or a positive number`,
  );
}

/** Throws if a constructor's first argument, which should be its items, is an order or options. */
export function assertItems(items: unknown, type: string): void {
  if (isIterable(items ?? [])) return;
  throw wrongTypeRedacted(
    `make a ${type}`,
    items,
    `an iterable or null. To set the order, use new ${type}(null, { compare })`,
  );
}
