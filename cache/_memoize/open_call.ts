// A call whose work goes on after it has returned, while its caller can still change
// the arguments.

import type { CallReader } from "./call_reader.ts";
import type { Tape } from "./tape.ts";

/** The function that `memoize` returns. */
export type Memoized = (this: unknown, ...args: unknown[]) => unknown;

/** Arguments with more parts than this take too long to check often. */
const MANY_PARTS = 256;

/** @internal */
export class OpenCall {
  readonly #memoized: Memoized;
  readonly #reader: CallReader;
  readonly #receiver: unknown;
  readonly #args: unknown[];
  /** The call as it was, until it is seen to have changed. */
  #before: Tape | undefined;

  /** `tape` spares a reading, if no code of the user's has run since it was written. */
  constructor(
    memoized: Memoized,
    reader: CallReader,
    receiver: unknown,
    args: unknown[],
    tape?: Tape,
  ) {
    this.#memoized = memoized;
    this.#reader = reader;
    this.#receiver = receiver;
    this.#args = args;
    this.#before = tape ?? this.#read();
  }

  /** Whether what is compared has many parts. */
  get isLarge(): boolean {
    return this.#before !== undefined && this.#before.partCount > MANY_PARTS;
  }

  /** Whether {@link hasChanged} is sure to be quick. The option `key` may take any time. */
  get isQuickToCheck(): boolean {
    return !this.isLarge && !this.#reader.hasKeyOption;
  }

  /** Whether the arguments have changed since the call returned. */
  hasChanged(): boolean {
    if (!this.#before?.equals(this.#read())) {
      this.#before = undefined;
    }
    return !this.#before;
  }

  /** Makes the call again, through the cache. */
  repeat(): unknown {
    return this.#memoized.apply(this.#receiver, this.#args);
  }

  #read(): Tape | undefined {
    const reader = this.#reader;
    try {
      return reader.tapeOf(reader.valuesOf(this.#args), this.#receiver);
    } catch {
      // They could be read when the call was made, so they have changed.
      return undefined;
    }
  }
}
