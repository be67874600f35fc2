// Finds the slot of a key: a hash array mapped trie (Bagwell), 32 ways a level.
//
// A node is one array, so that a level costs one object to read or to copy:
// `[owner, bitmap, ...children]`. A child is a node or a slot. Below the last
// level, a node lists the slots that have one hash, and its bitmap is unused.
//
// A write copies the nodes on its path, except those that its `owner` made.

import type { KeyRule } from "../_values/key_rule.ts";
import type { Slot } from "./slot.ts";

/** A node of the trie. */
export type HashNode = unknown[];

// Where things lie in a node.
const OWNER = 0;
const BITMAP = 1;
const CHILDREN = 2;

/** The bits of a hash that one level uses, and that all levels use together. */
const STEP = 5;
const HASH_BITS = 30;
const STEP_MASK = 2 ** STEP - 1;

/** A trie with no slots. */
export function emptyHashTrie(): HashNode {
  return [undefined, 0];
}

/** The slot of `key`, whose hash is `hash`. */
export function findSlot<K>(
  node: HashNode,
  key: K,
  hash: number,
  rule: KeyRule<K>,
): Slot<K> | undefined {
  for (let shift = 0; shift < HASH_BITS; shift += STEP) {
    const bit = bitOf(hash, shift);
    if (!hasChild(node, bit)) return undefined;
    const child = node[indexOf(node, bit)] as HashNode | Slot<K>;
    if (!Array.isArray(child)) {
      return child.hash === hash && rule.equals(child.key, key)
        ? child
        : undefined;
    }
    node = child;
  }
  return (node.slice(CHILDREN) as Slot<K>[])
    .find((slot) => rule.equals(slot.key, key));
}

/** The trie with a slot whose key it does not have. */
export function withSlot(
  node: HashNode,
  slot: Slot<unknown>,
  owner: object | undefined,
  shift = 0,
): HashNode {
  const bit = bitOf(slot.hash, shift);
  const at = indexOf(node, bit);
  if (!hasChild(node, bit)) return withNewChild(node, at, slot, bit, owner);
  const child = node[at] as HashNode | Slot<unknown>;
  shift += STEP;
  const below = Array.isArray(child)
    ? child
    : [owner, bitOf(child.hash, shift), child];
  return withChild(node, at, withSlot(below, slot, owner, shift), owner);
}

/** The trie without a slot that it has. */
export function withoutSlot(
  node: HashNode,
  slot: Slot<unknown>,
  owner: object | undefined,
  shift = 0,
): HashNode {
  const bit = bitOf(slot.hash, shift);
  const at = bit ? indexOf(node, bit) : node.indexOf(slot);
  if (node[at] === slot) return withoutChild(node, at, bit, owner);
  const below = withoutSlot(node[at] as HashNode, slot, owner, shift + STEP);
  // A slot that is left alone moves up, so deletes leave no long paths behind.
  const isAlone = below.length === CHILDREN + 1 &&
    !Array.isArray(below[CHILDREN]);
  return withChild(node, at, isAlone ? below[CHILDREN] : below, owner);
}

/** The bit that stands for a hash at one level, or 0 below the last level. */
function bitOf(hash: number, shift: number): number {
  return shift < HASH_BITS ? 1 << ((hash >>> shift) & STEP_MASK) : 0;
}

/** Where the child of `bit` lies: after one child for each lower bit that is set. */
function indexOf(node: HashNode, bit: number): number {
  const lowerBits = bit - 1;
  return CHILDREN + countBits((node[BITMAP] as number) & lowerBits);
}

function hasChild(node: HashNode, bit: number): boolean {
  return ((node[BITMAP] as number) & bit) !== 0;
}

/** Counts the set bits of each two bits, then of each four, each eight, and all. */
function countBits(word: number): number {
  const twos = word - ((word >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  const eights = (fours + (fours >>> 4)) & 0x0f0f0f0f;
  return Math.imul(eights, 0x01010101) >>> 24;
}

// Loops copy the children in these two, because `toSpliced` takes several times as long.

function withNewChild(
  node: HashNode,
  at: number,
  child: unknown,
  bit: number,
  owner: object | undefined,
): HashNode {
  const result = Array(node.length + 1);
  result[OWNER] = owner;
  result[BITMAP] = (node[BITMAP] as number) | bit;
  for (let i = CHILDREN; i < at; i++) result[i] = node[i];
  result[at] = child;
  for (let i = at; i < node.length; i++) result[i + 1] = node[i];
  return result;
}

function withoutChild(
  node: HashNode,
  at: number,
  bit: number,
  owner: object | undefined,
): HashNode {
  const result = Array(node.length - 1);
  result[OWNER] = owner;
  result[BITMAP] = (node[BITMAP] as number) & ~bit;
  for (let i = CHILDREN; i < at; i++) result[i] = node[i];
  for (let i = at + 1; i < node.length; i++) result[i - 1] = node[i];
  return result;
}

function withChild(
  node: HashNode,
  at: number,
  child: unknown,
  owner: object | undefined,
): HashNode {
  if (!owner || node[OWNER] !== owner) node = node.slice();
  node[OWNER] = owner;
  node[at] = child;
  return node;
}
