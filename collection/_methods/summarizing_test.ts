import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  fields,
  gives,
  pairs,
  plain,
  refuses,
} from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import { equivalenceBy } from "../../core/mod.ts";
import { collect, lazyAsync } from "../mod.ts";

const sales = [
  { shop: "a", total: 4 },
  { shop: null, total: 1 },
  { shop: "a", total: null },
  { total: 2 },
];

Deno.test("summarizeBy() gives what the methods give for each group", async () => {
  const figure = fc.option(fc.double({ min: -1e9, max: 1e9 }));
  const row = fc.record({ a: fc.nat(2), b: fc.option(fc.nat(1)), n: figure });
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 40 }), async (rows) => {
      const expected = collect(rows).groupBy((r) => [r.a, r.b]).map((g) => ({
        all: g.count(),
        some: g.count((r) => r.n),
        sum: g.sum("n"),
        avg: g.avg("n"),
        min: g.min("n"),
        max: g.max((r) => r.n),
        median: g.median("n"),
      }));
      await gives(rows, (c) =>
        c.summarizeBy(["a", "b"], {
          all: ["count"],
          some: ["count", (r) => r.n],
          sum: ["sum", "n"],
          avg: ["avg", "n"],
          min: ["min", "n"],
          max: ["max", (r) => r.n],
          median: ["median", "n"],
        }), await plain(expected));
    }),
    seeded(),
  );
});

Deno.test("summarizeBy() takes the values themselves, and any column name", async () => {
  await gives(
    [1n, 2n, 3n],
    (c) => c.summarizeBy((n) => n > 1n, { sum: ["sum"], top: ["max"] }),
    pairs([false, { sum: 1n, top: 1n }], [true, { sum: 5n, top: 3n }]),
  );
  const odd = collect([1]).summarizeBy(() => 0, { ["__proto__"]: ["count"] });
  assertEquals(Object.entries(odd.first()!), [["__proto__", 1]]);
  await gives([1], (c) => c.summarizeBy((n) => n, {}), pairs([1, {}]));
});

Deno.test("summaries take the options missing and equivalence", async () => {
  const equivalence = equivalenceBy((shop: string) => shop.toUpperCase());
  const options = { missing: "A", equivalence };
  await gives(
    sales,
    (c) => c.summarizeBy("shop", { n: ["sum", "total"] }, options),
    fields({ a: { n: 7 } }),
  );
  await gives(
    sales,
    (c) => c.reduceBy("shop", (n) => n + 1, 0, { missing: "none" }),
    fields({ a: 2, none: 2 }),
  );
});

Deno.test("summarizeBy() names the column, the path and the row that are wrong", async () => {
  const refusesColumns = (columns: unknown, message: string) =>
    refuses(
      sales,
      (c) => c.summarizeBy("shop", columns as never),
      TypeError,
      message,
    );
  await refusesColumns({ x: ["avg", "shop"] }, '"shop" of the item at key 0');
  await refusesColumns({ x: ["mean", "total"] }, 'column "x": found "mean"');
  await refusesColumns({ x: ["valueOf"] }, "count or sum");
  await refusesColumns({ x: "count" }, "an array such as");
  await refusesColumns({ x: ["count", 1] }, "a path or a function");
  await refusesColumns([["count"]], "an object such as");
  await refuses(
    sales,
    (c) => c.summarizeBy("shop", {}, { mising: "" } as never),
    TypeError,
    '"mising"',
  );
});

Deno.test("reduceBy() gives each group a start of its own", async () => {
  const expected = pairs([1, [0, 2]], [0, [1]]);
  const push = (keys: number[], _: number, key: number) => {
    keys.push(key);
    return keys;
  };
  await gives([1, 2, 3], (c) => c.reduceBy((n) => n % 2, push, []), expected);
  await gives(
    [1, 2, 3],
    (c) => c.reduceBy((n) => n % 2, push, () => []),
    expected,
  );
  await refuses(
    [1],
    // @ts-expect-error: there is no start
    (c) => c.reduceBy((n) => n, push),
    TypeError,
    "each starts from",
  );
});

Deno.test("async summaries await every function, and others refuse a promise", async () => {
  const later = <T>(value: T) => Promise.resolve(value);
  const numbers = lazyAsync([1, 2, 3]);
  const summary = numbers.summarizeBy((n) => later(n % 2 || null), {
    sum: ["sum", later<number>],
    big: ["count", (n) => later(n > 1)],
  }, { missing: 0 });
  assertEquals(
    await plain(summary),
    pairs([1, { sum: 4, big: 1 }], [0, { sum: 2, big: 1 }]),
  );
  assertEquals(
    await plain(
      numbers.reduceBy((n) => later(n % 2), (a, b) => later(a + b), 0),
    ),
    pairs([1, 4], [0, 2]),
  );
  const c = collect([1]);
  for (
    const attempt of [
      () => c.summarizeBy(later, {}),
      () => c.summarizeBy(String, { top: ["max", later] }),
      () => c.reduceBy(String, later<unknown>, 0),
    ]
  ) assertThrows(attempt, TypeError, "Use lazyAsync()");
});

Deno.test("summarizeBy() counts values, and takes deviations and quantiles", async () => {
  await gives(
    [{ n: 0 }, { n: null }, { n: 0 }, {}, { n: 6 }, { n: 6 }, { n: 3 }],
    (c) =>
      c.summarizeBy(() => "all", {
        rows: ["count"],
        known: ["count", "n"],
        truthy: ["count", (row) => row.n],
        different: ["countDistinct", "n"],
        spread: ["stddev", "n"],
        high: ["quantile", "n", 0.625],
      }).values(),
    [{ rows: 7, known: 5, truthy: 3, different: 3, spread: 3, high: 4.5 }],
  );
});

Deno.test("summarizeBy() refuses a bad fraction, even with no rows", async () => {
  const refusesColumn = (x: unknown, message: string) =>
    refuses(
      [1],
      (c) => c.take(0).summarizeBy(String, { x } as never),
      Error,
      message,
    );
  await refusesColumn(
    ["quantile", "n", 90],
    '"x": found 90, expected a number from 0 to 1',
  );
  await refusesColumn(["quantile", "n"], "a number from 0 to 1");
  await refusesColumn(["median", "n", 0.9], "an array such as");
});

Deno.test("reduceBy() refuses an initial value that the groups would share", async () => {
  class Tally {
    count = 0;
  }
  const keep = (total: unknown) => total;
  const tally = new Tally();
  for (const initial of [tally, { tally }, [tally], new Map([[1, tally]])]) {
    await refuses(
      [1],
      (c) => c.reduceBy(String, keep, initial),
      TypeError,
      "Pass a function",
    );
  }
  for (
    const initial of [
      Object.freeze(new Tally()),
      Temporal.PlainTime.from("09:00"),
    ]
  ) {
    await gives(
      [1],
      (c) => c.reduceBy(String, keep, initial).every((t) => t === initial),
      true,
    );
  }
  await gives(
    [1, 2],
    (c) => c.reduceBy(String, keep, () => new Tally()).unique().count(),
    2,
  );
});
