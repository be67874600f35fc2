import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { SORTED } from "../_testing/contracts/ordering.ts";
import { setContract } from "../_testing/contracts/set_contract.ts";
import { SortedMap } from "../map/sorted_map.ts";
import { HashSet } from "./hash_set.ts";
import { SortedSet } from "./sorted_set.ts";

setContract("SortedSet", {
  create: (values, options) => new SortedSet(values, options),
  fromJSON: SortedSet.fromJSON,
  ordering: SORTED,
});

const anyCase = new Intl.Collator("en", { sensitivity: "base" }).compare;

describe("SortedSet", () => {
  it("refuses a compare that changes either side of a set operation", () => {
    for (const side of [0, 1]) {
      let change: (() => unknown) | undefined = undefined;
      const compare = (a: number, b: number) => {
        const pending = change;
        change = undefined;
        pending?.();
        return a - b;
      };
      const sets = [[1, 2, 3], [2, 3, 4]].map((values) =>
        new SortedSet(values, { compare })
      );
      change = () => sets[side]!.shift();
      const intersect = () => sets[0]!.intersection(sets[1]!);
      assertThrows(intersect, TypeError, "changed the keys");
    }
  });

  it("has ranks, and counts and deletes ranges", () => {
    const set = new SortedSet([30, 10, 20, 40], { compare: (a, b) => b - a });
    assertEquals([set.at(0), set.at(-1), set.at(4)], [40, 10, undefined]);
    assertEquals([set.indexOf(30), set.indexOf(35)], [1, -1]);
    assertEquals([set.count(), set.count({ gt: 30 })], [4, 2]);
    assertThrows(() => set.deleteRange({}), TypeError, "clear");
    assertEquals([set.deleteRange({ gt: 30 }), [...set]], [2, [40, 30]]);
  });

  it("names the option compare when an order comes in place of the values", () => {
    for (const first of [anyCase, { compare: anyCase }]) {
      assertThrows(
        () => new SortedSet(first as never),
        TypeError,
        "new SortedSet(null, { compare })",
      );
    }
  });

  it("refuses JSON in another order, unless it is given a compare", () => {
    const data = ["a", "B"];
    assertThrows(() => SortedSet.fromJSON(data), TypeError, "option compare");
    assertEquals([...SortedSet.fromJSON(data, { compare: anyCase })], data);
    assertEquals([...SortedSet.fromJSON([1, 1, 2])], [1, 2]);
  });

  it("gives elements from both ends and beside a value", () => {
    const set = new SortedSet([30, 10, 20]);
    assertEquals([set.first(), set.last()], [10, 30]);
    assertEquals(
      (["lower", "floor", "ceiling", "higher"] as const).map((name) =>
        [5, 20, 25, 35].map((value) => set[name](value) ?? "none").join()
      ),
      ["none,10,20,30", "none,20,20,30", "10,20,30,none", "10,30,30,none"],
    );
    assertEquals([set.shift(), set.pop(), [...set]], [10, 30, [20]]);
  });

  it("removes undefined from an end, and nothing when it is empty", () => {
    const set = new SortedSet([undefined]);
    assertEquals([set.pop(), set.size, set.shift(), set.size], [
      undefined,
      0,
      undefined,
      0,
    ]);
  });

  it("takes a range in values, keys and entries", () => {
    const set = new SortedSet([1, 2, 3, 4]);
    const range = { gt: 1, lte: 3, reverse: true };
    assertEquals([[...set.values(range)], [...set.keys(range)]], [[3, 2], [
      3,
      2,
    ]]);
    assertEquals([...set.entries(range)], [[3, 3], [2, 2]]);
  });

  it("compares by its own order in a set operation", () => {
    const names = new SortedSet(["Ada", "Bo"], { compare: anyCase });
    const others = ["ada", "ADA", "bo"];
    for (
      const other of [
        new Set(others),
        new HashSet(others),
        new SortedSet(others),
      ]
    ) {
      assert(names.isSubsetOf(other) && names.isSupersetOf(other));
      assertEquals([...names.intersection(other)], ["Ada", "Bo"]);
      assertEquals([...names.symmetricDifference(other)], []);
    }
    assert(!names.isSubsetOf(new Set(["ada", "cy"])));
    assert(!names.isSupersetOf(new Set(["ada", "cy"])));
  });

  it("does not copy an argument's elements to regroup them", () => {
    const ranked = [{}, {}];
    const set = new SortedSet(ranked, {
      compare: (a, b) => ranked.indexOf(a) - ranked.indexOf(b),
      copyKeys: false,
    });
    assert(set.isSupersetOf(new Set(ranked)));
  });

  it("does not impose its order when it is the argument", () => {
    for (
      const names of [
        new SortedSet(["Ada", "Bo"], { compare: anyCase }),
        new SortedMap([["Ada", 1], ["Bo", 2]], { compare: anyCase }),
      ]
    ) {
      assert(new HashSet(["ada"]).isDisjointFrom(names));
      assert(new SortedSet(["ada"]).isDisjointFrom(names));
    }
  });

  it("does not read through a larger argument with the same rule", () => {
    for (
      const [set, other] of [
        [new SortedSet(["a"]), new HashSet(["a", "b"])],
        [new HashSet(["a"]), new SortedSet(["a", "b"])],
        [
          new SortedSet(["a"], { compare: anyCase }),
          new SortedSet(["A", "b"], { compare: anyCase }),
        ],
      ] as const
    ) {
      other.keys = () => {
        throw new Error("read through");
      };
      assert(set.isSubsetOf(other));
    }
  });

  it("passes over an argument's unordered elements, unless it would store them", () => {
    const [set, other] = [new SortedSet([1, 2, 3]), new Set([1, {}])];
    assertEquals([...set.difference(other)], [2, 3]);
    assertThrows(() => set.union(other), TypeError, "has no order");
  });

  it("reads JSON with a reviver and an order, and no other option", () => {
    const options = {
      reviveValue: Number,
      compare: (a: number, b: number) => b - a,
    };
    assertEquals([...SortedSet.fromJSON(["1", "2"], options)], [2, 1]);
    assertThrows(
      () => SortedSet.fromJSON([], { reviveKey: Number } as never),
      TypeError,
      '"reviveKey"',
    );
  });

  it("works with native sets, on either side and without a cast", () => {
    const union = new SortedSet([1]).union(new Set(["a"]));
    assertType<IsExact<typeof union, SortedSet<number | string>>>(true);
    const asNative: Set<number | string> = union;
    assertEquals([...new Set([1, 2]).difference(asNative)], [2]);
  });
});
