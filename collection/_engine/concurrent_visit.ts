// An `each` with several calls in flight. It has no results to keep in order, so
// unlike in a concurrent `map`, a slow call does not hold up the others.

import { ignore, type ItemCallback } from "../_arguments/answers.ts";
import type { AsyncPipeline } from "./async_pipeline.ts";

/**
 * Calls `visit` for each item, up to `limit` at a time, until one call fails. It
 * settles once the calls that have started are over.
 */
export async function visitConcurrently(
  input: AsyncPipeline,
  withKeys: boolean,
  visit: ItemCallback,
  limit: number,
): Promise<void> {
  const errors: unknown[] = [];
  let running = 0;
  let wake = ignore;
  const oneCallEnds = () => new Promise<void>((resolve) => wake = resolve);
  const fail = (error: unknown) => {
    errors.push(error);
    // This also ends a wait for a source that has stalled.
    input.close().catch(ignore);
  };
  const call = async (value: unknown, key: unknown) => {
    running++;
    try {
      await visit(value, key);
    } catch (error) {
      fail(error);
    }
    running--;
    wake();
  };
  try {
    for (let at = 0; await input.advance() && errors.length === 0; at++) {
      call(input.value, withKeys ? input.ownKey() : at);
      if (running >= limit) await oneCallEnds();
    }
  } catch (error) {
    fail(error);
  }
  while (running) await oneCallEnds();
  await input.close().catch(fail);
  if (errors.length) throw errors[0];
}
