// The limits on walks through nested data.

import { MAX_DEPTH, tooDeep } from "./limits.ts";

/** The containers that a walk is inside of. */
export class CycleGuard {
  readonly #inside = new Set<unknown>();
  readonly #action: string;
  readonly #limit: number;

  constructor(action: string, limit: number = MAX_DEPTH) {
    this.#action = action;
    this.#limit = limit;
  }

  /** Steps into `container`, unless that is a cycle or too deep. */
  enter(container: unknown): void {
    if (this.#inside.has(container)) {
      throw new TypeError(
        `Cannot ${this.#action}: the data contains itself (a cycle)`,
      );
    }
    if (this.#inside.size >= this.#limit) throw tooDeep(this.#action);
    this.#inside.add(container);
  }

  leave(container: unknown): void {
    this.#inside.delete(container);
  }
}
