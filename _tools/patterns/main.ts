// Compares `Regex` with the real PHP on generated patterns, flags and subjects.
//
//   deno task patterns [patterns] [seed]
//
// It fails if `Regex` gives another answer than PHP, or accepts what PHP rejects.
// A run with more patterns than the default also tries the sets on all of Unicode.

import { versions } from "./php.ts";
import { compareSearches } from "./searches.ts";
import { compareSets } from "./sets.ts";
import { Tally } from "./tally.ts";
import { generate } from "./trials.ts";

const DEFAULT_COUNT = 6000;
const BATCH = 2000;
const SHOWN = 40;

const [count = DEFAULT_COUNT, seed = 1] = Deno.args.map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
  console.error("Usage: deno task patterns [number of patterns] [seed]");
  Deno.exit(2);
}

console.log(`${await versions()}, ${count} patterns, seed ${seed}`);
const tally = new Tally();
await compareSets(count > DEFAULT_COUNT ? 0x110000 : 0x3400, tally);
for (let done = 0; done < count; done += BATCH) {
  const batchSeed = Math.imul(seed, 0x9e3779b1) + done | 0;
  const trials = await generate(batchSeed, Math.min(BATCH, count - done));
  await compareSearches(trials, tally);
}

const { counts, differences } = tally;
for (const difference of differences.slice(0, SHOWN)) console.log(difference);
for (const [outcome, amount] of [...counts].sort()) {
  console.log(`${`${amount}`.padStart(9)} ${outcome}`);
}
console.log(`${`${differences.length}`.padStart(9)} differences`);
Deno.exit(differences.length ? 1 : 0);
