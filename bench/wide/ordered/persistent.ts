import * as Immutable from "immutable";
import * as keyed from "../../../mod.ts";
import type { Row } from "../row.ts";
import { entriesOf, nameOf, pairOf, row, shuffled } from "./inputs.ts";

const PEER = "Immutable.js";

type Ours = keyed.PersistentMap<string, number>;
type Theirs = Immutable.Map<string, number>;

/** A row that works on a full map whose keys are strings. */
function onMap(
  method: string,
  ours: (map: Ours, keys: string[]) => unknown,
  theirs: (map: Theirs, keys: string[]) => unknown,
): Row {
  return row(`PersistentMap ${method}`, PEER, (size) => {
    const entries = entriesOf(size, nameOf);
    const keys = entries.map(([key]) => key);
    const map = new keyed.PersistentMap(entries);
    const other = Immutable.Map(entries);
    return { ours: () => ours(map, keys), theirs: () => theirs(other, keys) };
  });
}

/** A row that works on two sets of numbers, which share half of them. */
function onSets(
  method: string,
  ours: (a: keyed.PersistentSet<number>, b: typeof a) => unknown,
  theirs: (a: Immutable.Set<number>, b: typeof a) => unknown,
): Row {
  return row(`PersistentSet ${method}`, PEER, (size) => {
    const a = shuffled(size);
    const b = a.map((n) => 2 * n);
    const sets = [new keyed.PersistentSet(a), new keyed.PersistentSet(b)];
    const others = [Immutable.Set(a), Immutable.Set(b)];
    return {
      ours: () => ours(sets[0]!, sets[1]!),
      theirs: () => theirs(others[0]!, others[1]!),
    };
  });
}

export const rows: Row[] = [
  row("PersistentMap from entries", PEER, (size) => {
    const entries = entriesOf(size, nameOf);
    return {
      ours: () => new keyed.PersistentMap(entries).size,
      theirs: () => Immutable.Map(entries).size,
    };
  }),
  onMap(
    "get",
    (map, keys) => keys.reduce((sum, key) => sum + map.get(key)!, 0),
    (map, keys) => keys.reduce((sum, key) => sum + map.get(key)!, 0),
  ),
  onMap(
    "with, present keys",
    (map, keys) => keys.reduce((map, key) => map.with(key, -1), map).size,
    (map, keys) => keys.reduce((map, key) => map.set(key, -1), map).size,
  ),
  onMap(
    "updated",
    (map, keys) =>
      keys.reduce((map, key) => map.updated(key, (n) => n! + 1), map).size,
    (map, keys) =>
      keys.reduce((map, key) => map.update(key, (n) => n! + 1), map).size,
  ),
  onMap(
    "without",
    (map, keys) => keys.reduce((map, key) => map.without(key), map).size,
    (map, keys) => keys.reduce((map, key) => map.delete(key), map).size,
  ),
  onMap(
    "edit",
    (map, keys) =>
      map.edit((draft) => keys.forEach((key) => draft.set(key, -1))).size,
    (map, keys) =>
      map.withMutations((draft) => keys.forEach((key) => draft.set(key, -1)))
        .size,
  ),
  onMap("iteration", (map) => {
    let sum = 0;
    for (const [, value] of map) sum += value;
    return sum;
  }, (map) => {
    let sum = 0;
    for (const [, value] of map) sum += value;
    return sum;
  }),
  onMap("forEach", (map) => {
    let sum = 0;
    map.forEach((value) => sum += value);
    return sum;
  }, (map) => {
    let sum = 0;
    map.forEach((value) => void (sum += value));
    return sum;
  }),
  onMap(
    "filter",
    (map) => map.filter((value) => value % 2 === 0).size,
    (map) => map.filter((value) => value % 2 === 0).size,
  ),
  onMap(
    "mapValues",
    (map) => map.mapValues((value) => value + 1).size,
    (map) => map.map((value) => value + 1).size,
  ),
  onMap(
    "with and diff",
    (map, [key]) => map.diff(map.with(key!, -1)).length,
    (map, [key]) => map.set(key!, -1).filter((n, at) => n !== map.get(at)).size,
  ),
  {
    ...row("PersistentMap with, new pairs", `${PEER}, joined keys`, (size) => {
      const keys = shuffled(size).map(pairOf);
      return {
        ours: () =>
          keys.reduce(
            (map, key) => map.with(key, 1),
            new keyed.PersistentMap(),
          ).size,
        theirs: () =>
          keys.reduce((map, key) => map.set(key.join(), 1), Immutable.Map())
            .size,
      };
    }),
    large: 50_000,
  },
  row("PersistentSet with and has", PEER, (size) => {
    const ids = shuffled(size);
    return {
      ours() {
        let set = new keyed.PersistentSet<number>();
        for (const id of ids) set = set.with(id);
        return ids.filter((id) => set.has(id)).length;
      },
      theirs() {
        let set = Immutable.Set<number>();
        for (const id of ids) set = set.add(id);
        return ids.filter((id) => set.has(id)).length;
      },
    };
  }),
  onSets("union", (a, b) => a.union(b).size, (a, b) => a.union(b).size),
  onSets(
    "intersection",
    (a, b) => a.intersection(b).size,
    (a, b) => a.intersect(b).size,
  ),
  onSets(
    "difference",
    (a, b) => a.difference(b).size,
    (a, b) => a.subtract(b).size,
  ),
];
