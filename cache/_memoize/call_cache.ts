// The results behind `memoize`, in one cache with one bound and one order.
//
// A plain call, with only primitives and no `this`, holds nothing that could be
// collected. Its arguments are the key as they are, and its result is the value.
// Any other call is sealed (see `_call.ts`), and is both key and value.

import { Cache } from "../_eviction/cache.ts";
import type { Policy } from "../_eviction/policy.ts";
import type { KeyToken } from "../../core/_containers/store.ts";
import { Table } from "../../core/_table/table.ts";
import { identityOf } from "../../core/_values/identity.ts";
import { isReference } from "../../core/_values/is.ts";
import { KeyRule } from "../../core/_values/key_rule.ts";
import { mix } from "../../core/_values/mix.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import { distinctAnchors, findAnchors, seal, unseal } from "./anchors.ts";
import { type Arguments, Call, SealedCall } from "./call.ts";
import { isReadOnce, Replay } from "./call_replay.ts";
import { isAwaitable, shared } from "./shared_promise.ts";
import { assertWeakRefs } from "../../weak/_support.ts";

interface Result {
  value: unknown;
}

/** @internal */
export class CallCache {
  readonly results: Cache<unknown, unknown>;
  /** The rule for the arguments. The table of results has the standard one. */
  readonly #rule: KeyRule<unknown>;
  /** How many sealed calls each `this` has, for `has` and `delete` to try. */
  readonly #callers = new Table<unknown, number>();
  #finalizer: FinalizationRegistry<SealedCall> | undefined;
  #hasReplays = false;

  constructor(rule: Equivalence<never> | undefined, policy: Policy) {
    assertWeakRefs("memoize");
    this.#rule = new KeyRule({ equivalence: rule as Equivalence<unknown> });
    const onRemove = (slot: number) => this.#release(slot);
    this.results = new Cache(undefined, { ...policy, onRemove });
  }

  get size(): number {
    this.results.expire();
    return this.results.size;
  }

  /** The key of a call. It shares `args` with the caller. */
  keyOf(receiver: unknown, args: unknown[]): unknown {
    return receiver === undefined && this.#isPlain(args)
      ? plainKey(args)
      : this.#describe(receiver, args);
  }

  /** The slot of an earlier call with this key, or a token to add its result with. */
  locate(key: unknown): number | KeyToken {
    this.results.expire();
    return this.results.locate(key);
  }

  /** What a caller gets of the earlier call in a slot, which counts as used. */
  resultAt(slot: number, key: unknown, receiver: unknown): unknown {
    this.results.touch(slot);
    const kept = this.results.valueAt(slot);
    return this.#handOut(
      key instanceof Call ? resultIn(kept as SealedCall, key, receiver) : kept,
    );
  }

  /** Whether a call with these arguments and no `this` is a plain one. */
  #isPlain(args: unknown[]): boolean {
    for (let i = 0; i < args.length; i++) {
      if (isReference(args[i])) return false;
    }
    return !this.#rule.isCustom;
  }

  /** Stores the result of a call that was missed, and returns what its caller gets. */
  add(
    token: KeyToken,
    key: unknown,
    receiver: unknown,
    result: unknown,
  ): unknown {
    if (key instanceof Call) return this.#addSealed(key, receiver, result);
    if (needsSharing(result)) return this.#addShared(token, key, result);
    this.results.put(token, result);
    return result;
  }

  #addShared(token: KeyToken, key: unknown, source: object): unknown {
    const kept = this.#share(source, () => this.#drop(key, kept));
    this.results.put(token, kept);
    return this.#handOut(kept);
  }

  /** What to keep in place of a result that {@link needsSharing}. */
  #share(source: object, onFailure: () => void): unknown {
    if (isAwaitable(source)) return shared(source, onFailure);
    this.#hasReplays = true;
    return new Replay(source, onFailure);
  }

  /** What a caller gets for a result that was kept. */
  #handOut(kept: unknown): unknown {
    return this.#hasReplays && Replay.is(kept) ? kept.read() : kept;
  }

  #describe(receiver: unknown, args: unknown[]): Call {
    return new Call(callerOf(receiver), this.#describeArguments(args));
  }

  #describeArguments(values: unknown[]): Arguments {
    const rule = this.#rule;
    const anchors: object[] = [];
    let hash = 0;
    if (rule.kindOf) {
      hash = rule.hash(values);
      findAnchors(values, anchors, rule.kindOf);
    } else {
      for (const value of values) {
        hash = mix(hash, rule.hash(value));
        if (!rule.isCustom && isReference(value)) anchors.push(value);
      }
    }
    return { values, hash, anchors: distinctAnchors(anchors), rule };
  }

  /** A key that stays equal to `call` whatever happens to its arguments. */
  own(call: unknown): unknown {
    if (!(call instanceof Call) || !this.#rule.copyKeys) return call;
    const values = this.#rule.own(call.args.values) as unknown[];
    return new Call(call.caller, { ...call.args, values });
  }

  #addSealed(call: Call, receiver: unknown, value: unknown): unknown {
    const { results } = this;
    const now = results.startOf();
    const result = { value };
    const stored = new SealedCall(call, seal(result, anchorsOf(receiver)));
    if (needsSharing(value)) {
      result.value = this.#share(value, this.#dropper(stored));
      if (Replay.is(result.value)) stored.replay = new WeakRef(result.value);
    }
    // The function may have made the same call while it ran.
    results.delete(call);
    const slot = results.reserve(results.locate(stored), stored);
    this.#callers.update(call.caller, (count = 0) => count + 1);
    for (const anchor of [...call.args.anchors, ...anchorsOf(receiver)]) {
      // Made late, because it keeps a dropped cache alive until a full collection.
      this.#finalizer ??= this.#newFinalizer();
      this.#finalizer.register(anchor, stored, stored);
    }
    results.keep(slot, now);
    return this.#handOut(result.value);
  }

  // These two are apart from `#addSealed`, so that a callback cannot close over a call's arguments.
  #newFinalizer(): FinalizationRegistry<SealedCall> {
    return new FinalizationRegistry((stored) => this.#drop(stored, stored));
  }

  #dropper(stored: SealedCall): () => void {
    return () => this.#drop(stored, stored);
  }

  /** Removes `key`, if it still has this value. */
  #drop(key: unknown, value: unknown): void {
    const { results } = this;
    const slot = results.find(key);
    if (slot >= 0 && results.holds(slot, value)) results.remove(slot);
  }

  /** Whether a call with these arguments, and any `this`, has a result. */
  has(args: unknown[]): boolean {
    return this.#keysFor(args).some((key) => this.results.find(key) >= 0);
  }

  /** Removes the calls with these arguments, and tells whether there were any. */
  delete(args: unknown[]): boolean {
    return this.#keysFor(args).filter((key) => this.results.delete(key))
      .length > 0;
  }

  #keysFor(values: unknown[]): unknown[] {
    this.results.expire();
    const args = this.#describeArguments(values);
    const callers = this.#callers;
    const calls = callers.slots().map((at) => new Call(callers.peek(at), args));
    return this.#isPlain(values) ? [plainKey(values), ...calls] : calls;
  }

  #release(slot: number): void {
    const callers = this.#callers;
    const stored = this.results.valueAt(slot);
    if (this.#hasReplays && Replay.is(stored)) stored.release();
    if (!callers.size || !(stored instanceof SealedCall)) return;
    const { caller } = stored;
    stored.replay?.deref()?.release();
    this.#finalizer?.unregister(stored);
    const callsLeft = callers.update(caller, (count) => count! - 1);
    if (callsLeft === 0) callers.delete(caller);
  }
}

/**
 * Stands for `this`, and keeps nothing alive. A primitive is wrapped, so that a number
 * cannot be mistaken for an object's id.
 */
function callerOf(receiver: unknown): unknown {
  if (isReference(receiver)) return identityOf(receiver);
  return receiver === undefined ? undefined : [receiver];
}

/** The key of a plain call. One argument needs no array round it. */
function plainKey(args: unknown[]): unknown {
  return args.length === 1 ? args[0] : args;
}

/** Whether a result can fail later, or be used up, so that it is not kept as it is. */
function needsSharing(result: unknown): result is object {
  return isAwaitable(result) || isReadOnce(result);
}

/** The result under the seals of `stored`, given an equal call. */
function resultIn(stored: SealedCall, call: Call, receiver: unknown): unknown {
  return (unseal(stored.contentFor(call), anchorsOf(receiver)) as Result).value;
}

function anchorsOf(receiver: unknown): object[] {
  return isReference(receiver) ? [receiver] : [];
}
