// The async counterparts of `readers.ts`. None that can wait on its input is an
// async generator, because those cannot be closed while they wait.

import { MAX_DELAY } from "../../core/_checks/time.ts";
import { ignore } from "../_arguments/answers.ts";
import { AsyncPipeline } from "./async_pipeline.ts";
import { DONE, opener } from "./iterators.ts";
import type { AnyIterator, Plan } from "./pipeline.ts";
import { Recording } from "./recording.ts";

type Next = Promise<IteratorResult<unknown, undefined>>;

/** A pipeline as an iterator. Calls of `next()` that overlap are answered in turn. */
export function pipelineIterator(
  pipeline: AsyncPipeline,
  withKeys = false,
): Required<Omit<AsyncIterableIterator<unknown>, "throw">> {
  let last: Next | undefined;
  let unanswered = 0;
  let hasFailed = false;
  async function read(): Next {
    unanswered++;
    if (unanswered > 1) await last!.catch(ignore);
    try {
      const isFound = !hasFailed && await pipeline.advance();
      return isFound ? { value: pipeline.item(withKeys), done: false } : DONE;
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      unanswered--;
    }
  }
  return {
    next: () => last = read(),
    return: () => pipeline.close().then(() => DONE),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** What `operator` makes of the values. The input is closed whatever it does. */
export function operated(
  input: AsyncPipeline,
  operator: (values: never) => unknown,
): AnyIterator {
  const produce = () => operator(pipelineIterator(input) as never);
  const open = opener(produce, "apply the operator", true);
  let output: AnyIterator | undefined;
  return {
    async next(): Next {
      try {
        output ??= open();
        const next = await output.next();
        if (next.done) await input.close();
        return next;
      } catch (error) {
        await input.close().catch(ignore);
        throw error;
      }
    },
    async return(): Next {
      await Promise.all([output?.return?.(), input.close()]);
      return DONE;
    },
  };
}

/** The items that arrive before `deadline`. */
export function timed(
  input: AsyncPipeline,
  withKeys: boolean,
  deadline: number,
): AnyIterator {
  const items = pipelineIterator(input, withKeys);
  return {
    next(): Next {
      const left = deadline - performance.now();
      if (left <= 0) return items.return();
      if (left > MAX_DELAY) return items.next();
      const timer = setTimeout(() => input.close().catch(ignore), left);
      return items.next().finally(() => clearTimeout(timer));
    },
    return: items.return,
  };
}

/** A plan whose passes all share one pass over `plan`. */
export function remembered(plan: Plan, signal: AbortSignal | undefined): Plan {
  const pipeline = new AsyncPipeline(plan, signal);
  const recording = new Recording(pipeline, plan.rule);
  let reading: Promise<void> | undefined;
  const readOne = async () => {
    try {
      recording.note(await pipeline.advance());
    } catch (error) {
      recording.fail(error);
    }
    reading = undefined;
  };
  return {
    rule: plan.rule,
    open() {
      let position = 0;
      return {
        async next() {
          if (recording.lacks(position)) {
            reading ??= readOne();
            await reading;
          }
          return recording.recall(position++);
        },
      };
    },
  };
}
