// Live iteration over a range of a tree. An iterator stands at the key that it
// yielded last. While the tree stays as it is, it reads a run of entries from each
// leaf with no comparison; after a change, it searches for that key again.

import {
  BaseIterator,
  ENTRIES,
  KEYS,
  VALUES,
  type Yield,
} from "../_containers/iterators.ts";
import { isObject } from "../_values/is.ts";
import type { KeyRange } from "../options.ts";
import { indexOf, NONE, slotOf, type TreeNode } from "./nodes.ts";
import { TreeRange } from "./range.ts";
import type { Tree } from "./tree.ts";

/** An iterator over the entries of a tree, or a range of them. */
export class TreeIterator<K, T> extends BaseIterator<T> {
  /** Both are dropped when the iterator ends. */
  #tree: Tree<K, unknown> | undefined;
  #range: TreeRange<K> | undefined;
  readonly #yields: Yield;
  /** 1, or -1 in reverse. */
  readonly #step: number;
  /** How many entries the limit allows after this run. */
  #left: number;
  /** The tree's version when the range was located. */
  #version = NONE;
  #leaf: TreeNode<K> | undefined;
  /**
   * The keys of the run as they were, to find the place again after a change. One copy
   * costs less than noting each key, which would box every fractional number.
   */
  #keys: K[] | undefined;
  /** The index in the leaf of the first of those keys. */
  #offset = 0;
  /** The index in the leaf that was yielded last, and the last index of the run. */
  #index = 0;
  #stop = 0;

  constructor(tree: Tree<K, unknown>, yields: Yield, range?: KeyRange<K>) {
    super();
    this.#range = new TreeRange(tree, range);
    const { reverse, limit } = this.#range;
    this.#tree = tree;
    this.#yields = yields;
    this.#step = reverse ? -1 : 1;
    this.#left = limit;
  }

  // It is kept short, with one object literal, so that V8 can inline it in
  // a loop and allocate nothing.
  next(): IteratorResult<T, undefined> {
    let done = false;
    if (this.#index !== this.#stop && this.#version === this.#tree!.version) {
      this.#index += this.#step;
    } else done = !this.#startRun();
    const value = done ? undefined : this.#item();
    return { value, done } as IteratorResult<T, undefined>;
  }

  #item(): unknown {
    const leaf = this.#leaf!;
    if (this.#yields === VALUES) return leaf.items[this.#index];
    let key = leaf.keys[this.#index];
    if (isObject(key)) key = this.#tree!.keyAt(slotOf(leaf, this.#index));
    if (this.#yields === KEYS) return key;
    return [key, this.#yields === ENTRIES ? leaf.items[this.#index] : key];
  }

  /** Moves to the first entry of the next run, and tells whether there is one. */
  #startRun(): boolean {
    const tree = this.#tree;
    const range = this.#range!;
    const left = this.#left + Math.abs(this.#stop - this.#index);
    const slot = tree && left ? this.#nextSlot(tree, range) : NONE;
    if (slot === NONE) {
      this.#tree = undefined;
      this.#range = undefined;
      this.#leaf = undefined;
      this.#keys = undefined;
      this.#stop = this.#index;
      return false;
    }
    const leaf = tree!.leafAt(slot);
    const index = indexOf(slot);
    const final = range.reverse ? range.low : range.high;
    const toEdge = range.reverse ? index : leaf.size - 1 - index;
    const inLeaf = tree!.leafAt(final) === leaf
      ? Math.abs(final - slot)
      : toEdge;
    const more = inLeaf < left ? inLeaf : left - 1;
    this.#leaf = leaf;
    this.#index = index;
    this.#stop = range.reverse ? index - more : index + more;
    this.#offset = Math.min(index, this.#stop);
    this.#keys = leaf.keys.slice(this.#offset, this.#offset + more + 1);
    this.#left = left - 1 - more;
    return true;
  }

  #nextSlot(tree: Tree<K, unknown>, range: TreeRange<K>): number {
    if (this.#version === tree.version) {
      const slot = slotOf(this.#leaf!, this.#index);
      if (range.reverse) return slot === range.low ? NONE : tree.before(slot);
      return slot === range.high ? NONE : tree.after(slot + 1);
    }
    if (this.#keys) range.skipPast(this.#keys[this.#index - this.#offset]!);
    if (!range.locate()) return NONE;
    this.#version = tree.version;
    return range.reverse ? range.high : range.low;
  }
}
