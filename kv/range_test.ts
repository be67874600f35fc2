import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { fakeDate } from "../_testing/kv/clock.ts";
import { observed } from "../_testing/kv/network.ts";
import { kvTest, times } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { compare } from "../core/compare.ts";
import { equals } from "../core/equals.ts";
import { HashSet } from "../set/hash_set.ts";
import { KvMap } from "./kv_map.ts";

kvTest("a range selects what compare says", (map) => {
  const part = fc.constantFrom<unknown[]>(
    -1,
    0,
    0.5,
    "",
    "a",
    "ab",
    new Date(0),
    new Date(5),
    ["a"],
  );
  const parts = fc.array(part, { maxLength: 2 });
  const key = fc.oneof(part, parts);
  const range = fc.record({
    gt: key,
    gte: key,
    lt: key,
    lte: key,
    after: key,
    startsWith: fc.array(part, { maxLength: 1 }),
    reverse: fc.boolean(),
    limit: fc.nat(5),
  }).chain((all) =>
    fc.subarray(Object.entries(all), { minLength: 1, maxLength: 3 })
  )
    .map((entries) => ({ limit: 1000, ...Object.fromEntries(entries) }));
  return fc.assert(
    fc.asyncProperty(
      fc.array(key, { maxLength: 30, size: "max" }),
      range,
      async (keys, range) => {
        const { gt, gte, lt, lte, after, startsWith, reverse } =
          range as Record<string, unknown>;
        const order = (key: unknown, bound: unknown) =>
          bound === undefined ? NaN : compare(key, bound);
        const all = [...new HashSet(keys)].sort(compare);
        const expected = (reverse ? all.toReversed() : all).filter((key) =>
          !(order(key, gt) <= 0 || order(key, gte) < 0) &&
          !(order(key, lt) >= 0 || order(key, lte) > 0) &&
          !(order(key, after) * (reverse ? -1 : 1) <= 0) &&
          (!startsWith ||
            Array.isArray(key) &&
              equals(key.slice(0, (startsWith as []).length), startsWith))
        ).slice(0, range.limit);
        await map.clear();
        await map.setAll(keys.map((key) => [key, 1]));

        assertEquals(await Array.fromAsync(map.keys(range)), expected);
        assertEquals(await map.count(range), expected.length);
        if ((startsWith as [] | undefined)?.length === 0) return;
        await map.clear(range);
        assertEquals(
          await Array.fromAsync(map.keys()),
          all.filter((key) => !expected.includes(key)),
        );
      },
    ),
    seeded(200),
  );
});

kvTest("only the range is read from the store", async (_, kv) => {
  let read = 0;
  const store = observed(kv, {});
  store.list = async function* (selector, options) {
    for await (const entry of kv.list(selector, options)) yield (read++, entry);
  };
  const map = new KvMap(store, { prefix: "m" });
  await map.setAll(times(100, (i) => [i, i]));
  const range = { gt: 40, lte: 43 };
  assertEquals(await Array.fromAsync(map.values(range)), [41, 42, 43]);
  assertEquals(await map.count(range), 3);
  await map.clear(range);
  assertEquals([read, await map.count({})], [9, 97]);
});

kvTest("a limit counts only the entries that have not expired", async (map) => {
  using clock = fakeDate();
  await map.set(0, 0, { expireIn: 60_000 });
  await map.setAll([[1, 1], [2, 2]]);
  clock.tick(60_000);
  await map.clear({ limit: 1 });
  assertEquals(await Array.fromAsync(map.keys()), [2]);
});

kvTest("a bound that has no order is refused", async (map) => {
  for (const gte of [{ a: 1 }, [1, [new Set()]], /a/, Uint8Array.of(1)]) {
    assertThrows(() => map.keys({ gte }), TypeError, "has no order");
  }
  const org = { org: 1 };
  await map.setAll([[[org, 1], 1], [[org, 2], 2]]);
  const range = { startsWith: [org], gt: [org, 1] };
  assertEquals(await Array.fromAsync(map.values(range)), [2]);
  assertThrows(
    () => map.keys({ ...range, lt: [{ org: 2 }] }),
    TypeError,
    "as lt",
  );
});

if ("Temporal" in globalThis) {
  kvTest("a Temporal bound is refused, and after still pages", async (map) => {
    const instants = [0, 500, 550].map((ms) =>
      Temporal.Instant.fromEpochMilliseconds(ms)
    );
    await map.setAll(instants.map((key, i) => [key, i]));
    for (
      const lt of [instants[1], ["a", Temporal.PlainDate.from("2026-03-02")]]
    ) {
      assertThrows(() => map.keys({ lt }), TypeError, "by a Date");
    }
    assertEquals(await Array.fromAsync(map.values({ after: instants[2] })), [
      1,
      0,
    ]);
  });
}

kvTest("with a keyCodec, a bound is a whole key", async (_, kv) => {
  const map = new KvMap<[URL, number], number>(kv, {
    prefix: "m",
    keyCodec: {
      encode: ([url, n]) => [url.host, n],
      decode: ([host, n]: [string, number]) => [new URL(`x://${host}`), n],
    },
  });
  const url = new URL("x://a");
  await map.setAll(times(4, (i) => [[url, i], i]));
  assertEquals(await map.count({ gte: [url, 1], lt: [url, 3] }), 2);
  assertThrows(() => map.keys({ gte: [url] }), TypeError, "only whole keys");
  assertThrows(
    () => map.keys({ startsWith: [url] }),
    TypeError,
    "only whole keys",
  );
});

kvTest("the option consistency reaches the store", async (_, kv) => {
  const seen: unknown[] = [];
  const note = (options?: { consistency?: string }) =>
    seen.push(options?.consistency);
  const store = observed(kv, {
    get: (read, options) => (note(options!), read()),
  });
  store.getMany = (keys, options) => (note(options), kv.getMany(keys, options));
  store.list = (range, options) => (note(options), kv.list(range, options));
  const map = new KvMap(store, { prefix: "m" });
  await map.set(1, 2);
  for (const options of [{ consistency: "eventual" } as const, undefined]) {
    assertEquals(await map.get(1, options), 2);
    assertEquals(await map.has(1, options), true);
    assertEquals(await map.getMany([1], options), [2]);
    assertEquals(await map.count(options), 1);
    assertEquals(seen.splice(0), times(4, () => options?.consistency));
  }
});

kvTest("clear refuses a range that a gap has widened", async (map, kv) => {
  await map.setAll([[new Date(0), 1], [["a", 1], 2], [3, 3]]);
  const ranges = [
    { lt: new Date("soon") },
    { gt: ["a", undefined] },
    { lte: NaN },
    { gte: null },
    { after: null },
  ];
  for (const range of ranges) {
    await assertRejects(
      () => map.clear(range),
      TypeError,
      "Nothing was removed",
    );
  }
  const coded = new KvMap<{ day: string }, unknown>(kv, {
    prefix: "m",
    keyCodec: {
      encode: ({ day }) => new Date(day),
      decode: (date: Date) => ({ day: date.toJSON() }),
    },
  });
  await assertRejects(
    () => coded.clear({ lt: { day: "soon" } }),
    TypeError,
    "as lt",
  );
  assertEquals(await map.count(), 3);
});
