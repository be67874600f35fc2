/** Counts what a comparison meets, and keeps the differences. */
export class Tally {
  readonly counts: Map<string, number> = new Map();
  readonly differences: string[] = [];

  count(outcome: string, amount: number = 1): void {
    this.counts.set(outcome, (this.counts.get(outcome) ?? 0) + amount);
  }

  differ(what: string, ours: unknown, php: unknown): void {
    const [mine, theirs] = [ours, php].map((side) => JSON.stringify(side));
    this.differences.push(`${what}\n  Regex: ${mine}\n  PHP:   ${theirs}`);
  }
}

/** What `make` returns, or `undefined` if it refuses with one of Regex's own errors. */
export function unlessRefused<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    const refusal = /^Cannot (read the (pattern|replacement)|search as PHP)/;
    if (refusal.test((error as Error).message)) return undefined;
    throw error;
  }
}
