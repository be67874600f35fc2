// One synchronous pass over a plan.

import { MAX_DEPTH } from "../../core/_limits.ts";
import { holds } from "../_check.ts";
import { Flow, type Input, type Plan } from "./flow.ts";
import {
  type Fold,
  type Operation,
  passAnswer,
  passIfTrue,
  SKIP,
} from "./stage.ts";

/** How many passes are waiting on one another. */
let nesting = 0;

export class Pass extends Flow {
  #plan: Plan | undefined;
  readonly #fold: Operation<Fold> | undefined;

  constructor(plan: Plan, fold?: Operation<Fold>) {
    super();
    this.#plan = plan;
    this.#fold = fold;
  }

  /** Runs a plan into a fold, and returns the result. */
  static run(plan: Plan, fold: Operation<Fold>): unknown {
    const pass = new Pass(plan, fold);
    pass.advance();
    return pass.fold!.result();
  }

  /** Moves to the next item, or closes the pass and returns false. */
  advance(): boolean {
    try {
      if (++nesting > MAX_DEPTH) {
        throw new RangeError(
          "Cannot read the collection: it reads from others that are nested over 1,000 levels deep",
        );
      }
      const plan = this.#plan;
      if (plan) {
        this.#plan = undefined;
        this.start(plan, this.#fold);
      }
      for (let input; (input = this.input());) {
        if (this.#drain(input)) return true;
      }
    } catch (error) {
      this.#free();
      throw error;
    } finally {
      nesting--;
    }
    this.close();
    return false;
  }

  /** Reads until an item comes through, or another input has its turn. */
  #drain(input: Input): boolean {
    const { stages, inputs, fold } = this;
    const { items, target } = input;
    const iterator = input.iterator as Iterator<unknown> | undefined;
    const values = items?.values;
    const keys = items?.keys;
    const count = stages.length;
    reading: while (target > this.cut) {
      let value, key;
      if (values) {
        const position = input.position++;
        if (position >= values.length) break;
        value = values[position];
        key = keys ? keys[position] : position;
      } else {
        // An iterator that has ended or thrown must not be closed.
        let done: boolean | undefined = true;
        try {
          ({ done, value } = iterator!.next());
        } finally {
          if (done) inputs.pop();
        }
        if (done) return false;
        if (input.paired) [key, value] = value as unknown[];
      }
      for (let index = target; index < count; index++) {
        const running = stages[index]!;
        const { ask, step } = running;
        if (running.position >= 0) key = running.position++;
        const answer: unknown = ask ? ask(value, key) : value;
        // The two commonest steps are inlined.
        if (step === passAnswer) value = answer;
        else if (step === passIfTrue) {
          if (!holds(answer)) continue reading;
        } else if ((value = step(answer, value, key)) === SKIP) {
          continue reading;
        }
        if (running.spreads) {
          this.spread(value, index + 1);
          return false;
        }
      }
      if (fold) continue;
      this.value = value;
      this.key = key;
      return true;
    }
    inputs.pop();
    iterator?.return?.();
    return false;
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
    for (let input; (input = this.inputs.pop());) {
      const { iterator } = input;
      attempt(() => iterator?.return?.());
    }
    for (const stage of this.release()) attempt(stage.close!);
    return errors;
  }
}
