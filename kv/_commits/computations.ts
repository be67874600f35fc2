// Lets the callers of `getOrInsertComputed` on one key share one result. The work
// runs outside the key's queue, so it holds up no other call.
//
// The callers stand in a line. Each waits for the run before it, and starts its own
// if that one fails or takes too long. So a `compute` that stalls, or that waits
// for a call on its own key, blocks nobody for good.

import type { Envelope } from "../_format/envelope.ts";
import { endsWithin, LONGEST_TURN } from "./retry.ts";

/** How long a run can keep the next caller waiting, in milliseconds. */
const LONGEST_RUN = 30_000;

/** One caller's try at computing the value and storing it. */
interface Run {
  readonly startedAt: number;
  readonly result: Promise<unknown>;
}

/** The calls that overlap on one key, until one of them has a result. */
export class Computation {
  /** The entry as the first run that succeeded left it. */
  result: Envelope | undefined;
  callers = 0;
  #lastRead: Promise<unknown> | undefined;
  /** Resolves when the last caller in line starts its run, or turns out to need none. */
  #lastInLine: Promise<Run | undefined> | undefined;
  /** Ends the wait of the first caller in line. */
  #wake: (() => void) | undefined;

  /**
   * What a caller's first `read` finds. A store answers reads in any order, so a
   * miss waits for the earlier reads, and callers join in the order of their calls.
   */
  inCallOrder(
    read: Promise<Envelope | undefined>,
  ): Promise<Envelope | undefined> {
    const earlier = this.#lastRead;
    const ordered = read.then(async (found) => {
      if (earlier && !found) await endsWithin(earlier, LONGEST_TURN);
      return found;
    });
    this.#lastRead = ordered;
    return ordered;
  }

  /**
   * Waits its turn, and gives what `run` gives. If there is a {@link result} by then,
   * it gives `undefined` instead.
   */
  async join<T extends { envelope: Envelope }>(
    run: () => Promise<T>,
  ): Promise<T | undefined> {
    const ahead = this.#lastInLine;
    let announce!: (run: Run | undefined) => void;
    this.#lastInLine = new Promise((resolve) => announce = resolve);
    const previous = await ahead;
    if (previous && !this.result) await this.#waitFor(previous);
    if (this.result) {
      announce(undefined);
      return undefined;
    }
    const startedAt = Date.now();
    const result = run().then((outcome) => {
      this.result ??= outcome.envelope;
      this.#wake?.();
      return outcome;
    });
    announce({ startedAt, result });
    return await result;
  }

  /** Waits until `run` has ended or is overdue, or an earlier one has succeeded. */
  async #waitFor({ startedAt, result }: Run): Promise<void> {
    const woken = new Promise<void>((resolve) => this.#wake = resolve);
    // The clock can be set back.
    const age = Math.max(0, Date.now() - startedAt);
    await endsWithin(Promise.race([result, woken]), LONGEST_RUN - age);
  }
}

/** The computations that are under way for the keys of one store. */
export class Computations {
  readonly #byId = new Map<string, Computation>();

  /**
   * Runs `task` with the computation for the key `id`. A call must come here before
   * it reads the key, since a run can end while the read is on its way.
   */
  async share<T>(
    id: string,
    task: (computation: Computation) => Promise<T>,
  ): Promise<T> {
    const computation = this.#byId.get(id) ?? new Computation();
    this.#byId.set(id, computation);
    computation.callers++;
    try {
      return await task(computation);
    } finally {
      computation.callers--;
      // A result serves only the calls that were made before it was there.
      const isOver = computation.callers === 0 || computation.result;
      if (isOver && this.#byId.get(id) === computation) this.#byId.delete(id);
    }
  }
}
