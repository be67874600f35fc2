// Sinon's fake timers, for `using`.

import sinon from "sinon";

/** The parts of Sinon's clock that the tests use. */
export interface Clock extends Disposable {
  tick(milliseconds: number): void;
  tickAsync(milliseconds: number): Promise<void>;
  setSystemTime(time: number): void;
  countTimers(): number;
  reset(): void;
  /** Jumps from one timer to the next until there are none, then gives `result`. */
  finish<T>(result: Promise<T>): Promise<T>;
}

/** Fakes the clock and the timers, or only what `toFake` names, until it is disposed of. */
export function fakeClock(
  { toFake = ["Date", "performance", "setTimeout", "clearTimeout"] } = {},
): Clock {
  const clock = sinon.useFakeTimers({ toFake, now: 1_000_000 });
  return Object.assign(clock, {
    [Symbol.dispose]: () => clock.restore(),
    async finish<T>(result: Promise<T>): Promise<T> {
      result.catch(() => {});
      await clock.runAllAsync();
      return result;
    },
  });
}

const realSetTimeout = globalThis.setTimeout;

/** Lets every promise that can settle do so, whether or not the clock is fake. */
export function settle(): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve, 0));
}

/** A promise of `value` after `ms` milliseconds. */
export function after<T>(ms: number, value: T): Promise<T> {
  return new Promise((resolve) => setTimeout(() => resolve(value), ms));
}
