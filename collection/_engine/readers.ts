// Synchronous operations that decide when their input is read, and so cannot be
// stages. Each makes the source of a new plan out of a pass over the old one.

import { BaseIterator } from "../../core/_iterator.ts";
import type { Plan } from "./flow.ts";
import { DONE, iterable } from "./iterators.ts";
import { Memory } from "./memory.ts";
import { Pass } from "./pass.ts";

/** A pass as an iterator. Without `withKeys`, it yields values alone. */
export class PassIterator<T> extends BaseIterator<T> {
  readonly #pass: Pass;
  readonly #withKeys: boolean;

  constructor(plan: Plan, withKeys = false) {
    super();
    this.#pass = new Pass(plan);
    this.#withKeys = withKeys;
  }

  next(): IteratorResult<T, undefined> {
    const pass = this.#pass;
    if (!pass.advance()) return DONE;
    return { value: pass.item(this.#withKeys) as T, done: false };
  }

  override return = (): IteratorResult<T, undefined> => {
    this.#pass.close();
    return DONE;
  };
}

/** What `operator` makes of the values. The input is closed whatever it does. */
export function* operated(
  plan: Plan,
  operator: (values: never) => unknown,
): Generator<unknown> {
  const values = new PassIterator(plan);
  try {
    yield* iterable(operator(values as never), "apply the operator");
  } finally {
    values.return();
  }
}

/** The items that are asked for before `deadline`. */
export function* timed(plan: Plan, deadline: number): Generator<unknown> {
  const pass = new Pass(plan);
  try {
    while (performance.now() < deadline && pass.advance()) {
      yield pass.item(!!plan.rule);
    }
  } finally {
    pass.close();
  }
}

/** A plan whose passes all share one pass over `plan`. */
export function remembered(plan: Plan): Plan {
  const pass = new Pass(plan);
  const memory = new Memory(pass, plan.rule);
  let isReading = false;
  const readOne = () => {
    if (isReading) {
      throw new TypeError(
        "Cannot read the collection: its next item depends on itself",
      );
    }
    isReading = true;
    try {
      memory.note(pass.advance());
    } catch (error) {
      memory.fail(error);
    }
    isReading = false;
  };
  return {
    rule: plan.rule,
    open() {
      let position = 0;
      return {
        next() {
          if (memory.lacks(position)) readOne();
          return memory.recall(position++);
        },
      };
    },
  };
}
