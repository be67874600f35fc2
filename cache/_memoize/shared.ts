// A result that is not kept as it is, because it can fail later or be used up. It knows
// where its entry is, which may move, go or be replaced at any time.

import { isObject } from "../../core/_values/is.ts";
import type { Cache } from "../_eviction/cache.ts";
import type { OpenCall } from "./open_call.ts";
import type { Place } from "./seal.ts";

/** @internal */
export abstract class Shared {
  /** What every caller gets from now on, if that has been settled. */
  final: object | undefined;
  /** The slot of its entry, while that has it unsealed, or else -1. */
  slot = -1;
  /** Where its entry is, if it is sealed. */
  place: Place | undefined;
  readonly #results: Cache<unknown, unknown>;

  constructor(results: Cache<unknown, unknown>) {
    this.#results = results;
  }

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static is(value: unknown): value is Shared {
    return isObject(value) && #results in value;
  }

  /**
   * What one more caller gets, or `undefined` if it must run the function itself.
   * `open` gives its call, in case it has to be repeated.
   */
  abstract join(open: () => OpenCall): object | undefined;

  now(): number {
    return this.#results.now();
  }

  /** Removes the entry, unless it has gone. */
  protected remove(): void {
    const { slot } = this.place ?? this;
    if (slot >= 0) this.#results.remove(slot);
  }

  /** Lets the entry expire after `lifetime` from now, unless it has gone. */
  protected expireIn(lifetime: number): void {
    const { slot } = this.place ?? this;
    if (slot >= 0) this.#results.renew(slot, lifetime);
  }

  /** Leaves an entry that is not sealed with only `final`, which is smaller and quicker. */
  protected retire(): void {
    if (this.slot >= 0) this.#results.replaceValue(this.slot, this.final);
  }
}
