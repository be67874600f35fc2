import { Cache, lifetimeOf } from "../../core/_cache/cache.ts";
import { assertFunction, show, wrongType } from "../../core/_checks/assert.ts";
import { assertSize } from "../../core/_checks/options.ts";
import { Container } from "../../core/_containers/container.ts";
import { Table } from "../../core/_table/table.ts";
import {
  type Contents,
  isIterable,
  isObject,
  isThenable,
} from "../../core/_values/kind.ts";
import {
  classifierOf,
  type Equivalence,
  type KeyOptions,
} from "../../core/equivalence.ts";
import { MissingKeyError } from "../../core/errors.ts";
import type { TimeSpan } from "../../core/options.ts";
import { resultsFor } from "./_batch_answer.ts";
import { NextTick } from "./_next_tick.ts";

export type { Equivalence } from "../../core/equivalence.ts";
export { MissingKeyError } from "../../core/errors.ts";
export type { TimeSpan } from "../../core/options.ts";

/**
 * The results of one batch: an array with a result for each request, in order, or
 * a map or keyed collection from request to result. A result can be a promise,
 * and one that rejects fails its own request alone.
 *
 * @typeParam K The type of the requests.
 * @typeParam V The type of the results.
 */
export type BatchResults<K, V> =
  | readonly (V | PromiseLike<V>)[]
  | ReadonlyMap<K, V | PromiseLike<V>>
  | {
    get(request: K): V | PromiseLike<V> | undefined;
    entries(): Iterable<readonly [K, unknown]>;
  };

/**
 * Answers one batch of a {@linkcode Batcher}: with an array that has a result for
 * each request, in order, or with a map from request to result. A batcher also
 * takes a function that answers with any other {@linkcode BatchResults}.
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
  /**
   * Requests share a call only if this gives them keys that are equal by value,
   * or by the option `equivalence` if that comes from `byValueWith`.
   */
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
   * Whether results are kept. If not, equal requests are merged only while their
   * answer is awaited.
   *
   * @default {true}
   */
  cache?: boolean | undefined;
  /**
   * The most results to keep. Beyond it, the one that was used longest ago goes.
   * Requests that are still awaited do not count.
   *
   * @default {Infinity}
   */
  maxSize?: number | undefined;
  /**
   * How long a result is kept, counted from when it arrived.
   *
   * @default {Infinity}
   */
  ttl?: TimeSpan | undefined;
  /**
   * Decides when the gathered requests are sent. It is called at the first request
   * of each batch, and must see to it that `flush` is called. `queueMicrotask`
   * sends them without waiting for a timer. By default they go at the next timer tick.
   */
  schedule?: ((flush: () => void) => void) | undefined;
}

interface Job<K, V> {
  readonly request: K;
  readonly promise: Promise<V>;
  /** Where the cache has the promise, unless it has been deleted since. */
  readonly slot: number;
  readonly resolve: (result: V) => void;
  readonly reject: (error: unknown) => void;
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
export class Batcher<K, V, G = unknown> extends Container {
  // No member mentions `G`, so `Batcher<K, V>` is the type of any grouping.
  readonly #run: (requests: readonly K[], group: never) => unknown;
  readonly #options: BatcherOptions<K, unknown>;
  /** A request is reserved while it is awaited, and kept once it has a result. */
  readonly #promises: Cache<K, Promise<V>>;
  readonly #waiting: Table<unknown, Job<K, V>[]>;
  readonly #flush = () => void this.#send();
  readonly #nextTick = new NextTick(this.#flush);
  /** Whether the option `schedule` has been called for the waiting requests. */
  #isScheduled = false;

  /**
   * Makes a batcher.
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes: number[] = [];
   * const squares = new Batcher((ns: readonly number[]) => {
   *   sizes.push(ns.length);
   *   return ns.map((n) => n * n);
   * }, { maxBatchSize: 2, schedule: queueMicrotask });
   * await squares.loadMany([1, 2, 3]);
   *
   * assertEquals(sizes, [2, 1]);
   * ```
   *
   * @param run Answers one batch. It gets a frozen array of copies of the requests.
   * @param options How requests are compared, grouped, scheduled and cached.
   */
  constructor(
    run: (
      requests: readonly K[],
      group: G,
    ) => BatchResults<K, V> | PromiseLike<BatchResults<K, V>>,
    options?: BatcherOptions<K, G>,
  );
  /**
   * Makes a batcher with the types of its requests and results spelled out, as in
   * `new Batcher<K, V>(run, options)`. The type of its groups is then not checked.
   *
   * @param run Answers one batch. It gets a frozen array of copies of the requests.
   * @param options How requests are compared, grouped, scheduled and cached.
   */
  constructor(
    run: (
      requests: readonly K[],
      group: unknown extends G ? never : G,
    ) => BatchResults<K, V> | PromiseLike<BatchResults<K, V>>,
    options?:
      & Omit<BatcherOptions<K, G>, "order">
      & Pick<BatcherOptions<K, unknown extends G ? never : G>, "order">,
  );
  constructor(
    run: (requests: readonly K[], group: never) => unknown,
    given: object = {},
  ) {
    super();
    const options = given as BatcherOptions<K, unknown>;
    assertFunction(run, "make a Batcher");
    for (const name of ["groupBy", "order", "schedule"] as const) {
      if (options[name] !== undefined) {
        assertFunction(options[name], `use the option ${name}`);
      }
    }
    const { maxBatchSize = Infinity, maxSize = Infinity, ttl } = options;
    assertSize("maxBatchSize", maxBatchSize);
    assertSize("maxSize", maxSize);
    this.#run = run;
    this.#options = { ...options };
    this.#promises = new Cache(options, { maxSize, lifetime: lifetimeOf(ttl) });
    const equivalence = this.#promises.table.equivalence as Equivalence<
      unknown
    >;
    this.#waiting = new Table(classifierOf(equivalence) && { equivalence });
  }

  /**
   * The number of requests that are awaited, or have a result that has not expired.
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   * await squares.loadMany([2, 3, 2]);
   *
   * assertEquals(squares.size, 2);
   * ```
   */
  get size(): number {
    this.#promises.expire();
    return this.#promises.table.size;
  }

  /**
   * The result for `request`. It rejects with what its call threw, or with a
   * `MissingKeyError` if the call left it out. O(1).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   *
   * assertEquals(await squares.load(4), 16);
   * ```
   */
  async load(request: K): Promise<V> {
    this.#promises.expire();
    const slot = this.#promises.use(request);
    const value = slot < 0
      ? this.#enqueue(request)
      : this.#promises.table.valueAt(slot);
    if (this.#waiting.size) this.#schedule();
    return await value;
  }

  /**
   * The results for `requests`, in order. It rejects as soon as one of them does.
   * For the outcome of each, pass the promises of `load` to `Promise.allSettled`.
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   *
   * assertEquals(await squares.loadMany([2, 3, 2]), [4, 9, 4]);
   * ```
   */
  async loadMany(requests: Iterable<K>): Promise<V[]> {
    if (!isObject(requests) || !isIterable(requests)) {
      throw wrongType("load requests", requests, "an array or other iterable");
    }
    return await Promise.all(this.#loadEach(requests));
  }

  // Handed over one by one, so that each is watched even if `requests` throws.
  *#loadEach(requests: Iterable<K>): Iterable<Promise<V>> {
    for (const request of requests) yield this.load(request);
  }

  /**
   * Caches a result that came from elsewhere, so that `request` needs no call. A
   * request that is already cached or awaited stays as it is: `delete` it first to
   * replace it. With `cache: false` it does nothing. O(1).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   * squares.prime(12, 144);
   *
   * assertEquals([squares.size, await squares.load(12)], [1, 144]);
   * ```
   */
  prime(request: K, result: V | PromiseLike<V>): this {
    this.#promises.expire();
    if (
      this.#options.cache !== false && this.#promises.table.find(request) < 0
    ) {
      const job = this.#reserve(request);
      // Nobody may ever load it, so its failure is no unhandled rejection.
      job.promise.catch(() => {});
      this.#answer(job, result);
    }
    return this;
  }

  /**
   * Forgets a request, and tells whether it was known. Its callers are still answered. O(1).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   * await squares.load(4);
   *
   * assertEquals([squares.delete(4), squares.delete(4)], [true, false]);
   * ```
   */
  delete(request: K): boolean {
    this.#promises.expire();
    return this.#promises.delete(request);
  }

  /**
   * Forgets every request. Those that are awaited are still answered. O(n).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   * await squares.load(4);
   * squares.clear();
   *
   * assertEquals(squares.size, 0);
   * ```
   */
  clear(): void {
    this.#promises.clear();
    // In case that flush was lost, the next load schedules another.
    this.#isScheduled = false;
  }

  #reserve(request: K): Job<K, V> {
    let resolve!: Job<K, V>["resolve"];
    let reject!: Job<K, V>["reject"];
    const promise = new Promise<V>((onResult, onError) => {
      resolve = onResult;
      reject = onError;
    });
    const slot = this.#promises.reserve(request, promise);
    const copy = this.#promises.table.keyAt(slot);
    return { request: copy, promise, slot, resolve, reject };
  }

  #enqueue(request: K): Promise<V> {
    const job = this.#reserve(request);
    try {
      const group = this.#options.groupBy?.(request);
      const slot = this.#waiting.find(group);
      if (slot < 0) this.#waiting.insert(group, [job]);
      else this.#waiting.valueAt(slot).push(job);
    } catch (error) {
      this.#fail(job, error);
    }
    return job.promise;
  }

  #schedule(): void {
    const { schedule } = this.#options;
    if (this.#isScheduled) return;
    this.#isScheduled = !!schedule;
    try {
      if (schedule) schedule(this.#flush);
      else this.#nextTick.request();
    } catch (error) {
      this.#failGroups(this.#takeWaiting(), error);
    }
  }

  #takeWaiting(): [group: unknown, jobs: Job<K, V>[]][] {
    const waiting = this.#waiting;
    const groups = waiting.slots().map((
      at,
    ): [unknown, Job<K, V>[]] => [waiting.keyAt(at), waiting.valueAt(at)]);
    waiting.clear();
    this.#isScheduled = false;
    return groups;
  }

  async #send(): Promise<void> {
    const { order, maxBatchSize = Infinity } = this.#options;
    const groups = this.#takeWaiting();
    try {
      if (order) groups.sort(([a], [b]) => order(a, b));
    } catch (error) {
      return this.#failGroups(groups, error);
    }
    for (const [group, jobs] of groups) {
      for (let start = 0; start < jobs.length; start += maxBatchSize) {
        const call = this.#call(jobs.slice(start, start + maxBatchSize), group);
        if (order) await call;
      }
    }
  }

  async #call(jobs: Job<K, V>[], group: unknown): Promise<void> {
    let answered = 0;
    try {
      // Sorting the requests in place would hand callers each other's results.
      const requests = Object.freeze(jobs.map((job) => job.request));
      const answer = await this.#run(requests, group as never);
      const { equivalence } = this.#promises.table;
      const results = resultsFor(requests, answer, equivalence);
      for (const job of jobs) {
        if (answered in results) this.#answer(job, results[answered] as V);
        else this.#fail(job, noResult(job.request));
        answered++;
      }
    } catch (error) {
      for (const job of jobs.slice(answered)) this.#fail(job, error);
    }
  }

  #answer(job: Job<K, V>, result: V | PromiseLike<V>): void {
    if (!isThenable(result)) return this.#succeed(job, result);
    Promise.resolve(result).then(
      (value) => this.#succeed(job, value as V),
      (error) => this.#fail(job, error),
    );
  }

  #succeed({ promise, slot, resolve }: Job<K, V>, result: V): void {
    resolve(result);
    if (!this.#promises.holds(slot, promise)) return;
    if (this.#options.cache === false) this.#promises.remove(slot);
    else this.#promises.keep(slot, this.#promises.startOf());
  }

  #fail({ promise, slot, reject }: Job<K, V>, error: unknown): void {
    reject(error);
    if (this.#promises.holds(slot, promise)) this.#promises.remove(slot);
  }

  #failGroups(groups: [unknown, Job<K, V>[]][], error: unknown): void {
    for (const [, jobs] of groups) {
      for (const job of jobs) this.#fail(job, error);
    }
  }

  /** @ignore */
  protected _type(): string {
    return "Batcher";
  }

  /** @ignore */
  protected _contents(): Contents {
    this.#promises.expire();
    const { table } = this.#promises;
    return new Map(
      this.#promises.slotsByAge().map((
        at,
      ) => [table.keyAt(at), table.valueAt(at)]),
    );
  }
}

function noResult(request: unknown): MissingKeyError {
  const message = `Cannot load ${show(request)}: its batch gave no result`;
  return new MissingKeyError(request, message);
}
