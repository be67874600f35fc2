// The memory of a `Batcher` that keeps results. A request takes no room, and cannot
// expire, until it has one.

import { isMiss, type KeyToken } from "../../core/_containers/store.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import { Attempts, type KeyAttempt } from "../_attempts.ts";
import { Cache } from "../_eviction/cache.ts";
import type { Policy } from "../_eviction/policy.ts";
import { Job } from "./job.ts";
import type { JobGroup, Memory } from "./memory.ts";

/** The jobs of one request. There are several only after one has stalled. */
class JobsOfRequest<K, V> extends Attempts<CachedJob<K, V>> {
  /** The promise of the result that is kept, if there is one. */
  result: Promise<V> | undefined;
}

class CachedJob<K, V> extends Job<K, V> implements KeyAttempt {
  startedAt: number | undefined;
  turn = 0;

  constructor(request: K, readonly siblings: JobsOfRequest<K, V>) {
    super(request);
  }
}

/** @internal It is told only of the jobs that it made. */
export class CacheMemory<K, V> implements Memory<K, V> {
  readonly #cache: Cache<K, JobsOfRequest<K, V>>;

  constructor(rule: KeyRule<K>, { maxSize, lifetime, now }: Policy) {
    this.#cache = new Cache(rule, {
      maxSize,
      lifetime,
      now,
      onMove: (slot) => this.#cache.table.valueAt(slot).slot = slot,
    });
  }

  get size(): number {
    this.#cache.expire();
    return this.#cache.size;
  }

  ask(request: K): Promise<V> | Job<K, V> {
    const cache = this.#cache;
    cache.expire();
    const found = cache.table.locate(request);
    if (isMiss(found)) return this.#newJob(found);
    cache.touch(found);
    const jobs = cache.table.valueAt(found);
    return jobs.result ?? jobs.toJoin(cache.now())?.join() ??
      this.#newJob(found);
  }

  /** A job that has started, unless the request has a result or is awaited. */
  prime(request: K): Job<K, V> | undefined {
    const cache = this.#cache;
    cache.expire();
    const now = cache.now();
    const found = cache.table.locate(request);
    const jobs = isMiss(found) ? undefined : cache.table.valueAt(found);
    if (jobs?.result || jobs?.toJoin(now)) return undefined;
    const job = this.#newJob(found);
    job.startedAt = now;
    return job;
  }

  /** A job for the request that `locate` has just looked for. */
  #newJob(found: number | KeyToken): CachedJob<K, V> {
    const { table } = this.#cache;
    const slot = isMiss(found)
      ? this.#cache.reserve(found, new JobsOfRequest())
      : found;
    const siblings = table.valueAt(slot);
    const job = new CachedJob(table.keyAt(slot), siblings);
    siblings.slot = slot;
    siblings.add(job);
    return job;
  }

  noteSent(batch: JobGroup<K, V>[]): void {
    const now = this.#cache.now();
    for (const [, jobs] of batch) {
      for (const job of jobs as CachedJob<K, V>[]) job.startedAt = now;
    }
  }

  noteSuccess(job: CachedJob<K, V>): void {
    const cache = this.#cache;
    const { siblings } = job;
    if (this.#has(siblings) && siblings.mayStore(job)) {
      // With no limit, the order of use is never needed.
      if (cache.maxSize < Infinity || cache.lifetime < Infinity) {
        cache.renew(siblings.slot, cache.lifetime);
      }
      siblings.result = job.promise;
    }
    siblings.succeed(job);
  }

  noteFailure(job: CachedJob<K, V>): void {
    const { siblings } = job;
    siblings.end(job);
    const isEmpty = siblings.areOver && !siblings.result;
    if (isEmpty && this.#has(siblings)) this.#cache.remove(siblings.slot);
  }

  /** Whether a request has not been forgotten since it got these jobs. */
  #has(jobs: JobsOfRequest<K, V>): boolean {
    return this.#cache.table.holds(jobs.slot, jobs);
  }

  delete(request: K): boolean {
    this.#cache.expire();
    return this.#cache.delete(request);
  }

  clear(): void {
    this.#cache.clear();
  }

  contents(): Map<K, Promise<V> | undefined> {
    this.#cache.expire();
    const { table } = this.#cache;
    return new Map(
      table.slotsByAge().map((slot) => {
        const { result, newest } = table.valueAt(slot);
        return [table.keyAt(slot), result ?? newest?.promise];
      }),
    );
  }
}
