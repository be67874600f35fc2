// Lets the transactions that have collided go one at a time. Without this, n that
// are made together would take n² attempts, since only one can win each round.
//
// It only saves work: the store's version check is what keeps writes safe. So a
// call that is slow loses its turn, and a callback that waits for another call
// on the same key cannot deadlock.

/** How long a call can keep the next one waiting, in milliseconds. */
export const LONGEST_TURN = 1000;

/** A queue for each key of one store that is in use. */
export class Turns {
  readonly #last = new Map<string, Promise<void>>();

  /** Runs `task` after the earlier tasks with the same `id`. */
  async take<T>(id: string, task: () => Promise<T>): Promise<T> {
    const previous = this.#last.get(id);
    let release!: () => void;
    const turn = new Promise<void>((resolve) => release = resolve);
    this.#last.set(id, turn);
    await previous;
    const timer = setTimeout(release, LONGEST_TURN);
    try {
      return await task();
    } finally {
      clearTimeout(timer);
      release();
      if (this.#last.get(id) === turn) this.#last.delete(id);
    }
  }
}
