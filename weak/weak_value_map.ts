import { assertEntry, assertFunction } from "../core/_assert.ts";
import { Container, type Contents } from "../core/_container.ts";
import { forEachEntry, KEYS, TableIterator } from "../core/_iterator.ts";
import { Table } from "../core/_table.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import { DEAD, LiveIterator } from "./_iterator.ts";
import { assertWeakKey, assertWeakRefs } from "./_support.ts";

interface Cell<K, V extends WeakKey> {
  /** Lets the finaliser find the entry. */
  readonly key: K;
  readonly ref: WeakRef<V>;
}

/**
 * A map whose keys are compared by value, and whose values are held weakly: an
 * entry goes when its value is collected.
 *
 * Keys are copied and held strongly, as in a `HashMap`. So an entry stays for as
 * long as the map does if an instance inside its key points at its value.
 *
 * @example Sharing what is still in use
 * ```ts
 * import { WeakValueMap } from "@keyed/collections/weak";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const tiles = new WeakValueMap<[number, number], Uint8Array>();
 * const tile = (x: number, y: number) =>
 *   tiles.getOrInsertComputed([x, y], () => new Uint8Array(256 * 256));
 *
 * assertStrictEquals(tile(3, 7), tile(3, 7));
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class WeakValueMap<K, V extends WeakKey> extends Container
  implements Map<K, V> {
  readonly #table: Table<K, Cell<K, V>>;
  readonly #finalizer: FinalizationRegistry<Cell<K, V>>;

  /**
   * Makes a map.
   *
   * @param entries The `[key, value]` pairs to start with.
   * @param options How keys are compared and stored.
   * @throws {TypeError} If the runtime has no weak references.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: KeyOptions<K>,
  ) {
    super();
    assertWeakRefs("WeakValueMap");
    this.#table = new Table(options);
    this.#finalizer = new FinalizationRegistry((cell) => {
      try {
        this.#find(cell.key);
      } catch {
        // A throw from the key's own `equals` would end the process here. The
        // entry is left for the next iteration to drop.
      }
    });
    for (const entry of entries ?? []) {
      assertEntry(entry);
      this.set(entry[0], entry[1]);
    }
  }

  /**
   * The number of entries, never fewer than are alive. An entry whose value has
   * been collected still counts until its finaliser runs, or a look-up or an
   * iteration meets it. O(1).
   */
  get size(): number {
    return this.#table.size;
  }

  /** The rule for which keys are the same. */
  get equivalence(): Equivalence<K> {
    return this.#table.equivalence;
  }

  /** The live value under `key`, or `undefined` if there is none. O(1). */
  get(key: K): V | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#valueAt(slot);
  }

  /**
   * Whether `key` has a live value. If so, the value stays until the event loop
   * turns. O(1).
   */
  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  /**
   * Stores `value` under `key`. A key with a live value keeps its place. O(1).
   *
   * @throws {TypeError} If the value cannot be held weakly.
   */
  set(key: K, value: V): this {
    assertWeakKey(value, "store a weak value");
    const table = this.#table;
    const slot = this.#find(key);
    const old = slot < 0 ? undefined : table.valueAt(slot);
    const cell = {
      key: old ? old.key : table.own(key),
      ref: new WeakRef(value),
    };
    if (old) {
      this.#finalizer.unregister(old);
      table.setValueAt(slot, cell);
    } else {
      table.insert(key, cell, slot);
    }
    this.#finalizer.register(value, cell, cell);
    return this;
  }

  /** The live value under `key`, after storing `value` if there was none. O(1). */
  getOrInsert(key: K, value: V): V {
    const found = this.get(key);
    if (found === undefined) this.set(key, value);
    return found ?? value;
  }

  /**
   * The live value under `key`, after storing `compute(key)` if there was none.
   * If `compute` itself sets the key, its result still wins. O(1).
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    return this.get(key) ?? this.#store(key, () => compute(key));
  }

  /**
   * Stores and returns what `change` makes of the live value under `key`, which
   * is `undefined` if there is none. O(1).
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertFunction(change, "update a value");
    return this.#store(key, () => change(this.get(key), key));
  }

  #store(key: K, make: () => V): V {
    // The callback may change the key object.
    const owned = this.#table.ownUnhashed(key);
    const value = make();
    this.set(owned, value);
    return value;
  }

  /** Removes `key`, and tells whether it had a live value. O(1). */
  delete(key: K): boolean {
    const slot = this.#find(key);
    if (slot >= 0) this.#remove(slot);
    return slot >= 0;
  }

  /** Removes every entry. O(n). */
  clear(): void {
    const table = this.#table;
    for (const slot of table.slots()) {
      this.#finalizer.unregister(table.valueAt(slot));
    }
    table.clear();
  }

  /** The keys of the live values in order. Those that were copied come out frozen. */
  keys(): MapIterator<K> {
    return this.#iterate((slot) => this.#table.keyAt(slot));
  }

  /** The live values in order. */
  values(): MapIterator<V> {
    return this.#iterate((_, value) => value);
  }

  /** The live `[key, value]` pairs in order. */
  entries(): MapIterator<[K, V]> {
    return this.#entries();
  }

  #entries(): MapIterator<[K, V]> {
    return this.#iterate((slot, value) => [this.#table.keyAt(slot), value]);
  }

  /**
   * The live `[key, value]` pairs in order. Like every iterator of the map, it
   * visits an entry that is added on the way and skips one that is removed.
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.#entries();
  }

  /** Calls `callback` for each live entry in order. O(n). */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#entries(), callback, thisArg);
  }

  /** As `Table.find`, but a dead entry is dropped and then is a miss. */
  #find(key: K): number {
    const slot = this.#table.find(key);
    return slot < 0 || this.#valueAt(slot) !== undefined
      ? slot
      : this.#table.find(key);
  }

  /** The value in a slot. If it is dead, the entry is dropped. */
  #valueAt(slot: number): V | undefined {
    const value = this.#table.valueAt(slot).ref.deref();
    if (value === undefined) this.#remove(slot);
    return value;
  }

  #remove(slot: number): void {
    this.#finalizer.unregister(this.#table.valueAt(slot));
    this.#table.remove(slot);
  }

  #iterate<T>(read: (slot: number, value: V) => T): MapIterator<T> {
    const cursor = new TableIterator(this.#table, KEYS);
    const next = () => {
      const value = cursor.nextSlot();
      return { value, done: value < 0 };
    };
    return new LiveIterator<number, T>({ next }, (slot) => {
      const value = this.#valueAt(slot);
      return value === undefined ? DEAD : read(slot, value);
    });
  }

  /** @internal */
  protected _type(): string {
    return "WeakValueMap";
  }

  /** @internal */
  protected _contents(): Contents {
    return new Map(this);
  }
}
