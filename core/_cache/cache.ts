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
// A stale entry has expired, but stays for a time with its slot, its room and its
// place in the order. `find`, `use`, `size` and `slots` leave it out.

import { isMiss, type KeyToken } from "../_containers/store.ts";
import type { KeyRule } from "../_values/key_rule.ts";
import type { KeyOptions } from "../equivalence.ts";
import { CacheTable, type Follower } from "./cache_table.ts";
import { Deadlines } from "./deadlines.ts";
import { emptyList, Links } from "./links.ts";
import type { Policy, Removal } from "./policy.ts";
import { Weights } from "./weights.ts";

/** A cache with no more slots than this is not worth shrinking. */
const FEW_SLOTS = 64;

/** @internal */
export class Cache<K, V> {
  readonly maxSize: number;
  readonly lifetime: number;
  readonly #policy: Policy;
  readonly #table: CacheTable<K, V>;
  /** The kept entries, from the one used longest ago. */
  #order = emptyList();
  #links = new Links();
  #keptCount = 0;
  /** When each fresh entry expires. */
  #deadlines: Deadlines | undefined;
  /** When each stale entry goes. */
  #stale: Deadlines | undefined;
  #weights: Weights | undefined;
  /** While this is above 0, nothing is evicted for room. */
  #pauses = 0;

  constructor(keys: KeyOptions<K> | undefined, policy: Policy) {
    this.maxSize = policy.maxSize;
    this.lifetime = policy.lifetime;
    this.#policy = policy;
    this.#table = new CacheTable(keys);
    this.#weights = weightsFor(policy);
  }

  get rule(): KeyRule<K> {
    return this.#table.rule;
  }

  /** The number of entries that are not stale. */
  get size(): number {
    return this.#table.size - (this.#stale?.size ?? 0);
  }

  /** The weight of all the entries, stale ones included. */
  get weight(): number {
    return this.#weights?.total ?? 0;
  }

  // Reading

  /** The slot of `key`, or -1 if it is absent or stale. */
  find(key: K): number {
    const slot = this.#table.find(key);
    return slot >= 0 && this.isStale(slot) ? -1 : slot;
  }

  /** The slot of `key`, even if it is stale, or -1. */
  findAny(key: K): number {
    return this.#table.find(key);
  }

  /** The slot of `key`, even if it is stale, or a token to store it with. */
  locate(key: K): number | KeyToken {
    return this.#table.locate(key);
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

  valueAt(slot: number): V {
    return this.#table.valueAt(slot);
  }

  /** The key in a slot, in a form that is safe to hand out. */
  keyAt(slot: number): K {
    return this.#table.keyAt(slot);
  }

  /** The key in a slot. It need not be a copy: do not change it or hand it out. */
  peek(slot: number): K {
    return this.#table.peek(slot);
  }

  /** Whether a slot has this very value, which must be an object. */
  holds(slot: number, value: V): boolean {
    return slot < this.#table.slotCount && this.valueAt(slot) === value;
  }

  /** The kept entries that have not expired, from the one used longest ago. */
  slots(): number[] {
    const now = this.#deadlines?.size ? this.#now() : 0;
    return this.#links.slotsOf(this.#order)
      .filter((slot) => this.expiryOf(slot) > now && !this.isStale(slot));
  }

  /** All the entries, reserved and stale ones included, in no order. */
  allSlots(): number[] {
    return this.#table.slots();
  }

  /** All the entries, in the order in which they were added. */
  slotsByAge(): number[] {
    return this.#table.slotsByAge();
  }

  /** For whoever holds slots while users' code runs: follows the present entries. */
  follow(): Follower {
    return this.#table.follow();
  }

  // Expiry

  /** Removes every entry whose time has come, or makes it stale. */
  expire(): void {
    if (this.#deadlines?.size || this.#stale?.size) this.#expireAt(this.#now());
  }

  isStale(slot: number): boolean {
    return this.#stale?.queueOf(slot) !== undefined;
  }

  /** When a fresh entry expires, which may be never. */
  expiryOf(slot: number): number {
    return this.#deadlines?.timeOf(slot) ?? Infinity;
  }

  #now(): number {
    const { now } = this.#policy;
    return now ? now() : Date.now();
  }

  #expireAt(now: number): void {
    const { staleFor } = this.#policy;
    while (this.#deadlines?.hasDue(now)) {
      if (staleFor) this.#makeStale(this.#deadlines.next, staleFor);
      else this.remove(this.#deadlines.next, "expired");
    }
    while (this.#stale?.hasDue(now)) this.remove(this.#stale.next, "expired");
  }

  #makeStale(slot: number, staleFor: number): void {
    const end = this.#endOf(slot);
    this.#deadlines!.remove(slot);
    this.#stale ??= new Deadlines();
    this.#stale.add(slot, staleFor, end);
  }

  /** When an entry stops being even stale. */
  #endOf(slot: number): number {
    return this.isStale(slot)
      ? this.#stale!.timeOf(slot)
      : this.expiryOf(slot) + (this.#policy.staleFor ?? 0);
  }

  // Writing

  /**
   * Stores `value` as the newest entry, and evicts the oldest until there is room.
   * A value that can never fit only removes the old one.
   */
  set(key: K, value: V, lifetime: number = this.lifetime, weight = 0): void {
    if (this.#weights && weight > this.#weights.max) {
      const old = this.#table.find(key);
      if (old >= 0) this.remove(old, "replaced");
      return;
    }
    const now = this.startOf(lifetime);
    this.keep(this.reserve(this.locate(key), value), now, lifetime, weight);
  }

  /** As {@link set}, for a key that was missed, even if the cache has changed since. */
  put(token: KeyToken, value: V): void {
    const now = this.startOf();
    const slot = this.#table.slotOf(token);
    this.keep(this.reserve(slot < 0 ? token : slot, value), now);
  }

  /**
   * Stores an entry that takes no room and cannot expire until {@link keep}, and
   * returns its slot. `found` is what {@link locate} has just given.
   */
  reserve(found: number | KeyToken, value: V): number {
    if (isMiss(found)) return this.#table.addAnywhere(found, value);
    if (!Object.is(this.valueAt(found), value)) {
      this.#policy.onRemove?.(found, "replaced");
    }
    this.#release(found);
    this.#table.setValueAt(found, value);
    return found;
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
    const table = this.#table;
    this.#policy.onRemove?.(slot, reason);
    this.#release(slot);
    table.vacate(slot);
    if (table.isSparse && table.slotCount > FEW_SLOTS) this.#shrink();
  }

  /** Removes the entry under `key`, and tells whether there was a fresh one. */
  delete(key: K): boolean {
    const slot = this.#table.find(key);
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
    this.#table.clear();
    this.#takeOver(this, new Map());
  }

  #shrink(): void {
    const newSlots = this.#table.shrink();
    this.#takeOver(this, newSlots);
    for (const slot of newSlots.values()) this.#policy.onMove?.(slot);
  }

  /** Fills this empty cache from one with the same limits, stale entries included. */
  copyFrom(source: Cache<K, V>): void {
    const now = source.#deadlines ? source.#now() : 0;
    const newSlots = new Map<number, number>();
    for (const slot of source.#links.slotsOf(source.#order)) {
      if (source.#endOf(slot) <= now) continue;
      const token = source.#table.tokenAt(slot);
      newSlots.set(slot, this.reserve(token, source.valueAt(slot)));
    }
    this.#takeOver(source, newSlots);
  }

  /** Starts afresh with the order, weights and deadlines that some entries have in `source`. */
  #takeOver(source: Cache<K, V>, newSlots: Map<number, number>): void {
    const kept = source.#links.slotsOf(source.#order);
    const weights = source.#weights;
    this.#order = emptyList();
    this.#links = new Links();
    this.#keptCount = 0;
    this.#weights = weightsFor(this.#policy);
    for (const from of kept) {
      const to = newSlots.get(from);
      if (to !== undefined) this.#link(to, weights?.of(from) ?? 0);
    }
    this.#deadlines = source.#deadlines?.copy(newSlots);
    this.#stale = source.#stale?.copy(newSlots);
  }
}

function weightsFor({ maxWeight }: Policy): Weights | undefined {
  return maxWeight === undefined ? undefined : new Weights(maxWeight);
}
