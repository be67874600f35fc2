import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { fakeClock } from "../_testing/fake_clock.ts";
import { Probe } from "../_testing/collection/sources.ts";
import { lazy, LazyCollection } from "./mod.ts";

Deno.test("each pass starts afresh, interleaved ones too", () => {
  const u = lazy(["m", "m", "n"]).unique();
  assertEquals(u.isEmpty(), false);
  assertEquals(u.toArray(), ["m", "n"]);
  assertEquals(u.zip(u).toArray(), [["m", "m"], ["n", "n"]]);
});

Deno.test("a second pass over a generator object names remember()", () => {
  const once = () => lazy([1, 2].values());
  const spent = once();
  spent.first();
  assertThrows(() => spent.map(String).toArray(), TypeError, "remember()");
  const withSpent = lazy([1]).concat([2].values());
  withSpent.count();
  assertThrows(() => withSpent.count(), TypeError, "remember()");
  const compared = lazy([1]).diff([2].values());
  compared.count();
  assertThrows(() => compared.count(), TypeError, "remember()");
  assertThrows(() => lazy(() => 4 as never).count(), TypeError, "found 4");
});

Deno.test("range() and times() can be endless", () => {
  assertEquals(LazyCollection.range(0, -Infinity, { step: -2 }).at(3), -6);
  assertEquals(LazyCollection.times(Infinity, String).at(10), "10");
});

Deno.test("breaking out of a loop closes the source once", () => {
  const probe = new Probe();
  const iterator = lazy(probe).map(String)[Symbol.iterator]();
  for (const text of iterator) if (text === "2") break;
  iterator.return!();
  assertEquals([iterator.next().done, probe.counts()], [true, [2, 1]]);
});

Deno.test("an error outranks one from closing, which is otherwise reported", () => {
  const stubborn = lazy(() => ({
    [Symbol.iterator]: () => ({
      next: () => ({ value: 1 }),
      return: () => JSON.parse("") as never,
    }),
  }));
  assertThrows(() => stubborn.first(), SyntaxError);
  assertThrows(() => stubborn.sole(), RangeError);
  assertThrows(() => {
    for (const _ of stubborn) break;
  }, SyntaxError);
});

Deno.test("remember() reads each item once, on demand", () => {
  const probe = new Probe(4);
  const kept = lazy(probe).keyed().skip(1).remember();
  assertEquals([kept.first(), probe.counts()], [2, [2, 0]]);
  assertEquals(kept.zip(kept.keys()).toArray(), [[2, 1], [3, 2], [4, 3]]);
  assertEquals([kept.count(), probe.counts()], [3, [4, 0]]);
});

Deno.test("remember() does not take an error for the end", () => {
  const kept = lazy(new Probe(1, new Error("torn"))).remember();
  for (const _ of [1, 2]) assertThrows(() => kept.count(), Error, "torn");
  assertEquals(kept.first(), 1);
  const selfish: LazyCollection<number> = lazy([1]).map(() => selfish.count())
    .remember();
  assertThrows(() => selfish.first(), TypeError, "depends on itself");
});

Deno.test("collections that read one another are limited to 500 levels", () => {
  const wrappers: ((c: LazyCollection<number>) => LazyCollection<number>)[] = [
    (c) => c.remember(),
    (c) => lazy([1]).intersect(c),
    (c) => lazy<number>([]).concat(c),
    (c) =>
      c.apply(function* (values) {
        yield* values;
      }),
  ];
  for (const wrap of wrappers) {
    const nested = (depth: number) =>
      Array(depth).fill(0).reduce(wrap, lazy([1]));
    assertEquals(nested(499).first(), 1);
    assertThrows(() => nested(5000).first(), RangeError, "500 levels");
  }
});

Deno.test("apply() closes the source even if the operator does not", () => {
  const probe = new Probe();
  const head = lazy(probe).apply((values) => [values.next().value]);
  assertEquals([head.toArray(), probe.counts()], [[1], [1, 1]]);
});

Deno.test("takeUntilTimeout() reads nothing once the time is up", () => {
  using clock = fakeClock();
  const probe = new Probe();
  const timed = lazy(probe).keyed().takeUntilTimeout(25).tapEach(() =>
    clock.tick(10)
  );
  assertEquals([timed.keys().toArray(), probe.counts()], [[0, 1, 2], [3, 1]]);
  assertEquals(timed.count(), 3);
  assertEquals(lazy(probe).takeUntilTimeout(new Date(0)).count(), 0);
  assertEquals(lazy([1]).takeUntilTimeout(new Date(8e15)).count(), 1);
  assertThrows(() => timed.takeUntilTimeout(-1), RangeError, "milliseconds");
  assertThrows(
    () => timed.takeUntilTimeout(new Date(NaN)),
    RangeError,
    "invalid",
  );
});

Deno.test("withHeartbeat() beats once an interval has gone by", () => {
  using clock = fakeClock();
  const beats: number[] = [];
  LazyCollection.range(1, 7).tapEach(() => clock.tick(10))
    .withHeartbeat(25, () => beats.push(performance.now())).count();
  assertEquals(beats, [30, 60]);
});

Deno.test("printing and asserting read nothing, and dump() only what passes", () => {
  const probe = new Probe();
  const printed: number[] = [];
  const c = lazy(probe).dump((n) => printed.push(n));
  assertEquals(Deno.inspect(c), "LazyCollection { <not read> }");
  assertNotEquals(lazy([1]), lazy([2]));
  assertEquals([c.at(1), printed, probe.pulled], [2, [1, 2], 2]);
});
