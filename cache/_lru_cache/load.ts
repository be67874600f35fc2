// One run of a user's `load`, and the callers who wait for it.

import { onAbort } from "../../core/_checks/abort_listeners.ts";
import { reasonOf } from "../../core/_checks/signal.ts";
import type { TrackingTable } from "../../core/_table/tracking_table.ts";
import { Attempts, type KeyAttempt } from "../_attempts.ts";
import { startTimeLimit } from "./time_limit.ts";

/** A user's function that gives the value of a key. */
export type Loader<K, V> = (
  key: K,
  options: { signal: AbortSignal },
) => V | PromiseLike<V>;

/** What `getOrLoadEntry` gives. */
export interface Answer<V> {
  value: V;
  status: "hit" | "stale" | "miss";
  expiresAt: number;
}

/** The argument of `deleteWhere`. */
export type Predicate<K, V> = (value: V, key: K) => unknown;

/** @internal The loads of one key. There are several only after one has stalled. */
export class LoadsOfKey<K, V> extends Attempts<Load<K, V>> {
  /** The predicates of `deleteWhere` that came while there was no value to test. */
  readonly deletions: Predicate<K, V>[] = [];
  /** How many callers wait for any of these loads. */
  callerCount = 0;
}

/** @internal */
export class Load<K, V> implements KeyAttempt {
  readonly key: K;
  readonly startedAt: number;
  turn = 0;
  /** Whether the value arrived, and one of the deletions matched it. */
  wasDeleted = false;
  isStarted = false;
  /** Whether it was aborted because nobody wants its value any more. */
  isAbandoned = false;
  readonly #running: TrackingTable<K, LoadsOfKey<K, V>>;
  readonly #siblings: LoadsOfKey<K, V>;
  /** How many of the key's deletions came before this load, and do not concern it. */
  readonly #earlierDeletions: number;
  /** How many callers wait for this load. */
  #callerCount = 0;
  /** Exists once a caller has come, so that a refresh leaves no unhandled rejection. */
  #outcome: Promise<Answer<V>> | undefined;
  #resolve: ((answer: Answer<V>) => void) | undefined;
  #reject: ((error: unknown) => void) | undefined;
  readonly #controller = new AbortController();
  #cancelTimer: (() => void) | undefined;

  /** Becomes the newest of `siblings`, which must be in `running`. */
  constructor(
    running: TrackingTable<K, LoadsOfKey<K, V>>,
    siblings: LoadsOfKey<K, V>,
    now: number,
  ) {
    this.key = running.keyAt(siblings.slot);
    this.startedAt = now;
    this.#running = running;
    this.#siblings = siblings;
    this.#earlierDeletions = siblings.deletions.length;
    siblings.add(this);
  }

  /** Whether it runs, and neither a write nor a newer load has won over it. */
  get mayStore(): boolean {
    return this.#isTracked() && this.#siblings.mayStore(this);
  }

  get hasDeletions(): boolean {
    return this.#siblings.deletions.length > this.#earlierDeletions;
  }

  #isTracked(): boolean {
    const { slot } = this.#siblings;
    const running = this.#running;
    return slot < running.slotCount && running.valueAt(slot) === this.#siblings;
  }

  /** Ends with a value, which wins over that of any older load. */
  succeed(): void {
    this.#siblings.succeed(this);
    this.end();
  }

  /** Stops being a load of its key. */
  end(): void {
    const siblings = this.#siblings;
    siblings.end(this);
    if (siblings.areOver && this.#isTracked()) {
      this.#running.remove(siblings.slot);
    }
  }

  /** Ends, and tells the user's function to stop. */
  abandon(reason?: unknown): void {
    this.isAbandoned = true;
    this.#cancelTimer?.();
    this.end();
    this.#controller.abort(reason);
  }

  /** The outcome, for one more caller. An abort of `signal` rejects that caller alone. */
  join(signal: AbortSignal | undefined): Promise<Answer<V>> {
    this.#countCallers(1);
    this.#outcome ??= new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    return signal ? this.#unlessAborted(this.#outcome, signal) : this.#outcome;
  }

  #unlessAborted(
    outcome: Promise<Answer<V>>,
    signal: AbortSignal,
  ): Promise<Answer<V>> {
    return new Promise((resolve, reject) => {
      const stopListening = onAbort(signal, () => {
        stopListening();
        // With no callers left, the load has ended and its outcome is on the way.
        if (this.#callerCount === 0) return;
        const reason = reasonOf(signal);
        reject(reason);
        this.#countCallers(-1);
        if (this.#callerCount === 0) this.abandon(reason);
      });
      outcome.then(stopListening, stopListening);
      outcome.then(resolve, reject);
    });
  }

  #countCallers(change: number): void {
    this.#callerCount += change;
    this.#siblings.callerCount += change;
  }

  /** Calls `load`. After `timeout`, the result rejects and the load's signal aborts. */
  start(load: Loader<K, V>, timeout: number = Infinity): V | PromiseLike<V> {
    this.isStarted = true;
    if (timeout === Infinity) return this.#call(load);
    return new Promise<V>((resolve, reject) => {
      this.#cancelTimer = startTimeLimit(timeout, (error) => {
        reject(error);
        this.#controller.abort(error);
      });
      Promise.resolve(this.#call(load)).then(resolve, reject);
    }).finally(this.#cancelTimer);
  }

  #call(load: Loader<K, V>): V | PromiseLike<V> {
    const { signal } = this.#controller;
    // A key with a `Date` cannot be frozen, so `load` gets a copy of its own.
    return load(this.#running.keyAt(this.#siblings.slot), { signal });
  }

  /** Tests the value that has arrived against the deletions. */
  applyDeletions(value: V): void {
    if (!this.hasDeletions) return;
    this.wasDeleted = this.#siblings.deletions.slice(this.#earlierDeletions)
      .some((test) => deletes(test, value, this.key));
  }

  resolve(answer: Answer<V>): void {
    this.#countCallers(-this.#callerCount);
    this.#resolve?.(answer);
  }

  reject(error: unknown): void {
    this.#countCallers(-this.#callerCount);
    this.#reject?.(error);
  }
}

/** A predicate that throws has not cleared the value, so the value is not kept. */
function deletes<K, V>(predicate: Predicate<K, V>, value: V, key: K): boolean {
  try {
    return !!predicate(value, key);
  } catch {
    return true;
  }
}
