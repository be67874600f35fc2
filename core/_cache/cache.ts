// Eviction and expiry, for `LruCache`, `memoize` and `Batcher`.
//
// An entry is a slot of the table, and has no object of its own. It keeps that slot
// until it goes, and the next new entry then takes it. The order of use is a list
// of slots, so a hit rewrites a few integers and an eviction hashes no key.
//
// There are no timers. An owner calls `expire` before it reads, and the clock is
// read only while some entry has a deadline. The clock is `Date.now`, which every
// kind of fake timer replaces, and which goes on while a machine sleeps.

import { millisecondsOf } from "../_checks/time.ts";
import type { Reading } from "../_table/key_rule.ts";
import { Table } from "../_table/table.ts";
import type { KeyOptions } from "../equivalence.ts";
import type { TimeSpan } from "../options.ts";
import { Deadlines } from "./deadlines.ts";
import { Links, type List } from "./links.ts";

/** The option `ttl` in milliseconds, or `fallback` if it is absent. */
export function lifetimeOf(
  ttl: TimeSpan | undefined,
  fallback: number = Infinity,
): number {
  return ttl === undefined
    ? fallback
    : millisecondsOf(ttl, "use the option ttl");
}

/** Why an entry is removed. */
export type Removal = "size" | "expired" | "replaced" | "deleted" | "cleared";

/** The checked settings of a cache. */
export interface Policy {
  readonly maxSize: number;
  /** In milliseconds. */
  readonly lifetime: number;
  /** Is told of a value just before it goes. It must not throw or write. */
  readonly onRemove?: ((slot: number, reason: Removal) => void) | undefined;
}

/** A table whose entries never move. */
class SteadyTable<K, V> extends Table<K, V> {
  #free: number[] = [];

  /** Adds a key that has just been missed, in a free slot if there is one. */
  addAnywhere(key: K, miss: Reading, value: V): number {
    const free = this.#free;
    const slot = free.length ? free[free.length - 1] : undefined;
    if (slot === undefined) return this.add(key, miss, value);
    this.add(key, miss, value, slot);
    return free.pop()!;
  }

  override remove(slot: number): void {
    this.unlink(slot);
    this.#free.push(slot);
  }

  override clear(): void {
    this.#free = [];
    super.clear();
  }
}

/** @internal */
export class Cache<K, V> {
  readonly maxSize: number;
  readonly lifetime: number;
  /** For reading only. */
  readonly table: SteadyTable<K, V>;
  readonly #onRemove: Policy["onRemove"];
  /** The kept entries, from the one used longest ago. */
  #order: List = { first: -1, last: -1 };
  #links = new Links();
  #kept = 0;
  #deadlines: Deadlines | undefined;
  /** For each slot, the table's version when its entry was added. */
  #births: number[] = [];

  constructor(keys: KeyOptions<K> | undefined, policy: Policy) {
    this.table = new SteadyTable(keys);
    this.maxSize = policy.maxSize;
    this.lifetime = policy.lifetime;
    this.#onRemove = policy.onRemove;
  }

  /** Removes every entry whose time has come. */
  expire(): void {
    if (this.#deadlines && this.#deadlines.next >= 0) {
      this.#expireAt(Date.now());
    }
  }

  #expireAt(now: number): void {
    const deadlines = this.#deadlines!;
    for (
      let due;
      (due = deadlines.next) >= 0 && deadlines.timeOf(due) <= now;
    ) {
      this.remove(due, "expired");
    }
  }

  /** The slot of `key`, which counts as used, or -1. */
  use(key: K): number {
    const slot = this.table.find(key);
    if (slot >= 0) this.touch(slot);
    return slot;
  }

  /** Counts an entry as used, if it is kept. */
  touch(slot: number): void {
    const order = this.#order;
    if (slot === order.last || !this.#links.has(slot)) return;
    this.#links.remove(order, slot);
    this.#links.append(order, slot);
  }

  /** Whether the entry that a slot had at that version of the table is still there. */
  isUnchanged(slot: number, version: number): boolean {
    const { table } = this;
    return slot < table.length && table.isFull(slot) &&
      this.#births[slot]! <= version;
  }

  /** Whether a slot has this very value, which must be an object. */
  holds(slot: number, value: V): boolean {
    return slot < this.table.length && this.table.valueAt(slot) === value;
  }

  /** Stores `value` as the newest entry, and evicts the oldest if there is no room. */
  set(key: K, value: V, lifetime: number = this.lifetime): number {
    const slot = this.reserve(key, value);
    this.keep(slot, lifetime);
    return slot;
  }

  /** Stores an entry that takes no room and cannot expire until {@link keep}. */
  reserve(key: K, value: V): number {
    const { table } = this;
    const slot = table.locate(key, true);
    if (typeof slot !== "number") {
      const added = table.addAnywhere(key, slot, value);
      this.#births[added] = table.version;
      return added;
    }
    if (!Object.is(table.valueAt(slot), value)) {
      this.#onRemove?.(slot, "replaced");
    }
    this.#release(slot);
    table.setValueAt(slot, value);
    return slot;
  }

  /** Makes a reserved entry the newest, and starts its lifetime. */
  keep(slot: number, lifetime: number = this.lifetime): void {
    this.#links.append(this.#order, slot);
    this.#kept++;
    if (lifetime !== Infinity) {
      const now = Date.now();
      (this.#deadlines ??= new Deadlines()).add(slot, lifetime, now + lifetime);
      // Nothing that is still good is evicted for the sake of what has expired.
      this.#expireAt(now);
    }
    if (this.#kept > this.maxSize) this.remove(this.#order.first, "size");
  }

  /** Removes the entry in a slot. */
  remove(slot: number, reason: Removal = "deleted"): void {
    this.#onRemove?.(slot, reason);
    this.#release(slot);
    this.table.remove(slot);
    if (!this.table.size && this.table.length > 64) this.clear();
  }

  /** Removes the entry under `key`, and tells whether there was one. */
  delete(key: K): boolean {
    const slot = this.table.find(key);
    if (slot >= 0) this.remove(slot);
    return slot >= 0;
  }

  /** Removes every entry, and gives back the memory of their slots. */
  clear(): void {
    if (this.#onRemove) {
      for (const slot of this.slotsByAge()) this.#onRemove(slot, "cleared");
    }
    this.table.clear();
    this.#order = { first: -1, last: -1 };
    this.#links = new Links();
    this.#kept = 0;
    this.#deadlines = undefined;
    this.#births = [];
  }

  /** The slots of all the entries, in the order in which they were added. */
  slotsByAge(): number[] {
    const births = this.#births;
    return this.table.slots().sort((a, b) => births[a]! - births[b]!);
  }

  /** The kept entries that have not expired, oldest first. It changes nothing. */
  slots(): number[] {
    const deadlines = this.#deadlines;
    const now = deadlines && deadlines.next >= 0 ? Date.now() : 0;
    const slots = [];
    for (let at = this.#order.first; at >= 0; at = this.#links.after(at)) {
      if (!deadlines || deadlines.timeOf(at) > now) slots.push(at);
    }
    return slots;
  }

  /** Fills this empty cache with the entries of `source`, their order and deadlines. */
  copyFrom(source: Cache<K, V>): void {
    const { table } = source;
    const deadlines = source.#deadlines;
    const timed = [];
    for (const from of source.slots()) {
      const slot = this.set(table.peek(from), table.valueAt(from), Infinity);
      const queue = deadlines?.queueOf(from);
      if (queue) timed.push({ slot, queue, time: deadlines!.timeOf(from) });
    }
    for (const { slot, queue, time } of timed.sort((a, b) => a.time - b.time)) {
      (this.#deadlines ??= new Deadlines()).add(slot, queue.lifetime, time);
    }
  }

  /** Undoes {@link keep}. */
  #release(slot: number): void {
    if (!this.#links.has(slot)) return;
    this.#links.remove(this.#order, slot);
    this.#kept--;
    this.#deadlines?.remove(slot);
  }
}
