// The store of a many-to-one map. The entries that have equal values form a group,
// and the second table has each group under that value.

import { isMiss, type KeyToken } from "../../core/_containers/store.ts";
import { Table } from "../../core/_table/table.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import type { CopyPart } from "../../core/_values/protocol.ts";
import type { KeyOptions } from "../../core/equivalence.ts";
import { TwoWayStore } from "./two_way_store.ts";

/** The entries that have equal values, in the order in which they got them. */
export interface Group {
  slot: number;
  readonly members: Set<Entry>;
}

interface Entry {
  slot: number;
  readonly group: Group;
  /** Whether the value was copied, so that its group's key stands for it. */
  isCopied: boolean;
  /** Otherwise the caller's own value, which need not be its group's very key. */
  value: unknown;
}

/** @internal */
export class IndexedStore<K, V> extends TwoWayStore<K, V, Entry, Group> {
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
  #join(value: V): Entry {
    const { values } = this;
    const found = this.locateValue(value);
    const isCopied = values.rule.copies(value);
    const group = values.valueAt(
      isMiss(found)
        ? values.add(found, { slot: -1, members: new Set() })
        : found,
    );
    const entry = {
      slot: -1,
      group,
      isCopied,
      value: isCopied ? undefined : value,
    };
    group.members.add(entry);
    return entry;
  }

  #leave(entry: Entry): void {
    const { members, slot } = entry.group;
    members.delete(entry);
    if (!members.size) this.values.remove(slot);
  }

  setAll(staged: Table<K, V>): void {
    // Before the first write, the values are compared and the keys are searched for.
    // Only an `equals` that passes now and throws later can leave a part written.
    const sources = staged.slots();
    const trial = new Table<V, undefined>(this.values.rule);
    for (const from of sources) trial.set(staged.valueAt(from), undefined);
    const targets = sources.map((from) => this.keys.find(staged.peek(from)));
    for (const [i, from] of sources.entries()) {
      if (targets[i]! >= 0) {
        this.#replaceValue(targets[i]!, staged.valueAt(from));
      }
    }
    for (const [i, from] of sources.entries()) {
      if (targets[i]! >= 0) continue;
      this.keys.add(staged.tokenAt(from), this.#join(staged.valueAt(from)));
    }
  }

  fillFrom(
    source: IndexedStore<K, V>,
    copy?: CopyPart,
    slots: readonly number[] = source.slots(),
  ): void {
    const twins = new Map<Entry, Entry>();
    for (const slot of slots) {
      const key = this.keys.locateCopy(source.keys, slot, copy);
      if (!isMiss(key)) continue;
      const value = source.valueAt(slot);
      const twin = this.#join(copy ? copy(value) : value);
      this.keys.add(key, twin);
      twins.set(source.keys.valueAt(slot), twin);
    }
    // Each group gets the order that it has in the source.
    for (const slot of source.values.slots()) {
      for (const member of source.values.valueAt(slot).members) {
        const twin = twins.get(member);
        if (!twin) continue;
        twin.group.members.delete(twin);
        twin.group.members.add(twin);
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
      this.values.valueAt(slot).members.clear();
    }
    this.values.clear();
    this.keys.clear();
  }
}
