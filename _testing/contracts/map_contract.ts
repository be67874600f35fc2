// The behaviour that every map with one value a key must have. No test stores
// one value under two keys, so a one-to-one map can take them too.

import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  byIdentity,
  byValue,
  DuplicateKeyError,
  MissingKeyError,
} from "../../core/mod.ts";
import type { MapMethods } from "../../map/_shared/map_methods.ts";
import { seeded } from "../property.ts";
import { containerContract } from "./container_contract.ts";
import { type AnyOptions, INSERTION, type Ordering } from "./ordering.ts";
import { receiverContract } from "./receiver_contract.ts";
import { idsFrom, scripts } from "./script.ts";

/** Any of the maps, with any keys and values. */
export interface AnyMap
  extends
    MapMethods<unknown, unknown, AnyMap>,
    Pick<Map<unknown, unknown>, Native> {
  readonly equivalence?: unknown;
  set(key: unknown, value: unknown): this;
  update(key: unknown, change: (value: unknown) => unknown): unknown;
}

type Native =
  | "size"
  | "get"
  | "has"
  | "delete"
  | "keys"
  | "values"
  | "entries"
  | typeof Symbol.iterator;

/** How the contract makes the maps of one class. */
export interface MapFactory {
  create(
    entries?: Iterable<readonly [unknown, unknown]> | null,
    options?: AnyOptions,
  ): AnyMap;
  fromJSON(data: unknown, options?: never): AnyMap;
  /** By default, that of a hashed map. */
  ordering?: Ordering;
}

/** Declares the contract's tests for the class called `name`. */
export function mapContract(
  name: string,
  { create, fromJSON, ordering = INSERTION }: MapFactory,
): void {
  const { wrap, refused: [badKey, refusal] } = ordering;
  const isHashed = ordering === INSERTION;
  const sample = () => create([[[1], "a"], [[2], "b"], [[3], "c"]]);

  describe(`${name} keeps the map contract`, () => {
    containerContract(name, (word) => create([[[1], word], [[2], 0]]));
    receiverContract(sample, {
      ...Object.fromEntries(
        ["get", "has", "delete", "getOrThrow"].map((name) => [name, [[1]]]),
      ),
      set: [[4], "d"],
      insert: [[4], "d"],
      getOrInsert: [[4], "d"],
      getOrInsertComputed: [[4], String],
      update: [[4], String],
      setAll: [[[[4], "d"]]],
      merge: [[[[1], "d"]], String],
      forEach: [String],
      filter: [Boolean],
      mapValues: [String],
      difference: [new Set([[1]])],
      intersection: [new Set([[1]])],
    });

    it("follows a native Map through random operations", () =>
      followsNativeMap(create, ordering));

    it("tells a stored undefined from absence", () => {
      const map = create([[[1], undefined]]);
      assert(map.has([1]));
      assertEquals(map.getOrThrow([1]), undefined);
      assertEquals(map.getOrInsert([1], "other"), undefined);
      assertEquals(map.getOrInsertComputed([1], () => "other"), undefined);
      assertEquals(
        assertThrows(() => map.getOrThrow([2]), MissingKeyError, "[2]").key,
        [2],
      );
    });

    it("stores -0 as 0, and finds NaN", () => {
      const map = create([[-0, "zero"], [NaN, "nan"]]);
      assertStrictEquals([...map.keys()][0], 0);
      assertEquals([map.get(0), map.get(NaN)], ["zero", "nan"]);
      assertStrictEquals(create().getOrInsertComputed(-0, (key) => key), 0);
    });

    it("keeps its keys safe from the caller", () => {
      const inner = [3];
      const key = wrap(inner);
      const map = create([[key, "v"]]);
      inner[0] = 4;
      assertEquals([map.get(wrap([3])), map.get(key)], ["v", undefined]);
      const [stored] = map.keys() as Iterable<object>;
      const [storedInner] = Object.values(stored!);
      assertThrows(() => storedInner.push(5), TypeError, "not extensible");
    });

    it("takes entries from a source that reuses one key", () => {
      function* entries(): Generator<[unknown, unknown]> {
        for (const key = [0]; key[0]! < 2; key[0]!++) yield [key, key[0]];
      }
      for (
        const map of [
          create(entries()),
          create().setAll(entries()),
          create().merge(entries()),
        ]
      ) {
        assertEquals([...map], [[[0], 0], [[1], 1]]);
      }
    });

    it("derives a whole map even if the argument changes this one", () => {
      const map = sample();
      const has = () => (map.delete([2]), false);
      const other = { size: 0, has, keys: () => [].values() };
      assertEquals([...map.difference(other)], [...sample()]);
    });

    it("keeps the caller's key with copyKeys: false", () => {
      const key = [3];
      const map = create([[key, "v"]], { copyKeys: false });
      assertStrictEquals([...map.clone().keys()][0], key);
      assert(!Object.isFrozen(key));
    });

    it("hands its rule on to the maps derived from it", () => {
      const anyCase = ordering.by((key) => String(key).toLowerCase());
      const map = create([["Ab", 1], ["aB", 2]], anyCase);
      assertEquals([...map], [["Ab", 2]]);
      for (
        const derived of [
          map.clone(),
          map.merge([]),
          map.filter(() => true),
          map.difference(new Set(["x"])),
          map.intersection(new Set(["AB"])),
        ]
      ) {
        assertInstanceOf(derived, map.constructor as new () => AnyMap);
        assertStrictEquals(derived.equivalence, anyCase.equivalence);
        assertEquals(derived.get("AB"), 2);
      }
    });

    if (isHashed) {
      it("compares by value, or by identity if asked", () => {
        assertStrictEquals(create().equivalence, byValue);
        const key = [1];
        const map = create([[key, "a"], [[1], "b"]], {
          equivalence: byIdentity,
        });
        assertEquals([map.size, map.get(key), map.get([1])], [
          2,
          "a",
          undefined,
        ]);
      });
    }

    it("is unchanged by a write that fails", () => {
      const map = sample();
      const fail = () => {
        throw new Error("no value");
      };
      function* failing(): Generator<[unknown, unknown]> {
        yield* [[[1], "x"], [[4], "y"]] as [unknown, unknown][];
        fail();
      }
      assertThrows(() => map.insert([1], "x"), DuplicateKeyError, "[1]");
      assertThrows(() => map.set(badKey, "x"), Error, refusal);
      assertThrows(() => map.update([1], fail), Error, "no value");
      assertThrows(() => map.update([4], fail), Error, "no value");
      assertThrows(() => map.getOrInsertComputed([4], fail), Error, "no value");
      assertThrows(() => map.setAll(failing()), Error, "no value");
      assertThrows(
        () => map.setAll([[[1], "x"], [badKey, "y"]]),
        Error,
        refusal,
      );
      assertThrows(
        () => map.setAll([[[1], "x"], "ab" as never]),
        TypeError,
        "[key, value]",
      );
      assertEquals([...map], [...sample()]);
    });

    it("refuses a callback that is not a function, needed or not", () => {
      const wrong = 7 as never;
      assertThrows(() => sample().getOrInsertComputed([1], wrong), TypeError);
      assertThrows(() => sample().update([1], wrong), TypeError, "a function");
      assertThrows(() => sample().merge([], wrong), TypeError, "a function");
      assertThrows(() => create().forEach(wrong), TypeError, "a function");
      assertThrows(() => create().filter(wrong), TypeError, "a function");
    });

    it("stores a computed value even if the callback changes the map", () => {
      const map = sample();
      map.getOrInsertComputed([4], () => {
        map.set([4], "inner").set([5], "e");
        return "d";
      });
      assertEquals([...map.values()], ["a", "b", "c", "d", "e"]);
      map.update([2], (value) => {
        map.clear();
        return `${value}!`;
      });
      assertEquals([...map], [[[2], "b!"]]);
    });

    it("stores under the key as it was, if the callback changes it", () => {
      const map = create();
      const key = [1];
      map.getOrInsertComputed(key, () => key.push(2));
      assertEquals([...map], [[[1], 2]]);
    });

    it("passes value, key, map and this to forEach, and sees changes", () => {
      const map = sample();
      const seen: unknown[] = [];
      map.forEach(function (this: unknown, value, key, self) {
        assertStrictEquals(self, map);
        seen.push([this, value, key]);
        if (value === "a") map.set([4], "d").delete([2]);
      }, "t");
      assertEquals(seen, [["t", "a", [1]], ["t", "c", [3]], ["t", "d", [4]]]);
    });

    it("has iterators with the engine's helpers", () => {
      assertEquals(sample().values().drop(1).toArray(), ["b", "c"]);
    });

    it("derives new maps, and stays as it is", () => {
      const map = sample();
      const incoming: [unknown, unknown][] = [[[4], "d"], [[1], "z"]];
      const values = (derived: AnyMap) => [...derived.values()].join();
      assertEquals(values(map.merge(incoming)), "z,b,c,d");
      assertEquals(
        values(map.merge(incoming, (a, b, key) => `${a}${b}${key}`)),
        "az1,b,c,d",
      );
      assertEquals(values(map.difference(create(incoming))), "b,c");
      assertEquals(values(map.intersection(new Map(incoming))), "a");
      map.clone().clear();
      assertEquals(values(map), "a,b,c");
    });

    it("filters by value and key, in order, into a map of its own", () => {
      const map = sample();
      const seen: unknown[] = [];
      const rest = map.filter((...args) => (seen.push(args), args[0] !== "b"));
      assertEquals(seen, [["a", [1]], ["b", [2]], ["c", [3]]]);
      assertEquals([...rest], [[[1], "a"], [[3], "c"]]);
      rest.clear();
      assertEquals([...map], [...sample()]);
    });

    it("refuses a filter that is async, or changes the keys", () => {
      const map = sample();
      const rejecting = () => Promise.reject(new Error("late")) as never;
      assertThrows(() => map.filter(rejecting), TypeError, "not async");
      assertThrows(
        () => map.filter((_, key) => map.delete(key)),
        TypeError,
        "Cannot filter: the callback changed the keys",
      );
    });

    it("refuses an option that it does not know, and a string for its entries", () => {
      const misspelt = { copyKey: false } as never;
      assertThrows(() => create(null, misspelt), TypeError, '"copyKey"');
      assertThrows(() => fromJSON([], misspelt), TypeError, '"copyKey"');
      const reviver = { reviveKey: String } as never;
      assertThrows(() => create(null, reviver), TypeError, '"reviveKey"');
      assertThrows(() => create().setAll("ab" as never), TypeError);
      assertThrows(() => create().merge("ab" as never), TypeError);
    });

    it("comes back from its JSON form", () => {
      const map = create([[1, null], ["1", [2]], [wrap([1]), "x"]]);
      const text = JSON.stringify(map);
      const wrapped = JSON.stringify(wrap([1]));
      assertEquals(text, `[[1,null],["1",[2]],[${wrapped},"x"]]`);
      assertEquals([...fromJSON(JSON.parse(text))], [...map]);
    });

    it("refuses JSON that would lose something, either way", () => {
      const unordered = isHashed
        ? [{ a: undefined }, { [Symbol()]: 1 }, new Set([1])]
        : [];
      for (const key of [[NaN], [undefined], Infinity, 1n, ...unordered]) {
        assertThrows(() => create([[key, 1]]).toJSON(), TypeError, "be lost");
      }
      assertThrows(() => fromJSON("[]"), TypeError, "JSON.parse");
      assertThrows(() => fromJSON([[1, 2], [3]]), TypeError, "entry 1");
      assertThrows(() => fromJSON([[[1], 2], [[1], 3]]), DuplicateKeyError);
    });
  });
}

async function followsNativeMap(
  create: MapFactory["create"],
  { key: freshKey, ids: idsIn }: Ordering,
): Promise<void> {
  const script = scripts({
    set: 8,
    setAll: 2,
    getOrInsert: 2,
    update: 2,
    get: 4,
    delete: 6,
    deleteMany: 2,
    clear: 1,
    clone: 1,
    filter: 1,
    iterate: 1,
    next: 6,
  });
  await fc.assert(
    fc.property(script, (steps) => {
      let map = create();
      let model = new Map<number, number>();
      const iterators: [Iterator<unknown>, Iterator<number>, typeof model][] =
        [];
      let value = 0;
      for (const [name, id, amount] of steps) {
        const key = freshKey(id);
        if (name === "set") {
          map.set(key, ++value);
          model.set(id, value);
        } else if (name === "setAll") {
          const ids = [...idsFrom(id, amount), id];
          for (const each of ids) model.set(each, ++value);
          map.setAll(ids.map((each) => [freshKey(each), model.get(each)]));
        } else if (name === "getOrInsert") {
          if (!model.has(id)) model.set(id, value + 1);
          assertEquals(map.getOrInsert(key, ++value), model.get(id));
        } else if (name === "update") {
          map.update(key, (old) => (assertEquals(old, model.get(id)), ++value));
          model.set(id, value);
        } else if (name === "get") {
          assertEquals(map.get(key), model.get(id));
          assertEquals(map.has(key), model.has(id));
        } else if (name === "delete" || name === "deleteMany") {
          for (const each of idsFrom(id, name === "delete" ? 1 : 3 * amount)) {
            assertEquals(map.delete(freshKey(each)), model.delete(each));
          }
        } else if (name === "clear") {
          map.clear();
          model.clear();
        } else if (name === "clone") {
          [map, model] = [map.clone(), new Map(model)];
        } else if (name === "filter") {
          const isKept = (value: unknown) =>
            (value as number) % (amount + 1) > 0;
          map = map.filter(isKept);
          model = new Map([...model].filter(([, value]) => isKept(value)));
        } else if (name === "iterate") {
          iterators.push([map.entries(), idsIn(model), model]);
        } else if (iterators.length) {
          const [actual, expected, source] =
            iterators[amount % iterators.length]!;
          const { value: id, done } = expected.next();
          assertEquals(actual.next(), {
            value: done ? undefined : [freshKey(id), source.get(id)],
            done: !!done,
          });
        }
        assertEquals(map.size, model.size);
      }
      const ids = [...idsIn(model)];
      assertEquals([...map.keys()], ids.map(freshKey));
      assertEquals([...map.values()], ids.map((id) => model.get(id)));
    }),
    seeded(60),
  );
}
