// One side of a one-to-one map. The two sides hold only keys, and every change
// is made to both, so the value in a slot is the twin's key in the same slot.

import { show } from "../core/_checks/assert.ts";
import { keysChanged, Table } from "../core/_table/table.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";

/** The value of a key whose partner is already on its way into the other side. */
const PAIRED = {} as never;

/** @internal */
export class TwinTable<K, V> extends Table<K, V> {
  readonly twin: TwinTable<V, K>;

  constructor(
    options: KeyOptions<K> | undefined,
    twin: TwinTable<V, K> | KeyOptions<V>,
  ) {
    super(options);
    this.twin = twin instanceof TwinTable ? twin : new TwinTable(twin, this);
  }

  override ownValue(value: V): V {
    // The look-up checks the limits.
    this.twin.find(value);
    return this.twin.own(value);
  }

  override valueAt(slot: number): V {
    return this.twin.keyAt(slot);
  }

  protected override admit(key: K, value: V): undefined {
    if (value === PAIRED) return;
    const { twin } = this;
    const { version } = twin;
    const found = twin.locate(value);
    if (version !== twin.version) keysChanged("a getter");
    if (typeof found === "number") throw taken(key, value, this.peek(found));
    twin.add(value, found, PAIRED);
  }

  override setValueAt(slot: number, value: V): void {
    const { twin } = this;
    const owner = twin.find(value);
    if (owner === slot) return;
    if (owner >= 0) throw taken(this.peek(slot), value, this.peek(owner));
    twin.#replace([[slot, twin.own(value)]]);
  }

  /** Checks the state that the writes lead to, so they can swap values. */
  override setAll(staged: Table<K, V>): void {
    const { twin } = this;
    const claims = new Table<V, K>(twin);
    const absent: [K, V][] = [];
    const present: [number, V][] = [];
    for (const from of staged.slots()) {
      const [key, value] = [staged.peek(from), staged.valueAt(from)];
      const claim = claims.find(value);
      if (claim >= 0) throw taken(key, value, claims.valueAt(claim));
      claims.set(value, key);
      const owner = twin.find(value);
      if (owner >= 0 && staged.find(this.peek(owner)) < 0) {
        throw taken(key, value, this.peek(owner));
      }
      const slot = this.find(key);
      if (slot < 0) absent.push([key, value]);
      else if (slot !== owner) present.push([slot, value]);
    }
    twin.#replace(present);
    for (const [key, value] of absent) this.set(key, value);
  }

  /** Gives slots new keys. All the old keys go first, as a new one may be among them. */
  #replace(changes: [slot: number, key: K][]): void {
    for (const [slot] of changes) this.unlink(slot);
    for (const [slot, key] of changes) {
      const found = this.locate(key);
      if (typeof found !== "number") this.add(key, found, PAIRED, slot);
    }
  }

  protected override insertCopy(key: K, value: V): void {
    super.insertCopy(key, PAIRED);
    super.insertCopy.call(this.twin, value as never, PAIRED);
  }

  protected override adopt(source: Table<K, V>, slot: number): void {
    super.adopt(source, slot, null);
    super.adopt.call(this.twin, (source as this).twin as never, slot, null);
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
