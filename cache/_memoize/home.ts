// The entry that a promise or a generator is kept in. It may go, or be replaced, at any time.

import type { Clock } from "../_attempts.ts";
import type { Cache } from "../_eviction/cache.ts";

/** @internal */
export class Home implements Clock {
  /** The entry's value. Under any other, the key is no longer this home. */
  stored: unknown;
  readonly #results: Cache<unknown, unknown>;
  readonly #key: unknown;

  constructor(results: Cache<unknown, unknown>, key: unknown) {
    this.#results = results;
    this.#key = key;
  }

  now(): number {
    return this.#results.now();
  }

  /** Removes the entry, unless it has gone. */
  remove(): void {
    const slot = this.#slot();
    if (slot >= 0) this.#results.remove(slot);
  }

  /** Lets the entry expire after `lifetime` from now, unless it has gone. */
  expireIn(lifetime: number): void {
    const slot = this.#slot();
    if (slot >= 0) this.#results.renew(slot, lifetime);
  }

  #slot(): number {
    const { table } = this.#results;
    const slot = table.find(this.#key);
    return slot >= 0 && table.holds(slot, this.stored) ? slot : -1;
  }
}
