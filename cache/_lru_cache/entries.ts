// The entries of an `LruCache`, and every write to them. A write weighs its value,
// wins over a running load of its key, and then tells `onEvict` what has gone.

import { Cache } from "../_eviction/cache.ts";
import type { Policy } from "../_eviction/policy.ts";
import { refusePromise } from "../../core/_checks/abandon.ts";
import { isMiss, type KeyToken } from "../../core/_containers/store.ts";
import { Loads, type Predicate } from "./loads.ts";
import {
  checkedWeight,
  type EvictionReason,
  type LruCacheOptions,
} from "./options.ts";
import { Notices } from "./notices.ts";

/** @internal */
export class Entries<K, V> {
  readonly cache: Cache<K, V>;
  readonly loads: Loads<K, V>;
  readonly #notices: Notices<[V, K, EvictionReason]> | undefined;
  readonly #weigh: ((value: V, key: K) => number) | undefined;

  constructor(options: Omit<LruCacheOptions<K, V>, "maxSize">, policy: Policy) {
    const { onEvict, weigh } = options;
    const notices = onEvict && new Notices(onEvict);
    const cache: Cache<K, V> = new Cache(options, {
      ...policy,
      onRemove: notices &&
        ((slot, reason) =>
          notices.add([cache.valueAt(slot), cache.keyAt(slot), reason])),
    });
    this.cache = cache;
    this.loads = new Loads(cache.rule);
    this.#notices = notices;
    this.#weigh = weigh;
  }

  /** The cache, once what has expired is gone and `onEvict` has heard of it. */
  current(): Cache<K, V> {
    this.cache.expire();
    this.notify();
    return this.cache;
  }

  /** Tells `onEvict` of the values that have gone, and throws what it throws. */
  notify(): void {
    this.#notices?.deliver();
  }

  set(key: K, value: V, lifetime: number): void {
    try {
      this.store(key, value, lifetime);
      this.loads.forget(key);
    } finally {
      this.notify();
    }
  }

  /**
   * Stores a value, and returns its time of expiry. The caller must forget any load of
   * the key, and {@link notify}.
   */
  store(key: K, value: V, lifetime: number): number {
    const weight = this.#weightOf(value, key);
    this.cache.expire();
    return this.cache.set(key, value, lifetime, weight);
  }

  getOrInsert(key: K, compute: (key: K) => V): V {
    const cache = this.current();
    const found = cache.useOrLocate(key);
    if (!isMiss(found)) return cache.valueAt(found);
    return this.#putComputed(found, key, compute, cache.lifetime);
  }

  update(
    key: K,
    change: (value: V | undefined, key: K) => V,
    lifetime: number,
    keepsExpiry: boolean,
  ): V {
    const cache = this.current();
    const found = cache.locate(key);
    const isPresent = !isMiss(found) && !cache.isStale(found);
    const token = isMiss(found) ? found : cache.tokenAt(found);
    const old = isPresent ? cache.valueAt(found) : undefined;
    // It is read now, so that a value whose time ends during `change` gets no new life.
    const expiry = isPresent && keepsExpiry ? cache.expiryOf(found) : undefined;
    const compute = (key: K) => change(old, key);
    return this.#putComputed(token, key, compute, lifetime, expiry);
  }

  /** Stores and returns `compute(key)`, until `expiry` or else for `lifetime`. */
  #putComputed(
    token: KeyToken,
    key: K,
    compute: (key: K) => V,
    lifetime: number,
    expiry?: number,
  ): V {
    const { cache, loads } = this;
    // `compute` may change the key object, which only `weigh` and the loads read again.
    const safeKey = this.#weigh || loads.size ? cache.rule.own(key) : key;
    const value = compute(cache.rule.normalize(key));
    const weight = this.#weightOf(value, safeKey);
    try {
      cache.expire();
      if (expiry === undefined) cache.put(token, value, lifetime, weight);
      else cache.putUntil(token, value, expiry, weight);
      loads.forget(safeKey);
      return value;
    } finally {
      this.notify();
    }
  }

  #weightOf(value: V, key: K): number {
    const weigh = this.#weigh;
    return weigh ? checkedWeight(weigh(value, key)) : 0;
  }

  expireIn(key: K, lifetime: number): boolean {
    const cache = this.current();
    try {
      const slot = cache.find(key);
      if (slot >= 0) cache.renew(slot, lifetime);
      this.loads.forget(key);
      return slot >= 0;
    } finally {
      this.notify();
    }
  }

  delete(key: K): boolean {
    try {
      this.cache.expire();
      this.loads.forget(key);
      return this.cache.delete(key);
    } finally {
      this.notify();
    }
  }

  deleteWhere(predicate: Predicate<K, V>): number {
    const cache = this.current();
    // A promise is truthy, so an async predicate would match every entry.
    const test: Predicate<K, V> = (value, key) =>
      refusePromise(predicate(value, key), "delete entries", "a predicate");
    // The predicate may write to the cache, and any removal can move the entries.
    const slotNow = cache.follow();
    const isMatch = (slot: number) =>
      slot >= 0 && test(cache.valueAt(slot), cache.keyAt(slot));
    const matches = cache.allSlots()
      .filter((oldSlot) => isMatch(slotNow(oldSlot)))
      .filter((oldSlot) => slotNow(oldSlot) >= 0);
    try {
      for (const oldSlot of matches) {
        this.loads.forget(cache.peek(slotNow(oldSlot)));
        cache.remove(slotNow(oldSlot));
      }
      this.loads.deleteWhere(test);
      return matches.length;
    } finally {
      this.notify();
    }
  }

  clear(): void {
    this.cache.expire();
    this.cache.clear();
    this.loads.forgetAll();
    this.notify();
  }
}
