// The results behind `memoize`, in one cache with one bound and one order.
//
//     call_reader.ts, call.ts, tape.ts    turn arguments into a key
//     seal.ts                             holds a result weakly, if its call has anchors
//     promised.ts, replay.ts              share a promise and a generator
//     tape_index.ts                       finds keys for `has` and `delete`

import type { KeyToken } from "../../core/_containers/store.ts";
import { Cache } from "../_eviction/cache.ts";
import type { Policy, Removal } from "../_eviction/policy.ts";
import { Call } from "./call.ts";
import type { CallReader } from "./call_reader.ts";
import { Home } from "./home.ts";
import { OpenCall } from "./open_call.ts";
import { Promised } from "./promised.ts";
import { isReadOnce, Replay } from "./replay.ts";
import { Sealed } from "./seal.ts";
import { Shared } from "./shared.ts";
import { isAwaitable } from "./shared_promise.ts";
import { Tape } from "./tape.ts";
import { TapeIndex } from "./tape_index.ts";

/** What a caller gets in place of a result that it must not share. */
export const NO_RESULT: unknown = {};

type Memoized = (this: unknown, ...args: unknown[]) => unknown;

/** @internal A `call` is what the reader gave: a {@link Call}, or the key of a plain one. */
export class CallCache {
  readonly results: Cache<unknown, unknown>;
  readonly #memoized: Memoized;
  readonly #reader: CallReader;
  /** Exists once a result has been sealed. */
  #weakResults: WeakRef<Cache<unknown, unknown>> | undefined;
  /** Exists once `has` or `delete` has been used. */
  #index: TapeIndex | undefined;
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
      onRemove: (slot, reason) => this.#release(slot, reason),
      onMove: (slot) => this.#notePlace(slot),
    });
  }

  get size(): number {
    this.results.expire();
    return this.results.size;
  }

  /** The slot of an earlier call that is the same, or a token to add its result with. */
  locate(call: unknown): number | KeyToken {
    this.results.expire();
    return this.results.table.locate(keyOf(call));
  }

  tokenFor(call: unknown): KeyToken {
    return this.results.table.tokenFor(keyOf(call));
  }

  /** What a caller gets of the call in a slot, which counts as used, or {@link NO_RESULT}. */
  resultAt(
    slot: number,
    call: unknown,
    receiver: unknown,
    args: unknown[],
  ): unknown {
    this.results.touch(slot);
    const kept = this.#keptAt(slot, call);
    if (!this.#hasSharedResults || !Shared.is(kept)) return kept;
    const open = kept.isDone ? undefined : this.#open(call, receiver, args);
    return kept.join(open) ?? NO_RESULT;
  }

  #keptAt(slot: number, call: unknown): unknown {
    const stored = this.results.table.valueAt(slot);
    return hasAnchors(call) ? (stored as Sealed).open(call.anchors) : stored;
  }

  /** Stores the result of a call that was missed, and returns what its caller gets. */
  add(
    token: KeyToken,
    call: unknown,
    receiver: unknown,
    args: unknown[],
    result: unknown,
  ): unknown {
    if (isAwaitable(result)) {
      const open = this.#open(call, receiver, args);
      return this.#addPromise(token, call, open, result);
    }
    if (isReadOnce(result)) {
      const open = this.#open(call, receiver, args);
      return this.#addGenerator(token, call, open, result);
    }
    this.#put(token, call, this.#storedForm(call, result));
    return result;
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
    const earlier = slot < 0 ? undefined : this.#keptAt(slot, call);
    if (Shared.is(earlier) && earlier instanceof Promised) {
      results.renew(slot, results.lifetime);
      return earlier.start(source, open, expiresAt);
    }
    const home = new Home(results, keyOf(call));
    const promised = new Promised(home);
    const promise = promised.start(source, open, expiresAt);
    this.#putShared(token, call, promised, home);
    return promise;
  }

  #addGenerator(
    token: KeyToken,
    call: unknown,
    open: OpenCall | undefined,
    source: object,
  ): unknown {
    const home = new Home(this.results, keyOf(call));
    const replay = new Replay(source, open, home);
    this.#putShared(token, call, replay, home);
    return replay.read();
  }

  #putShared(token: KeyToken, call: unknown, kept: Shared, home: Home): void {
    this.#hasSharedResults = true;
    home.stored = this.#storedForm(call, kept);
    this.#put(token, call, home.stored);
  }

  /** Watches the arguments of a call, if they can change. */
  #open(
    call: unknown,
    receiver: unknown,
    args: unknown[],
  ): OpenCall | undefined {
    if (!this.#reader.canChange(call, args)) return undefined;
    const repeat = this.#memoized.bind(receiver, ...args);
    return new OpenCall(this.#reader, args, repeat);
  }

  #storedForm(call: unknown, kept: unknown): unknown {
    if (!hasAnchors(call)) return kept;
    this.#weakResults ??= new WeakRef(this.results);
    return new Sealed(kept, call.anchors, this.#weakResults);
  }

  #put(token: KeyToken, call: unknown, stored: unknown): void {
    const { results } = this;
    if (!(call instanceof Call)) return results.put(token, stored);
    const now = results.startOf();
    // The function may have made the same call while it ran.
    const earlier = results.table.slotOf(token);
    if (earlier < 0) this.#index?.add(call.tape);
    const slot = results.reserve(earlier < 0 ? token : earlier, stored);
    this.#notePlace(slot);
    results.keep(slot, now);
  }

  #notePlace(slot: number): void {
    const stored = this.results.table.valueAt(slot);
    if (this.#weakResults && Sealed.is(stored)) stored.place.slot = slot;
  }

  #release(slot: number, reason: Removal): void {
    const { table } = this.results;
    const stored = table.valueAt(slot);
    if (this.#hasSharedResults && Replay.is(stored)) stored.release();
    if (this.#weakResults && Sealed.is(stored)) {
      stored.place.slot = -1;
      stored.replay?.deref()?.release();
    }
    if (reason !== "replaced") this.#index?.remove(table.peek(slot) as Tape);
  }

  /** Whether a call with equal arguments, and any `this`, has a result. */
  has(args: unknown[]): boolean {
    for (const key of this.#keysFor(args)) {
      if (this.results.find(key) >= 0) return true;
    }
    return false;
  }

  /** Removes the calls with equal arguments, and tells whether there were any. */
  delete(args: unknown[]): boolean {
    const keys = [...this.#keysFor(args)];
    return keys.filter((key) => this.results.delete(key)).length > 0;
  }

  *#keysFor(args: unknown[]): Iterable<unknown> {
    const call = this.#reader.readInFull(args);
    this.results.expire();
    this.#index ??= this.#newIndex();
    yield* this.#reader.plainKeysOf(call);
    yield* this.#index.equalTo(call.tape);
  }

  #newIndex(): TapeIndex {
    const { table } = this.results;
    const index = new TapeIndex();
    for (const slot of table.slots()) {
      const key = table.peek(slot);
      if (key instanceof Tape) index.add(key);
    }
    return index;
  }
}

function keyOf(call: unknown): unknown {
  return call instanceof Call ? call.tape : call;
}

function hasAnchors(call: unknown): call is Call {
  return call instanceof Call && call.anchors.length > 0;
}
