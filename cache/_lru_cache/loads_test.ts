import {
  assert,
  assertEquals,
  assertLess,
  assertRejects,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { getEventListeners } from "node:events";
import { unhashable } from "../../_testing/contracts/keys.ts";
import { fakeClock } from "../../_testing/fake_clock.ts";
import { bytesInUse, turn } from "../../_testing/gc.ts";
import { Duration } from "../../vo/duration.ts";
import { LruCache } from "../lru_cache.ts";

const never = () => new Promise<never>(() => {});

describe("LruCache's loads", () => {
  it("take a plain value, undefined and a throw", async () => {
    const cache = new LruCache<number, undefined>({ maxSize: 1 });
    const broken = () => JSON.parse("{");
    await assertRejects(() => cache.getOrLoad(1, broken), SyntaxError);
    await cache.getOrLoad(1, () => undefined);
    assertEquals(await cache.getOrLoad(1, broken), undefined);
  });

  it("store under the key as it was, whoever changes it", async () => {
    const cache = new LruCache<Date[], number>({ maxSize: 1 });
    const key = [new Date(1)];
    const loaded = cache.getOrLoad(key, ([date]) => date!.setTime(3));
    key[0]!.setTime(2);
    await loaded;
    assertEquals([...cache], [[[new Date(1)], 3]]);
  });

  it("lose to a write that the load itself makes, but not to a refused one", async () => {
    const cache = new LruCache<number, number>({ maxSize: 9, weigh: (n) => n });
    assertEquals(await cache.getOrLoad(1, () => (cache.set(1, 5), 6)), 6);
    const loaded = cache.getOrLoad(2, () => 7);
    assertThrows(() => cache.set(2, -1), RangeError);
    await loaded;
    assertEquals([...cache.values()], [5, 7]);
  });

  it("keep a caller without a signal when the others leave", async () => {
    const cache = new LruCache<number, boolean>({ maxSize: 1 });
    const load = (_: number, { signal }: { signal: AbortSignal }) =>
      turn().then(() => signal.aborted);
    const controller = new AbortController();
    const leaving = cache.getOrLoad(1, load, { signal: controller.signal });
    const staying = cache.getOrLoad(1, load);
    controller.abort(new Error("left"));
    await assertRejects(() => leaving, Error, "left");
    assertEquals(await staying, false);
  });

  it("start nothing for an aborted signal, and leave no listener", async () => {
    const cache = new LruCache<number, number>({ maxSize: 9 }).set(1, 1);
    for (const key of [1, 2]) {
      const options = { signal: AbortSignal.abort(new Error("left")) };
      const call = () => cache.getOrLoad(key, () => fail("ran"), options);
      await assertRejects(call, Error, "left");
    }
    const { signal } = new AbortController();
    const both = Promise.allSettled([
      cache.getOrLoad(3, () => 3, { signal }),
      cache.getOrLoad(4, () => Promise.reject("down"), { signal }),
    ]);
    assertEquals(getEventListeners(signal, "abort").length, 1);
    await both;
    assertEquals(getEventListeners(signal, "abort"), []);
  });

  it("share one listener, however many wait on a signal", async () => {
    const caches = [1, 2].map(() => new LruCache({ maxSize: 9 }));
    const controller = new AbortController();
    const { signal } = controller;
    // The listener of a call that has ended is gone, so the next needs a new one.
    await caches[0]!.getOrLoad("early", () => 0, { signal });
    const calls = Array.from(
      { length: 2000 },
      (_, i) => caches[i % 2]!.getOrLoad(i % 500, never, { signal }),
    );
    await caches[0]!.getOrLoad("quick", () => 0, { signal });
    assertEquals(getEventListeners(signal, "abort").length, 1);
    controller.abort("left");
    const reasons = await Promise.all(calls.map((call) => call.catch(String)));
    assertEquals(new Set(reasons), new Set(["left"]));
    assertEquals(getEventListeners(signal, "abort"), []);
  });

  it("recover from a stall while calls overlap, with loadTimeout", async () => {
    using clock = fakeClock();
    const cache = new LruCache<string, string>({
      maxSize: 1,
      loadTimeout: 300,
    });
    let loads = 0;
    const load = () => loads++ ? "ok" : never();
    const calls = [];
    for (let i = 0; i < 40; i++) {
      const controller = new AbortController();
      setTimeout(() => controller.abort(), 200);
      const call = cache.getOrLoad("a", load, { signal: controller.signal });
      calls.push(call.catch((error) => error.name));
      await clock.tickAsync(50);
    }
    assertEquals(await Promise.all(calls), [
      ...Array(2).fill("AbortError"),
      ...Array(4).fill("TimeoutError"),
      ...Array(34).fill("ok"),
    ]);
  });

  it("time out with one error, even if the load answers the abort", async () => {
    using clock = fakeClock();
    const loadTimeout = Duration.from(2, "seconds");
    const cache = new LruCache({ maxSize: 1, loadTimeout }).clone();
    let reason;
    const loaded = cache.getOrLoad(
      1,
      (_, { signal }) =>
        new Promise((resolve) => {
          signal.onabort = () => {
            reason = signal.reason;
            resolve("late");
          };
        }),
    );
    const error = await assertRejects(
      () => clock.finish(loaded),
      Error,
      "2000",
    );
    assertEquals([error.name, cache.size], ["TimeoutError", 0]);
    assertStrictEquals(reason, error);
  });

  it("wait out a loadTimeout that is too long for one timer", async () => {
    using clock = fakeClock();
    const loadTimeout = 2 ** 32;
    const start = Date.now();
    const loaded = new LruCache({ maxSize: 1, loadTimeout }).getOrLoad(
      1,
      never,
    );
    await assertRejects(() => clock.finish(loaded), Error, "loadTimeout");
    assertEquals(Date.now() - start, loadTimeout);
  });

  it("leave no timer after a load that throws at once", async () => {
    using clock = fakeClock();
    const cache = new LruCache({ maxSize: 1, loadTimeout: 5 });
    await assertRejects(
      () => cache.getOrLoad(1, () => fail("no")),
      Error,
      "no",
    );
    assertEquals(clock.countTimers(), 0);
  });

  it("fail if a ttl function throws, or gives no length of time", async () => {
    const cache = new LruCache<number, number>({ maxSize: 1, ttl: 9 });
    const cases: [() => unknown, string][] = [
      [() => fail("no header"), "no header"],
      [() => undefined, "function ttl"],
      [() => NaN, "function ttl"],
      [() => "60", "function ttl"],
      [() => Promise.reject("async"), "function ttl"],
    ];
    for (const [ttl, message] of cases) {
      const loaded = cache.getOrLoad(1, () => 1, { ttl: ttl as never });
      await assertRejects(() => loaded, Error, message);
    }
    assertEquals(cache.size, 0);
  });

  it("give a ttl function the value and a key of its own", async () => {
    const cache = new LruCache<Date[], number>({ maxSize: 1, now: () => 0 });
    await cache.getOrLoad([new Date(2)], () => 3, {
      ttl(value, [date]) {
        const seconds = value * date!.getTime();
        date!.setTime(9);
        return Duration.from(seconds, "seconds");
      },
    });
    assertEquals(cache.expiresAt([new Date(2)]), 6000);
  });

  it("give each caller an entry of its own", async () => {
    const cache = new LruCache<number, number>({ maxSize: 1 });
    const ask = () => cache.getOrLoadEntry(1, () => 1);
    const [first, second] = await Promise.all([ask(), ask()]);
    first.value = 2;
    assertEquals(second, { value: 1, status: "miss", expiresAt: Infinity });
  });

  it("do not hide what onEvict throws behind an old value", async () => {
    const cache = new LruCache<number, number>({
      maxSize: 1,
      staleOnErrorFor: Infinity,
      onEvict: () => fail("no"),
    }).set(1, 1, { ttl: 0 });
    await assertRejects(() => cache.getOrLoad(1, () => 2), Error, "no");
    assertEquals(cache.get(1), 2);
  });

  it("go on waiting to retry the right key after the cache shrinks", async () => {
    const cache = new LruCache<number, number>({
      maxSize: 1000,
      ttl: 0,
      staleOnErrorFor: Infinity,
      retryDelay: Infinity,
    });
    for (let key = 0; key < 1000; key++) cache.set(key, key);
    await cache.getOrLoad(999, () => fail("down"));
    cache.deleteWhere((value) => value < 998);
    const both = [998, 999].map((key) => cache.getOrLoad(key, () => -1));
    assertEquals(await Promise.all(both), [-1, 999]);
  });

  it("lose to a computed write whose callback changes the key", async () => {
    const cache = new LruCache<number[], number>({ maxSize: 9 });
    const loaded = cache.getOrLoad([1], () => 0);
    cache.update([1], (_, key) => key.push(2));
    await loaded;
    assertEquals([...cache], [[[1], 2]]);
  });

  it("never leave a failed refresh unhandled", async () => {
    const listeners = [undefined, () => fail("no"), () => Promise.reject("no")];
    for (const onRefreshError of listeners) {
      const options = {
        maxSize: 1,
        ttl: 0,
        staleFor: Infinity,
        onRefreshError,
      };
      const cache = new LruCache<number, number>(options).set(1, 1);
      for (const load of [() => fail("down"), () => Promise.reject("down")]) {
        assertEquals(await cache.getOrLoad(1, load), 1);
        await turn();
      }
    }
  });

  it("give up a refresh that hangs, once its waiting callers have left", async () => {
    let time = 0;
    const errors: unknown[] = [];
    const cache = new LruCache<number, number>({
      maxSize: 1,
      staleFor: 5,
      now: () => time,
      onRefreshError: (error) => errors.push(error),
    }).set(1, 1, { ttl: 0 });
    await cache.getOrLoad(
      1,
      (_, { signal }) => new Promise((_, reject) => signal.onabort = reject),
    );
    time = 5;
    const controller = new AbortController();
    const waiting = cache.getOrLoad(1, never, { signal: controller.signal });
    controller.abort(new Error("left"));
    await assertRejects(() => waiting, Error, "left");
    assertEquals([await cache.getOrLoad(1, () => 2), errors], [2, []]);
  });

  it("let a refresh that nobody waits for go with its entry", async () => {
    const cache = new LruCache<number, number>({
      maxSize: 100,
      ttl: 0,
      staleFor: Infinity,
    });
    const before = bytesInUse();
    let aborts = 0;
    for (let key = 0; key < 20_000; key++) {
      await cache.set(key, key).getOrLoad(key, (_, { signal }) => {
        signal.addEventListener("abort", () => aborts++);
        return never();
      });
    }
    assertLess(bytesInUse() - before, 3_000_000);
    assertEquals([aborts, await cache.getOrLoad(19_999, never)], [
      19_900,
      19_999,
    ]);
  });

  it("keep a newer refresh when an older one replaces an entry that has gone", async () => {
    let time = 0;
    const cache = new LruCache<number, string>({
      maxSize: 1,
      staleFor: 35_000,
      now: () => time,
    }).set(1, "stale", { ttl: 0 });
    const older = Promise.withResolvers<string>();
    const newer = Promise.withResolvers<string>();
    await cache.getOrLoad(1, () => older.promise);
    time = 31_000;
    await cache.getOrLoad(1, () => newer.promise);
    time = 40_000;
    for (const [load, value] of [[older, "older"], [newer, "newer"]] as const) {
      load.resolve(value);
      await turn();
      assertEquals(cache.get(1), value);
    }
  });

  it("apply to a load only the deleteWhere that came after it started", async () => {
    let time = 0;
    const cache = new LruCache<number, number>({ maxSize: 1, now: () => time });
    cache.getOrLoad(1, never);
    cache.deleteWhere(() => true);
    time = 31_000;
    const loaded = cache.getOrLoad(1, () => 7);
    cache.deleteWhere(() => false);
    assertEquals([await loaded, cache.get(1)], [7, 7]);
  });

  it("answer a caller whose signal aborts once the value is stored", async () => {
    const controller = new AbortController();
    const cache = new LruCache<number, number>({
      maxSize: 1,
      onEvict: () => queueMicrotask(() => controller.abort()),
    }).set(0, 0);
    const { signal } = controller;
    assertEquals(await cache.getOrLoad(1, () => 7, { signal }), 7);
  });

  it("fail if the weight is refused", async () => {
    const errors: unknown[] = [];
    const cache = new LruCache<number[], number>({
      maxWeight: 9,
      weigh: (n) => n,
      staleFor: Infinity,
      onRefreshError: (error, key) => errors.push((error as Error).name, key),
    }).set([1], 1, { ttl: 0 });
    await assertRejects(() => cache.getOrLoad([2], () => NaN), RangeError);
    await cache.getOrLoad([1], () => NaN);
    await turn();
    assertEquals(errors, ["RangeError", [1]]);
    assertEquals(await cache.getOrLoad([1], never), 1);
  });

  it("store no value on which the predicate of deleteWhere fails", async () => {
    for (const predicate of [() => fail("no"), () => Promise.reject("no")]) {
      const cache = new LruCache<number, number>({ maxSize: 9 });
      const loaded = cache.getOrLoad(1, () => 1);
      assertStrictEquals(cache.deleteWhere(predicate as never), 0);
      assertEquals(await loaded, 1);
      assert(!cache.has(1));
    }
  });

  it("reject bad arguments", async () => {
    const cache = new LruCache({ maxSize: 1 });
    const cases: [unknown, unknown, unknown, string][] = [
      [1, 5, undefined, "a function"],
      [1, never, { ttl: -1 }, "ttl"],
      [1, never, { timeout: 1 }, "timeout"],
      [1, never, { signal: new AbortController() }, "an AbortSignal"],
      [unhashable, never, undefined, "no hash"],
    ];
    for (const [key, load, options, message] of cases) {
      for (const method of ["getOrLoad", "getOrLoadEntry"] as const) {
        const loaded = cache[method](key, load as never, options as never);
        await assertRejects(() => loaded, Error, message);
      }
    }
  });
});
