// A call whose work goes on after it has returned, while its caller can still change
// the arguments.

import type { CallReader } from "./call_reader.ts";
import type { Tape } from "./tape.ts";

/** @internal */
export class OpenCall {
  /** Makes the call again, through the cache. */
  readonly repeat: () => unknown;
  /** Whether {@link hasChanged} takes next to no time. */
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
    this.isQuickToCheck = !this.#before || reader.isQuickToRead(this.#before);
  }

  /** Whether the arguments have changed since the call returned. */
  hasChanged(): boolean {
    if (!this.#before?.equals(this.#read())) {
      this.#before = undefined;
    }
    return !this.#before;
  }
}
