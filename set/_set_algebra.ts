// The set operations on two stores with the same rule. They work on slots, so no
// element is read, hashed or copied again. Each fills an empty `result`.

import type { Store } from "../core/_containers/store.ts";

/** A set that is this many times as large as the other is searched, and not walked. */
const FAR_LARGER = 4;

/** @internal The store of a set. */
export interface SetStore<T> extends Store<T, undefined> {
  /** For each of these slots of `source`, the slot of its key here, or a negative number. */
  findAll(source: Store<T, unknown>, slots: readonly number[]): number[];
  /** Adds the entries in these slots of `source`, which are in order and absent here. */
  addFrom(source: this, slots: readonly number[]): void;
}

/** @internal */
export type SetOperation = <T>(
  result: SetStore<T>,
  a: SetStore<T>,
  b: SetStore<T>,
) => void;

export const fillUnion: SetOperation = (result, a, b) => {
  const onlyInB = slotsNotIn(b, a);
  result.fillFrom(a);
  result.addFrom(b, onlyInB);
};

/** The elements are those of `a`, in the order of the smaller set. */
export const fillIntersection: SetOperation = (result, a, b) => {
  const shared = a.size <= b.size
    ? slotsWhere(a, b, (found) => found >= 0)
    : a.findAll(b, b.slots()).filter((slot) => slot >= 0);
  result.fillFrom(a, undefined, shared);
};

export const fillDifference: SetOperation = (result, a, b) => {
  result.fillFrom(a, undefined, slotsNotIn(a, b));
};

export const fillSymmetricDifference: SetOperation = (result, a, b) => {
  const onlyInA = slotsNotIn(a, b);
  const onlyInB = slotsNotIn(b, a);
  result.fillFrom(a, undefined, onlyInA);
  result.addFrom(b, onlyInB);
};

/** The slots of `store` whose key `other` lacks. */
function slotsNotIn<T>(store: SetStore<T>, other: SetStore<T>): number[] {
  if (store.size <= FAR_LARGER * other.size) {
    return slotsWhere(store, other, (found) => found < 0);
  }
  const shared = new Set(store.findAll(other, other.slots()));
  return store.slots().filter((slot) => !shared.has(slot));
}

/** The slots of `store` for which `test` accepts what `other` finds of their key. */
function slotsWhere<T>(
  store: SetStore<T>,
  other: SetStore<T>,
  test: (found: number) => boolean,
): number[] {
  const slots = store.slots();
  const found = other.findAll(store, slots);
  return slots.filter((_, i) => test(found[i]!));
}
