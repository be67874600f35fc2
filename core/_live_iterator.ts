import { BaseIterator } from "./_iterator.ts";

/** What a step returns for an entry that has been collected or removed. */
export const DEAD: unknown = {};

/** Yields what `read` makes of each item of `source`, and skips the dead. */
export class LiveIterator<S, T> extends BaseIterator<T> {
  readonly #source: Iterator<S>;
  readonly #read: (item: S) => unknown;

  constructor(source: Iterator<S>, read: (item: S) => unknown) {
    super();
    this.#source = source;
    this.#read = read;
  }

  next(): IteratorResult<T, undefined> {
    for (;;) {
      const step = this.#source.next();
      if (step.done) return { value: undefined, done: true };
      const value = this.#read(step.value) as T;
      if (value !== DEAD) return { value, done: false };
    }
  }
}
