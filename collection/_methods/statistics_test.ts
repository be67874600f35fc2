import { gives, refuses } from "../../_testing/collection/kinds.ts";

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
