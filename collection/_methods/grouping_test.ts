import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  fields,
  gives,
  pairs,
  refuses,
} from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import {
  byIdentity,
  DuplicateKeyError,
  equivalenceBy,
} from "../../core/mod.ts";
import { HashMap } from "../../map/mod.ts";
import { collect, lazyAsync } from "../mod.ts";

Deno.test("groupBy() takes keys of any kind, in first-seen order", async () => {
  await gives(
    [20, "20", 3, new Date(5), new Date(5), [1, "k"], [1, "k"]],
    (c) => c.groupBy((key) => key).map((group) => group.size),
    pairs([20, 1], ["20", 1], [3, 1], [new Date(5), 2], [[1, "k"], 2]),
  );
  await gives(
    { a: "x", b: "yy", c: "z" },
    (c) => c.groupBy("length"),
    pairs([1, fields({ a: "x", c: "z" })], [2, fields({ b: "yy" })]),
  );
});

Deno.test("groupBy() on pairs agrees with a HashMap", async () => {
  const few = fc.constantFrom<unknown>(
    "a",
    "1",
    1,
    1n,
    0,
    -0,
    NaN,
    null,
    undefined,
  );
  const rare = fc.constantFrom<unknown>([1], new Date(1));
  const parts = [
    few,
    fc.oneof({ arbitrary: few, weight: 50 }, rare),
    fc.nat(900),
  ];
  const keys = fc.oneof(...parts.map((part) =>
    fc.array(
      fc.oneof(
        { arbitrary: fc.tuple(part, part), weight: 9 },
        fc.array(part, { maxLength: 3 }),
      ),
      { maxLength: 800, size: "max" },
    )
  ));
  await fc.assert(
    fc.property(keys, (keys) => {
      const twice = [...keys, ...structuredClone(keys)];
      assertEquals(
        collect(twice.keys()).groupBy((i) => twice[i]).invoke("toArray")
          .toArray(),
        [...HashMap.groupBy(twice.keys(), (i) => twice[i]).values()],
      );
    }),
    seeded(50),
  );
});

Deno.test("groupBy() copies its keys, so a selector can reuse one", () => {
  const key = [0];
  const groups = collect([1, 2, 1]).groupBy((n) => (key[0] = n, key));
  assertEquals(groups.keys().toArray(), [[1], [2]]);
  assert(groups.keys().every(Object.isFrozen));
});

Deno.test("what is derived keeps the rule for keys", async () => {
  const equivalence = equivalenceBy((tag: string) => tag.toLowerCase());
  await gives(
    ["Deno", "DENO"],
    (c) => c.countBy((tag) => tag, { equivalence }).filter().sort().get("deno"),
    2,
  );
});

Deno.test("countBy() has no special names", async () => {
  await gives(
    ["valueOf", "__proto__", "valueOf"],
    (c) => c.countBy(),
    pairs(["valueOf", 2], ["__proto__", 1]),
  );
});

Deno.test("of equal new keys, the first gives the place and the last the value", async () => {
  const words = ["a", "bb", "c"];
  await gives(words, (c) => c.keyBy("length"), pairs([1, "c"], [2, "bb"]));
  await gives(
    words,
    (c) => c.mapWithKeys((word, i) => [word.length, i]),
    pairs([1, 2], [2, 1]),
  );
  await gives(["x", "x"], (c) => c.flip(), pairs(["x", 1]));
  await gives(
    [{ a: 1, b: 2 }, new Map([["a", 3]])],
    (c) => c.collapseWithKeys(),
    fields({ a: 3, b: 2 }),
  );
  await refuses(
    [1],
    (c) => c.mapWithKeys(() => ({}) as never),
    TypeError,
    "pair",
  );
});

Deno.test("combine() loses no value", async () => {
  await gives(["a", "b"], (c) => c.combine([1, 2]), fields({ a: 1, b: 2 }));
  await refuses(["a"], (c) => c.combine([1, 2]), RangeError, "1 keys with 2");
  await refuses(["a", "a"], (c) => c.combine([1, 2]), DuplicateKeyError, '"a"');
});

Deno.test("partition() gives both sides", async () => {
  await gives([1, 2, 3], (c) => c.partition((n) => n % 2), [[1, 3], [2]]);
});

Deno.test("a synchronous collection refuses a promise as a key", () => {
  const c = collect([1, 1]);
  const later = (n: number) => Promise.resolve(n);
  for (
    const attempt of [
      () => c.groupBy(later),
      () => c.countBy(later),
      () => c.keyBy(later),
      () => c.unique(later),
      () => c.sortBy(later),
      () => c.mode(later),
    ]
  ) assertThrows(attempt, TypeError, "Use lazyAsync()");
});

const players = [
  { team: "a", shirt: 1 },
  { team: null, shirt: 1 },
  { shirt: 1 },
  { team: "a", shirt: 1 },
];

Deno.test("an array of paths is a composite key", async () => {
  const counts = pairs([["a", 1], 2], [[null, 1], 1], [[undefined, 1], 1]);
  const key = ["team", "shirt"] as const;
  await gives(players, (c) => c.countBy(key), counts);
  await gives(players, (c) => c.groupBy(key).map((g) => g.size), counts);
  await gives(players, (c) => c.keyBy(key).get([null, 1]), players[1]);
  await gives(players, (c) => c.unique(key), players.slice(0, 3));
  await gives(players, (c) => c.duplicates(key), [players[3]]);
  await gives(players, (c) => c.whereIn(key, [[null, 1]]), [players[1]]);
  await gives(players, (c) => c.whereNotIn(key, [["a", 1]]).count(), 2);
  await refuses(players, (c) => c.groupBy([]), TypeError, "at least one path");
  await refuses(players, (c) => c.keyBy([1] as never), TypeError, "a string");
});

Deno.test("composite keys stay apart under a rule that does not copy them", async () => {
  const equivalence = equivalenceBy((key: unknown[]) => key[0] ?? null);
  await gives(
    players,
    (c) => c.countBy(["team"], { equivalence }),
    pairs([["a"], 2], [[null], 2]),
  );
  await gives(
    players,
    (c) => c.unique(["shirt"], { equivalence: byIdentity }),
    players,
  );
});

Deno.test("a promise in a composite key is awaited, or refused", async () => {
  const rows = [{ id: Promise.resolve(1) }, { id: Promise.resolve(1) }];
  assertEquals(await lazyAsync(rows).countBy(["id"]).toJson(), "[[[1],2]]");
  assertThrows(() => collect(rows).countBy(["id"]), TypeError, "lazyAsync()");
});

Deno.test("the option missing puts null and undefined under one key", async () => {
  const missing = { missing: "none" };
  const counts = fields({ a: 2, none: 2 });
  await gives(players, (c) => c.countBy("team", missing), counts);
  await gives(players, (c) => c.pluck("team").countBy(missing), counts);
  await gives(
    players,
    (c) => c.groupBy((p) => p.team, missing).map((g) => g.size),
    counts,
  );
  await gives(players, (c) => c.keyBy("team", missing).get("none"), players[2]);
  await gives(
    players,
    (c) => c.countBy(["team", "shirt"], { missing: null }),
    pairs([["a", 1], 2], [[null, 1], 2]),
  );
  await gives([0, "", false], (c) => c.countBy(missing).keys(), [0, "", false]);
});

Deno.test("pluck() takes a key", async () => {
  const rows = [{ id: 7, name: "Bo" }, { id: 8, name: "Io" }];
  await gives(rows, (c) => c.pluck("id", "name"), fields({ Bo: 7, Io: 8 }));
  await gives(rows, (c) => c.pluck("name", ["id"]).get([8]), "Io");
  await gives(rows, (c) => c.pluck("id", (_, i) => i + 1).get(1), 7);
  await refuses(rows, (c) => c.pluck("id", 0 as never), TypeError, "a path");
});

Deno.test("Laravel's flags for strictness and for keeping keys are refused", async () => {
  const flag = true as never;
  const message = "found true, expected { equivalence";
  await refuses(players, (c) => c.groupBy("team", flag), TypeError, message);
  await refuses(players, (c) => c.unique("team", flag), TypeError, message);
  await refuses(
    players,
    (c) => c.whereIn("team", [], flag),
    TypeError,
    message,
  );
});
