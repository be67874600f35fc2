// `deno task soak`: 20 million inserts and as many deletes at a steady size. It
// fails if the memory in use keeps rising.

import { bytesInUse } from "../../_testing/gc.ts";
import { LruCache } from "../../cache/mod.ts";
import { BiMap, HashMap, LinkedHashMap, SortedMap } from "../../map/mod.ts";

const SIZE = 100_000;
const STEPS = 20_000_000;
const SAMPLES = 20;

class Session {}

const mixed = (i: number) => i % 3 ? [i, { n: i % 7 }] : i % 2 ? `key ${i}` : i;
const sessions = Array<Session>(SIZE);
/** Its string and its instance are new, and go with the key. */
const everNew = (
  i: number,
  isNew: boolean,
) => [
  `request number ${i}`,
  isNew ? sessions[i % SIZE] = new Session() : sessions[i % SIZE],
];

type Subject = Pick<Map<unknown, unknown>, "delete" | "keys"> & {
  set(key: unknown, value: unknown): unknown;
};

const runs: [string, () => Subject, (i: number, isNew: boolean) => unknown][] =
  [
    ["HashMap", () => new HashMap(), mixed],
    ["HashMap, ever-new parts", () => new HashMap(), everNew],
    [
      "HashMap, ever-new strings",
      () => new HashMap(),
      (i) => [`request number ${i}`],
    ],
    ["LinkedHashMap", () => new LinkedHashMap(), mixed],
    ["BiMap", () => new BiMap(), mixed],
    ["LruCache", () => new LruCache({ maxSize: SIZE, ttl: 1e9 }), mixed],
    ["SortedMap", () => new SortedMap(), (i) => [i % 97, i]],
  ];

for (const [name, create, key] of runs) {
  const map = create();
  const megabytes = [];
  for (let i = 0; i < SIZE; i++) map.set(key(i, true), i);
  // Having been iterated, the map also keeps track of moves for its iterators.
  map.keys().next();
  for (let i = 0; i < STEPS; i++) {
    if (!map.delete(key(i, false))) throw new Error(`Entry ${i} was lost`);
    map.set(key(SIZE + i, true), SIZE + i);
    if ((i + 1) % (STEPS / SAMPLES) === 0) megabytes.push(bytesInUse() / 1e6);
  }
  const early = Math.max(...megabytes.slice(0, SAMPLES / 2));
  const late = Math.max(...megabytes.slice(SAMPLES / 2));
  console.log(
    `${name}, MB after each million: ${
      megabytes.map((n) => n.toFixed(1)).join(" ")
    }`,
  );
  if (late > early * 1.1) throw new Error("The memory in use keeps rising");
}
