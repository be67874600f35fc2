import {
  BaseIterator,
  ENTRIES,
  TWINS,
  VALUES,
  type Yield,
} from "../_containers/store.ts";
import type { KeyRule, Slot } from "./key_rule.ts";
import { WIDTH } from "./order_trie.ts";

/** An iterator over the entries in the leaves of an order trie. */
export class LeafIterator<K, T> extends BaseIterator<T> {
  readonly #leaves: Iterator<unknown[]>;
  readonly #rule: KeyRule<K>;
  readonly #yields: Yield;
  #leaf: unknown[] | undefined;
  #at = WIDTH;

  constructor(leaves: Iterator<unknown[]>, rule: KeyRule<K>, yields: Yield) {
    super();
    this.#leaves = leaves;
    this.#rule = rule;
    this.#yields = yields;
  }

  next(): IteratorResult<T, undefined> {
    let slot;
    while (!slot) {
      if (this.#at === WIDTH) {
        this.#leaf = this.#leaves.next().value;
        if (!this.#leaf) return { value: undefined, done: true };
        this.#at = 0;
      }
      slot = this.#leaf![this.#at] as Slot<K> | undefined;
      this.#at += 2;
    }
    const yields = this.#yields;
    const stored = this.#leaf![this.#at - 1];
    let value = yields === VALUES ? stored : this.#rule.keyOf(slot);
    if (yields >= ENTRIES) value = [value, yields === TWINS ? value : stored];
    return { value: value as T, done: false };
  }
}
