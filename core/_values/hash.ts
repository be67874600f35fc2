// The walk behind `hash`. Each value is folded into a running state as a tagged
// word followed by its content, so no two values spell the same run of words.
// Parts that have no order are hashed one by one and added up.

import type { Hashable } from "../interfaces.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  isObject,
  isUnordered,
  kindOf,
  namesOf,
  PLAIN,
} from "./kind.ts";
import { type Refuse, Walk } from "./limits.ts";

const STRING = 0;
const FLOAT = 1;
const LIST = 2;
const RECORD = 3;
const BAG = 4;
const REFERENCE = 5;
const CUSTOM = 6;
const BIGINT = 7;
const CONSTANT = 8;
const SYMBOL = 9;

/**
 * After this many characters, a walk skips text and only checks the limits. So a
 * value that passes one is refused quickly, and any other is hashed again in full.
 */
const QUICK_TEXT = 2 ** 24;

/** One float, and the same bits as two words. */
const float: Float64Array = /* @__PURE__ */ new Float64Array(1);
const words: Int32Array =
  /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** Hashes any value. */
export function hashValue(
  value: unknown,
  classifier: Classifier = kindOf,
  refuse?: Refuse,
): number {
  seed();
  const walk = new Walk(classifier, refuse, QUICK_TEXT);
  const hash = fold(walk, 0, value, 0, null);
  return walk.text < 0
    ? fold(new Walk(classifier, refuse), 0, value, 0, null)
    : hash;
}

/** Scrambles what a user's `hashCode()` or `hash()` returned. */
export function foldCustom(state: number, code: unknown): number {
  if (typeof code !== "number") {
    throw new TypeError(
      `Cannot hash the key: its hash is of type ${typeof code}, expected a number`,
    );
  }
  return foldNumber(mixTagged(state, CUSTOM, 0), code);
}

/** Folds a number into a running hash. */
export function foldNumber(state: number, value: number): number {
  if ((value | 0) === value) state = mix(state, value);
  else if (value !== value) state = mixTagged(state, FLOAT, 0);
  else {
    float[0] = value;
    state = mix(mixTagged(state, FLOAT, words[0]!), words[1]!);
  }
  // After one step, evenly spaced numbers still bunch up under some secrets.
  return mix(state, 0);
}

/** Folds text in, two characters at a step. */
export function foldString(state: number, text: string): number {
  const { length } = text;
  let i = 1;
  for (; i < length; i += 2) {
    state = mix(state, text.charCodeAt(i - 1) | text.charCodeAt(i) << 16);
  }
  return mixTagged(
    state,
    STRING,
    length << 16 | (i === length ? text.charCodeAt(i - 1) : 0),
  );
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
    if (walk.text < 0) return state;
    if (typeof value === "string") walk.text -= value.length;
    else if (typeof value === "bigint" || typeof value === "symbol") {
      walk.text -= value.toString(16).length;
    }
    return foldAtom(state, value);
  }
  if (Array.isArray(value)) {
    return foldList(walk, state, value, value, depth, anchor);
  }
  const kind = walk.kindOf(value);
  if (kind === PLAIN) return foldRecord(walk, state, value, depth, anchor);
  if (kind === IDENTITY) return foldAtom(state, value);
  if (kind === HASHABLE) {
    return foldCustom(state, (value as Hashable).hashCode());
  }
  const parts = kind.parts(value as never);
  state = foldString(mixTagged(state, BAG, 0), kind.type);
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

/** Folds in a primitive, or an object that is compared by identity. */
export function foldAtom(state: number, value: unknown): number {
  if (typeof value === "string") return foldString(state, value);
  return typeof value === "number"
    ? foldNumber(state, value)
    : foldRare(state, value);
}

function foldRare(state: number, value: unknown): number {
  if (value === null || value === undefined || typeof value === "boolean") {
    return mixTagged(
      state,
      CONSTANT,
      value === null ? 2 : value === undefined ? 3 : +value,
    );
  }
  if (typeof value === "bigint") {
    return foldString(mixTagged(state, BIGINT, 0), value.toString(16));
  }
  try {
    return mix(mixTagged(state, REFERENCE, identityOf(value as WeakKey)), 0);
  } catch {
    // A registered symbol cannot be held weakly, nor any symbol in old engines.
    return foldString(mixTagged(state, SYMBOL, 0), String(value));
  }
}

function foldBag(
  walk: Walk,
  state: number,
  owner: object,
  parts: Map<unknown, unknown> | Set<unknown>,
  depth: number,
  anchor: unknown,
): number {
  const isMap = "get" in parts;
  anchor = walk.descend(
    owner,
    isMap ? 2 * parts.size : parts.size,
    depth,
    anchor,
  );
  let sum = 0;
  for (const [key, item] of parts.entries()) {
    const part = fold(walk, 0, key, depth + 1, anchor);
    sum = sum + (isMap ? fold(walk, part, item, depth + 1, anchor) : part) | 0;
  }
  return mix(state, sum);
}

function foldRecord(
  walk: Walk,
  state: number,
  value: object,
  depth: number,
  anchor: unknown,
): number {
  const record = value as Record<PropertyKey, unknown>;
  const names = namesOf(record);
  anchor = walk.descend(record, names.length, depth, anchor);
  let sum = 0;
  for (let i = 0; i < names.length; i++) {
    const start = fold(walk, 0, names[i], depth, anchor);
    sum = sum + fold(walk, start, record[names[i]!], depth + 1, anchor) | 0;
  }
  return mixTagged(state, RECORD, sum);
}

// The step that every hash is made of. It multiplies each half of a word by a
// secret of its own.
//
// A public multiplier with a secret start is not enough, and nor is one secret
// multiplier: a difference in a word's top bits passes through any of them alike,
// and the next word can cancel it. Half a word has no such bits.

const secrets: Int32Array = /* @__PURE__ */ new Int32Array(18);
/** The multipliers for the two halves. Only a test, to make all hashes collide, sets them. */
export const factors: { low: number; high: number } = { low: 0, high: 0 };
let seeded = false;

/** Draws the secrets, on the first call only. Call it before {@link mix}. */
export function seed(): void {
  if (seeded) return;
  seeded = true;
  try {
    crypto.getRandomValues(secrets);
  } catch {
    // Some edge runtimes refuse while a module is being evaluated.
    secrets.set(secrets.map(() => Math.random() * 2 ** 32));
  }
  factors.low = secrets[16]! | 1;
  factors.high = secrets[17]! | 1;
}

/** Folds a 32-bit word into a running hash. */
export function mix(state: number, word: number): number {
  const x = Math.imul(state ^ word & 0xffff, factors.low) +
      Math.imul(word >>> 16, factors.high) | 0;
  return x ^ x >>> 15;
}

/** The secret of a tag from 0 to 15. It keeps a chosen integer from passing for a tagged word. */
function secretOf(tag: number): number {
  return secrets[tag]!;
}

/** Folds in the word that opens a value of one type. */
export function mixTagged(state: number, tag: number, word: number): number {
  return mix(state, secretOf(tag) ^ word);
}

let ids: WeakMap<WeakKey, number> | undefined;
let lastId = 0;

/**
 * A positive integer that belongs to `target` alone and is never reused. It
 * neither touches the target nor keeps it alive.
 */
export function identityOf(target: WeakKey): number {
  let id = (ids ??= new WeakMap()).get(target);
  if (id === undefined) ids.set(target, id = ++lastId);
  return id;
}
