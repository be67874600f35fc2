import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { cursors, loadRelease } from "../_testing/kv/release_0_4.ts";
import { kvTest } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { compare } from "../core/compare.ts";
import { KvMap } from "./kv_map.ts";

/** Node.js 20 has no Temporal. */
const temporalTest: typeof kvTest = "Temporal" in globalThis
  ? kvTest
  : () => {};

const all = Array.fromAsync;
const instant = (ms: number) => Temporal.Instant.fromEpochMilliseconds(ms);
const day = (text: string) => Temporal.PlainDate.from(text);

temporalTest("reverse and limit refuse a leading instant", async (map) => {
  const zoned = (ms: number) => instant(ms).toZonedDateTimeISO("Europe/Oslo");
  const shapes: [(ms: number) => unknown, { startsWith?: unknown[] }][] = [
    [instant, {}],
    [zoned, {}],
    [(ms) => [instant(ms), "id"], {}],
    [(ms) => ["log", [zoned(ms)]], { startsWith: ["log"] }],
  ];
  for (const [keyOf, range] of shapes) {
    await map.clear();
    await map.setAll([0, 500, 550].map((ms) => [keyOf(ms), ms]));
    const newest = { ...range, reverse: true, limit: 1 };
    const refused = [
      () => all(map.keys(newest)),
      () => all(map.values({ ...range, limit: 1 })),
      () => all(map.entries({ ...range, reverse: true })),
      () => map.page(newest),
      () => map.clear(newest),
    ];
    for (const call of refused) await assertRejects(call, TypeError, "a Date");

    assertEquals(await all(map.values(range)), [550, 500, 0]);
    assertEquals(await map.count(newest), 1);
    assertEquals((await all(map.backup(newest))).length, 1);
    const { cursor } = await map.page({ ...range, limit: 2 });
    assertEquals((await map.page({ ...range, cursor })).entries.length, 1);
    assertEquals(await all(map.values({ ...range, after: keyOf(550) })), [
      500,
      0,
    ]);
  }
});

temporalTest("an instant in another part does not count", async (map) => {
  await map.setAll([1, 2].map((n) => [[instant(0), n, instant(n)], n]));
  const last = { startsWith: [instant(0)], reverse: true, limit: 1 };
  assertEquals(await all(map.values(last)), [2]);
});

temporalTest(
  "a limited clear removes nothing if it is refused",
  async (map) => {
    const numbers = Array.from({ length: 1001 }, (_, i) => i);
    await map.setAll([...numbers, instant(0)].map((key) => [key, 1]));
    await assertRejects(() => map.clear({ limit: 2000 }), TypeError, "a Date");
    assertEquals(await map.count(), 1002);
  },
);

temporalTest("the cursors of version 0.4.0 lead on", async (_, kv) => {
  await loadRelease(kv);
  const ticks = new KvMap(kv, { prefix: "ticks" });
  const after = async (cursor: string, reverse: boolean) =>
    (await ticks.page({ cursor, reverse })).entries.map(([, ms]) => ms);
  assertEquals(await after(cursors.forward, false), [1000, 2000]);
  assertEquals(await after(cursors.reverse, true), [1000, 0]);
});

temporalTest("a range of plain times selects what compare says", (map) => {
  const moment = fc.tuple(
    fc.constantFrom("0000-01-01", "0999-12-31", "2026-03-02", "9999-12-31"),
    fc.constantFrom("00:00", "09:00", "09:00:00.5", "09:00:00.55"),
  ).map(([date, time]) => Temporal.PlainDateTime.from(`${date}T${time}`));
  const forms = fc.constantFrom<((at: Temporal.PlainDateTime) => unknown)[]>(
    (at) => at,
    (at) => at.toPlainDate(),
    (at) => at.toPlainTime(),
    (at) => ["a", at.toPlainDate().toPlainYearMonth(), at.hour],
  );
  return fc.assert(
    fc.asyncProperty(
      forms,
      fc.array(moment),
      moment,
      moment,
      async (form, moments, from, to) => {
        await map.clear();
        await map.setAll(moments.map((at) => [form(at), 1]));
        const range = { gt: form(from), lte: form(to) };
        const expected = (await all(map.keys())).sort(compare).filter((key) =>
          compare(key, range.gt) > 0 && compare(key, range.lte) <= 0
        );
        const listed = await all(map.keys(range));
        assertEquals(listed.map(String), expected.map(String));
      },
    ),
    seeded(100),
  );
});

temporalTest("any other Temporal bound is refused", (map) => {
  const bounds = [
    instant(0),
    instant(0).toZonedDateTimeISO("UTC"),
    Temporal.Duration.from("PT1H"),
    Temporal.PlainMonthDay.from("03-02"),
    day("+010000-01-01"),
    day("-000001-01-01"),
    day("2026-03-02[u-ca=gregory]"),
  ];
  for (const bound of bounds) {
    for (const lt of [bound, ["a", bound]]) {
      assertThrows(() => map.keys({ lt }), TypeError, "as lt");
    }
  }
});

temporalTest(
  "a key that passes a bound by its text alone stays",
  async (map) => {
    const days = [
      "-000001-01-01",
      "2026-03-01",
      "2026-03-02[u-ca=gregory]",
      "2026-03-03[u-ca=gregory]",
      "+010000-01-01",
    ];
    const bound = ["a", day("2026-03-02"), 7];
    const cases = [
      [{ lt: bound }, [0, 1]],
      [{ gt: bound }, [3]],
    ] as const;
    for (const [range, inside] of cases) {
      await map.setAll(days.map((text, i) => [["a", day(text), 5], i]));
      assertEquals(await all(map.values(range)), [...inside]);
      assertEquals(await map.count(range), inside.length);
      await map.clear(range);
      assertEquals(await map.count(), days.length - inside.length);
    }
  },
);
