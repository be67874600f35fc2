// The store of a many-to-one map. The entries that have equal values form a group,
// and the second table has each group under that value.

import {
  isMiss,
  type KeyToken,
  type Staging,
} from "../../core/_containers/store.ts";
import { Table } from "../../core/_table/table.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import type { CopyPart } from "../../core/_values/protocol.ts";
import type { KeyOptions } from "../../core/equivalence.ts";
import { Group, Member } from "./group.ts";
import { TwoWayStore } from "./two_way_store.ts";

/**
 * A bulk write that waits. It keeps every write, also of a repeated key, because each
 * can move its key to the end of a group.
 *
 * @internal
 */
export class StagedWrites<K, V> implements Staging<K, V> {
  readonly keys: Table<K, undefined>;
  /** Each has the slot of its key in `keys`. */
  readonly writes: { slot: number; value: V }[] = [];

  constructor(rule: KeyRule<K>) {
    this.keys = new Table(rule);
  }

  set(key: K, value: V): void {
    this.writes.push({ slot: this.keys.findOrInsert(key, undefined), value });
  }
}

/** @internal */
export class IndexedStore<K, V> extends TwoWayStore<K, V, Member, Group> {
  constructor(keyOptions?: KeyOptions<K>, valueOptions?: KeyOptions<V>) {
    super(new TrackingTable(keyOptions), new TrackingTable(valueOptions));
  }

  /** The group of the entry in a slot. */
  groupAt(slot: number): Group {
    return this.keys.valueAt(slot).group;
  }

  /** The group of a value, if any entry has it. */
  groupOf(value: V): Group | undefined {
    const slot = this.values.find(value);
    return slot < 0 ? undefined : this.values.valueAt(slot);
  }

  valueAt(slot: number): V {
    const { isCopied, group, value } = this.keys.valueAt(slot);
    return isCopied ? this.values.keyAt(group.slot) : value as V;
  }

  put(token: KeyToken, value: V): void {
    const slot = this.keys.slotOf(token);
    if (slot < 0) this.keys.add(token, this.#join(value));
    else this.#replaceValue(slot, value);
  }

  #replaceValue(slot: number, value: V): void {
    const entry = this.#join(value);
    const old = this.keys.valueAt(slot);
    if (entry.group === old.group) {
      // The key keeps its place in the group.
      old.isCopied = entry.isCopied;
      old.value = entry.value;
      this.#leave(entry);
    } else {
      entry.slot = slot;
      this.keys.setValueAt(slot, entry);
      this.#leave(old);
    }
  }

  /** Makes an entry, at the end of its value's group. */
  #join(value: V): Member {
    const { values } = this;
    const found = this.locateValue(value);
    const isCopied = values.rule.copies(value);
    const slot = isMiss(found) ? values.add(found, new Group()) : found;
    const group = values.valueAt(slot);
    const entry = new Member(group, isCopied, isCopied ? undefined : value);
    group.append(entry);
    return entry;
  }

  #leave(entry: Member): void {
    const { group } = entry;
    group.remove(entry);
    if (group.size === 0) this.values.remove(group.slot);
  }

  setAll({ keys: staged, writes }: StagedWrites<K, V>): void {
    // Before the first write, the values are compared and the keys are searched for.
    // Only an `equals` that passes now and throws later can leave a part written.
    const trial = new Table<V, undefined>(this.values.rule);
    for (const { value } of writes) trial.set(value, undefined);
    // No key goes, so these slots stay true.
    const targets = this.keys.findAll(staged, staged.slots());
    for (const { slot, value } of writes) {
      if (targets[slot]! >= 0) {
        this.#replaceValue(targets[slot]!, value);
      } else {
        const entry = this.#join(value);
        targets[slot] = this.keys.add(staged.tokenAt(slot), entry);
      }
    }
  }

  fillFrom(
    source: IndexedStore<K, V>,
    copy?: CopyPart,
    slots: readonly number[] = source.slots(),
  ): void {
    const twinsBySlot = new Map<number, Member>();
    for (const slot of slots) {
      const key = this.keys.locateCopy(source.keys, slot, copy);
      if (!isMiss(key)) continue;
      const value = source.valueAt(slot);
      const twin = this.#join(copy ? copy(value) : value);
      this.keys.add(key, twin);
      twinsBySlot.set(slot, twin);
    }
    // Each group gets the order that it has in the source.
    for (const slot of source.values.slots()) {
      const group = source.values.valueAt(slot);
      for (let entry = group.after(); entry; entry = group.after(entry)) {
        const twin = twinsBySlot.get(entry.slot);
        twin?.group.remove(twin);
        twin?.group.append(twin);
      }
    }
  }

  remove(slot: number): void {
    this.#leave(this.keys.valueAt(slot));
    this.keys.remove(slot);
  }

  clear(): void {
    // An iterator may be in the middle of a group.
    for (const slot of this.values.slots()) {
      this.values.valueAt(slot).clear();
    }
    this.values.clear();
    this.keys.clear();
  }
}
