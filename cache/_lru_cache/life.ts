// The life of an `LruCache`'s entry, as `getOrLoad` sees it: which value a caller
// gets, when a load starts, and what its value or its failure leads to.
// docs/caches.md draws it.

import type { Cache } from "../_eviction/cache.ts";
import { timeOf } from "../_eviction/policy.ts";
import { abandon } from "../../core/_checks/abandon.ts";
import { assertFunction } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { assertSignal, throwIfAborted } from "../../core/_checks/signal.ts";
import { millisecondsOf } from "../../core/_checks/time.ts";
import type { TimeSpan } from "../../core/options.ts";
import type { Answer, Load, Loader } from "./load.ts";
import { Loads } from "./loads.ts";
import type { Settings } from "./options.ts";

type TtlFunction<K, V> = (value: V, key: K) => TimeSpan;

interface LoadOptions<K, V> {
  ttl?: TimeSpan | TtlFunction<K, V> | undefined;
  signal?: AbortSignal | undefined;
}

/** The checked arguments of a call that may start a load. */
interface Request<K, V> {
  readonly load: Loader<K, V>;
  readonly ttl: number | TtlFunction<K, V>;
  readonly signal: AbortSignal | undefined;
}

/** What comes after "fresh". */
type Phase = "stale" | "waiting to retry" | "loading";

/** What the `LruCache` does for its loads. */
interface Owner<K, V> {
  /** The cache, once what has expired is gone. */
  current(): Cache<K, V>;
  /** Stores a value, and returns its time of expiry. */
  store(key: K, value: V, lifetime: number): number;
  /** Acts on the values that have gone, and throws what `onEvict` throws. */
  notify(): void;
}

/** @internal */
export class Life<K, V> {
  readonly loads: Loads<K, V>;
  readonly #cache: Cache<K, V>;
  readonly #settings: Settings<K, V>;
  readonly #owner: Owner<K, V>;
  /** The keys that have just been evicted, and may have a refresh running. */
  readonly #evicted: K[] = [];

  constructor(
    cache: Cache<K, V>,
    settings: Settings<K, V>,
    owner: Owner<K, V>,
  ) {
    this.loads = new Loads(settings, cache);
    this.#cache = cache;
    this.#settings = settings;
    this.#owner = owner;
  }

  /** Notes an entry that is about to go for want of room or time. */
  noteEviction(slot: number): void {
    const mayBeRefreshing = this.#settings.staleFor > 0 && this.loads.size > 0;
    if (mayBeRefreshing) this.#evicted.push(this.#cache.table.peek(slot));
  }

  /** Lets each refresh that nobody waits for go with its entry. This runs users' code. */
  dropRefreshesOfEvicted(): void {
    while (this.#evicted.length) {
      const key = this.#evicted.pop()!;
      if (this.#cache.table.find(key) < 0) this.loads.dropUnawaited(key);
    }
  }

  /** The slot of a fresh entry, so that a hit allocates nothing, or else the answer. */
  ask(
    key: K,
    load: Loader<K, V>,
    options: LoadOptions<K, V> | undefined,
  ): number | Promise<Answer<V>> {
    assertFunction(load, "load a value");
    const ttl = options === undefined ? undefined : checkedTtl(options);
    const signal = options?.signal;
    const cache = this.#owner.current();
    throwIfAborted(signal);
    const slot = cache.table.find(key);
    if (slot >= 0) {
      cache.touch(slot);
      if (!cache.isStale(slot)) return slot;
    }
    const request = { load, ttl: ttl ?? cache.lifetime, signal };
    return this.#askWithoutHit(slot, key, request);
  }

  #askWithoutHit(
    slot: number,
    key: K,
    request: Request<K, V>,
  ): Promise<Answer<V>> {
    switch (this.#phaseOf(slot)) {
      case "stale":
        return this.#refresh(slot, key, request);
      case "waiting to retry":
        return Promise.resolve(this.answerAt(slot, "stale"));
      case "loading":
        return this.#wait(key, request);
    }
  }

  answerAt(slot: number, status: "hit" | "stale"): Answer<V> {
    const cache = this.#cache;
    const expiresAt = cache.expiryOf(slot);
    return { value: cache.table.valueAt(slot), status, expiresAt };
  }

  /** The phase of the expired entry in a slot, where -1 stands for an absent key. */
  #phaseOf(slot: number): Phase {
    const cache = this.#cache;
    if (slot < 0) return "loading";
    const retryTime = cache.retryTimeOf(slot) ?? -Infinity;
    if (cache.now() < retryTime) return "waiting to retry";
    return this.#isWithin(slot, this.#settings.staleFor) ? "stale" : "loading";
  }

  /** Whether less than `span` has passed since an entry expired. */
  #isWithin(slot: number, span: number): boolean {
    return span > 0 && this.#cache.now() < this.#cache.expiryOf(slot) + span;
  }

  /** Gives a stale value, and makes sure that a load of its key is running. */
  #refresh(slot: number, key: K, request: Request<K, V>): Promise<Answer<V>> {
    const answer = this.answerAt(slot, "stale");
    const running = this.loads.of(key);
    if (!running.isStarted) this.#run(running, request, true);
    return Promise.resolve(answer);
  }

  /** Waits for the load of a key, and starts one if need be. */
  #wait(key: K, request: Request<K, V>): Promise<Answer<V>> {
    const { load, ttl, signal } = request;
    const running = this.loads.of(key);
    if (!running.isStarted) {
      const outcome = running.join(signal);
      this.#run(running, request, false);
      return outcome;
    }
    if (!running.hasDeletions) return running.join(signal);
    // A caller who comes after `deleteWhere` must not get a value that it deletes.
    const owned = this.#cache.table.rule.own(key);
    return running.join(signal).then((answer) => {
      if (!running.wasDeleted) return answer;
      const again = this.ask(owned, load, { ttl, signal });
      return typeof again === "number" ? this.answerAt(again, "hit") : again;
    });
  }

  /** Runs a load to its end, and answers its callers. It never rejects. */
  async #run(
    running: Load<K, V>,
    { load, ttl }: Request<K, V>,
    isRefresh: boolean,
  ): Promise<void> {
    try {
      let answer;
      try {
        const value = await running.start(load, this.#settings.loadTimeout);
        answer = this.#accept(running, value, ttl);
      } catch (error) {
        answer = this.#fallBack(running, error);
      }
      // What `onEvict` throws is no failure of the load, so no old value hides it.
      this.#owner.notify();
      running.resolve(answer);
    } catch (error) {
      running.reject(error);
      if (isRefresh) this.#report(running, error);
    }
  }

  /** Stores a loaded value, unless a write or a newer load has won. If it throws, the load has failed. */
  #accept(running: Load<K, V>, value: V, ttl: Request<K, V>["ttl"]): Answer<V> {
    const cache = this.#cache;
    const { key } = running;
    const lifetime = typeof ttl === "function"
      ? checkedLifetime(ttl(value, cache.table.rule.handOut(key)))
      : ttl;
    running.applyDeletions(value);
    const expiresAt = running.mayStore && !running.wasDeleted
      ? this.#owner.store(key, value, lifetime)
      : cache.startOf(lifetime) + lifetime;
    running.succeed();
    return { value, status: "miss", expiresAt };
  }

  /** Notes a failure, and gives the value that stands in for it, or else throws it. */
  #fallBack(running: Load<K, V>, error: unknown): Answer<V> {
    const cache = this.#cache;
    const { retryDelay, staleOnErrorFor } = this.#settings;
    const mattered = running.mayStore;
    running.end();
    const slot = cache.table.find(running.key);
    if (slot < 0) throw error;
    if (mattered && retryDelay > 0) {
      cache.setRetryTime(slot, cache.now() + retryDelay);
    }
    if (!this.#isWithin(slot, staleOnErrorFor)) throw error;
    // A write during the load may have put a fresh value in place of the old one.
    const isFresh = cache.now() < cache.expiryOf(slot);
    const answer = this.answerAt(slot, isFresh ? "hit" : "stale");
    this.#report(running, error);
    return answer;
  }

  async #report(running: Load<K, V>, error: unknown): Promise<void> {
    const { onRefreshError } = this.#settings;
    try {
      if (!running.isAbandoned) await onRefreshError?.(error, running.key);
    } catch {
      // Nobody is left to tell, and a failed refresh must not end the process.
    }
  }
}

/** Checks all the options, and returns the `ttl`, if there is one. */
function checkedTtl<K, V>(
  options: LoadOptions<K, V>,
): Request<K, V>["ttl"] | undefined {
  assertOptions(options, "ttl", "signal");
  const { ttl, signal } = options;
  assertSignal(signal, "use the option signal");
  return typeof ttl === "function" ? ttl : timeOf("ttl", ttl);
}

/** What a `ttl` function gave, in milliseconds. */
function checkedLifetime(span: TimeSpan): number {
  // An async function is refused, and its own failure must not end the process.
  abandon(span);
  return millisecondsOf(span, "use the result of the function ttl");
}
