// One attempt of a `Batcher` to answer a request.
//
// Each caller has a promise of its own, which is settled directly. A promise that
// was chained to another would take a turn longer, and would mark the other as
// handled, so a failure that its caller ignores would go unreported.

import { type Attempt, Attempts } from "../_attempts.ts";

/** @internal The jobs of one request. There are several only after one has stalled. */
export class JobsOfRequest<K, V> extends Attempts<Job<K, V>> {
  /** The promise of the result that is kept, if there is one. */
  result: Promise<V> | undefined;
}

interface Caller<V> {
  resolve(result: V): void;
  reject(error: unknown): void;
}

/** @internal */
export class Job<K, V> implements Attempt {
  /** The batcher's copy of the request. */
  readonly request: K;
  /** Only a batcher that keeps results has these. */
  readonly siblings: JobsOfRequest<K, V> | undefined;
  /** The promise of the first caller. */
  readonly promise: Promise<V>;
  startedAt: number | undefined;
  turn = 0;
  #resolve!: (result: V) => void;
  #reject!: (error: unknown) => void;
  #joined: Caller<V>[] | undefined;

  constructor(request: K, siblings?: JobsOfRequest<K, V>) {
    this.request = request;
    this.siblings = siblings;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** A promise of the outcome for one more caller. */
  join(): Promise<V> {
    return new Promise((resolve, reject) => {
      this.#joined ??= [];
      this.#joined.push({ resolve, reject });
    });
  }

  resolve(result: V): void {
    this.#resolve(result);
    this.#joined?.forEach((caller) => caller.resolve(result));
  }

  reject(error: unknown): void {
    this.#reject(error);
    this.#joined?.forEach((caller) => caller.reject(error));
  }
}
