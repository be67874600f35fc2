import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { containerContract } from "../_testing/contracts/container_contract.ts";
import { freshKey, unhashable } from "../_testing/contracts/keys.ts";
import { scripts } from "../_testing/contracts/script.ts";
import { seeded } from "../_testing/property.ts";
import { equals, equivalenceBy } from "../core/mod.ts";
import { MultiMap } from "./multi_map.ts";

describe("MultiMap", () => {
  containerContract(
    "MultiMap",
    (word) => new MultiMap([[[1], word], [[2], ""]]),
  );

  it("refuses a value in has and delete, which still serve an array as callbacks", () => {
    const map = new MultiMap([["a", 1], ["a", 2], ["b", 3]]);
    for (const name of ["has", "delete"] as const) {
      for (const value of [1, undefined]) {
        const call = () => Reflect.apply(map[name], map, ["a", value]);
        assertThrows(call, TypeError, `${name}Entry(key, value)`);
      }
    }
    assertEquals([map.size, ["a", "c"].filter(map.has, map)], [3, ["a"]]);
    ["a"].forEach(map.delete, map);
    new Set(["b"]).forEach(map.delete, map);
    assertEquals(map.size, 0);
  });

  it("follows a Map of arrays through random operations", async () => {
    const script = scripts({
      add: 8,
      set: 1,
      delete: 1,
      deleteEntry: 4,
      clone: 1,
    });
    await fc.assert(
      fc.property(script, (steps) => {
        let map = new MultiMap<unknown, number[]>();
        const model = new Map<number, number[]>();
        for (const [name, id, amount] of steps) {
          const [key, n] = [freshKey(id), amount % 3];
          let list = model.get(id) ?? [];
          assertEquals(map.hasEntry(key, [n]), list.includes(n));
          if (name === "add") {
            map.add(key, [n]);
            list.push(n);
          } else if (name === "set") {
            list = Array(n).fill(n);
            map.set(key, list.map((each) => [each]));
          } else if (name === "delete") {
            assertEquals(map.delete(key), list.length > 0);
            list = [];
          } else if (name === "deleteEntry") {
            assertEquals(map.deleteEntry(key, [n]), list.includes(n));
            if (list.includes(n)) list.splice(list.indexOf(n), 1);
          } else {
            const original = map;
            map = map.clone();
            original.add(key, [-1]);
          }
          if (list.length) model.set(id, list);
          else model.delete(id);
          assertEquals(map.has(key), model.has(id));
        }
        const pairs = [...model].flatMap(([id, list]) =>
          list.map((n) => [freshKey(id), [n]])
        );
        assertEquals<unknown>([...map], pairs);
        assertEquals<unknown>([...map.values()], pairs.map((pair) => pair[1]));
        assertEquals([map.size, map.keyCount], [pairs.length, model.size]);
      }),
      seeded(60),
    );
  });

  it("hands out snapshots, so a loop that adds to its own key ends", () => {
    const map = new MultiMap([["k", 1]]);
    const before = map.get("k");
    map.forEach((value, key) => map.add(key, value + 1));
    assert(Object.isFrozen(before));
    assertEquals([before, map.get("k"), map.get("x")], [
      [1],
      [1, 2],
      undefined,
    ]);
  });

  it("adds in bulk under its own rule, or not at all", () => {
    const equivalence = equivalenceBy((key: unknown) =>
      key === "K" ? "k" : key
    );
    const map = new MultiMap<unknown, number>([["k", 1]], { equivalence });
    assertThrows(() => map.addAll([["k", 9], [unhashable, 9]]), Error, "hash");
    assertThrows(() => map.set("k", "ab" as never), TypeError, "Use add");
    map.addAll([["K", 2], ["k", 3], ["K", 4]]);
    assertEquals([...map.groups()], [["k", [1, 2, 3, 4]]]);
    assert(map.clone().equivalence === equivalence);
  });

  it("comes back from its JSON form", () => {
    const map = new MultiMap([[[1], new Date(0)], [[1], new Date(5)]]);
    const reviveValue = (json: unknown) => new Date(json as string);
    const data = JSON.parse(JSON.stringify(map));
    assertEquals(MultiMap.fromJSON<number[], Date>(data, { reviveValue }), map);
    assertThrows(() => MultiMap.fromJSON([["k", 1]]), TypeError, "an array");
    const twice = [["k", [1]], ["k", [2]]];
    assertThrows(() => MultiMap.fromJSON(twice), Error, "already present");
  });

  it("refuses an option that it does not know", () => {
    const options = { copy: false } as never;
    assertThrows(() => new MultiMap(null, options), TypeError, '"copy"');
    assertThrows(() => MultiMap.fromJSON([], options), TypeError, '"copy"');
  });
});

Deno.test("MultiMap drains a long list from its oldest value", () => {
  const model = [...Array(200).keys()];
  const map = new MultiMap(model.map((n) => ["k", n]));
  const kept: [() => unknown, number[]][] = [];
  for (let turn = 0; model.length; turn++) {
    assert(map.deleteEntry("k", model.shift()!));
    if (turn % 3 === 0) map.add("k", model[model.push(1000 + turn) - 1]!);
    if (turn % 50 === 7) map.deleteEntry("k", model.splice(1, 1)[0]!);
    assertEquals(
      [map.count("k"), map.size, map.at("k", 0), map.at("k", -1)],
      [model.length, model.length, model[0], model.at(-1)],
    );
    if (turn % 20 === 0) {
      const clone = map.clone().add("k", -1);
      kept.push([() => clone.toJSON()[0]![1], [...model, -1]]);
    } else if (turn % 20 === 5) {
      const values = map.values();
      values.next();
      kept.push([() => [...values], model.slice(1)]);
    } else if (turn % 20 === 10) {
      const snapshot = map.get("k") ?? [];
      kept.push([() => snapshot, [...model]]);
    } else if (turn % 20 === 15) {
      assert(equals(map, new MultiMap(model.map((n) => ["k", n]))));
    }
  }
  for (const [read, expected] of kept) assertEquals(read(), expected);
  assertEquals([map.has("k"), map.at("k", 0.5)], [false, undefined]);
});
