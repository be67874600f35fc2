// How often a call hashes or compares its key.

import { assertEquals, assertLess } from "@std/assert";
import {
  BiMap,
  HashMap,
  IndexedMap,
  LinkedHashMap,
  memoize,
  PersistentMap,
  PersistentSet,
  SortedMap,
} from "../mod.ts";

function countingRule() {
  const rule = {
    hashes: 0,
    hash: (key: number) => (rule.hashes++, key),
    equals: (a: number, b: number) => a === b,
  };
  return rule;
}

type Write = (
  map: HashMap<number, number> | SortedMap<number, number>,
  key: number,
) => unknown;

const writes: Record<string, Write> = {
  insert: (map, key) => map.insert(key, key),
  getOrInsert: (map, key) => map.getOrInsert(key, key),
  getOrInsertComputed: (map, key) => map.getOrInsertComputed(key, () => key),
  update: (map, key) => map.update(key, () => key),
};

for (const [name, write] of Object.entries(writes)) {
  Deno.test(`${name}() looks a new key up once`, () => {
    for (const Class of [HashMap, LinkedHashMap, BiMap, IndexedMap]) {
      const equivalence = countingRule();
      const map = new (Class as typeof HashMap)<number, number>(null, {
        equivalence,
      });
      write(map, 1);
      assertEquals([equivalence.hashes, [...map]], [1, [[1, 1]]]);
    }
    let comparisons = 0;
    const sorted = new SortedMap([[1, 1]], {
      compare: (a, b) => (comparisons += +(a !== b), a - b),
    });
    write(sorted, 2);
    assertEquals([comparisons, sorted.size], [1, 2]);
  });
}

Deno.test("a miss of memoize() hashes its arguments once, also in a recursion", () => {
  const depth: (text: string, n: number) => number = memoize((text, n) =>
    n && depth(text, n - 1) + 1
  );
  const { charCodeAt } = String.prototype;
  let reads = 0;
  String.prototype.charCodeAt = function (at) {
    if (`${this}` === "x") reads++;
    return charCodeAt.call(this, at);
  };
  try {
    assertEquals([depth("x", 9), reads], [9, 10]);
  } finally {
    String.prototype.charCodeAt = charCodeAt;
  }
});

Deno.test("a persistent intersection reads the smaller side, and keeps the receiver's order", () => {
  const keys = Array.from({ length: 2000 }, (_, i) => i);
  const equivalence = countingRule();
  const tiny = new PersistentSet([1500, 7, -1, 900], { equivalence });
  const set = new PersistentSet(keys, { equivalence });
  const map = new PersistentMap(keys.map((key) => [key, -key]), {
    equivalence,
  });
  equivalence.hashes = 0;
  const [fewer, entries] = [set.intersection(tiny), map.intersection(tiny)];
  assertLess(equivalence.hashes, 20);
  assertEquals([...fewer.with(3).without(900)], [7, 1500, 3]);
  assertEquals([...entries], [[7, -7], [900, -900], [1500, -1500]]);
  assertEquals(map.diff(entries).length, 1997);
});
