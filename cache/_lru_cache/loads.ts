// The loads that an `LruCache` has running.
//
// They are kept apart from its entries, so a load takes no room, and neither
// eviction nor expiry can end it. A write to a key forgets its load: the load still
// answers its callers, but stores nothing, and the next caller starts a new one.

import { onAbort } from "../../core/_checks/abort_listeners.ts";
import { reasonOf } from "../../core/_checks/signal.ts";
import { isMiss, type KeyToken } from "../../core/_containers/store.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import type { KeyOptions } from "../../core/equivalence.ts";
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

interface Caller<V> {
  resolve(answer: Answer<V>): void;
  reject(error: unknown): void;
  stopListening: (() => void) | undefined;
}

/** @internal One run of a user's `load`, and the callers who wait for it. */
export class Load<K, V> {
  readonly key: K;
  /** The predicates of `deleteWhere` that came while there was no value to test. */
  readonly deletions: Predicate<K, V>[] = [];
  /** Whether the value arrived, and one of the deletions matched it. */
  wasDeleted = false;
  isStarted = false;
  /** Whether it had callers, and they have all aborted. */
  isAbandoned = false;
  /** Where the table of running loads has this one, unless it has been forgotten. */
  slot = -1;
  readonly #running: TrackingTable<K, Load<K, V>>;
  readonly #callers = new Set<Caller<V>>();
  readonly #controller = new AbortController();
  #cancelTimer: (() => void) | undefined;

  constructor(running: TrackingTable<K, Load<K, V>>, token: KeyToken) {
    this.#running = running;
    running.add(token, this);
    this.key = running.keyAt(this.slot);
  }

  /** Whether it is still the load of its key. */
  get isCurrent(): boolean {
    const running = this.#running;
    return this.slot < running.slotCount && running.valueAt(this.slot) === this;
  }

  /** Stops being the load of its key, and tells whether it was. */
  forget(): boolean {
    const wasCurrent = this.isCurrent;
    if (wasCurrent) this.#running.remove(this.slot);
    return wasCurrent;
  }

  /** The outcome, for one more caller. An abort of `signal` rejects that caller alone. */
  join(signal: AbortSignal | undefined): Promise<Answer<V>> {
    return new Promise((resolve, reject) => {
      const stopListening = signal &&
        onAbort(signal, () => this.#leave(caller, reasonOf(signal)));
      const caller: Caller<V> = { resolve, reject, stopListening };
      this.#callers.add(caller);
    });
  }

  #leave(caller: Caller<V>, reason: unknown): void {
    caller.stopListening?.();
    caller.reject(reason);
    this.#callers.delete(caller);
    if (this.#callers.size) return;
    this.isAbandoned = true;
    this.#cancelTimer?.();
    this.forget();
    this.#controller.abort(reason);
  }

  /** Calls `load`. After `timeout`, the result rejects and the load's signal aborts. */
  start(load: Loader<K, V>, timeout: number): V | PromiseLike<V> {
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
    return load(this.#running.keyAt(this.slot), { signal });
  }

  /** Tests the value that has arrived against the deletions. */
  applyDeletions(value: V): void {
    const { deletions, key } = this;
    this.wasDeleted = deletions.some((test) => deletes(test, value, key));
  }

  resolve(answer: Answer<V>): void {
    for (const caller of this.#callers) {
      caller.stopListening?.();
      caller.resolve(answer);
    }
  }

  reject(error: unknown): void {
    for (const caller of this.#callers) {
      caller.stopListening?.();
      caller.reject(error);
    }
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

/** @internal The load of each key. */
export class Loads<K, V> {
  readonly #keys: KeyOptions<K>;
  /** Exists once something has been loaded. */
  #running: TrackingTable<K, Load<K, V>> | undefined;

  constructor(keys: KeyOptions<K>) {
    this.#keys = keys;
  }

  get size(): number {
    return this.#running?.size ?? 0;
  }

  /** The load of a key. One that has to be made is not started, and must be at once. */
  of(key: K): Load<K, V> {
    this.#running ??= new TrackingTable(this.#keys);
    const found = this.#running.locate(key);
    return isMiss(found)
      ? new Load(this.#running, found)
      : this.#running.valueAt(found);
  }

  forget(key: K): void {
    if (this.#running?.size) this.#running.delete(key);
  }

  forgetAll(): void {
    this.#running?.clear();
  }

  /** Keeps every running load from storing a value that `predicate` matches. */
  deleteWhere(predicate: Predicate<K, V>): void {
    const table = this.#running;
    if (!table) return;
    for (const slot of table.slots()) {
      table.valueAt(slot).deletions.push(predicate);
    }
  }
}
