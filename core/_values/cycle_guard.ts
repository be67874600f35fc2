// Stops a walk through nested data at the first container that it meets again.
// `Walk` remembers only one, and so finds a cycle some laps later. That is too late
// for a walk that runs callbacks, or writes to a buffer of a fixed size.

import { MAX_DEPTH, tooDeep } from "./limits.ts";

/** Up to this depth, searching an array is quicker than keeping a set. */
const SHALLOW = 32;

/** The containers that a walk is inside of. */
export class CycleGuard {
  readonly #outermost: unknown[] = [];
  #deeper: Set<unknown> | undefined;
  readonly #action: string | (() => string);
  readonly #limit: number;

  /** `action` is what fails, as in "merge". A function words it only when needed. */
  constructor(action: string | (() => string), limit: number = MAX_DEPTH) {
    this.#action = action;
    this.#limit = limit;
  }

  /** Steps into `container`, unless that is a cycle or too deep. */
  enter(container: unknown): void {
    if (this.#outermost.includes(container) || this.#deeper?.has(container)) {
      throw new TypeError(
        `Cannot ${this.#describe()}: the data contains itself (a cycle)`,
      );
    }
    const depth = this.#outermost.length + (this.#deeper?.size ?? 0);
    if (depth >= this.#limit) throw tooDeep(this.#describe());
    if (depth < SHALLOW) {
      this.#outermost.push(container);
    } else {
      this.#deeper ??= new Set();
      this.#deeper.add(container);
    }
  }

  /** Steps out of `container`, which is the one that was entered last. */
  leave(container: unknown): void {
    if (!this.#deeper?.delete(container)) this.#outermost.pop();
  }

  #describe(): string {
    return typeof this.#action === "string" ? this.#action : this.#action();
  }
}
