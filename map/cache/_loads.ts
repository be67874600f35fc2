// The loads that an `LruCache` has running.
//
// They are kept apart from its entries, so a load takes no room, and neither
// eviction nor expiry can end it. A write to a key forgets its load: the load still
// answers its callers, but stores nothing, and the next caller starts a new one.

import { reasonOf } from "../../core/_checks/signal.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import type { KeyOptions } from "../../core/equivalence.ts";

/** A user's function that gives the value of a key. */
export type Loader<K, V> = (
  key: K,
  options: { signal: AbortSignal },
) => V | PromiseLike<V>;

type Predicate<K, V> = (value: V, key: K) => unknown;

interface Caller<V> {
  resolve(value: V): void;
  reject(error: unknown): void;
}

/** @internal One run of a user's `load`, and the callers who wait for it. */
export class Load<K, V> {
  /** The predicates of `deleteWhere` that came while there was no value to test. */
  readonly deletions: Predicate<K, V>[] = [];
  /** Whether the value arrived, and one of the deletions matched it. */
  wasDeleted = false;
  /** Where the table of running loads has this one, unless it has been forgotten. */
  slot = -1;
  readonly #running: TrackingTable<K, Load<K, V>>;
  readonly #callers = new Set<Caller<V>>();
  readonly #controller = new AbortController();

  constructor(running: TrackingTable<K, Load<K, V>>, key: K) {
    this.#running = running;
    running.set(key, this);
  }

  /** The outcome, for one more caller. An abort of `signal` rejects that caller alone. */
  join(signal: AbortSignal | undefined): Promise<V> {
    return new Promise((resolve, reject) => {
      const leave = () => this.#leave(caller, reasonOf(signal!));
      const settling = <T>(settle: (outcome: T) => void) => (outcome: T) => {
        signal?.removeEventListener("abort", leave);
        settle(outcome);
      };
      const caller = { resolve: settling(resolve), reject: settling(reject) };
      this.#callers.add(caller);
      signal?.addEventListener("abort", leave);
    });
  }

  #leave(caller: Caller<V>, reason: unknown): void {
    caller.reject(reason);
    this.#callers.delete(caller);
    if (this.#callers.size) return;
    this.#forget();
    this.#controller.abort(reason);
  }

  /** Calls `load`, stores its value, and answers the callers. It never rejects. */
  async run(
    load: Loader<K, V>,
    store: (key: K, value: V) => void,
    onError?: (error: unknown, key: K) => void,
  ): Promise<void> {
    const table = this.#running;
    const { signal } = this.#controller;
    const key = table.keyAt(this.slot);
    try {
      // A key with a `Date` cannot be frozen, so `load` gets a copy of its own.
      const value = await load(table.keyAt(this.slot), { signal });
      this.wasDeleted = this.deletions.some((test) =>
        deletes(test, value, key)
      );
      if (this.#forget() && !this.wasDeleted) store(key, value);
      for (const caller of this.#callers) caller.resolve(value);
    } catch (error) {
      this.#forget();
      for (const caller of this.#callers) caller.reject(error);
      try {
        if (!signal.aborted) await onError?.(error, key);
      } catch {
        // Nobody is left to tell, and a failed refresh must not end the process.
      }
    }
  }

  /** Stops being the load of its key, and tells whether it was. */
  #forget(): boolean {
    const running = this.#running;
    const wasCurrent = this.slot < running.slotCount &&
      running.valueAt(this.slot) === this;
    if (wasCurrent) running.remove(this.slot);
    return wasCurrent;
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
  readonly #running: TrackingTable<K, Load<K, V>>;

  constructor(keys: KeyOptions<K>) {
    this.#running = new TrackingTable(keys);
  }

  get(key: K): Load<K, V> | undefined {
    const slot = this.#running.find(key);
    return slot < 0 ? undefined : this.#running.valueAt(slot);
  }

  /** Makes the load of a key that has none. It must be run at once. */
  add(key: K): Load<K, V> {
    return new Load(this.#running, key);
  }

  forget(key: K): void {
    if (this.#running.size) this.#running.delete(key);
  }

  forgetAll(): void {
    this.#running.clear();
  }

  /** Keeps every running load from storing a value that `predicate` matches. */
  deleteWhere(predicate: Predicate<K, V>): void {
    const table = this.#running;
    for (const slot of table.slots()) {
      table.valueAt(slot).deletions.push(predicate);
    }
  }
}
