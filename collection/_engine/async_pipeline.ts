// Runs a plan once, asynchronously. It can be closed or aborted at any moment,
// even while it waits for a source or a callback that never answers.

import { onAbort } from "../../core/_checks/abort_listeners.ts";
import { throwIfAborted } from "../../core/_checks/signal.ts";
import { isThenable } from "../../core/_values/is.ts";
import { ignore } from "../_arguments/answers.ts";
import type { Items } from "./items.ts";
import { adoptPromises, asyncIteratorOf } from "./iterators.ts";
import {
  type AnyIterator,
  type Input,
  Pipeline,
  type Plan,
  SPREAD,
} from "./pipeline.ts";
import { type Fold, type Operation, SKIP } from "./processor.ts";

/** What a pass has thrown, which can be `undefined`. */
interface Failure {
  error: unknown;
}

export class AsyncPipeline extends Pipeline {
  #plan: Plan | undefined;
  readonly #fold: Operation<Fold> | undefined;
  readonly #signal: AbortSignal | undefined;
  #closing: Promise<void> | undefined;
  /** The input whose `next()` has not answered yet. */
  #waitingFor: Input | undefined;
  /** Ends the wait for the advance in progress. */
  #interrupt: (() => void) | undefined;
  #stopListening: (() => void) | undefined;

  constructor(plan: Plan, signal?: AbortSignal, fold?: Operation<Fold>) {
    super();
    this.#plan = plan;
    this.#signal = signal;
    this.#fold = fold;
  }

  /** Runs a plan into a fold, and returns the result. */
  static async run(
    plan: Plan,
    signal: AbortSignal | undefined,
    fold: Operation<Fold>,
  ): Promise<unknown> {
    const pipeline = new AsyncPipeline(plan, signal, fold);
    await pipeline.advance();
    return pipeline.fold!.result();
  }

  /** Moves to the next item, or closes the pipeline and gives false. One at a time. */
  advance(): Promise<boolean> {
    return new Promise((resolve, reject) => {
      let isAnswered = false;
      const end = (failure?: Failure) => {
        if (isAnswered) return;
        isAnswered = true;
        this.#end(failure).then(resolve, reject);
      };
      this.#interrupt = end;
      this.#seek().then((isFound) => {
        if (!isFound || this.#closing) return end();
        isAnswered = true;
        resolve(true);
      }, (error) => end({ error }));
    });
  }

  /** Closes the pipeline, and throws if it has failed or been aborted. */
  async #end(failure: Failure | undefined): Promise<false> {
    try {
      if (failure) throw failure.error;
      throwIfAborted(this.#signal);
    } catch (error) {
      await this.close().catch(ignore);
      throw error;
    }
    await this.close();
    return false;
  }

  async #seek(): Promise<boolean> {
    // Pipelines that read from one another must not pile up on the stack.
    await undefined;
    const { processors, inputs } = this;
    const plan = this.#plan;
    if (plan) {
      if (this.#signal?.aborted) return false;
      this.#plan = undefined;
      this.start(plan, this.#fold);
      if (this.#signal?.aborted) return false;
      this.#stopListening = this.#signal &&
        onAbort(this.#signal, () => this.close().catch(ignore));
    }
    reading: while (!this.#closing) {
      const input = this.input();
      if (!input) break;
      const { items, iterator, target } = input;
      if (target <= this.lastStopped || items && input.position >= items.size) {
        inputs.pop();
        if (iterator) await iterator.return?.();
        continue;
      }
      let value, key;
      if (items) {
        key = items.keys ? items.keys[input.position] : input.position;
        value = items.values[input.position++];
        if (isThenable(value)) value = await value;
      } else {
        // An iterator that has ended or thrown must not be closed.
        let done: boolean | undefined = true;
        try {
          this.#waitingFor = input;
          ({ done, value } = await iterator!.next());
        } finally {
          this.#waitingFor = undefined;
          if (done) inputs.pop();
        }
        if (done) continue;
        if (input.paired) {
          [key, value] = value as unknown[];
          this.noteKey(key);
        }
        if (isThenable(value)) value = await value;
      }
      for (let index = target; !this.#closing; index++) {
        const active = processors[index];
        if (!active) break;
        const { callback, step } = active;
        if (active.position >= 0) key = active.position++;
        let answer: unknown = callback ? callback(value, key) : value;
        if (isThenable(answer)) answer = await answer;
        if (this.#closing) return false;
        value = step(answer, value, key);
        if (value === SKIP) continue reading;
        if (active.role === SPREAD) {
          this.spread(value, index + 1);
          continue reading;
        }
      }
      if (this.fold || this.#closing) continue;
      this.value = value;
      this.key = key;
      return true;
    }
    return false;
  }

  protected override willRead({ values }: Items): void {
    adoptPromises(values);
  }

  protected iterate(iterable: object): AnyIterator {
    return asyncIteratorOf(iterable);
  }

  /** Closes whatever is still open. Calling it again does nothing more. */
  close(): Promise<void> {
    if (!this.#closing) {
      this.#closing = this.#free();
      this.#interrupt?.();
    }
    return this.#closing;
  }

  async #free(): Promise<void> {
    let unstarted = this.#plan;
    while (unstarted && "before" in unstarted) unstarted = unstarted.before;
    this.#plan = undefined;
    this.#stopListening?.();
    const waitingFor = this.#waitingFor;
    const inputs = this.inputs.splice(0).reverse();
    const processors = this.release();
    if (!unstarted && !inputs.length && !processors.length) return;
    await undefined;
    const errors: unknown[] = [];
    const attempt = async (close: () => unknown) => {
      try {
        await close();
      } catch (error) {
        errors.push(error);
      }
    };
    if (unstarted?.discard) await attempt(unstarted.discard);
    for (const input of inputs) {
      if (!input.iterator) continue;
      const closed = attempt(() => input.iterator!.return?.());
      // A generator holds `return()` back until its `next()` has answered.
      if (input !== waitingFor) await closed;
    }
    for (const processor of processors) await attempt(processor.close!);
    if (errors.length) throw errors[0];
  }
}
