// The walk behind `hash`. Each value is folded into a running state as a tagged
// word followed by its content, so no two values spell the same run of words.
// Parts that have no order are hashed one by one and added up.

import { identityOf } from "./_identity.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  isObject,
  isUnordered,
  kindOf,
  PLAIN,
  symbolsOf,
} from "./_kind.ts";
import { Walk } from "./_limits.ts";
import { mix, mixTagged, seed } from "./_mix.ts";
import type { Hashable } from "./interfaces.ts";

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

const float: DataView = /* @__PURE__ */ new DataView(
  /* @__PURE__ */ new ArrayBuffer(8),
);

// The property names met last, by depth and position, and their hashes. The keys
// of one table tend to have the same names.
const names: (string | undefined)[] = /* @__PURE__ */ Array(32);
const nameHashes: Int32Array = /* @__PURE__ */ new Int32Array(32);

/** Hashes any value. */
export function hashValue(
  value: unknown,
  classifier: Classifier = kindOf,
): number {
  seed();
  return fold(new Walk(classifier), 0, value, 0, null);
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
  if ((value | 0) === value) return mix(state, value);
  if (value !== value) return mixTagged(state, FLOAT, 0);
  float.setFloat64(0, value);
  return mix(mixTagged(state, FLOAT, float.getInt32(0)), float.getInt32(4));
}

function foldString(state: number, text: string): number {
  const length = text.length;
  state = mixTagged(state, STRING, length);
  let i = 1;
  for (; i < length; i += 2) {
    state = mix(state, text.charCodeAt(i - 1) | text.charCodeAt(i) << 16);
  }
  return i === length ? mix(state, text.charCodeAt(i - 1)) : state;
}

// A level of nesting takes two calls, so that the deepest key fits a small stack.
function fold(
  walk: Walk,
  state: number,
  value: unknown,
  depth: number,
  anchor: unknown,
): number {
  if (typeof value === "number") return foldNumber(state, value);
  if (typeof value === "string") return foldString(state, value);
  if (!isObject(value)) return foldAtom(state, value);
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

/** Folds a value that has no parts, other than a number or a string. */
function foldAtom(state: number, value: unknown): number {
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
    return mixTagged(state, REFERENCE, identityOf(value as WeakKey));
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
  anchor = walk.descend(record, 0, depth, anchor);
  let sum = 0;
  let count = 0;
  for (const name in record) {
    if (!Object.prototype.hasOwnProperty.call(record, name)) continue;
    const at = depth * 8 + count & 31;
    if (names[at] !== name) {
      nameHashes[at] = foldString(0, name);
      names[at] = name;
    }
    sum = sum + fold(walk, nameHashes[at]!, record[name], depth + 1, anchor) |
      0;
    count++;
  }
  const symbols = symbolsOf(record);
  for (let i = 0; i < symbols.length; i++) {
    const symbol = symbols[i]!;
    const name = foldAtom(0, symbol);
    sum = sum + fold(walk, name, record[symbol], depth + 1, anchor) | 0;
    count++;
  }
  walk.descend(record, count, depth, null);
  return mixTagged(state, RECORD, sum);
}
