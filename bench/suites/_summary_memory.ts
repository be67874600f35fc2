// Summarizes 10 million lazy rows. `tables.ts` runs it under a 256 MB heap.

import { LazyCollection } from "../../collection/mod.ts";

const summary = LazyCollection
  .times(10_000_000, (id) => ({
    origin: `A${id % 61}`,
    destination: `A${id % 59}`,
    delay: id % 240 - 40,
  }))
  .summarizeBy(["origin", "destination"], {
    n: ["count"],
    delay: ["avg", "delay"],
    worst: ["max", "delay"],
  })
  .collect();

console.log(`${summary.sum("n")} rows in ${summary.size} groups`);
