// Eviction and expiry, for `LruCache`, `memoize` and `Batcher`.
//
// An entry is a slot of the table, and has no object of its own. It keeps that slot
// until it goes, and the next new entry then takes it. The order of use is a list
// of slots, so a hit rewrites a few integers and an eviction hashes no key.
//
// There are no timers. An owner calls `expire` before it reads, and the clock is
// read only while some entry has a deadline. The default clock is `Date.now`, which
// every kind of fake timer replaces, and which goes on while a machine sleeps.
//
// A stale entry has expired, but stays for a time with its slot, its room and its
// place in the order. `find`, `use`, `size` and `slots` leave it out.

import { assertFunction, wrongAmount } from "../_checks/assert.ts";
import { millisecondsOf } from "../_checks/time.ts";
import type { Row } from "../_table/row.ts";
import { Table } from "../_table/table.ts";
import type { KeyOptions } from "../equivalence.ts";
import type { TimeSpan } from "../options.ts";
import { Deadlines } from "./deadlines.ts";
import { Links, type List } from "./links.ts";
import { Weights } from "./weights.ts";

/** The option `ttl` in milliseconds, or `fallback` if it is absent. */
export function lifetimeOf(
  ttl: TimeSpan | undefined,
  fallback: number = Infinity,
): number {
  return ttl === undefined
    ? fallback
    : millisecondsOf(ttl, "use the option ttl");
}

/** The option `now`, with a check on each reading. */
export function clockOf(now: (() => number) | undefined): Policy["now"] {
  if (now === undefined) return undefined;
  assertFunction(now, "use the option now");
  return () => {
    const time = now();
    if (Number.isFinite(time)) return time;
    throw wrongAmount("use the option now", time, "a number of milliseconds");
  };
}

/** Why an entry is removed. */
export type Removal = "size" | "expired" | "replaced" | "deleted" | "cleared";

/** The checked settings of a cache. */
export interface Policy {
  readonly maxSize: number;
  /** In milliseconds. */
  readonly lifetime: number;
  /** How many milliseconds an expired entry stays as a stale one. */
  readonly staleFor?: number | undefined;
  /** With this, entries have weights. */
  readonly maxWeight?: number | undefined;
  readonly now?: (() => number) | undefined;
  /** Is told of a value just before it goes. It must not throw or write. */
  readonly onRemove?: ((slot: number, reason: Removal) => void) | undefined;
}

/** A table whose entries never move. */
class SteadyTable<K, V> extends Table<K, V> {
  #free: number[] = [];

  /** Adds a key that has just been missed, in a free slot if there is one. */
  addAnywhere(key: K, miss: Row, value: V): number {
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
  /** While this is above 0, nothing is evicted for room. */
  pauses = 0;
  readonly #policy: Policy;
  /** The kept entries, from the one used longest ago. */
  #order: List = { first: -1, last: -1 };
  #links = new Links();
  #kept = 0;
  /** When each fresh entry expires. */
  #deadlines: Deadlines | undefined;
  /** When each stale entry goes. */
  #stale: Deadlines | undefined;
  #weights: Weights | undefined;
  /** For each slot, the table's version when its entry was added. */
  #births: number[] = [];

  constructor(keys: KeyOptions<K> | undefined, policy: Policy) {
    this.table = new SteadyTable(keys);
    this.maxSize = policy.maxSize;
    this.lifetime = policy.lifetime;
    this.#policy = policy;
    this.#weights = weightsFor(policy);
  }

  /** The number of entries that are not stale. */
  get size(): number {
    return this.table.size - (this.#stale?.size ?? 0);
  }

  /** The weight of all the entries, stale ones included. */
  get weight(): number {
    return this.#weights?.total ?? 0;
  }

  /** Removes every entry whose time has come, or makes it stale. */
  expire(): void {
    const deadlines = this.#deadlines;
    if (deadlines && (deadlines.size || this.#stale?.size)) {
      this.#expireAt(this.#now());
    }
  }

  #now(): number {
    const { now } = this.#policy;
    return now ? now() : Date.now();
  }

  #expireAt(now: number): void {
    const { staleFor } = this.#policy;
    for (let due; (due = this.#deadlines?.dueAt(now) ?? -1) >= 0;) {
      if (staleFor) this.#makeStale(due, staleFor);
      else this.remove(due, "expired");
    }
    for (let due; (due = this.#stale?.dueAt(now) ?? -1) >= 0;) {
      this.remove(due, "expired");
    }
  }

  #makeStale(slot: number, staleFor: number): void {
    const end = this.#endOf(slot);
    this.#deadlines!.remove(slot);
    (this.#stale ??= new Deadlines()).add(slot, staleFor, end);
  }

  isStale(slot: number): boolean {
    return this.#stale?.queueOf(slot) !== undefined;
  }

  /** When a fresh entry expires, which may be never. */
  expiryOf(slot: number): number {
    return this.#deadlines?.timeOf(slot) ?? Infinity;
  }

  /** The slot of `key`, or -1 if it is absent or stale. */
  find(key: K): number {
    const slot = this.table.find(key);
    return this.#stale && slot >= 0 && this.isStale(slot) ? -1 : slot;
  }

  /** As {@link find}, and the entry counts as used. */
  use(key: K): number {
    const slot = this.find(key);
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

  /**
   * Stores `value` as the newest entry, and evicts the oldest until there is room.
   * A value that can never fit only removes the old one, and gives -1.
   */
  set(key: K, value: V, lifetime: number = this.lifetime, weight = 0): number {
    if (this.#weights && weight > this.#weights.max) {
      const old = this.table.find(key);
      if (old >= 0) this.remove(old, "replaced");
      return -1;
    }
    const now = this.startOf(lifetime);
    const slot = this.reserve(key, value);
    this.keep(slot, now, lifetime, weight);
    return slot;
  }

  /** Stores an entry that takes no room and cannot expire until {@link keep}. */
  reserve(key: K, value: V): number {
    const { table } = this;
    const slot = table.locate(key);
    if (typeof slot !== "number") return this.reserveMissed(key, slot, value);
    if (!Object.is(table.valueAt(slot), value)) {
      this.#policy.onRemove?.(slot, "replaced");
    }
    this.#release(slot);
    table.setValueAt(slot, value);
    return slot;
  }

  /** As {@link reserve}, for a key that the table has just missed. */
  reserveMissed(key: K, miss: Row, value: V): number {
    const slot = this.table.addAnywhere(key, miss, value);
    this.#births[slot] = this.table.version;
    return slot;
  }

  /** The time for {@link keep}. A user's clock can throw, so read it before any change. */
  startOf(lifetime: number = this.lifetime): number {
    return lifetime === Infinity ? 0 : this.#now();
  }

  /** Makes a reserved entry the newest, and starts its lifetime at `now`. */
  keep(
    slot: number,
    now: number,
    lifetime: number = this.lifetime,
    weight = 0,
  ): void {
    this.#link(slot, weight);
    if (lifetime !== Infinity) {
      (this.#deadlines ??= new Deadlines()).add(slot, lifetime, now + lifetime);
      // Nothing that is still good is evicted for the sake of what is due to go.
      this.#expireAt(now);
    }
    this.trim();
  }

  /** Evicts the entries that were used longest ago, until the rest fit. */
  trim(): void {
    if (this.pauses) return;
    while (this.#kept > this.maxSize || this.#weights?.isOver) {
      this.remove(this.#order.first, "size");
    }
  }

  /** Removes the entry in a slot. */
  remove(slot: number, reason: Removal = "deleted"): void {
    this.#policy.onRemove?.(slot, reason);
    this.#release(slot);
    this.table.remove(slot);
    if (!this.table.size && this.table.length > 64) this.clear();
  }

  /** Removes the entry under `key`, and tells whether there was a fresh one. */
  delete(key: K): boolean {
    const slot = this.table.find(key);
    if (slot < 0) return false;
    const wasFresh = !this.isStale(slot);
    this.remove(slot);
    return wasFresh;
  }

  /** Removes every entry, and gives back the memory of their slots. */
  clear(): void {
    const { onRemove } = this.#policy;
    if (onRemove) {
      for (const slot of this.slotsByAge()) onRemove(slot, "cleared");
    }
    this.table.clear();
    this.#order = { first: -1, last: -1 };
    this.#links = new Links();
    this.#kept = 0;
    this.#deadlines = this.#stale = undefined;
    this.#weights = weightsFor(this.#policy);
    this.#births = [];
  }

  /** The slots of all the entries, in the order in which they were added. */
  slotsByAge(): number[] {
    const births = this.#births;
    return this.table.slots().sort((a, b) => births[a]! - births[b]!);
  }

  /** The kept entries that have not expired, oldest first. It changes nothing. */
  slots(): number[] {
    const now = this.#deadlines?.size ? this.#now() : 0;
    const slots = [];
    for (let at = this.#order.first; at >= 0; at = this.#links.after(at)) {
      if (this.expiryOf(at) > now && !this.isStale(at)) slots.push(at);
    }
    return slots;
  }

  /** Fills this empty cache from one with the same limits, stale entries included. */
  copyFrom(source: Cache<K, V>): void {
    const { table } = source;
    const links = source.#links;
    const now = source.#deadlines ? source.#now() : 0;
    const moves: [from: number, to: number][] = [];
    for (let at = source.#order.first; at >= 0; at = links.after(at)) {
      if (source.#endOf(at) <= now) continue;
      const slot = this.reserve(table.peek(at), table.valueAt(at));
      this.#link(slot, source.#weights?.of(at) ?? 0);
      moves.push([at, slot]);
    }
    this.#deadlines = source.#deadlines?.copy(moves);
    this.#stale = source.#stale?.copy(moves);
  }

  /** When an entry stops being even stale. */
  #endOf(slot: number): number {
    return this.isStale(slot)
      ? this.#stale!.timeOf(slot)
      : this.expiryOf(slot) + (this.#policy.staleFor ?? 0);
  }

  #link(slot: number, weight: number): void {
    this.#links.append(this.#order, slot);
    this.#kept++;
    this.#weights?.add(slot, weight);
  }

  /** Undoes {@link keep}. */
  #release(slot: number): void {
    if (!this.#links.has(slot)) return;
    this.#links.remove(this.#order, slot);
    this.#kept--;
    this.#weights?.remove(slot);
    this.#deadlines?.remove(slot);
    this.#stale?.remove(slot);
  }
}

function weightsFor({ maxWeight }: Policy): Weights | undefined {
  return maxWeight === undefined ? undefined : new Weights(maxWeight);
}
