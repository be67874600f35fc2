import { fields, gives, refuses } from "../../_testing/collection/kinds.ts";

const five = [1, 2, 3, 4, 5];
const abc = { a: 1, b: 2, c: 3 };

Deno.test("take() and skip() work from either end", async () => {
  await gives(five, (c) => c.take(2), [1, 2]);
  await gives(five, (c) => c.take(0), []);
  await gives(five, (c) => c.take(Infinity), five);
  await gives(five, (c) => c.take(-2), [4, 5]);
  await gives(abc, (c) => c.take(-2), fields({ b: 2, c: 3 }));
  await gives(five, (c) => c.skip(3), [4, 5]);
});

Deno.test("slice(), forPage() and nth() pick by position", async () => {
  await gives(five, (c) => c.slice(1, { length: 2 }), [2, 3]);
  await gives(five, (c) => c.slice(-3, { length: 2 }), [3, 4]);
  await gives(abc, (c) => c.slice(1, { end: -1 }), fields({ b: 2 }));
  await gives(five, (c) => c.forPage(3, 2), [5]);
  await gives(five, (c) => c.nth(2), [1, 3, 5]);
  await gives(five, (c) => c.nth(3, 1), [2, 5]);
});

Deno.test("the while and until forms ask only up to the change", async () => {
  const wave = [1, 5, 1];
  await gives(wave, (c) => c.takeWhile((n) => n < 5), [1]);
  await gives(wave, (c) => c.takeUntil(5), [1]);
  await gives(wave, (c) => c.skipWhile((n) => n < 5), [5, 1]);
  await gives(wave, (c) => c.skipUntil((n) => n === 5), [5, 1]);
  await gives(wave, (c) => c.skipUntil(9), []);
});

Deno.test("chunks are collections that keep their keys", async () => {
  await gives(five, (c) => c.chunk(2), [[1, 2], [3, 4], [5]]);
  await gives(abc, (c) => c.chunk(3), [fields(abc)]);
  await gives(
    [1, 2, 4, 5, 9],
    (c) => c.chunkWhile((n, _, previous) => n === previous + 1),
    [[1, 2], [4, 5], [9]],
  );
  await gives([], (c) => c.chunkWhile(Boolean), []);
});

Deno.test("sliding() gives only full windows", async () => {
  await gives(five, (c) => c.sliding(4), [[1, 2, 3, 4], [2, 3, 4, 5]]);
  await gives(five, (c) => c.sliding(2, { step: 3 }), [[1, 2], [4, 5]]);
  await gives(five, (c) => c.sliding(6), []);
});

Deno.test("split() evens the runs out, and splitIn() fills them", async () => {
  await gives(five, (c) => c.split(4), [[1, 2], [3], [4], [5]]);
  await gives(five, (c) => c.splitIn(4), [[1, 2], [3, 4], [5]]);
  await gives([1], (c) => c.split(3), [[1]]);
});

Deno.test("a nonsense amount is a RangeError", async () => {
  const amounts = ["chunk", "sliding", "split", "splitIn", "nth"] as const;
  for (const amount of [NaN, 1.5, -1, 0, Infinity]) {
    const found = `found ${amount}`;
    for (const name of amounts) {
      await refuses(five, (c) => c[name](amount), RangeError, found);
    }
    await refuses(five, (c) => c.forPage(amount, 1), RangeError, found);
  }
  await refuses(five, (c) => c.take(NaN), RangeError, "found NaN");
  await refuses(five, (c) => c.skip(-1), RangeError, "at least 0");
  await refuses(five, (c) => c.take("2" as never), TypeError, 'found "2"');
  await refuses(five, (c) => c.sliding(2, 2 as never), TypeError, "options");
});

Deno.test("slice() refuses an amount that could be an end or a length", async () => {
  await refuses(
    five,
    // @ts-expect-error: a bare number
    (c) => c.slice(2, 4),
    TypeError,
    "{ end: 4 } or { length: 4 }",
  );
  const both = { end: 4, length: 2 };
  await refuses(
    five,
    // @ts-expect-error: both
    (c) => c.slice(2, both),
    TypeError,
    "either end or length",
  );
  await refuses(
    five,
    (c) => c.slice(2, { end: 0.5 }),
    RangeError,
    "an integer",
  );
});
