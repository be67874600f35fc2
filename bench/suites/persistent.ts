// PersistentMap beside other immutable maps, on a grid of 100,000 cells.

import { HashMap as EffectMap, Option } from "effect";
import { enableMapSet, produce } from "immer";
import { List, Map as ImmutableMap, OrderedMap } from "immutable";
import { bytesInUse } from "../../_testing/gc.ts";
import { PersistentMap } from "../../map/persistent_map.ts";
import { type Contender, race } from "../_harness.ts";
import { STRIDE } from "../_workload.ts";

const SIZE = 100_000, COLUMNS = 250;

/** One library. Each call makes its key afresh, as a program does. */
interface Library<M = unknown> {
  full(): M;
  get(map: M, cell: number): number;
  with(map: M, cell: number, value: number): M;
}

const pair = (cell: number) => [cell / COLUMNS | 0, cell % COLUMNS];
const text = (cell: number) => `${cell / COLUMNS | 0},${cell % COLUMNS}`;
const list = (cell: number) => List(pair(cell));
const cells = <K>(key: (cell: number) => K) =>
  Array.from({ length: SIZE }, (_, cell): [K, number] => [key(cell), cell]);
const library = <M>(methods: Library<M>): Library => methods;

const ours = library({
  full: () => new PersistentMap(cells(pair)),
  get: (map, cell) => map.get(pair(cell))!,
  with: (map, cell, value) => map.with(pair(cell), value),
});

const peers: Record<string, Library> = {
  "OrderedMap, joined strings": library({
    full: () => OrderedMap(cells(text)),
    get: (map, cell) => map.get(text(cell))!,
    with: (map, cell, value) => map.set(text(cell), value),
  }),
  "OrderedMap, List keys": library({
    full: () => OrderedMap(cells(list)),
    get: (map, cell) => map.get(list(cell))!,
    with: (map, cell, value) => map.set(list(cell), value),
  }),
  "Immutable Map, strings": library({
    full: () => ImmutableMap(cells(text)),
    get: (map, cell) => map.get(text(cell))!,
    with: (map, cell, value) => map.set(text(cell), value),
  }),
  "Effect HashMap, pairs": library({
    full: () => EffectMap.fromIterable(cells(pair)),
    get: (map, cell) => Option.getOrThrow(EffectMap.get(map, pair(cell))),
    with: (map, cell, value) => EffectMap.set(map, pair(cell), value),
  }),
};

enableMapSet();
const immer = {
  "Immer, Map of strings": library({
    full: () => new Map(cells(text)),
    get: (map, cell) => map.get(text(cell))!,
    with: (map, cell, value) =>
      produce(map, (draft) => void draft.set(text(cell), value)),
  }),
};

/** Does `steps` steps from a full map, and returns a checksum. */
type Work = (library: Library, map: unknown, steps: number) => number;

const reading: Work = ({ get }, map, steps) => {
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += get(map, i * STRIDE % SIZE);
  return sum;
};

/** Writes to the cells from `first` on. */
const writing = (first: number): Work => (library, map, steps) => {
  for (let i = 0; i < steps; i++) {
    map = library.with(map, first + i * STRIDE % SIZE, -1 - i);
  }
  return library.get(map, first + STRIDE % SIZE);
};

async function compare(
  name: string,
  work: Work,
  steps: number,
  others: Record<string, Library>,
): Promise<void> {
  const contender = (library: Library): Contender => {
    const map = library.full();
    return () => () => work(library, map, steps);
  };
  await race({
    name: `${name}, ${steps.toLocaleString("en-US")} times`,
    ours: contender(ours),
    peers: Object.fromEntries(
      Object.entries(others).map(([name, each]) => [name, contender(each)]),
    ),
    targets: { "OrderedMap, joined strings": 1, "OrderedMap, List keys": 3 },
    rounds: 5,
    warmUps: 1,
  });
}

function reportMemory(name: string, library: Library, count: number): void {
  const start = bytesInUse();
  const versions = [library.full()];
  const sizes = [`${((bytesInUse() - start) / 1e6).toFixed(1)} MB`];
  for (const [kind, first] of [["new value", 0], ["new key", SIZE]] as const) {
    const before = bytesInUse();
    for (let i = 0; i < count; i++) {
      const cell = first + i * STRIDE % SIZE;
      versions.push(library.with(versions.at(-1), cell, -1));
    }
    const each = (bytesInUse() - before) / count / 1e3;
    sizes.push(`${each.toFixed(1)} kB a version with a ${kind}`);
  }
  if (library.get(versions[0], 0) !== 0) throw new Error("A version changed");
  console.log(`memory, ${name}: ${sizes.join(", ")}`);
}

reportMemory("PersistentMap (targets 20 MB and 3 kB)", ours, 2000);
for (const [name, each] of Object.entries(peers)) {
  reportMemory(name, each, 2000);
}
for (const [name, each] of Object.entries(immer)) reportMemory(name, each, 5);

await compare("get", reading, SIZE, { ...peers, ...immer });
await compare("with, a new value", writing(0), SIZE / 2, peers);
await compare("with, a new key", writing(SIZE), SIZE / 2, peers);
// Immer copies the whole map at each step.
await compare("with, a new value", writing(0), 20, immer);
