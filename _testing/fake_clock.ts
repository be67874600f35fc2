// Sinon's fake timers, for `using`.

import sinon from "sinon";

/** The parts of Sinon's clock that the tests use. */
export interface Clock extends Disposable {
  tick(milliseconds: number): void;
  tickAsync(milliseconds: number): Promise<void>;
  setSystemTime(time: number): void;
  countTimers(): number;
  reset(): void;
}

/** Fakes the clock and the timers, or only what `toFake` names, until it is disposed of. */
export function fakeClock(
  { toFake = ["Date", "performance", "setTimeout", "clearTimeout"] } = {},
): Clock {
  const clock = sinon.useFakeTimers({ toFake, now: 1_000_000 });
  return Object.assign(clock, { [Symbol.dispose]: () => clock.restore() });
}
