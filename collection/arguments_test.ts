// Arguments that Laravel's methods take, and those that a loop passes to a method
// that is its callback.

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { fields, gives, plain, refuses } from "../_testing/collection/kinds.ts";
import { Probe } from "../_testing/collection/sources.ts";
import { MultiMap, ObjectStorage } from "../map/mod.ts";
import {
  collect,
  Collection,
  FixedArray,
  lazy,
  lazyAsync,
  TypedList,
} from "./mod.ts";

Deno.test("sortBy() applies its options to every criterion", async () => {
  const rows = [{ n: 1, id: 1 }, { n: 2, id: 2 }, { n: 1, id: 3 }];
  const descending = true;
  await gives(rows, (c) => c.sortBy(["n", "id"], { descending }).pluck("id"), [
    2,
    3,
    1,
  ]);
  await gives(
    rows,
    (c) =>
      c.sortBy([{ by: "n" }, { by: "id", descending: false }], { descending })
        .pluck("id"),
    [2, 1, 3],
  );
});

Deno.test("zip() and concat() take several iterables", async () => {
  await gives([1, 2], (c) => c.zip(["a", "b"], [true]), [[1, "a", true]]);
  await gives([[1]], (c) => c.zip([2], [3], [4]), [[[1], 2, 3, 4]]);
  await gives([1], (c) => c.concat([2], new Set(["a"])), [1, 2, "a"]);
  await refuses([1], (c) => c.zip([1], null as never), TypeError, "iterable");
  const [a, b] = [new Probe(), new Probe()];
  const rows: [string, number, number][] = lazy(["x"]).zip(a, b).toArray();
  assertEquals([rows, a.counts(), b.counts()], [[["x", 1, 1]], [1, 1], [1, 1]]);
});

Deno.test("pop() and shift() take a count", async () => {
  const list = collect([1, 2, 3, 4, 5, 6]).toMutable();
  assertEquals(
    await plain([list.pop(2), list.shift(2), list.pop(0), list.shift(1)]),
    [[6, 5], [1, 2], [], [3]],
  );
  assertThrows(() => list.pop(-1), RangeError, "at least 0");
  assertThrows(() => list.shift(1.5), RangeError, "an integer");
  assertEquals(await plain([list.pop(Infinity), list.shift(3)]), [[4], []]);
  const keyed = collect({ a: 1, b: 2, c: 3 }).toMutable();
  assertEquals(await plain([keyed.pop(2), keyed]), [
    fields({ c: 3, b: 2 }),
    fields({ a: 1 }),
  ]);
});

Deno.test("a method with one parameter ignores what a loop adds", async () => {
  const list = collect([1, 2, 3, 4, 5]).toMutable();
  assertEquals([2, 2].map(list.pop, list), [5, 4]);
  assertEquals(collect({ a: 2 }).map(list.shift.bind(list)).toArray(), [1]);
  assertEquals(await plain([[1]].map(collect as never)), [[1]]);
  assertEquals(await plain([2].map(list.chunk, list)), [[[2, 3]]]);
  assertEquals([(n: number) => n > 2].map(list.first, list), [3]);
});

Deno.test("an argument that would be ignored is refused", async () => {
  const refused = (name: string, args: unknown[], advice: string) =>
    refuses(
      [1],
      (c) => (c[name as never] as (...args: unknown[]) => unknown)(...args),
      TypeError,
      advice,
    );
  await refused("first", [Boolean, null], "follow the call with ??");
  await refused("last", [undefined, {}], "follow the call with ??");
  await refused("chunk", [2, false], "keyed()");
  await refused("search", ["1", false], "pass a predicate");
  await refused("sortKeys", [undefined, true], "the option descending");
  await refused("sortBy", ["n", undefined, true], "the option descending");
  for (const c of [lazy([1]), lazyAsync([1])]) {
    const call = () => Reflect.apply(c.takeUntilTimeout, c, [1, () => {}]);
    assertThrows(call, TypeError, "no second argument");
  }
});

Deno.test("callbacks can recurse through collections past 500 levels", () => {
  for (const make of [(n: number) => collect([n]), (n: number) => lazy([n])]) {
    let calls = 0;
    const go = (n: number): unknown => (calls++, n && make(n - 1).each(go));
    go(600);
    assertEquals(calls, 601);
  }
});

Deno.test("errors name a row's fields and not their values", () => {
  class User {
    password = "hunter2";
  }
  const row = { password: "hunter2" };
  const rows = collect([row, row]);
  for (
    const attempt of [
      () => rows.cast("int"),
      () => rows.sort(),
      () => rows.sort((a) => a as never),
      () => rows.flatMap((r) => r as never),
      () => rows.traverse((r) => r as never),
      () => collect(["a"]).prefix(() => row as never),
      () => collect([new User()]).transpose(),
      () => new MultiMap().set(1, row as never),
      () => ObjectStorage.fromJSON([row]),
    ]
  ) {
    const { message } = assertThrows(attempt, TypeError);
    assert(/password/.test(message) && !/hunter2/.test(message), message);
  }
});

Deno.test("zip() and concat() take a spread of any number of lists", async () => {
  const pages: number[][] = [[2], [], [3, 4]];
  const none: string[][] = [];
  await gives([1], (c) => c.concat(...pages), [1, 2, 3, 4]);
  await gives([1], (c) => c.concat(...pages).take(2), [1, 2]);
  await gives({ a: 1 }, (c) => c.concat(...none), [1]);
  await gives([1], (c) => c.zip(...pages), []);
  await gives({ a: 1 }, (c) => c.zip(...none), [[1]]);
});

/** Calls a method by its name, with arguments of any type. */
function calling(name: string, ...args: unknown[]) {
  return (c: object) => Reflect.apply(c[name as never], c, args);
}

Deno.test("a number in place of a second argument is refused", async () => {
  for (
    const call of [
      calling("concat", [2], 3, [4]),
      calling("zip", [2], 3),
      calling("sortBy", ["length"], 3),
      calling("pluck", "length", 3),
      calling("countDistinct", "length", 3),
    ]
  ) await refuses(["a"], call, TypeError, "found 3");
  for (const name of ["map", "flatMap", "each"]) {
    const call = calling(name, () => [], 3);
    await assertRejects(
      async () => await call(lazyAsync([1])),
      TypeError,
      "found 3",
    );
  }
});

Deno.test("every options object refuses an unknown name", async () => {
  const typo = { typo: true } as never;
  const leadingArguments: [names: string, ...args: unknown[]][] = [
    ["sort sortKeys shuffle random unique duplicates countBy stddev trim toJson"],
    ["sortBy groupBy countBy keyBy unique duplicates countDistinct", "length"],
    ["sortBy", ["length"]],
    ["slice sliding random", 1],
    ["contains strBefore strAfter strContains strStarts strEnds", "a"],
    ["diff intersect diffKeys intersectByKeys diffAssoc intersectAssoc", []],
    ["innerJoin leftJoin fullJoin semiJoin antiJoin", []],
    ["whereIn whereNotIn", "length", []],
    ["where firstWhere pluck tree strReplace", "length", "length"],
    ["pluck", "length", undefined],
    ["percentage mapWithKeys", () => [1, 1]],
    ["grep", /a/],
    ["summarizeBy", "length", {}],
    ["reduceBy", "length", () => 0, 0],
  ];
  for (const [names, ...args] of leadingArguments) {
    for (const name of names.split(" ")) {
      await refuses(["a"], calling(name, ...args, typo), TypeError, '"typo"');
    }
  }
  await refuses(
    [{ age: 1 }],
    // @ts-expect-error: the option is descending
    (c) => c.sortBy([{ by: "age", desc: true }]),
    TypeError,
    '"desc"',
  );
  for (
    const make of [
      ...[collect, lazy, lazyAsync].flatMap((from) =>
        [[], {}, new Set()].map((source) => () =>
          Reflect.apply(from, null, [source, typo])
        )
      ),
      () => lazy((() => []) as never, typo),
      () => lazyAsync([1]).map(String, typo),
      () => Collection.range(1, 2, typo),
      () => Collection.fromJSON([], typo),
      () => FixedArray.fromJSON([], typo),
      () => TypedList.fromJSON(Array.isArray, [], typo),
    ]
  ) assertThrows(make, TypeError, '"typo"');
});

Deno.test("a synchronous collection refuses a promise as a key", () => {
  const later = () => Promise.resolve(1);
  for (const c of [collect([1]), lazy([1])]) {
    for (
      const call of [
        ...["groupBy", "countBy", "keyBy", "unique", "mode", "maxBy"].map((
          name,
        ) => calling(name, later)),
        calling("countBy", later, { missing: 0 }),
        calling("pluck", "length", later),
        calling("whereIn", later, [1]),
        calling("where", later, 1),
        calling("firstWhere", later, 1),
        calling("mapWithKeys", later),
        calling("summarizeBy", later, {}),
        calling("reduceBy", later, () => 0, 0),
        calling("reduceBy", String, later, 0),
        calling("innerJoin", [1], { on: later, to: Number }),
        calling("innerJoin", [1], { on: Number, to: later }),
      ]
    ) assertThrows(() => [...call(c) as []], TypeError, "found a promise");
  }
  const promise = later();
  assertEquals(
    collect([promise, promise]).unique().flip().only([promise]).size,
    1,
  );
});
