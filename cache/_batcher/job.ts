// A request that a `Batcher` has not answered yet.
//
// Each caller has a promise of its own, which is settled directly. A promise that
// was chained to another would take a turn longer, and would mark the other as
// handled, so a failure that its caller ignores would go unreported.

/** @internal */
export class Job<K, V> {
  /** The cache's copy of the request. */
  request!: K;
  /** Where the cache has this job, unless it has been deleted since. */
  slot = -1;
  /** The promise of the first caller. */
  readonly promise: Promise<V>;
  #resolve!: (result: V) => void;
  #reject!: (error: unknown) => void;
  #joined: Job<K, V>[] | undefined;

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** A promise of the outcome for one more caller. */
  join(): Promise<V> {
    const other = new Job<K, V>();
    this.#joined ??= [];
    this.#joined.push(other);
    return other.promise;
  }

  resolve(result: V): void {
    this.#resolve(result);
    this.#joined?.forEach((other) => other.resolve(result));
  }

  reject(error: unknown): void {
    this.#reject(error);
    this.#joined?.forEach((other) => other.reject(error));
  }
}
