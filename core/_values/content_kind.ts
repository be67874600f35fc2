// How a type other than the arrays and plain objects is compared by content.

import type { CopyPart } from "./protocol.ts";

/** Parts that have no order. */
export type Bag = Map<unknown, unknown> | Set<unknown>;

/** How a built-in or a collection is compared by content. */
export interface ContentKind {
  /** Values of different types are never equal. */
  type: string;
  /** The content. An array-like is ordered; a map or set is not. */
  parts(value: never): ArrayLike<unknown> | Bag;
  /** Makes an equal value that shares nothing changeable. Absent if it is kept as it is. */
  copy?: ((value: never, copyPart: CopyPart) => unknown) | undefined;
  /** Whether it is a `Maybe`: frozen, so that only its parts can change. */
  isWrapper?: true;
}

/** Whether {@link ContentKind.parts} came back without an order. */
export function isUnordered(parts: ArrayLike<unknown> | Bag): parts is Bag {
  return !("length" in parts);
}

/** Whether a bag is a map, of any realm. */
export function isMapBag(bag: Bag): bag is Map<unknown, unknown> {
  return "get" in bag;
}
