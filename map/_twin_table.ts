// One side of a one-to-one map. The two sides hold only keys, and every change
// is made to both, so the value in a slot is the twin's key in the same slot.

import { show } from "../core/_show.ts";
import { Table } from "../core/_table.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";

/** @internal */
export class TwinTable<K, V> extends Table<K, V> {
  readonly twin: TwinTable<V, K>;
  /** How many keys were replaced since the last compaction, leaving dead rows. */
  #replaced = 0;

  constructor(
    options: KeyOptions<K> | undefined,
    twin: TwinTable<V, K> | KeyOptions<V>,
  ) {
    super(options);
    this.twin = twin instanceof TwinTable ? twin : new TwinTable(twin, this);
  }

  override ownValue(value: V): V {
    return this.twin.ownUnhashed(value);
  }

  override valueAt(slot: number): V {
    return this.twin.keyAt(slot);
  }

  override insert(key: K, value: V, miss: number): void {
    const owner = this.twin.find(value);
    if (owner >= 0) throw taken(key, value, this.peek(owner));
    this.#pair(key, miss, value, owner);
  }

  override setValueAt(slot: number, value: V): void {
    const { twin } = this;
    const owner = twin.find(value);
    if (owner === slot) return;
    if (owner >= 0) throw taken(this.peek(slot), value, this.peek(owner));
    twin.#replace([[slot, value, owner]]);
  }

  /** Checks the state that the writes lead to, so they can swap values. */
  override setAll(staged: Table<K, V>): void {
    const { twin } = this;
    const claims = new Table<V, K>(twin);
    const absent: [K, number, V, number][] = [];
    const present: [number, V, number][] = [];
    for (const from of staged.slots()) {
      const [key, value] = [staged.peek(from), staged.valueAt(from)];
      const miss = claims.find(value);
      if (miss >= 0) throw taken(key, value, claims.valueAt(miss));
      claims.insert(value, key, miss);
      const owner = twin.find(value);
      if (owner >= 0 && staged.find(this.peek(owner)) < 0) {
        throw taken(key, value, this.peek(owner));
      }
      const slot = this.find(key);
      if (slot < 0) absent.push([key, slot, value, miss]);
      else if (slot !== owner) present.push([slot, value, miss]);
    }
    twin.#replace(present);
    for (const pair of absent) this.#pair(...pair);
  }

  #pair(key: K, miss: number, value: V, twinMiss: number): void {
    const cell = this.cellFor(key, miss);
    this.twin.place(this.twin.cellFor(value, twinMiss), undefined, ~twinMiss);
    this.place(cell, undefined, ~miss);
  }

  /** Gives slots new keys. All the old keys go first, as a new one may be among them. */
  #replace(changes: [slot: number, key: K, miss: number][]): void {
    for (const [slot] of changes) this.unlink(slot);
    for (const [slot, key, miss] of changes) {
      this.link(slot, this.cells[2 * slot] = this.cellFor(key, miss), ~miss);
    }
    if ((this.#replaced += changes.length) > this.size + 16) {
      this.compact(0);
      this.twin.compact(0);
    }
  }

  protected override compact(room: number): void {
    this.#replaced = 0;
    super.compact(room);
  }

  protected override place(cell: unknown, _: unknown, hash: number): void {
    super.place(cell, undefined, hash);
  }

  override setCopy(key: K, value: V): void {
    super.setCopy(key, value);
    super.setCopy.call(
      this.twin as unknown as this,
      value as never,
      key as never,
    );
  }

  override adopt(source: Table<K, V>, slot: number): void {
    super.adopt(source, slot);
    super.adopt.call(this.twin, (source as this).twin as never, slot);
  }

  override remove(slot: number): void {
    super.remove(slot);
    super.remove.call(this.twin, slot);
  }

  override clear(): void {
    super.clear();
    super.clear.call(this.twin);
  }
}

function taken(key: unknown, value: unknown, owner: unknown): Error {
  return new DuplicateKeyError(
    value,
    `Cannot set ${show(key)} to ${show(value)}: the value belongs to ${
      show(owner)
    }. Use forceSet to take it`,
  );
}
