// Lets the transactions that have collided go one at a time. Without this, n that
// are made together would take n² attempts, since only one can win each round.
//
// A transaction joins the lines of all its keys at one moment, and waits only for
// those that joined before, so no two wait for each other. Those that share no key,
// or only read the keys that they share, run side by side.
//
// It only saves work: the store's version check is what keeps writes safe. So a
// call that is too slow loses its turn, and a callback that waits for another call
// on the same key cannot deadlock.

import { endsWithin } from "./retry.ts";

/** A key that a task expects to use. */
export interface Claim {
  id: string;
  writes: boolean;
}

/** The end of the line for one key: the last turn that writes, and those after it. */
interface Line {
  writer?: Promise<void> | undefined;
  readonly readers: Set<Promise<void>>;
}

/** A line for each key of one store that is in use. */
export class Turns {
  readonly #lines = new Map<string, Line>();

  /**
   * Runs `task` after the earlier tasks whose claims clash with its own. Later ones
   * wait for it for at most `longest` milliseconds from its start.
   */
  async take<T>(
    claims: Claim[],
    longest: number,
    task: () => Promise<T>,
  ): Promise<T> {
    let release!: () => void;
    const turn = new Promise<void>((resolve) => release = resolve);
    await Promise.all(claims.flatMap((claim) => this.#join(claim, turn)));
    const result = task();
    await endsWithin(result, longest);
    for (const { id } of claims) this.#leave(id, turn);
    release();
    return await result;
  }

  /** Puts `turn` at the end of a line, and returns the turns that it must wait for. */
  #join(
    { id, writes }: Claim,
    turn: Promise<void>,
  ): (Promise<void> | undefined)[] {
    const line = this.#lines.get(id) ?? { readers: new Set() };
    this.#lines.set(id, writes ? { writer: turn, readers: new Set() } : line);
    if (writes) return [line.writer, ...line.readers];
    line.readers.add(turn);
    return [line.writer];
  }

  #leave(id: string, turn: Promise<void>): void {
    const line = this.#lines.get(id)!;
    if (line.writer === turn) line.writer = undefined;
    line.readers.delete(turn);
    if (!line.writer && !line.readers.size) this.#lines.delete(id);
  }
}
