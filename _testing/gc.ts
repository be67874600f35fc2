// Real garbage collection for tests and benchmarks, with no command-line flag.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");

/** Collects garbage at once. No finaliser runs until the event loop turns. */
export const collectNow: () => void = runInNewContext("gc");

/** Lets the event loop turn, which releases the targets of new `WeakRef`s. */
export function turn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

/** Collects garbage and lets the finalisers run, `rounds` times over. */
export async function collectGarbage(rounds = 3): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    await turn();
    collectNow();
  }
  await turn();
}

/** The bytes in use after a collection, typed arrays included. */
export function bytesInUse(): number {
  collectNow();
  collectNow();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}
