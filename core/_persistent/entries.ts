// The entries of one version: a hash trie that finds the slot of a key, and an
// order trie that holds each slot with its value. Values are in the order trie
// alone, so a new value for a key copies one path.
//
// A write changes this object, and no other that shares nodes with it. So a new
// version is a fork, written to and then never again.

import type { Yield } from "../_containers/iterators.ts";
import type { KeyRule } from "../_values/key_rule.ts";
import { refuseUnstable } from "../_values/limits.ts";
import { toSmallInteger } from "../_values/mix.ts";
import type { CopyPart } from "../_values/protocol.ts";
import type { EntryChange } from "../entry_change.ts";
import type { Equivalence } from "../equivalence.ts";
import { emptyHashTrie, findSlot, withoutSlot, withSlot } from "./hash_trie.ts";
import { LeafIterator } from "./iterator.ts";
import {
  LEAF,
  leavesOf,
  type OrderNode,
  valueAt,
  visitUnshared,
  widened,
  WIDTH,
  withEntry,
} from "./order_trie.ts";
import { keyIn, type Slot } from "./slot.ts";

/** @internal */
export class Entries<K, V> {
  readonly rule: KeyRule<K>;
  size: number;
  #index: unknown[];
  #order: OrderNode;
  #span: number;
  /** The position of the next new key. */
  #end: number;
  /** Marks the nodes that only this object has, which it can change in place. */
  #owner: object | undefined;
  /** How often a key has been added or removed since the fork. */
  #keyChanges = 0;

  /** Empty entries, or a fork of `source`. */
  constructor(rule: KeyRule<K>, source?: Entries<K, V>) {
    this.rule = rule;
    this.size = source ? source.size : 0;
    this.#index = source ? source.#index : emptyHashTrie();
    this.#order = source && source.#order;
    this.#span = source ? source.#span : LEAF;
    this.#end = source ? source.#end : 0;
  }

  fork(): Entries<K, V> {
    return new Entries(this.rule, this);
  }

  find(key: K, hash: number = this.#hash(key)): Slot<K> | undefined {
    return findSlot(this.#index, key, hash, this.rule);
  }

  #hash(key: K): number {
    return toSmallInteger(this.rule.hash(key));
  }

  /** The key in a slot, in a form that is safe to hand out. */
  keyIn(slot: Slot<K>): K {
    return keyIn(slot, this.rule);
  }

  valueIn(slot: Slot<K>): V {
    return valueAt(this.#order, this.#span, slot.position) as V;
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot && this.valueIn(slot);
  }

  /** Stores `value` under `key`, and tells whether that changed anything. */
  set(key: K, value: V): boolean {
    return this.#store(this.#slotFor(key), value);
  }

  /** Does what `set` does with the result of `change`, which may write here too. */
  update(key: K, change: (value: V | undefined, key: K) => V): boolean {
    const slot = this.#slotFor(key);
    const keyChanges = this.#keyChanges;
    const isNew = slot.position === this.#end;
    const value = change(
      isNew ? undefined : this.valueIn(slot),
      this.keyIn(slot),
    );
    return keyChanges === this.#keyChanges
      ? this.#store(slot, value)
      : this.set(slot.key, value);
  }

  /** The slot of `key`. If it is absent, a new slot that is yet to be stored. */
  #slotFor(key: K): Slot<K> {
    const keyChanges = this.#keyChanges;
    const hash = this.#hash(key);
    const slot = this.find(key, hash) ?? this.#newSlot(key, hash);
    this.#assertKeysStayed(keyChanges);
    return slot;
  }

  #newSlot(key: K, hash: number): Slot<K> {
    const copy = this.rule.ownUnverified(key);
    const isPrivate = this.rule.copies(key);
    // A getter may have changed since the key was looked up.
    if (isPrivate && (this.#hash(copy) !== hash || this.find(copy, hash))) {
      refuseUnstable();
    }
    return { key: copy, hash, position: this.#end, isPrivate };
  }

  #assertKeysStayed(keyChanges: number): void {
    if (keyChanges === this.#keyChanges) return;
    throw new TypeError("Cannot find the key: reading it changed the draft");
  }

  #store(slot: Slot<K>, value: V): boolean {
    if (slot.position === this.#end) {
      if (this.#end === this.#span) {
        this.#order = widened(this.#order, this.#span, this.#span * WIDTH);
        this.#span *= WIDTH;
      }
      this.#end++;
      this.#index = withSlot(this.#index, slot, this.#owner);
      this.size++;
      this.#keyChanges++;
    } else if (Object.is(this.valueIn(slot), value)) {
      return false;
    }
    this.#place(slot.position, slot, value);
    return true;
  }

  #place(position: number, slot?: Slot<K>, value?: V): void {
    this.#order = withEntry(
      this.#order,
      this.#span,
      position,
      slot,
      value,
      this.#owner,
    );
  }

  /** Removes `key`, and tells whether it was present. */
  delete(key: K): boolean {
    const keyChanges = this.#keyChanges;
    const slot = this.find(key);
    this.#assertKeysStayed(keyChanges);
    if (slot) this.#remove(slot);
    return !!slot;
  }

  #remove(slot: Slot<K>): void {
    this.#index = withoutSlot(this.#index, slot, this.#owner);
    this.#place(slot.position);
    this.size--;
    this.#keyChanges++;
  }

  /** Removes the entries that fail `test`. It hashes nothing. */
  keepWhere(test: (value: V, key: K) => boolean): void {
    this.forEach((slot, value) => {
      if (!test(value, this.keyIn(slot))) this.#remove(slot);
    });
  }

  /** Replaces each value with what `change` makes of it. It hashes nothing. */
  replaceValues(change: (value: V, key: K) => V): void {
    this.forEach((slot, value) => {
      const changed = change(value, this.keyIn(slot));
      if (!Object.is(changed, value)) this.#place(slot.position, slot, changed);
    });
  }

  /** Calls `visit` for every slot, in order. It may change or remove that entry. */
  forEach(visit: (slot: Slot<K>, value: V) => void): void {
    visitUnshared<K, V>(this.#order, undefined, this.#span, (slot, value) => {
      visit(slot, value);
    });
  }

  clear(): void {
    this.#become(new Entries(this.rule));
  }

  /** The entries that have one of `keys`, in their present order. O(keys). */
  only(keys: Iterable<K>): Entries<K, V> {
    const result = new Entries<K, V>(this.rule);
    result.#span = this.#span;
    result.#end = this.#end;
    const slots = new Set(Array.from(keys, (key) => this.find(key)));
    return result.batch(() => {
      for (const slot of slots) {
        if (!slot) continue;
        result.#index = withSlot(result.#index, slot, result.#owner);
        result.#place(slot.position, slot, this.valueIn(slot));
        result.size++;
      }
    });
  }

  /** Makes many writes, each node copied at most once. If `write` throws, it undoes them. */
  batch(write: (entries: this) => void): this {
    const before = this.fork();
    this.#owner = {};
    try {
      write(this);
    } catch (error) {
      this.#become(before);
      throw error;
    }
    return this;
  }

  #become(other: Entries<K, V>): void {
    this.size = other.size;
    this.#index = other.#index;
    this.#order = other.#order;
    this.#span = other.#span;
    this.#end = other.#end;
    this.#keyChanges++;
  }

  /** Whether `other` has the very same slots, with the same values. */
  isSameAs(other: Entries<K, V>): boolean {
    return this.size === other.size && !this.#visitUnshared(other, () => true);
  }

  #visitUnshared(
    other: Entries<K, V>,
    visit: (slot: Slot<K>, value: V) => true | void,
  ): boolean {
    const span = Math.max(this.#span, other.#span);
    return visitUnshared(
      widened(this.#order, this.#span, span),
      widened(other.#order, other.#span, span),
      span,
      visit,
    );
  }

  /**
   * What leads to `next`, which must have the same equivalence. A value has not changed
   * if it is the very same, or equal under `valueRule`.
   */
  diff(next: Entries<K, V>, valueRule?: Equivalence<V>): EntryChange<K, V>[] {
    const changes: EntryChange<K, V>[] = [];
    this.#visitUnshared(next, (slot, before) => {
      const kept = next.find(slot.key, slot.hash);
      const after = kept && next.valueIn(kept);
      if (kept && Object.is(before, after)) return;
      if (kept && valueRule?.equals(before, after as V)) return;
      const type = kept ? "changed" : "removed";
      const key = this.keyIn(slot);
      changes.push({ type, key, before, after } as EntryChange<K, V>);
    });
    next.#visitUnshared(this, (slot, after) => {
      if (this.find(slot.key, slot.hash)) return;
      const key = next.keyIn(slot);
      changes.push({ type: "added", key, before: undefined, after });
    });
    return changes;
  }

  /** Entries in which every part that a caller could change has passed through `copy`. */
  copied(copy: CopyPart): Entries<K, V> {
    const { rule } = this;
    // Keys that the rule has copied are out of every caller's reach.
    const result = rule.copyKeys ? this.fork() : new Entries<K, V>(rule);
    return result.batch(() => {
      this.forEach((slot, value) => {
        if (rule.copyKeys) result.#store(slot, copy(value));
        else result.set(copy(slot.key), copy(value));
      });
    });
  }

  iterate<T>(yields: Yield): LeafIterator<K, T> {
    const leaves = leavesOf(this.#order, this.#span);
    return new LeafIterator(leaves, this.rule, yields);
  }
}
