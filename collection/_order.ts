// The standard order of values. It is total, so that a sort's result never
// depends on the order it started from.

import { isObject } from "../core/_kind.ts";
import { MAX_DEPTH } from "../core/_limits.ts";
import { show } from "../core/_show.ts";
import { settled } from "./_check.ts";
import { tooDeep } from "./_trail.ts";

/** Orders two strings. */
export type CompareText = (a: string, b: string) => number;

type Comparable = { constructor?: { compare?(a: object, b: object): number } };

const NUMBER = 0;
const STRING = 1;
const BOOLEAN = 2;
const DATE = 3;
const ARRAY = 4;
const OTHER = 5;
const NOT_A_NUMBER = 6;
const NULL = 7;
const UNDEFINED = 8;

function rankOf(value: unknown): number {
  switch (typeof value) {
    case "number":
      return value === value ? NUMBER : NOT_A_NUMBER;
    case "bigint":
      return NUMBER;
    case "string":
      return STRING;
    case "boolean":
      return BOOLEAN;
    case "undefined":
      return UNDEFINED;
  }
  if (value === null) return NULL;
  if (value instanceof Date) return Number.isNaN(+value) ? NOT_A_NUMBER : DATE;
  return Array.isArray(value) ? ARRAY : OTHER;
}

/** Whether `value` is `NaN`, an invalid date, `null` or `undefined`. */
export function isMissing(value: unknown): boolean {
  return rankOf(value) > OTHER;
}

/** Negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export function compareValues(
  a: unknown,
  b: unknown,
  compareText?: CompareText,
  depth = 0,
): number {
  const rank = rankOf(a);
  const difference = rank - rankOf(b);
  if (difference !== 0 || rank > OTHER) return difference;
  if (rank === STRING && compareText) {
    return compareText(a as string, b as string);
  }
  if (rank < ARRAY) return a! < b! ? -1 : a! > b! ? 1 : 0;
  if (rank === OTHER) return compareInstances(a, b);
  if (depth >= MAX_DEPTH) throw tooDeep("order the arrays");
  const [x, y] = [a as unknown[], b as unknown[]];
  for (let i = 0; i < x.length && i < y.length; i++) {
    if (x[i] === y[i]) continue;
    const order = compareValues(x[i], y[i], compareText, depth + 1);
    if (order !== 0) return order;
  }
  return x.length - y.length;
}

// Temporal's classes set the convention of a static `compare`.
function compareInstances(a: unknown, b: unknown): number {
  if (isObject(settled(a)) && isObject(settled(b))) {
    const type = (a as Comparable).constructor;
    if (typeof type?.compare === "function" && type === b!.constructor) {
      return type.compare(a as object, b as object);
    }
  }
  throw unordered(a, b, "they have no order");
}

/** Compares values of one type, and gives `NaN` if either is missing. */
export function compareAlike(a: unknown, b: unknown): number {
  if (isMissing(a) || isMissing(b)) return NaN;
  if (rankOf(a) === rankOf(b)) return compareValues(a, b);
  throw unordered(a, b, "they are of different types");
}

function unordered(a: unknown, b: unknown, cause: string): TypeError {
  return new TypeError(`Cannot compare ${show(a)} with ${show(b)}: ${cause}`);
}
