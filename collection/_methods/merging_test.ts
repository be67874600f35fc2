import { assertEquals } from "@std/assert";
import {
  fields,
  gives,
  pairs,
  refuses,
} from "../../_testing/collection/kinds.ts";
import { MissingKeyError } from "../../core/mod.ts";
import { collect } from "../mod.ts";

Deno.test("merge() joins lists, and otherwise lets the other win", async () => {
  await gives([1], (c) => c.merge([2]), [1, 2]);
  await gives(
    { a: 1, b: 2 },
    (c) => c.merge({ c: 4, a: 3 }),
    fields({ a: 3, b: 2, c: 4 }),
  );
  await gives([1], (c) => c.merge({ a: 2 }), pairs([0, 1], ["a", 2]));
  await refuses([1], (c) => c.merge(new Date(0)), TypeError, "a plain object");
});

Deno.test("union() keeps what is here, and replace() goes by position", async () => {
  await gives({ a: 1 }, (c) => c.union({ a: 2, b: 3 }), fields({ a: 1, b: 3 }));
  await gives([1], (c) => c.keyed().union([8, 9]).values(), [1, 9]);
  for (const list of [[2], new Set([2]), collect([2]).lazy()]) {
    await refuses(
      [1],
      (c) => c.union(list),
      TypeError,
      "concat(other).unique()",
    );
  }
  await gives([1, 2], (c) => c.replace(new Map([[1, 9]])), [1, 9]);
  await refuses([1], (c) => c.replace(new Map([[2, 9]])), RangeError, "0 to 1");
});

Deno.test("the recursive forms go into objects, and change neither side", async () => {
  const base = { db: Object.freeze({ hosts: ["a", "b"], port: 1 }) };
  const other = { db: Object.freeze({ hosts: ["c"], port: 2, tls: true }) };
  await gives(
    base,
    (c) => c.mergeRecursive(other).get("db"),
    { hosts: ["a", "b", "c"], port: [1, 2], tls: true },
  );
  await gives(
    base,
    (c) => c.replaceRecursive(other).get("db"),
    { hosts: ["c", "b"], port: 2, tls: true },
  );
});

Deno.test("a deep merge keeps __proto__ and constructor as data", () => {
  const text =
    '{"a":{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}}';
  for (const name of ["mergeRecursive", "replaceRecursive"] as const) {
    assertEquals(collect({ a: {} })[name](JSON.parse(text)).toJson(), text);
  }
  assertEquals("x" in {}, false);
});

Deno.test("a deep merge refuses a cycle, and too many levels", async () => {
  const loop: Record<string, unknown> = {};
  loop.next = loop;
  await refuses(
    { loop },
    (c) => c.replaceRecursive({ loop }),
    TypeError,
    "cycle",
  );
  let deep = {};
  for (let i = 0; i < 5000; i++) deep = { deep };
  await refuses(
    { deep },
    (c) => c.mergeRecursive({ deep }),
    RangeError,
    "1,000",
  );
});

Deno.test("with() and swap() give a changed copy", async () => {
  await gives([1, 2], (c) => c.with(2, 3).with(0, 9), [9, 2, 3]);
  await gives({ a: 1 }, (c) => c.with("b.c", 2), fields({ a: 1, "b.c": 2 }));
  await gives({ a: 1, b: 2 }, (c) => c.swap("a", "b"), fields({ a: 2, b: 1 }));
  await refuses([1], (c) => c.swap(0, 1), MissingKeyError, "no such key");
});

Deno.test("replaceRecursive() takes positions as the names of an object", async () => {
  const replaces = (patch: object, l: unknown) =>
    gives(
      { l: ["a", { b: 1 }] },
      (c) => c.replaceRecursive({ l: patch }).get("l"),
      l,
    );
  await replaces({ 0: "X" }, ["X", { b: 1 }]);
  await replaces({ 1: { c: 2 }, 2: "Y", 3: "Z" }, [
    "a",
    { b: 1, c: 2 },
    "Y",
    "Z",
  ]);
  for (const other of [{ 0: "X", name: "Y" }, { 404: "X" }, { "01": "X" }]) {
    await replaces(other, other);
  }
  await replaces({}, ["a", { b: 1 }]);
  await gives(["a", "b"], (c) => c.replaceRecursive({ 1: "X" }), ["a", "X"]);
  await gives(["a", "b"], (c) => c.replace({ 1: "X" }), ["a", "X"]);
});
