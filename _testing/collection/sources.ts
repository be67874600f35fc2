// Sources that record how they are read.

/** The numbers from 1 to `length`, with a count of the reads and the closes. */
export class Probe implements Iterable<number> {
  pulled = 0;
  closed = 0;
  readonly #length: number;
  readonly #failure: Error | undefined;

  /** With `failure`, it throws that instead of ending. */
  constructor(length = Infinity, failure?: Error) {
    this.#length = length;
    this.#failure = failure;
  }

  [Symbol.iterator](): Iterator<number> {
    let last = 0;
    return {
      next: () => {
        if (last < this.#length) return this.pulled++, { value: ++last };
        if (this.#failure) throw this.#failure;
        return { value: undefined, done: true };
      },
      return: () => (this.closed++, { value: undefined, done: true }),
    };
  }

  /** `[pulled, closed]`. */
  counts(): [number, number] {
    return [this.pulled, this.closed];
  }
}

/** A stream of `values` that then stalls, and the reasons it was cancelled for. */
export function stalling<T>(
  ...values: T[]
): { stream: ReadableStream<T>; cancels: unknown[] } {
  const cancels: unknown[] = [];
  const stream = new ReadableStream<T>({
    start: (controller) => values.forEach((value) => controller.enqueue(value)),
    cancel: (reason) => void cancels.push(reason),
  });
  return { stream, cancels };
}

/** A repeatable stand-in for `Math.random`. */
export function seededRandom(seed: number): () => number {
  return () => (seed = seed * 48271 % 0x7fffffff) / 0x7fffffff;
}
