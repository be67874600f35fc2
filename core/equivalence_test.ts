import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HashSet } from "../set/hash_set.ts";
import { byIdentity, equivalenceBy } from "./equivalence.ts";

describe("byIdentity", () => {
  it("is the rule of the native Set, with a hash that agrees", () => {
    const shared = [1];
    const values = [shared, shared, [1], NaN, NaN, 0, -0, "1", 1n, 1n, null];
    for (const a of values) {
      for (const b of values) {
        assertEquals(byIdentity.equals(a, b), new Set([a]).has(b));
        if (byIdentity.equals(a, b)) {
          assertEquals(byIdentity.hash(a), byIdentity.hash(b));
        }
      }
    }
    assertEquals(
      [...new HashSet(values, { equivalence: byIdentity })],
      [...new Set(values)],
    );
  });
});

describe("equivalenceBy()", () => {
  it("compares what it selects by value", () => {
    const rule = equivalenceBy((row: number[]) => row.slice(0, 2));
    assert(rule.equals([1, 2, 3], [1, 2, 4]));
    assert(!rule.equals([1, 2, 3], [1, 3, 3]));
    assertEquals(rule.hash([1, 2, 3]), rule.hash([1, 2, 4]));
  });

  it("refuses a selector that is not a function", () => {
    assertThrows(() => equivalenceBy("id" as never), TypeError, "a function");
  });
});

describe("a custom equivalence", () => {
  it("may return any number as its hash", () => {
    for (const code of [0, -1, 0.5, NaN, 2 ** 53]) {
      const equivalence = { hash: () => code, equals: Object.is };
      const set = new HashSet([0, -0, "a", 0], { equivalence });
      assert(set.delete("a"));
      assertEquals([...set], [0, -0]);
    }
  });

  it("must have both methods", () => {
    const equivalence = Object.is as never;
    assertThrows(
      () => new HashSet([], { equivalence }),
      TypeError,
      "{ hash, equals }",
    );
  });

  it("cannot corrupt the table by changing it during a look-up", () => {
    const set: HashSet<string> = new HashSet(["a"], {
      equivalence: { hash: () => 0, equals: () => (set.clear(), true) },
    });
    assertThrows(() => set.delete("b"), TypeError, "equals() changed");
    assertEquals(set.size, 0);
  });
});
