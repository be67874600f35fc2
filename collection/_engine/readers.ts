// Synchronous operations that decide when their input is read, and so cannot be
// processors. Each makes the source of a new plan out of a pass over the old one.

import { BaseIterator } from "../../core/_containers/iterators.ts";
import { DONE, iterable } from "./iterators.ts";
import type { Plan } from "./pipeline.ts";
import { Recording } from "./recording.ts";
import { SyncPipeline } from "./sync_pipeline.ts";

/** A pipeline as an iterator. Without `withKeys`, it yields values alone. */
export class PipelineIterator<T> extends BaseIterator<T> {
  readonly #pipeline: SyncPipeline;
  readonly #withKeys: boolean;

  constructor(plan: Plan, withKeys = false) {
    super();
    this.#pipeline = new SyncPipeline(plan);
    this.#withKeys = withKeys;
  }

  next(): IteratorResult<T, undefined> {
    const pipeline = this.#pipeline;
    if (!pipeline.advance()) return DONE;
    return { value: pipeline.item(this.#withKeys) as T, done: false };
  }

  override return = (): IteratorResult<T, undefined> => {
    this.#pipeline.close();
    return DONE;
  };
}

/** What `operator` makes of the values. The input is closed whatever it does. */
export function* operated(
  plan: Plan,
  operator: (values: never) => unknown,
): Generator<unknown> {
  const values = new PipelineIterator(plan);
  try {
    yield* iterable(operator(values as never), "apply the operator");
  } finally {
    values.return();
  }
}

/** The items that are asked for before `deadline`. */
export function* timed(plan: Plan, deadline: number): Generator<unknown> {
  const pipeline = new SyncPipeline(plan);
  try {
    while (performance.now() < deadline && pipeline.advance()) {
      yield pipeline.item(!!plan.rule);
    }
  } finally {
    pipeline.close();
  }
}

/** A plan whose passes all share one pass over `plan`. */
export function remembered(plan: Plan): Plan {
  const pipeline = new SyncPipeline(plan);
  const recording = new Recording(pipeline, plan.rule);
  let isReading = false;
  const readOne = () => {
    if (isReading) {
      throw new TypeError(
        "Cannot read the collection: its next item depends on itself",
      );
    }
    isReading = true;
    try {
      recording.note(pipeline.advance());
    } catch (error) {
      recording.fail(error);
    }
    isReading = false;
  };
  return {
    rule: plan.rule,
    open() {
      let position = 0;
      return {
        next() {
          if (recording.lacks(position)) readOne();
          return recording.recall(position++);
        },
      };
    },
  };
}
