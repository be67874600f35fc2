// A limit on the wait for the database. When a remote one goes away, Deno's client
// tries again for ever.

import { RequestError } from "./request.ts";

const DEADLINE_SECONDS = 5;

/**
 * What `call` gives, or a `RequestError` if it takes too long. The call goes on
 * running, and its signal says that nobody waits for it.
 */
export function beforeDeadline<T>(
  call: (deadline: AbortSignal) => Promise<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      const error = new RequestError(
        503,
        `Cannot reach the database: it gave no answer in ${DEADLINE_SECONDS} seconds. A write that it has been sent may still count`,
      );
      controller.abort(error);
      reject(error);
    }, DEADLINE_SECONDS * 1000);
    call(controller.signal).then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
