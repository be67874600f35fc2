// The store of a one-to-one map. Its two tables hold only keys, and every change is
// made to both. So an entry's key and its value are always in the same slot.

import { show } from "../../core/_checks/show.ts";
import { isMiss, type KeyToken } from "../../core/_containers/store.ts";
import { Table } from "../../core/_table/table.ts";
import type { CopyPart } from "../../core/_values/protocol.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import { TwoWayStore } from "./two_way_store.ts";

/** @internal */
export class PairedStore<K, V> extends TwoWayStore<K, V, undefined, undefined> {
  /** Makes this new store show the entries of `other`, seen from their values. */
  becomeInverseOf(other: PairedStore<V, K>): void {
    this.keys = other.values;
    this.values = other.keys;
  }

  valueAt(slot: number): V {
    return this.values.keyAt(slot);
  }

  put(token: KeyToken, value: V): void {
    const { keys } = this;
    const slot = keys.slotOf(token);
    const found = this.locateValue(value);
    if (isMiss(found)) {
      this.#write(slot, token, found);
    } else if (found !== slot) {
      throw taken(keys.keyOf(token), value, keys.peek(found));
    }
  }

  /** As `set`, but it takes the value from any other key, and removes that key. */
  forceSet(key: K, value: V): void {
    const { keys, values } = this;
    // All that can be refused comes before the first change.
    const keyToken = keys.tokenFor(key);
    const staged = new Table<V, undefined>(values.rule);
    const from = staged.findOrInsert(value, undefined);
    const slot = keys.slotOf(keyToken);
    const owner = values.findAll(staged, [from])[0]!;
    if (owner >= 0) {
      if (owner === slot) return;
      keys.vacate(owner);
      values.vacate(owner);
    }
    this.#write(slot, keyToken, staged.tokenAt(from));
    keys.tidy();
    values.tidy();
  }

  /** Gives a value that no key has to the key in `slot`, or to a new key if that is -1. */
  #write(slot: number, key: KeyToken, value: KeyToken): void {
    if (slot < 0) return this.#add(key, value);
    this.values.vacate(slot);
    this.values.add(value, undefined, slot);
  }

  #add(key: KeyToken, value: KeyToken): void {
    this.keys.add(key, undefined);
    this.values.add(value, undefined);
  }

  /** Checks the state that the writes lead to, so they can swap values. */
  setAll(staged: Table<K, V>): void {
    const { keys, values } = this;
    const claims = new Table<V, K>(values.rule);
    const added: [key: KeyToken, value: KeyToken][] = [];
    const changed: [slot: number, value: KeyToken][] = [];
    for (const from of staged.slots()) {
      const key = staged.peek(from);
      const value = staged.valueAt(from);
      const claim = claims.locate(value);
      if (!isMiss(claim)) throw taken(key, value, claims.valueAt(claim));
      const valueToken = claims.tokenAt(claims.add(claim, key));
      const owner = values.find(value);
      if (owner >= 0 && staged.find(keys.peek(owner)) < 0) {
        throw taken(key, value, keys.peek(owner));
      }
      const slot = keys.find(key);
      if (slot < 0) added.push([staged.tokenAt(from), valueToken]);
      else if (slot !== owner) changed.push([slot, valueToken]);
    }
    // All the old values go first, as a new one may be among them.
    for (const [slot] of changed) values.vacate(slot);
    for (const [slot, value] of changed) values.add(value, undefined, slot);
    for (const [key, value] of added) this.#add(key, value);
  }

  fillFrom(
    source: PairedStore<K, V>,
    copy?: CopyPart,
    slots: readonly number[] = source.slots(),
  ): void {
    if (!copy) {
      this.keys.addFrom(source.keys, slots);
      this.values.addFrom(source.values, slots);
      return;
    }
    for (const slot of slots) {
      const key = this.keys.locateCopy(source.keys, slot, copy);
      const value = this.values.locateCopy(source.values, slot, copy);
      if (isMiss(key) && isMiss(value)) this.#add(key, value);
    }
  }

  remove(slot: number): void {
    this.keys.remove(slot);
    this.values.remove(slot);
  }

  clear(): void {
    this.keys.clear();
    this.values.clear();
  }
}

function taken(key: unknown, value: unknown, owner: unknown): Error {
  const action = `set ${show(key)} to ${show(value)}`;
  return new DuplicateKeyError(
    value,
    `Cannot ${action}: the value belongs to ${
      show(owner)
    }. Use forceSet to take it`,
  );
}
