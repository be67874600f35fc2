// The five functions on arrays, against a quadratic model built on `equals`.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { relatedBlueprints } from "../_testing/values.ts";
import { equals } from "../core/equals.ts";
import { distinct, distinctBy, intersect, union, withoutAll } from "./mod.ts";

const holds = (list: unknown[], value: unknown) =>
  list.some((each) => equals(each, value));
const firstOfEach = (list: unknown[]) =>
  list.filter((value, i) => !holds(list.slice(0, i), value));

function assertSameElements(actual: unknown[], expected: unknown[]) {
  assertEquals(actual.length, expected.length);
  assert(actual.every((value, i) => Object.is(value, expected[i])));
}

/** Lists whose values are often equal, and seldom the same object. */
const relatedLists = fc.tuple(
  relatedBlueprints,
  fc.array(fc.array(fc.nat(), { maxLength: 20 }), { maxLength: 4 }),
).map(([blueprints, lists]) =>
  lists.map((picks) =>
    picks.map((pick, i) =>
      blueprints[pick % blueprints.length]!.build(i % 2 === 1)
    )
  )
);

Deno.test("each function gives the caller's own elements, as the model does", async () => {
  const property = fc.property(relatedLists, (lists) => {
    const [first = [], ...others] = lists;
    const [second = []] = others;
    assertSameElements(distinct(first), firstOfEach(first));
    assertSameElements(distinctBy(first, (x) => [x]), firstOfEach(first));
    assertSameElements(union(...lists), firstOfEach(lists.flat()));
    assertSameElements(
      intersect(...lists),
      firstOfEach(first).filter((x) => others.every((list) => holds(list, x))),
    );
    assertSameElements(
      withoutAll(first, second),
      first.filter((x) => !holds(second, x)),
    );
  });
  await fc.assert(property, seeded());
});

Deno.test("the functions read any iterable once, and freeze nothing", () => {
  const elements = [[1], { tags: new Set(["a"]) }, [1]];
  const once = () => elements.values();
  for (
    const result of [
      distinct(once()),
      distinctBy(once(), (element) => element),
      union(once(), once()),
      intersect(once(), once()),
      withoutAll(once(), [[2]].values()).slice(0, 2),
    ]
  ) assertSameElements(result, elements.slice(0, 2));
  assertEquals(elements.filter(Object.isFrozen), []);
});

Deno.test("intersect follows the first list, and is not misled by repeats", () => {
  assertEquals(intersect([[1], [2], [3], [2]], [[3], [2]]), [[2], [3]]);
  assertEquals(intersect([[1]], [[1], [1]], []), []);
  assertEquals(intersect([[1]], [], [[1], [1]]), []);
  assertEquals(intersect(), []);
});

Deno.test("distinctBy passes the index, and takes a key that is reused", () => {
  assertEquals(distinctBy([..."abcd"], (_, index) => [index >> 1]), ["a", "c"]);

  const letters = new Set<string>();
  const lettersOf = (word: string) => {
    letters.clear();
    for (const letter of word) letters.add(letter);
    return letters;
  };
  assertEquals(distinctBy(["on", "at", "no"], lettersOf), ["on", "at"]);
});

Deno.test("the functions name the cause of a refusal", () => {
  const loop: unknown[] = [];
  loop.push(loop);
  assertThrows(() => distinct([loop]), TypeError, "cycle");
  assertThrows(() => distinctBy([], "id" as never), TypeError, "a function");
});
