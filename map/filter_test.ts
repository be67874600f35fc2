// What `filter` and `mapValues` do beyond the contract suites, on maps and sets alike.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertType, type IsExact } from "@std/testing/types";
import {
  BiMap,
  collect,
  HashMap,
  HashSet,
  IndexedMap,
  isInteger,
  isString,
  LinkedHashMap,
  PersistentMap,
  PersistentSet,
  SortedMap,
  SortedSet,
  TypedMap,
  TypedSet,
} from "../mod.ts";

const numbers = Array.from({ length: 300 }, (_, i) => i);
const pairs = numbers.map((n): [number[], number] => [[n], n]);
const isEven = (n: number) => n % 2 === 0;

describe("filter and mapValues", () => {
  it("neither hash nor compare a key", () => {
    let calls = 0;
    const equivalence = {
      hash: (key: unknown) => (calls++, Number(key)),
      equals: (a: unknown, b: unknown) => (calls++, `${a}` === `${b}`),
    };
    const compare = (
      a: unknown,
      b: unknown,
    ) => (calls++, Number(a) - Number(b));
    const mappable = [
      new HashMap(pairs, { equivalence }),
      new LinkedHashMap(pairs, { equivalence }),
      new SortedMap(pairs, { compare }),
      new PersistentMap(pairs, { equivalence }),
    ];
    const all = [
      ...mappable,
      new BiMap(pairs, { equivalence, valueEquivalence: equivalence }),
      new IndexedMap(pairs, { equivalence }),
      new HashSet(numbers, { equivalence }),
      new SortedSet(numbers, { compare }),
      new PersistentSet(numbers, { equivalence }),
    ] as { filter(test: typeof isEven): { size: number } }[];
    calls = 0;
    for (const each of all) assertEquals(each.filter(isEven).size, 150);
    for (const map of mappable) {
      assertEquals(
        (map as HashMap<number[], number>).mapValues(String).size,
        300,
      );
    }
    assertEquals(calls, 0);
  });

  it("keep the direction of a LinkedHashMap, and call back in it", () => {
    for (const insertAt of ["back", "front"] as const) {
      for (const iterateFrom of ["back", "front"] as const) {
        const map = new LinkedHashMap(pairs.slice(0, 5), {
          insertAt,
          iterateFrom,
        });
        map.moveToFront([2]);
        const seen: number[] = [];
        const evens = map.filter((n) => (seen.push(n), isEven(n)));
        assertEquals(seen, [...map.values()]);
        assertEquals([...evens.values()], seen.filter(isEven));
        let count = 0;
        const ranked = map.mapValues(() => count++);
        assertEquals([...ranked], Array.from(map.keys(), (key, i) => [key, i]));
        for (const each of [map, evens, ranked]) each.set([9], 9);
        const end = insertAt === "back" ? "last" : "first";
        assertEquals([evens[end](), ranked[end]()], [[[9], 9], [[9], 9]]);
      }
    }
  });

  it("return a persistent collection itself if nothing changed", () => {
    const map = new PersistentMap([[[1], NaN]]);
    const set = new PersistentSet([[1]]);
    assertStrictEquals(map.filter(() => true), map);
    assertStrictEquals(map.mapValues((value) => value), map);
    assertStrictEquals(set.filter(() => true), set);
  });

  it("leave the keys of a collection to collect", () => {
    assertEquals(collect(new HashMap(pairs).filter(isEven)).get([4]), 4);
    assertEquals(collect(new HashSet([5, 6]).filter(isEven)).isList(), true);
  });
});

describe("filter", () => {
  it("keeps the guards", () => {
    const map = new TypedMap({ key: isString, value: isInteger }, [["a", 2]]);
    assertThrows(() => map.filter(isEven).set("b", 0.5), TypeError, "integer");
    const set = new TypedSet(isInteger, [2]);
    assertThrows(() => set.filter(isEven).add(0.5), TypeError, "integer");
  });

  it("keeps both directions of a two-way map", () => {
    assertEquals(
      [...new BiMap(pairs).inverse.filter((_, n) => n === 7).inverse],
      [[[7], 7]],
    );
    const jobs = new IndexedMap([["a", 0], ["b", 1], ["c", 1]]).set("a", 1);
    assertEquals([...jobs.filter((_, job) => job !== "b").keysOf(1)], [
      "c",
      "a",
    ]);
  });

  it("refuses a persistent filter that is no function, or is async", () => {
    const later = () => Promise.resolve(false) as never;
    assertThrows(
      () => new PersistentMap(pairs).filter(later),
      TypeError,
      "async",
    );
    assertThrows(
      () => new PersistentSet([1]).filter(later),
      TypeError,
      "async",
    );
    assertThrows(() => new PersistentMap().filter(7 as never), TypeError);
    assertThrows(() => new PersistentSet().filter(7 as never), TypeError);
  });

  it("narrows the type, unless the class has guards", () => {
    const mixed: [number, string | number][] = [[1, "a"], [2, 3]];
    const values = mixed.flat();
    const isEither = (x: unknown): x is string | number => x !== null;
    const narrowed = [
      new HashMap(mixed).filter(isString),
      new LinkedHashMap(mixed).filter(isString),
      new BiMap(mixed).filter(isString),
      new IndexedMap(mixed).filter(isString),
      new SortedMap(mixed).filter(isString),
      new PersistentMap(mixed).filter(isString),
      new HashSet(values).filter(isString),
      new SortedSet(values).filter(isString),
      new PersistentSet(values).filter(isString),
    ];
    const texts: string[] = narrowed.flatMap((each) => [...each.values()]);
    assertEquals(texts.join(""), "aaaaaaaaa");
    const typed = new TypedSet(isEither, values).filter(isString);
    assertType<IsExact<typeof typed, TypedSet<string | number>>>(true);
  });
});

describe("mapValues", () => {
  for (const Class of [HashMap, LinkedHashMap, SortedMap, PersistentMap]) {
    const create = () => new (Class as typeof HashMap)(pairs);

    it(`gives a ${Class.name} with the same keys, and leaves the source`, () => {
      const map = create();
      const labels = map.mapValues((...args) => args.join(":"));
      assertType<IsExact<typeof labels, HashMap<number[], string>>>(true);
      assertStrictEquals(labels.constructor, Class);
      assertEquals([...labels], numbers.map((n) => [[n], `${n}:${n}`]));
      assertEquals([labels.get([7]), [...map]], ["7:7", pairs]);
      assertThrows(() => map.mapValues(7 as never), TypeError, "a function");
    });
  }

  it("passes over the holes that deletes have left", () => {
    const map = new HashMap(pairs.slice(0, 4));
    map.delete([1]);
    assertEquals([...map.mapValues(String)], [[[0], "0"], [[2], "2"], [
      [3],
      "3",
    ]]);
  });

  it("refuses a callback that changes the keys", () => {
    const map = new SortedMap(pairs);
    assertThrows(
      () => map.mapValues(() => map.shift()),
      TypeError,
      "Cannot map the values: the callback changed the keys",
    );
  });
});
