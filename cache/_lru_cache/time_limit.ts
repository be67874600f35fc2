// The timer behind the option `loadTimeout`.

import { MAX_DELAY } from "../../core/_checks/time.ts";

/**
 * Gives `onTimeout` a `TimeoutError` after `limit` milliseconds. Returns a function
 * that cancels this.
 */
export function startTimeLimit(
  limit: number,
  onTimeout: (error: Error) => void,
): () => void {
  // A fake timer's id means nothing to the real `clearTimeout`.
  const clear = clearTimeout;
  let timer: ReturnType<typeof setTimeout>;
  const wait = (left: number) => {
    timer = left > MAX_DELAY
      ? setTimeout(() => wait(left - MAX_DELAY), MAX_DELAY)
      : setTimeout(() => onTimeout(timeoutError(limit)), left);
  };
  wait(limit);
  return () => clear(timer);
}

/** It has the name that `AbortSignal.timeout` gives. React Native has no `DOMException`. */
function timeoutError(limit: number): Error {
  const error = new Error(
    `Cannot load a value: it took longer than the loadTimeout of ${limit} ms`,
  );
  error.name = "TimeoutError";
  return error;
}
