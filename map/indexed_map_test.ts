import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { Colliding, freshKey, unhashable } from "../_testing/contracts/keys.ts";
import { mapContract } from "../_testing/contracts/map_contract.ts";
import { idsFrom, scripts } from "../_testing/contracts/script.ts";
import { twoWayContract } from "../_testing/contracts/two_way_contract.ts";
import { seeded } from "../_testing/property.ts";
import { equivalenceBy } from "../core/mod.ts";
import { HashSet } from "../set/hash_set.ts";
import { IndexedMap } from "./indexed_map.ts";

mapContract("IndexedMap", {
  create: (entries, options) => new IndexedMap(entries, options),
  fromJSON: IndexedMap.fromJSON,
});

describe("IndexedMap", () => {
  twoWayContract((entries) => new IndexedMap(entries));

  it("keeps the order of keysOf in a clone, and in what is derived", () => {
    const map = new IndexedMap([["a", 1], ["b", 2], ["c", 2]]).set("a", 2);
    for (
      const copy of [map.clone(), map.merge([]), map.difference(new Set())]
    ) {
      assertEquals([...copy.keysOf(2)], ["b", "c", "a"]);
    }
  });

  it("finds the keys that a scan finds, through random operations", async () => {
    await fc.assert(
      fc.property(
        scripts({ set: 8, setAll: 1, delete: 2, clear: 1 }),
        (steps) => {
          const map = new IndexedMap<unknown, unknown>();
          const model = new Map<number, number>();
          for (const [name, id, value] of steps) {
            const ids = idsFrom(id, name === "set" ? 1 : value);
            if (name === "clear") {
              map.clear();
              model.clear();
            } else if (name === "delete") {
              for (const each of ids) {
                assertEquals(map.delete(freshKey(each)), model.delete(each));
              }
            } else {
              if (name === "set") map.set(freshKey(id), freshKey(value));
              else {map.setAll(
                  ids.map((each) => [freshKey(each), freshKey(value)]),
                );}
              for (const each of ids) model.set(each, value);
            }
            const keys = map.keysOf(freshKey(value));
            const expected = [...model.keys()].filter((k) =>
              model.get(k) === value
            );
            assertEquals(keys.size, expected.length);
            assertEquals(keys.has(freshKey(id)), model.get(id) === value);
            assert(
              new HashSet(expected.map(freshKey)).isSubsetOf(new HashSet(keys)),
            );
          }
          for (const [id, value] of model) {
            assertEquals(map.get(freshKey(id)), freshKey(value));
          }
        },
      ),
      seeded(60),
    );
  });

  it("orders keysOf after setAll and merge as set in turn does", async () => {
    const entries = fc.array(fc.tuple(fc.nat(4), fc.nat(2)));
    const groupsOf = (map: IndexedMap<number, number>) => [
      [...map],
      ...[0, 1, 2].map((value) => [...map.keysOf(value)]),
    ];
    await fc.assert(
      fc.property(entries, entries, (first, later) => {
        const expected = groupsOf(new IndexedMap([...first, ...later]));
        assertEquals(groupsOf(new IndexedMap(first).setAll(later)), expected);
        assertEquals(groupsOf(new IndexedMap(first).merge(later)), expected);
      }),
      seeded(300),
    );
  });

  it("iterates keysOf as a native Set does, while keys come and go", async () => {
    const script = scripts({
      join: 5,
      leave: 3,
      delete: 2,
      next: 3,
      restart: 1,
    });
    await fc.assert(
      fc.property(script, (steps) => {
        const map = new IndexedMap<number, string>();
        const model = new Set<number>();
        let [actual, expected] = [map.keysOf("in").keys(), model.keys()];
        for (const [name, id] of steps) {
          if (name === "join") {
            map.set(id, "in");
            model.add(id);
          } else if (name === "next") {
            assertEquals(actual.next().value, expected.next().value);
          } else if (name === "restart") {
            [actual, expected] = [map.keysOf("in").keys(), model.keys()];
          } else {
            if (name === "leave") map.set(id, "out");
            else map.delete(id);
            model.delete(id);
          }
        }
        assertEquals([...map.keysOf("in")], [...model]);
      }),
      seeded(200),
    );
  });

  it("gives a live view, in the order in which the keys got the value", () => {
    const map = new IndexedMap([["a", [0]], ["b", [1]]]);
    const wanted = [1];
    const keys = map.keysOf(wanted);
    wanted[0] = 0;
    map.set("a", [1]).set("c", [1]).set("b", [1]);
    assertEquals(JSON.stringify(keys), '["b","a","c"]');
    assertEquals(Deno.inspect(keys), 'Keys(3) { "b", "a", "c" }');
    assertEquals([...new HashSet(["c", "d"]).intersection(keys)], ["c"]);
    const iterator = keys.keys();
    iterator.next();
    map.clear();
    assertEquals([keys.size, iterator.next().done], [0, true]);
  });

  it("visits a key that gets the value after all others have lost it", () => {
    const map = new IndexedMap([[1, "due"]]);
    for (const key of map.keysOf("due")) {
      if (map.set(key, "done").size < 3) map.set(key + 1, "due");
    }
    assertEquals([...map.keysOf("done")], [1, 2, 3]);
  });

  it("keeps each key's own value where nothing is copied", () => {
    const valueEquivalence = equivalenceBy((text: string) =>
      text.toLowerCase()
    );
    const map = new IndexedMap([[1, "Ab"], [2, "aB"]], { valueEquivalence });
    assertEquals([...map.clone().values()], ["Ab", "aB"]);
    assertEquals([...map.clone().keysOf("AB")], [1, 2]);
    const second = new Colliding(1);
    const instances = new IndexedMap([[1, new Colliding(1)], [2, second]]);
    assertStrictEquals(instances.get(2), second);
  });

  it("is unchanged by a value that cannot be filed", () => {
    const map = new IndexedMap<number, unknown>([[1, "a"]]);
    assertThrows(() => map.set(1, unhashable), Error, "no hash");
    assertThrows(() => map.set(2, unhashable), Error, "no hash");
    assertThrows(
      () => map.setAll([[1, "b"], [2, unhashable]]),
      Error,
      "no hash",
    );
    assertEquals([[...map], [...map.keysOf("a")]], [[[1, "a"]], [1]]);
  });
});
