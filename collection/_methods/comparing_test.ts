import { isDeepStrictEqual } from "node:util";
import { isEqual } from "es-toolkit";
import { assertEquals, assertLess, assertStrictEquals } from "@std/assert";
import { fields, gives, refuses } from "../../_testing/collection/kinds.ts";
import { byValue, equals, equivalenceBy } from "../../core/mod.ts";
import { collect } from "../mod.ts";

const anyCase = equivalenceBy((text: string) => text.toLowerCase());
const options = { equivalence: anyCase };

Deno.test("unique() and duplicates() split the items between them", async () => {
  const alike = ["042", "42", 42, "4.2e1"];
  await gives(alike, (c) => c.unique(), alike);
  await gives([[1], [2], [1]], (c) => c.unique(), [[1], [2]]);
  await gives(["a", "A", "b"], (c) => c.unique(options), ["a", "b"]);
  await gives(["ab", "cd", "e"], (c) => c.unique("length"), ["ab", "e"]);
  await gives(
    { a: 1, b: 1, c: 1 },
    (c) => c.duplicates(),
    fields({ b: 1, c: 1 }),
  );
});

Deno.test("whereIn(), only() and their opposites take any iterable", async () => {
  const rows = [{ id: [1] }, { id: [2] }];
  await gives(rows, (c) => c.whereIn("id", new Set([[2]])), [rows[1]]);
  await gives(rows, (c) => c.whereNotIn((r) => r.id, [[2]]), [rows[0]]);
  await gives({ a: 1, b: 2 }, (c) => c.only(["b", "z"]), fields({ b: 2 }));
  await gives(["a", "b", "c"], (c) => c.except([1]), ["a", "c"]);
  await refuses({ a: 1 }, (c) => c.only("a" as never), TypeError, "an array");
});

Deno.test("diff() and intersect() compare values, and keep repeats", async () => {
  await gives([[1], [2], [2]], (c) => c.diff([[1]]), [[2], [2]]);
  await gives(["a", "b"], (c) => c.intersect({ x: "B" }, options), ["b"]);
  await gives([1, 2], (c) => c.intersect(collect([2, 3])), [2]);
});

Deno.test("the key and pair forms compare keys too", async () => {
  const source = { a: "x", b: "y" };
  await gives(source, (c) => c.diffKeys({ a: 0 }), fields({ b: "y" }));
  await gives(
    source,
    (c) => c.intersectByKeys({ A: 0 }, options),
    fields({ a: "x" }),
  );
  await gives(["x", "y"], (c) => c.diffKeys(["z"]), ["y"]);
  await gives(
    source,
    (c) => c.diffAssoc({ a: "x", b: "x" }),
    fields({ b: "y" }),
  );
  await gives(
    source,
    (c) =>
      c.intersectAssoc({ A: "X" }, { ...options, keyEquivalence: anyCase }),
    fields({ a: "x" }),
  );
});

Deno.test("comparing 80,000 rows takes a linear number of comparisons", () => {
  const rows = Array.from(
    { length: 80_000 },
    (_, i) => ({ shop: i % 200, day: (i / 200 | 0) % 200 }),
  );
  let comparisons = 0;
  const equivalence = {
    hash: byValue.hash,
    equals: (a: unknown, b: unknown) => (comparisons++, byValue.equals(a, b)),
  };
  const all = collect(rows);
  const half = rows.slice(0, 20_000).map((row) => ({ ...row }));
  const distinct = all.unique((r) => [r.shop, r.day], { equivalence });

  assertStrictEquals(distinct.first(), rows[0]);
  assertEquals(
    [
      distinct,
      all.duplicates({ equivalence }),
      all.diff(half, { equivalence }),
      all.intersect(half, { equivalence }),
      all.whereIn((row) => row, half, { equivalence }),
    ].map(({ size }) => size),
    Array(5).fill(40_000),
  );
  assertLess(comparisons, 5 * rows.length);
});

Deno.test("unique() and duplicates() refuse a comparison in place of a key", async () => {
  for (const compare of [equals, isEqual, isDeepStrictEqual]) {
    await refuses(
      [[1], [2]],
      (c) => c.unique(compare),
      TypeError,
      "pass nothing",
    );
    await refuses(
      [[1]],
      (c) => c.duplicates(compare),
      TypeError,
      "pass nothing",
    );
  }
  await gives([5, 6, 7], (c) => c.unique((_, at) => at > 0), [5, 6]);
});
