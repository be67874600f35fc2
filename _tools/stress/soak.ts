// `deno task soak`: 20 million inserts and as many deletes at a steady size. It
// fails if the memory in use keeps rising.

import { BiMap, HashMap, LinkedHashMap } from "../../map/mod.ts";
import { bytesInUse } from "../../_testing/gc.ts";

const SIZE = 100_000;
const STEPS = 20_000_000;
const SAMPLES = 20;

const key = (i: number) => i % 3 ? [i, { n: i % 7 }] : i % 2 ? `key ${i}` : i;

for (
  const create of [
    () => new HashMap(),
    () => new LinkedHashMap(),
    () => new BiMap(),
  ]
) {
  const map: Map<unknown, unknown> = create();
  const megabytes = [];
  for (let i = 0; i < SIZE; i++) map.set(key(i), i);
  // Having been iterated, the map also keeps track of moves for its iterators.
  map.keys().next();
  for (let i = 0; i < STEPS; i++) {
    if (!map.delete(key(i))) throw new Error(`Entry ${i} was lost`);
    map.set(key(SIZE + i), SIZE + i);
    if ((i + 1) % (STEPS / SAMPLES) === 0) megabytes.push(bytesInUse() / 1e6);
  }
  const early = Math.max(...megabytes.slice(0, SAMPLES / 2));
  const late = Math.max(...megabytes.slice(SAMPLES / 2));
  console.log(
    `${map.constructor.name}, MB after each million: ${
      megabytes.map((n) => n.toFixed(1)).join(" ")
    }`,
  );
  if (late > early * 1.1) throw new Error("The memory in use keeps rising");
}
