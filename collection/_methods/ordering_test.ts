import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { fields, gives, refuses } from "../../_testing/collection/kinds.ts";
import { seededRandom } from "../../_testing/collection/sources.ts";
import { seeded } from "../../_testing/property.ts";
import { compare, MissingKeyError } from "../../core/mod.ts";
import { collect, Collection } from "../mod.ts";

Deno.test("sort() gives one order, whatever it starts from", () => {
  const words = ["date", "fig", "pear", NaN, null, undefined];
  for (const start of collect(words).permutations()) {
    assertEquals(collect(start).sort().toArray(), words);
  }
  const mixed = [2, 10n, "1", false, true, new Date(0), [1], [1, 0], [2]];
  assertEquals(collect(mixed).reverse().sort().toArray(), mixed);
});

Deno.test("sort() takes options or a comparison", async () => {
  await gives([null, 2, 10], (c) => c.sort({ descending: true }), [
    10,
    2,
    null,
  ]);
  await gives([null, 2, 10], (c) => c.sort((a, b) => b - a), [10, 2, null]);
  await gives(["b", "C"], (c) => c.sort(), ["C", "b"]);
  await gives(["C", "b"], (c) => c.sort({ ignoreCase: true }), ["b", "C"]);
  await gives(["a10", "a9"], (c) => c.sort({ natural: true }), ["a9", "a10"]);
  await gives({ a: 2, b: 1 }, (c) => c.sort(), fields({ b: 1, a: 2 }));
  await gives({ b: 1, a: 2 }, (c) => c.sortKeys(), fields({ a: 2, b: 1 }));
});

Deno.test("sort() uses a class's static compare()", async () => {
  class Grade {
    constructor(readonly level: number) {}
    static compare = (a: Grade, b: Grade) => a.level - b.level;
  }
  await gives([new Grade(2), new Grade(1)], (c) => c.sort().pluck("level"), [
    1,
    2,
  ]);
});

Deno.test("sort() refuses what has no order", async () => {
  await refuses([{}, {}], (c) => c.sort(), TypeError, "they have no order");
  await refuses(
    [1, 2],
    (c) => c.sort((a, b) => (a > b) as never),
    TypeError,
    "a number from the comparison",
  );
  const [a, b]: [unknown[], unknown[]] = [[], []];
  a.push(a), b.push(b);
  await refuses([a, b], (c) => c.sort(), RangeError, "1,000 levels");
});

Deno.test("sortBy() breaks ties with further criteria", async () => {
  const rows: [string, number][] = [["v10", 1], ["V9", 1], ["v9", 4]];
  await gives(
    rows,
    (c) =>
      c.sortBy([
        { by: "0", natural: true, ignoreCase: true },
        { by: (row) => row[1], descending: true },
      ]).pluck("0"),
    ["v9", "V9", "v10"],
  );
  await gives(rows, (c) => c.sortBy(["1", (r) => r[0]]).pluck("0"), [
    "V9",
    "v10",
    "v9",
  ]);
});

Deno.test("sortBy() agrees with a stable comparison sort, short or long", async () => {
  const keys = fc.oneof(
    ...[
      fc.double({ noNaN: true }),
      fc.integer({ min: -3, max: 3 }),
      fc.integer(),
      fc.integer({ min: 2 ** 31 - 9, max: 2 ** 31 + 9 }),
      fc.integer({ min: -(2 ** 31), max: 900 - 2 ** 31 }),
      fc.constantFrom(0, -0, 1),
      fc.constantFrom(0, -0, Infinity, -Infinity),
      fc.string({ maxLength: 2, unit: "binary" }),
      fc.string({ unit: fc.constantFrom("\0", "a", "\xfe", "\xff", "\u0100") })
        .map((rest) => `id-${rest}`),
      fc.string({ unit: fc.constantFrom("a", "b") }),
      fc.oneof(fc.integer(), fc.bigInt()),
    ].map((key) => fc.array<unknown>(key, { maxLength: 600, size: "max" })),
  ) as fc.Arbitrary<number[]>;
  await fc.assert(
    fc.property(keys, fc.boolean(), (keys, descending) => {
      const expected = [...keys.keys()].sort((i, j) =>
        (+(keys[i]! > keys[j]!) - +(keys[i]! < keys[j]!)) *
        (descending ? -1 : 1)
      );
      const sorted = collect(keys.keys()).sortBy((i) => keys[i], {
        descending,
      });
      assertEquals(sorted.toArray(), expected);
    }),
    seeded(100),
  );
});

Deno.test("a long sort by several criteria puts the gaps of each last", () => {
  const rows = Array.from({ length: 600 }, (_, i) => ({
    name: i % 11 ? `n${i % 13}` : null,
    age: i % 7 ? i % 5 : null,
    score: i % 17 ? (i * 31 % 97) / 3 : null,
  }));
  const expected = rows.toSorted((a, b) =>
    compare([a.name, a.age, a.score], [b.name, b.age, b.score])
  );
  const sorted = collect(rows).sortBy(["name", "age", "score"]);
  assertEquals(sorted.toArray(), expected);
});

Deno.test("reverse() and order() keep keys with their values", async () => {
  await gives({ a: 1, b: 2 }, (c) => c.reverse(), fields({ b: 2, a: 1 }));
  await gives(["x", "y", "z"], (c) => c.order([2, 0, 2]), ["z", "x"]);
  await refuses({ a: 1 }, (c) => c.order(["b"]), MissingKeyError, '"b"');
});

Deno.test("random operations follow the given source", async () => {
  const last = { random: () => 0.99 };
  await gives([1, 2, 3], (c) => c.shuffle(last), [3, 1, 2]);
  await gives([1, 2, 3], (c) => c.random(last), 3);
  await gives({ a: 1, b: 2 }, (c) => c.random(1, last), fields({ b: 2 }));
  await gives([], (c) => c.random(), undefined);
  await refuses([1], (c) => c.random(2), RangeError, "at most 1");
  await refuses(
    [1],
    (c) => c.shuffle({ random: () => 1 }),
    RangeError,
    "than 1",
  );
});

Deno.test("shuffle() makes every order about as likely", () => {
  const random = seededRandom(7);
  const counts = Collection
    .times(6000, () => collect([1, 2, 3]).shuffle({ random })).countBy();
  assertEquals(counts.size, 6);
  assert(counts.every((count) => count > 900 && count < 1100));
});

Deno.test("a comparison sorts as an array's does, at any length", async () => {
  const lists = fc.array(fc.nat(20), { maxLength: 150, size: "max" });
  await fc.assert(
    fc.property(lists, (numbers) => {
      const rows = numbers.map((n, id) => ({ n, id }));
      const byN = (a: { n: number }, b: { n: number }) => a.n - b.n;
      assertEquals(collect(rows).sort(byN).toArray(), rows.toSorted(byN));
    }),
    seeded(),
  );
});
