import btree from "sorted-btree";
import * as keyed from "../../../mod.ts";
import { listOf, type Row } from "../row.ts";
import {
  entriesOf,
  nameOf,
  type Pair,
  pairOf,
  row,
  shuffled,
} from "./inputs.ts";

// The package is CommonJS, so its class is a property of what is imported.
const BTree = btree.default ?? btree;
const PEER = "sorted-btree";

type Ours = keyed.SortedMap<number, number>;
type Theirs = InstanceType<typeof BTree<number, number>>;

const comparePairs = (a: Pair, b: Pair) =>
  a[0] < b[0] ? -1 : a[0] > b[0] ? 1 : a[1] - b[1];

/** Fills a new map, and then reads each key. */
function fillAndRead<K>(
  kind: string,
  keyOf: (i: number) => K,
  ourOrder?: (a: K, b: K) => number,
  theirOrder = ourOrder,
): Row {
  return row(`SortedMap set and get, ${kind}`, PEER, (size) => {
    const keys = shuffled(size).map(keyOf);
    const options = ourOrder && { compare: ourOrder };
    return {
      ours() {
        const map = new keyed.SortedMap<K, number>(null, options);
        keys.forEach((key, i) => map.set(key, i));
        return keys.reduce((sum, key) => sum + map.get(key)!, 0);
      },
      theirs() {
        const map = new BTree<K, number>(undefined, theirOrder);
        keys.forEach((key, i) => map.set(key, i));
        return keys.reduce((sum, key) => sum + map.get(key)!, 0);
      },
    };
  });
}

/** A row that works on a full map whose keys are numbers. */
function onMap(
  method: string,
  ours: (map: Ours, keys: number[]) => unknown,
  theirs: (map: Theirs, keys: number[]) => unknown,
): Row {
  return row(`SortedMap ${method}`, PEER, (size) => {
    const entries = entriesOf(size, (i) => i);
    const keys = shuffled(size);
    const [map, tree] = [new keyed.SortedMap(entries), new BTree(entries)];
    return { ours: () => ours(map, keys), theirs: () => theirs(tree, keys) };
  });
}

/** A row that works on two sets of numbers, which share half of them. */
function onSets(
  method: string,
  ours: (a: keyed.SortedSet<number>, b: keyed.SortedSet<number>) => unknown,
  theirs: (a: number[], b: number[]) => unknown,
): Row {
  return row(`SortedSet ${method}`, "sorted arrays and Set", (size) => {
    const [a, b] = [listOf(size, (i) => i), listOf(size, (i) => 2 * i)];
    const [setA, setB] = [new keyed.SortedSet(a), new keyed.SortedSet(b)];
    return { ours: () => ours(setA, setB), theirs: () => theirs(a, b) };
  });
}

export const rows: Row[] = [
  fillAndRead("numbers", (i) => i / 2),
  fillAndRead("strings", nameOf),
  { ...fillAndRead("pairs", pairOf, undefined, comparePairs), large: 50_000 },
  { ...fillAndRead("dates", (i) => new Date(i * 1000)), large: 20_000 },
  fillAndRead("own order", (i) => i, (a, b) => b - a),
  {
    ...fillAndRead(
      "objects",
      (id) => ({ id, score: id % 10 }),
      (a, b) => b.score - a.score || a.id - b.id,
    ),
    large: 50_000,
  },
  row("SortedMap from entries in order", PEER, (size) => {
    const entries = listOf(size, (i): [number, number] => [i, i]);
    return {
      ours: () => new keyed.SortedMap(entries).size,
      theirs: () => new BTree(entries).size,
    };
  }),
  row("SortedMap fill and delete", PEER, (size) => {
    const entries = entriesOf(size, (i) => i);
    return {
      ours() {
        const map = new keyed.SortedMap(entries);
        return entries.filter(([key]) => map.delete(key)).length;
      },
      theirs() {
        const map = new BTree(entries);
        return entries.filter(([key]) => map.delete(key)).length;
      },
    };
  }),
  onMap(
    "floor",
    (map, keys) => keys.reduce((sum, key) => sum + map.floor(key + 0.5)![1], 0),
    (map, keys) =>
      keys.reduce((sum, key) => sum + map.getPairOrNextLower(key + 0.5)![1], 0),
  ),
  onMap("iteration", (map) => {
    let sum = 0;
    for (const [key, value] of map) sum += key + value;
    return sum;
  }, (map) => {
    let sum = 0;
    for (const [key, value] of map.entries()) sum += key + value;
    return sum;
  }),
  onMap(
    "keys",
    (map) => [...map.keys()].length,
    (map) => map.keysArray().length,
  ),
  onMap("forEach", (map) => {
    let sum = 0;
    map.forEach((value) => sum += value);
    return sum;
  }, (map) => {
    let sum = 0;
    map.forEach((value) => void (sum += value));
    return sum;
  }),
  onMap("ranges of five", (map, keys) => {
    let sum = 0;
    for (const gte of keys) {
      for (const [, value] of map.entries({ gte, lt: gte + 5 })) sum += value;
    }
    return sum;
  }, (map, keys) => {
    let sum = 0;
    for (const low of keys) {
      for (const [, value] of map.getRange(low, low + 5)) sum += value;
    }
    return sum;
  }),
  onMap(
    "clone",
    (map) => map.clone().size,
    (map) => map.greedyClone(true).size,
  ),
  onMap(
    "filter",
    (map) => map.filter((value) => value % 2 === 0).size,
    (map) => map.filter((_, value) => value % 2 === 0).size,
  ),
  onMap(
    "mapValues",
    (map) => map.mapValues((value) => value + 1).get(1),
    (map) => map.mapValues((value) => value + 1).get(1),
  ),
  onMap(
    "clone and deleteRange",
    (map) => map.clone().deleteRange({ lt: map.size / 2 }),
    (map) => map.greedyClone(true).deleteRange(0, map.size / 2, false),
  ),
  onMap("clone and shift all", (map) => {
    const queue = map.clone();
    let sum = 0;
    while (queue.size) sum += queue.shift()![1];
    return sum;
  }, (map) => {
    const queue = map.greedyClone(true);
    let sum = 0;
    for (let left = queue.size; left > 0; left--) {
      const key = queue.minKey()!;
      sum += queue.get(key)!;
      queue.delete(key);
    }
    return sum;
  }),
  onMap(
    "through JSON",
    (map) => keyed.SortedMap.fromJSON(JSON.parse(JSON.stringify(map))).size,
    (map) => new BTree(JSON.parse(JSON.stringify(map.toArray()))).size,
  ),
  row("SortedSet from strings, and spread", "Set and sort", (size) => {
    const names = shuffled(size).map(nameOf);
    return {
      ours: () => [...new keyed.SortedSet(names)].at(-1),
      theirs: () => [...new Set(names)].sort().at(-1),
    };
  }),
  onSets(
    "union",
    (a, b) => a.union(b).size,
    (a, b) => [...new Set(a.concat(b))].sort((x, y) => x - y).length,
  ),
  onSets("intersection", (a, b) => a.intersection(b).size, (a, b) => {
    const others = new Set(b);
    return a.filter((each) => others.has(each)).length;
  }),
  onSets("difference", (a, b) => a.difference(b).size, (a, b) => {
    const others = new Set(b);
    return a.filter((each) => !others.has(each)).length;
  }),
  row("SortedSet indexOf and at", "binary search", (size) => {
    const values = shuffled(size);
    const set = new keyed.SortedSet(values);
    const array = values.toSorted((a, b) => a - b);
    const indexOf = (value: number) => {
      let low = 0;
      for (let high = array.length; low < high;) {
        const middle = (low + high) >> 1;
        if (array[middle]! < value) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return {
      ours: () => values.reduce((sum, n) => sum + set.at(set.indexOf(n))!, 0),
      theirs: () => values.reduce((sum, n) => sum + array.at(indexOf(n))!, 0),
    };
  }),
];
