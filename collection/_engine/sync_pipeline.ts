// Runs a plan once, synchronously.

import { fails } from "../_arguments/answers.ts";
import {
  FILTER,
  FOLD,
  type Input,
  MAP,
  Pipeline,
  type Plan,
  SPREAD,
} from "./pipeline.ts";
import { type Fold, type Operation, SKIP } from "./processor.ts";

// What became of an item: a processor took it, a processor opened it up into a new
// input, or it came through them all.
const TAKEN = 0;
const OPENED = 1;
const THROUGH = 2;

/** Each level takes a dozen stack frames, and some engines have only 10,000. */
const MAX_NESTING = 500;

/** How many lazy sources are being read, each by the one before. */
let nesting = 0;

export class SyncPipeline extends Pipeline {
  #plan: Plan | undefined;
  readonly #fold: Operation<Fold> | undefined;
  /** 1 if another pipeline can be reading from this one, and otherwise 0. */
  readonly #level: number;

  constructor(plan: Plan, fold?: Operation<Fold>, isSource = !fold) {
    super();
    this.#level = isSource ? 1 : 0;
    this.#plan = plan;
    this.#fold = fold;
  }

  /** Runs a plan into a fold, and returns the result. */
  static run(plan: Plan, fold: Operation<Fold>, isSource = false): unknown {
    const pipeline = new SyncPipeline(plan, fold, isSource);
    pipeline.advance();
    return pipeline.fold!.result();
  }

  /** Moves to the next item, or closes the pipeline and returns false. */
  advance(): boolean {
    try {
      nesting += this.#level;
      if (nesting > MAX_NESTING) {
        throw new RangeError(
          "Cannot read the collection: it reads from others that are nested over 500 levels deep",
        );
      }
      const plan = this.#plan;
      if (plan) {
        this.#plan = undefined;
        this.start(plan, this.#fold);
        // A page of items in memory is reached without reading those before it.
        const source = this.inputs[0];
        if (source?.items) {
          source.position = this.processors[0]?.processor.takeOverSkip?.() ?? 0;
        }
      }
      for (let input = this.input(); input; input = this.input()) {
        if (this.#drain(input)) return true;
      }
    } catch (error) {
      this.#free();
      throw error;
    } finally {
      nesting -= this.#level;
    }
    this.close();
    return false;
  }

  /** Reads until an item comes through, or another input has its turn. */
  #drain(input: Input): boolean {
    const { inputs } = this;
    const { items, target } = input;
    if (items) {
      const { values, keys } = items;
      for (
        let i = input.position;
        i < values.length && target > this.lastStopped;
      ) {
        const outcome = this.#feed(values[i], keys ? keys[i] : i, target);
        i++;
        if (outcome === TAKEN) continue;
        input.position = i;
        return outcome === THROUGH;
      }
    }
    const iterator = input.iterator as Iterator<unknown> | undefined;
    while (iterator && target > this.lastStopped) {
      let value, key;
      // An iterator that has ended or thrown must not be closed.
      let done: boolean | undefined = true;
      try {
        ({ done, value } = iterator.next());
      } finally {
        if (done) inputs.pop();
      }
      if (done) return false;
      if (input.paired) {
        [key, value] = value as unknown[];
        this.noteKey(key);
      }
      const outcome = this.#feed(value, key, target);
      if (outcome !== TAKEN) return outcome === THROUGH;
    }
    inputs.pop();
    iterator?.return?.();
    return false;
  }

  /** Hands one item to the processors from `target` on. */
  #feed(value: unknown, key: unknown, target: number): number {
    const { processors } = this;
    for (let index = target; index < processors.length; index++) {
      const active = processors[index]!;
      const { callback, step, role } = active;
      if (active.position >= 0) key = active.position++;
      if (role === MAP) value = callback!(value, key);
      else if (role === FILTER) {
        const answer = callback!(value, key);
        if (answer === false || answer !== true && fails(answer)) return TAKEN;
      } else {
        value = step(callback ? callback(value, key) : value, value, key);
        if (role === FOLD || value === SKIP) return TAKEN;
        if (role === SPREAD) {
          this.spread(value, index + 1);
          return OPENED;
        }
      }
    }
    this.value = value;
    this.key = key;
    return THROUGH;
  }

  protected iterate(iterable: object): Iterator<unknown> {
    return (iterable as Iterable<unknown>)[Symbol.iterator]();
  }

  /** Closes whatever is still open. Calling it again does nothing. */
  close(): void {
    const errors = this.#free();
    if (errors.length) throw errors[0];
  }

  #free(): unknown[] {
    this.#plan = undefined;
    const errors: unknown[] = [];
    const attempt = (close: () => unknown) => {
      try {
        close();
      } catch (error) {
        errors.push(error);
      }
    };
    while (this.inputs.length) {
      const { iterator } = this.inputs.pop()!;
      attempt(() => iterator?.return?.());
    }
    for (const processor of this.release()) attempt(processor.close!);
    return errors;
  }
}
