// The walk behind `equals`.

import type { Hashable } from "../interfaces.ts";
import { type Bag, isMapBag, isUnordered } from "./content_kind.ts";
import { hashValue } from "./hash.ts";
import { isObject } from "./is.ts";
import { type Classifier, HASHABLE, IDENTITY, kindOf } from "./kind.ts";
import { type Refuse, Walk } from "./limits.ts";
import { type Fields, hasEnumerable, namesOf } from "./properties.ts";

/** Whether two values are equal by value. */
export function areEqual(
  a: unknown,
  b: unknown,
  classifier: Classifier = kindOf,
  refuse?: Refuse,
): boolean {
  return same(new Walk(classifier, refuse), a, b, 0, null);
}

// A level of nesting takes two calls, so that the deepest key fits a small stack.
function same(
  walk: Walk,
  a: unknown,
  b: unknown,
  depth: number,
  anchor: unknown,
): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return Number.isNaN(a) && Number.isNaN(b);
  if (Array.isArray(a)) {
    return Array.isArray(b) && sameList(walk, a, a, b, depth, anchor);
  }
  if (Array.isArray(b)) return false;
  const kind = walk.kindOf(a);
  const other = walk.kindOf(b);
  if (typeof kind === "number" || typeof other === "number") {
    if (kind !== other || kind === IDENTITY) return false;
    return kind === HASHABLE
      ? !!(a as Hashable).equals(b)
      : sameRecord(walk, a as Fields, b as Fields, depth, anchor);
  }
  if (kind.type !== other.type) return false;
  const x = kind.parts(a as never);
  const y = other.parts(b as never);
  if (!isUnordered(x)) {
    return !isUnordered(y) && sameList(walk, a, x, y, depth, anchor);
  }
  if (!isUnordered(y) || x.size !== y.size) return false;
  // A map's entry is a list, which counts its own level and its two values.
  anchor = walk.descend(a, isMapBag(x) ? 0 : x.size, depth, anchor);
  return sameBag(walk, x, y, isMapBag(x) ? depth : depth + 1, anchor);
}

function sameList(
  walk: Walk,
  owner: object,
  a: ArrayLike<unknown>,
  b: ArrayLike<unknown>,
  depth: number,
  anchor: unknown,
): boolean {
  const length = a.length;
  if (length !== b.length) return false;
  anchor = walk.descend(owner, length, depth, anchor);
  for (let i = 0; i < length; i++) {
    const x = a[i];
    const y = b[i];
    if (x !== y && !same(walk, x, y, depth + 1, anchor)) return false;
  }
  return true;
}

function sameRecord(
  walk: Walk,
  a: Fields,
  b: Fields,
  depth: number,
  anchor: unknown,
): boolean {
  const names = namesOf(a);
  const others = namesOf(b);
  if (names.length !== others.length) return false;
  anchor = walk.descend(a, names.length, depth, anchor);
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    if (name !== others[i] && !hasEnumerable(b, name)) {
      return false;
    }
    if (!same(walk, a[name], b[name], depth + 1, anchor)) return false;
  }
  return true;
}

// A native set can hold several equal arrays, so each entry of `b` uses up one
// entry of `a`. Grouping the entries by hash keeps that linear.
function sameBag(
  walk: Walk,
  a: Bag,
  b: Bag,
  depth: number,
  anchor: unknown,
): boolean {
  const unmatched = new Map<number, unknown[]>();
  const peersOf = (part: unknown): unknown[] => {
    const code = hashValue(part, walk.kindOf, walk.refuse);
    if (!unmatched.has(code)) unmatched.set(code, []);
    return unmatched.get(code)!;
  };
  for (const part of a) peersOf(part).push(part);
  for (const part of b) {
    const peers = peersOf(part);
    let i = peers.length - 1;
    while (i >= 0 && !same(walk, peers[i], part, depth, anchor)) i--;
    if (i < 0) return false;
    peers.splice(i, 1);
  }
  return true;
}
