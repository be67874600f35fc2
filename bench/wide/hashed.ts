// The hashed maps and sets, and the functions on values.

import { isEqual } from "es-toolkit";
import * as Immutable from "immutable";
import * as keyed from "../../mod.ts";
import { listOf, type Row, type Work } from "./row.ts";

type Pair = [string, number];

const JOINED_MAP = "Map, joined keys";
const JOINED_SET = "Set, joined keys";

const nameOf = (i: number) => `user:${i}`;
const pairOf = (i: number): Pair => [`shop${i % 97}`, i];
const recordOf = (i: number) => ({ shop: `shop${i % 97}`, day: i });
const orderOf = (i: number) => ({ id: i, name: nameOf(i), tags: ["a", i % 7] });
const join = ([shop, day]: Pair) => `${shop}|${day}`;

function entriesOf<K>(size: number, keyOf: (i: number) => K): [K, number][] {
  return listOf(size, (i) => [keyOf(i), i]);
}

function sum<T>(items: Iterable<T>, amountOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}

function row(name: string, peer: string, prepare: (size: number) => Work): Row {
  return { name, peer, prepare };
}

/** Fills a new map, and then reads each key. */
function fillAndRead<K>(kind: string, keyOf: (i: number) => K): Row {
  return row(`HashMap set and get, ${kind}`, "Map", (size) => {
    const keys = listOf(size, keyOf);
    return {
      ours() {
        const map = new keyed.HashMap<K, number>();
        keys.forEach((key, i) => map.set(key, i));
        return sum(keys, (key) => map.get(key)!);
      },
      theirs() {
        const map = new Map<K, number>();
        keys.forEach((key, i) => map.set(key, i));
        return sum(keys, (key) => map.get(key)!);
      },
    };
  });
}

/** A row that works on a full map whose keys are strings. */
function onNames(
  method: string,
  ours: (map: keyed.HashMap<string, number>) => unknown,
  theirs: (map: Map<string, number>) => unknown,
): Row {
  return row(`HashMap ${method}, strings`, "Map", (size) => {
    const entries = entriesOf(size, nameOf);
    const [map, native] = [new keyed.HashMap(entries), new Map(entries)];
    return { ours: () => ours(map), theirs: () => theirs(native) };
  });
}

/** A row that works on a full map whose keys are pairs. */
function onPairs(
  method: string,
  ours: (map: keyed.HashMap<Pair, number>) => unknown,
  theirs: (map: Map<string, number>) => unknown,
): Row {
  return row(`HashMap ${method}, pairs`, JOINED_MAP, (size) => {
    const map = new keyed.HashMap(entriesOf(size, pairOf));
    const native = new Map(entriesOf(size, (i) => join(pairOf(i))));
    return { ours: () => ours(map), theirs: () => theirs(native) };
  });
}

const mapRows: Row[] = [
  row("HashMap, made and left empty", "Map", (size) => ({
    ours: () => listOf(size, () => new keyed.HashMap()).length,
    theirs: () => listOf(size, () => new Map()).length,
  })),
  fillAndRead("strings", nameOf),
  fillAndRead("numbers", (i) => 7 * i),
  row("HashMap set and get, pairs", JOINED_MAP, (size) => {
    const keys = listOf(size, pairOf);
    return {
      ours() {
        const map = new keyed.HashMap<Pair, number>();
        keys.forEach((key, i) => map.set(key, i));
        return sum(keys, (key) => map.get(key)!);
      },
      theirs() {
        const map = new Map<string, number>();
        keys.forEach((key, i) => map.set(join(key), i));
        return sum(keys, (key) => map.get(join(key))!);
      },
    };
  }),
  row("HashMap set and get, records", "Map, JSON keys", (size) => {
    const keys = listOf(size, recordOf);
    return {
      ours() {
        const map = new keyed.HashMap<object, number>();
        keys.forEach((key, i) => map.set(key, i));
        return sum(keys, (key) => map.get(key)!);
      },
      theirs() {
        const map = new Map<string, number>();
        keys.forEach((key, i) => map.set(JSON.stringify(key), i));
        return sum(keys, (key) => map.get(JSON.stringify(key))!);
      },
    };
  }),
  row("HashMap get, strings", "Map", (size) => {
    const entries = entriesOf(size, nameOf);
    const [map, native] = [new keyed.HashMap(entries), new Map(entries)];
    return {
      ours: () => sum(entries, ([key]) => map.get(key)!),
      theirs: () => sum(entries, ([key]) => native.get(key)!),
    };
  }),
  row("HashMap update, strings", "Map", (size) => {
    const words = listOf(size, (i) => nameOf(i >> 2));
    return {
      ours() {
        const counts = new keyed.HashMap<string, number>();
        for (const word of words) counts.update(word, (count = 0) => count + 1);
        return counts.size;
      },
      theirs() {
        const counts = new Map<string, number>();
        for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
        return counts.size;
      },
    };
  }),
  row("HashMap fill and delete, strings", "Map", (size) => {
    const entries = entriesOf(size, nameOf);
    return {
      ours() {
        const map = new keyed.HashMap(entries);
        return sum(entries, ([key]) => Number(map.delete(key)));
      },
      theirs() {
        const map = new Map(entries);
        return sum(entries, ([key]) => Number(map.delete(key)));
      },
    };
  }),
  row("HashMap.groupBy, pairs", "Map.groupBy, joined keys", (size) => {
    const keys = listOf(size, (i) => pairOf(i >> 2));
    return {
      ours: () => keyed.HashMap.groupBy(keys, (key) => key).size,
      theirs: () => Map.groupBy(keys, join).size,
    };
  }),
  row("HashMap.fromJSON, strings", "Map", (size) => {
    const text = JSON.stringify(entriesOf(size, nameOf));
    return {
      ours: () => keyed.HashMap.fromJSON(JSON.parse(text)).size,
      theirs: () => new Map(JSON.parse(text)).size,
    };
  }),
  onNames(
    "for...of",
    (map) => sum(map, ([key, value]) => key.length + value),
    (map) => sum(map, ([key, value]) => key.length + value),
  ),
  onNames(
    "spread keys",
    (map) => [...map.keys()].length,
    (map) => [...map.keys()].length,
  ),
  onNames("forEach", (map) => {
    let total = 0;
    map.forEach((value) => total += value);
    return total;
  }, (map) => {
    let total = 0;
    map.forEach((value) => total += value);
    return total;
  }),
  onNames("clone", (map) => map.clone().size, (map) => new Map(map).size),
  onNames(
    "toJSON",
    (map) => JSON.stringify(map).length,
    (map) => JSON.stringify([...map]).length,
  ),
  onNames(
    "filter",
    (map) => map.filter((value) => value % 2 === 0).size,
    (map) => new Map([...map].filter(([, value]) => value % 2 === 0)).size,
  ),
  onNames(
    "merge",
    (map) => map.merge(map).size,
    (map) => new Map([...map, ...map]).size,
  ),
  onPairs(
    "spread entries",
    (map) => [...map].length,
    (map) => [...map].length,
  ),
  onPairs("clone", (map) => map.clone().size, (map) => new Map(map).size),
  onPairs(
    "mapValues",
    (map) => map.mapValues((value) => value + 1).size,
    (map) => new Map([...map].map(([key, value]) => [key, value + 1])).size,
  ),
  onPairs(
    "toJSON",
    (map) => JSON.stringify(map) !== "",
    (map) => JSON.stringify([...map]) !== "",
  ),
];

type Operation =
  | "union"
  | "intersection"
  | "difference"
  | "symmetricDifference"
  | "isSubsetOf";

/** A set operation on two sets that share half of their elements. */
function setOperation(operation: Operation, hasPairs: boolean): Row {
  const name = `HashSet ${operation}, ${hasPairs ? "pairs" : "strings"}`;
  const checksumOf = (result: boolean | { size: number }) =>
    typeof result === "boolean" ? result : result.size;
  return row(name, hasPairs ? JOINED_SET : "Set", (size) => {
    const shift = operation === "isSubsetOf" ? 0 : size / 2;
    const left = listOf(size, pairOf);
    const right = listOf(size, (i) => pairOf(i + shift));
    const [a, b] = [left, right].map((pairs) =>
      new keyed.HashSet<unknown>(hasPairs ? pairs : pairs.map(join))
    );
    const [x, y] = [left, right].map((pairs) => new Set(pairs.map(join)));
    return {
      ours: () => checksumOf(a![operation](b!)),
      theirs: () => checksumOf(x![operation](y!)),
    };
  });
}

const setRows: Row[] = [
  row("HashSet, distinct strings", "Set", (size) => {
    const names = listOf(size, (i) => nameOf(i >> 1));
    return {
      ours: () => [...new keyed.HashSet(names)].length,
      theirs: () => [...new Set(names)].length,
    };
  }),
  row("HashSet add and has, pairs", JOINED_SET, (size) => {
    const pairs = listOf(size, pairOf);
    return {
      ours() {
        const set = new keyed.HashSet<Pair>();
        for (const pair of pairs) set.add(pair);
        return sum(pairs, (pair) => Number(set.has(pair)));
      },
      theirs() {
        const set = new Set<string>();
        for (const pair of pairs) set.add(join(pair));
        return sum(pairs, (pair) => Number(set.has(join(pair))));
      },
    };
  }),
  row("HashSet addAll, numbers", "Set", (size) => {
    const numbers = listOf(size, (i) => 7 * i);
    return {
      ours: () => new keyed.HashSet([1]).addAll(numbers).size,
      theirs() {
        const set = new Set([1]);
        for (const number of numbers) set.add(number);
        return set.size;
      },
    };
  }),
  setOperation("union", false),
  setOperation("union", true),
  setOperation("intersection", false),
  setOperation("intersection", true),
  setOperation("difference", false),
  setOperation("difference", true),
  setOperation("symmetricDifference", false),
  setOperation("isSubsetOf", false),
];

const relativeRows: Row[] = [
  row("LinkedHashMap set, moveToBack, shift", "Map", (size) => {
    const entries = entriesOf(size, nameOf);
    return {
      ours() {
        const map = new keyed.LinkedHashMap(entries);
        for (const [key, i] of entries) if (i % 2) map.moveToBack(key);
        return map.shift()![1] + map.size;
      },
      theirs() {
        const map = new Map(entries);
        for (const [key, i] of entries) {
          if (i % 2 && map.delete(key)) map.set(key, i);
        }
        const [key, value] = map.entries().next().value!;
        map.delete(key);
        return value + map.size;
      },
    };
  }),
  row("BiMap set, and get from both sides", "two Maps", (size) => {
    const entries = entriesOf(size, nameOf);
    return {
      ours() {
        const ids = new keyed.BiMap(entries);
        return sum(entries, ([key]) => ids.inverse.get(ids.get(key)!)!.length);
      },
      theirs() {
        const ids = new Map(entries);
        const names = new Map(entries.map(([key, id]) => [id, key]));
        return sum(entries, ([key]) => names.get(ids.get(key)!)!.length);
      },
    };
  }),
  row("IndexedMap set and keysOf", "a Map, and a Map of Sets", (size) => {
    const states = ["queued", "running", "done"];
    const jobs = listOf(size, (i) => [nameOf(i), states[i % 3]!] as const);
    return {
      ours: () => [...new keyed.IndexedMap(jobs).keysOf("done")].length,
      theirs() {
        const stateOf = new Map<string, string>();
        const jobsIn = new Map<string, Set<string>>();
        for (const [job, state] of jobs) {
          jobsIn.get(stateOf.get(job)!)?.delete(job);
          stateOf.set(job, state);
          jobsIn.set(state, (jobsIn.get(state) ?? new Set<string>()).add(job));
        }
        return [...jobsIn.get("done")!].length;
      },
    };
  }),
];

/** Compares two values that are equal, and share no part. */
function equalsRow(kind: string, make: (size: number) => unknown): Row {
  return row(`equals, ${kind}`, "es-toolkit isEqual", (size) => {
    const [a, b] = [make(size), make(size)];
    return { ours: () => keyed.equals(a, b), theirs: () => isEqual(a, b) };
  });
}

const valueRows: Row[] = [
  equalsRow("lists of records", (size) => listOf(size, orderOf)),
  equalsRow("lists of numbers", (size) => listOf(size, (i) => i)),
  equalsRow("Maps of strings", (size) => new Map(entriesOf(size, nameOf))),
  // es-toolkit takes quadratic time on sets.
  row("equals, Sets of strings", "Set size and isSubsetOf", (size) => {
    const [a, b] = listOf(2, () => new Set(listOf(size, nameOf)));
    return {
      ours: () => keyed.equals(a, b),
      theirs: () => a!.size === b!.size && a!.isSubsetOf(b!),
    };
  }),
  row("equals, HashMaps of pairs", "Immutable.is", (size) => {
    const entries = entriesOf(size, pairOf);
    const [a, b] = listOf(2, () => new keyed.HashMap(entries));
    const [x, y] = listOf(
      2,
      () => Immutable.Map(entries.map(([key, i]) => [Immutable.List(key), i])),
    );
    return { ours: () => keyed.equals(a, b), theirs: () => Immutable.is(x, y) };
  }),
  row("hash, records", "Immutable.hash of JSON", (size) => {
    const orders = listOf(size, orderOf);
    return {
      ours: () => orders.map((order) => keyed.hash(order)).length,
      theirs: () =>
        orders.map((order) => Immutable.hash(JSON.stringify(order))).length,
    };
  }),
  row("compare, sorting strings", "a comparison with <", (size) => {
    const names = listOf(size, (i) => nameOf(i * 7919 % size));
    return {
      ours: () => names.toSorted(keyed.compare)[1],
      theirs: () => names.toSorted((a, b) => a < b ? -1 : a > b ? 1 : 0)[1],
    };
  }),
  row("compare, sorting pairs", "a comparison by parts", (size) => {
    const pairs = listOf(size, (i) => pairOf(i * 7919 % size));
    const byParts = (a: Pair, b: Pair) =>
      a[0] === b[0] ? a[1] - b[1] : a[0] < b[0] ? -1 : 1;
    return {
      ours: () => join(pairs.toSorted(keyed.compare)[1]!),
      theirs: () => join(pairs.toSorted(byParts)[1]!),
    };
  }),
];

export const rows: Row[] = [
  ...mapRows,
  ...setRows,
  ...relativeRows,
  ...valueRows,
];
