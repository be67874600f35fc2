import {
  assert,
  assertEquals,
  assertNotStrictEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { mapContract } from "../_testing/contracts/map_contract.ts";
import { SORTED } from "../_testing/contracts/ordering.ts";
import { compare, equals } from "../core/mod.ts";
import { tuple } from "../vo/mod.ts";
import { HashMap } from "./hash_map.ts";
import { SortedMap } from "./sorted_map.ts";

mapContract("SortedMap", {
  create: (entries, options) => new SortedMap(entries, options),
  fromJSON: SortedMap.fromJSON,
  ordering: SORTED,
});

const rain = () =>
  new SortedMap<[string, number], number>([
    [["south", 9], 1],
    [["north", 12], 2],
    [["north", 9], 3],
    [["northeast", 1], 4],
    [["north", 10], 5],
  ]);
const holding = (...keys: unknown[]) =>
  new SortedMap(keys.map((key) => [key, 0]));

describe("SortedMap", () => {
  it("gives entries from both ends and beside a key", () => {
    const map = rain();
    assertEquals([map.first(), map.last()], [[["north", 9], 3], [
      ["south", 9],
      1,
    ]]);
    assertEquals(
      (["lower", "floor", "ceiling", "higher"] as const).map((
        name,
      ) => [map[name](["north", 10])?.[1], map[name](["north", 11])?.[1]]),
      [[3, 5], [5, 5], [5, 2], [2, 2]],
    );
    assertEquals(map.ceiling(["south"]), [["south", 9], 1]);
    assertEquals([map.floor(["north"]), map.higher(["south", 9])], [
      undefined,
      undefined,
    ]);
    assertEquals([map.shift(), map.pop()], [[["north", 9], 3], [
      ["south", 9],
      1,
    ]]);
    assertEquals([...map.values()], [5, 2, 4]);
  });

  it("has no ends when it is empty", () => {
    const map = new SortedMap();
    for (const name of ["first", "last", "shift", "pop"] as const) {
      assertEquals([map[name](), map.size], [undefined, 0]);
    }
  });

  it("reads ranges of entries, keys and values", () => {
    const map = rain();
    assertEquals(
      [...map.entries({ gte: ["north", 9], lt: ["north", 12] })],
      [[["north", 9], 3], [["north", 10], 5]],
    );
    assertEquals([...map.values({ startsWith: ["north"], reverse: true })], [
      2,
      5,
      3,
    ]);
    assertEquals([...map.keys({ gt: ["northeast"], limit: 1 })], [[
      "northeast",
      1,
    ]]);
    assertEquals([...map.keys({ gt: ["south"], lt: ["north"] })], []);
  });

  it("converts between keys and their indexes", () => {
    const map = rain();
    assertEquals([map.at(0), map.at(-1)], [map.first(), map.last()]);
    assertEquals(map.at(2), [["north", 12], 2]);
    for (const index of [5, -6, 0.5, NaN, Infinity, "1", undefined]) {
      assertEquals(map.at(index as number), undefined);
    }
    assertEquals([map.indexOf(["north", 12]), map.indexOf(["north", 11])], [
      2,
      -1,
    ]);
  });

  it("counts and deletes the entries that a range gives", () => {
    const map = rain();
    const north = { startsWith: ["north"] } as const;
    assertEquals([map.count(), map.count(north)], [5, 3]);
    assertEquals(map.deleteRange({ ...north, reverse: true, limit: 2 }), 2);
    assertEquals([...map.values()], [3, 4, 1]);
    assertEquals(map.deleteRange({ gt: ["z"] }), 0);
  });

  it("refuses to delete a range that a missing value has widened", () => {
    const map = holding(1, new Date(0), ["a", 1]);
    for (
      const range of [
        ...[undefined, null, {}, { lt: undefined }, { reverse: true }],
        ...[{ lt: new Date("soon") }, { lte: NaN }, { lt: null }, { to: 1 }],
        ...[{ gt: ["a", undefined] }, { gte: 5, lt: undefined }],
        { startsWith: [] },
      ]
    ) assertThrows(() => map.deleteRange(range as never), TypeError, "Cannot");
    assertEquals(map.size, 3);
  });

  it("refuses to delete keys that pass a bound only by their type", () => {
    const cases: [unknown[], object][] = [
      [[1, 9], { lt: "5" }],
      [["2026-01-01", "2030-01-01"], { lt: new Date("2027-01-01") }],
      [[1, 9, "a"], { gte: 5 }],
      [[1, "a", "z"], { lt: "m" }],
      [[["a", 1], ["a", 9]], { startsWith: ["a"], lt: ["a", "5"] }],
    ];
    for (const [keys, range] of cases) {
      const map = holding(...keys);
      assertThrows(() => map.deleteRange(range), TypeError, "the type");
      assertEquals([...map.keys()], keys);
    }
    assertEquals(holding(1, 2n, 9, "a").deleteRange({ lt: 5n }), 2);
    const byAmount = new SortedMap<unknown, number>([[1, 0], [9, 0]], {
      compare: (a, b) => Number(a) - Number(b),
    });
    assertEquals(byAmount.deleteRange({ lt: "5" }), 1);
  });

  it("refuses JSON in another order, unless it is given a compare", () => {
    const data = [[2, "b"], [1, "a"]];
    assertThrows(() => SortedMap.fromJSON(data), TypeError, "option compare");
    assertEquals([...SortedMap.fromJSON(data, { compare }).keys()], [1, 2]);
    const reviveKey = (json: unknown) => -(json as number);
    assertEquals([...SortedMap.fromJSON(data, { reviveKey }).keys()], [-2, -1]);
  });

  it("yields a value that was replaced after the iterator started", () => {
    const map = new SortedMap([[1, "a"], [2, "b"]]);
    const values = map.values();
    values.next();
    map.set(2, "c");
    assertEquals([...values], ["c"]);
  });

  it("calls no method that a subclass replaces", () => {
    const map = rain();
    const { at, indexOf, count, deleteRange } = map;
    for (const name of Object.getOwnPropertyNames(SortedMap.prototype)) {
      Object.defineProperty(map, name, { value: undefined });
    }
    assertEquals(deleteRange.call(map, { limit: 1 }), 1);
    assertEquals(indexOf.call(map, at.call(map, -1)![0]), count.call(map) - 1);
  });

  it("names the option compare when an order comes in place of the entries", () => {
    for (const first of [compare, { compare }]) {
      assertThrows(
        () => new SortedMap(first as never),
        TypeError,
        "new SortedMap(null, { compare })",
      );
    }
  });

  it("keeps a range as it was given", () => {
    const range = { gte: ["north", 10] as [string, number], limit: 2 };
    const values = rain().values(range);
    range.gte[1] = range.limit = 0;
    assertEquals([...values], [5, 2]);
  });

  it("names what is wrong with a range, before it is read", () => {
    for (
      const [range, type, message] of [
        [{ from: 1 }, TypeError, '"from"'],
        [null, TypeError, "null"],
        [{ limit: -1 }, RangeError, "limit"],
        [{ reverse: 1 }, TypeError, "reverse"],
        [{ startsWith: "north" }, TypeError, "startsWith"],
        [{ startsWith: [{}] }, TypeError, "as startsWith"],
        ...["gt", "gte", "lt", "lte"].map((name) =>
          [{ [name]: [{}] }, TypeError, `as the bound ${name}:`] as const
        ),
      ] as const
    ) assertThrows(() => rain().entries(range as never), type, message);
    assertThrows(() => holding(1).floor({}), TypeError, "has no order");
  });

  it("takes startsWith only in the standard order", () => {
    const reversed = new SortedMap(rain(), {
      compare: (a, b) => compare(b, a),
    });
    const range = { startsWith: ["south"] } as const;
    assertThrows(
      () => reversed.keys(range),
      TypeError,
      "startsWith with the option compare",
    );
    assertEquals([...new SortedMap(rain(), { compare }).values(range)], [1]);
  });

  it("names what is wrong with its options", () => {
    for (
      const [options, message] of [
        [{ equivalence: {} }, '"equivalence"'],
        [{ compare: "desc" }, "option compare"],
        [{ copyKeys: 0 }, "option copyKeys"],
        [compare, "{ compare, copyKeys"],
      ] as [never, string][]
    ) {
      assertThrows(() => new SortedMap(null, options), TypeError, message);
      assertThrows(() => SortedMap.fromJSON([], options), TypeError, message);
    }
  });

  it("refuses a key with no order, however deep, even as the first", () => {
    const parts = [
      {},
      new Map(),
      Symbol(),
      () => {},
      new class Box {}(),
      Uint8Array.of(1),
    ];
    for (const key of parts.flatMap((x) => [x, [x], [2, "a", [[null, x]]]])) {
      for (const map of [holding(), holding(1, [1])]) {
        const before = [...map];
        for (
          const write of [
            () => map.set(key, 1),
            () => map.insert(key, 1),
            () => map.getOrInsert(key, 1),
            () => map.update(key, () => 1),
            () => map.setAll([[3, 1], [key, 1]]),
            () => new SortedMap([[key, 1]], { copyKeys: false }),
          ]
        ) assertThrows(write, TypeError, "has no order");
        assertEquals([map.has(key), map.delete(key)], [false, false]);
        assertEquals([...map], before);
      }
    }
    assertThrows(
      () => holding({ pin: 1234 }),
      TypeError,
      "Cannot use {pin} as a key: it has no order",
    );
    assertThrows(
      () => holding([1, { pin: 1234 }]),
      TypeError,
      "as a key: {pin} has no order",
    );
  });

  it("refuses a key that cannot be copied", () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    let deep: unknown[] = [];
    for (let i = 0; i < 1000; i++) deep = [deep];
    assertThrows(
      () => holding(cycle),
      TypeError,
      "as a key: the key contains itself",
    );
    assertThrows(() => holding(deep), RangeError, "1,000 levels");
    const getter = {
      get id() {
        throw new Error("not loaded");
      },
    };
    assertThrows(
      () => new SortedMap([[getter, 0]], { compare: () => 0 }),
      Error,
      "not loaded",
    );
    const asItIs = new SortedMap([[cycle, 0]], {
      compare: () => 0,
      copyKeys: false,
    });
    assertStrictEquals(asItIs.first()![0], cycle);
  });

  it("orders Temporal values, and refuses to mix their classes", () => {
    const day = (text: string) => Temporal.PlainDate.from(text);
    const map = holding(
      day("2026-03-02"),
      day("2025-12-31"),
      day("2026-03-02"),
    );
    assertEquals([...map.keys()].join(), "2025-12-31,2026-03-02");
    assertThrows(
      () => map.set(new Temporal.Instant(0n), 0),
      TypeError,
      "Cannot compare",
    );
    assertEquals(map.size, 2);
  });

  it("hands out a new copy of a key that cannot be frozen", () => {
    const key = new Date(5);
    const map = new SortedMap([[key, 0]]);
    key.setTime(6);
    map.first()![0].setTime(7);
    assertEquals([...map.keys()], [new Date(5)]);
  });

  it("updates the key that was present, and shows the callback the caller's", () => {
    const map = new SortedMap([[[1, 0], "old"]], {
      compare: (a, b) => a[0]! - b[0]!,
    });
    const key = [1, 5];
    map.update(key, (_, given) => {
      assertStrictEquals(given, key);
      key[0] = 2;
      map.clear();
      return "new";
    });
    assertEquals([...map], [[[1, 0], "new"]]);
  });

  it("stores a tuple as it is", () => {
    assertStrictEquals(holding(tuple(1, 2)).first()![0], tuple(1, 2));
  });

  it("copies keys under a compare of your own", () => {
    const key = { rank: 2 };
    const map = new SortedMap([[key, "b"], [{ rank: 1 }, "a"]], {
      compare: (a, b) => a.rank - b.rank,
    });
    assertNotStrictEquals(map.last()![0], key);
    key.rank = 0;
    assertEquals([...map], [[{ rank: 1 }, "a"], [{ rank: 2 }, "b"]]);
  });

  it("refuses a compare that gives no order", () => {
    const make = (key: unknown, compare: (a: number, b: number) => unknown) =>
      new SortedMap([[key as number, 0]], { compare: compare as never });
    assertThrows(() => make(1, (a, b) => a > b), TypeError, "gave false");
    assertThrows(() => make(Infinity, () => {}), TypeError, "gave undefined");
    assertThrows(() => make(NaN, (a, b) => a - b), TypeError, "gave NaN");
    assertThrows(() => make("x", (a, b) => a - b), TypeError, "gave NaN");
    assertThrows(
      () => make(Infinity, (a, b) => a - b).has(NaN),
      TypeError,
      "gave NaN",
    );
    assertThrows(
      () => make(1, (a, b) => a < b ? -1 : 1),
      TypeError,
      "it and itself",
    );
    assertThrows(
      () => make([1], (a, b) => a === b ? 0 : 1),
      TypeError,
      "copyKeys: false",
    );
  });

  it("takes infinities, and -0 as it is, under a compare that subtracts", () => {
    const keys = [-Infinity, Infinity, -0, Infinity, -Infinity];
    const map = new SortedMap(keys.map((key) => [key, 0]), {
      compare: (a, b) => b - a,
    });
    assertEquals([...map.keys()], [Infinity, -0, -Infinity]);
    assertStrictEquals(map.ceiling(0)![0], -0);
  });

  it("lets go of a removed instance, which may then change", () => {
    class Task {
      constructor(public due: number) {}
    }
    const tasks = Array.from({ length: 300 }, (_, i) => new Task(i));
    const queue = new SortedMap(tasks.map((task) => [task, 0]), {
      compare: (a, b) => a.due - b.due,
    });
    for (const task of tasks) {
      assert(queue.delete(task));
      task.due = -1 - task.due;
      queue.set(task, 1);
    }
    assertEquals([...queue.keys()], tasks.reverse());
  });

  it("is copied with its values when it is a key", () => {
    const value = [1];
    const outer = new HashMap([[new SortedMap([["a", value]]), "found"]]);
    value[0] = 2;
    assertEquals(outer.get(new SortedMap([["a", [1]]])), "found");
    assert(!equals(rain(), new HashMap(rain())));
  });

  it("reads JSON with revivers and an order", () => {
    const map = SortedMap.fromJSON([["1", "a"], ["2", "b"]], {
      reviveKey: Number,
      reviveValue: (json) => [json],
      compare: (a, b) => b - a,
    });
    assertEquals([...map], [[2, ["b"]], [1, ["a"]]]);
  });

  it("has the type of a Map, and checks the types of bounds", () => {
    const map: Map<[string, number], number> = rain();
    const first = rain().first();
    assertType<IsExact<typeof first, [[string, number], number] | undefined>>(
      true,
    );
    // @ts-expect-error The first part of a key is a string.
    assertEquals([...rain().keys({ startsWith: [9] })], []);
    assertEquals(new Map(map).size, 5);
  });
});
