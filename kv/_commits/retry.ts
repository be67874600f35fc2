// Waits, and tries again when another writer came first or the connection broke.

/** How long a callback can keep other calls waiting, in milliseconds. */
export const LONGEST_TURN = 1000;

/** The longest wait between two attempts, in milliseconds. */
const MAX_BACKOFF = 100;

/** How often a request is sent while its connection keeps breaking. */
const MAX_SENDS = 8;

/** Waits a random time, which grows with the number of failed `attempts`. */
export function backOff(attempts: number): Promise<void> {
  const wait = Math.random() * Math.min(2 ** attempts, MAX_BACKOFF);
  return new Promise((resolve) => setTimeout(resolve, wait));
}

/** Waits until `work` has ended, for at most `milliseconds`. Tells whether it has. */
export function endsWithin(
  work: Promise<unknown>,
  milliseconds: number,
): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.max(0, milliseconds), false);
    const end = () => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(end, end);
  });
}

/** Runs `attempt` until it succeeds, at most `limit` times. Tells whether it did. */
export async function retry(
  limit: number,
  attempt: () => Promise<boolean>,
): Promise<boolean> {
  for (let attempts = 1; !await attempt(); attempts++) {
    if (attempts === limit) return false;
    await backOff(attempts);
  }
  return true;
}

/**
 * Sends a request that is safe to repeat, and again if its connection breaks.
 * Deno's own client does that itself; `@deno/kv` passes on the error of `fetch`.
 */
export async function resending<T>(send: () => Promise<T>): Promise<T> {
  for (let sends = 1;; sends++) {
    try {
      return await send();
    } catch (error) {
      const broken = /^(fetch failed|terminated)$/.test(messageOf(error));
      if (!broken || sends === MAX_SENDS) throw error;
    }
    await backOff(sends);
  }
}

/** The message of whatever the store threw. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message);
}
