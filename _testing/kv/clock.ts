// The fake clock, set up for tests on a real database.

import { type Clock, fakeClock } from "../fake_clock.ts";

/**
 * Fakes only `Date`, since the clients need real timers. It starts at the present,
 * since a database sweeps entries away by the real time.
 */
export function fakeDate(): Clock {
  const now = Date.now();
  const clock = fakeClock({ toFake: ["Date"] });
  clock.setSystemTime(now);
  return clock;
}
