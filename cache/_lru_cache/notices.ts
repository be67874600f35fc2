// The calls to an `LruCache`'s `onEvict`. They wait until the cache is whole again,
// and are made one after another, also when the listener causes more of them.

/** How many notices a listener may cause in one delivery, before it counts as endless. */
const MAX_CAUSED = 1_000_000;

/** @internal */
export class Notices<A extends unknown[]> {
  readonly listener: (...notice: A) => void;
  #waiting: A[] = [];
  #isDelivering = false;

  constructor(listener: (...notice: A) => void) {
    this.listener = listener;
  }

  add(notice: A): void {
    this.#waiting.push(notice);
  }

  /** Calls the listener for every notice, and then throws what it threw. */
  deliver(): void {
    if (this.#waiting.length && !this.#isDelivering) this.#deliverAll();
  }

  #deliverAll(): void {
    const { listener } = this;
    const errors = [];
    let allowed = this.#waiting.length + MAX_CAUSED;
    this.#isDelivering = true;
    while (this.#waiting.length) {
      const notices = this.#waiting;
      this.#waiting = [];
      allowed -= notices.length;
      if (allowed < 0) {
        errors.push(
          new RangeError(
            "Cannot finish evicting: onEvict caused over a million more evictions, as when it puts each entry back",
          ),
        );
        break;
      }
      for (const notice of notices) {
        try {
          listener(...notice);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    this.#isDelivering = false;
    if (errors.length > 1) {
      throw new AggregateError(errors, `onEvict threw ${errors.length} times`);
    }
    if (errors.length) throw errors[0];
  }
}
