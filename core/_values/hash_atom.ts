// Folds atoms into a running hash. An atom is a value with no parts to compare: a
// primitive, or an object that is compared by identity.

import { foldText } from "./hash_text.ts";
import { identityOf } from "./identity.ts";
import {
  BIGINT,
  CONSTANT,
  CUSTOM,
  finish,
  FLOAT,
  mix,
  mixTagged,
  REFERENCE,
  SYMBOL,
} from "./mix.ts";

/** One float, and the same bits as two words. */
const float: Float64Array = /* @__PURE__ */ new Float64Array(1);
const floatWords: Int32Array =
  /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** Folds in any atom. */
export function foldAtom(state: number, value: unknown): number {
  if (typeof value === "string") return foldText(state, value);
  if (typeof value === "number") return foldNumber(state, value);
  return foldOtherAtom(state, value);
}

/** Folds in a number. `-0` counts as 0, and every `NaN` as the same. */
export function foldNumber(state: number, value: number): number {
  const isInt32 = (value | 0) === value;
  return isInt32 ? mix(state, value) : foldFloat(state, value);
}

function foldFloat(state: number, value: number): number {
  if (Number.isNaN(value)) return mixTagged(state, FLOAT, 0);
  float[0] = value;
  return mix(mixTagged(state, FLOAT, floatWords[0]!), floatWords[1]!);
}

function foldOtherAtom(state: number, value: unknown): number {
  if (value === false) return mixTagged(state, CONSTANT, 0);
  if (value === true) return mixTagged(state, CONSTANT, 1);
  if (value === null) return mixTagged(state, CONSTANT, 2);
  if (value === undefined) return mixTagged(state, CONSTANT, 3);
  if (typeof value === "bigint") {
    return foldText(mixTagged(state, BIGINT, 0), value.toString(16));
  }
  try {
    return finish(mixTagged(state, REFERENCE, identityOf(value as WeakKey)));
  } catch {
    // A registered symbol cannot be held weakly, nor any symbol in old engines.
    return foldText(mixTagged(state, SYMBOL, 0), String(value));
  }
}

/** Folds in what a user's `hashCode()` or `hash()` returned. */
export function foldCustom(state: number, code: unknown): number {
  if (typeof code !== "number") {
    throw new TypeError(
      `Cannot hash the key: its hash is of type ${typeof code}, expected a number`,
    );
  }
  return finish(foldNumber(mixTagged(state, CUSTOM, 0), code));
}
