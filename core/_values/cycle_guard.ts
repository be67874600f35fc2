// Stops a walk through nested data at the first container that it meets again.
// `Walk` keeps no set, and so finds a cycle only some laps later. That is too late
// for a walk that runs callbacks, or writes to a buffer of a fixed size.

import { MAX_DEPTH, tooDeep } from "./limits.ts";

/** The containers that a walk is inside of. */
export class CycleGuard {
  readonly #inside = new Set<unknown>();
  readonly #action: string | (() => string);
  readonly #limit: number;

  /** `action` is what fails, as in "merge". A function words it only when needed. */
  constructor(action: string | (() => string), limit: number = MAX_DEPTH) {
    this.#action = action;
    this.#limit = limit;
  }

  /** Steps into `container`, unless that is a cycle or too deep. */
  enter(container: unknown): void {
    if (this.#inside.has(container)) {
      throw new TypeError(
        `Cannot ${this.#describe()}: the data contains itself (a cycle)`,
      );
    }
    if (this.#inside.size >= this.#limit) throw tooDeep(this.#describe());
    this.#inside.add(container);
  }

  leave(container: unknown): void {
    this.#inside.delete(container);
  }

  #describe(): string {
    return typeof this.#action === "string" ? this.#action : this.#action();
  }
}
