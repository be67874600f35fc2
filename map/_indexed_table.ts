// A table that also files its entries under their values.

import { keysChanged, Table } from "../core/_table/table.ts";
import { TrackingTable } from "../core/_table/tracking_table.ts";
import type { CopyPart } from "../core/_values/kind.ts";
import type { KeyOptions } from "../core/equivalence.ts";

/** The entries that have equal values. */
export interface Group {
  slot: number;
  members: Set<Entry>;
}

/** Stands for a value whose one safe copy is its group's key. */
const COPIED = {};

class Entry {
  slot = -1;
  constructor(public value: unknown, readonly group: Group) {}
}

/** @internal */
export class IndexedTable<K, V> extends TrackingTable<K, V> {
  readonly groups: Table<V, Group>;

  constructor(keyOptions?: KeyOptions<K>, valueOptions?: KeyOptions<V>) {
    super(keyOptions);
    this.groups = new TrackingTable(valueOptions);
  }

  /** The group of the entry in a slot. */
  groupAt(slot: number): Group {
    return this.#entryAt(slot).group;
  }

  #entryAt(slot: number): Entry {
    return super.valueAt(slot) as Entry;
  }

  #join(value: V): Entry {
    const { groups } = this;
    const slot = groups.find(value);
    const group: Group = slot < 0
      ? { slot, members: new Set() }
      : groups.valueAt(slot);
    if (slot < 0) groups.set(value, group);
    const entry = new Entry(
      groups.own(value) === value ? value : COPIED,
      group,
    );
    group.members.add(entry);
    return entry;
  }

  #leave(entry: Entry): void {
    const { members, slot } = entry.group;
    members.delete(entry);
    if (!members.size) this.groups.remove(slot);
  }

  override ownValue(value: V): V {
    // The look-up checks the limits.
    this.groups.find(value);
    return this.groups.own(value);
  }

  override valueAt(slot: number): V {
    const { value, group } = this.#entryAt(slot);
    return value === COPIED ? this.groups.keyAt(group.slot) : value as V;
  }

  override setValueAt(slot: number, value: V): void {
    const entry = this.#join(value);
    const old = this.#entryAt(slot);
    if (entry.group === old.group) {
      // The key keeps its place in the group.
      old.value = entry.value;
      this.#leave(entry);
    } else {
      entry.slot = slot;
      this.#leave(old);
      super.setValueAt(slot, entry as V);
    }
  }

  protected override admit(_: K, value: V): Entry {
    const { version } = this;
    const entry = this.#join(value);
    if (version === this.version) return entry;
    this.#leave(entry);
    keysChanged("a getter");
  }

  protected override adopt(source: Table<K, V>, slot: number): void {
    super.adopt(source, slot, this.#join(source.valueAt(slot)));
  }

  override fillFrom(source: IndexedTable<K, V>, copy?: CopyPart): void {
    super.fillFrom(source, copy);
    // A group has its keys in the order in which they got the value.
    const slots = source.slots();
    if (slots.length !== this.size) return;
    const twins = new Map(slots.map((from, to) => [from, this.#entryAt(to)]));
    for (const at of source.groups.slots()) {
      for (const { slot } of source.groups.valueAt(at).members) {
        const entry = twins.get(slot)!;
        entry.group.members.delete(entry);
        entry.group.members.add(entry);
      }
    }
  }

  override setAll(staged: Table<K, V>): void {
    // A value that cannot be filed must be found out before the first write.
    const trial = new Table<V, 0>(this.groups);
    for (const slot of staged.slots()) trial.set(staged.valueAt(slot), 0);
    super.setAll(staged);
  }

  override remove(slot: number): void {
    this.#leave(this.#entryAt(slot));
    super.remove(slot);
  }

  override clear(): void {
    // An iterator may be in the middle of a group.
    for (const slot of this.groups.slots()) {
      this.groups.valueAt(slot).members.clear();
    }
    this.groups.clear();
    super.clear();
  }
}
