import { assertEquals, assertFalse } from "@std/assert";
import { z } from "zod";
import { fakeDate } from "../_testing/kv/clock.ts";
import { observed } from "../_testing/kv/network.ts";
import { processTest } from "../_testing/kv/processes.ts";
import { delay, kvTest, rawEntries } from "../_testing/kv/store.ts";
import { Duration } from "../vo/duration.ts";
import { KvMap } from "./kv_map.ts";

const MINUTE = 60_000;
const briefly = { expireIn: MINUTE };

kvTest("KvMap hides an entry whose time has come", async (map, kv) => {
  using clock = fakeDate();
  await map.set([1], "stays", { expireIn: MINUTE + 1 });
  await map.set([2], "goes", briefly);
  await map.setAll([[[3], "goes"]], briefly);
  await map.update([4], () => "goes", briefly);
  await map.getOrInsertComputed([5], () => "goes", briefly);
  clock.tick(MINUTE);

  assertEquals((await rawEntries(kv)).length, 5);
  assertEquals(await map.get([2]), undefined);
  assertEquals(await map.expiresAt([2]), undefined);
  assertFalse(await map.has([3]));
  assertEquals(await map.getMany([[4], [1]]), [undefined, "stays"]);
  assertEquals(await map.count(), 1);
  assertEquals(
    await Array.fromAsync(map.entries({ reverse: true, limit: 1 })),
    [[[1], "stays"]],
  );
  assertFalse(await map.delete([5]));
  assertFalse(await map.expireIn([5], MINUTE));
  assertEquals(await map.update([2], (old) => old ?? "new"), "new");
  assertEquals(await map.getOrInsertComputed([3], () => "new"), "new");
  assertEquals(await map.count(), 3);
  await map.clear();
  assertEquals(await rawEntries(kv), []);
});

kvTest(
  "each write keeps, sets or clears an expiry as documented",
  async (map) => {
    using _clock = fakeDate();
    const longer = { expireIn: 2 * MINUTE };
    const same = (value: unknown) => value;
    // The lifetime that is left of a present entry, and that of an absent one.
    const cases: [() => Promise<unknown>, number, number | undefined][] = [
      [() => map.set(1, 2), Infinity, Infinity],
      [() => map.setAll([[1, 2]]), Infinity, Infinity],
      [() => map.update(1, same, {}), MINUTE, Infinity],
      [() => map.update(1, same, longer), 2 * MINUTE, 2 * MINUTE],
      [
        () => map.update(1, same, { ...longer, keepExpiry: true }),
        MINUTE,
        2 * MINUTE,
      ],
      [() => map.getOrInsertComputed(1, same, longer), MINUTE, 2 * MINUTE],
      [() => map.expireIn(1, 2 * MINUTE), 2 * MINUTE, undefined],
      [() => map.expireIn(1, Infinity), Infinity, undefined],
      [() => map.set(1, 2, { expireIn: Infinity }), Infinity, Infinity],
      [() => map.update(1, same, { expireIn: Infinity }), Infinity, Infinity],
      [() => map.set(1, 2, { expireIn: MINUTE - 0.5 }), MINUTE, MINUTE],
      [() => map.set(1, 2, { expireIn: 0 }), NaN, undefined],
    ];
    for (const [write, ifPresent, ifAbsent = NaN] of cases) {
      const left = async () =>
        (await write(), await map.expiresAt(1) ?? NaN) - Date.now();
      await map.set(1, 1, briefly);
      assertEquals(await left(), ifPresent, String(write));
      await map.clear();
      assertEquals(await left(), ifAbsent, String(write));
    }
  },
);

kvTest(
  "expireIn takes a duration, and keeps the value as it is",
  async (_, kv) => {
    using _clock = fakeDate();
    const map = new KvMap(kv, {
      prefix: "m",
      guard: z.string().length(1).transform((x) => `${x}!`),
    });
    await map.set(1, "a", { expireIn: Duration.from(2, "minutes") });
    assertEquals(await map.expiresAt(1), Date.now() + 2 * MINUTE);
    assertEquals(await map.expireIn(1, { total: () => MINUTE + 0.5 }), true);
    assertEquals([await map.get(1), await map.expiresAt(1)], [
      "a!",
      Date.now() + MINUTE + 1,
    ]);
  },
);

kvTest("the store is told each lifetime, and never one of 0", async (_, kv) => {
  using _clock = fakeDate();
  const told: unknown[] = [];
  const store = observed(kv, {
    commit: (send, [write]) => (told.push(write![3]), send()),
  });
  for (const expireIn of [0, MINUTE, undefined]) {
    await new KvMap(store, { prefix: "m" }).setAll([[1, 1]], { expireIn });
  }
  assertEquals(told, [{ expireIn: 1 }, briefly, undefined]);
});

kvTest(
  "a store that expires by a timer is told no lifetime that overflows it",
  async (_, kv) => {
    using _clock = fakeDate();
    const told: unknown[] = [];
    const store = observed(kv, {
      commit: (send, calls) => (told.push(calls.at(-2)![3]), send()),
    });
    store.set = (
      key,
      value,
      options,
    ) => (told.push(options), kv.set(key, value, options));
    const map = new KvMap(Object.assign(store, { expirer: {} }), {
      prefix: "m",
    });
    for (const expireIn of [2 ** 31 - 1, 2 ** 31]) {
      await map.set(1, 1, { expireIn });
      await map.update(1, () => 2);
      assertEquals(await map.expiresAt(1), Date.now() + expireIn);
    }
    const longest = { expireIn: 2 ** 31 - 1 };
    assertEquals(told, [longest, longest, undefined, undefined]);
  },
);

processTest("Deno KV sweeps a KvMap's expired entries away", async (file) => {
  {
    using _clock = fakeDate();
    using kv = await Deno.openKv(file);
    const map = new KvMap(kv, { prefix: "m" });
    const soon = { expireIn: 300 };
    await map.set("stays", 1, { expireIn: 60 * MINUTE });
    await map.set("set", 1, soon);
    await map.setAll([["bulk", 1], ["updated", 1]], soon);
    await map.update("updated", () => 2, soon);
    await map.update("bulk", () => 2, { ...soon, keepExpiry: true });
    await map.restore([{
      key: "restored",
      value: 1,
      expiresAt: Date.now() + 300,
    }]);
  }
  await delay(350);
  // Opening a database starts a sweep.
  using kv = await Deno.openKv(file);
  for (let i = 0; i < 2000 && (await rawEntries(kv)).length > 1; i++) {
    await delay(10);
  }
  assertEquals((await rawEntries(kv)).length, 1);
});
