// Eviction and expiry, on the hash table.
//
// An entry is a slot of the table, and has no object of its own. The order of use is
// a list of slots, so a hit rewrites a few integers and an eviction hashes no key.
// Any removal can make the cache shrink, which gives the entries new slots.
//
// There are no timers. An owner calls `expire` before it reads, and the clock is
// read only while some entry has a deadline. The default clock is `Date.now`, which
// every kind of fake timer replaces, and which goes on while a machine sleeps.
//
// A reserved entry is only in the table. A kept one also counts towards the limits,
// and can expire.
//
// A stale entry has expired, but stays for a time with its slot, its room and its
// place in the order. `find`, `use`, `size` and `slots` leave it out.

import { wrongAmount } from "../../core/_checks/assert.ts";
import { isMiss, type KeyToken } from "../../core/_containers/store.ts";
import type { KeyOptions } from "../../core/equivalence.ts";
import { CacheTable } from "./cache_table.ts";
import { Deadlines } from "./deadlines.ts";
import { emptyList, Links, type NewSlots } from "./links.ts";
import type { Policy, Removal } from "./policy.ts";
import { Weights } from "./weights.ts";

/** A cache with no more slots than this is not worth shrinking. */
const FEW_SLOTS = 64;

/** @internal */
export class Cache<K, V> {
  /** Has every entry, reserved and stale ones included. An owner only reads it. */
  readonly table: CacheTable<K, V>;
  readonly maxSize: number;
  readonly lifetime: number;
  readonly #policy: Policy;
  /** The kept entries, from the one used longest ago. */
  #order = emptyList();
  #links = new Links();
  #keptCount = 0;
  /** When each fresh entry expires. */
  #deadlines: Deadlines | undefined;
  /** When each stale entry expired. */
  #stale: Deadlines | undefined;
  /** By slot, when an entry whose load has failed may next be loaded. */
  #retryTimes: (number | undefined)[] | undefined;
  #weights: Weights | undefined;
  /** While this is above 0, nothing is evicted for room. */
  #pauses = 0;

  constructor(keys: KeyOptions<K> | undefined, policy: Policy) {
    this.maxSize = policy.maxSize;
    this.lifetime = policy.lifetime;
    this.#policy = policy;
    this.table = new CacheTable(keys);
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

  // Reading

  /** The slot of `key`, or -1 if it is absent or stale. */
  find(key: K): number {
    const slot = this.table.find(key);
    return slot >= 0 && this.isStale(slot) ? -1 : slot;
  }

  /** As {@link find}, and the entry counts as used. */
  use(key: K): number {
    const slot = this.find(key);
    if (slot >= 0) this.touch(slot);
    return slot;
  }

  /** Counts an entry as used, if it is kept. */
  touch(slot: number): void {
    this.#links.moveToEnd(this.#order, slot);
  }

  /** The kept entries that have not expired, from the one used longest ago. */
  slots(): number[] {
    const slots = this.#links.slotsOf(this.#order);
    if (!this.hasDeadlines()) return slots;
    const now = this.now();
    return slots
      .filter((slot) => this.expiryOf(slot) > now && !this.isStale(slot));
  }

  // Expiry

  /** Removes every entry whose time has come, or makes it stale. */
  expire(): void {
    if (this.hasDeadlines()) this.#expireAt(this.now());
  }

  /** Whether any entry can expire, or is stale. */
  hasDeadlines(): boolean {
    const deadlines = this.#deadlines;
    if (deadlines === undefined) return false;
    return deadlines.size > 0 || (this.#stale?.size ?? 0) > 0;
  }

  isStale(slot: number): boolean {
    return this.#stale !== undefined && this.#stale.queueOf(slot) !== undefined;
  }

  /** When an entry expires, which may be never, or when a stale one did. */
  expiryOf(slot: number): number {
    const deadlines = this.isStale(slot) ? this.#stale : this.#deadlines;
    return deadlines?.timeOf(slot) ?? Infinity;
  }

  /** When an entry may next be loaded, if a load has failed since it was stored. */
  retryTimeOf(slot: number): number | undefined {
    return this.#retryTimes?.[slot];
  }

  /** The cache only keeps this time. Its owner does the loading. */
  setRetryTime(slot: number, time: number): void {
    this.#retryTimes ??= [];
    this.#retryTimes[slot] = time;
  }

  now(): number {
    const { now } = this.#policy;
    if (!now) return Date.now();
    const time = now();
    if (Number.isFinite(time)) return time;
    throw wrongAmount("use the option now", time, "a number of milliseconds");
  }

  #expireAt(now: number): void {
    const { keepStaleFor } = this.#policy;
    while (this.#deadlines?.hasDue(now)) {
      if (keepStaleFor) this.#makeStale(this.#deadlines.next, keepStaleFor);
      else this.remove(this.#deadlines.next, "expired");
    }
    while (this.#stale?.hasDue(now, keepStaleFor)) {
      this.remove(this.#stale.next, "expired");
    }
  }

  #makeStale(slot: number, keepStaleFor: number): void {
    const expiry = this.expiryOf(slot);
    this.#deadlines!.remove(slot);
    this.#stale ??= new Deadlines();
    this.#stale.add(slot, keepStaleFor, expiry);
  }

  /** When an entry stops being even stale. */
  #endOf(slot: number): number {
    return this.expiryOf(slot) + (this.#policy.keepStaleFor ?? 0);
  }

  // Writing

  /**
   * Stores `value` as the newest entry, evicts the oldest until there is room, and
   * returns the time of expiry. A value that can never fit only removes the old one.
   */
  set(key: K, value: V, lifetime: number = this.lifetime, weight = 0): number {
    const now = this.#expireBeforeWrite(lifetime);
    this.#write(this.table.locate(key), value, now, lifetime, weight);
    return now + lifetime;
  }

  /** As {@link set}, for the key of a token, even if the cache has changed since. */
  put(
    token: KeyToken,
    value: V,
    lifetime: number = this.lifetime,
    weight = 0,
  ): void {
    const now = this.#expireBeforeWrite(lifetime);
    this.#write(this.locateToken(token), value, now, lifetime, weight);
  }

  /** As {@link put}, for a value that is to expire at `expiry`. */
  putUntil(token: KeyToken, value: V, expiry: number, weight: number): void {
    this.expire();
    const found = this.locateToken(token);
    if (
      isMiss(found) || this.expiryOf(found) !== expiry || !this.#fits(weight)
    ) {
      const now = this.now();
      return this.#write(found, value, now, expiry - now, weight);
    }
    // The deadline stays in its queue. Added again, it would need a queue of its own.
    this.replaceValue(found, value);
    this.#weights?.remove(found);
    this.#weights?.add(found, weight);
    this.touch(found);
    this.#evictForRoom();
  }

  /** Makes an entry the newest, and starts a new lifetime for it. */
  renew(slot: number, lifetime: number): void {
    const now = this.startOf(lifetime);
    const weight = this.#weights?.of(slot);
    this.#release(slot);
    this.keep(slot, now, lifetime, weight);
  }

  /** The slot that the key of a token has now, or else that token. */
  locateToken(token: KeyToken): number | KeyToken {
    const slot = this.table.slotOf(token);
    return slot < 0 ? token : slot;
  }

  /** Does what {@link expire} and {@link startOf} do, with one reading of the clock. */
  #expireBeforeWrite(lifetime: number): number {
    if (!this.hasDeadlines()) return this.startOf(lifetime);
    const now = this.now();
    this.#expireAt(now);
    return now;
  }

  #fits(weight: number): boolean {
    return !this.#weights || weight <= this.#weights.max;
  }

  #write(
    found: number | KeyToken,
    value: V,
    now: number,
    lifetime: number,
    weight: number,
  ): void {
    if (!isMiss(found) && lifetime === Infinity && this.#isOnlyLinked(found)) {
      this.replaceValue(found, value);
      this.touch(found);
    } else if (this.#fits(weight)) {
      this.keep(this.reserve(found, value), now, lifetime, weight);
    } else if (!isMiss(found)) {
      this.remove(found, "replaced");
    }
  }

  /** Whether an entry is kept, but has neither a weight nor a deadline. */
  #isOnlyLinked(slot: number): boolean {
    return !this.#weights && !this.hasDeadlines() && this.#links.has(slot);
  }

  /**
   * Stores an entry that takes no room and cannot expire until {@link keep}, and
   * returns its slot. `found` is what `table.locate` has just given.
   */
  reserve(found: number | KeyToken, value: V): number {
    if (isMiss(found)) return this.table.addAnywhere(found, value);
    this.replaceValue(found, value);
    this.#release(found);
    return found;
  }

  /** Gives an entry another value, and leaves its place and its time as they are. */
  replaceValue(slot: number, value: V): void {
    const { onRemove } = this.#policy;
    if (onRemove && !Object.is(this.table.valueAt(slot), value)) {
      onRemove(slot, "replaced");
    }
    this.table.setValueAt(slot, value);
  }

  /** The time for {@link keep}. A user's clock can throw, so read it before any change. */
  startOf(lifetime: number = this.lifetime): number {
    return lifetime === Infinity ? 0 : this.now();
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
      this.#deadlines ??= new Deadlines();
      this.#deadlines.add(slot, lifetime, now + lifetime);
      // Nothing that is still good is evicted for the sake of what is due to go.
      this.#expireAt(now);
    }
    this.#evictForRoom();
  }

  #link(slot: number, weight: number): void {
    this.#links.append(this.#order, slot);
    this.#keptCount++;
    this.#weights?.add(slot, weight);
  }

  /** Undoes {@link keep}. */
  #release(slot: number): void {
    if (!this.#links.has(slot)) return;
    this.#links.remove(this.#order, slot);
    this.#keptCount--;
    this.#weights?.remove(slot);
    this.#deadlines?.remove(slot);
    this.#stale?.remove(slot);
    if (this.retryTimeOf(slot) !== undefined) {
      this.#retryTimes![slot] = undefined;
    }
  }

  // Removing

  /** Evicts nothing for room until {@link resume} has been called as often. */
  pause(): void {
    this.#pauses++;
  }

  resume(): void {
    this.#pauses--;
    this.#evictForRoom();
  }

  /** Evicts the entries that were used longest ago, until the rest fit. */
  #evictForRoom(): void {
    if (this.#pauses) return;
    while (this.#keptCount > this.maxSize || this.#weights?.isOver) {
      this.remove(this.#order.first, "size");
    }
  }

  /** Removes the entry in a slot. Other entries may move. */
  remove(slot: number, reason: Removal = "deleted"): void {
    const { table } = this;
    this.#policy.onRemove?.(slot, reason);
    this.#release(slot);
    table.vacate(slot);
    if (table.isSparse && table.slotCount > FEW_SLOTS) this.#shrink();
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
      for (const slot of this.table.slotsByAge()) onRemove(slot, "cleared");
    }
    this.table.clear();
    this.#rebuildFrom(this, []);
  }

  #shrink(): void {
    this.#rebuildFrom(this, this.table.shrink());
    const { onMove } = this.#policy;
    if (onMove) this.table.slots().forEach((slot) => onMove(slot));
  }

  /** Fills this empty cache from one with the same limits, stale entries included. */
  copyFrom(source: Cache<K, V>): void {
    const now = source.#deadlines ? source.now() : 0;
    const newSlots = Array(source.table.slotCount);
    for (const slot of source.#links.slotsOf(source.#order)) {
      if (source.#endOf(slot) <= now) continue;
      const token = source.table.tokenAt(slot);
      newSlots[slot] = this.reserve(token, source.table.valueAt(slot));
    }
    this.#rebuildFrom(source, newSlots);
  }

  /** Starts afresh with the order, weights and deadlines that some entries have in `source`. */
  #rebuildFrom(source: Cache<K, V>, newSlots: NewSlots): void {
    const kept = source.#links.slotsOf(source.#order);
    const weights = source.#weights;
    this.#order = emptyList();
    this.#links = new Links();
    this.#keptCount = 0;
    this.#weights = weightsFor(this.#policy);
    for (const from of kept) {
      const to = newSlots[from];
      if (to !== undefined) this.#link(to, weights?.of(from) ?? 0);
    }
    this.#deadlines = source.#deadlines?.copy(newSlots);
    this.#stale = source.#stale?.copy(newSlots);
    this.#retryTimes = source.#retryTimes &&
      renumbered(source.#retryTimes, newSlots);
  }
}

function renumbered(
  times: (number | undefined)[],
  newSlots: NewSlots,
): (number | undefined)[] {
  const result: (number | undefined)[] = [];
  times.forEach((time, from) => {
    const to = newSlots[from];
    if (to !== undefined) result[to] = time;
  });
  return result;
}

function weightsFor({ maxWeight }: Policy): Weights | undefined {
  return maxWeight === undefined ? undefined : new Weights(maxWeight);
}
