// What the maps and sets need of the structure that holds their entries.

import type { CopyPart } from "../_values/protocol.ts";

/**
 * A key that has been read, and is ready to be stored. If the rule copies keys, the
 * token holds the copy. It is good for one write, to the store that gave it or to a
 * table with the same rule, and may just as well be dropped. Only stores look inside.
 *
 * @internal
 */
export interface KeyToken {
  /** Exists for the compiler alone, so that nothing else passes for a token. */
  readonly opaque?: never;
}

/** Whether `locate` missed, and so gave a token in place of a slot. */
export function isMiss(found: number | KeyToken): found is KeyToken {
  return typeof found !== "number";
}

/**
 * Where a bulk write waits until all of it has been read. For most stores, that is a
 * plain one with the same rule.
 *
 * @internal
 */
export interface Staging<K, V> {
  set(key: K, value: V): void;
}

/**
 * The hash table, the B+ tree, or the two tables of a two-way map.
 *
 * A slot is a number that names an entry until a key is next added or removed.
 *
 * @internal
 */
export interface Store<K, V> {
  readonly size: number;
  /** Changes whenever a key is added, removed or moved. */
  readonly version: number;
  /** The slot of `key`, or a negative number. */
  find(key: K): number;
  /** The slot of `key`, or a token to add it with. */
  locate(key: K): number | KeyToken;
  /** Stores `value` under a token's key, even if the store has changed since. */
  put(token: KeyToken, value: V): void;
  set(key: K, value: V): void;
  /** Stores and returns what `change` gives, which may change the key or the store. */
  update(key: K, change: (value: V | undefined, key: K) => V): V;
  /**
   * Fills this empty store from one with the same rule, through `copy` if given. It
   * takes the entries in `slots`, which must be in order, or else all of them.
   */
  fillFrom(
    source: Store<K, V>,
    copy?: CopyPart,
    slots?: readonly number[],
  ): void;
  /** Stores every entry that has been staged, or none if it throws. */
  setAll(staged: Staging<K, V>): void;
  delete(key: K): boolean;
  clear(): void;
  /** The slots of the entries, in order. */
  slots(): number[];
  valueAt(slot: number): V;
  /** The key in a slot, in a form that is safe to hand out. */
  keyAt(slot: number): K;
  /** The caller's key as a callback gets it: 0 for `-0`, unless the rule is a user's. */
  normalize(key: K): K;
  /** What to keep of a value that has to wait for the rest of a bulk write. */
  ownValue(value: V): V;
}
