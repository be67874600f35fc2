import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { observed } from "../_testing/kv/network.ts";
import { processTest, startWorker } from "../_testing/kv/processes.ts";
import { delay, kvTest, rawEntries } from "../_testing/kv/store.ts";
import { KvMap } from "./kv_map.ts";

const DONE = { done: true, value: undefined };

kvTest("watch gives the current value, and each later one", async (map) => {
  const steps = [
    () => map.set(["other"], 0).then(() => map.set(["k"], 1)),
    () => map.update(["k"], () => null),
    () => map.delete(["k"]),
    () => KvMap.transaction([map], ([view]) => view.set(["k"], 3)),
  ];
  const seen = [];
  for await (const value of map.watch(["k"])) {
    if (seen.push(value) > steps.length) break;
    await steps[seen.length - 1]!();
  }
  assertEquals(seen, [undefined, 1, null, undefined, 3]);
});

kvTest("watch gives undefined once when the entry expires", async (map, kv) => {
  await map.set("k", 1, { expireIn: 2 ** 32 });
  const values = map.watch("k");
  assertEquals((await values.next()).value, 1);
  await map.expireIn("k", 50);
  while ((await values.next()).value !== undefined);
  for (const { key } of await rawEntries(kv)) await kv.delete(key);
  const next = values.next();
  await delay(20);
  await map.set("k", 2);
  assertEquals((await next).value, 2);
  await values.return!();
});

kvTest(
  "watch ends on an abort or a return, even while it waits",
  async (map) => {
    assertEquals(
      await map.watch(1, { signal: AbortSignal.abort() }).next(),
      DONE,
    );
    for (const ending of ["abort", "return", "abort between values"]) {
      const controller = new AbortController();
      const values = map.watch(1, { signal: controller.signal });
      await values.next();
      if (ending === "abort between values") controller.abort();
      const waiting = values.next();
      await delay(10);
      if (ending === "return") await values.return!();
      controller.abort();
      assertEquals([await waiting, await values.next()], [DONE, DONE]);
    }
  },
);

kvTest(
  "watch never goes back in time, and lets go of the stream",
  async (map, kv) => {
    const states = [];
    for (const n of [1, 2, 3]) {
      await map.set("k", n);
      states.push(...await rawEntries(kv));
    }
    let cancelled = 0;
    let reports!: ReadableStreamDefaultController;
    const lagging = {
      ...observed(kv, {}),
      watch: () =>
        new ReadableStream({
          start: (controller) => void (reports = controller),
          cancel: () => void cancelled++,
        }),
    };
    const values = new KvMap(lagging, { prefix: "m" }).watch("k");
    assertEquals((await values.next()).value, 3);
    for (const state of states) reports.enqueue([state]);
    const next = values.next();
    await map.set("k", 4);
    reports.enqueue(await rawEntries(kv));
    assertEquals((await next).value, 4);
    await values.return!();
    assertEquals(cancelled, 1);

    const failing = new KvMap(lagging, { prefix: "m" }).watch("k");
    await failing.next();
    reports.error(new URIError());
    await assertRejects(() => failing.next(), URIError);
  },
);

kvTest("watch refuses wrong options, and a store without it", (map, kv) => {
  assertThrows(() => map.watch(1, { raw: true } as never), TypeError, "signal");
  const signal = new AbortController() as never;
  assertThrows(() => map.watch(1, { signal }), TypeError, "an AbortSignal");
  for (const pollEvery of [0, -1, NaN]) {
    assertThrows(() => map.watch(1, { pollEvery }), RangeError, "pollEvery");
  }
  const plain = new KvMap(observed(kv, {}), { prefix: "m" });
  const never = { pollEvery: Infinity };
  assertThrows(() => plain.watch(1, never), TypeError, "no watch method");
});

kvTest(
  "pollEvery gives each change once, if the store reports none",
  async (map, kv) => {
    let reads = 0;
    const store = observed(kv, { get: (read) => (reads++, read()) });
    for (
      const each of [store, {
        ...store,
        watch: () => new ReadableStream(),
      }]
    ) {
      await map.set("k", 1);
      const values = new KvMap(each, { prefix: "m" }).watch("k", {
        pollEvery: 1,
      });
      assertEquals((await values.next()).value, 1);
      const next = values.next();
      for (reads = 0; reads < 3;) await delay(1);
      await map.set("k", 2);
      assertEquals((await next).value, 2);
      const waiting = values.next();
      await values.return!();
      assertEquals(await waiting, DONE);
    }
  },
);

processTest(
  "pollEvery shows another process's write to a file",
  async (file) => {
    using kv = await Deno.openKv(file);
    const values = new KvMap(kv, { prefix: "m" }).watch(["single", 1], {
      pollEvery: 10,
    });
    assertEquals((await values.next()).value, undefined);
    await using worker = startWorker("increment", file, 1);
    await worker.endInput();
    assertEquals((await values.next()).value, 1);
    await values.return!();
  },
);
