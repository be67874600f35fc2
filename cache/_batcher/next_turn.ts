// A `Batcher`'s default schedule: the next turn of the event loop.
//
// A test can discard a fake timer, and nothing tells us that it has. So while a
// batch waits, each burst of further requests is followed by a spare timer. The first
// timer to fire cancels the other.

/** What browsers lack. */
interface Immediates {
  setImmediate?: (action: () => void) => unknown;
  clearImmediate: (timer: unknown) => void;
}

/** @internal */
export class NextTurn {
  readonly #action: () => void;
  #cancelFirst: (() => void) | undefined;
  #cancelSpare: (() => void) | undefined;
  #isSpareDue = false;

  constructor(action: () => void) {
    this.#action = action;
  }

  /** Makes sure that the action runs, once, in the next turn. */
  request(): void {
    if (!this.#cancelFirst) {
      this.#cancelFirst = this.#start();
    } else if (!this.#isSpareDue) {
      this.#isSpareDue = true;
      Promise.resolve().then(() => this.#renewSpare());
    }
  }

  #renewSpare(): void {
    this.#isSpareDue = false;
    if (!this.#cancelFirst) return;
    this.#cancelSpare?.();
    this.#cancelSpare = this.#start();
  }

  #start(): () => void {
    let hasFired = false;
    const cancel = inNextTurn(() => {
      hasFired = true;
      this.#cancelFirst?.();
      this.#cancelSpare?.();
      this.#cancelFirst = undefined;
      this.#cancelSpare = undefined;
      this.#action();
    });
    return () => {
      if (!hasFired) cancel();
    };
  }
}

/** Runs `action` with no delay if the runtime can. Returns a function that cancels this. */
function inNextTurn(action: () => void): () => void {
  // The function that cancels is read now: a fake timer means nothing to the real one.
  const { setImmediate, clearImmediate } = globalThis as unknown as Immediates;
  if (setImmediate) {
    const immediate = setImmediate(action);
    return () => clearImmediate(immediate);
  }
  const clear = clearTimeout;
  const timer = setTimeout(action);
  return () => clear(timer);
}
