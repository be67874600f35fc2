// One attempt of a `Batcher` to answer a request.
//
// Each caller has a promise of its own, which is settled directly. A promise that
// was chained to another would take a turn longer, and would mark the other as
// handled, so a failure that its caller ignores would go unreported.

import { type Attempt, Attempts } from "../_attempts.ts";

/** @internal What a batcher knows of a request. */
export class BatcherEntry<K, V> extends Attempts<Job<K, V>> {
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
  readonly entry: BatcherEntry<K, V>;
  /** The promise of the first caller. */
  readonly promise: Promise<V>;
  startedAt: number | undefined;
  turn = 0;
  #resolve!: (result: V) => void;
  #reject!: (error: unknown) => void;
  #joined: Caller<V>[] | undefined;

  constructor(request: K, entry: BatcherEntry<K, V>) {
    this.request = request;
    this.entry = entry;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    entry.add(this);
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
