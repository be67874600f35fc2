import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { fields, gives, refuses } from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import { collect, lazy } from "../mod.ts";

class Circle {
  constructor(readonly radius: number) {}
  get diameter(): number {
    return 2 * this.radius;
  }
  scaled(by: number): number {
    return this.radius * by;
  }
}

Deno.test("map() keeps the keys, and flatMap() gives a list", async () => {
  await gives({ a: 1 }, (c) => c.map((n, key) => key + n), fields({ a: "a1" }));
  await gives([5, 6, 7], (c) => c.skip(1).map((_, key) => key), [0, 1]);
  await gives({ a: 1 }, (c) => c.flatMap((n, k) => new Set([k, n])), ["a", 1]);
  await gives([1, 2], (c) => c.flatMap((n) => [[n]]), [[1], [2]]);
  await refuses([1], (c) => c.flatMap(() => "ab" as never), TypeError, '"ab"');
});

Deno.test("pluck() follows a path, and gives undefined where it breaks", async () => {
  const places = [{ geo: { lat: 5 } }, { geo: null }];
  await gives(places, (c) => c.pluck("geo.lat"), [5, undefined]);
  await gives([[[7]]], (c) => c.pluck("0.0"), [7]);
  await gives([new Circle(2)], (c) => c.pluck("diameter"), [4]);
  await gives([{ "a.b": 1 }], (c) => c.pluck("a.b"), [1]);
  const loose: unknown[] = [{}, null, { constructor: { name: "own" } }];
  await gives(loose, (c) => c.pluck("constructor.name"), [
    undefined,
    undefined,
    "own",
  ]);
});

Deno.test("select() copies the named properties that are there", async () => {
  const rows: { a?: number; b: number }[] = [{ a: 1, b: 2 }, { b: 3 }];
  await gives(rows, (c) => c.select(["a"]), [{ a: 1 }, {}]);
  await gives(rows, (c) => c.select(["__proto__" as "a"]), [{}, {}]);
  await refuses([1], (c) => c.select([]), TypeError, "an object");
  await refuses(rows, (c) => c.select("a" as never), TypeError, "an array");
});

Deno.test("invoke() calls a method of each value", async () => {
  await gives([new Circle(2)], (c) => c.invoke("scaled", 3), [6]);
  await refuses(
    [null as unknown as Circle],
    (c) => c.invoke("scaled", 3),
    TypeError,
    "Cannot invoke scaled() on the item at key 0: found null",
  );
});

Deno.test("cast() converts only what spells the type", async () => {
  await gives([" 12 ", "1e3", true, 4n], (c) => c.cast("int"), [
    12,
    1000,
    1,
    4,
  ]);
  await gives(["-.5"], (c) => c.cast("float"), [-0.5]);
  await gives(["Off", 1], (c) => c.cast("bool"), [false, true]);
  await gives([1, new URL("a:b")], (c) => c.cast("string"), ["1", "a:b"]);
  for (const bad of ["12px", "", "0x10", "1,5", 1.5, null, [1], 2 ** 53]) {
    await refuses([bad], (c) => c.cast("int"), TypeError, "a safe integer");
  }
  for (const bad of [{}, [], null, new Date(NaN)]) {
    await refuses([bad], (c) => c.cast("string"), TypeError, "a text form");
  }
  await refuses([null], (c) => c.cast("bool"), TypeError, "yes, no");
  await refuses([1], (c) => c.cast("valueOf" as never), TypeError, '"int"');
});

Deno.test("cast() reads any number back, and nothing with text after it", async () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  await fc.assert(
    fc.property(finite, fc.stringMatching(/^[a-z,_%]+$/), (number, junk) => {
      const text = collect([number]).cast("string");
      assertEquals(text.cast("float").first(), number + 0);
      assertThrows(() => text.suffix(junk).cast("float"), TypeError);
    }),
    seeded(),
  );
});

Deno.test("keys(), values() and entries() give lists", async () => {
  await gives({ a: 1 }, (c) => c.keys(), ["a"]);
  await gives({ a: 1 }, (c) => c.values(), [1]);
  await gives({ a: 1 }, (c) => c.entries(), [["a", 1]]);
  await gives([1], (c) => c.tapEach(() => 9), [1]);
});

Deno.test("pluck() finds names with dots anywhere in a path", async () => {
  await gives([{ "10.0.0.1": { up: true } }], (c) => c.pluck("10.0.0.1.up"), [
    true,
  ]);
  const rows: unknown[] = [
    { a: { "b.c": { d: 1 } } },
    { a: { b: {} }, "a.b": { "c.d": 2 } },
    { a: { b: { c: { d: 3 } } }, "a.b.c.d": 0 },
    { a: null, "a.b.c.d": 4 },
  ];
  await gives(rows, (c) => c.pluck("a.b.c.d"), [1, 2, 3, 4]);
});

Deno.test("a star in a path stands for every item", async () => {
  const posts = [{ tags: [{ name: "a" }, {}] }, { tags: [] }, { tags: null }];
  await gives(posts, (c) => c.pluck("tags.*.name"), [
    ["a", undefined],
    [],
    undefined,
  ]);
  const nested = [[{ n: [[1], [2]] }, {}, { n: [[3]] }]];
  await gives(nested, (c) => c.pluck("*.n.*"), [[[1], [2], [3]]]);
  await gives([new Set([1])], (c) => c.pluck("*"), [[1]]);
  const routes: Record<string, number>[] = [{ "*": 1 }, { "/": 2 }];
  await gives(routes, (c) => c.pluck("*"), [1, undefined]);
});

Deno.test("a synchronous collection refuses the option concurrency", () => {
  for (const c of [collect([1]), lazy([1])]) {
    for (const method of [c.map, c.flatMap, c.each]) {
      const call = () =>
        Reflect.apply(method, c, [Array.of, { concurrency: 4 }]);
      assertThrows(call, TypeError, "Use lazyAsync()");
    }
  }
});
