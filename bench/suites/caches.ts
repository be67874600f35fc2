// `LruCache` against lru-cache, and `Batcher` against DataLoader.

import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import { bytesInUse } from "../../_testing/gc.ts";
import { Batcher } from "../../cache/batcher.ts";
import { LruCache } from "../../cache/lru_cache.ts";
import { race } from "../_harness.ts";
import { type NumberMap, shapes } from "../_workload.ts";

const MAX_SIZE = 10_000;
const HOUR = 3_600_000;

/** Pairs out of 40,000, the low ones more often, so that a cache both hits and evicts. */
function skewedPairs(length: number): [xs: Int32Array, ys: Int32Array] {
  const [xs, ys] = [new Int32Array(length), new Int32Array(length)];
  for (let i = 0, state = 1; i < length; i++) {
    state = state * 48271 % 0x7fffffff;
    [xs[i], ys[i]] = shapes.pair(
      Math.floor((state / 0x7fffffff) ** 3 * 40_000),
    );
  }
  return [xs, ys];
}

const [xs, ys] = skewedPairs(500_000);

function hitsWithPairs(cache: LruCache<[number, number], number>): number {
  let hits = 0;
  for (let i = 0; i < xs.length; i++) {
    const key: [number, number] = [xs[i]!, ys[i]!];
    if (cache.get(key) === undefined) cache.set(key, i);
    else hits++;
  }
  return hits;
}

function hitsWithStrings(cache: LRUCache<string, number>): number {
  let hits = 0;
  for (let i = 0; i < xs.length; i++) {
    const key = `${xs[i]},${ys[i]}`;
    if (cache.get(key) === undefined) cache.set(key, i);
    else hits++;
  }
  return hits;
}

/** The bytes that an entry takes in a full cache, its key included. */
function bytesPerEntry<K>(
  create: (size: number) => NumberMap<K>,
  key: (i: number) => K,
): number {
  const size = 200_000;
  const before = bytesInUse();
  const cache = create(size);
  for (let i = 0; i < size; i++) cache.set(key(i), i);
  const bytes = bytesInUse() - before;
  if (cache.get(key(1)) !== 1) throw new Error("The cache lost an entry");
  return Math.round(bytes / size);
}

const LRU_PEER = "lru-cache, joined strings";

for (const timing of [{}, { ttl: HOUR }]) {
  const name = `LruCache on pairs${timing.ttl ? ", with ttl" : ""}`;
  const ours = (maxSize: number) =>
    new LruCache<[number, number], number>({ maxSize, ...timing });
  const theirs = (max: number) =>
    new LRUCache<string, number>({ max, ...timing });
  await race({
    name,
    ours: () => () => hitsWithPairs(ours(MAX_SIZE)),
    peers: { [LRU_PEER]: () => () => hitsWithStrings(theirs(MAX_SIZE)) },
    targets: { [LRU_PEER]: timing.ttl ? 1 : 1.5 },
  });
  console.log(
    `${name}, memory an entry: ours ${bytesPerEntry(ours, shapes.pair)} B;`,
    `lru-cache ${bytesPerEntry(theirs, (i) => shapes.pair(i).join())} B`,
  );
}

/** Asks for skewed ids, 100 at a time, so that calls hit, load and share a load. */
async function sumOfLoads(
  get: (id: number) => Promise<number | undefined>,
): Promise<number> {
  let sum = 0;
  for (let start = 0; start < 100_000; start += 100) {
    const burst = [];
    for (let i = start; i < start + 100; i++) {
      burst.push(get(1000 * xs[i]! + ys[i]!));
    }
    for (const value of await Promise.all(burst)) sum += value!;
  }
  return sum;
}

const upstream = (id: number) => Promise.resolve(id + 1);

await race({
  name: "LruCache getOrLoad",
  ours: () => () => {
    const cache = new LruCache<number, number>({ maxSize: MAX_SIZE });
    return sumOfLoads((id) => cache.getOrLoad(id, upstream));
  },
  peers: {
    "lru-cache fetch": () => () => {
      const cache = new LRUCache<number, number>({
        max: MAX_SIZE,
        fetchMethod: upstream,
      });
      return sumOfLoads((id) => cache.fetch(id));
    },
  },
  targets: { "lru-cache fetch": 1 },
});

/** Awaits one call after another, for ids that are all in the cache. */
async function sumOfHits(
  get: (id: number) => Promise<number | undefined>,
): Promise<number> {
  let sum = 0;
  for (let i = 0; i < xs.length; i++) sum += (await get(i % MAX_SIZE))!;
  return sum;
}

function filled<C extends NumberMap<number>>(cache: C): C {
  for (let id = 0; id < MAX_SIZE; id++) cache.set(id, id);
  return cache;
}

await race({
  name: "LruCache getOrLoad, hits only",
  ours: () => {
    const cache = filled(new LruCache<number, number>({ maxSize: MAX_SIZE }));
    return () => sumOfHits((id) => cache.getOrLoad(id, upstream));
  },
  peers: {
    "lru-cache fetch": () => {
      const cache = filled(
        new LRUCache<number, number>({ max: MAX_SIZE, fetchMethod: upstream }),
      );
      return () => sumOfHits((id) => cache.fetch(id));
    },
  },
  targets: { "lru-cache fetch": 1 },
});

interface Loader {
  load(id: number): Promise<number>;
}

/** Serves `requests` in turn. Each follows `width` chains of five loads with a new loader. */
function dependentLoads(
  create: (run: (ids: readonly number[]) => Promise<number[]>) => Loader,
  requests: number,
  width: number,
): () => Promise<string> {
  return async () => {
    let calls = 0;
    let sum = 0;
    for (let request = 0; request < requests; request++) {
      const loader = create((ids) => {
        calls++;
        return Promise.resolve(ids.map((id) => id + width));
      });
      await Promise.all(Array.from({ length: width }, async (_, id) => {
        for (let level = 0; level < 5; level++) id = await loader.load(id);
        sum += id;
      }));
    }
    return `${sum} in ${calls} calls`;
  };
}

for (const [requests, width] of [[200, 100], [2000, 1]] as const) {
  await race({
    name: `Dependent loads, ${width} at a time`,
    ours: () =>
      dependentLoads(
        (run) => new Batcher(run, { schedule: queueMicrotask }),
        requests,
        width,
      ),
    peers: {
      DataLoader: () =>
        dependentLoads((run) => new DataLoader(run), requests, width),
    },
    targets: { DataLoader: 0.8 },
  });
}
