import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { byIdentity, DuplicateKeyError } from "../../core/mod.ts";
import { HashMap } from "../../map/mod.ts";
import { collect, type Collection, lazyAsync } from "../mod.ts";

Deno.test("toArray() gives an array of the caller's own", () => {
  const c = collect([1, 2]);
  c.toArray().push(3);
  assertEquals(c.toArray(), [1, 2]);
});

Deno.test("toObject() keeps __proto__ as data, and loses no key", async () => {
  const object = collect(new Map([["__proto__", { x: 1 }]])).toObject();
  assertEquals(Object.entries(object), [["__proto__", { x: 1 }]]);
  assertEquals(Object.getPrototypeOf(object), Object.prototype);
  await gives(["a"], (c) => c.toObject(), { 0: "a" });
  await refuses([[1]], (c) => c.flip().toObject(), TypeError, "toMap()");
  await refuses(
    [20, "20"],
    (c) => c.flip().toObject(),
    DuplicateKeyError,
    'the name "20"',
  );
});

Deno.test("toMap() keeps the rule for keys", async () => {
  await gives([[1]], (c) => c.flip().toMap(), new HashMap([[[1], 0]]));
  const keyed = collect([[1], [1]]).keyBy((v) => v, {
    equivalence: byIdentity,
  });
  assertEquals(keyed.toMap().size, 2);
});

Deno.test("toJson() writes an array, an object or pairs", async () => {
  await gives([1, "a"], (c) => c.toJson(), '[1,"a"]');
  await gives({ a: 1 }, (c) => c.toJson({ indent: 1 }), '{\n "a": 1\n}');
  await gives([1, 2], (c) => c.groupBy((n) => n).toJson(), "[[1,[1]],[2,[2]]]");
  await refuses([NaN], (c) => c.flip().toJson(), TypeError, "would be lost");
  await refuses([1], (c) => c.toJson({ indent: 11 }), RangeError, "0 to 10");
  await refuses([1n], (c) => c.toJson(), TypeError, "BigInt");
});

Deno.test("toJson() names a cycle", async () => {
  const loop = collect<unknown>([]).toMutable();
  loop.push(loop);
  await refuses([loop], (c) => c.toJson(), RangeError, "a cycle");
});

Deno.test("toUrl() nests with brackets, and keeps text as text", async () => {
  await gives(
    { "q&a": "1=2 #", in: { ids: [7], none: [] }, gap: null, on: new Date(0) },
    (c) => c.toUrl(),
    "q%26a=1%3D2+%23&in%5Bids%5D%5B0%5D=7&on=1970-01-01T00%3A00%3A00.000Z",
  );
  await refuses({ a: { "b][c": 1 } }, (c) => c.toUrl(), TypeError, "brackets");
  await refuses({ a: Symbol() }, (c) => c.toUrl(), TypeError, "a text form");
});

Deno.test("join() can end with another separator", async () => {
  await gives([1, null, 3], (c) => c.join(), "1,,3");
  await gives([1, 2, 3], (c) => c.join(", ", " or "), "1, 2 or 3");
  await gives([1], (c) => c.join(", ", " or "), "1");
  await gives([], (c) => c.join(), "");
});

Deno.test("each() visits every item, whatever falsy value comes back", async () => {
  await gives({ a: 0, b: null, c: "", d: undefined }, async (c) => {
    const seen: string[] = [];
    await c.each((value, key) => {
      seen.push(key);
      return value;
    });
    return seen;
  }, ["a", "b", "c", "d"]);
});

Deno.test("each() refuses a boolean, in the types too", async () => {
  for (const answer of [true, false]) {
    // @ts-expect-error: a boolean
    await refuses([1], (c) => c.each(() => answer), TypeError, "takeWhile()");
  }
  const send = () => Promise.resolve();
  assertThrows(
    // @ts-expect-error: it can be a boolean
    () => collect([1]).each((n) => n > 1 && send()),
    TypeError,
    "braces",
  );
  for (const concurrency of [1, 2]) {
    const remove = () => Promise.resolve(false);
    // @ts-expect-error: a promise of a boolean
    const visiting = () => lazyAsync([1]).each(remove, { concurrency });
    await assertRejects(visiting, TypeError, "braces");
  }
});

Deno.test("each() compiles with void, unknown and any, and in generic code", async () => {
  const seen: unknown[] = [];
  const note = (value: unknown): unknown => seen.push(value);
  const visitAll = <T>(c: Collection<T>, visit: (value: T) => T) =>
    c.each((value) => {
      visit(value);
    });
  collect([1]).each(note).each((n) => void note(n)).each(() => JSON.parse("0"));
  await lazyAsync([2]).each((n) => Promise.resolve(note(n)));
  visitAll(collect([3]), (n) => seen.push(n));
  assertEquals(seen, [1, 1, 2, 3]);
});

Deno.test("reduce() starts from the given value, or else the first", async () => {
  await gives(
    { a: 1, b: 2 },
    (c) => c.reduce((s, n, k) => s + k + n, ""),
    "a1b2",
  );
  await gives([2, 3], (c) => c.reduce((a, b) => a * b), 6);
  await gives([] as number[], (c) => c.reduce((a, b) => a * b), undefined);
  await gives([2], (c) => c.reduce<unknown>((a) => a, undefined), undefined);
});

Deno.test("toObject() names primitive keys as Object.groupBy() does", async () => {
  const keys = [true, null, undefined, 2n, -0];
  await gives(keys, (c) => c.groupBy((k) => k).map((g) => [...g]).toObject(), {
    ...Object.groupBy(keys, (key) => key as never),
  });
  await refuses(
    [null, "null"],
    (c) => c.countBy().toObject(),
    DuplicateKeyError,
    'the name "null"',
  );
});

Deno.test("toJson() with pairs has one shape, whatever the data", async () => {
  const pairs = { pairs: true };
  await gives(["a"], (c) => c.countBy().toJson(pairs), '[["a",1]]');
  await gives([null], (c) => c.countBy().toJson(pairs), "[[null,1]]");
  await gives([], (c) => c.countBy().toJson(pairs), "[]");
  await gives(["a"], (c) => c.toJson(pairs), '[[0,"a"]]');
});

Deno.test("the error for an undefined key names the option missing", async () => {
  const rows = [{ team: "a" }, {}];
  const advice = "the option missing";
  await refuses(rows, (c) => c.countBy(["team"]).toJson(), TypeError, advice);
  const counts = collect(rows).countBy("team");
  assertThrows(() => JSON.stringify(counts), TypeError, advice);
});

Deno.test("JSON text keeps the order of names that look like numbers", async () => {
  const years = ["2024", "n/a", "2025", "2025", "2025", "n/a"];
  const text = '{"2025":3,"n/a":2,"2024":1}';
  const descending = { descending: true };
  await gives(years, (c) => c.countBy().sort(descending).toJson(), text);
  const counts = collect(years).countBy().sort(descending);
  for (const inner of [counts, counts.toMutable(), counts.lazy()]) {
    await gives([{ inner }], (c) => c.toJson(), `[{"inner":${text}}]`);
    assertEquals(JSON.stringify(inner), text);
    assertEquals(structuredClone(inner.toJSON()), JSON.parse(text));
    const token = { toJSON: () => btoa(JSON.stringify(inner)) };
    await gives([token], (c) => c.toJson(), `["${btoa(text)}"]`);
    const reader = {
      toJSON: () => [Object.keys(inner.toJSON()), inner.toJson()],
    };
    assertEquals(JSON.parse(collect({ 1: reader }).toJson()), {
      1: [["2024", "2025", "n/a"], text],
    });
  }
  await refuses({ 1: 1n }, (c) => c.toJson(), TypeError, "BigInt");
  assertEquals(JSON.stringify(collect({ 1: 1 })), '{"1":1}');
  assertEquals(
    counts.take(2).toJson({ indent: 1 }),
    '{\n "2025": 3,\n "n/a": 2\n}',
  );
});
