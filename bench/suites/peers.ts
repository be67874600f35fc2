// The package beside other libraries that do the same job, on keys that are pairs of
// integers. A library that compares keys by identity gets the pairs as joined strings.
// One that cannot be downloaded is left out, and the suite says so.

import { MutableHashMap, Option } from "effect";
import { List, Map as ImmutableMap } from "immutable";
import {
  HashMap,
  LruCache,
  memoize,
  PersistentMap,
  PriorityMap,
  SortedSet,
} from "../../mod.ts";
import { race } from "../_harness.ts";
import { type NumberMap, shapes, STRIDE, workload } from "../_workload.ts";

type Pair = [number, number];

const SIZE = 100_000;
const { pair } = shapes;
const joined = ([x, y]: Pair) => `${x},${y}`;
/** Every number below `SIZE` once, in a scattered order. */
const scattered = Array.from({ length: SIZE }, (_, i) => i * STRIDE % SIZE);

async function load(specifier: string) {
  try {
    return await import(specifier);
  } catch {
    console.log(`Left out: cannot load ${specifier}`);
  }
}

const rimbu = await load("npm:@rimbu/hashed@2.1.10");
const arrayKeyed = await load("npm:array-keyed-map@2.1.3");
const cache = await load("jsr:@std/cache@0.2.4");
const tree = await load("jsr:@std/data-structures@1.1.2/red-black-tree");
const heap = await load("jsr:@std/data-structures@1.1.2/unstable-indexed-heap");

function effect(): NumberMap<Pair> {
  const map = MutableHashMap.empty<Pair, number>();
  return {
    set: (key, value) => MutableHashMap.set(map, key, value),
    get: (key) => Option.getOrUndefined(MutableHashMap.get(map, key)),
  };
}

await race({
  name: "HashMap",
  ours: await workload(() => new HashMap(), pair),
  peers: {
    "Effect MutableHashMap": await workload(effect, pair),
    "Immutable.js Map": await workload(
      () => ImmutableMap<unknown, number>().asMutable(),
      (i) => List(pair(i)),
    ),
    ...arrayKeyed &&
      {
        "array-keyed-map": await workload(() => new arrayKeyed.default(), pair),
      },
    ...rimbu &&
      {
        "Rimbu HashMap.builder": await workload(
          () => rimbu.HashMap.builder(),
          pair,
        ),
      },
  },
  rounds: 5,
  warmUps: 1,
});

if (rimbu) {
  const ours = (): NumberMap<Pair> => {
    let map = new PersistentMap<Pair, number>();
    return {
      set: (key, value) => map = map.with(key, value),
      get: (key) => map.get(key),
    };
  };
  const theirs = (): NumberMap<Pair> => {
    let map = rimbu.HashMap.empty();
    return {
      set: (key, value) => map = map.set(key, value),
      get: (key) => map.get(key),
    };
  };
  await race({
    name: "PersistentMap",
    ours: await workload(ours, pair),
    peers: { "Rimbu HashMap": await workload(theirs, pair) },
    rounds: 5,
    warmUps: 1,
  });
}

if (cache) {
  const MAX_SIZE = 10_000;
  // Low numbers come most often, so that a cache both hits and evicts.
  const requests = scattered.map((i) =>
    pair(Math.floor((i / SIZE) ** 3 * 4 * MAX_SIZE))
  );
  await race({
    name: "LruCache",
    ours: () => () => {
      const known = new LruCache<Pair, number>({ maxSize: MAX_SIZE });
      return requests.filter((key) => known.get(key) ?? !known.set(key, 1))
        .length;
    },
    peers: {
      "@std LruCache": () => () => {
        const known = new cache.LruCache(MAX_SIZE);
        return requests.map(joined).filter((key) =>
          known.get(key) ?? !known.set(key, 1)
        ).length;
      },
    },
  });
  const area = (x: number, y: number) => x * y;
  await race({
    name: "memoize",
    ours: () => () => {
      const memoized = memoize(area, { maxSize: Infinity });
      return requests.reduce((sum, [x, y]) => sum + memoized(x, y), 0);
    },
    peers: {
      "@std memoize": () => () => {
        const memoized = cache.memoize(area);
        return requests.reduce((sum, [x, y]) => sum + memoized(x, y), 0);
      },
    },
  });
}

if (tree) {
  await race({
    name: "SortedSet",
    ours: () => () => {
      const set = new SortedSet<Pair>();
      for (const i of scattered) set.add(pair(i));
      return scattered.filter((i) => set.has(pair(2 * i))).length;
    },
    peers: {
      "@std RedBlackTree": () => () => {
        const set = new tree.RedBlackTree((a: Pair, b: Pair) =>
          a[0] - b[0] || a[1] - b[1]
        );
        for (const i of scattered) set.insert(pair(i));
        return scattered.filter((i) => set.find(pair(2 * i))).length;
      },
    },
    rounds: 5,
  });
}

if (heap) {
  await race({
    name: "PriorityMap",
    ours: () => () => {
      const queue = new PriorityMap<Pair>();
      scattered.forEach((cost, i) => queue.set(pair(i), cost + SIZE));
      scattered.forEach((i, cost) => queue.set(pair(i), cost));
      let sum = 0;
      while (queue.size) sum += queue.shift()![1];
      return sum;
    },
    peers: {
      "@std IndexedHeap": () => () => {
        const queue = new heap.IndexedHeap();
        scattered.forEach((cost, i) => queue.set(joined(pair(i)), cost + SIZE));
        scattered.forEach((i, cost) => queue.set(joined(pair(i)), cost));
        let sum = 0;
        while (queue.size) sum += queue.pop().priority;
        return sum;
      },
    },
    rounds: 5,
  });
}
