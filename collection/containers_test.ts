import { describe } from "@std/testing/bdd";
import { containerContract } from "../_testing/contracts/container_contract.ts";
import { isString } from "../core/mod.ts";
import { collect, TypedList } from "./mod.ts";

const makers: [string, string, (word: string) => { clear(): void }][] = [
  ["MutableCollection", "list", (word) => collect([word, "x"]).toMutable()],
  ["MutableCollection", "keyed", (x) => collect({ x, y: "" }).toMutable()],
  ["TypedList", "of strings", (word) => new TypedList(isString, [word, "x"])],
];

for (const [name, form, make] of makers) {
  describe(`${name}, ${form}`, () => containerContract(name, make));
}
