// What the other maps and sets cost beside HashMap and HashSet, and whether their
// O(1) operations stay so at a million entries.

import { isArray } from "../../core/mod.ts";
import {
  BiMap,
  HashMap,
  IndexedMap,
  LinkedHashMap,
  MultiMap,
  ObjectStorage,
} from "../../map/mod.ts";
import { HashSet, TypedSet } from "../../set/mod.ts";
import { median, race } from "../_harness.ts";
import { type NumberMap, shapes, STRIDE, workload } from "../_workload.ts";

const { pair } = shapes;

await race({
  name: "LinkedHashMap",
  ours: await workload(() => new LinkedHashMap(), pair),
  peers: { HashMap: await workload(() => new HashMap(), pair) },
  targets: { HashMap: 1 / 1.3 },
});
await race({
  name: "BiMap",
  ours: await workload(() => new BiMap(), pair),
  peers: { HashMap: await workload(() => new HashMap(), pair) },
  targets: { HashMap: 1 / 2.5 },
});

const asMap = (set: HashSet<unknown>): NumberMap<unknown> => ({
  set: (key) => set.add(key),
  get: (key) => set.has(key) ? 2 : undefined,
});
await race({
  name: "TypedSet with a predicate",
  ours: await workload(() => asMap(new TypedSet(isArray)), pair),
  peers: { HashSet: await workload(() => asMap(new HashSet()), pair) },
  targets: { HashSet: 1 / 1.3 },
});

/** Fills a collection with `size` entries, and returns a step that keeps that size. */
type Steady = (size: number) => (i: number) => unknown;

const entries = (size: number, value: (i: number) => number = (i) => i) =>
  Array.from({ length: size }, (_, i) => [i, value(i)] as const);

const steady: Record<string, Steady> = {
  "Map delete, set (for scale)": (size) => {
    const map = new Map(entries(size));
    return (i) => map.delete(i) && map.set(size + i, i);
  },
  "HashMap delete, set": (size) => {
    const map = new HashMap(entries(size));
    return (i) => map.delete(i) && map.set(size + i, i);
  },
  "LinkedHashMap shift, append": (size) => {
    const map = new LinkedHashMap(entries(size));
    return () => map.append(map.shift()![1]);
  },
  "LinkedHashMap pop, prepend": (size) => {
    const map = new LinkedHashMap(entries(size));
    return () => map.prepend(...map.pop()!);
  },
  "LinkedHashMap pop, set, last": (size) => {
    const map = new LinkedHashMap(entries(size));
    return () => map.set(...map.pop()!).last();
  },
  "LinkedHashMap shift, prepend, first": (size) => {
    const map = new LinkedHashMap(entries(size));
    return () => map.prepend(...map.shift()!).first();
  },
  "LinkedHashMap moves to both ends": (size) => {
    const map = new LinkedHashMap(entries(size));
    return (i) =>
      map.moveToFront(i * STRIDE % size) && map.moveToBack(i % size);
  },
  "LinkedHashMap moves of 2 hot strings": (size) => {
    const map = new LinkedHashMap(entries(size).map(([i]) => [`k${i}`, i]));
    return (i) => map.moveToBack(i % 2 ? "k0" : "k1");
  },
  "BiMap forceSet, inverse.get": (size) => {
    const map = new BiMap(entries(size));
    return (i) => map.forceSet(size + i, i % size).inverse.get(0);
  },
  "IndexedMap set, keysOf": (size) => {
    const map = new IndexedMap(entries(size, (i) => i % 3));
    return (i) => map.set(i % size, i % 7).keysOf(1).size;
  },
  "MultiMap delete, add, get": (size) => {
    const map = new MultiMap(entries(size));
    return (i) => map.delete(i) && map.add(size + i, i).get(size + i);
  },
  "ObjectStorage pop, prepend": (size) => {
    const storage = new ObjectStorage(entries(size));
    return () => storage.prepend(storage.pop()!);
  },
};

// A run is long enough to include the compactions, so the times are amortised.
const STEPS = 1_500_000;
console.log("ns a step at 1,000 entries, at 1,000,000, and their ratio");
for (const [name, prepare] of Object.entries(steady)) {
  const [small, large] = [1e3, 1e6].map((size) =>
    median([1, 2, 3].map(() => {
      const step = prepare(size);
      const start = performance.now();
      for (let i = 0; i < STEPS; i++) step(i);
      return (performance.now() - start) * 1e6 / STEPS;
    }))
  ) as [number, number];
  console.log(
    name.padEnd(36),
    small.toFixed(0).padStart(6),
    large.toFixed(0).padStart(6),
    `${(large / small).toFixed(1)}x`.padStart(7),
  );
}
