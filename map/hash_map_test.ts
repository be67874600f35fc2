import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import DataLoader from "dataloader";
import { Colliding, Entity } from "../_testing/contracts/keys.ts";
import { mapContract } from "../_testing/contracts/map_contract.ts";
import { byIdentity, equivalenceBy } from "../core/mod.ts";
import { HashSet } from "../set/hash_set.ts";
import { HashMap } from "./hash_map.ts";

mapContract("HashMap", {
  create: (entries, options) => new HashMap(entries, options),
  fromJSON: HashMap.fromJSON,
});

describe("HashMap", () => {
  it("serves code that calls the methods of a Map", async () => {
    const native: Map<number[], string> = new HashMap([[[1], "a"]]);
    assertEquals(new Map(native).size, 1);

    const batches: unknown[] = [];
    const loader = new DataLoader((keys: readonly number[][]) => {
      batches.push(keys);
      return Promise.resolve(keys.map(String));
    }, { cacheMap: new HashMap() });
    const keys = [[1, 2], [1, 2], [2, 1]];
    assertEquals(await loader.loadMany(keys), ["1,2", "1,2", "2,1"]);
    assertEquals(batches, [[[1, 2], [2, 1]]]);
  });

  it("makes one value for each combination of instances and text", () => {
    const [a, b] = [new Entity(1), new Entity(1)];
    const made = new HashMap<unknown[], object>();
    const make = (...key: unknown[]) =>
      made.getOrInsertComputed(key, () => ({}));
    assertStrictEquals(make(a, b, "x"), make(a, b, "x"));
    make(b, a, "x");
    make(a, b, "y");
    assertEquals(made.size, 3);
  });

  it("takes a key on the retry, after its hashCode() threw once", () => {
    let calls = 0;
    const key = Object.assign(new Colliding(1), {
      hashCode: () => calls++ ? 1 : JSON.parse("{"),
    });
    const map = new HashMap();
    assertThrows(() => map.set([key], "v"), SyntaxError);
    assertEquals(map.size, 0);
    assertEquals(map.set([key], "v").get([key]), "v");
  });

  it("writes nothing if equals() throws in the middle of setAll()", () => {
    const rude = Object.assign(new Colliding(1), {
      equals: () => JSON.parse("{"),
    });
    const map = new HashMap<unknown, number>([["a", 1], [rude, 2]]);
    assertThrows(() => map.setAll([["a", 3], ["b", 4], [new Colliding(2), 5]]));
    assertEquals([...map.values()], [1, 2]);
  });

  it("prints itself when it is nested or holds itself", () => {
    const map = new HashMap<unknown, unknown>([[[1, 2], "x"]]);
    assertEquals(Deno.inspect(map), 'HashMap(1) { [ 1, 2 ] => "x" }');
    assertStringIncludes(Deno.inspect([map], { depth: 0 }), "[HashMap]");
    assertStringIncludes(Deno.inspect(map.set("me", map)), "[Circular]");
  });

  it("groups and counts in first-seen order, with the index", () => {
    const words = ["Tea", "ale", "tin"];
    assertEquals([...HashMap.groupBy(words, (_, i) => [i % 2])], [
      [[0], ["Tea", "tin"]],
      [[1], ["ale"]],
    ]);
    const equivalence = equivalenceBy((text: string) => text.toLowerCase());
    assertEquals([...HashMap.countBy(words, (w) => w[0]!, { equivalence })], [
      ["T", 2],
      ["a", 1],
    ]);
    assertThrows(() => HashMap.countBy([], "x" as never), TypeError);
  });

  it("is made from an object, and refuses a map in its place", () => {
    const map = HashMap.fromObject(JSON.parse('{"__proto__":1,"b":2}'));
    assertEquals([...map], [["__proto__", 1], ["b", 2]]);
    assertThrows(() => HashMap.fromObject(new Map() as never), TypeError);
  });

  it("infers its types from the entries, or else from the rule", () => {
    interface Row {
      id: number;
      total: number;
    }
    const row: Row = { id: 1, total: 2 };
    const byId = equivalenceBy((row: { id: number }) => row.id);
    const maps = [
      new HashMap([[row, 0]], { equivalence: byIdentity }),
      new HashMap([[row, 0]], { equivalence: byId }),
      HashMap.countBy([row], (row) => row, { equivalence: byId }),
    ];
    assertEquals(maps.map((map) => [...map.keys()][0]!.total), [2, 2, 2]);
    const empty = new HashMap(null, { equivalence: byId }).set(row, 0);
    assertEquals([...empty.keys()][0]!.id, 1);
    assertEquals(HashMap.fromObject(row).get("total")!.toFixed(), "2");
  });

  it("is made from two lists of the same length", () => {
    assertEquals([...HashMap.fromLists([[1], [2]], "ab")], [
      [[1], "a"],
      [[2], "b"],
    ]);
    assertThrows(() => HashMap.fromLists([1], []), RangeError, "1 keys with 0");
    assertThrows(() => HashMap.fromLists([], [1]), RangeError, "0 keys with 1");
  });

  it("revives keys and values that JSON has no type for", () => {
    const map = new HashMap([[new HashSet(["a", "b"]), new Date(5)]]);
    const restored = HashMap.fromJSON(JSON.parse(JSON.stringify(map)), {
      reviveKey: (json) => HashSet.fromJSON<string>(json),
      reviveValue: (json) => new Date(json as string),
    });
    assertEquals(restored.get(new HashSet(["b", "a"])), new Date(5));
  });

  it("refuses to write an invalid date or an instance as a JSON key", () => {
    for (const key of [new Date(NaN), new Entity(1), { [Symbol()]: 1 }]) {
      assertThrows(() => JSON.stringify(new HashMap([[key, 1]])), TypeError);
    }
    assert(JSON.stringify(new HashMap([[new Date(0), 1]])).includes("1970"));
  });
});
