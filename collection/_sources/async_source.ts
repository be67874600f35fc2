// What an async collection can be made from.

import { isThenable } from "../../core/_values/is.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import { ignore } from "../_arguments/answers.ts";
import { LIST, type Rule } from "../_engine/items.ts";
import {
  isAsyncIterable,
  isIterableObject,
  opener,
} from "../_engine/iterators.ts";
import type { AnyIterator, Plan } from "../_engine/pipeline.ts";
import { callBuiltIn, isFluent, ruleOfFluent } from "./fluent.ts";
import { planOf } from "./source.ts";

const action = "read the source";

/** A plan that reads `source` anew on each async pass. */
export function asyncPlanOf(source: unknown): Plan {
  if (Array.isArray(source)) return planOf(source, action);
  if (typeof source === "function") {
    return { rule: LIST, open: opener(() => source(), action, true) };
  }
  if (isThenable(source)) {
    // A rejection is reported by the pass, however much later that starts.
    const promise = Promise.resolve(source);
    promise.catch(ignore);
    const open = opener(() => promise, action, true);
    // The promise may never settle, so nothing waits for this.
    return { rule: LIST, open, discard: () => void close(open).catch(ignore) };
  }
  if (isFluent(source) && isAsyncIterable(source)) {
    const rule = ruleOfFluent(source);
    return live(rule ? callBuiltIn(source, "entries") : source, rule);
  }
  const isIterator = isIterableObject(source) && "next" in source;
  return isAsyncIterable(source) || isIterator || isBuiltIn(source, "Set")
    ? live(source, LIST)
    : planOf(source, action);
}

/** A plan for a source that may hold something open before it is first read. */
function live(source: unknown, rule: Rule): Plan {
  const open = opener(() => source, action, true);
  return { rule, open, discard: () => close(open) };
}

async function close(open: () => AnyIterator): Promise<void> {
  let iterator;
  try {
    iterator = open();
  } catch {
    // Another reader has the source, and will close it.
    return;
  }
  await iterator.return?.();
}
