import {
  BaseIterator,
  ENTRIES,
  KEYS,
  VALUES,
  type Yield,
} from "../_containers/iterators.ts";
import type { KeyRule } from "../_values/key_rule.ts";
import { WIDTH } from "./order_trie.ts";
import { keyIn, type Slot } from "./slot.ts";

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

  // It is kept short, with one object literal, so that V8 can inline it in a loop.
  next(): IteratorResult<T, undefined> {
    const slot = this.#nextSlot();
    const value = slot && this.#itemOf(slot, this.#leaf![this.#at - 1]);
    return { value, done: !slot } as IteratorResult<T, undefined>;
  }

  #nextSlot(): Slot<K> | undefined {
    let slot;
    while (!slot) {
      if (this.#at === WIDTH) {
        this.#leaf = this.#leaves.next().value;
        if (!this.#leaf) return undefined;
        this.#at = 0;
      }
      slot = this.#leaf![this.#at] as Slot<K> | undefined;
      this.#at += 2;
    }
    return slot;
  }

  #itemOf(slot: Slot<K>, value: unknown): unknown {
    if (this.#yields === VALUES) return value;
    const key = keyIn(slot, this.#rule);
    if (this.#yields === KEYS) return key;
    return [key, this.#yields === ENTRIES ? value : key];
  }
}
