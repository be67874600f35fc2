// Lets the callers of `getOrInsertComputed` on one key share one `compute`. It runs
// outside the key's queue, so it holds up no other call.
//
// A call that is made while a `compute` runs may come from inside it, and would
// then wait for itself. JavaScript cannot tell where a call comes from, so such a
// call waits only so long before it computes for itself. Every circle of nested
// calls has one of these in it. A call that brings the same code as the running one
// is almost surely another request for the same thing, and waits far longer.

import { endsWithin, LONGEST_TURN } from "./retry.ts";

/** How long a late call waits for a run of its own code, in milliseconds. */
const LONGEST_SHARE = 600_000;

/** The end of the text of a bound or built-in function, a proxy, or one on Hermes. */
const NO_SOURCE = /\{\s*\[(native code|bytecode)\]\s*\}\s*$/;

/** One run of a `compute`. */
interface Run {
  /** What {@link codeOf} gave for the function. */
  readonly code: unknown;
  readonly result: Promise<unknown>;
}

/** The calls that overlap on one key, until one of them has stored its result. */
interface Group {
  callers: number;
  readonly runs: Run[];
}

/** The computations that are under way for the keys of one store. */
export class Computations {
  readonly #groups = new Map<string, Group>();

  /**
   * Runs `task`, which reads the key `id` and, if it is absent, stores what
   * `computed` gives. The call joins its group before the read, since a run can
   * end and be stored while the read is on its way.
   */
  async share<K, T>(
    id: string,
    compute: (key: K) => unknown,
    task: (computed: (key: K) => Promise<unknown>) => Promise<T>,
  ): Promise<T> {
    const group = this.#groups.get(id) ?? { callers: 0, runs: [] };
    this.#groups.set(id, group);
    group.callers++;
    const { runs } = group;
    const olderRuns = runs.length;
    let hasRun = false;
    const computed = async (key: K) => {
      const code = codeOf(compute);
      const isAlike = (run: Run) => run.code === code;
      const shared = runs.findLast(isAlike) ?? runs.at(-1);
      if (shared) {
        const isOlder = runs.indexOf(shared) < olderRuns;
        if (await serves(shared, isAlike(shared), isOlder)) {
          return shared.result;
        }
        const newer = runs.findLast(isAlike);
        if (newer && newer !== shared) return newer.result;
      }
      hasRun = true;
      // The run is listed before it starts, for the calls that it makes.
      const result = Promise.resolve().then(() => compute(key));
      runs.push({ code, result });
      return result;
    };
    try {
      return await task(computed);
    } finally {
      const isOver = !--group.callers || hasRun;
      if (isOver && this.#groups.get(id) === group) this.#groups.delete(id);
    }
  }
}

/**
 * A function's text, which the closures from one place in a program share. One with
 * no source text stands for itself, since all bound functions read the same.
 */
function codeOf(compute: object): unknown {
  const text = String(compute);
  return NO_SOURCE.test(text) ? compute : text;
}

/**
 * Waits for `run`, and tells whether its outcome is the call's too. A failure is
 * shared only with the same code, since other code may succeed.
 */
async function serves(
  run: Run,
  isAlike: boolean,
  isOlder: boolean,
): Promise<boolean> {
  const patience = isAlike ? LONGEST_SHARE : LONGEST_TURN;
  if (isOlder && !await endsWithin(run.result, patience)) return false;
  return isAlike || await run.result.then(() => true, () => false);
}
