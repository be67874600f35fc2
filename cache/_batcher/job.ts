// A request that a `Batcher` has not answered yet.
//
// Each caller has a promise of its own, which is settled directly. A promise that
// was chained to another would take a turn longer, and would mark the other as
// handled, so a failure that its caller ignores would go unreported.

type Resolve<V> = (outcome: V | Promise<never>) => void;

/** @internal */
export class Job<K, V> {
  /** The batcher's copy of the request. */
  readonly request: K;
  /** The promise of the first caller. */
  readonly promise: Promise<V>;
  #resolve!: Resolve<V>;
  #joined: Resolve<V>[] | undefined;

  constructor(request: K) {
    this.request = request;
    this.promise = new Promise((resolve) => this.#resolve = resolve);
  }

  /** A promise of the outcome for one more caller. */
  join(): Promise<V> {
    return new Promise((resolve) => {
      this.#joined ??= [];
      this.#joined.push(resolve);
    });
  }

  /** Gives every caller a result, or the failure of a promise that has rejected. */
  settle(outcome: V | Promise<never>): void {
    this.#resolve(outcome);
    if (!this.#joined) return;
    for (const resolve of this.#joined) resolve(outcome);
  }
}
