// Ordinary loops at one size and at ten times that size. Each row sets one long
// loop against ten short ones, so a speed-up near 1 is linear and 0.1 quadratic.

import { LruCache } from "../../cache/mod.ts";
import {
  collect,
  FixedArray,
  lazy,
  type MutableCollection,
  TypedList,
} from "../../collection/mod.ts";
import { isInteger } from "../../core/mod.ts";
import {
  BiMap,
  IndexedMap,
  MultiMap,
  ObjectStorage,
  PriorityMap,
} from "../../map/mod.ts";
import { race } from "../_harness.ts";

/** Prepares a loop over `size` items. The loop returns its number of steps. */
type Loop = (size: number) => () => number | Promise<number>;

const SIZE = 10_000;

const upTo = (size: number) => [...Array(size).keys()];
const listOf = (size: number) => collect(upTo(size)).toMutable();
const keyedOf = (size: number) => listOf(size).keyed();

/** A loop that takes one `step` for each item, on what `make` prepared. */
function steps<T>(
  make: (size: number) => T,
  step: (subject: T, i: number) => boolean,
): Loop {
  return (size) => {
    const subject = make(size);
    return () => {
      for (let i = 0; i < size; i++) {
        if (!step(subject, i)) throw new Error(`Step ${i} gave a wrong result`);
      }
      return size;
    };
  };
}

/** A loop that reads a list after each `push`. */
function growing(
  read: (list: MutableCollection<number>, last: number) => boolean,
): Loop {
  return steps(() => listOf(0), (list, i) => read(list.push(i), i));
}

function startsWithZero([first]: Iterable<number>): boolean {
  return first === 0;
}

function storageOf(size: number) {
  const objects = upTo(2 * size).map((id) => ({ id }));
  return { objects, storage: new ObjectStorage(objects) };
}

const namesOf = (size: number) => upTo(size).map((i) => `key ${i}`);

function cacheOf(size: number) {
  const clock = { time: 0 };
  const now = () => clock.time;
  const cache = new LruCache<string, number>({ maxSize: size + 1, now });
  for (const name of namesOf(size)) cache.set(name, 0);
  return { clock, cache };
}

/** Every key of a cache fails once, and then one key fails and recovers in turn. */
const failingAndRecovering: Loop = (size) => async () => {
  let time = 0;
  const cache = new LruCache<number, number>({
    maxSize: size,
    ttl: 0,
    staleOnErrorFor: Infinity,
    retryDelay: 1,
    now: () => time,
  });
  const outage = new Error("The upstream is down");
  const fail = () => Promise.reject(outage);
  for (const key of upTo(size)) await cache.set(key, 0).getOrLoad(key, fail);
  for (let i = 0; i < size; i++) {
    time++;
    await cache.getOrLoad(0, fail);
    time++;
    const value = await cache.getOrLoad(0, () => i);
    if (value !== i) throw new Error(`Step ${i} gave a wrong result`);
  }
  return size;
};

const loops: Record<string, Loop> = {
  "forPage, every page": steps(
    (size) => collect(upTo(10 * size)),
    (c, i) => c.forPage(i + 1, 10).first() === 10 * i,
  ),
  "slice, every page, keyed": steps(
    (size) => collect(upTo(size)).keyed(),
    (c, i) => c.slice(i, { length: 10 }).first() === i,
  ),
  "lazy forPage of an array": steps(
    (size) => lazy(upTo(10 * size)),
    (c, i) => c.forPage(i + 1, 10).first() === 10 * i,
  ),
  "push, take(-3)": growing((list, i) => list.take(-3).last() === i),
  "push, some": growing((list) => list.some((n) => n === 0)),
  "push, loop and break": growing(startsWithZero),
  "push, lazy first": growing((list) => list.lazy().first() === 0),
  "push, random": growing((list, i) => list.random()! <= i),
  "some, shift": steps(
    listOf,
    (list, i) => list.some((n) => n === i) && list.shift() === i,
  ),
  "keyed set, take(-3), some": steps(
    () => keyedOf(0),
    (c, i) => c.set(i, i).take(-3).last() === i && c.some((n) => n === 0),
  ),
  "keyed delete, at": steps(
    (size) => keyedOf(2 * size),
    (c, i) => c.delete(2 * i + 1) && c.at(i) === 2 * i,
  ),
  "drain by splice(0, 10)": steps(
    (size) => listOf(10 * size),
    (list, i) => list.splice(0, 10).first() === 10 * i,
  ),
  "drain keyed by splice(0, 2)": steps(
    (size) => keyedOf(2 * size),
    (c, i) => c.splice(0, 2).first() === 2 * i,
  ),
  "TypedList push, loop and break": steps(
    () => new TypedList(isInteger),
    (list, i) => startsWithZero(list.push(i)),
  ),
  "TypedList drain by delete(1)": steps(
    (size) => new TypedList(isInteger, upTo(size + 1)),
    (list) => list.delete(1),
  ),
  "FixedArray resize by one": steps(
    () => new FixedArray<number>(0),
    (array, i) => array.resize(i + 1).set(i, i).get(i) === i,
  ),
  "MultiMap add, count, at": steps(
    () => new MultiMap<string, number>(),
    (map, i) => map.add("k", i).count("k") === i + 1 && map.at("k", -1) === i,
  ),
  "MultiMap add, loop and break": steps(
    () => new MultiMap<string, number>(),
    (map, i) => startsWithZero(map.add("k", i).values()),
  ),
  "MultiMap drain by deleteEntry": steps(
    (size) => new MultiMap<string, number>().set("k", upTo(size)),
    (map, i) => map.deleteEntry("k", i),
  ),
  "ObjectStorage delete, at": steps(
    storageOf,
    ({ objects, storage }, i) =>
      storage.delete(objects[2 * i + 1]!) && storage.at(i) === objects[2 * i],
  ),
  "ObjectStorage move, indexOf": steps(
    storageOf,
    ({ objects, storage }, i) =>
      storage.push(objects[2 * i + 1]!).indexOf(objects[2 * i]!) === i,
  ),
  "PriorityMap set and shift, one key": steps(
    (size) => new PriorityMap(namesOf(size).map((name) => [name, size])),
    (queue, i) => queue.set("tick", i).shift()![0] === "tick",
  ),
  "BiMap, one value that flips": steps(
    (size) => new BiMap(namesOf(size).map((name) => [name, name])),
    (map, i) => map.set("key 0", i % 2 ? "on" : "off").size > i,
  ),
  "IndexedMap drain by the first of keysOf": steps(
    (size) => new IndexedMap(upTo(size).map((job) => [job, "queued"])),
    (jobs, i) => {
      const [job] = jobs.keysOf("queued");
      return job === i && jobs.set(job, "done").has(job);
    },
  ),
  "LruCache, one key that expires": steps(cacheOf, ({ clock, cache }, i) => {
    cache.set("tick", i, { ttl: 1 });
    clock.time++;
    return cache.get("tick") === undefined;
  }),
  "LruCache, one key that fails and recovers": failingAndRecovering,
};

const peer = "ten times at a tenth";

for (const [name, loop] of Object.entries(loops)) {
  await race({
    name,
    ours: () => loop(10 * SIZE),
    peers: {
      [peer]() {
        const runs = upTo(10).map(() => loop(SIZE));
        return async () => {
          let total = 0;
          for (const run of runs) total += await run();
          return total;
        };
      },
    },
    targets: { [peer]: 1 / 3 },
    rounds: 3,
    warmUps: 1,
  });
}
