// What a `Batcher` remembers of its requests, so as to merge equal ones.

import { Table } from "../../core/_table/table.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import { Job } from "./job.ts";

/** The jobs of a batch that have equal group keys. */
export type JobGroup<K, V> = [key: unknown, jobs: Job<K, V>[]];

/** @internal */
export interface Memory<K, V> {
  readonly size: number;
  /** The promise for a request that can be merged, or else a new job for it. */
  ask(request: K): Promise<V> | Job<K, V>;
  noteSent(batch: JobGroup<K, V>[]): void;
  noteSuccess(job: Job<K, V>): void;
  noteFailure(job: Job<K, V>): void;
  delete(request: K): boolean;
  clear(): void;
  /** Each request and its promise, oldest first. */
  contents(): Map<K, Promise<V> | undefined>;
}

/** @internal Remembers a request only until its batch is sent. */
export class BatchMemory<K, V> implements Memory<K, V> {
  readonly #jobs: Table<K, Job<K, V> | undefined>;

  constructor(rule: KeyRule<K>) {
    this.#jobs = new Table(rule);
  }

  get size(): number {
    return this.#jobs.size;
  }

  ask(request: K): Promise<V> | Job<K, V> {
    const jobs = this.#jobs;
    const slot = jobs.findOrInsert(request, undefined);
    const known = jobs.valueAt(slot);
    if (known) return known.join();
    const job = new Job<K, V>(jobs.keyAt(slot));
    jobs.setValueAt(slot, job);
    return job;
  }

  noteSent(): void {
    this.clear();
  }

  noteSuccess(): void {}

  /** A job can fail before it is sent, as when `groupBy` throws. */
  noteFailure(job: Job<K, V>): void {
    const jobs = this.#jobs;
    const slot = jobs.size ? jobs.find(job.request) : -1;
    if (slot >= 0 && jobs.valueAt(slot) === job) jobs.remove(slot);
  }

  delete(request: K): boolean {
    return this.#jobs.delete(request);
  }

  clear(): void {
    this.#jobs.clear();
  }

  contents(): Map<K, Promise<V> | undefined> {
    const jobs = this.#jobs;
    return new Map(
      jobs.slots().map((at) => [jobs.keyAt(at), jobs.valueAt(at)!.promise]),
    );
  }
}
