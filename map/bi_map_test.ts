import {
  assertEquals,
  assertLess,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { Entity, freshKey, unhashable } from "../_testing/contracts/keys.ts";
import { mapContract } from "../_testing/contracts/map_contract.ts";
import { scripts } from "../_testing/contracts/script.ts";
import { twoWayContract } from "../_testing/contracts/two_way_contract.ts";
import { bytesInUse } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { DuplicateKeyError, equivalenceBy } from "../core/mod.ts";
import { BiMap } from "./bi_map.ts";

mapContract("BiMap", {
  create: (entries, options) => new BiMap(entries, options),
  fromJSON: BiMap.fromJSON,
});

describe("BiMap", () => {
  twoWayContract((entries) => new BiMap(entries));

  it("follows a list of pairs through random operations on both sides", async () => {
    const script = scripts({
      set: 6,
      forceSet: 4,
      delete: 3,
      flip: 2,
      clone: 1,
    });
    await fc.assert(
      fc.property(script, (steps) => {
        let map = new BiMap<unknown, unknown>();
        let pairs: [number, number][] = [];
        for (const [name, k, v] of steps) {
          const [key, value] = [freshKey(k), freshKey(v)];
          const rival = pairs.find((pair) => pair[1] === v && pair[0] !== k);
          if (name === "flip") {
            map = map.inverse;
            pairs = pairs.map(([a, b]) => [b, a]);
          } else if (name === "clone") {
            map = map.clone();
          } else if (name === "delete") {
            map.delete(key);
            pairs = pairs.filter((pair) => pair[0] !== k);
          } else if (name === "set" && rival) {
            assertThrows(() => map.set(key, value), DuplicateKeyError);
          } else {
            map[name](key, value);
            pairs = pairs.filter((pair) => pair !== rival);
            const own = pairs.find((pair) => pair[0] === k);
            if (own) own[1] = v;
            else pairs.push([k, v]);
          }
          const owner = pairs.find((pair) => pair[1] === v);
          assertEquals(map.inverse.get(value), owner && freshKey(owner[0]));
        }
        const expected = pairs.map((pair) => pair.map(freshKey));
        assertEquals<unknown>([...map], expected);
        assertEquals<unknown>(
          [...map.inverse],
          expected.map((p) => p.reverse()),
        );
      }),
      seeded(100),
    );
  });

  it("has one live inverse", () => {
    const map = new BiMap([["a", 1]]);
    const { inverse } = map;
    assertStrictEquals(inverse.inverse, map);
    inverse.set(2, "b");
    assertEquals(map.get("b"), 2);
    map.clear();
    assertEquals(inverse.size, 0);
  });

  it("refuses a taken value by any way in, and names its owner", () => {
    const map = new BiMap<string, unknown>([["a", [1]], ["b", [2]]]);
    for (
      const write of [
        () => map.set("b", [1]),
        () => map.insert("c", [1]),
        () => map.getOrInsert("c", [1]),
        () => map.update("b", () => [1]),
        () => map.setAll([["c", [3]], ["d", [1]]]),
        () => map.setAll([["a", [3]], ["c", [3]]]),
        () => map.merge([["c", [1]]]),
        () => new BiMap([["a", 1], ["b", 1]]),
      ]
    ) assertThrows(write, DuplicateKeyError, 'belongs to "a". Use forceSet');
    assertThrows(() => map.set("c", unhashable), Error, "no hash");
    assertThrows(() => map.inverse.forceSet(unhashable, "a"), Error, "no hash");
    assertEquals([...map.inverse], [[[1], "a"], [[2], "b"]]);
  });

  it("keeps the value's owner if forceSet refuses the key", () => {
    const map = new BiMap<unknown, number>([["a", 1]]);
    const unstable = {
      get part() {
        return new Entity(0);
      },
    };
    for (const key of [unstable, unhashable]) {
      assertThrows(() => map.forceSet(key, 1));
      assertEquals([[...map], [...map.inverse]], [[["a", 1]], [[1, "a"]]]);
    }
  });

  it("swaps values in one setAll or merge", () => {
    const map = new BiMap([[1, "a"], [2, "b"]]);
    assertEquals([...map.merge([[1, "b"], [2, "a"]]).values()], ["b", "a"]);
    map.setAll([[1, "b"], [3, "a"], [2, "c"]]);
    assertEquals([...map.inverse], [["b", 1], ["c", 2], ["a", 3]]);
    assertEquals(["a", "b", "c"].map((v) => map.inverse.get(v)), [3, 1, 2]);
  });

  it("keeps its values safe from the caller, and hands their rule on", () => {
    const value = [1];
    const map = new BiMap([["a", value]]);
    value[0] = 2;
    assertEquals([map.get("a"), map.inverse.get([1])], [[1], "a"]);
    const valueEquivalence = equivalenceBy((n: number) => Math.abs(n));
    const signed = new BiMap([["a", 1]], { valueEquivalence });
    assertEquals(signed.clone().inverse.get(-1), "a");
    assertEquals([...signed.forceSet("b", -1)], [["b", -1]]);
    assertThrows(
      () => new BiMap([["a", NaN]]).toJSON(),
      TypeError,
      "Cannot write the value NaN",
    );
    assertThrows(
      () => new BiMap([[NaN, "a"]]).toJSON(),
      TypeError,
      "Cannot write the key NaN",
    );
  });

  it("copies values in a clone, although its rule for keys copies nothing", () => {
    const equivalence = equivalenceBy((name: string) => name.toLowerCase());
    const clone = new BiMap<string, number[]>([], { equivalence }).clone();
    const value = [1];
    clone.set("a", value);
    value[0] = 2;
    assertEquals(clone.get("A"), [1]);
  });

  it("does not grow when a value is replaced again and again", () => {
    const map = new BiMap([["a", [0]], ["b", [-1]]]);
    const before = bytesInUse();
    for (let i = 1; i <= 100_000; i++) map.set("a", [i]);
    assertLess(bytesInUse() - before, 500_000);
    assertEquals(map.inverse.get([100_000]), "a");
  });

  it("does not grow when forceSet hands a value from key to key", () => {
    const map = new BiMap<number, string>();
    const before = bytesInUse();
    for (let i = 1; i <= 100_000; i++) map.forceSet(i, "leader");
    assertLess(bytesInUse() - before, 500_000);
    assertEquals([...map], [[100_000, "leader"]]);
  });

  it("does not keep the strings that it has replaced", () => {
    const map = new BiMap([["a", "first"], ["b", "other"]]);
    const before = bytesInUse();
    for (let i = 1; i <= 100_000; i++) map.set("a", `value ${i}`);
    assertLess(bytesInUse() - before, 500_000);
    assertEquals(map.inverse.get("value 99999"), undefined);
    assertEquals(map.inverse.get("value 100000"), "a");
  });
});
