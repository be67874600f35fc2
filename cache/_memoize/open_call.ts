// A call whose work goes on after it has returned, while its caller can still change
// the arguments.

import type { CallReader } from "./call_reader.ts";
import type { Tape } from "./tape.ts";

/** Arguments with more parts than this take too long to check often. */
const MANY_PARTS = 256;

/** @internal */
export class OpenCall {
  /** Makes the call again, through the cache. */
  readonly repeat: () => unknown;
  /** Whether what is compared has many parts. */
  readonly isLarge: boolean;
  /** Whether {@link hasChanged} is sure to be quick. The option `key` may take any time. */
  readonly isQuickToCheck: boolean;
  readonly #read: () => Tape | undefined;
  /** The arguments as they were, until they are seen to have changed. */
  #before: Tape | undefined;

  constructor(reader: CallReader, args: unknown[], repeat: () => unknown) {
    this.repeat = repeat;
    this.#read = () => {
      try {
        return reader.tapeOf(reader.valuesOf(args));
      } catch {
        // They could be read when the call was made, so they have changed.
        return undefined;
      }
    };
    this.#before = this.#read();
    this.isLarge = (this.#before?.partCount ?? 0) > MANY_PARTS;
    this.isQuickToCheck = !this.isLarge && !reader.hasKeyOption;
  }

  /** Whether the arguments have changed since the call returned. */
  hasChanged(): boolean {
    if (!this.#before?.equals(this.#read())) {
      this.#before = undefined;
    }
    return !this.#before;
  }
}
