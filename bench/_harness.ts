// Side-by-side timing. The contenders of a race take turns within one process,
// so a noisy machine slows them all alike and their ratio stays meaningful.
// No collection is forced between runs: that shrinks the heap and discards
// optimised code, which a working program does not suffer.

/**
 * Prepares one timed run and returns it. The run returns a checksum, which must
 * be the same for every contender, so that none can skip work.
 */
export type Contender = () => () => unknown;

/** One comparison. */
export interface Race {
  name: string;
  /** The contender from this package. */
  ours: Contender;
  /** What it is compared with, by name. */
  peers: Record<string, Contender>;
  /** Per peer, the least speed-up wanted: 3 is 3x as fast, 1 / 1.5 is 1.5x the time. */
  targets?: Record<string, number>;
  /** How many timed rounds to run. */
  rounds?: number;
  /** How many rounds to run before those. */
  warmUps?: number | undefined;
}

/** One line of a race's result. Times are medians, in milliseconds. */
export interface Result {
  name: string;
  peer: string;
  ours: number;
  theirs: number;
  /** The median, over the rounds, of the peer's time divided by ours. */
  speedup: number;
  target?: number | undefined;
}

/** The middle value. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The mean that suits ratios: 2x and 0.5x give 1x. */
export function geometricMean(ratios: number[]): number {
  const sum = ratios.reduce((total, ratio) => total + Math.log(ratio), 0);
  return Math.exp(sum / ratios.length);
}

/** Runs a race, prints a line for each peer, and returns those lines. */
export async function race(
  { name, ours, peers, targets, rounds = 9, warmUps = 2 }: Race,
): Promise<Result[]> {
  const contenders = [ours, ...Object.values(peers)];
  const times = contenders.map((): number[] => []);
  const checksums = new Set<unknown>();
  for (let round = -warmUps; round < rounds; round++) {
    const order = [...contenders.keys()];
    for (const i of round % 2 ? order.reverse() : order) {
      const run = contenders[i]!();
      const start = performance.now();
      checksums.add(await run());
      if (round >= 0) times[i]!.push(performance.now() - start);
    }
    if (checksums.size > 1) {
      throw new Error(`"${name}" has several results: ${[...checksums]}`);
    }
  }
  const results = Object.keys(peers).map((peer, i): Result => ({
    name,
    peer,
    ours: median(times[0]!),
    theirs: median(times[i + 1]!),
    speedup: median(times[i + 1]!.map((time, r) => time / times[0]![r]!)),
    target: targets?.[peer],
  }));
  for (const result of results) console.log(format(result));
  return results;
}

function format({ name, peer, ours, theirs, speedup, target }: Result): string {
  const verdict = target === undefined
    ? ""
    : `target ${target.toFixed(2)}x ${speedup >= target ? "met" : "MISSED"}`;
  return [
    name.padEnd(36),
    peer.padEnd(28),
    `${ours.toFixed(1)} ms`.padStart(10),
    `${theirs.toFixed(1)} ms`.padStart(11),
    `${speedup.toFixed(2)}x`.padStart(9),
    verdict,
  ].join(" ").trimEnd();
}
