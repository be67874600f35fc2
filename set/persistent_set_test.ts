import { inspect } from "node:util";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  equals,
  HashMap,
  HashSet,
  PersistentSet,
  type SetDraft,
} from "../mod.ts";

const seats = () => new PersistentSet([[1, 1], [2, 2]]);

describe("PersistentSet", () => {
  it("is frozen, and has no method that writes", () => {
    assert(Object.isFrozen(seats().toggled([1, 1])));
    assertEquals(
      ["add", "delete", "clear"].filter((name) => name in seats()),
      [],
    );
  });

  it("prints its name, size and contents", () => {
    assertEquals(inspect(new PersistentSet([1])), "PersistentSet(1) { 1 }");
  });

  it("is equal in any order, and works as a key", () => {
    const reversed = new PersistentSet([[2, 2], [1, 1]]);
    assert(equals(seats(), reversed));
    assertEquals(new HashMap([[seats(), "pair"]]).get(reversed), "pair");
    assertNotEquals(seats(), seats().toggled([1, 1]));
  });

  it("keeps its own element objects through the set operations", () => {
    const set = seats();
    const other = new HashSet([[1, 1]]);
    for (const next of [set.intersection(other), set.union(other)]) {
      assertStrictEquals(next.get([1, 1]), set.get([1, 1]));
    }
  });

  it("reads a native Set by value, and is an argument for the other sets", () => {
    const native = new Set([[1, 1], [1, 1], [1, 1]]);
    assert(seats().isSupersetOf(native));
    assertEquals([...seats().intersection(native)], [[1, 1]]);
    assertEquals([...seats().difference(native)], [[2, 2]]);
    assertEquals([...seats().symmetricDifference(native)], [[2, 2]]);
    assert(new HashSet([[1, 1]]).isSubsetOf(seats()));
    assertThrows(
      () => seats().union([] as never),
      TypeError,
      "size, has, keys",
    );
  });

  it("goes through JSON", () => {
    const reviveValue = (text: unknown) => new Date(text as string);
    const dates = new PersistentSet([new Date(5)]);
    const json = JSON.parse(JSON.stringify(dates));
    assertEquals(PersistentSet.fromJSON(json, { reviveValue }), dates);
    assertThrows(() => PersistentSet.fromJSON({}), TypeError, "an array");
  });

  it("undoes an addAll that throws, and ends the draft with the edit", () => {
    let kept: SetDraft<number>;
    function* failing() {
      yield 2;
      throw new RangeError();
    }
    const set = new PersistentSet<number>().edit((draft) => {
      kept = draft.add(1);
      assertThrows(() => draft.addAll(failing()), RangeError);
      draft.add(3);
    });
    assertThrows(() => kept.add(4), TypeError, "has ended");
    assertEquals([...set], [1, 3]);
  });
});

Deno.test("PersistentSet does not take a string for a list of its letters", () => {
  const set = new PersistentSet(["a", "ann"]);
  const writes = [
    () => set.withAll("bo"),
    () => set.withoutAll("ann"),
    () => set.edit((draft) => draft.addAll("bo")),
  ];
  for (const write of writes) assertThrows(write, TypeError, "in an array");
});
