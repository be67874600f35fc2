// Races the programs, all in one process, on whichever runtime this is.

import { geometricMean, race, type Result } from "../_harness.ts";
import { Data } from "./data.ts";
import { JOINED, JSON_TEXT, NESTED, type Program } from "./program.ts";
import * as grids from "./grids.ts";
import * as mixed from "./mixed.ts";
import * as pairs from "./pairs.ts";
import * as rows from "./rows.ts";
import * as shapes from "./shapes.ts";

const OTHER = "the other revision";

/** Every program, by name. */
export const programs: Record<string, Program> = {
  "Grid search": grids.gridSearch,
  "Life": grids.life,
  "Counting word pairs": pairs.wordPairs,
  "Get, else set: UUID pairs": pairs.uuidPairs,
  "Get, else set: instance pairs": pairs.instancePairs,
  "countBy on [id, Date]": pairs.countByDay,
  "groupBy on a pair, then means": rows.groupAndMean,
  "unique() on 5 columns": rows.uniqueFlights,
  "unique() on 16 columns": rows.uniqueMovies,
  "Memoized recursion": grids.memoizedRecursion,
  "Hits of memoize": pairs.memoizeHits,
  "countBy on a record of fractions": mixed.mapSquares,
  "A sliding window, with deletes": mixed.slidingWindow,
  "A set of [year, name, name]": mixed.returnMatches,
  "Open requests: ids never repeat": mixed.openRequests,
  "Phrases of 1 to 4 words": shapes.phrases,
  "A first key unlike the rest": shapes.oddFirstKey,
  "Nested query keys": shapes.queryKeys,
  "Long URLs, alike at both ends": shapes.longAddresses,
};

/**
 * Races the programs whose names match. `folder` is that of `vega-datasets`, and
 * `others` are the same programs, loaded from another revision of the package.
 */
export async function racePrograms(
  folder: string,
  only: RegExp,
  others?: typeof programs,
): Promise<void> {
  const data = new Data(folder);
  const prepared = Object.entries(programs).map(([name, program]) => {
    const { ours, peers } = program(data);
    if (!others) return { name, ours, peers };
    // The usual peers stay out, so that both revisions meet the same inputs.
    return { name, ours, peers: { [OTHER]: others[name]!(data).ours } };
  });
  // The package's code has seen every shape of key before anything is timed.
  for (const { ours, peers } of prepared) {
    ours();
    peers[OTHER]?.();
  }
  const results: Result[] = [];
  for (const { name, ours, peers } of prepared) {
    if (!only.test(name)) continue;
    results.push(
      ...await race({
        name,
        ours: () => ours,
        peers: Object.fromEntries(
          Object.entries(peers).map(([peer, run]) => [peer, () => run]),
        ),
        rounds: 15,
        warmUps: 3,
      }),
    );
  }
  printMean("string keys", results, [JOINED, JSON_TEXT]);
  printMean(NESTED, results, [NESTED]);
  printMean(OTHER, results, [OTHER]);
}

function printMean(label: string, results: Result[], peers: string[]): void {
  const speedups = results.filter(({ peer }) => peers.includes(peer))
    .map(({ speedup }) => speedup);
  if (!speedups.length) return;
  const mean = geometricMean(speedups);
  const lost = speedups.filter((speedup) => speedup < 1).length;
  console.log(
    `Geometric mean against ${label}: ${mean.toFixed(2)}x,`,
    `with ${lost} of ${speedups.length} lost`,
  );
}
