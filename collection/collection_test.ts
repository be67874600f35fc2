import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { List, Map as PersistentMap } from "immutable";
import { gives } from "../_testing/collection/kinds.ts";
import {
  byIdentity,
  DuplicateKeyError,
  equals,
  equivalenceBy,
} from "../core/mod.ts";
import { HashMap, LinkedHashMap, MultiMap, ObjectStorage } from "../map/mod.ts";
import { HashSet } from "../set/mod.ts";
import { collect, Collection, LazyCollection } from "./mod.ts";

Deno.test("collect() makes a list of any iterable, and copies it", () => {
  const source = [1, 2];
  const c = collect(source);
  source.push(3);
  assertEquals([...c], [1, 2]);
  assertEquals(collect(new HashSet([1, 2])), c);
  assertEquals(collect(Uint8Array.of(1, 2)), c);
  assertEquals(collect([1, 2].values()), c);
  assertEquals(collect(Array(1)).entries().toArray(), [[0, undefined]]);
  assertEquals(collect().size, 0);
});

Deno.test("collect() keeps the keys of an object, a map or a collection", () => {
  const c = collect({ a: 1 });
  assertEquals(collect(new Map([["a", 1]])), c);
  assertEquals(collect(new HashMap([["a", 1]])), c);
  assertEquals(collect(c.lazy()), c);
  const equivalence = equivalenceBy((key: string) => key.toLowerCase());
  assertEquals(collect(c, { equivalence }).get("A"), 1);
  assertEquals(collect({ a: 1 }, { equivalence }).get("A"), 1);
  assertEquals(collect(new HashMap([["a", 1]], { equivalence })).get("A"), 1);
});

Deno.test("collect() tells maps from other things with their methods", () => {
  const owner = {};
  const pairs: [string, number][] = [["a", 1]];
  assertEquals(collect(new LinkedHashMap(pairs)).get("a"), 1);
  assertEquals(collect(new ObjectStorage().set(owner, 1)).get(0), owner);
  assertEquals(collect(new URLSearchParams("a=1")).int("a"), 1);
  assertThrows(
    () => collect(new URLSearchParams("a=1&a=2")),
    DuplicateKeyError,
    "its entries",
  );
  assertEquals(collect(new MultiMap(pairs)).get(0), ["a", 1]);
  assertEquals(collect(PersistentMap(pairs)).get("a"), 1);
  assertEquals(collect(List([7])), collect([7]));
});

Deno.test("collect() drops no entry of a native map", () => {
  const twins = new Map([[[1], "a"], [[1], "b"]]);
  assertThrows(() => collect(twins), DuplicateKeyError, "byIdentity");
  assertEquals(collect(twins, { equivalence: byIdentity }).size, 2);
});

Deno.test("collect() refuses what is not a source", () => {
  for (const source of ["abc", 4, null, new Date(), Promise.resolve([])]) {
    assertThrows(() => collect(source as never), TypeError, "Cannot collect");
  }
  assertThrows(
    () => collect(new ReadableStream() as never),
    TypeError,
    "lazyAsync()",
  );
});

Deno.test("the constructors point to the functions", () => {
  assertThrows(() => new Collection([1] as never), TypeError, "use collect()");
  assertThrows(() => new LazyCollection([1] as never), TypeError, "use lazy()");
});

Deno.test("range() includes both ends", () => {
  assertEquals(Collection.range(2, 4).toArray(), [2, 3, 4]);
  assertEquals(Collection.range(2, 1).toArray(), []);
  assertEquals(Collection.range(0, 0.3, { step: 0.1 }).toArray(), [
    0,
    0.1,
    0.2,
    0.3,
  ]);
  assertEquals(Collection.times(2, (i) => `#${i}`).toArray(), ["#0", "#1"]);
  for (
    const attempt of [
      () => Collection.range(0, 1, { step: 0 }),
      () => Collection.range(NaN, 1),
      () => Collection.range(0, NaN),
      () => Collection.range(0, Infinity),
      () => Collection.times(-1, String),
    ]
  ) assertThrows(attempt, RangeError);
});

Deno.test("collections are equal by content, and can be keys", () => {
  assert(equals(collect([[1]]), collect([[1]])));
  assert(!equals(collect([1, 2]), collect([2, 1])));
  assert(!equals(collect([1]), collect([1]).keyed()));
  assertNotEquals(collect([1]), collect([2]));
  assertNotEquals(collect({ a: 1 }), collect({ b: 1 }));

  const key = collect({ at: [1] }).toMutable();
  const map = new HashMap([[key, "found"]]);
  key.get("at")!.push(2);
  assertEquals(map.get(collect({ at: [1] }).toMutable()), "found");
});

Deno.test("a collection prints its size and contents", () => {
  assertEquals(Deno.inspect(collect([1, 2])), "Collection(2) [ 1, 2 ]");
  assertEquals(Deno.inspect(collect([7]).keyed()), "Collection(1) { 0 => 7 }");
  const printed: string[] = [];
  collect([1]).toMutable().dump((c) => printed.push(Deno.inspect(c))).push(2);
  assertEquals(printed, ["MutableCollection(1) [ 1 ]"]);
});

Deno.test("nothing overflows the stack on 400,000 items", async () => {
  const many = Array.from({ length: 400_000 }, (_, i) => i);
  await gives(many, (c) =>
    Promise.all([
      c.sum(),
      c.min(),
      c.max(),
      c.concat(many).count(),
      c.take(1).map(() => [many]).flatten().count(),
    ]), [79_999_800_000, 0, 399_999, 800_000, 400_000]);
  assertEquals(collect([1]).toMutable().splice(0, 1, many).size, 1);
});

Deno.test("nothing overflows the stack on a chain of 30,000 steps", async () => {
  await gives([0], (c) => {
    for (let i = 0; i < 10_000; i++) {
      c = c.map((n) => n + 1).concat([]).flatMap((n) => [n]);
    }
    return c;
  }, [10_000]);
});
