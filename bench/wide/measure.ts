// Times rows at both sizes, on whichever runtime this is.

import { geometricMean, median } from "../_harness.ts";
import type { Row } from "./row.ts";

const SMALL = 12;
const LARGE = 100_000;
const ROUNDS = 7;
/** A round repeats its work for at least this many milliseconds. */
const ROUND_TIME = 3;
const WARM_UP_TIME = 40;

type Run = () => unknown;

/** The milliseconds that one call takes, as the mean of `count` calls. */
async function timeOf(run: Run, count: number): Promise<number> {
  // What is held weakly can go only once the event loop has turned.
  await new Promise((resolve) => setTimeout(resolve));
  const start = performance.now();
  for (let i = 0; i < count; i++) {
    const result = run();
    if (result instanceof Promise) await result;
  }
  return (performance.now() - start) / count;
}

/** Warms `run` up, and returns how many calls fill a round. */
async function warmUp(run: Run): Promise<number> {
  for (let count = 1, spent = 0;; count *= 4) {
    const time = await timeOf(run, count);
    spent += time * count;
    if (spent >= WARM_UP_TIME) return Math.ceil(ROUND_TIME / time);
  }
}

/** The times of each run, round by round. The runs take turns. */
async function timesOf(name: string, runs: Run[]): Promise<number[][]> {
  const checksums = new Set<unknown>();
  const counts = [];
  for (const run of runs) {
    checksums.add(await run());
    counts.push(await warmUp(run));
  }
  const times = runs.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    const order = [...runs.keys()];
    for (const i of round % 2 ? order.reverse() : order) {
      times[i]!.push(await timeOf(runs[i]!, counts[i]!));
    }
  }
  if (checksums.size === 1) return times;
  throw new Error(`"${name}" has several results: ${[...checksums]}`);
}

/** The row's work in another revision, unless that revision cannot do it. */
async function runIn(row: Row, size: number): Promise<Run | undefined> {
  try {
    const { ours } = await row.prepare(size);
    await ours();
    return ours;
  } catch {
    return undefined;
  }
}

function speedup(ours: number[], theirs: number[]): number {
  return median(theirs.map((time, round) => time / ours[round]!));
}

function times(ratio: number | undefined): string {
  return ratio ? `${ratio.toFixed(ratio < 0.1 ? 3 : 2)}x` : "";
}

/**
 * Prints a line for each row whose name matches, and the means. `otherRows` are
 * the same rows, loaded from another revision of the package.
 */
export async function measure(
  rows: Row[],
  otherRows: Row[],
  only: RegExp,
): Promise<void> {
  for (const scale of ["small", "large"]) {
    const speedups = [];
    const gains = [];
    for (const [index, row] of rows.entries()) {
      if (!only.test(row.name)) continue;
      const size = scale === "small" ? SMALL : row.large ?? LARGE;
      const work = await row.prepare(size);
      const other = otherRows[index] && await runIn(otherRows[index], size);
      const runs = [work.ours, work.theirs, ...other ? [other] : []];
      const [ours, theirs, others] = await timesOf(row.name, runs);
      const gain = others && speedup(ours!, others);
      speedups.push(speedup(ours!, theirs!));
      if (gain) gains.push(gain);
      console.log(
        [
          row.name.padEnd(46),
          String(size).padStart(6),
          row.peer.padEnd(26),
          `${(median(ours!) * 1000).toFixed(2)} µs`.padStart(13),
          times(speedups.at(-1)).padStart(8),
          times(gain).padStart(8),
        ].join(" ").trimEnd(),
      );
    }
    console.log(
      `Geometric mean of ${speedups.length} ${scale} rows:`,
      `${times(geometricMean(speedups))} the peers` +
        (gains.length
          ? `, ${times(geometricMean(gains))} the other revision`
          : ""),
    );
  }
}
