// What differs between hashed and sorted collections, for the contract suites.

import { compare, equivalenceBy, type KeyOptions } from "../../core/mod.ts";
import type { SortedOptions } from "../../core/options.ts";
import { freshKey, orderedKey, unhashable } from "./keys.ts";

/** The options of either kind of collection. */
export type AnyOptions = KeyOptions<unknown> & SortedOptions<unknown>;

/** How one kind of collection tells its keys apart and orders them. */
export interface Ordering {
  /** A new key each time. Two are the same exactly when their ids are. */
  key(id: number): unknown;
  /** A key with an array inside it. */
  wrap(inner: unknown[]): object;
  /** A key that cannot be stored, and part of the message that it gets. */
  refused: [key: unknown, message: string];
  /** Options under which keys are the same if `select` gives the same text. */
  by(select: (key: unknown) => string): AnyOptions;
  /** A live iterator over the ids in a model, in the collection's order. */
  ids(model: { keys(): IterableIterator<number> }): IterableIterator<number>;
}

/** Hashed keys, in the order in which they were added. */
export const INSERTION: Ordering = {
  key: freshKey,
  wrap: (tags) => ({ tags }),
  refused: [unhashable, "no hash"],
  by: (select) => ({ equivalence: equivalenceBy(select) }),
  ids: (model) => model.keys(),
};

/** Keys from the least to the greatest. */
export const SORTED: Ordering = {
  key: orderedKey,
  wrap: (inner) => [inner],
  refused: [[9, [{}]], "has no order"],
  by: (select) => ({ compare: (a, b) => compare(select(a), select(b)) }),
  *ids(model) {
    for (let id = -1;;) {
      id = Math.min(...[...model.keys()].filter((each) => each > id));
      if (id === Infinity) return;
      yield id;
    }
  },
};
