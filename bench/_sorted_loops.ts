// The timed loops of the suite `sorted`.

import type { SortedMap } from "../map/sorted_map.ts";
import { type NumberMap, STRIDE } from "./_workload.ts";

/** What the loops need of a sorted map. */
export interface Sorted<K> extends NumberMap<K> {
  readonly size: number;
  delete(key: K): boolean;
}

type Key<K> = (i: number) => K;
type Ranges<K> = [from: K, to: K][];

/** Inserts `size` keys, and returns the map. */
export function fill<K, M extends Sorted<K>>(
  map: M,
  key: Key<K>,
  size: number,
): M {
  for (let i = 0; i < size; i++) map.set(key(i), i);
  return map;
}

/** Looks up every key, in another order than it was inserted in. */
export function lookUp<K>(map: Sorted<K>, key: Key<K>, size: number): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += map.get(key(i * STRIDE % size))!;
  return sum;
}

/** Deletes every key, and counts those that were present. */
export function empty<K>(map: Sorted<K>, key: Key<K>, size: number): number {
  let count = 0;
  for (let i = 0; i < size; i++) count += +map.delete(key(i * STRIDE % size));
  return count;
}

/** Adds up the values in each range, through `values`. */
export function sumValues<K>(
  map: SortedMap<K, number>,
  ranges: Ranges<K>,
): number {
  let sum = 0;
  for (const [gte, lt] of ranges) {
    for (const value of map.values({ gte, lt })) sum += value;
  }
  return sum;
}

/** Adds up the values in each range through `entries`, which also hands out each key. */
export function sumEntries<K>(
  map: SortedMap<K, number>,
  ranges: Ranges<K>,
): number {
  let sum = 0;
  for (const [gte, lt] of ranges) {
    for (const entry of map.entries({ gte, lt })) sum += entry[1];
  }
  return sum;
}

/** Adds up the values in each range through sorted-btree's `forRange`, its fastest way. */
export function sumByCallback<K>(
  tree: {
    forRange(
      from: K,
      to: K,
      includeEnd: boolean,
      visit: (key: K, value: number) => void,
    ): unknown;
  },
  ranges: Ranges<K>,
): number {
  let sum = 0;
  for (const [from, to] of ranges) {
    tree.forRange(from, to, false, (_, value) => void (sum += value));
  }
  return sum;
}

/** Adds up `length` values from each start, through sorted-btree's iterator. */
export function sumByIterator<K>(
  tree: { entries(from: K): Iterable<[K, number]> },
  ranges: Ranges<K>,
  length: number,
): number {
  let sum = 0;
  for (const [from] of ranges) {
    let left = length;
    for (const entry of tree.entries(from)) {
      sum += entry[1];
      if (--left === 0) break;
    }
  }
  return sum;
}

/** Adds up what `use` gives for each item. */
export function sumOf<T>(items: T[], use: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += use(item);
  return sum;
}

/** The index of `key` in a sorted array that holds it. */
export function bisect<K>(
  keys: K[],
  key: K,
  compare: (a: K, b: K) => number,
): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = low + high >> 1;
    if (compare(keys[middle]!, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
