// Holds the entries in insertion order: a radix trie over the slots' positions.
//
// A delete leaves a gap, and a node that has only gaps is dropped. Nothing is ever
// renumbered. So no step pays for earlier ones, and related versions have the same
// shape, which lets a diff skip all that they share. The height grows with the
// logarithm of the positions used, and is at most 11.
//
// A node has 32 cells and then its owner. The cells of a branch are its children.
// Those of a leaf are 16 slots, each followed by its value. The `span` of a node
// is the number of positions below it. Positions can pass 2^32, so they are
// divided and not shifted.

import type { Slot } from "./slot.ts";

/** A node of the trie, or `undefined` for one with no entries. */
export type OrderNode = unknown[] | undefined;

/** The number of cells in a node. */
export const WIDTH = 32;
/** The span of a leaf. */
export const LEAF = 16;
const OWNER = 32;

/** Where a position lies in a branch whose children each have this span. */
function childIndex(position: number, span: number): number {
  // The mask drops the fraction and takes the remainder, also above 2^32.
  return (position / span) & (WIDTH - 1);
}

/** Where the slot of a position lies in its leaf. Its value follows it. */
function leafIndex(position: number): number {
  return 2 * (position & (LEAF - 1));
}

/** The value at a position that is in use. */
export function valueAt(
  node: OrderNode,
  span: number,
  position: number,
): unknown {
  while (span > LEAF) {
    span /= WIDTH;
    node = node![childIndex(position, span)] as OrderNode;
  }
  return node![leafIndex(position) + 1];
}

/**
 * The trie with an entry at `position`, or with a gap there if `slot` is absent.
 * It copies the nodes on the path, except those that `owner` made.
 */
export function withEntry(
  node: OrderNode,
  span: number,
  position: number,
  slot: Slot<unknown> | undefined,
  value: unknown,
  owner: object | undefined,
): OrderNode {
  if (!node) node = Array(WIDTH + 1);
  else if (!owner || node[OWNER] !== owner) node = node.slice();
  node[OWNER] = owner;
  if (span > LEAF) {
    span /= WIDTH;
    const at = childIndex(position, span);
    const child = node[at] as OrderNode;
    node[at] = withEntry(child, span, position, slot, value, owner);
  } else {
    const at = leafIndex(position);
    node[at] = slot;
    node[at + 1] = value;
  }
  if (slot) return node;
  for (let at = 0; at < WIDTH; at++) if (node[at]) return node;
}

/** The entries of `node`, under as many new roots as make its span `wanted`. */
export function widened(
  node: OrderNode,
  span: number,
  wanted: number,
): OrderNode {
  for (; node && span < wanted; span *= WIDTH) {
    const root = Array(WIDTH + 1);
    root[0] = node;
    node = root;
  }
  return node;
}

/** The leaves, in order. */
export function* leavesOf(node: OrderNode, span: number): Generator<unknown[]> {
  if (!node) return;
  if (span === LEAF) return yield node;
  for (let at = 0; at < WIDTH; at++) {
    if (node[at]) yield* leavesOf(node[at] as OrderNode, span / WIDTH);
  }
}

/**
 * Calls `visit` for each entry that `other` does not have in the same place, in order,
 * until it returns `true`. Tells whether it did.
 */
export function visitUnshared<K, V>(
  node: OrderNode,
  other: OrderNode,
  span: number,
  visit: (slot: Slot<K>, value: V) => true | void,
): boolean {
  if (!node || node === other) return false;
  if (span > LEAF) {
    for (let at = 0; at < WIDTH; at++) {
      const ours = node[at] as OrderNode;
      const theirs = other?.[at] as OrderNode;
      if (visitUnshared(ours, theirs, span / WIDTH, visit)) return true;
    }
    return false;
  }
  for (let at = 0; at < WIDTH; at += 2) {
    const slot = node[at] as Slot<K> | undefined;
    if (!slot) continue;
    const value = node[at + 1] as V;
    const isShared = slot === other?.[at] && Object.is(value, other[at + 1]);
    if (!isShared && visit(slot, value)) return true;
  }
  return false;
}
