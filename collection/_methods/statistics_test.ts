import { assert } from "@std/assert";
import * as fc from "fast-check";
import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import { byValueWith, equals, equivalenceBy } from "../../core/mod.ts";
import { collect } from "../mod.ts";

const rows = [{ n: 4 }, { n: null }, { n: 1 }, { n: 4 }];

Deno.test("count() and percentage() count the items that pass", async () => {
  await gives(rows, (c) => c.count(), 4);
  await gives(rows, (c) => c.count((row) => row.n), 3);
  await gives([1, 2, 3], (c) => c.percentage((n) => n > 1), 66.67);
  await gives(
    [1, 2, 3],
    (c) => c.percentage((n) => n > 1, { precision: 0 }),
    67,
  );
  await gives([], (c) => c.percentage(Boolean), undefined);
  await refuses(
    [1],
    (c) => c.percentage(Boolean, { precision: 1.5 }),
    RangeError,
    "found 1.5",
  );
});

Deno.test("sum() and avg() skip gaps", async () => {
  await gives(rows, (c) => c.sum("n"), 9);
  await gives({ a: 1, bc: 2 }, (c) => c.sum((n, key) => n * key.length), 5);
  await gives([6, null, 10], (c) => c.avg(), 8);
  await gives([] as number[], (c) => c.sum(), 0);
  await gives([] as number[], (c) => c.avg(), undefined);
});

Deno.test("numeric statistics never convert", async () => {
  const message = 'at key 0: found "8", expected a number';
  // @ts-expect-error: strings cannot be summed
  await refuses(["8", "3"], (c) => c.sum(), TypeError, message);
  // @ts-expect-error: nor averaged
  await refuses(["8", "3"], (c) => c.avg(), TypeError, message);
  // @ts-expect-error: nor ranked
  await refuses(["8", "3"], (c) => c.median(), TypeError, message);
});

Deno.test("median() and the quantiles sort as numbers, and interpolate", async () => {
  await gives([30, 4, null, 100, 9, 5], (c) => c.median(), 9);
  await gives([4, 1, 2, 10], (c) => c.median(), 3);
  await gives(rows, (c) => c.median("n"), 4);
  await gives([null], (c) => c.median(), undefined);
  await gives([1, NaN, 2], (c) => c.median(), NaN);
  await gives([Infinity, 1, Infinity], (c) => c.median(), Infinity);
  await gives([10, 0, 20], (c) => c.quantile(0.25), 5);
  await gives(rows, (c) => c.quantile(0, "n"), 1);
  await gives([0, 40, 20], (c) => c.quantiles(4), [10, 20, 30]);
  await refuses([1], (c) => c.quantile(50), RangeError, "from 0 to 1");
  await refuses([1], (c) => c.quantiles(0), RangeError, "at least 1");
});

Deno.test("min() and max() follow the standard order, and skip gaps", async () => {
  await gives([NaN, 3, null, -2], (c) => c.min(), -2);
  await gives([NaN, 3, null, -2], (c) => c.max(), 3);
  await gives(rows, (c) => c.max("n"), 4);
  await gives(["b", "ab"], (c) => c.min(), "ab");
  await gives([2, 9], (c) => c.max((n) => new Date(n)), new Date(9));
  await gives([null], (c) => c.max(), undefined);
  await refuses([{}, {}], (c) => c.max(), TypeError, "they have no order");
});

Deno.test("mode() gives every most frequent value", async () => {
  await gives([[2], [1], [1], [2], [3]], (c) => c.mode(), [[2], [1]]);
  await gives(rows, (c) => c.mode("n"), [4]);
  await gives([null, null], (c) => c.mode(), []);
});

Deno.test("sum() and avg() correct for rounding", async () => {
  await gives([-4.35, -7000, 7000, 4.35], (c) => c.sum(), 0);
  await gives(Array(10).fill(0.1), (c) => c.sum(), 1);
  await gives(Array(10).fill(0.1), (c) => c.avg(), 0.1);
  await gives({ a: 1, b: 1e100, c: 1, d: -1e100 }, (c) => c.sum(), 2);
  await gives([1, Infinity, 2], (c) => c.sum(), Infinity);
  await gives([-Infinity, 2], (c) => c.avg(), -Infinity);
  await gives([1e308, 1e308], (c) => c.sum(), Infinity);
  await gives([Infinity, -Infinity], (c) => c.sum(), NaN);
  await gives([1, NaN], (c) => c.sum(), NaN);
});

Deno.test("a sum of prices is the exact sum, rounded once, in any order", async () => {
  const price = fc.integer({ min: -1e8, max: 1e8 }).map((cents) => cents / 100);
  await fc.assert(
    fc.asyncProperty(fc.array(price, { maxLength: 60 }), async (prices) => {
      const scale = 2 ** 70;
      const exact = prices.reduce((sum, n) => sum + BigInt(n * scale), 0n);
      await gives(prices, (c) => c.sum(), Number(exact) / scale);
      await gives(prices.toReversed(), (c) => c.sum(), Number(exact) / scale);
    }),
    seeded(),
  );
});

Deno.test("bigints sum exactly, and do not mix with numbers", async () => {
  await gives([null, 2n ** 64n, null, 1n], (c) => c.sum(), 2n ** 64n + 1n);
  await gives([{ n: 1n }, { n: 2n }], (c) => c.avg("n"), 1.5);
  const mixes = (values: unknown[], message: string) =>
    refuses(values as number[], (c) => c.sum(), TypeError, message);
  await mixes([0, 2n], "key 1: found 2n, expected a number like those before");
  await mixes([0n, 2], "key 1: found 2, expected a bigint like those before");
});

Deno.test("an error names the path and the item's key", async () => {
  const rows = { a: { n: 1 }, b: { n: {} as number } };
  const place = '"n" of the item at key "b"';
  await refuses(rows, (c) => c.sum("n"), TypeError, `sum ${place}`);
  await refuses(rows, (c) => c.avg("n"), TypeError, `average ${place}`);
  await refuses(rows, (c) => c.median("n"), TypeError, place);
  await refuses({ b: rows.b }, (c) => c.max("n"), TypeError, place);
  await refuses({ b: rows.b }, (c) => c.minBy("n"), TypeError, place);
});

Deno.test("minBy() and maxBy() give the first such item, and skip gaps", async () => {
  const rows = [null, NaN, 2, 1, 2, 1].map((n, id) => ({ n, id }));
  await gives(rows, (c) => c.minBy("n"), rows[3]);
  await gives(rows, (c) => c.maxBy((row) => row.n), rows[2]);
  await gives(rows, (c) => c.maxBy(["n", "id"]), rows[4]);
  await gives(rows.slice(0, 2), (c) => c.minBy("n"), undefined);
});

Deno.test("mode() takes an array of paths", async () => {
  await gives(["ab", "cd", "ab"], (c) => c.mode(["length"]), [[2]]);
});

Deno.test("stddev() is that of a sample unless told, and skips gaps", async () => {
  const population = { population: true };
  await gives([2, null, 5, undefined, 8], (c) => c.stddev(), 3);
  await gives([2, 8], (c) => c.stddev(population), 3);
  await gives([2, 8], (c) => c.stddev(undefined, population), 3);
  await gives([{ n: 2 }, { n: 8 }], (c) => c.stddev("n", population), 3);
  await gives([7], (c) => c.stddev(), undefined);
  await gives([7], (c) => c.stddev(population), 0);
  await gives([null], (c) => c.stddev(population), undefined);
  await gives([1, NaN, 2], (c) => c.stddev(), NaN);
  await gives([1, Infinity], (c) => c.stddev(), NaN);
});

Deno.test("stddev() loses no digits on large numbers that lie close", async () => {
  for (const offset of [0, 1e9, 4e15]) {
    await gives(
      [1, 2, 4, 9],
      async (c) => (await c.stddev((n) => n + offset))?.toFixed(12),
      Math.sqrt(38 / 3).toFixed(12),
    );
  }
  await gives(Array<number>(99).fill(0.1), (c) => c.stddev(), 0);
});

Deno.test("stddev() refuses text and unknown options", async () => {
  const refusesArguments = (args: unknown[], message: string) =>
    refuses(
      [{ n: "4" }],
      (c) => c.stddev(...args as [never]),
      TypeError,
      message,
    );
  await refusesArguments(["n"], '"n" of the item at key 0: found "4"');
  await refusesArguments(["n", { sample: true }], '"sample"');
  await refusesArguments(["n", true], "{ population }");
  await refusesArguments([{ population: "no" }], "a boolean");
});

Deno.test("countDistinct() counts by value, and skips gaps", async () => {
  const values = [[1], [1], 1, "1", 0, null, undefined, NaN, NaN];
  await gives(values, (c) => c.countDistinct(), 5);
  await gives([{ n: 1 }, { n: 1 }, {}], (c) => c.countDistinct("n"), 1);
  await gives([1, 2, 3], (c) => c.countDistinct((n) => n % 2), 2);
  await gives([], (c) => c.countDistinct(), 0);
});

Deno.test("avg() is not carried past the values by rounding or overflow", async () => {
  await gives([0.1, 0.1, 0.1], (c) => c.avg(), 0.1);
  await gives([1.5e308, 1.5e308], (c) => c.avg(), 1.5e308);
  await gives([10n ** 308n, 10n ** 308n], (c) => c.avg(), 1e308);
  await gives([1.5e308, 1.5e308, -1.5e308], (c) => c.sum(), 1.5e308);
  await gives([1.5e308, 1.5e308], (c) => c.sum(), Infinity);
  await gives([1, Infinity, 1], (c) => c.avg(), Infinity);
  await gives([-Infinity, Infinity], (c) => c.avg(), NaN);
});

Deno.test("means and quantiles lie between the least and the greatest value", async () => {
  await gives([1.1, 1.1000000000000003], (c) => c.quantile(0.01), 1.1);
  await fc.assert(
    fc.property(
      fc.double({ min: -1.7e308, max: 1.7e308, noNaN: true }),
      fc.array(fc.constantFrom(1, 1 + Number.EPSILON), { minLength: 1 }),
      fc.nat(100),
      (base, factors, percent) => {
        const values = collect(factors.map((factor) => base * factor));
        const quantile = values.quantile(percent / 100);
        for (const middle of [values.avg()!, quantile!]) {
          assert(values.min()! <= middle && middle <= values.max()!);
        }
      },
    ),
    seeded(),
  );
});

Deno.test("countDistinct() takes an equivalence, also as a column", async () => {
  const equivalence = byValueWith(URLSearchParams, String);
  const visits = ["q=1", "q=1", null].map((query) => ({
    page: "/",
    query: query === null ? null : new URLSearchParams(query),
  }));
  await gives(visits, (c) => c.countDistinct("query"), 2);
  await gives(visits, (c) => c.countDistinct("query", { equivalence }), 1);
  await gives(
    visits,
    (c) =>
      c.summarizeBy("page", {
        instances: ["countDistinct", "query"],
        queries: ["countDistinct", "query", { equivalence }],
      }).toArray(),
    [{ instances: 2, queries: 1 }],
  );
  const anyCase = equivalenceBy((text: string) => text.toLowerCase());
  await gives(
    ["a", "A", null],
    (c) => c.countDistinct(undefined, { equivalence: anyCase }),
    1,
  );
  const misspelt = { equivalance: equivalence } as never;
  await refuses(
    visits,
    (c) => c.countDistinct("query", misspelt),
    TypeError,
    "equivalance",
  );
  await refuses(
    visits,
    (c) => c.summarizeBy("page", { n: ["countDistinct", "query", misspelt] }),
    TypeError,
    "equivalance",
  );
});

Deno.test("one quantile is what sorting gives, with repeats and infinities", async () => {
  const figure = fc.oneof(
    fc.nat(9),
    fc.double(),
    fc.constantFrom(Infinity, -Infinity),
  );
  await fc.assert(
    fc.property(
      fc.array(figure, { minLength: 1, maxLength: 60, size: "max" }),
      (figures) => {
        const c = collect(figures);
        const each = [1, 2, 3, 4, 5, 6, 7].map((eighths) =>
          c.quantile(eighths / 8)
        );
        assert(equals(each, c.quantiles(8)));
      },
    ),
    seeded(),
  );
});
