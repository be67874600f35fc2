import { assertEquals } from "@std/assert";
import { Colliding, Entity } from "../_testing/contracts/keys.ts";
import { collect, equalityTester, HashMap, HashSet, lazy } from "../mod.ts";

Deno.test("equalityTester() judges collections and Hashables, and nothing else", () => {
  const verdicts: [unknown, unknown, boolean | undefined][] = [
    [new HashSet([[1], [2]]), new HashSet([[2], [1]]), true],
    [collect([1, 2]), collect([2, 1]), false],
    [collect({ paid: 3 }), collect({ refunded: 3 }), false],
    [new HashMap(), new HashSet(), false],
    [new HashSet([new Entity(1)]), new HashSet([new Entity(1)]), false],
    [new Colliding(1), new Colliding(1), true],
    [new Colliding(1), new Colliding(2), false],
    [new HashMap(), new Map(), undefined],
    [new HashMap(), null, undefined],
    [lazy([1]), lazy([1]), undefined],
    [new Date(1), new Date(1), undefined],
    [new Entity(1), new Entity(1), undefined],
    [{}, {}, undefined],
  ];
  for (const [a, b, verdict] of verdicts) {
    assertEquals([equalityTester(a, b), equalityTester(b, a)], [
      verdict,
      verdict,
    ]);
  }
});
