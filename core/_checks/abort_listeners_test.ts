import { assertEquals } from "@std/assert";
import { getEventListeners } from "node:events";
import { turn } from "../../_testing/gc.ts";
import { kvTest } from "../../_testing/kv/store.ts";
import { lazyAsync } from "../../collection/async_collection.ts";

const listenersOf = (signal: AbortSignal) =>
  getEventListeners(signal, "abort").length;

Deno.test("async collections that share a signal share one listener", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const reads = [1, 2, 3].map((n) =>
    lazyAsync([n], { signal }).map(() => new Promise(() => {})).toArray().catch(
      String,
    )
  );
  await turn();
  assertEquals(listenersOf(signal), 1);
  controller.abort("stop");
  assertEquals([await Promise.all(reads), listenersOf(signal)], [[
    "stop",
    "stop",
    "stop",
  ], 0]);
});

kvTest("watches that share a signal share one listener", async (map) => {
  const controller = new AbortController();
  const { signal } = controller;
  const watches = ["a", "b"].map((key) => map.watch(key, { signal }));
  await Promise.all(watches.map((watch) => watch.next()));
  assertEquals(listenersOf(signal), 1);
  controller.abort();
  for (const watch of watches) assertEquals((await watch.next()).done, true);
  assertEquals(listenersOf(signal), 0);
});
