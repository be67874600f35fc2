import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { fakeDate } from "../_testing/kv/clock.ts";
import { lossyTest, observed } from "../_testing/kv/network.ts";
import { kvTest, receiptsIn, times } from "../_testing/kv/store.ts";
import { KvMap } from "./kv_map.ts";
import type { KvStore } from "./store.ts";

/** One attempt is enough, since a lost message is no conflict. */
function mapOn(store: KvStore, maxAttempts = 1): KvMap<string, number> {
  return new KvMap(store, { prefix: "m", maxAttempts });
}

for (const loss of ["request", "reply", "gateway"] as const) {
  lossyTest(
    `each call takes effect once with a lost ${loss}`,
    async (store, lose) => {
      const map = mapOn(store);
      await map.set("a", 100);
      const spend = () => map.update("a", (n) => n! - 30);
      assertEquals(await lose(loss, spend), 70);
      assertEquals(await map.get("a"), 70);
      const insert = () => map.getOrInsertComputed("b", () => 1);
      assertEquals(await lose(loss, insert), 1);
      const move = () =>
        KvMap.transaction([map], async ([view]) => {
          await view.update("a", (n) => n! - 5);
          return await view.update("b", (n) => n! + 5);
        });
      assertEquals(await lose(loss, move), 6);
      assertEquals(await lose(loss, () => map.delete("b")), true);
      assertEquals(await Array.fromAsync(map), [["a", 65]]);
    },
  );
}

lossyTest("a rival's write after a lost reply stays", async (store, lose) => {
  const map = mapOn(store, 5);
  const rival = () => map.set("a", 500);
  await map.set("a", 100);
  const spend = () =>
    Promise.all(times(2, () => map.update("a", (n) => n! - 30)));
  assertEquals(await lose("reply", spend, rival), [70, 40]);
  assertEquals(await map.get("a"), 500);
  assertEquals(await lose("reply", () => map.delete("a"), rival), true);
  assertEquals(await map.get("a"), 500);
});

lossyTest(
  "a rival's write after a lost request is built on",
  async (store, lose) => {
    const map = mapOn(store, 5);
    await map.update("a", () => 100);
    const spend = () => map.update("a", (n) => n! - 30);
    assertEquals(await lose("request", spend, () => map.set("a", 500)), 470);
    const rival = () => map.deleteAll(["a"]);
    assertEquals(await lose("request", () => map.delete("a"), rival), false);
  },
);

lossyTest(
  "a resent commit does not undo a rival's delete",
  async (store, lose) => {
    const map = mapOn(store);
    await map.set("read", 1);
    const inserts: (() => Promise<unknown>)[] = [
      () => map.update("a", () => 1),
      () => KvMap.transaction([map], ([view]) => view.set("a", 1)),
      () =>
        KvMap.transaction(
          [map],
          async ([view]) => view.set("a", (await view.get("read"))!),
        ),
    ];
    for (const insert of inserts) {
      await lose("reply", insert, () => map.deleteAll(["a"]));
      assertEquals(await map.has("a"), false);
    }
  },
);

kvTest("a commit that throws after it was made succeeds", async (_, kv) => {
  const map = mapOn(observed(kv, {
    commit: (send) => send().then(() => Promise.reject(new Error("timed out"))),
  }));
  assertEquals(await map.update("a", (n = 0) => n + 1), 1);
  assertEquals(await map.delete("a"), true);
});

kvTest("a connection that stays broken gives its error", async (_, kv) => {
  let sends = 0;
  const map = mapOn(observed(kv, {
    get: (read) => sends ? Promise.reject(new Error("no route")) : read(),
    commit: () => (sends++, Promise.reject(new TypeError("fetch failed"))),
  }));
  await assertRejects(
    () => map.update("a", () => 1),
    TypeError,
    "fetch failed",
  );
  assertEquals(sends, 8);
});

kvTest(
  "a commit that outlasts its receipt is not called a conflict",
  async (map, kv) => {
    using clock = fakeDate();
    const slow = observed(kv, {
      async commit(send) {
        await map.set("a", 2);
        clock.tick(600_000);
        return await send();
      },
    });
    const update = () => mapOn(slow).update("a", () => 1);
    await assertRejects(update, Error, "Cannot tell whether");
  },
);

kvTest("receipts are out of sight, and do not pile up", async (map, kv) => {
  const namesake = new KvMap(kv, { prefix: "@keyed/receipts" });
  for (let wave = 0; wave < 20; wave++) {
    await Promise.all(times(3, (i) => map.update([wave, i], () => i)));
  }
  const { length } = await receiptsIn(kv);
  assert(length >= 1 && length <= 3);
  assertEquals([await map.count(), await namesake.count()], [60, 0]);
});

kvTest("every receipt is new, and expires in ten minutes", async (_, kv) => {
  using _clock = fakeDate();
  const [receipts, options] = [new Set(), new Set()];
  const map = mapOn(observed(kv, {
    commit(_, calls) {
      const [, , receipt, option] = calls.findLast(([name]) => name === "set")!;
      receipts.add(String(receipt));
      options.add(JSON.stringify(option));
      return Promise.resolve({ ok: true });
    },
  }));
  for (let i = 0; i < 300; i++) await map.update("a", () => i);
  assertEquals([...receipts][255], "0,1,0,0,0,0,0,0");
  assertEquals([receipts.size, [...options]], [300, ['{"expireIn":600000}']]);
});

kvTest("a receipt that was swept away causes no conflict", async (_, kv) => {
  const map = mapOn(kv);
  await map.update("a", () => 1);
  for (const { key } of await receiptsIn(kv)) await kv.delete(key);
  assertEquals(await map.update("b", () => 2), 2);
  assertEquals(await map.get("b"), 2);
});

kvTest(
  "an insert takes one commit, or two if the store gives no version",
  async (_, kv) => {
    for (const tells of [true, false]) {
      let commits = 0;
      const map = mapOn(observed(kv, {
        async commit(send) {
          commits++;
          const reply = await send();
          return tells ? reply : { ok: reply.ok };
        },
      }));
      for (const key of "abc") await map.update(key + tells, () => 1);
      assertEquals(commits, tells ? 3 : 5);
    }
    assertEquals([await mapOn(kv).count(), (await receiptsIn(kv)).length], [
      6,
      2,
    ]);
  },
);

kvTest("a receipt is written as the format says", async (map, kv) => {
  for (let i = 0; i < 2; i++) await map.update("a", () => i);
  const [receipt] = await receiptsIn(kv);
  assertMatch(receipt!.key[1] as string, /^[0-9a-f]{32}$/);
  assertEquals([...receipt!.value as Uint8Array], [2, 0, 0, 0, 0, 0, 0, 0]);
});

kvTest(
  "a store that expires by a timer gets receipts with no expiry",
  async (_, kv) => {
    const options: unknown[] = [];
    const store = observed(kv, {
      commit: (send, calls) => (options.push(calls.at(-1)![3]), send()),
    });
    await mapOn(Object.assign(store, { expirer: {} })).update("a", () => 1);
    assertEquals(options, [undefined]);
  },
);
