// PriorityMap, MultiMap and ObjectStorage.

import TinyQueue from "tinyqueue";
import * as keyed from "../../../mod.ts";
import { listOf, type Row } from "../row.ts";
import { entriesOf, nameOf, type Pair, row, shuffled } from "./inputs.ts";

const QUEUE = "tinyqueue";
const LISTS = "Map of arrays";

type Job = { id: number };
type Lists = Map<string, number[]>;

const byPriority = (a: Pair, b: Pair) => a[1] - b[1];

/** Entries with about four values for each key. */
function taggedOf(size: number): Pair[] {
  return entriesOf(size, (i) => `tag:${i >> 2}`);
}

function listsOf(entries: Pair[]): Lists {
  const lists: Lists = new Map();
  for (const [key, value] of entries) {
    const list = lists.get(key);
    if (list) list.push(value);
    else lists.set(key, [value]);
  }
  return lists;
}

/** A row that works on a full multimap. */
function onLists(
  method: string,
  ours: (map: keyed.MultiMap<string, number>, entries: Pair[]) => unknown,
  theirs: (map: Lists, entries: Pair[]) => unknown,
): Row {
  return row(`MultiMap ${method}`, LISTS, (size) => {
    const entries = taggedOf(size);
    const [map, lists] = [new keyed.MultiMap(entries), listsOf(entries)];
    return {
      ours: () => ours(map, entries),
      theirs: () => theirs(lists, entries),
    };
  });
}

/** A row that works on a full storage. */
function onStorage(
  method: string,
  ours: (storage: keyed.ObjectStorage<Job, number>) => unknown,
  theirs: (map: Map<Job, number>) => unknown,
): Row {
  return row(`ObjectStorage ${method}`, "Map", (size) => {
    const map = new Map(entriesOf(size, (id) => ({ id })));
    const storage = new keyed.ObjectStorage<Job, number>();
    map.forEach((data, job) => storage.set(job, data));
    return { ours: () => ours(storage), theirs: () => theirs(map) };
  });
}

export const rows: Row[] = [
  row("PriorityMap set and shift", QUEUE, (size) => {
    const entries = entriesOf(size, nameOf);
    return {
      ours() {
        const queue = new keyed.PriorityMap<string>();
        for (const [key, priority] of entries) queue.set(key, priority);
        let sum = 0;
        while (queue.size) sum += queue.shift()![1] * queue.size;
        return sum;
      },
      theirs() {
        const queue = new TinyQueue<Pair>([], byPriority);
        for (const [key, priority] of entries) queue.push([key, priority]);
        let sum = 0;
        while (queue.length) sum += queue.pop()![1] * queue.length;
        return sum;
      },
    };
  }),
  row("PriorityMap improve and shift", `${QUEUE} and Map`, (size) => {
    const offers = entriesOf(size, (i) => nameOf(i >> 1));
    return {
      ours() {
        const queue = new keyed.PriorityMap<string>();
        for (const [key, cost] of offers) queue.improve(key, cost);
        let sum = 0;
        while (queue.size) sum += queue.shift()![1];
        return sum;
      },
      theirs() {
        const queue = new TinyQueue<Pair>([], byPriority);
        const best = new Map<string, number>();
        for (const [key, cost] of offers) {
          if (cost >= (best.get(key) ?? Infinity)) continue;
          best.set(key, cost);
          queue.push([key, cost]);
        }
        let sum = 0;
        while (queue.length) {
          const [key, cost] = queue.pop()!;
          if (cost === best.get(key)) sum += cost;
        }
        return sum;
      },
    };
  }),
  {
    ...row("PriorityMap with dates", QUEUE, (size) => {
      const entries = shuffled(size).map((id) => [id, new Date(id)] as const);
      return {
        ours() {
          const queue = new keyed.PriorityMap(entries);
          let sum = 0;
          while (queue.size) sum += queue.shift()![0] * queue.size;
          return sum;
        },
        theirs() {
          const queue = new TinyQueue([...entries], (a, b) => +a[1] - +b[1]);
          let sum = 0;
          while (queue.length) sum += queue.pop()![0] * queue.length;
          return sum;
        },
      };
    }),
    large: 10_000,
  },
  row("PriorityMap clone and iteration", "Map and sort", (size) => {
    const entries = entriesOf(size, nameOf);
    const [queue, map] = [new keyed.PriorityMap(entries), new Map(entries)];
    return {
      ours: () => [...queue.clone()].at(-1)![0],
      theirs: () => [...new Map(map)].sort(byPriority).at(-1)![0],
    };
  }),
  row("MultiMap from entries", LISTS, (size) => {
    const entries = taggedOf(size);
    return {
      ours: () => new keyed.MultiMap(entries).keyCount,
      theirs: () => listsOf(entries).size,
    };
  }),
  onLists(
    "get",
    (map, entries) => entries.reduce((n, [key]) => n + map.get(key)!.length, 0),
    (map, entries) => entries.reduce((n, [key]) => n + map.get(key)!.length, 0),
  ),
  onLists(
    "hasEntry",
    (map, entries) => entries.filter(([key, n]) => map.hasEntry(key, n)).length,
    (map, entries) =>
      entries.filter(([key, n]) => map.get(key)?.includes(n)).length,
  ),
  onLists("iteration", (map) => {
    let sum = 0;
    for (const [, value] of map) sum += value;
    return sum;
  }, (map) => {
    let sum = 0;
    for (const [, values] of map) for (const value of values) sum += value;
    return sum;
  }),
  onLists("groups", (map) => {
    let sum = 0;
    for (const [, values] of map.groups()) sum += values.length;
    return sum;
  }, (map) => {
    let sum = 0;
    for (const [, values] of map) sum += values.length;
    return sum;
  }),
  row("MultiMap fill and deleteEntry", LISTS, (size) => {
    const entries = taggedOf(size);
    return {
      ours() {
        const map = new keyed.MultiMap(entries);
        for (const [key, value] of entries) map.deleteEntry(key, value);
        return map.keyCount;
      },
      theirs() {
        const map = listsOf(entries);
        for (const [key, value] of entries) {
          const list = map.get(key)!;
          list.splice(list.indexOf(value), 1);
          if (!list.length) map.delete(key);
        }
        return map.size;
      },
    };
  }),
  row("ObjectStorage set and get", "Map", (size) => {
    const jobs = listOf(size, (id) => ({ id }));
    return {
      ours() {
        const storage = new keyed.ObjectStorage<Job, number>();
        for (const job of jobs) storage.set(job, job.id);
        return jobs.reduce((sum, job) => sum + storage.get(job)!, 0);
      },
      theirs() {
        const map = new Map<Job, number>();
        for (const job of jobs) map.set(job, job.id);
        return jobs.reduce((sum, job) => sum + map.get(job)!, 0);
      },
    };
  }),
  row("ObjectStorage from objects, and delete", "Set", (size) => {
    const jobs = listOf(size, (id) => ({ id }));
    return {
      ours() {
        const storage = new keyed.ObjectStorage(jobs);
        return jobs.filter((job) => storage.delete(job)).length;
      },
      theirs() {
        const set = new Set(jobs);
        return jobs.filter((job) => set.delete(job)).length;
      },
    };
  }),
  onStorage("iteration", (storage) => {
    let sum = 0;
    for (const job of storage) sum += job.id;
    return sum;
  }, (map) => {
    let sum = 0;
    for (const job of map.keys()) sum += job.id;
    return sum;
  }),
  onStorage(
    "filter",
    (storage) => storage.filter((job) => job.id % 2 === 0).size,
    (map) => new Map([...map].filter(([job]) => job.id % 2 === 0)).size,
  ),
  onStorage(
    "clone and sort",
    (storage) => storage.clone().sort((a, b) => a.id - b.id).size,
    (map) => new Map([...map].sort(([a], [b]) => a.id - b.id)).size,
  ),
  onStorage("markClean and changes", (storage) => {
    storage.markClean();
    return storage.changes().updated.length;
  }, (map) => {
    const clean = new Map(map);
    return [...map].filter(([job, data]) => clean.get(job) !== data).length;
  }),
];
