// The walk behind `hash`. Each value is folded into a running state as a tagged
// word followed by its content, so no two values spell the same run of words.
// Parts that have no order are hashed one by one and added up.

import type { Hashable } from "../interfaces.ts";
import { type Bag, isMapBag, isUnordered } from "./content_kind.ts";
import { foldAtom, foldCustom } from "./hash_atom.ts";
import { foldText } from "./hash_text.ts";
import { isObject } from "./is.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  isLiteral,
  kindOf,
  PLAIN,
} from "./kind.ts";
import { type Refuse, Walk } from "./limits.ts";
import { CONTENT, finish, LIST, mix, mixTagged, RECORD, seed } from "./mix.ts";
import { type Fields, namesOf } from "./properties.ts";

/**
 * After this many characters, a walk skips text and only checks the limits. So a
 * value that passes one is refused quickly, and any other is hashed again in full.
 */
const QUICK_TEXT = 2 ** 24;

/** The longest array that is hashed without a walk, which checks the limits. */
const SHORT_ARRAY = 16;

/** Hashes any value. */
export function hashValue(
  value: unknown,
  classifier: Classifier = kindOf,
  refuse?: Refuse,
): number {
  seed();
  if (!isObject(value)) return finish(foldAtom(0, value));
  return hashShortArray(value) ?? hashByWalk(value, classifier, refuse);
}

/** What a walk gives for a short array of primitives, or `undefined` for any other value. */
function hashShortArray(value: object): number | undefined {
  if (!Array.isArray(value) || value.length > SHORT_ARRAY) return undefined;
  const { length } = value;
  let state = mixTagged(0, LIST, length);
  for (let i = 0; i < length; i++) {
    const part = value[i];
    if (isObject(part)) return undefined;
    state = foldAtom(state, part);
  }
  return finish(state);
}

function hashByWalk(
  value: object,
  classifier: Classifier,
  refuse: Refuse | undefined,
): number {
  const walk = new Walk(classifier, refuse, QUICK_TEXT);
  let hash = fold(walk, 0, value, 0, null);
  if (walk.textLeft < 0) {
    hash = fold(new Walk(classifier, refuse), 0, value, 0, null);
  }
  return finish(hash);
}

// A level of nesting takes two calls, so that the deepest key fits a small stack.
function fold(
  walk: Walk,
  state: number,
  value: unknown,
  depth: number,
  anchor: unknown,
): number {
  if (!isObject(value)) {
    if (walk.textLeft < 0) return state;
    if (typeof value === "string") walk.textLeft -= value.length;
    else if (typeof value === "bigint" || typeof value === "symbol") {
      walk.textLeft -= value.toString(16).length;
    }
    return foldAtom(state, value);
  }
  if (Array.isArray(value)) {
    return foldList(walk, state, value, value, depth, anchor);
  }
  if (isLiteral(value)) {
    return foldRecord(walk, state, value, Object.keys(value), depth, anchor);
  }
  const kind = walk.kindOf(value);
  if (kind === PLAIN) {
    return foldRecord(walk, state, value, namesOf(value), depth, anchor);
  }
  if (kind === IDENTITY) return foldAtom(state, value);
  if (kind === HASHABLE) {
    return foldCustom(state, (value as Hashable).hashCode());
  }
  const parts = kind.parts(value as never);
  state = foldText(mixTagged(state, CONTENT, 0), kind.type);
  return isUnordered(parts)
    ? foldBag(walk, state, value, parts, depth, anchor)
    : foldList(walk, state, value, parts, depth, anchor);
}

function foldList(
  walk: Walk,
  state: number,
  owner: object,
  list: ArrayLike<unknown>,
  depth: number,
  anchor: unknown,
): number {
  const length = list.length;
  anchor = walk.descend(owner, length, depth, anchor);
  state = mixTagged(state, LIST, length);
  for (let i = 0; i < length; i++) {
    state = fold(walk, state, list[i], depth + 1, anchor);
  }
  return state;
}

function foldBag(
  walk: Walk,
  state: number,
  owner: object,
  parts: Bag,
  depth: number,
  anchor: unknown,
): number {
  const isMap = isMapBag(parts);
  const count = isMap ? 2 * parts.size : parts.size;
  anchor = walk.descend(owner, count, depth, anchor);
  let sum = 0;
  for (const [key, item] of parts.entries()) {
    let part = fold(walk, 0, key, depth + 1, anchor);
    if (isMap) part = fold(walk, part, item, depth + 1, anchor);
    sum = addPart(sum, part);
  }
  return mix(state, sum);
}

function foldRecord(
  walk: Walk,
  state: number,
  value: object,
  names: PropertyKey[],
  depth: number,
  anchor: unknown,
): number {
  const record = value as Fields;
  anchor = walk.descend(record, names.length, depth, anchor);
  let sum = 0;
  for (let i = 0; i < names.length; i++) {
    const start = fold(walk, 0, names[i], depth, anchor);
    sum = addPart(sum, fold(walk, start, record[names[i]!], depth + 1, anchor));
  }
  return mixTagged(state, RECORD, sum);
}

/** Adds the hash of a part to those of the others, where order does not count. */
function addPart(sum: number, hash: number): number {
  return (sum + finish(hash)) | 0;
}
