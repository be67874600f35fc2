import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { byIdentity } from "../../core/mod.ts";

const letters = ["a", "b", "c"];
const even = (n: number) => n % 2 === 0;

Deno.test("get() and has() look keys up by value, with no coercion", async () => {
  const cells = new Map([[[1, 2], "x"], [[3, 4], undefined]]);
  await gives(cells, (c) => c.get([1, 2]), "x");
  await gives(cells, (c) => c.has([3, 4]), true);
  await gives(cells, (c) => c.has([4, 3]), false);
  await gives(letters, (c) => c.get(1), "b");
  for (const key of [-1, 3, 0.5, "1", "length"] as number[]) {
    await gives(letters, (c) => c.get(key), undefined);
    await gives(letters, (c) => c.has(key), false);
  }
  await gives({ a: 1 }, (c) => c.get("toString"), undefined);
});

Deno.test("at() counts from either end", async () => {
  for (const position of [-4, -3, -1, 0, 2, 3]) {
    await gives(letters, (c) => c.at(position), letters.at(position));
  }
  await gives({ a: 1, b: 2 }, (c) => c.at(1), 2);
  await refuses(letters, (c) => c.at(0.5), RangeError, "found 0.5");
});

Deno.test("isEmpty() and isNotEmpty() count undefined as an item", async () => {
  await gives([undefined], (c) => c.isEmpty(), false);
  await gives([undefined], (c) => c.isNotEmpty(), true);
  await gives([], (c) => c.isEmpty(), true);
  await gives([], (c) => c.isNotEmpty(), false);
});

Deno.test("first() and last() find a value or give undefined", async () => {
  await gives([1, 2, 4, 5], (c) => c.first(), 1);
  await gives([1, 2, 4, 5], (c) => c.last(), 5);
  await gives([1, 2, 4, 5], (c) => c.first(even), 2);
  await gives([1, 2, 4, 5], (c) => c.last(even), 4);
  await gives([1], (c) => c.first(even), undefined);
  await gives([], (c) => c.last(), undefined);
});

Deno.test("firstOrFail() and sole() say what went wrong", async () => {
  await gives([undefined], (c) => c.firstOrFail(), undefined);
  await gives([1, 2, 3], (c) => c.sole(even), 2);
  await gives([7], (c) => c.sole(), 7);
  await refuses([], (c) => c.firstOrFail(), RangeError, "is empty");
  await refuses([1], (c) => c.sole(even), RangeError, "no item matches");
  await refuses(
    { a: 2, b: 3, c: 4 },
    (c) => c.sole(even),
    RangeError,
    'one at key "a" and another at key "c"',
  );
});

Deno.test("search(), before() and after() take a value or a predicate", async () => {
  await gives({ a: [1], b: [2] }, (c) => c.search([2]), "b");
  await gives([1, 4], (c) => c.search(even), 1);
  await gives([1], (c) => c.search(2), undefined);
  await gives(letters, (c) => c.before("c"), "b");
  await gives(letters, (c) => c.before("a"), undefined);
  await gives(letters, (c) => c.before("z"), undefined);
  await gives([1, 2, 4, 5], (c) => c.after(even), 4);
  await gives(letters, (c) => c.after("c"), undefined);
});

Deno.test("contains(), some() and every() test the values", async () => {
  await gives([[NaN]], (c) => c.contains([NaN]), true);
  await gives(
    [[1]],
    (c) => c.contains([1], { equivalence: byIdentity }),
    false,
  );
  await gives([even], (c) => c.contains(even), true);
  await gives([1, 2], (c) => c.some(even), true);
  await gives([1, 2], (c) => c.every(even), false);
  await gives([], (c) => c.every(even), true);
  await refuses(
    [1],
    (c) => c.contains(1, { equivalence: even as never }),
    TypeError,
    "{ hash, equals }",
  );
});
