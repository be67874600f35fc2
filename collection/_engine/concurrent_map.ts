// A `map` with several calls in flight. The input is read alongside the calls,
// so a finished result never waits for a slow source to fill the window.

import { ignore, type ItemCallback } from "../_arguments/answers.ts";
import type { AsyncPipeline } from "./async_pipeline.ts";
import { Deque } from "./deque.ts";
import { DONE } from "./iterators.ts";

type Next = Promise<IteratorResult<unknown>>;

export class ConcurrentMap implements AsyncIterator<unknown> {
  readonly #input: AsyncPipeline;
  readonly #withKeys: boolean;
  readonly #transform: ItemCallback;
  readonly #limit: number;
  /** The results that have been asked for and not yet passed on, in order. */
  readonly #window = new Deque<Next>();
  #position = 0;
  #isReading = false;
  /** Whether the input has ended or anything has failed: no call starts then. */
  #isOver = false;

  constructor(
    input: AsyncPipeline,
    withKeys: boolean,
    transform: ItemCallback,
    limit: number,
  ) {
    this.#input = input;
    this.#withKeys = withKeys;
    this.#transform = transform;
    this.#limit = limit;
  }

  async next(): Next {
    this.#readAhead();
    try {
      const next = await (this.#window.size ? this.#window.at(0) : DONE);
      if (!next.done) this.#window.shift();
      return next;
    } catch (error) {
      await this.return().catch(ignore);
      throw error;
    }
  }

  async return(): Next {
    this.#isOver = true;
    await this.#input.close();
    return DONE;
  }

  #readAhead(): void {
    if (this.#isReading || this.#isOver) return;
    if (this.#window.size >= this.#limit) return;
    const next = this.#read();
    next.catch(() => this.#isOver = true);
    this.#window.push(next);
  }

  async #read(): Next {
    const input = this.#input;
    this.#isReading = true;
    if (!await input.advance()) this.#isOver = true;
    if (this.#isOver) return DONE;
    const key = this.#withKeys ? input.ownKey() : this.#position++;
    const lent = this.#withKeys ? input.ownKey() : key;
    const answer = this.#transform(input.value, lent);
    this.#isReading = false;
    this.#readAhead();
    const value = await answer;
    return { value: this.#withKeys ? [key, value] : value, done: false };
  }
}
