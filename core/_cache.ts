// Eviction and expiry, for `LruCache`, `memoize` and `Batcher`.
//
// The values of the table are entry objects, linked in a ring in the order of
// their last use. So a hit rewrites a few pointers and leaves the table alone, and
// an eviction removes by slot, without hashing the key again.
//
// There are no timers. An owner calls `expire` before it reads, and the clock is
// read only while some entry has a deadline. The clock is `Date.now`, which every
// kind of fake timer replaces, and which goes on while a machine sleeps.

import { type Deadline, Deadlines } from "./_deadlines.ts";
import { millisecondsOf } from "./_time.ts";
import { TrackingTable } from "./_tracking_table.ts";
import type { KeyOptions } from "./equivalence.ts";
import type { TimeSpan } from "./time_span.ts";

/** The option `ttl` in milliseconds, or `fallback` if it is absent. */
export function lifetimeOf(
  ttl: TimeSpan | undefined,
  fallback: number = Infinity,
): number {
  return ttl === undefined
    ? fallback
    : millisecondsOf(ttl, "use the option ttl");
}

/** @internal One value in a cache. Outside the ring, its neighbours are itself. */
export class Entry<V> {
  /** Its slot in the table, or -1 once it has been removed. */
  slot = -1;
  older: Entry<V> = this;
  newer: Entry<V> = this;
  deadline: Deadline<Entry<V>> | undefined = undefined;
  value: V;

  constructor(value: V) {
    this.value = value;
  }
}

/** Why an entry is removed. */
export type Removal = "size" | "expired" | "replaced" | "deleted" | "cleared";

/** The checked settings of a cache. */
export interface Policy<V> {
  readonly maxSize: number;
  /** In milliseconds. */
  readonly lifetime: number;
  /** Is told of a value just before it goes. It must not throw or write. */
  readonly onRemove?: ((entry: Entry<V>, reason: Removal) => void) | undefined;
}

/** @internal */
export class Cache<K, V> {
  /** For reading only. */
  readonly table: TrackingTable<K, Entry<V>>;
  readonly maxSize: number;
  readonly lifetime: number;
  readonly #onRemove: Policy<V>["onRemove"];
  /** Closes the ring: its `newer` is the oldest entry, and its `older` the newest. */
  readonly #ring = new Entry(undefined as V);
  /** How many entries the ring has. */
  #kept = 0;
  #deadlines: Deadlines<Entry<V>> | undefined;

  constructor(keys: KeyOptions<K> | undefined, policy: Policy<V>) {
    this.table = new TrackingTable(keys);
    this.maxSize = policy.maxSize;
    this.lifetime = policy.lifetime;
    this.#onRemove = policy.onRemove;
  }

  /** Removes every entry whose time has come. */
  expire(): void {
    if (this.#deadlines?.next) this.#expireAt(Date.now());
  }

  #expireAt(now: number): void {
    const deadlines = this.#deadlines!;
    for (let due; (due = deadlines.next) && due.time <= now;) {
      this.remove(due.item, "expired");
    }
  }

  /** The entry under `key`. */
  peek(key: K): Entry<V> | undefined {
    const slot = this.table.find(key);
    return slot < 0 ? undefined : this.table.valueAt(slot);
  }

  /** The entry under `key`, which counts as used. */
  get(key: K): Entry<V> | undefined {
    const entry = this.peek(key);
    if (entry !== undefined && entry.newer !== entry) {
      this.#unlink(entry);
      this.#link(entry);
    }
    return entry;
  }

  /** Stores `value` as the newest entry, and evicts the oldest if there is no room. */
  set(key: K, value: V, lifetime: number = this.lifetime): Entry<V> {
    const entry = this.reserve(key, value);
    this.keep(entry, lifetime);
    return entry;
  }

  /** Stores an entry that takes no room and cannot expire until {@link keep}. */
  reserve(key: K, value: V): Entry<V> {
    const { table } = this;
    const fresh = new Entry(value);
    const entry = table.valueAt(table.findOrInsert(key, fresh));
    if (entry === fresh) return entry;
    if (!Object.is(entry.value, value)) this.#onRemove?.(entry, "replaced");
    this.#release(entry);
    entry.value = value;
    return entry;
  }

  /** Makes a reserved entry the newest and starts its lifetime, unless it was removed. */
  keep(entry: Entry<V>, lifetime: number = this.lifetime): void {
    if (entry.slot < 0) return;
    this.#link(entry);
    this.#kept++;
    if (lifetime !== Infinity) {
      const now = Date.now();
      this.#schedule(entry, lifetime, now + lifetime);
      // Nothing that is still good is evicted for the sake of what has expired.
      this.#expireAt(now);
    }
    if (this.#kept > this.maxSize) this.remove(this.#ring.newer, "size");
  }

  /** Removes this very entry, if it is still there. */
  remove(entry: Entry<V>, reason: Removal = "deleted"): void {
    const { slot } = entry;
    if (slot < 0) return;
    this.#retire(entry, reason);
    this.table.remove(slot);
  }

  /** Removes the entry under `key`, and tells whether there was one. */
  delete(key: K): boolean {
    const entry = this.peek(key);
    if (entry) this.remove(entry);
    return !!entry;
  }

  clear(): void {
    const { table } = this;
    for (const at of table.slots()) this.#retire(table.valueAt(at), "cleared");
    table.clear();
  }

  /** The kept entries that have not expired, oldest first. It changes nothing. */
  entries(): Entry<V>[] {
    const now = this.#deadlines?.next ? Date.now() : 0;
    const entries = [];
    for (let at = this.#ring.newer; at !== this.#ring; at = at.newer) {
      if (!at.deadline || at.deadline.time > now) entries.push(at);
    }
    return entries;
  }

  /** Fills this empty cache with the entries of `source`, their order and deadlines. */
  copyFrom(source: Cache<K, V>): void {
    const timed = [];
    for (const { slot, value, deadline } of source.entries()) {
      const entry = this.set(source.table.peek(slot), value, Infinity);
      if (deadline) timed.push({ entry, deadline });
    }
    timed.sort((a, b) => a.deadline.time - b.deadline.time);
    for (const { entry, deadline } of timed) {
      this.#schedule(entry, deadline.queue.lifetime, deadline.time);
    }
  }

  #schedule(entry: Entry<V>, lifetime: number, time: number): void {
    this.#deadlines ??= new Deadlines();
    entry.deadline = this.#deadlines.add(entry, lifetime, time);
  }

  #retire(entry: Entry<V>, reason: Removal): void {
    this.#onRemove?.(entry, reason);
    this.#release(entry);
    entry.slot = -1;
  }

  /** Undoes {@link keep}. */
  #release(entry: Entry<V>): void {
    if (entry.newer === entry) return;
    this.#unlink(entry);
    entry.older = entry.newer = entry;
    this.#kept--;
    if (entry.deadline) {
      this.#deadlines!.remove(entry.deadline);
      entry.deadline = undefined;
    }
  }

  #link(entry: Entry<V>): void {
    const ring = this.#ring;
    entry.older = ring.older;
    entry.newer = ring;
    ring.older = ring.older.newer = entry;
  }

  #unlink({ older, newer }: Entry<V>): void {
    older.newer = newer;
    newer.older = older;
  }
}
