import type { Rule } from "./items.ts";
import { DONE } from "./iterators.ts";
import type { Pipeline } from "./pipeline.ts";

/** What one pipeline has given so far, and how it ended. */
export class Recording {
  readonly #pipeline: Pipeline;
  readonly #withKeys: boolean;
  readonly #items: unknown[] = [];
  #end: (() => IteratorResult<unknown>) | undefined;

  constructor(pipeline: Pipeline, rule: Rule) {
    this.#pipeline = pipeline;
    this.#withKeys = !!rule;
  }

  /** Whether the pipeline has to advance before `position` can be recalled. */
  lacks(position: number): boolean {
    return position >= this.#items.length && !this.#end;
  }

  /** Records the item that the pipeline has found, or else its end. */
  note(found: boolean): void {
    if (found) this.#items.push(this.#pipeline.item(this.#withKeys));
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
