// The standard order of values. It is total, so that a sort's result never
// depends on the order it started from.

import { abandon } from "../_checks/abandon.ts";
import { outline } from "../_checks/show.ts";
import { areEqual } from "./equal.ts";
import { identityOf } from "./identity.ts";
import { isObject, isThenable } from "./is.ts";
import { HASHABLE, isBuiltIn, kindOf } from "./kind.ts";
import { MAX_DEPTH, tooDeep } from "./limits.ts";

/** Variations on the standard order. */
export interface Collation {
  /** Orders two strings, in place of their code units. */
  text?: ((a: string, b: string) => number) | undefined;
  /** Orders two values that would tie, at any depth. */
  tie?: ((a: unknown, b: unknown) => number) | undefined;
}

type Comparable = { constructor?: { compare?(a: object, b: object): number } };

// The ranks of the types, from first to last.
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
  if (typeof value === "number") {
    return Number.isNaN(value) ? NOT_A_NUMBER : NUMBER;
  }
  if (typeof value === "string") return STRING;
  if (Array.isArray(value)) return ARRAY;
  if (typeof value === "bigint") return NUMBER;
  if (typeof value === "boolean") return BOOLEAN;
  if (value === undefined) return UNDEFINED;
  if (value === null) return NULL;
  if (!isBuiltIn(value, "Date")) return OTHER;
  return Number.isNaN(value.getTime()) ? NOT_A_NUMBER : DATE;
}

/** Whether `<` orders the values of this rank. */
function hasBuiltInOrder(rank: number): boolean {
  return rank <= DATE;
}

/** Whether `value` is `NaN`, an invalid date, `null` or `undefined`. */
export function isMissing(value: unknown): boolean {
  return rankOf(value) > OTHER;
}

/** Negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export function compareValues(
  a: unknown,
  b: unknown,
  collation?: Collation,
  depth = 0,
): number {
  // A short cut for the commonest values.
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -1;
    if (a > b) return 1;
  } else if (typeof a === "string" && typeof b === "string") {
    if (a !== b && !collation?.text) return a < b ? -1 : 1;
  } else if (Array.isArray(a) && Array.isArray(b)) {
    return compareArrays(a, b, collation, depth);
  }
  const rank = rankOf(a);
  let order = rank - rankOf(b);
  if (order !== 0) return order;
  if (rank === STRING && collation?.text) {
    order = collation.text(a as string, b as string);
  } else if (hasBuiltInOrder(rank)) {
    if (a! < b!) order = -1;
    else if (a! > b!) order = 1;
  } else if (rank === OTHER) {
    order = compareInstances(a, b);
  }
  return order === 0 && collation?.tie ? collation.tie(a, b) : order;
}

function compareArrays(
  a: unknown[],
  b: unknown[],
  collation: Collation | undefined,
  depth: number,
): number {
  if (depth >= MAX_DEPTH) throw tooDeep("order the arrays");
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] === b[i]) continue;
    const order = compareValues(a[i], b[i], collation, depth + 1);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

// Temporal's classes set the convention of a static `compare`.
function compareInstances(a: unknown, b: unknown): number {
  if (isThenable(a) || isThenable(b)) {
    abandon(a);
    abandon(b);
    throw unordered(
      a,
      b,
      "found a promise. Use lazyAsync() for async callbacks",
    );
  }
  if (isObject(a) && isObject(b)) {
    const type = (a as Comparable).constructor;
    if (typeof type?.compare === "function" && type === b.constructor) {
      return type.compare(a, b);
    }
  }
  throw unordered(
    a,
    b,
    "they have no order. Use a number or a string taken from each, as with sortBy, or pass the option compare",
  );
}

/** Orders two values that tie, so that only equal ones still do. */
export function breakTie(a: unknown, b: unknown): number {
  if (areEqual(a, b)) return 0;
  // A number comes before its bigint, and `NaN` before an invalid date.
  if (typeof a === "number") return -1;
  if (typeof b === "number") return 1;
  const [x, y] = [a, b].map((value) => {
    const kind = kindOf(value as object);
    if (kind === HASHABLE) {
      throw unordered(a, b, "their class's compare and equals disagree");
    }
    return isObject(kind)
      ? [0, kind.type, ...kind.parts(value as never) as unknown[]]
      : [1, identityOf(value as object)];
  });
  return compareValues(x, y);
}

/** Compares values of one type, and gives `NaN` if either is missing. */
export function compareAlike(a: unknown, b: unknown): number {
  if (isMissing(a) || isMissing(b)) return NaN;
  if (rankOf(a) === rankOf(b)) return compareValues(a, b);
  throw unordered(a, b, "they are of different types");
}

function unordered(a: unknown, b: unknown, cause: string): TypeError {
  return new TypeError(
    `Cannot compare ${outline(a)} with ${outline(b)}: ${cause}`,
  );
}
