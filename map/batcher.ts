import { assertFunction, wrongAmount, wrongType } from "../core/_assert.ts";
import { Container, type Contents } from "../core/_container.ts";
import { isIterable } from "../core/_kind.ts";
import { show } from "../core/_show.ts";
import { Table } from "../core/_table.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import { MissingKeyError } from "../core/errors.ts";
import { HashMap } from "./hash_map.ts";

/**
 * Answers one batch of a {@linkcode Batcher}: with an array that has a result for
 * each request, in order, or with a map from request to result.
 *
 * @typeParam K The type of the requests.
 * @typeParam V The type of the results.
 * @typeParam G The type of the group keys.
 */
export type BatchFunction<K, V, G> = (
  requests: readonly K[],
  group: G,
) =>
  | readonly V[]
  | ReadonlyMap<K, V>
  | PromiseLike<readonly V[] | ReadonlyMap<K, V>>;

/**
 * Options for a {@linkcode Batcher}. Those of `KeyOptions` apply to the requests.
 *
 * @typeParam K The type of the requests.
 * @typeParam G The type of the group keys.
 */
export interface BatcherOptions<K, G> extends KeyOptions<K> {
  /** Requests share a call only if this gives them keys that are equal by value. */
  groupBy?: ((request: K) => G) | undefined;
  /**
   * Sorts the groups. With it, each call starts when the one before has settled,
   * so a call must not wait for a request of a later group. Without it, the calls
   * start together, in the order in which their groups were first seen.
   */
  order?: ((a: G, b: G) => number) | undefined;
  /**
   * The most requests in one call. A larger group is split.
   *
   * @default {Infinity}
   */
  maxBatchSize?: number | undefined;
  /**
   * Whether results are kept until `delete` or `clear`. If not, equal requests
   * are merged only while their answer is awaited.
   *
   * @default {true}
   */
  cache?: boolean | undefined;
}

interface Job<K, V> {
  request: K;
  promise: Promise<V>;
  resolve(result: V): void;
  reject(error: unknown): void;
}

/**
 * Turns many single requests into a few calls.
 *
 * It gathers the requests made before the next timer tick, merges those that are
 * equal, and makes one call for each group. A call that fails rejects only its own
 * callers, and its requests are tried again when they are next loaded.
 *
 * @example Usage
 * ```ts
 * import { Batcher } from "@keyed/collections/map";
 * import { assertEquals } from "@std/assert";
 *
 * type Reading = { sensor: string; year: number };
 * const years: number[] = [];
 * const readings = new Batcher((requests: readonly Reading[], year: number) => {
 *   years.push(year);
 *   return requests.map(({ sensor }) => `${sensor} in ${year}`);
 * }, { groupBy: (request) => request.year, order: (a, b) => a - b });
 *
 * const [wind] = await Promise.all([
 *   readings.load({ sensor: "wind", year: 2026 }),
 *   readings.load({ sensor: "rain", year: 2026 }),
 *   readings.load({ sensor: "wind", year: 2025 }),
 * ]);
 *
 * assertEquals(wind, "wind in 2026");
 * assertEquals(years, [2025, 2026]);
 * ```
 *
 * @typeParam K The type of the requests.
 * @typeParam V The type of the results.
 * @typeParam G The type of the group keys.
 */
export class Batcher<K, V, G = undefined> extends Container {
  readonly #run: BatchFunction<K, V, G>;
  readonly #options: BatcherOptions<K, G>;
  readonly #promises: Table<K, Promise<V>>;
  #waiting = new HashMap<G, Job<K, V>[]>();

  /**
   * Makes a batcher.
   *
   * @param run Answers one batch. It gets a frozen array of copies of the requests.
   * @param options How requests are compared, grouped, ordered and cached.
   */
  constructor(run: BatchFunction<K, V, G>, options: BatcherOptions<K, G> = {}) {
    super();
    const { groupBy, order, maxBatchSize: max = Infinity } = options;
    assertFunction(run, "make a Batcher");
    if (groupBy !== undefined) {
      assertFunction(groupBy, "use the option groupBy");
    }
    if (order !== undefined) assertFunction(order, "use the option order");
    if (max !== Infinity && !(Number.isInteger(max) && max > 0)) {
      throw wrongAmount(
        "use the option maxBatchSize",
        max,
        "a positive integer",
      );
    }
    this.#run = run;
    this.#options = { ...options };
    this.#promises = new Table(options);
  }

  /** The number of requests that are awaited or cached. */
  get size(): number {
    return this.#promises.size;
  }

  /**
   * The result for `request`. It rejects with what its call threw, or with a
   * `MissingKeyError` if the call left it out.
   */
  async load(request: K): Promise<V> {
    const promises = this.#promises;
    const slot = promises.find(request);
    if (slot >= 0) return await promises.valueAt(slot);
    const group = this.#options.groupBy?.(request) as G;
    const jobs = this.#waiting.getOrInsertComputed(group, () => {
      if (!this.#waiting.size) setTimeout(() => this.#flush());
      return [];
    });
    const job = {} as Job<K, V>;
    job.promise = new Promise((resolve, reject) => {
      Object.assign(job, { resolve, reject });
    });
    promises.set(request, job.promise);
    job.request = promises.keyAt(promises.find(request));
    jobs.push(job);
    return await job.promise;
  }

  /** Forgets a request, and tells whether it was known. Its callers are still answered. */
  delete(request: K): boolean {
    return this.#promises.delete(request);
  }

  /** Forgets every request. Those that are awaited are still answered. */
  clear(): void {
    this.#promises.clear();
  }

  async #flush(): Promise<void> {
    const { order, maxBatchSize = Infinity } = this.#options;
    const groups = [...this.#waiting];
    this.#waiting = new HashMap();
    try {
      if (order) groups.sort(([a], [b]) => order(a, b));
    } catch (error) {
      return this.#fail(groups.flatMap(([, jobs]) => jobs), error);
    }
    for (const [group, jobs] of groups) {
      for (let start = 0; start < jobs.length; start += maxBatchSize) {
        const call = this.#call(jobs.slice(start, start + maxBatchSize), group);
        if (order) await call;
      }
    }
  }

  async #call(jobs: Job<K, V>[], group: G): Promise<void> {
    try {
      // Sorting the requests in place would hand callers each other's results.
      const requests = Object.freeze(jobs.map((job) => job.request));
      const answer = await this.#run(requests, group);
      const results = this.#byRequest(jobs, answer);
      for (const job of jobs) {
        const { request } = job;
        if (results.has(request)) {
          job.resolve(results.get(request)!);
          if (this.#options.cache === false) this.#forget(job);
        } else {
          const message = `Cannot load ${
            show(request)
          }: its batch gave no result`;
          this.#fail([job], new MissingKeyError(request, message));
        }
      }
    } catch (error) {
      this.#fail(jobs, error);
    }
  }

  #byRequest(jobs: Job<K, V>[], answer: unknown): HashMap<K, V> {
    const options = {
      equivalence: this.#promises.equivalence,
      copyKeys: false,
    };
    if (!Array.isArray(answer)) {
      if (isIterable(answer) && "get" in Object(answer)) {
        return new HashMap(answer as Map<K, V>, options);
      }
      throw wrongType("read a batch's results", answer, "an array or a map");
    }
    // With the wrong length, no result can be trusted to be in its place.
    if (answer.length !== jobs.length) {
      throw new RangeError(
        `Cannot read a batch's results: found ${answer.length}, expected ${jobs.length}`,
      );
    }
    const results = new HashMap<K, V>(null, options);
    answer.forEach((result, i) => results.set(jobs[i]!.request, result));
    return results;
  }

  #fail(jobs: Job<K, V>[], error: unknown): void {
    for (const job of jobs) job.reject(error);
    for (const job of jobs) this.#forget(job);
  }

  /** Drops a job's promise, unless a newer one has taken its place. */
  #forget({ request, promise }: Job<K, V>): void {
    const slot = this.#promises.find(request);
    if (slot >= 0 && this.#promises.valueAt(slot) === promise) {
      this.#promises.remove(slot);
    }
  }

  /** @internal */
  protected _type(): string {
    return "Batcher";
  }

  /** @internal */
  protected _contents(): Contents {
    const table = this.#promises;
    return new Map(
      table.slots().map((at) => [table.keyAt(at), table.valueAt(at)]),
    );
  }
}
