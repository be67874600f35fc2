// The walk behind `equals`.

import type { Hashable } from "../interfaces.ts";
import { type Bag, isMapBag, isUnordered } from "./content_kind.ts";
import { hashValue } from "./hash.ts";
import { isObject, isSame } from "./is.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  isLiteral,
  kindOf,
} from "./kind.ts";
import { type Refuse, Walk } from "./limits.ts";
import { mix, toSmallInteger } from "./mix.ts";
import { type Fields, hasEnumerable, namesOf } from "./properties.ts";

/** Whether two values are equal by value. */
export function areEqual(
  a: unknown,
  b: unknown,
  classifier: Classifier = kindOf,
  refuse?: Refuse,
): boolean {
  if (!isObject(a) || !isObject(b)) return isSame(a, b);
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
  if (isLiteral(a) && isLiteral(b)) {
    // They have no symbols to look for.
    return sameRecord(walk, Object.keys, a, b, depth, anchor);
  }
  const kind = walk.kindOf(a);
  const other = walk.kindOf(b);
  if (typeof kind === "number" || typeof other === "number") {
    if (kind !== other || kind === IDENTITY) return false;
    return kind === HASHABLE
      ? !!(a as Hashable).equals(b)
      : sameRecord(walk, namesOf, a, b, depth, anchor);
  }
  if (kind.type !== other.type) return false;
  const x = kind.parts(a as never);
  const y = other.parts(b as never);
  if (!isUnordered(x)) {
    return !isUnordered(y) && sameList(walk, a, x, y, depth, anchor);
  }
  if (!isUnordered(y) || x.size !== y.size) return false;
  return sameBag(walk, a, x, y, depth, anchor);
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
  listNames: (record: object) => PropertyKey[],
  a: object,
  b: object,
  depth: number,
  anchor: unknown,
): boolean {
  const names = listNames(a);
  const others = listNames(b);
  if (names.length !== others.length) return false;
  anchor = walk.descend(a, names.length, depth, anchor);
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    if (name !== others[i] && !hasEnumerable(b, name)) {
      return false;
    }
    const x = (a as Fields)[name];
    const y = (b as Fields)[name];
    if (x !== y && !same(walk, x, y, depth + 1, anchor)) return false;
  }
  return true;
}

/** Compares two bags of one size. Each entry of `b` must use up one entry of `a`. */
function sameBag(
  walk: Walk,
  owner: object,
  a: Bag,
  b: Bag,
  depth: number,
  anchor: unknown,
): boolean {
  const isMap = isMapBag(a);
  anchor = walk.descend(owner, isMap ? 2 * a.size : a.size, depth, anchor);
  depth++;
  let unmatched: Map<number, BagEntry[]> | undefined;
  for (const entry of b.entries()) {
    const { 0: key, 1: value } = entry;
    if (!isObject(key)) {
      // Such a key equals only itself, so the bag can look it up.
      if (!a.has(key)) return false;
      if (isMap && !same(walk, a.get(key), value, depth, anchor)) return false;
      continue;
    }
    unmatched ??= groupObjectKeys(walk, a);
    const peers = unmatched.get(hashEntry(walk, entry, isMap)) ?? [];
    let i = peers.length - 1;
    for (; i >= 0; i--) {
      const peer = peers[i]!;
      const isMatch = same(walk, peer[0], key, depth, anchor) &&
        (!isMap || same(walk, peer[1], value, depth, anchor));
      if (isMatch) break;
    }
    if (i < 0) return false;
    peers[i] = peers.at(-1)!;
    peers.pop();
  }
  return true;
}

/** A set's entry has its key twice. */
type BagEntry = [key: unknown, value: unknown];

/** The entries whose key is an object, by hash. A bag can have several equal ones. */
function groupObjectKeys(walk: Walk, bag: Bag): Map<number, BagEntry[]> {
  const groups = new Map<number, BagEntry[]>();
  const isMap = isMapBag(bag);
  for (const entry of bag.entries()) {
    if (!isObject(entry[0])) continue;
    const code = hashEntry(walk, entry, isMap);
    const peers = groups.get(code);
    if (peers) peers.push(entry);
    else groups.set(code, [entry]);
  }
  return groups;
}

function hashEntry(walk: Walk, entry: BagEntry, isMap: boolean): number {
  const { kindOf, refuse } = walk;
  const hash = hashValue(entry[0], kindOf, refuse);
  return toSmallInteger(
    isMap ? mix(hash, hashValue(entry[1], kindOf, refuse)) : hash,
  );
}
