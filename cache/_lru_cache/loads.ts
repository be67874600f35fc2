// The loads that an `LruCache` has running.
//
// They are kept apart from its entries, so a load takes no room, and neither eviction
// nor expiry ends one that a caller waits for. A write to a key forgets its loads: they
// still answer their callers, but store nothing, and the next caller starts a new one.

import { isMiss } from "../../core/_containers/store.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import type { Cache } from "../_eviction/cache.ts";
import { Load, LoadsOfKey, type Predicate } from "./load.ts";
import type { Settings } from "./options.ts";

/** @internal */
export class Loads<K, V> {
  readonly #running: TrackingTable<K, LoadsOfKey<K, V>>;
  readonly #cache: Cache<K, V>;
  readonly #patience: number | undefined;

  constructor(settings: Settings<K, V>, cache: Cache<K, V>) {
    this.#running = new TrackingTable(settings);
    this.#cache = cache;
    this.#patience = settings.loadTimeout;
  }

  /** The number of keys that are being loaded. */
  get size(): number {
    return this.#running.size;
  }

  /** The load for a caller to join. A new one is not started, and must be at once. */
  of(key: K): Load<K, V> {
    const running = this.#running;
    const now = this.#cache.now();
    const found = running.locate(key);
    const slot = isMiss(found) ? running.add(found, new LoadsOfKey()) : found;
    const loads = running.valueAt(slot);
    return loads.toJoin(now, this.#patience) ?? new Load(running, loads, now);
  }

  forget(key: K): void {
    if (this.#running.size) this.#running.delete(key);
  }

  forgetAll(): void {
    this.#running.clear();
  }

  /** Forgets the loads of a key, and aborts the newest, unless a caller waits for one. */
  dropUnawaited(key: K): void {
    const slot = this.#running.find(key);
    if (slot < 0) return;
    const { callerCount, newest } = this.#running.valueAt(slot);
    if (callerCount > 0) return;
    this.#running.remove(slot);
    newest?.abandon();
  }

  /** Keeps every running load from storing a value that `predicate` matches. */
  deleteWhere(predicate: Predicate<K, V>): void {
    for (const slot of this.#running.slots()) {
      this.#running.valueAt(slot).deletions.push(predicate);
    }
  }
}
