import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import { Colliding } from "../_testing/contracts/keys.ts";
import { setContract } from "../_testing/contracts/set_contract.ts";
import { HashSet } from "./hash_set.ts";

setContract("HashSet", {
  create: (values, options) => new HashSet(values, options),
  fromJSON: HashSet.fromJSON,
});

describe("HashSet", () => {
  it("keeps apart keys that look alike", () => {
    const alike = [["p,q"], ["p", "q"], [7], ["7"]];
    const colliding = [new Colliding(1), new Colliding(2)];
    assertEquals(new HashSet([...alike, ...colliding]).size, 6);
  });

  it("merges copies of values that hold NaN", () => {
    const build = () => [
      new Date(NaN),
      new DataView(new ArrayBuffer(2)),
      Float64Array.of(NaN, 8),
    ];
    assertEquals(new HashSet([...build(), ...build()]).size, 3);
  });

  it("works with native sets, on either side and without a cast", () => {
    const native: ReadonlySet<string> = new Set(["a"]);
    const union = new HashSet([1]).union(native);
    assertType<IsExact<typeof union, HashSet<number | string>>>(true);
    const asNative: Set<number | string> = union;
    assertEquals([...asNative], [1, "a"]);
    assertEquals([...new Set([1, 2]).difference(union)], [2]);
  });

  it("refuses an operation during which equals changes either set", () => {
    for (const changed of [0, 1]) {
      let onEquals = () => {};
      const equivalence = {
        hash: () => 0,
        equals: (a: number, b: number) => (onEquals(), a === b),
      };
      const sets = [[1, 2], [3, 4]].map((ids) =>
        new HashSet(ids, { equivalence })
      );
      onEquals = () => sets[changed]!.clear();
      assertThrows(
        () => sets[0]!.union(sets[1]!),
        TypeError,
        "changed the keys",
      );
    }
  });

  it("refuses JSON for an array with a hole, or whose toJSON loses it", () => {
    const lossy = Object.assign([1], { toJSON: () => undefined });
    for (const element of [Array(1), lossy]) {
      const set = new HashSet([element], { copyKeys: false });
      assertThrows(() => set.toJSON(), TypeError, "be lost");
    }
  });

  it("revives elements that JSON has no type for", () => {
    const days = new HashSet([new Date(5)]);
    const reviveValue = (json: unknown) => new Date(json as string);
    assertEquals(
      HashSet.fromJSON(JSON.parse(JSON.stringify(days)), { reviveValue }),
      days,
    );
  });
});
