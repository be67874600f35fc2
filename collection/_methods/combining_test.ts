import { assertEquals, assertThrows } from "@std/assert";
import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { collect, Collection, lazy } from "../mod.ts";

Deno.test("concat() and zip() take any iterable but a string", async () => {
  await gives({ a: 1 }, (c) => c.concat(new Set(["x"])), [1, "x"]);
  await gives([1, 2, 3], (c) => c.zip(["a", "b"]), [[1, "a"], [2, "b"]]);
  await gives([1], (c) => c.zip(["a", "b"]), [[1, "a"]]);
  await refuses([1], (c) => c.concat("ab" as never), TypeError, "iterable");
});

Deno.test("crossJoin() changes the last list fastest", async () => {
  await gives(
    [1, 2],
    (c) => c.crossJoin(["a"], [true, false]).map((row) => row.join("")),
    ["1atrue", "1afalse", "2atrue", "2afalse"],
  );
  await gives([1], (c) => c.crossJoin([]), []);
});

Deno.test("permutations() orders by position", async () => {
  await gives(
    ["c", "a", "t"],
    (c) => c.permutations().invoke("join", ""),
    ["cat", "cta", "act", "atc", "tca", "tac"],
  );
  await gives([], (c) => c.permutations(), [[]]);
});

Deno.test("multiply() repeats, and pad() fills either end", async () => {
  await gives([1, 2], (c) => c.multiply(2), [1, 2, 1, 2]);
  await gives([1, 2], (c) => c.multiply(0), []);
  await gives([], (c) => c.multiply(Infinity), []);
  await gives([1], (c) => c.pad(3, 0), [1, 0, 0]);
  await gives([1], (c) => c.pad(-3, 0), [0, 0, 1]);
  await gives([1, 2], (c) => c.pad(1, 0), [1, 2]);
  await refuses([1], (c) => c.multiply(-1), RangeError, "at least 0");
});

Deno.test("a result too large for memory is refused, unless it is lazy", () => {
  const many = Collection.range(1, 1000);
  for (
    const attempt of [
      () => many.permutations(),
      () => many.crossJoin(many, many),
      () => many.multiply(Infinity),
      () => collect([]).pad(2e9, 0),
    ]
  ) assertThrows(attempt, RangeError, "100 million");

  assertEquals(lazy(many).permutations().at(1)?.slice(-2), [1000, 999]);
  assertEquals(lazy([1, 2]).multiply(Infinity).at(1001), 2);
});
