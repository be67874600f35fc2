import type { CopyPart } from "./_container.ts";

/**
 * What the shared methods of the maps and sets need from the structure that holds
 * their entries: the hash table or the B+ tree.
 *
 * A slot is a number that names an entry until a key is next added or removed.
 *
 * @internal
 */
export interface Store<K, V> {
  readonly size: number;
  /** The slot of `key`, or a negative number to pass to `insert` as `miss`. */
  find(key: K): number;
  insert(key: K, value: V, miss: number): void;
  set(key: K, value: V): void;
  /** Fills this empty store from one with the same rule, through `copy` if given. */
  fillFrom(source: Store<K, V>, copy?: CopyPart): void;
  /** Stores every entry of a store with the same rule, or none if it throws. */
  setAll(staged: Store<K, V>): void;
  update(key: K, change: (value: V | undefined, key: K) => V): V;
  delete(key: K): boolean;
  clear(): void;
  /** The slots of the entries, in order. */
  slots(): number[];
  valueAt(slot: number): V;
  /** The key in a slot, in a form that is safe to hand out. */
  keyAt(slot: number): K;
  /** What to keep of a value that has to wait for the rest of a bulk write. */
  ownValue(value: V): V;
}
