// The results behind `memoize`, in one cache with one bound and one order.
//
//     call_reader.ts    turns arguments into a key, such as a tape
//     seal.ts           holds a result weakly, if its call has anchors
//     promised.ts       shares a promise
//     replay.ts         shares a generator
//     open_call.ts      notices when arguments change under either
//     call_index.ts     finds calls for `has` and `delete`

import type { KeyToken } from "../../core/_containers/store.ts";
import { isObject } from "../../core/_values/is.ts";
import { Cache } from "../_eviction/cache.ts";
import type { Policy } from "../_eviction/policy.ts";
import { CallIndex } from "./call_index.ts";
import { type Call, type CallReader, isCall, keyOf } from "./call_reader.ts";
import { type Memoized, OpenCall } from "./open_call.ts";
import { Promised } from "./promised.ts";
import { isReadOnce, Replay } from "./replay.ts";
import { type Place, Sealed } from "./seal.ts";
import { Shared } from "./shared.ts";
import { isAwaitable } from "./shared_promise.ts";
import { Tape } from "./tape.ts";

/** What a caller gets in place of a result that it must not share. */
export const NO_RESULT: unknown = {};

/** @internal A `call` is what the reader gave: a `Call`, or the key of a plain one. */
export class CallCache {
  readonly results: Cache<unknown, unknown>;
  /** How many entries have a `Sealed` or a `Shared`. Most functions have none. */
  wrappedCount = 0;
  readonly #memoized: Memoized;
  readonly #reader: CallReader;
  /** Exists once a call has had anchors. */
  #weakResults: WeakRef<Cache<unknown, unknown>> | undefined;
  /** Exists once `has` or `delete` has been used. */
  #index: CallIndex | undefined;
  /** Whether any result has been a `Shared`. It spares other functions' hits a test. */
  #hasSharedResults = false;

  constructor(
    memoized: Memoized,
    reader: CallReader,
    { maxSize, lifetime, now }: Policy,
  ) {
    this.#memoized = memoized;
    this.#reader = reader;
    this.results = new Cache(undefined, {
      maxSize,
      lifetime,
      now,
      onRemove: (slot) => this.#release(slot),
      onMove: (slot) => this.#notePlace(slot),
    });
  }

  get size(): number {
    this.results.expire();
    return this.results.size;
  }

  /** What a caller gets of the value of an entry, or {@link NO_RESULT}. */
  unwrap(
    stored: unknown,
    call: unknown,
    args: unknown[],
  ): unknown {
    const kept = unsealed(stored, call);
    if (!this.#hasSharedResults || !Shared.is(kept)) return kept;
    return kept.final ?? this.#join(kept, call, args);
  }

  // Apart from `unwrap`, so that a hit allocates nothing for the closure.
  #join(kept: Shared, call: unknown, args: unknown[]): unknown {
    const key = keyOf(call);
    const tape = key instanceof Tape ? key : undefined;
    return kept.join(() => this.#open(call, args, tape)) ?? NO_RESULT;
  }

  /** Stores the result of a call that was missed, and returns what its caller gets. */
  add(
    token: KeyToken,
    call: unknown,
    args: unknown[],
    result: unknown,
  ): unknown {
    if (!needsSharing(result)) {
      if (isCall(call)) this.#putSealed(token, call, result);
      else this.results.put(token, result);
      return result;
    }
    const open = this.#reader.canChange(call, args)
      ? this.#open(call, args)
      : undefined;
    if (isAwaitable(result)) return this.#addPromise(token, call, open, result);
    const replay = new Replay(this.results, result, open);
    this.#putShared(token, call, replay);
    return replay.read();
  }

  #addPromise(
    token: KeyToken,
    call: unknown,
    open: OpenCall | undefined,
    source: PromiseLike<unknown>,
  ): unknown {
    const { results } = this;
    const expiresAt = results.startOf() + results.lifetime;
    const slot = results.table.slotOf(token);
    const earlier = slot < 0
      ? undefined
      : unsealed(results.table.valueAt(slot), call);
    if (Shared.is(earlier) && earlier instanceof Promised) {
      // An earlier run that has stalled may still give the value.
      results.renew(slot, results.lifetime);
      return earlier.start(source, open, expiresAt);
    }
    const promised = new Promised(results);
    const promise = promised.start(source, open, expiresAt);
    this.#putShared(token, call, promised);
    return promise;
  }

  #putShared(token: KeyToken, call: unknown, kept: Shared): void {
    this.#hasSharedResults = true;
    if (isCall(call)) kept.place = this.#putSealed(token, call, kept);
    else this.#putUnsealed(token, kept);
  }

  #open(call: unknown, args: unknown[], tape?: Tape): OpenCall {
    const receiver = isCall(call) ? call.receiver : undefined;
    return new OpenCall(this.#memoized, this.#reader, receiver, args, tape);
  }

  #putSealed(token: KeyToken, { key, anchors }: Call, kept: unknown): Place {
    const { results } = this;
    const now = results.startOf();
    const sealed = new Sealed(kept, anchors);
    const { place } = sealed;
    if (this.#hasSharedResults && Shared.is(kept) && kept instanceof Replay) {
      sealed.replay = new WeakRef(kept);
    }
    if (anchors.length) {
      this.#weakResults ??= new WeakRef(results);
      place.cache = this.#weakResults;
    }
    this.#index?.add(key, place);
    // The function may have made the same call while it ran.
    place.slot = results.reserve(results.locateToken(token), sealed);
    this.wrappedCount++;
    results.keep(place.slot, now);
    return place;
  }

  #putUnsealed(token: KeyToken, kept: Shared): void {
    const { results } = this;
    const now = results.startOf();
    kept.slot = results.reserve(results.locateToken(token), kept);
    this.wrappedCount++;
    results.keep(kept.slot, now);
  }

  #notePlace(slot: number): void {
    if (this.wrappedCount === 0) return;
    const stored = this.results.table.valueAt(slot);
    if (Shared.is(stored)) stored.slot = slot;
    else if (Sealed.is(stored)) stored.place.slot = slot;
  }

  #release(slot: number): void {
    if (this.wrappedCount === 0) return;
    const stored = this.results.table.valueAt(slot);
    if (Shared.is(stored)) {
      this.wrappedCount--;
      stored.slot = -1;
      if (stored instanceof Replay) stored.release();
    } else if (Sealed.is(stored)) {
      this.wrappedCount--;
      stored.place.slot = -1;
      stored.replay?.deref()?.release();
      this.#index?.remove(stored.place);
    }
  }

  /** Whether a call with equal arguments, and any `this`, has a result. */
  has(args: unknown[]): boolean {
    const values = this.#reader.valuesOf(args);
    return this.#placesOf(values) !== undefined ||
      this.#reader.plainKeysOf(values).some((key) =>
        this.results.find(key) >= 0
      );
  }

  /** Removes the calls with equal arguments, and tells whether there were any. */
  delete(args: unknown[]): boolean {
    const { results } = this;
    const values = this.#reader.valuesOf(args);
    const places = this.#placesOf(values);
    const { size } = results;
    for (const place of places ?? []) results.remove(place.slot);
    for (const key of this.#reader.plainKeysOf(values)) results.delete(key);
    return results.size < size;
  }

  /** Where the calls with equal values are that are not plain, if there are any. */
  #placesOf(values: unknown[]): ReadonlySet<Place> | undefined {
    const tape = this.#reader.tapeOf(values);
    this.results.expire();
    if (this.wrappedCount === 0) return undefined;
    this.#index ??= this.#newIndex();
    return this.#index.find(tape);
  }

  #newIndex(): CallIndex {
    const { table } = this.results;
    const index = new CallIndex();
    for (const slot of table.slots()) {
      const stored = table.valueAt(slot);
      if (Sealed.is(stored)) index.add(table.peek(slot), stored.place);
    }
    return index;
  }
}

/** Whether a result can fail later, or be used up, so that it is not kept as it is. */
function needsSharing(result: unknown): result is object {
  return isObject(result) && (isAwaitable(result) || isReadOnce(result));
}

function unsealed(stored: unknown, call: unknown): unknown {
  return isCall(call) ? (stored as Sealed).open(call.anchors) : stored;
}
