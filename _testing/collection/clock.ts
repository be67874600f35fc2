// A clock that moves only when a test says so.

const realSetTimeout = globalThis.setTimeout;
const realClearTimeout = globalThis.clearTimeout;

/** Lets every promise that can settle do so. */
export function settle(): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve, 0));
}

/** Stands in for `performance.now` and the timers until it is disposed of. */
export class FakeClock implements Disposable {
  now = 0;
  readonly timers = new Set<{ due: number; fire: () => void }>();

  constructor() {
    performance.now = () => this.now;
    Object.assign(globalThis, {
      setTimeout: (fire: (arg: unknown) => void, ms: number, arg: unknown) => {
        const timer = { due: this.now + ms, fire: () => fire(arg) };
        this.timers.add(timer);
        return timer;
      },
      clearTimeout: (timer: never) => this.timers.delete(timer),
    });
  }

  /** Jumps from one timer to the next until there are none, then gives `result`. */
  async run<T>(result: Promise<T>): Promise<T> {
    result.catch(() => {});
    for (await settle(); this.timers.size; await settle()) {
      const next = [...this.timers].reduce((a, b) => b.due < a.due ? b : a);
      this.timers.delete(next);
      this.now = Math.max(this.now, next.due);
      next.fire();
    }
    return result;
  }

  [Symbol.dispose](): void {
    delete (performance as Partial<Performance>).now;
    globalThis.setTimeout = realSetTimeout;
    globalThis.clearTimeout = realClearTimeout;
  }
}

/** A promise of `value` after `ms` milliseconds. */
export function after<T>(ms: number, value: T): Promise<T> {
  return new Promise((resolve) => setTimeout(() => resolve(value), ms));
}
