// Concurrency, and async passes that end before they have begun.

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { after, fakeClock, settle } from "../_testing/fake_clock.ts";
import { stalling } from "../_testing/collection/sources.ts";
import { type AsyncCollection, lazy, lazyAsync } from "./mod.ts";

Deno.test("flatMap() runs calls side by side, and keeps the order", async () => {
  using clock = fakeClock();
  const values = lazyAsync({ a: 30, b: 10, c: 20 })
    .flatMap((ms, key) => after(ms, [key, ms]), { concurrency: 3 });
  assertEquals(await clock.finish(values.toArray()), [
    "a",
    30,
    "b",
    10,
    "c",
    20,
  ]);
  assertEquals(performance.now(), 30);
  const flatMap = (options: object) => values.flatMap(() => [], options);
  assertThrows(() => flatMap({ concurrency: 0 }), RangeError, "at least 1");
  assertThrows(() => flatMap({ limit: 2 }), TypeError, "concurrency");
});

Deno.test("each() keeps its calls busy, even behind a slow one", async () => {
  using clock = fakeClock();
  const starts: number[][] = [];
  const delays = lazyAsync([100, 10, 10, 10]);
  const visit = (ms: number, at: number) =>
    after(ms, starts.push([at, performance.now()]));
  const result = await clock.finish(delays.each(visit, { concurrency: 2 }));
  assertEquals(starts, [[0, 0], [1, 0], [2, 10], [3, 20]]);
  assertEquals([result === delays, performance.now()], [true, 100]);
});

Deno.test("each() starts no call after a failure, and awaits the rest", async () => {
  using clock = fakeClock();
  const { stream, cancels } = stalling(50, 10, 1);
  const ended: number[] = [];
  const visiting = clock.finish(
    lazyAsync(stream).each(async (ms) => {
      ended.push(await after(ms, ms));
      throw new Error(`after ${ms}`);
    }, { concurrency: 2 }),
  );
  await assertRejects(() => visiting, Error, "after 10");
  assertEquals([ended, cancels.length], [[10, 50], 1]);
});

Deno.test("a concurrent each() waits for neither a stalled source nor, once aborted, a call", async () => {
  const options = { concurrency: 2 };
  const fail = () => after(1, 0).then(() => Promise.reject(new Error("down")));
  await assertRejects(
    () => lazyAsync(stalling(1).stream).each(fail, options),
    Error,
    "down",
  );
  const controller = new AbortController();
  const { stream, cancels } = stalling(1, 2, 3);
  const visiting = lazyAsync(stream, controller)
    .each(() => new Promise(() => {}), options);
  await settle();
  controller.abort(new Error("enough"));
  await assertRejects(() => visiting, Error, "enough");
  await settle();
  assertEquals(cancels.length, 1);
});

Deno.test("a signal that has aborted rejects without calling the source", async () => {
  const signal = AbortSignal.abort(new Error("too late"));
  let calls = 0;
  const never = () => (calls++, new Promise<number[]>(() => {}));
  const { stream, cancels } = stalling(1);
  for (const source of [never, never(), stream]) {
    const c = lazyAsync<number>(source, { signal }).map(String, {
      concurrency: 2,
    });
    await assertRejects(() => c.toArray(), Error, "too late");
  }
  assertEquals([calls, cancels.length], [1, 1]);
});

Deno.test("a promise that rejects before its turn is reported by the pass", async () => {
  const sources:
    ((a: Promise<1>, b: Promise<1>) => AsyncCollection<1, unknown>)[] = [
      (a, b) => lazyAsync({ a, b }),
      (a, b) => lazyAsync([a, b]),
      (a, b) => lazyAsync(new Set([a, b])),
      (a, b) => lazyAsync(() => [a, b]),
      (a, b) => lazyAsync([a]).concat([b]),
      (a, b) => lazyAsync([0]).flatMap(() => [a, b]),
    ];
  for (const make of sources) {
    const c = make(after(2, 1), Promise.reject(new Error("early")));
    await assertRejects(() => c.toArray(), Error, "early");
  }
  let runs = 0;
  const query = { then: (resolve: (n: number) => void) => resolve(++runs) };
  assertEquals([await lazyAsync([query, query]).first(), runs], [1, 1]);
});

Deno.test("a pass that ends before its first read cancels the stream", async () => {
  const past = new Date(0);
  const uses: ((stream: ReadableStream<number>) => Promise<unknown>)[] = [
    (s) => lazyAsync(s).takeUntilTimeout(past).toArray(),
    (s) => lazyAsync(Promise.resolve(s)).takeUntilTimeout(0).toArray(),
    (s) => lazyAsync(lazyAsync(s)).skip(1).takeUntilTimeout(past).toArray(),
    (s) => lazyAsync(s).map(String, { concurrency: 2 }).take(0).toArray(),
    (s) => lazyAsync(s).apply(() => []).toArray(),
    (s) => lazyAsync(s).toStream().cancel(),
  ];
  for (const use of uses) {
    const { stream, cancels } = stalling(1);
    await use(stream);
    await settle();
    assertEquals(cancels.length, 1, `${use}`);
  }
});

Deno.test("a length of time can be a duration", async () => {
  using clock = fakeClock();
  const second = Temporal.Duration.from({ seconds: 1 });
  const limit = Temporal.Duration.from({ milliseconds: 2500 });
  let beats = 0;
  const values = lazyAsync([1, 2, 3, 4]).throttle(second)
    .withHeartbeat(second, () => beats++).takeUntilTimeout(limit);
  assertEquals([await clock.finish(values.toArray()), beats], [[1, 2, 3], 2]);
  const slow = lazy([1, 2]).tapEach(() => clock.tick(1000));
  assertEquals(slow.takeUntilTimeout(second).toArray(), [1]);
  const month = Temporal.Duration.from({ months: 1 });
  assertThrows(() => values.throttle(month), RangeError, "days or shorter");
});

Deno.test("a signal with no reason, as React Native has, gives an AbortError", async () => {
  const signal = Object.assign(new EventTarget(), { aborted: false });
  const numbers = lazyAsync([1, 2], { signal: signal as AbortSignal });
  assertEquals(await numbers.toArray(), [1, 2]);

  signal.aborted = true;
  const error = await assertRejects(() => numbers.toArray(), Error);
  assertEquals(error.name, "AbortError");
});

Deno.test("a length of time can be longer than a timer waits", async () => {
  const month = 30 * 86_400_000;
  for (const span of [month, Infinity]) {
    const c = lazyAsync([1]).takeUntilTimeout(span).throttle(span)
      .withHeartbeat(span, () => {});
    assertEquals(await c.toArray(), [1]);
  }
  const slow = lazyAsync([1, 2]).throttle(month).takeUntilTimeout(20);
  assertEquals(await slow.toArray(), [1]);
});
