import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { containerContract } from "../_testing/contracts/container_contract.ts";
import { isString } from "../core/mod.ts";
import { PersistentMap } from "../map/persistent_map.ts";
import { PersistentSet } from "../set/persistent_set.ts";
import { collect, TypedList } from "./mod.ts";

const makers: [string, string, (word: string) => { clear(): void }][] = [
  ["MutableCollection", "list", (word) => collect([word, "x"]).toMutable()],
  ["MutableCollection", "keyed", (x) => collect({ x, y: "" }).toMutable()],
  ["TypedList", "of strings", (word) => new TypedList(isString, [word, "x"])],
];

for (const [name, form, make] of makers) {
  describe(`${name}, ${form}`, () => containerContract(name, make));
}

Deno.test("collect reads a PersistentSet as a list, and a PersistentMap by key", () => {
  assertEquals([...collect(new PersistentSet(["a", "b"])).keys()], [0, 1]);
  assertEquals(collect(new PersistentMap([[[1], "a"]])).get([1]), "a");
});
