import type { Flow } from "./flow.ts";
import type { Rule } from "./items.ts";
import { DONE } from "./iterators.ts";

/** What one pass has given so far, and how it ended. */
export class Memory {
  readonly #pass: Flow;
  readonly #withKeys: boolean;
  readonly #items: unknown[] = [];
  #end: (() => IteratorResult<unknown>) | undefined;

  constructor(pass: Flow, rule: Rule) {
    this.#pass = pass;
    this.#withKeys = !!rule;
  }

  /** Whether the pass has to advance before `position` can be recalled. */
  lacks(position: number): boolean {
    return position >= this.#items.length && !this.#end;
  }

  /** Records the item that the pass has found, or else its end. */
  note(found: boolean): void {
    if (found) this.#items.push(this.#pass.item(this.#withKeys));
    else this.#end = () => DONE;
  }

  /** Records an error, so that a later reader does not take it for the end. */
  fail(error: unknown): void {
    this.#end = () => {
      throw error;
    };
  }

  recall(position: number): IteratorResult<unknown> {
    return position < this.#items.length
      ? { value: this.#items[position], done: false }
      : this.#end!();
  }
}
