// The table behind the iterable weak map and set.
//
// A value is reached only through a native `WeakMap`, so it can point back at
// its key without keeping it. The order lives apart, in a list of weak references
// to the keys. A look-up never reads a weak reference.
//
// Growing the `WeakMap` and making a weak reference are the dearest parts of a write.
// So a deleted key keeps its cell, for reuse if it comes back, and once such keys far
// outnumber the rest the `WeakMap` is built afresh.

import { trim } from "./_support.ts";
import { Link, WeakList } from "./_weak_list.ts";

/** How many deletes there may be before the `WeakMap` is built afresh. */
const DELETES_PER_ENTRY = 8;
const SPARE_DELETES = 256;
/** The `WeakMap` is trimmed each time that this many keys have died. */
const TRIM_INTERVAL = 256;
/** A dead key leaves only its link behind, so this many need no prompt clean-up. */
const SHORT_LENGTH = 256;

interface Cell<K extends WeakKey, V> {
  value: V | undefined;
  link: Link<K>;
}

/** @internal */
export class WeakTable<K extends WeakKey, V> {
  #cells = new WeakMap<K, Cell<K, V>>();
  readonly #keys: WeakList<K>;
  /** How many deleted keys may still have a cell. */
  #deletes = 0;

  /** `owner` names the public class, for messages. */
  constructor(owner: string) {
    const onCollected = () => {
      if (this.size % TRIM_INTERVAL === 0) trim(this.#cells);
    };
    this.#keys = new WeakList(owner, onCollected, SHORT_LENGTH);
  }

  /** The live entries, and the dead ones that nothing has noticed yet. */
  get size(): number {
    return this.#keys.size;
  }

  get(key: K): V | undefined {
    return this.#cells.get(key)?.value;
  }

  has(key: K): boolean {
    return this.#cells.get(key)?.link.isRemoved === false;
  }

  set(key: K, value: V): void {
    const cell = this.#cells.get(key);
    if (cell === undefined) {
      const link = new Link(new WeakRef(key));
      this.#cells.set(key, { value, link });
      this.#keys.add(link);
      return;
    }
    cell.value = value;
    if (cell.link.isRemoved) {
      cell.link = new Link(cell.link.ref);
      this.#keys.add(cell.link);
      this.#deletes--;
    }
  }

  delete(key: K): boolean {
    const cell = this.#cells.get(key);
    if (cell === undefined || cell.link.isRemoved) return false;
    cell.value = undefined;
    this.#keys.remove(cell.link);
    this.#deletes++;
    if (this.#deletes > DELETES_PER_ENTRY * this.size + SPARE_DELETES) {
      this.#forgetDeleted();
    }
    return true;
  }

  clear(): void {
    this.#keys.clear();
    this.#forgetDeleted();
  }

  /** Yields what `read` makes of each live key, and drops the dead on the way. */
  iterate<T>(read: (key: K) => T): MapIterator<T> {
    return this.#keys.iterate(read);
  }

  #forgetDeleted(): void {
    const cells = this.#cells;
    this.#cells = new WeakMap(this.iterate((key) => [key, cells.get(key)!]));
    this.#deletes = 0;
  }
}
