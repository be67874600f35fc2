// Live iteration over a range of a tree. An iterator stands at the key that it
// yielded last. While the tree stays as it is, it steps from slot to slot with no
// comparison; after a change, it searches for that key again.

import { assertRange } from "../_checks/options.ts";
import {
  BaseIterator,
  ENTRIES,
  TWINS,
  VALUES,
  type Yield,
} from "../_containers/store.ts";
import type { KeyRange } from "../options.ts";
import { HIGHEST } from "./keys.ts";
import { NONE } from "./nodes.ts";
import type { Tree } from "./tree.ts";

/** One end of a range. */
interface Bound<K> {
  key: K;
  orEqual: boolean;
}

/** An iterator over the entries of a tree, or a range of them. */
export class TreeIterator<K, T> extends BaseIterator<T> {
  #tree: Tree<K, unknown> | undefined;
  readonly #yields: Yield;
  readonly #reverse: boolean;
  #left: number;
  #lower: Bound<K> | undefined;
  #upper: Bound<K> | undefined;
  /** The tree's version when the two slots below were found. */
  #version: number | undefined;
  /** The slot that was yielded last, and its key. */
  #slot = NONE;
  #key: K | undefined;
  /** The slot where the range ends. */
  #final = NONE;

  constructor(tree: Tree<K, unknown>, yields: Yield, range?: KeyRange<K>) {
    super();
    if (range !== undefined) this.#readBounds(tree, range);
    this.#tree = tree;
    this.#yields = yields;
    this.#reverse = range?.reverse ?? false;
    this.#left = range?.limit ?? Infinity;
  }

  #readBounds(tree: Tree<K, unknown>, range: KeyRange<K>): void {
    assertRange(range as KeyRange<unknown>);
    const { gt, gte, lt, lte, startsWith } = range;
    const bound = (key: unknown, role: string, orEqual: boolean) =>
      key === undefined
        ? undefined
        : { key: tree.own(key as K, role), orEqual };
    // `a` wins a tie, so a bound that leaves its key out goes there.
    const tighter = (sign: number, a?: Bound<K>, b?: Bound<K>) => {
      if (!a || !b) return a ?? b;
      return sign * tree.compare(a.key, b.key) >= 0 ? a : b;
    };
    this.#lower = tighter(
      1,
      bound(gt, "the bound gt", false),
      bound(gte, "the bound gte", true),
    );
    this.#upper = tighter(
      -1,
      bound(lt, "the bound lt", false),
      bound(lte, "the bound lte", true),
    );
    if (startsWith === undefined) return;
    if (tree.custom) {
      throw new TypeError(
        "Cannot use startsWith with the option compare: only the standard order keeps such keys together. Use gte and lte",
      );
    }
    const start = bound(startsWith, "startsWith", true)!;
    const end = {
      key: [...start.key as unknown[], HIGHEST] as K,
      orEqual: false,
    };
    this.#lower = tighter(1, this.#lower, start);
    this.#upper = tighter(-1, this.#upper, end);
  }

  /** Finds what remains of the range, and returns the slot to go on with. */
  #seek(tree: Tree<K, unknown>): number {
    const reverse = this.#reverse;
    const passed = this.#slot === NONE
      ? undefined
      : { key: this.#key as K, orEqual: false };
    const lower = !reverse && passed || this.#lower;
    const upper = reverse && passed || this.#upper;
    const low = lower ? tree.above(lower.key, lower.orEqual) : tree.first();
    const high = upper ? tree.below(upper.key, upper.orEqual) : tree.last();
    if (
      low === NONE || high === NONE ||
      lower && upper && tree.compare(tree.peek(low), tree.peek(high)) > 0
    ) return NONE;
    this.#version = tree.version;
    this.#final = reverse ? low : high;
    return reverse ? high : low;
  }

  #nextSlot(tree: Tree<K, unknown>): number {
    if (this.#left === 0) return NONE;
    if (this.#version !== tree.version) return this.#seek(tree);
    const slot = this.#slot;
    if (slot === this.#final) return NONE;
    return this.#reverse ? tree.before(slot) : tree.after(slot + 1);
  }

  next(): IteratorResult<T, undefined> {
    const tree = this.#tree;
    const slot = tree ? this.#nextSlot(tree) : NONE;
    let value;
    if (slot === NONE) {
      this.#tree = this.#key = undefined;
    } else {
      const yields = this.#yields;
      this.#slot = slot;
      this.#key = tree!.peek(slot);
      this.#left--;
      value = yields === VALUES ? tree!.valueAt(slot) : tree!.keyAt(slot);
      if (yields === ENTRIES) value = [value, tree!.valueAt(slot)];
      else if (yields === TWINS) value = [value, value];
    }
    // One object literal, so that the engine can do without it in a loop.
    return { value, done: slot === NONE } as IteratorResult<T, undefined>;
  }
}
