// SortedMap beside sorted-btree, which gets the hand-written comparisons that its
// manual advises for speed.

import btree from "sorted-btree";
import { bytesInUse } from "../../_testing/gc.ts";
import { SortedMap } from "../../map/sorted_map.ts";
import { type Contender, race } from "../_harness.ts";
import { STRIDE } from "../_workload.ts";
import type * as Loops from "../_sorted_loops.ts";

// The package is CommonJS, so its class is a property of what Deno imports.
const BTree = btree.default;
const SIZE = 200_000;
const RANGE = 100;
const PEER = "sorted-btree";

/** Distinct numbers between 0 and 1, in a random order that is the same each time. */
const numbers = (() => {
  let state = 1;
  const modulus = 2 ** 31 - 1;
  return Array.from(
    { length: SIZE },
    () => (state = state * 48271 % modulus) / modulus,
  );
})();

type Pair = [number, number];

/** The `i`th pair, made afresh. About 200 pairs share each first part. */
const pair = (i: number): Pair => {
  const scaled = numbers[i]! * 1000;
  return [Math.floor(scaled), Math.floor(scaled % 1 * 1e7)];
};

let copies = 0;

/** Each contender gets its own loops, so that it does not slow another's calls. */
const loops = (): Promise<typeof Loops> =>
  import(`../_sorted_loops.ts?copy=${copies++}`);

async function compete<K>(
  name: string,
  key: (i: number) => K,
  compare: (a: K, b: K) => number,
  target: number,
): Promise<void> {
  const [ours, theirs] = [await loops(), await loops()];
  const newOurs = () => new SortedMap<K, number>();
  const newTheirs = () => new BTree<K, number>(undefined, compare);

  const inOrder = Array.from({ length: SIZE }, (_, i) => key(i)).sort(compare);
  const ranges = Array.from({ length: 20_000 }, (_, i): [K, K] => {
    const start = i * STRIDE % (SIZE - RANGE);
    return [inOrder[start]!, inOrder[start + RANGE]!];
  });

  /** A row. `prepare` is given a contender's loops, and a way to make its map. */
  const row = (
    work: string,
    prepare: (
      loops: typeof Loops,
      create: () => Loops.Sorted<K>,
    ) => () => number,
  ) =>
    race({
      name: `${name}, ${work}`,
      ours: () => prepare(ours, newOurs),
      peers: { [PEER]: () => prepare(theirs, newTheirs) },
      targets: { [PEER]: target },
    });

  await row(
    "inserts",
    ({ fill }, create) => () => fill(create(), key, SIZE).size,
  );
  await row("look-ups", ({ fill, lookUp }, create) => {
    const map = fill(create(), key, SIZE);
    return () => lookUp(map, key, SIZE);
  });
  await row("deletes", ({ fill, empty }, create) => {
    const map = fill(create(), key, SIZE);
    return () => empty(map, key, SIZE);
  });

  const [map, tree] = [
    ours.fill(newOurs(), key, SIZE),
    theirs.fill(newTheirs(), key, SIZE),
  ];
  const peers: Record<string, Contender> = {
    [PEER]: () => () => theirs.sumByCallback(tree, ranges),
    [`${PEER}, iterator`]: () => () =>
      theirs.sumByIterator(tree, ranges, RANGE),
  };
  for (
    const [method, sum] of [["values", ours.sumValues], [
      "entries",
      ours.sumEntries,
    ]] as const
  ) {
    await race({
      name: `${name}, ranges of ${RANGE} ${method}`,
      ours: () => () => sum(map, ranges),
      peers,
      targets: method === "values" ? { [`${PEER}, iterator`]: 0.8 } : {},
    });
  }

  // sorted-btree has no ranks, so a sorted array stands in: the fastest way to read
  // them, though each of its writes costs O(n).
  const places = ranges.map((_, i) => i * STRIDE % SIZE);
  const pairs = tree.toArray();
  await race({
    name: `${name}, at`,
    ours: () => () => ours.sumOf(places, (i) => map.at(i)![1]),
    peers: {
      "sorted array": () => () => theirs.sumOf(places, (i) => pairs[i]![1]),
    },
  });
  await race({
    name: `${name}, indexOf`,
    ours: () => () => ours.sumOf(ranges, ([key]) => map.indexOf(key)),
    peers: {
      "sorted array": () => () =>
        theirs.sumOf(ranges, ([key]) => theirs.bisect(inOrder, key, compare)),
    },
  });
  await race({
    name: `${name}, counts of ${RANGE} keys`,
    ours: () => () => ours.sumOf(ranges, ([gte, lt]) => map.count({ gte, lt })),
    peers: {
      [PEER]: () => () =>
        theirs.sumOf(ranges, ([from, to]) => tree.forRange(from, to, false)),
    },
  });
  const cuts = ranges.slice(0, 1000);
  await race({
    name: `${name}, deletes of ranges`,
    ours: () => {
      const copy = map.clone();
      return () =>
        ours.sumOf(cuts, ([gte, lt]) => copy.deleteRange({ gte, lt }));
    },
    peers: {
      [PEER]: () => {
        const copy = tree.greedyClone(true);
        return () =>
          theirs.sumOf(cuts, ([from, to]) => copy.deleteRange(from, to, false));
      },
    },
  });

  console.log(
    `${name}, memory an entry: ours ${
      bytesPerEntry(() => ours.fill(newOurs(), key, SIZE))
    };`,
    `${PEER} ${bytesPerEntry(() => theirs.fill(newTheirs(), key, SIZE))}`,
  );
}

/** The bytes an entry takes, key included, when filled and once its keys were read. */
function bytesPerEntry(
  filled: () => { size: number; keys(): Iterable<unknown> },
): string {
  const start = bytesInUse();
  const map = filled();
  const bytes = () => Math.round((bytesInUse() - start) / map.size);
  const unread = bytes();
  for (const _ of map.keys());
  return `${unread} B, ${bytes()} B after keys()`;
}

await compete("Numbers", (i) => numbers[i]!, (a, b) => a - b, 1);
await compete("Pairs", pair, (a, b) => a[0] - b[0] || a[1] - b[1], 0.8);
