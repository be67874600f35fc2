// The walk behind `equals`.

import { hashValue } from "./_hash.ts";
import {
  HASHABLE,
  IDENTITY,
  isObject,
  isUnordered,
  kindOf,
  symbolsOf,
} from "./_kind.ts";
import { budget, descend, MAX_VALUES } from "./_limits.ts";
import type { Hashable } from "./interfaces.ts";

type Bag = Map<unknown, unknown> | Set<unknown>;
type Fields = Record<PropertyKey, unknown>;

/**
 * Compares two values. `symbols` may be false if neither holds an object with a
 * symbol-keyed property.
 */
export function compare(a: unknown, b: unknown, symbols: boolean): boolean {
  const outer = budget.left;
  budget.left = MAX_VALUES;
  const result = same(a, b, 0, null, symbols);
  budget.left = outer;
  return result;
}

function same(
  a: unknown,
  b: unknown,
  depth: number,
  anchor: unknown,
  symbols: boolean,
): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return a !== a && b !== b;
  return Array.isArray(a)
    ? Array.isArray(b) && sameList(a, a, b, depth, anchor, symbols)
    : !Array.isArray(b) && sameObject(a, b, depth, anchor, symbols);
}

function sameList(
  owner: object,
  a: ArrayLike<unknown>,
  b: ArrayLike<unknown>,
  depth: number,
  anchor: unknown,
  symbols: boolean,
): boolean {
  const length = a.length;
  if (length !== b.length) return false;
  anchor = descend(owner, length, depth, anchor);
  for (let i = 0; i < length; i++) {
    const x = a[i];
    const y = b[i];
    if (x !== y && !same(x, y, depth + 1, anchor, symbols)) return false;
  }
  return true;
}

function sameObject(
  a: object,
  b: object,
  depth: number,
  anchor: unknown,
  symbols: boolean,
): boolean {
  const kind = kindOf(a);
  const other = kindOf(b);
  if (typeof kind === "number" || typeof other === "number") {
    if (kind !== other || kind === IDENTITY) return false;
    return kind === HASHABLE
      ? !!(a as Hashable).equals(b)
      : sameRecord(a as Fields, b as Fields, depth, anchor, symbols);
  }
  if (kind.type !== other.type) return false;
  const x = kind.parts(a as never);
  const y = other.parts(b as never);
  if (!isUnordered(x)) {
    return !isUnordered(y) && sameList(a, x, y, depth, anchor, symbols);
  }
  return isUnordered(y) && x.size === y.size &&
    sameBag(x, y, depth, descend(a, x.size, depth, anchor), symbols);
}

function sameRecord(
  a: Fields,
  b: Fields,
  depth: number,
  anchor: unknown,
  symbols: boolean,
): boolean {
  let names: PropertyKey[] = Object.keys(a);
  let others: PropertyKey[] = Object.keys(b);
  if (symbols) {
    names = [...names, ...symbolsOf(a)];
    others = [...others, ...symbolsOf(b)];
  }
  if (names.length !== others.length) return false;
  anchor = descend(a, names.length, depth, anchor);
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    if (name !== others[i] && !({}).propertyIsEnumerable.call(b, name)) {
      return false;
    }
    if (!same(a[name], b[name], depth + 1, anchor, symbols)) return false;
  }
  return true;
}

// A native set can hold several equal arrays, so each entry of `b` uses up one
// entry of `a`. Sorting the entries by hash keeps that linear.
function sameBag(
  a: Bag,
  b: Bag,
  depth: number,
  anchor: unknown,
  symbols: boolean,
): boolean {
  const unmatched = new Map<number, unknown[]>();
  const peersOf = (part: unknown): unknown[] => {
    const code = hashValue(part);
    if (!unmatched.has(code)) unmatched.set(code, []);
    return unmatched.get(code)!;
  };
  // A map's entry is a list, which counts its own level.
  if (!("get" in a)) depth++;
  for (const part of a) peersOf(part).push(part);
  for (const part of b) {
    const peers = peersOf(part);
    let i = peers.length;
    while (i-- && !same(peers[i], part, depth, anchor, symbols));
    if (i < 0) return false;
    peers.splice(i, 1);
  }
  return true;
}
