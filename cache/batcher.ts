/**
 * {@linkcode Batcher} turns many single requests into a few bulk calls.
 *
 * @module
 */

import { assertFunction, choice, wrongType } from "../core/_checks/assert.ts";
import { assertOptions, assertSize } from "../core/_checks/options.ts";
import { show } from "../core/_checks/show.ts";
import { Container } from "../core/_containers/container.ts";
import { Table } from "../core/_table/table.ts";
import { isIterable, isObject, isThenable } from "../core/_values/is.ts";
import { KEY_OPTIONS, KeyRule } from "../core/_values/key_rule.ts";
import type { Contents } from "../core/_values/protocol.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import { MissingKeyError } from "../core/errors.ts";
import type { TimeSpan } from "../core/options.ts";
import { isError, resultsFor } from "./_batcher/answer.ts";
import { CacheMemory } from "./_batcher/cache_memory.ts";
import { Job } from "./_batcher/job.ts";
import { BatchMemory, type JobGroup, type Memory } from "./_batcher/memory.ts";
import { NextTurn } from "./_batcher/next_turn.ts";
import { assertCallback, timeOf } from "./_eviction/policy.ts";

export type { Equivalence } from "../core/equivalence.ts";
export { MissingKeyError } from "../core/errors.ts";
export type { TimeSpan } from "../core/options.ts";

/**
 * The results of one batch: an array with a result for each request, in order, or
 * a map or keyed collection from request to result. A result can be a promise.
 * One that rejects, or is an `Error`, fails its own request alone.
 *
 * @typeParam K The type of the requests.
 * @typeParam V The type of the results.
 */
export type BatchResults<K, V> =
  | readonly (V | Error | PromiseLike<V | Error>)[]
  | ReadonlyMap<K, V | Error | PromiseLike<V | Error>>
  | {
    get(request: K): V | Error | PromiseLike<V | Error> | undefined;
    entries(): Iterable<readonly [K, unknown]>;
  };

/**
 * Options for a {@linkcode Batcher}. Those of `KeyOptions` apply to the requests.
 *
 * @typeParam K The type of the requests.
 * @typeParam G The type of the group keys.
 * @typeParam V The type of what `missing` gives.
 */
export interface BatcherOptions<K, G, V = never> extends KeyOptions<K> {
  /**
   * Gives the result for a request that an answer leaves out.
   * Without it, that request fails with a `MissingKeyError`.
   */
  missing?: ((request: K) => V | PromiseLike<V>) | undefined;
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
   * Whether results are kept. By default they are only if `ttl` or `maxSize` is
   * given. If they are not, equal requests are merged only within their own batch.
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
   * The clock, in milliseconds.
   *
   * @default {Date.now}
   */
  now?: (() => number) | undefined;
  /**
   * Decides when the gathered requests are sent. It is called at the first request
   * of each batch, and must see to it that `flush` is called. By default they go
   * in the next turn of the event loop: by `setImmediate`, or else by `setTimeout`.
   *
   * If a test discards a batch's fake timer, the next `load` sets a new timer. With
   * a `schedule` of your own, call `clear()` before that load.
   */
  schedule?: ((flush: () => void) => void) | undefined;
}

const OPTIONS: readonly string[] = /* @__PURE__ */ KEY_OPTIONS.concat(
  "missing",
  "groupBy",
  "order",
  "maxBatchSize",
  "cache",
  "maxSize",
  "ttl",
  "now",
  "schedule",
);

/**
 * Turns many single requests into a few calls.
 *
 * It gathers the requests made in one turn of the event loop, merges those that are
 * equal, and makes one call for each group. A call that fails rejects only its own
 * callers, and its requests are tried again when they are next loaded.
 *
 * It keeps results only with the option `cache`, `ttl` or `maxSize`. A request then
 * also joins a call that is running, unless that was sent over 30 seconds ago.
 *
 * @example Usage
 * ```ts
 * import { Batcher } from "@keyed/collections/batcher";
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
  readonly #options: BatcherOptions<K, unknown, V>;
  readonly #rule: KeyRule<K>;
  readonly #memory: Memory<K, V>;
  /** The jobs of the next batch. */
  #waiting: JobGroup<K, V>[] = [];
  /** With the option `groupBy`, the jobs in `#waiting` of each group key. */
  readonly #jobsByGroup: Table<unknown, Job<K, V>[]> | undefined;
  readonly #flush = () => this.#send();
  #nextTurn: NextTurn | undefined;
  /** Whether the option `schedule` has been called for the waiting requests. */
  #isScheduled = false;

  /**
   * Makes a batcher.
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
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
   * @throws {TypeError} If an option is unknown or of the wrong type.
   */
  constructor(
    run: (
      requests: readonly K[],
      group: G,
    ) => BatchResults<K, V> | PromiseLike<BatchResults<K, V>>,
    options?: BatcherOptions<K, G, V>,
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
      & Omit<BatcherOptions<K, G, V>, "order">
      & Pick<BatcherOptions<K, unknown extends G ? never : G>, "order">,
  );
  constructor(
    run: (requests: readonly K[], group: never) => unknown,
    given: object = {},
  ) {
    super();
    const options = given as BatcherOptions<K, unknown, V>;
    assertFunction(run, "make a Batcher");
    assertOptions(options, ...OPTIONS);
    const { groupBy, order, schedule, missing, now } = options;
    assertCallback("groupBy", groupBy);
    assertCallback("order", order);
    assertCallback("schedule", schedule);
    assertCallback("missing", missing);
    assertCallback("now", now);
    const { maxBatchSize = Infinity, maxSize = Infinity, ttl } = options;
    assertSize("maxBatchSize", maxBatchSize);
    assertSize("maxSize", maxSize);
    const hasLimit = ttl !== undefined || options.maxSize !== undefined;
    const { cache = hasLimit } = options;
    const lifetime = timeOf("ttl", ttl) ?? Infinity;
    const rule = KeyRule.of(options);
    this.#run = run;
    this.#options = { ...options };
    this.#rule = rule;
    this.#memory = choice("cache", cache, [true, false])
      ? new CacheMemory(rule, { maxSize, lifetime, now })
      : new BatchMemory(rule);
    const equivalence = rule.isByValue
      ? rule.equivalence as Equivalence<unknown>
      : undefined;
    this.#jobsByGroup = groupBy && new Table({ equivalence });
  }

  /**
   * The number of requests that a new one could be merged with: those of the next
   * batch and, if results are kept, those that are awaited or have a result.
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
   * import { assertEquals } from "@std/assert";
   *
   * const squareAll = (ns: readonly number[]) => ns.map((n) => n * n);
   * const squares = new Batcher(squareAll, { cache: true });
   * await squares.loadMany([2, 3, 2]);
   *
   * assertEquals(squares.size, 2);
   * ```
   */
  get size(): number {
    return this.#memory.size;
  }

  /**
   * The result for `request`. It rejects with what its call threw, with a result that
   * is an `Error`, or with a `MissingKeyError` if the call left it out and there is no
   * option `missing`. O(1).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
   * import { assertEquals } from "@std/assert";
   *
   * const squares = new Batcher((ns: readonly number[]) => ns.map((n) => n * n));
   *
   * assertEquals(await squares.load(4), 16);
   * ```
   */
  load(request: K): Promise<V> {
    // It is not an async function, which would cost a promise and a turn more.
    try {
      const promise = this.#promiseFor(request);
      if (this.#waiting.length && !this.#isScheduled) this.#schedule();
      return promise;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * The results for `requests`, in order. It rejects as soon as one of them does.
   * For the outcome of each, pass the promises of `load` to `Promise.allSettled`.
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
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
    // The `Promise.all` of zone.js can take only an array.
    const promises: Promise<V>[] = [];
    try {
      for (const request of requests) promises.push(this.load(request));
    } catch (error) {
      // Those that were started must not become unhandled rejections.
      for (const promise of promises) promise.catch(() => {});
      throw error;
    }
    return await Promise.all(promises);
  }

  /**
   * Caches a result that came from elsewhere, so that `request` needs no call. A
   * request that is already cached or awaited stays as it is: `delete` it first to
   * replace it. O(1).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
   * import { assertEquals } from "@std/assert";
   *
   * const squareAll = (ns: readonly number[]) => ns.map((n) => n * n);
   * const squares = new Batcher(squareAll, { cache: true });
   * squares.prime(12, 144);
   *
   * assertEquals([squares.size, await squares.load(12)], [1, 144]);
   * ```
   *
   * @throws {TypeError} If the batcher keeps no results.
   */
  prime(request: K, result: V | PromiseLike<V>): this {
    const memory = this.#memory;
    if (!(memory instanceof CacheMemory)) {
      throw new TypeError(
        "Cannot prime a Batcher that keeps no results: give it the option cache, ttl or maxSize",
      );
    }
    const job = memory.prime(request);
    if (!job) return this;
    // Nobody may ever load it, so its failure is no unhandled rejection.
    job.promise.catch(() => {});
    this.#answer(job, result);
    return this;
  }

  /**
   * Forgets a request, and tells whether it was known. Its callers are still answered. O(1).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
   * import { assertEquals } from "@std/assert";
   *
   * const squareAll = (ns: readonly number[]) => ns.map((n) => n * n);
   * const squares = new Batcher(squareAll, { cache: true });
   * await squares.load(4);
   *
   * assertEquals([squares.delete(4), squares.delete(4)], [true, false]);
   * ```
   */
  delete(request: K): boolean {
    return this.#memory.delete(request);
  }

  /**
   * Forgets every request. Those that are awaited are still answered. O(n).
   *
   * @example Usage
   * ```ts
   * import { Batcher } from "@keyed/collections/batcher";
   * import { assertEquals } from "@std/assert";
   *
   * const squareAll = (ns: readonly number[]) => ns.map((n) => n * n);
   * const squares = new Batcher(squareAll, { cache: true });
   * await squares.load(4);
   * squares.clear();
   *
   * assertEquals(squares.size, 0);
   * ```
   */
  clear(): void {
    this.#memory.clear();
    // In case that flush was lost, the next load schedules another.
    this.#isScheduled = false;
  }

  #promiseFor(request: K): Promise<V> {
    const job = this.#memory.ask(request);
    if (!(job instanceof Job)) return job;
    try {
      this.#jobsLike(request).push(job);
    } catch (error) {
      this.#fail(job, error);
    }
    return job.promise;
  }

  /** The waiting jobs of the group that `request` belongs to. */
  #jobsLike(request: K): Job<K, V>[] {
    const groups = this.#jobsByGroup;
    if (!groups) {
      this.#waiting[0] ??= [undefined, []];
      return this.#waiting[0][1];
    }
    const slot = groups.findOrInsert(this.#options.groupBy!(request), []);
    const jobs = groups.valueAt(slot);
    if (!jobs.length) this.#waiting.push([groups.keyAt(slot), jobs]);
    return jobs;
  }

  #schedule(): void {
    const { schedule } = this.#options;
    this.#isScheduled = !!schedule;
    try {
      if (schedule) {
        schedule(this.#flush);
      } else {
        this.#nextTurn ??= new NextTurn(this.#flush);
        this.#nextTurn.request();
      }
    } catch (error) {
      this.#failGroups(this.#takeWaiting(), error);
    }
  }

  #takeWaiting(): JobGroup<K, V>[] {
    const groups = this.#waiting;
    this.#waiting = [];
    this.#jobsByGroup?.clear();
    this.#isScheduled = false;
    return groups;
  }

  #send(): void {
    const { order, maxBatchSize = Infinity } = this.#options;
    const groups = this.#takeWaiting();
    try {
      this.#memory.noteSent(groups);
      if (order) groups.sort(([a], [b]) => order(a, b));
    } catch (error) {
      return this.#failGroups(groups, error);
    }
    const calls = maxBatchSize === Infinity
      ? groups
      : split(groups, maxBatchSize);
    if (order) this.#callInTurn(calls);
    else for (const call of calls) this.#call(call[0], call[1]);
  }

  async #callInTurn(calls: JobGroup<K, V>[]): Promise<void> {
    for (const [group, jobs] of calls) await this.#call(group, jobs);
  }

  async #call(group: unknown, jobs: Job<K, V>[]): Promise<void> {
    let answered = 0;
    try {
      const requests = jobs.map((job) => job.request);
      // Sorting them in place would hand callers each other's results.
      const frozen = Object.freeze(requests.slice());
      const answer = await this.#run(frozen, group as never);
      const results = resultsFor(requests, answer, this.#rule);
      for (const job of jobs) {
        if (answered in results) this.#answer(job, results[answered] as V);
        else this.#answerMissing(job);
        answered++;
      }
    } catch (error) {
      for (const job of jobs.slice(answered)) this.#fail(job, error);
    }
  }

  #answerMissing(job: Job<K, V>): void {
    const { missing = noResult } = this.#options;
    try {
      this.#answer(job, missing(job.request));
    } catch (error) {
      this.#fail(job, error);
    }
  }

  #answer(job: Job<K, V>, result: V | PromiseLike<V>): void {
    if (isThenable(result)) this.#answerLater(job, result as PromiseLike<V>);
    else this.#succeed(job, result);
  }

  // Apart from `#answer`, so that a plain result allocates nothing for the closures.
  #answerLater(job: Job<K, V>, result: PromiseLike<V>): void {
    Promise.resolve(result).then(
      (value) => this.#succeed(job, value),
      (error) => this.#fail(job, error),
    );
  }

  #succeed(job: Job<K, V>, result: V): void {
    try {
      if (isError(result)) throw result;
      this.#memory.noteSuccess(job);
      job.settle(result);
    } catch (error) {
      this.#fail(job, error);
    }
  }

  #fail(job: Job<K, V>, error: unknown): void {
    job.settle(Promise.reject(error));
    this.#memory.noteFailure(job);
  }

  #failGroups(groups: JobGroup<K, V>[], error: unknown): void {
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
    return this.#memory.contents();
  }
}

/** The groups, cut into parts of at most `size` jobs. */
function split<K, V>(groups: JobGroup<K, V>[], size: number): JobGroup<K, V>[] {
  const parts: JobGroup<K, V>[] = [];
  for (const [key, jobs] of groups) {
    for (let start = 0; start < jobs.length; start += size) {
      parts.push([key, jobs.slice(start, start + size)]);
    }
  }
  return parts;
}

function noResult(request: unknown): never {
  const message = `Cannot load ${show(request)}: its batch gave no result`;
  throw new MissingKeyError(request, message);
}
