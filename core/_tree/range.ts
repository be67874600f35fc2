// Turns a range into the part of a tree that it covers.

import {
  assertBoundTypes,
  assertRange,
  assertRemovableRange,
  type RangeRemoval,
} from "../_checks/range.ts";
import { HIGHEST } from "../_values/sort_keys.ts";
import type { KeyRange } from "../options.ts";
import { NONE } from "./nodes.ts";
import type { Tree } from "./tree.ts";

/** One end of a range. */
interface Bound<K> {
  key: K;
  orEqual: boolean;
}

/** A range that has been checked and copied, with at most one bound at each end. */
export class TreeRange<K> {
  readonly reverse: boolean;
  readonly limit: number;
  /** The slots of the least and the greatest key, once `locate` has found them. */
  low = NONE;
  high = NONE;
  readonly #tree: Tree<K, unknown>;
  #lower: Bound<K> | undefined;
  #upper: Bound<K> | undefined;

  constructor(tree: Tree<K, unknown>, range?: KeyRange<K>) {
    this.#tree = tree;
    if (range !== undefined) this.#readBounds(range);
    this.reverse = range?.reverse ?? false;
    this.limit = range?.limit ?? Infinity;
  }

  #readBounds(range: KeyRange<K>): void {
    assertRange(range as KeyRange<unknown>);
    const tree = this.#tree;
    const { gt, gte, lt, lte, startsWith } = range as KeyRange<never>;
    if (gt !== undefined) this.#raise(tree.own(gt, "the bound gt"), false);
    if (gte !== undefined) this.#raise(tree.own(gte, "the bound gte"), true);
    if (lt !== undefined) this.#cap(tree.own(lt, "the bound lt"), false);
    if (lte !== undefined) this.#cap(tree.own(lte, "the bound lte"), true);
    if (startsWith === undefined) return;
    if (tree.custom) {
      throw new TypeError(
        "Cannot use startsWith with the option compare: only the standard order keeps such keys together. Use gte and lte",
      );
    }
    const start = tree.own(startsWith, "startsWith");
    this.#raise(start, true);
    this.#cap([...start as unknown[], HIGHEST] as K, false);
  }

  // The earlier bound wins a tie, so one that leaves its key out is read first.
  #raise(key: K, orEqual: boolean): void {
    if (this.#lower && this.#tree.compare(this.#lower.key, key) >= 0) return;
    this.#lower = { key, orEqual };
  }

  #cap(key: K, orEqual: boolean): void {
    if (this.#upper && this.#tree.compare(this.#upper.key, key) <= 0) return;
    this.#upper = { key, orEqual };
  }

  /** Leaves out a key of the range, and all that come before it in its direction. */
  skipPast(key: K): void {
    if (this.reverse) this.#upper = { key, orEqual: false };
    else this.#lower = { key, orEqual: false };
  }

  /** Finds `low` and `high`, whatever the limit, and tells whether there is any key. */
  locate(): boolean {
    const tree = this.#tree;
    const lower = this.#lower;
    const upper = this.#upper;
    const low = lower ? tree.above(lower.key, lower.orEqual) : tree.first();
    const high = upper ? tree.below(upper.key, upper.orEqual) : tree.last();
    this.low = low;
    this.high = high;
    return low !== NONE && high !== NONE &&
      !(lower && upper && tree.compare(tree.peek(low), tree.peek(high)) > 0);
  }

  /** The least rank among the keys within the limit, and their number. */
  ranks(): [start: number, count: number] {
    if (!this.locate()) return [0, 0];
    const start = this.#tree.rankOf(this.low);
    const end = this.#tree.rankOf(this.high) + 1;
    const count = Math.min(end - start, this.limit);
    return [this.reverse ? end - count : start, count];
  }
}

/** The number of keys in a range. */
export function countRange<K>(
  tree: Tree<K, unknown>,
  range?: KeyRange<K>,
): number {
  return new TreeRange(tree, range).ranks()[1];
}

const REMOVAL: RangeRemoval = {
  action: "delete a range",
  bigintsAreNumbers: true,
};

/** Removes the keys in a range, and returns their number. All comparing comes first. */
export function deleteRange<K>(
  tree: Tree<K, unknown>,
  range: KeyRange<K>,
): number {
  const checked = new TreeRange(tree, range);
  assertRemovableRange(range as KeyRange<unknown>, REMOVAL.action);
  const [start, count] = checked.ranks();
  if (count > 0 && !tree.custom) {
    const ends = [start, start + count - 1];
    const keys = ends.map((rank) => tree.peek(tree.slotAt(rank)));
    assertBoundTypes(range as KeyRange<unknown>, keys, REMOVAL);
  }
  tree.removeRanks(start, count);
  return count;
}
