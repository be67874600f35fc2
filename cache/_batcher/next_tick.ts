// A `Batcher`'s default schedule: the next timer tick.
//
// A test can discard a fake timer, and nothing tells us that it has. So while a
// batch waits, each further request makes sure of a second timer that was set
// after it. The first timer to fire cancels the other.

/** @internal */
export class NextTick {
  readonly #action: () => void;
  #cancelFirst: (() => void) | undefined;
  #cancelSpare: (() => void) | undefined;
  /** The requests in this run of synchronous code that found a timer set. */
  #repeats = 0;

  constructor(action: () => void) {
    this.#action = action;
  }

  /** Makes sure that the action runs, once, at the next tick. */
  request(): void {
    if (!this.#cancelFirst) {
      this.#cancelFirst = this.#start();
      return;
    }
    this.#repeats++;
    if (this.#repeats === 1) {
      // A burst of requests sets two spares, at its start and after its end.
      Promise.resolve().then(() => {
        if (this.#repeats > 1 && this.#cancelFirst) this.#renewSpare();
        this.#repeats = 0;
      });
      this.#renewSpare();
    }
  }

  #renewSpare(): void {
    this.#cancelSpare?.();
    this.#cancelSpare = this.#start();
  }

  #start(): () => void {
    // A fake timer's id means nothing to the real `clearTimeout`.
    const clear = clearTimeout;
    let hasFired = false;
    const timer = setTimeout(() => {
      hasFired = true;
      this.#cancelFirst?.();
      this.#cancelSpare?.();
      this.#cancelFirst = undefined;
      this.#cancelSpare = undefined;
      this.#action();
    });
    return () => {
      if (!hasFired) clear(timer);
    };
  }
}
