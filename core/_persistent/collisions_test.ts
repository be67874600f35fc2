import { assertEquals } from "@std/assert";
import { makeAllHashesCollide, nearMisses } from "../../_testing/collide.ts";
import { checkMapHistories } from "../../_testing/histories.ts";
import { PersistentSet } from "../../set/persistent_set.ts";

makeAllHashesCollide();

Deno.test("PersistentMap follows its model when all hashes collide", () =>
  checkMapHistories(3));

Deno.test("equality alone tells near misses apart", () => {
  let set = new PersistentSet([...nearMisses(), ...nearMisses()]);
  for (const [i, key] of nearMisses().entries()) {
    assertEquals([...set], nearMisses().slice(i));
    set = set.without(key);
  }
});
