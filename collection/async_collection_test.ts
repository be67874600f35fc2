import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { after, fakeClock, settle } from "../_testing/fake_clock.ts";
import { Probe, stalling } from "../_testing/collection/sources.ts";
import { seeded } from "../_testing/property.ts";
import { type AsyncCollection, lazyAsync } from "./mod.ts";

async function* countTo(last: number): AsyncGenerator<number> {
  for (let n = 1; n <= last; n++) yield n;
}

const later = <T>(value: T) => Promise.resolve(value);
const never = () => new Promise<never>(() => {});

Deno.test("lazyAsync() takes a source in any form", async () => {
  for (
    const source of [
      countTo(2),
      () => countTo(2),
      ReadableStream.from([1, 2]),
      later([1, 2]),
      () => later(countTo(2)),
      [later(1), 2],
      lazyAsync([1, 2]),
    ]
  ) {
    assertEquals(await lazyAsync<number | Promise<number>>(source).toArray(), [
      1,
      2,
    ]);
  }
  assertEquals(await lazyAsync(lazyAsync({ a: later(1) })).toObject(), {
    a: 1,
  });
  assertThrows(() => lazyAsync("ab" as never), TypeError, '"ab"');
  assertThrows(
    () => lazyAsync([], { signal: {} as never }),
    TypeError,
    "AbortSignal",
  );
});

Deno.test("a promised source reports its failure when it is read", async () => {
  const c = lazyAsync<number>(Promise.reject(new Error("offline")));
  await settle();
  await assertRejects(() => c.count(), Error, "offline");
  const probe = new Probe();
  await lazyAsync(later(probe)).first();
  assertEquals(probe.counts(), [1, 1]);
});

Deno.test("a second pass over a stream or a generator names remember()", async () => {
  for (const source of [countTo(1), ReadableStream.from([1])]) {
    const c = lazyAsync(source);
    await c.count();
    await assertRejects(() => c.count(), TypeError, "remember()");
  }
});

Deno.test("callbacks and arguments can be async", async () => {
  const result = await lazyAsync(countTo(3))
    .filter((n) => later(n > 1))
    .flatMap((n) => later(countTo(n)))
    .concat(countTo(1))
    .zip(countTo(9))
    .sortBy(([, position]) => later(-position))
    .groupBy(([n]) => later(n))
    .reduce((text, group, n) => later(`${text} ${n}x${group.size}`), "");
  assertEquals(result, " 1x3 3x1 2x2");
});

Deno.test("a stream is released at its end, and cancelled on an early stop", async () => {
  const whole = ReadableStream.from([1]);
  await lazyAsync(whole).count();
  const { stream, cancels } = stalling(1, 2);
  for await (const _ of lazyAsync(stream)) break;
  assertEquals([whole.locked, stream.locked, cancels.length], [
    false,
    false,
    1,
  ]);
});

Deno.test("overlapping calls of next() are answered in order", async () => {
  const values = lazyAsync(countTo(2)).map(later)[Symbol.asyncIterator]();
  const answers = await Promise.all([
    values.next(),
    values.next(),
    values.next(),
  ]);
  assertEquals(answers.map(({ value }) => value), [1, 2, undefined]);
});

Deno.test("map() keeps the order and the keys under any schedule", async () => {
  const limits = fc.integer({ min: 1, max: 5 });
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.nat(12),
      limits,
      async (s, size, concurrency) => {
        let running = 0;
        const doubled = lazyAsync(new Probe(size)).keyed()
          .tapEach(() => s.schedule(later(0)))
          .map(async (n, key) => {
            assert(++running <= concurrency);
            await s.schedule(later(0));
            running--;
            return n + key;
          }, { concurrency });
        assertEquals(
          await s.waitFor(doubled.entries().toArray()),
          Array.from({ length: size }, (_, key) => [key, 2 * key + 1]),
        );
      },
    ),
    seeded(50),
  );
});

Deno.test("map() runs its calls side by side", async () => {
  using clock = fakeClock();
  const c = lazyAsync([30, 10, 20, 10]).map((ms, i) => after(ms, i), {
    concurrency: 3,
  });
  assertEquals([await clock.finish(c.toArray()), performance.now()], [[
    0,
    1,
    2,
    3,
  ], 40]);
  assertThrows(
    () => c.map(String, { concurrency: 0 }),
    RangeError,
    "at least 1",
  );
});

Deno.test("map() reads only its window ahead, and does not wait to fill it", async () => {
  const probe = new Probe();
  await lazyAsync(probe).map(settle, { concurrency: 4 }).first();
  assertEquals(probe.counts(), [4, 1]);

  const { stream, cancels } = stalling(1);
  assertEquals(
    await lazyAsync(stream).map(later, { concurrency: 4 }).first(),
    1,
  );
  assertEquals(cancels.length, 1);
});

Deno.test("map() passes on what precedes a failure, and starts nothing after it", async () => {
  using clock = fakeClock();
  const probe = new Probe();
  const seen: number[] = [];
  const c = lazyAsync(probe).map(async (n) => {
    if (await after(n === 1 ? 20 : 10, n > 1)) throw new Error(`bad ${n}`);
    return n;
  }, { concurrency: 3 });
  await assertRejects(
    () => clock.finish(c.each((n) => seen.push(n))),
    Error,
    "bad 2",
  );
  assertEquals([seen, probe.counts()], [[1], [3, 1]]);

  const torn = lazyAsync(new Probe(1, new Error("torn"))).map(later, {
    concurrency: 3,
  });
  await assertRejects(() => torn.each((n) => seen.push(n)), Error, "torn");
  assertEquals(seen, [1, 1]);
});

Deno.test("throttle() spaces the items, counting the time spent on each", async () => {
  using clock = fakeClock();
  const times = lazyAsync([0, 40, 150, 0]).throttle(100)
    .map((work) => after(work, performance.now()));
  assertEquals(await clock.finish(times.toArray()), [0, 100, 200, 350]);
  assertThrows(() => times.throttle(NaN), RangeError, "milliseconds");
});

Deno.test("takeUntilTimeout() ends a stalled source", async () => {
  using clock = fakeClock();
  const { stream, cancels } = stalling(1, 2);
  const timed = lazyAsync(stream).takeUntilTimeout(50).toArray();
  assertEquals([await clock.finish(timed), performance.now(), cancels.length], [
    [1, 2],
    50,
    1,
  ]);
  assertEquals(await lazyAsync([1]).takeUntilTimeout(new Date(0)).count(), 0);
  assertEquals(
    await lazyAsync([1]).takeUntilTimeout(new Date(8e15)).count(),
    1,
  );
});

Deno.test("aborting rejects at once and closes the source, whatever it waits on", async () => {
  using clock = fakeClock();
  const waits: ((c: AsyncCollection<number>) => AsyncCollection<unknown>)[] = [
    (c) => c,
    (c) => c.map(never),
    (c) => c.map(never, { concurrency: 5 }),
    (c) => c.throttle(1000),
    (c) => c.takeUntilTimeout(1000),
    (c) => c.remember(),
    (c) => c.apply((values) => values),
    (c) => c.sort().zip(countTo(1)),
  ];
  for (const wait of waits) {
    const { stream, cancels } = stalling(1, 2);
    const controller = new AbortController();
    const result = wait(lazyAsync(stream, controller)).count();
    await settle();
    controller.abort(new Error("enough"));
    await assertRejects(() => result, Error, "enough");
    await settle();
    assertEquals([cancels.length, clock.countTimers()], [1, 0], `${wait}`);
  }
});

Deno.test("aborting closes a partner that has stalled", async () => {
  const { stream, cancels } = stalling();
  const controller = new AbortController();
  const result = lazyAsync([1], controller).zip(stream).count();
  await settle();
  controller.abort();
  await assertRejects(() => result, DOMException);
  assertEquals(cancels.length, 1);
});

Deno.test("a signal that has already aborted lets nothing be read", async () => {
  const probe = new Probe();
  const c = lazyAsync(probe, { signal: AbortSignal.abort(new Error("late")) });
  await assertRejects(() => c.first(), Error, "late");
  assertEquals(probe.counts(), [0, 0]);
});

Deno.test("remember() shares one read between passes that overlap", async () => {
  const kept = lazyAsync(countTo(3)).remember();
  assertEquals(await Promise.all([kept.sum(), kept.first(), kept.last()]), [
    6,
    1,
    3,
  ]);
  const torn = lazyAsync(new Probe(1, new Error("torn"))).remember();
  for (const _ of [1, 2]) {
    await assertRejects(() => torn.count(), Error, "torn");
  }
});

Deno.test("apply() runs an operator, and closes the source after it", async () => {
  const doubled = lazyAsync(countTo(2)).apply(async function* (values) {
    for await (const n of values) yield* [n, n];
  });
  assertEquals(await doubled.toArray(), [1, 1, 2, 2]);

  const probe = new Probe();
  const failing = lazyAsync(probe).apply(async function* (values) {
    yield JSON.parse(`${(await values.next()).value}?`);
  });
  await assertRejects(() => failing.count(), SyntaxError);
  assertEquals(probe.counts(), [1, 1]);
});

Deno.test("toStream() reads on demand, and cancelling closes the source", async () => {
  const probe = new Probe();
  const reader = lazyAsync(probe).toStream().getReader();
  assertEquals((await reader.read()).value, 1);
  await settle();
  await reader.cancel();
  assertEquals(probe.counts(), [1, 1]);
  assertEquals(await lazyAsync(lazyAsync([1, 2]).toStream()).toArray(), [1, 2]);
});

Deno.test("a long chain of concurrent maps does not overflow the stack", async () => {
  let c = lazyAsync([0]);
  for (let i = 0; i < 5000; i++) c = c.map((n) => n + 1, { concurrency: 2 });
  assertEquals(await c.first(), 5000);
});

Deno.test("JSON.stringify() is refused, rather than given an empty object", () => {
  assertThrows(() => JSON.stringify(lazyAsync([1])), TypeError, "toJson()");
});

Deno.test("a Node.js stream is refused a second pass", async () => {
  const stream = () => Readable.from(["a\n", "b\n"]);
  for (const make of [stream, () => createInterface({ input: stream() })]) {
    for (
      const read of [
        (source: AsyncIterable<string>) => lazyAsync(source),
        (source: AsyncIterable<string>) => lazyAsync(() => source),
        (source: AsyncIterable<string>) => lazyAsync<string>([]).concat(source),
      ]
    ) {
      const lines = read(make());
      assertEquals(await lines.count(), 2);
      await assertRejects(() => lines.count(), TypeError, "only once");
    }
    const anew = lazyAsync<string>(make);
    assertEquals([await anew.count(), await anew.count()], [2, 2]);
  }
});
