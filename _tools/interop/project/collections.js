// Every collection class, and contents that a tool must tell apart. To put a new
// class through all the cases, add one line to `MAPS` or to `LISTS`.

import { inspect } from "node:util";
import * as keyed from "@keyed/collections";

const anything = () => true;
const isAnyMap = { key: anything, value: anything };
const byText = { compare: (a, b) => keyed.compare(inspect(a), inspect(b)) };

class Box {
  constructor(content) {
    this.content = content;
  }
}

const kept = [];

/** An object that holds `content`, and stays alive for the weak collections. */
function box(content) {
  kept.push(new Box(content));
  return kept.at(-1);
}

function filled(collection, items, add) {
  for (const item of items) add(collection, item);
  return collection;
}

/** Each makes a collection from `[key, value]` pairs. */
const MAPS = {
  HashMap: (pairs) => new keyed.HashMap(pairs),
  LinkedHashMap: (pairs) => new keyed.LinkedHashMap(pairs),
  BiMap: (pairs) => new keyed.BiMap(pairs),
  IndexedMap: (pairs) => new keyed.IndexedMap(pairs),
  MultiMap: (pairs) => new keyed.MultiMap(pairs),
  TypedMap: (pairs) => new keyed.TypedMap(isAnyMap, pairs),
  SortedMap: (pairs) => new keyed.SortedMap(pairs, byText),
  PriorityMap: (pairs) => new keyed.PriorityMap(pairs, byText),
  PersistentMap: (pairs) => new keyed.PersistentMap(pairs),
  LruCache: (pairs) =>
    filled(
      new keyed.LruCache({ maxSize: 9 }),
      pairs,
      (c, [k, v]) => c.set(k, v),
    ),
  ObjectStorage: (pairs) =>
    filled(new keyed.ObjectStorage(), pairs, (c, [k, v]) => c.set(box(k), v)),
  IterableWeakMap: (pairs) =>
    new keyed.IterableWeakMap(pairs.map(([k, v]) => [box(k), v])),
  WeakValueMap: (pairs) =>
    new keyed.WeakValueMap(pairs.map(([k, v]) => [k, box(v)])),
  IdentityMap: (pairs) =>
    filled(
      new keyed.IdentityMap(),
      pairs,
      (c, [k, v]) => c.register(box(v), k),
    ),
  "keyed Collection": (pairs) => keyed.collect(new Map(pairs)),
  "keyed MutableCollection": (pairs) =>
    new keyed.MutableCollection(new Map(pairs)),
  "keyed LoadableCollection": (pairs) =>
    new keyed.LoadableCollection(() => new Map(pairs)),
  "keyed LazyCollection": (pairs) => keyed.lazy(new Map(pairs)),
  "keyed AsyncCollection": (pairs) => keyed.lazyAsync(new Map(pairs)),
};

/** Each makes a collection from values. */
const LISTS = {
  HashSet: (values) => new keyed.HashSet(values),
  TypedSet: (values) => new keyed.TypedSet(anything, values),
  SortedSet: (values) => new keyed.SortedSet(values, byText),
  PersistentSet: (values) => new keyed.PersistentSet(values),
  IterableWeakSet: (values) => new keyed.IterableWeakSet(values.map(box)),
  Interner: (values) =>
    filled(
      new keyed.Interner(),
      values,
      (c, v) => kept.push(c.intern([box(v)])),
    ),
  "IndexedMap.keysOf": (values) =>
    new keyed.IndexedMap(values.map((v) => [v, 0])).keysOf(0),
  Batcher: (values) =>
    filled(
      new keyed.Batcher((keys) => keys, { cache: true }),
      values,
      (c, v) => c.load(v),
    ),
  TypedList: (values) => new keyed.TypedList(anything, values),
  FixedArray: (values) => keyed.FixedArray.from(values),
  Collection: (values) => keyed.collect(values),
  MutableCollection: (values) => new keyed.MutableCollection(values),
  LoadableCollection: (values) => new keyed.LoadableCollection(() => values),
  LazyCollection: (values) => keyed.lazy(values),
  "LazyCollection of a generator": (values) =>
    keyed.lazy(function* () {
      yield* values;
    }),
  AsyncCollection: (values) => keyed.lazyAsync(values),
};

const DIFFERENT_LISTS = [
  [["fig"], ["yam"]],
  [["fig"], []],
  [["fig"], ["fig", "yam"]],
  [[["fig", 1]], [["fig", 2]]],
  [[1n], [2n]],
  [[new Box("fig")], [new Box("yam")]],
  [[new Box(["fig"])], [new Box(["yam"])]],
  [[new keyed.HashSet(["fig"])], [new keyed.HashSet(["yam"])]],
  [[new Date(1)], [new Date(2)]],
];

const DIFFERENT_MAPS = [
  ...DIFFERENT_LISTS.map((lists) =>
    lists.map((keys) => keys.map((key, i) => [key, i]))
  ),
  [[["paid", 3]], [["paid", 4]]],
  [[["paid", { n: [3] }]], [["paid", { n: [4] }]]],
  [[["paid", keyed.collect({ a: 3 })]], [["paid", keyed.collect({ b: 3 })]]],
  [[["paid", undefined]], [["refunded", undefined]]],
  [[["paid", 3], ["due", 4]], [["paid", 4], ["due", 3]]],
];

function subjects(makers, different, itemOf) {
  return Object.entries(makers).map(([name, make]) => ({
    name,
    /** Whether it has contents only once it is read. */
    isDeferred: /Lazy|Async/.test(name),
    /** Whether it holds functions or promises, which equal only themselves. */
    isOpaque: /Lazy|Async|Batcher/.test(name),
    /** A new collection of two items, one with "fig" in it. */
    full: () => make([["fig", 1], ["yam", 2]].map(itemOf)),
    /** A new collection whose one key or element is `key`. */
    holding: (key) => make([key].map(itemOf)),
    /** Pairs of new collections that differ, each in both orders. */
    differentPairs: () =>
      different.flatMap(([a, b]) => [[make(a), make(b)], [make(b), make(a)]]),
  }));
}

export const collections = [
  ...subjects(MAPS, DIFFERENT_MAPS, (key, i) => [key, i]),
  ...subjects(LISTS, DIFFERENT_LISTS, (value) => value),
];
