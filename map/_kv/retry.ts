// Tries a write again when another writer came first.

/** The longest wait between two attempts, in milliseconds. */
const MAX_BACKOFF = 100;

/**
 * Whether a write was made. It is not if a check fails, nor if another process
 * is writing to the same file, which a local database reports by throwing. After
 * any other error the write may have been made, so it must not be tried again.
 */
export function wasMade(write: Promise<{ ok: boolean }>): Promise<boolean> {
  return write.then(({ ok }) => ok, (error) => {
    if (error?.message === "database is locked") return false;
    throw error;
  });
}

/** Runs `attempt` until it succeeds, at most `limit` times. Tells whether it did. */
export async function retry(
  limit: number,
  attempt: () => Promise<boolean>,
): Promise<boolean> {
  for (let attempts = 1; !await attempt(); attempts++) {
    if (attempts === limit) return false;
    const wait = Math.random() * Math.min(2 ** attempts, MAX_BACKOFF);
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
  return true;
}
