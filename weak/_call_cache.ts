// The results behind `memoize`, found by the hash of their call and evicted in
// the order of their last use.
//
// The cache holds no call directly. Arguments and result are sealed under the
// call's anchors (see `_anchors.ts`), so the result can point at an argument
// without keeping it alive. A look-up brings the anchors that open the seal.

import { copyKey } from "../core/_copy.ts";
import { foldCustom, hashValue } from "../core/_hash.ts";
import { identityOf } from "../core/_identity.ts";
import { isReference } from "../core/_kind.ts";
import { mix } from "../core/_mix.ts";
import { checkedRule } from "../core/_rule.ts";
import { Table } from "../core/_table.ts";
import { byIdentity, byValue, type Equivalence } from "../core/equivalence.ts";
import { distinctAnchors, findAnchors, seal, unseal } from "./_anchors.ts";
import { assertWeakRefs } from "./_support.ts";

/** A call, as a key of the cache. */
export interface Call {
  readonly hash: number;
  readonly receiver: unknown;
  readonly args: unknown[];
  readonly anchors: object[];
  result: unknown;
}

/** What the cache keeps of a call. */
export interface Entry {
  readonly hash: number;
  readonly sealed: object;
}

/** @internal */
export class CallCache {
  readonly #rule: Equivalence<unknown>;
  readonly #maxSize: number;
  readonly #table: Table<Entry | Call, undefined>;
  readonly #finalizer: FinalizationRegistry<Entry>;

  constructor(rule: Equivalence<unknown>, maxSize: number) {
    assertWeakRefs("memoize");
    this.#rule = checkedRule(rule);
    this.#maxSize = maxSize;
    this.#finalizer = new FinalizationRegistry((entry) => this.delete(entry));
    // The table itself finds an entry that is looked up by identity.
    this.#table = new Table({
      equivalence: {
        hash: (key) => key.hash,
        equals: (entry, key) =>
          "args" in key && this.#answers(entry as Entry, key),
      },
    });
  }

  get size(): number {
    return this.#table.size;
  }

  /** Makes the key for a call. It shares `args` with the caller. */
  describe(receiver: unknown, args: unknown[]): Call {
    const rule = this.#rule;
    const anchors: object[] = [];
    let hash = 0;
    if (rule === byValue) {
      hash = hashValue(args);
      findAnchors(args, anchors);
    } else {
      for (const arg of args) {
        hash = foldCustom(hash, rule.hash(arg));
        if (rule === byIdentity && isReference(arg)) anchors.push(arg);
      }
    }
    if (isReference(receiver)) {
      hash = mix(hash, identityOf(receiver));
      anchors.push(receiver);
    } else if (receiver !== undefined) {
      hash = mix(hash, hashValue(receiver));
    }
    const distinct = distinctAnchors(anchors);
    return { hash, receiver, args, anchors: distinct, result: undefined };
  }

  /** A key that stays equal to `call` whatever happens to its arguments. */
  own(call: Call): Call {
    return this.#rule === byValue
      ? { ...call, args: copyKey(call.args) }
      : call;
  }

  /** The earlier call that is equal to this one. It counts as used. */
  get(call: Call): Call | undefined {
    const table = this.#table;
    const slot = table.find(call);
    if (slot < 0) return undefined;
    const entry = table.peek(slot) as Entry;
    if (this.#maxSize !== Infinity) {
      table.remove(slot);
      table.set(entry, undefined);
    }
    return unseal(entry.sealed, call.anchors) as Call;
  }

  /** Stores a call that has its result, in place of any equal one. */
  add(call: Call): Entry {
    const table = this.#table;
    const entry = { hash: call.hash, sealed: seal(call, call.anchors) };
    const slot = table.find(call);
    if (slot >= 0) this.#remove(slot);
    table.set(entry, undefined);
    for (const anchor of call.anchors) {
      this.#finalizer.register(anchor, entry, entry);
    }
    if (table.size > this.#maxSize) this.#remove(table.first);
    return entry;
  }

  /** Removes this very entry, if it is still there. */
  delete(entry: Entry): void {
    const slot = this.#table.find(entry);
    if (slot >= 0) this.#remove(slot);
  }

  clear(): void {
    const table = this.#table;
    for (const at of table.slots()) this.#finalizer.unregister(table.peek(at));
    table.clear();
  }

  #remove(slot: number): void {
    this.#finalizer.unregister(this.#table.peek(slot));
    this.#table.remove(slot);
  }

  #answers(entry: Entry, call: Call): boolean {
    const earlier = unseal(entry.sealed, call.anchors) as Call | undefined;
    return earlier !== undefined &&
      byIdentity.equals(earlier.receiver, call.receiver) &&
      earlier.args.length === call.args.length &&
      earlier.args.every((arg, i) => this.#rule.equals(arg, call.args[i]));
  }
}
