// The rule for slow work, which `LruCache`, `memoize` and `Batcher` share.
//
// Callers of one key join the work that is running for it. Once that work has
// stalled, the next caller starts another attempt, so that no key is blocked for ever.
// The older attempt goes on: it answers its own callers, and stores its value unless
// a newer one has been stored.

/** How many milliseconds work may run before it counts as stalled. */
const PATIENCE = 30_000;

/** Work that takes time. */
export interface Work {
  /** By the cache's clock, or `undefined` if it has not started. */
  startedAt: number | undefined;
}

/** Whether a caller must not join this work, because it has run for over `patience`. */
export function hasStalled(
  { startedAt }: Work,
  now: number,
  patience: number = PATIENCE,
): boolean {
  return startedAt !== undefined && now - startedAt > patience;
}

/** Work for a key's value. */
export interface KeyAttempt extends Work {
  /** Its place among the attempts of its key, from 1, or 0 if it is not running. */
  turn: number;
}

/**
 * The attempts of one key. It holds only the newest, so stalled ones do not pile up.
 *
 * @internal
 */
export class Attempts<A extends KeyAttempt> {
  /** The attempt that was added last, while it runs. */
  newest: A | undefined;
  /** Where a table has this key, for an owner that needs to know. */
  slot = -1;
  #lastTurn = 0;
  #storedTurn = 0;
  #runningCount = 0;

  /** Whether there is no attempt left that could store a value. */
  get areOver(): boolean {
    return this.#runningCount === 0 || this.#storedTurn === this.#lastTurn;
  }

  /** The attempt that a caller may join, if there is one. */
  toJoin(now: number, patience?: number): A | undefined {
    const { newest } = this;
    return newest && !hasStalled(newest, now, patience) ? newest : undefined;
  }

  add(attempt: A): void {
    this.#lastTurn++;
    this.#runningCount++;
    attempt.turn = this.#lastTurn;
    this.newest = attempt;
  }

  /** Whether an attempt is running, and no newer one has stored its value. */
  mayStore(attempt: A): boolean {
    return attempt.turn > this.#storedTurn;
  }

  /** Ends an attempt that has given a value, after which no older one may store. */
  succeed(attempt: A): void {
    if (this.mayStore(attempt)) this.#storedTurn = attempt.turn;
    this.end(attempt);
  }

  /** Ends an attempt, unless it has ended. */
  end(attempt: A): void {
    if (attempt.turn === 0) return;
    attempt.turn = 0;
    this.#runningCount--;
    if (this.newest === attempt) this.newest = undefined;
  }
}
