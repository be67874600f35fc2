// Who waits for whom, and for how long, on a fake clock and a real local database.

import { assert, assertEquals, assertRejects } from "@std/assert";
import { setImmediate } from "node:timers/promises";
import { fakeClock } from "../_testing/fake_clock.ts";
import { type Hooks, observed } from "../_testing/kv/network.ts";
import { delay, times } from "../_testing/kv/store.ts";
import { KvConflictError } from "./conflict_error.ts";
import { KvMap } from "./kv_map.ts";

const HOUR = 3_600_000;

interface Scene {
  map: KvMap<string, number>;
  /** Another map on the same entries, whose calls pass through `hooks`. */
  through(hooks: Hooks): KvMap<string, number>;
  /** Moves the clock from timer to timer until `work` ends. */
  finish<T>(work: Promise<T>): Promise<T>;
  /** The fake milliseconds since the test began. */
  elapsed(): number;
}

/** Declares a test in which time passes only while the database is idle. */
function waitingTest(
  name: string,
  test: (scene: Scene) => Promise<void>,
): void {
  Deno.test(name, async () => {
    using kv = await Deno.openKv(":memory:");
    using clock = fakeClock();
    const start = Date.now();
    let busy = 0;
    const counted = <T>(
      call: () => Promise<T>,
    ) => (busy++, call().finally(() => busy--));
    const store = observed(kv, { get: counted, commit: counted });
    store.set = (...args) => counted(() => kv.set(...args));
    await test({
      map: new KvMap(store, { prefix: "m" }),
      through: (hooks) => new KvMap(observed(store, hooks), { prefix: "m" }),
      elapsed: () => Date.now() - start,
      async finish(work) {
        let ended = false;
        work.catch(() => {}).then(() => ended = true);
        for (;;) {
          do await setImmediate(); while (busy);
          if (ended) return await work;
          assert(clock.countTimers(), "Deadlock: nothing is left to wait for");
          clock.tick(Math.max(1, Math.floor((Date.now() - start) / 50)));
        }
      },
    });
    assertEquals(clock.countTimers(), 0);
  });
}

/** A callback that takes `milliseconds`, and gives the number of its run. */
function taking(
  milliseconds: number,
): { runs: number; run(): Promise<number> } {
  const counter = {
    runs: 0,
    async run() {
      const number = ++counter.runs;
      await delay(milliseconds);
      return number;
    },
  };
  return counter;
}

waitingTest(
  "a write that keeps losing gives up after about five seconds",
  async ({ through, finish, elapsed }) => {
    const busy = through({ commit: () => Promise.resolve({ ok: false }) });
    await finish(
      assertRejects(() => busy.update("k", () => 1), KvConflictError),
    );
    assert(elapsed() > 2000 && elapsed() < 20_000);
  },
);

waitingTest(
  "a broken connection is given time to come back",
  async ({ map, through, finish, elapsed }) => {
    const flaky = through({
      commit: (send) =>
        elapsed() < 3 ? Promise.reject(new TypeError("fetch failed")) : send(),
    });
    assertEquals(await finish(flaky.update("k", (n = 0) => n + 1)), 1);
    assertEquals(await map.get("k"), 1);
  },
);

waitingTest(
  "quick async callbacks share a commit, and a slow one holds up no earlier write",
  async ({ through, finish, elapsed }) => {
    let commits = 0;
    const map = through({ commit: (send) => (commits++, send()) });
    const add = (milliseconds: number) =>
      map.update("k", (n = 0) => delay(milliseconds).then(() => n + 1));
    const calls = [7, 20, 1, 900].map(add);
    assertEquals(await finish(Promise.all(calls.slice(0, 3))), [1, 2, 3]);
    assert(commits === 1 && elapsed() < 100);
    assertEquals([await finish(calls[3]!), commits], [4, 2]);
  },
);

waitingTest(
  "callers share one compute for 30 seconds",
  async ({ map, finish }) => {
    const compute = taking(29_000);
    const calls = times(30, () => map.getOrInsertComputed("k", compute.run));
    calls.push(map.getOrInsertComputed("k", () => -1));
    assertEquals(await finish(Promise.all(calls)), times(31, () => 1));
    assertEquals(compute.runs, 1);
  },
);

waitingTest("callers that come later share it too", async ({ map, finish }) => {
  const compute = taking(29_000);
  const calls = times(
    30,
    (i) =>
      delay(i * 1200).then(() =>
        map.getOrInsertComputed("k", () => compute.run())
      ),
  );
  assertEquals(await finish(Promise.all(calls)), times(30, () => 1));
  assertEquals(compute.runs, 1);
});

waitingTest(
  "a caller whose read outlasts the compute does not compute again",
  async ({ through, finish }) => {
    let reads = 0;
    const map = through({
      async get(read) {
        const [entry] = await Promise.all([
          read(),
          ++reads === 2 && delay(500),
        ]);
        return entry;
      },
    });
    const compute = taking(10);
    const calls = times(2, () => map.getOrInsertComputed("k", compute.run));
    assertEquals([await finish(Promise.all(calls)), compute.runs], [[1, 1], 1]);
  },
);

waitingTest(
  "the first caller computes, even if its read is answered last",
  async ({ through, finish }) => {
    let reads = 0;
    const map = through({
      get: (read) => ++reads === 1 ? delay(500).then(read) : read(),
    });
    const calls = [1, 2].map((n) => map.getOrInsertComputed("k", () => n));
    assertEquals(await finish(Promise.all(calls)), [1, 1]);
  },
);

waitingTest(
  "a compute holds up no other call on its key",
  async ({ map, finish, elapsed }) => {
    const slow = map.getOrInsertComputed("k", taking(HOUR).run);
    await finish(delay(5));
    const before = elapsed();
    assertEquals(await finish(map.update("k", () => 7)), 7);
    assertEquals(await finish(map.getOrInsertComputed("k", () => 8)), 7);
    assertEquals([elapsed(), await finish(slow)], [before, 7]);
  },
);

waitingTest(
  "a compute that asks for its own key does not deadlock",
  async ({ map, finish, elapsed }) => {
    const ask = (key: string) => map.getOrInsertComputed(key, () => 1);
    const own = map.getOrInsertComputed(
      "own",
      async () => await ask("own") + 1,
    );
    const crossed = [["a", "b"], ["b", "a"]].map(([key, other]) =>
      map.getOrInsertComputed(key!, () => delay(5).then(() => ask(other!)))
    );
    assertEquals(await finish(Promise.all([own, ...crossed])), [1, 1, 1]);
    assert(elapsed() < 32_000);

    const nested = (depth: number): Promise<number> =>
      map.getOrInsertComputed("k", () => depth ? nested(depth - 1) : 5);
    assertEquals(await finish(nested(2)), 5);
  },
);

waitingTest(
  "a compute that hangs is replaced once",
  async ({ map, finish }) => {
    let runs = 0;
    const ask = () =>
      map.getOrInsertComputed(
        "k",
        () =>
          runs++
            ? delay(20_000).then(() => runs)
            : new Promise<number>(() => {}),
      );
    ask();
    await finish(delay(5));
    assertEquals(await finish(Promise.all(times(10, ask))), times(10, () => 2));
  },
);

waitingTest(
  "after 30 seconds one caller computes, and the first result serves the rest",
  async ({ map, finish, elapsed }) => {
    const compute = taking(40_000);
    const calls = times(10, () => map.getOrInsertComputed("k", compute.run));
    assertEquals(await finish(Promise.all(calls.slice(2))), times(8, () => 1));
    assert(elapsed() < 42_000);
    assertEquals([await finish(calls[1]!), compute.runs], [1, 2]);
  },
);

waitingTest(
  "a result is not kept for later callers while a compute hangs",
  async ({ map, finish }) => {
    map.getOrInsertComputed("k", () => new Promise<number>(() => {}));
    assertEquals(await finish(map.getOrInsertComputed("k", () => 2)), 2);
    await map.delete("k");
    assertEquals(await finish(map.getOrInsertComputed("k", () => 3)), 3);
  },
);

waitingTest(
  "a caller does not wait for a compute that is already overdue",
  async ({ map, finish, elapsed }) => {
    map.getOrInsertComputed("k", () => new Promise<number>(() => {}));
    await finish(delay(31_000));
    assertEquals(await finish(map.getOrInsertComputed("k", () => 2)), 2);
    assert(elapsed() < 33_000);
  },
);

waitingTest(
  "slow transactions that collide still run twice at most",
  async ({ map, finish }) => {
    const work = taking(5000);
    await finish(
      Promise.all(
        times(
          10,
          () =>
            KvMap.transaction(
              [map],
              ([view]) =>
                view.update("k", (n = 0) => work.run().then(() => n + 1)),
            ),
        ),
      ),
    );
    assertEquals([await map.get("k"), work.runs], [10, 19]);
  },
);

waitingTest(
  "transactions that share only a key that they read do not take turns",
  async ({ map, finish, elapsed }) => {
    await finish(
      Promise.all(times(40, (i) =>
        KvMap.transaction([map], async ([view]) => {
          await view.get("a setting");
          await view.update(`k${i % 20}`, (n = 0) =>
            delay(100).then(() => n + 1));
        }))),
    );
    assertEquals(await Array.fromAsync(map.values()), times(20, () => 2));
    assert(elapsed() < 300);
  },
);

waitingTest(
  "a transaction can wait for another that is behind it in line",
  async ({ map, finish }) => {
    const add = (pause: (run: number) => unknown, runs = 0) =>
      KvMap.transaction(
        [map],
        ([view]) =>
          view.update("k", async (n = 0) => (await pause(++runs), n + 1)),
      );
    const calls: Promise<number>[] = [
      add(() => {}),
      add((run) => run === 1 ? delay(10) : calls[2]),
      add(() => delay(20)),
    ];
    assertEquals(await finish(Promise.all(calls)), [1, 3, 2]);
  },
);

waitingTest(
  "a watch polls every 30 seconds by default",
  async ({ map, through, finish, elapsed }) => {
    const silent = through({});
    const polled = silent.watch("k");
    await finish(polled.next());
    await map.set("k", 1);
    assertEquals((await finish(polled.next())).value, 1);
    assert(elapsed() >= 30_000 && elapsed() < 31_000);
    await polled.return!();
  },
);
