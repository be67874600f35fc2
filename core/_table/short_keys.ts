// A short cut for the commonest keys: a number, and an array of two or three
// primitives. They are found with no row, which is a sixth faster for a pair on every
// engine, and makes a grid search on triples at least a tenth faster.
//
// Each length has its own function on purpose. One loop for all lengths costs pairs
// about a tenth, and V8 inlines only so much into one function.

import { foldAtom } from "../_values/hash_atom.ts";
import { isObject } from "../_values/is.ts";
import { mix } from "../_values/mix.ts";
import { isSafeInNativeMap } from "../_values/native_strings.ts";
import type { Buckets } from "./buckets.ts";
import { blankRow, type Row } from "./row.ts";
import { hasBuiltInAt, hashAtom, oneCellRow } from "./row_reader.ts";
import { arrayShape, ATOM, NATIVE, type Shape } from "./shape.ts";
import type { Slots } from "./slots.ts";

/**
 * The slot of a short key, under a rule that compares by value. A miss gives the key's
 * row if `wantsRow`, and else -1. So does a native string, which the caller must have
 * missed already. Any other key gives `undefined`.
 */
export function lookUpShort(
  key: unknown,
  buckets: Buckets,
  slots: Slots,
  wantsRow: boolean,
): number | Row | undefined {
  if (typeof key === "number") {
    return lookUpNumber(key, buckets, slots, wantsRow);
  }
  if (!Array.isArray(key)) return missString(key, wantsRow);
  if (!hasBuiltInAt(key)) return undefined;
  const { length } = key;
  // Such a row would have spilled out of its slot.
  if (length > slots.width) return undefined;
  if (length !== 2 && length !== 3) return undefined;
  const a = key.at(0);
  const b = key.at(1);
  if (isObject(a) || isObject(b)) return undefined;
  if (length === 2) return lookUpPair(a, b, buckets, slots, wantsRow);
  const c = key.at(2);
  if (isObject(c)) return undefined;
  return lookUpTriple(a, b, c, buckets, slots, wantsRow);
}

function missString(key: unknown, wantsRow: boolean): number | Row | undefined {
  if (!isSafeInNativeMap(key)) return undefined;
  return wantsRow ? oneCellRow(NATIVE, key, 0) : -1;
}

function lookUpNumber(
  key: number,
  buckets: Buckets,
  slots: Slots,
  wantsRow: boolean,
): number | Row {
  const hash = hashAtom(key);
  const slot = findNumber(key, hash, buckets, slots);
  if (slot >= 0 || !wantsRow) return slot;
  return oneCellRow(ATOM, key === 0 ? 0 : key, hash);
}

/** The slot of a number that has this hash, or -1. */
export function findNumber(
  key: number,
  hash: number,
  buckets: Buckets,
  slots: Slots,
): number {
  for (let slot = buckets.first(hash); slot >= 0; slot = buckets.next(slot)) {
    if (buckets.hashAt(slot) === hash && slots.hasAtom(slot, ATOM, key)) {
      return slot;
    }
  }
  return -1;
}

function lookUpPair(
  a: unknown,
  b: unknown,
  buckets: Buckets,
  slots: Slots,
  wantsRow: boolean,
): number | Row {
  const shape = arrayShape(2);
  const hash = mix(foldAtom(foldAtom(0, a), b), shape.hash);
  for (let slot = buckets.first(hash); slot >= 0; slot = buckets.next(slot)) {
    if (buckets.hashAt(slot) === hash && slots.hasPair(slot, shape, a, b)) {
      return slot;
    }
  }
  return wantsRow ? rowOf(shape, hash, a, b, undefined) : -1;
}

function lookUpTriple(
  a: unknown,
  b: unknown,
  c: unknown,
  buckets: Buckets,
  slots: Slots,
  wantsRow: boolean,
): number | Row {
  const shape = arrayShape(3);
  const hash = mix(foldAtom(foldAtom(foldAtom(0, a), b), c), shape.hash);
  for (let slot = buckets.first(hash); slot >= 0; slot = buckets.next(slot)) {
    if (
      buckets.hashAt(slot) === hash && slots.hasTriple(slot, shape, a, b, c)
    ) {
      return slot;
    }
  }
  return wantsRow ? rowOf(shape, hash, a, b, c) : -1;
}

function rowOf(
  shape: Shape,
  hash: number,
  a: unknown,
  b: unknown,
  c: unknown,
): Row {
  const row = blankRow(shape);
  row.hash = hash;
  row.cells[0] = a;
  row.cells[1] = b;
  row.cells[2] = c;
  return row;
}
