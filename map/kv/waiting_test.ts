// How long KvMap asks to wait. The timers are recorded, and nothing is timed.

import { assertEquals, assertRejects } from "@std/assert";
import { type Hooks, observed } from "../../_testing/kv/network.ts";
import { KvMap } from "./kv_map.ts";
import type { KvStore } from "./store.ts";

/** A map on a store that is empty, and answers commits as `commit` does. */
function mapWith(commit: NonNullable<Hooks["commit"]>): KvMap<number, number> {
  const get = () => Promise.resolve({ value: null, versionstamp: null });
  const store = observed({} as KvStore, { get, commit });
  return new KvMap(store, { prefix: "m", maxAttempts: 9 });
}

/** Records the delay of each timer, which then fires at once, and stops the clock. */
function recordedTimers() {
  const real = { setTimeout, clearTimeout };
  const { random } = Math;
  const record = {
    now: 5000,
    delays: [] as number[],
    cleared: 0,
    [Symbol.dispose]() {
      Object.assign(globalThis, real);
      Math.random = random;
      Reflect.deleteProperty(performance, "now");
    },
  };
  Object.assign(globalThis, {
    setTimeout: (
      run: () => void,
      delay: number,
    ) => (record.delays.push(delay), real.setTimeout.call(globalThis, run)),
    clearTimeout: (
      id: number,
    ) => (record.cleared++, real.clearTimeout.call(globalThis, id)),
  });
  Math.random = () => 0.5;
  Object.defineProperty(performance, "now", {
    value: () => record.now,
    configurable: true,
  });
  return record;
}

Deno.test("the wait between attempts doubles, up to a cap", async () => {
  using timers = recordedTimers();
  const busy = mapWith(() => Promise.resolve({ ok: false }));
  const broken = mapWith(() => Promise.reject(new TypeError("fetch failed")));
  const waits = [1, 2, 4, 8, 16, 32, 50, 50];
  await assertRejects(() => busy.update(1, () => 1));
  assertEquals(timers.delays.splice(0), waits);
  await assertRejects(() => busy.setAll([[1, 1]]));
  assertEquals(timers.delays.splice(0), waits);
  await assertRejects(() => broken.update(1, () => 1));
  assertEquals(timers.delays.splice(0), waits.slice(0, -1));
});

Deno.test("async callbacks share a commit, and hold a write up for 50 ms in all", async () => {
  using timers = recordedTimers();
  let commits = 0;
  const map = mapWith(() => Promise.resolve({ ok: ++commits > 0 }));
  const taking = (milliseconds: number) =>
    map.update(1, async (n = 0) => {
      for (let i = 0; i < 20; i++) await undefined;
      timers.now += milliseconds;
      return n + 1;
    });
  assertEquals(await Promise.all([7, 20, 40, 1].map(taking)), [1, 2, 3, 4]);
  assertEquals([timers.delays, timers.cleared, commits], [
    [1000, 50, 30, 0],
    4,
    1,
  ]);
});
