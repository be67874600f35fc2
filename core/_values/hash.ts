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
const UTF8 = 10;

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
  let hash = fold(walk, 0, value, 0, null);
  if (walk.text < 0) {
    hash = fold(new Walk(classifier, refuse), 0, value, 0, null);
  }
  return mix(hash, 0);
}

/** Scrambles what a user's `hashCode()` or `hash()` returned. */
export function foldCustom(state: number, code: unknown): number {
  if (typeof code !== "number") {
    throw new TypeError(
      `Cannot hash the key: its hash is of type ${typeof code}, expected a number`,
    );
  }
  return mix(foldNumber(mixTagged(state, CUSTOM, 0), code), 0);
}

/** Folds a number into a running hash. */
export function foldNumber(state: number, value: number): number {
  return (value | 0) === value ? mix(state, value) : foldFloat(state, value);
}

function foldFloat(state: number, value: number): number {
  if (value !== value) return mixTagged(state, FLOAT, 0);
  float[0] = value;
  return mix(mixTagged(state, FLOAT, words[0]!), words[1]!);
}

/** Folds text in, two characters at a step. */
export function foldString(state: number, text: string): number {
  const { length } = text;
  let i = 1;
  for (; i < length; i += 2) {
    state = mix(state, text.charCodeAt(i - 1) | text.charCodeAt(i) << 16);
  }
  const last = i === length ? text.charCodeAt(i - 1) : 0;
  return mixTagged(state, STRING, length << 16 | last);
}

const PIECE = 1024;
let encoder: TextEncoder | undefined;
let bytes: Uint8Array;
let quads: Int32Array;

/**
 * Folds text in as UTF-8, four bytes at a step. The encoder is slow to start, but from
 * 64 characters on it beats reading them one by one.
 */
function foldLong(state: number, text: string): number {
  for (let at = 0; at < text.length; at += PIECE) {
    const piece = text.slice(at, at + PIECE);
    // UTF-8 spells every lone surrogate alike.
    if (!encoder || !piece.isWellFormed?.()) state = foldString(state, piece);
    else {
      const { written } = encoder.encodeInto(piece, bytes);
      bytes[written] = bytes[written + 1] = bytes[written + 2] = 0;
      for (let i = 0; 4 * i < written; i++) {
        state = mix(state, quads[i]!);
        quads[i] = 0;
      }
      state = mixTagged(state, UTF8, written);
    }
  }
  return mix(state, text.length);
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
  if (typeof value === "string") {
    return value.length < 64
      ? foldString(state, value)
      : foldLong(state, value);
  }
  return typeof value === "number"
    ? foldNumber(state, value)
    : foldRare(state, value);
}

function foldRare(state: number, value: unknown): number {
  if (value === null || value === undefined || typeof value === "boolean") {
    return mixTagged(
      state,
      CONSTANT,
      value ? 1 : value === null ? 2 : value === undefined ? 3 : 0,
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
    sum = addPart(
      sum,
      isMap ? fold(walk, part, item, depth + 1, anchor) : part,
    );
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
    sum = addPart(sum, fold(walk, start, record[names[i]!], depth + 1, anchor));
  }
  return mixTagged(state, RECORD, sum);
}

/** Adds the hash of a part to those of the others, where order does not count. */
function addPart(sum: number, hash: number): number {
  return sum + mix(hash, 0) | 0;
}

// The step that every hash is made of. It multiplies each half of a word by a
// secret of its own.
//
// A public multiplier with a secret start is not enough, and nor is one secret
// multiplier: a difference in a word's top bits passes through any of them alike,
// and the next word can cancel it. Half a word has no such bits.

/** One for each tag from 0 to 15, and then the two multipliers. */
const secrets: Int32Array = /* @__PURE__ */ new Int32Array(18);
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
  secrets[16]! |= 1;
  secrets[17]! |= 1;
  // Some test environments have no encoder.
  if (!globalThis.TextEncoder?.prototype.encodeInto) return;
  encoder = new TextEncoder();
  bytes = new Uint8Array(3 * PIECE + 4);
  quads = new Int32Array(bytes.buffer);
}

/** For tests: makes every hash 0 from now on. */
export function forgetSecrets(): void {
  seed();
  secrets.fill(0);
}

/**
 * Folds a 32-bit word into a running hash. A hash must end with one more step than
 * it has words, or evenly spaced numbers bunch up under some secrets.
 */
export function mix(state: number, word: number): number {
  const x = Math.imul(state ^ word & 0xffff, secrets[16]!) +
      Math.imul(word >>> 16, secrets[17]!) | 0;
  return x ^ x >>> 15;
}

/**
 * Folds in the word that opens a value of one type. The secret of its tag keeps a
 * chosen integer from passing for it.
 */
export function mixTagged(state: number, tag: number, word: number): number {
  return mix(state, secrets[tag]! ^ word);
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
