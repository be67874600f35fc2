// What the stores of `BiMap` and `IndexedMap` share. Each has one table for its keys,
// and a second table whose keys are its values.

import type { Yield } from "../../core/_containers/iterators.ts";
import type { KeyToken, Staging } from "../../core/_containers/store.ts";
import { TableIterator } from "../../core/_table/iterator.ts";
import type { Table } from "../../core/_table/table.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import type { CopyPart } from "../../core/_values/protocol.ts";
import type { HashedStore } from "../_shared/hashed_store.ts";
import type { TwoWayOptions } from "./options.ts";

/**
 * The slot of an entry is its slot in `keys`.
 *
 * @internal
 */
export abstract class TwoWayStore<K, V, OfKey, OfValue>
  implements HashedStore<K, V> {
  constructor(
    protected keys: Table<K, OfKey>,
    protected values: Table<V, OfValue>,
  ) {}

  abstract valueAt(slot: number): V;
  abstract put(token: KeyToken, value: V): void;
  abstract remove(slot: number): void;
  abstract clear(): void;
  abstract fillFrom(
    source: this,
    copy?: CopyPart,
    slots?: readonly number[],
  ): void;
  abstract setAll(staged: Staging<K, V>): void;

  get size(): number {
    return this.keys.size;
  }

  get version(): number {
    return this.keys.version;
  }

  get rule(): KeyRule<K> {
    return this.keys.rule;
  }

  /** The options that give a map these rules. The default rules need none. */
  get options(): TwoWayOptions<K, V> | undefined {
    const { rule: keyRule } = this.keys;
    const { rule: valueRule } = this.values;
    if (!keyRule.options && !valueRule.options) return undefined;
    return {
      equivalence: keyRule.equivalence,
      valueEquivalence: valueRule.equivalence,
      copyKeys: keyRule.copyKeys || valueRule.copyKeys,
    };
  }

  find(key: K): number {
    return this.keys.find(key);
  }

  locate(key: K): number | KeyToken {
    return this.keys.locate(key);
  }

  set(key: K, value: V): void {
    this.put(this.keys.tokenFor(key), value);
  }

  update(key: K, change: (value: V | undefined, key: K) => V): V {
    const token = this.keys.tokenFor(key);
    const slot = this.keys.slotOf(token);
    const current = slot < 0 ? undefined : this.valueAt(slot);
    const value = change(current, this.normalize(key));
    this.put(token, value);
    return value;
  }

  delete(key: K): boolean {
    const slot = this.keys.find(key);
    if (slot >= 0) this.remove(slot);
    return slot >= 0;
  }

  slots(): number[] {
    return this.keys.slots();
  }

  keyAt(slot: number): K {
    return this.keys.keyAt(slot);
  }

  iterate<T>(yields: Yield): TableIterator<T> {
    return new TableIterator(this.keys, yields, this);
  }

  normalize(key: K): K {
    return this.keys.normalize(key);
  }

  ownValue(value: V): V {
    // The look-up checks the limits.
    this.values.find(value);
    return this.values.rule.own(value);
  }

  /** Looks a value up for a write, which must not find the keys changed afterwards. */
  protected locateValue(value: V): number | KeyToken {
    const { version } = this.keys;
    const found = this.values.locate(value);
    this.keys.assertVersion(version, "a getter");
    return found;
  }
}
