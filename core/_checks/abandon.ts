// Promises that come where none was wanted.

import { isThenable } from "../_values/is.ts";
import { wrongType } from "./assert.ts";

/**
 * Keeps a promise that nobody will await from ending the process if it rejects.
 * Any other thenable is left alone, because `then` makes a lazy query run.
 */
export function abandon(value: unknown): void {
  const promise = value as Promise<unknown> | undefined;
  if (promise?.[Symbol.toStringTag] === "Promise") promise.catch(() => {});
}

/** Returns what a user's function gave, and throws if that is a promise. `role` names the function. */
export function refusePromise<T>(answer: T, action: string, role: string): T {
  if (!isThenable(answer)) return answer;
  abandon(answer);
  throw wrongType(action, answer, `${role} that is not async`);
}
