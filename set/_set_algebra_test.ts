// Which sets are combined by their slots. The set contract has the results.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { GuardError, isInteger, isString } from "../core/mod.ts";
import { HashSet, SortedSet, TypedSet } from "./mod.ts";

describe("a set operation", () => {
  it("checks the elements of a set with another guard, or with none", () => {
    const numbers = new TypedSet(isInteger, [1]);
    for (const other of [new TypedSet(isString, ["a"]), new HashSet(["a"])]) {
      assertThrows(() => numbers.union(other), GuardError);
      assertThrows(() => numbers.symmetricDifference(other), GuardError);
    }
  });

  it("takes a set of another class, or in another order", () => {
    const [hashed, sorted] = [new HashSet([3, 1]), new SortedSet([2, 1])];
    const descending = new SortedSet([0, 5], { compare: (a, b) => b - a });
    assertEquals([...hashed.union(sorted)], [3, 1, 2]);
    assertEquals([...sorted.union(hashed)], [1, 2, 3]);
    assertEquals([...sorted.union(descending)], [0, 1, 2, 5]);
  });

  it("takes the set itself", () => {
    const set = new HashSet(["a", [1]]);
    assertEquals([set.union(set), set.intersection(set)], [set, set]);
    assertEquals(set.symmetricDifference(set).size, 0);
  });
});
