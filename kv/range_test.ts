import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { fakeDate } from "../_testing/kv/clock.ts";
import { observed } from "../_testing/kv/network.ts";
import { kvTest, times } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { compare } from "../core/compare.ts";
import { equals } from "../core/equals.ts";
import { HashSet } from "../set/hash_set.ts";
import { type KvCodec, KvMap } from "./kv_map.ts";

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
    .map((entries) => Object.fromEntries(entries));
  return fc.assert(
    fc.asyncProperty(
      fc.array(key, { maxLength: 30, size: "max" }),
      range,
      async (keys, range) => {
        const { gt, gte, lt, lte, after, startsWith, reverse, limit } =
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
        ).slice(0, limit as number);
        await map.clear();
        await map.setAll(keys.map((key) => [key, 1]));

        assertEquals(await Array.fromAsync(map.keys(range)), expected);
        assertEquals(await map.count(range), expected.length);
        const removed = await map.clear(range).then(() => expected, (error) => {
          assertMatch(error.message, /Nothing was removed|with no argument/);
          return [];
        });
        assertEquals(
          await Array.fromAsync(map.keys()),
          all.filter((key) => !removed.includes(key as never)),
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
  // A clear first reads the two ends of its range.
  assertEquals([read, await map.count({})], [11, 97]);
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

kvTest("clear refuses a missing condition", async (map) => {
  await map.setAll([[5, 1], [["a"], 2]]);
  const ranges = [
    undefined,
    { gte: 5, lt: undefined },
    { gte: 5, limit: undefined },
    { gte: 5, after: undefined },
    { startsWith: [] },
  ];
  for (const range of ranges) {
    await assertRejects(() => map.clear(range), TypeError, "Cannot clear");
  }
  assertEquals(await map.count(), 2);
  await map.clear();
  assertEquals(await map.count(), 0);
});

kvTest("clear refuses a bound of another type than the keys", async (map) => {
  const cases: [keys: unknown[], refused: object, sound: object][] = [
    [[1, 9], { lt: "5" }, { lt: 5 }],
    [[1, 9], { lt: 5n }, { gt: 5 }],
    [[1n, 9n], { after: 5 }, { after: 5n }],
    [["2025", "2027"], { lt: new Date(0) }, { lt: "2026" }],
    [[["a", 1], ["a", 9]], { lte: ["a", "5"] }, { lte: ["a", 5] }],
    [[1, "a"], { gte: 0 }, { gte: 0, lt: 5 }],
    [[1, "a"], { lt: "b", reverse: true, limit: 1 }, { gte: "a" }],
  ];
  for (const [keys, refused, sound] of cases) {
    await map.clear();
    await map.setAll(keys.map((key) => [key, 1]));
    await assertRejects(() => map.clear(refused), TypeError, "the type");
    assertEquals(await map.count(), 2);
    await map.clear(sound);
    assertEquals(await map.count(), 1);
  }
});

kvTest("encodeBound converts prefixes and bounds", async (_, kv) => {
  const calls: unknown[] = [];
  const lower = (parts: readonly unknown[]) =>
    parts.map((part) => String(part).toLowerCase());
  const keyCodec: KvCodec<string[], string[]> = {
    encode: lower,
    decode: (parts) => parts,
    encodeBound(parts, fixedParts) {
      calls.push([parts, fixedParts]);
      return parts.length ? lower(parts) : "no array";
    },
  };
  const map = new KvMap<string[], number>(kv, { prefix: "m", keyCodec });
  await map.setAll([[["A", "X"], 1], [["a", "Y"], 2], [["B", "Y"], 3]]);
  const range = { startsWith: ["A"], gt: ["A", "X"], lt: ["B"] };
  assertEquals(await Array.fromAsync(map.values(range)), [2]);
  assertEquals(calls, [[["A"], 1], [["A", "X"], 1], [["B"], 0]]);
  assertThrows(() => map.keys({ startsWith: [] }), TypeError, "an array");
});
