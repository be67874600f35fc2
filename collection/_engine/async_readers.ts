// The async counterparts of `readers.ts`. None that can wait on its input is an
// async generator, because those cannot be closed while they wait.

import { ignore, MAX_DELAY } from "../_check.ts";
import { AsyncPass } from "./async_pass.ts";
import type { AnyIterator, Plan } from "./flow.ts";
import { DONE, opener } from "./iterators.ts";
import { Memory } from "./memory.ts";

type Next = Promise<IteratorResult<unknown, undefined>>;

/** A pass as an iterator. Calls of `next()` that overlap are answered in turn. */
export function passIterator(
  pass: AsyncPass,
  withKeys = false,
): Required<Omit<AsyncIterableIterator<unknown>, "throw">> {
  let turn: Promise<unknown> = Promise.resolve();
  let hasFailed = false;
  const read = async (): Next =>
    !hasFailed && await pass.advance()
      ? { value: pass.item(withKeys), done: false }
      : DONE;
  return {
    next() {
      const next = turn.then(read);
      turn = next.catch(() => hasFailed = true);
      return next;
    },
    return: () => pass.close().then(() => DONE),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** What `operator` makes of the values. The input is closed whatever it does. */
export function operated(
  input: AsyncPass,
  operator: (values: never) => unknown,
): AnyIterator {
  const produce = () => operator(passIterator(input) as never);
  const open = opener(produce, "apply the operator", true);
  let output: AnyIterator | undefined;
  return {
    async next(): Next {
      try {
        const next = await (output ??= open()).next();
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
  input: AsyncPass,
  withKeys: boolean,
  deadline: number,
): AnyIterator {
  const items = passIterator(input, withKeys);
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
  const pass = new AsyncPass(plan, signal);
  const memory = new Memory(pass, plan.rule);
  let reading: Promise<void> | undefined;
  const readOne = async () => {
    try {
      memory.note(await pass.advance());
    } catch (error) {
      memory.fail(error);
    }
    reading = undefined;
  };
  return {
    rule: plan.rule,
    open() {
      let position = 0;
      return {
        async next() {
          if (memory.lacks(position)) await (reading ??= readOne());
          return memory.recall(position++);
        },
      };
    },
  };
}
