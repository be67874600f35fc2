// Numbers distinct keys from 0, in the order in which they first come. Grouping,
// joining and comparing all start with that.
//
// Filling a hash table costs more than a whole job on a dozen items. So primitive keys
// are searched for one by one, until that has cost about as much as the table would.

import { Table } from "../../core/_table/table.ts";
import { byValue, type Equivalence } from "../../core/equivalence.ts";
import { isAtom } from "../_arguments/answers.ts";

/** How many keys may be compared, in all, before the table takes over. */
const MAX_COMPARISONS = 400;

/** @internal */
export class KeyIndex {
  readonly equivalence: Equivalence<unknown>;
  /** The keys, until there is a table. */
  readonly #few: unknown[] = [];
  #comparisons = 0;
  /** Nothing is removed from it, so a key's slot is its number. */
  #table: Table<unknown, undefined> | undefined;

  constructor(equivalence: Equivalence<unknown> = byValue) {
    this.equivalence = equivalence;
  }

  /** An index of `keys`, in which a repeat counts once. */
  static of(
    keys: Iterable<unknown>,
    equivalence: Equivalence<unknown> | undefined,
  ): KeyIndex {
    const index = new KeyIndex(equivalence);
    for (const key of keys) index.add(key);
    return index;
  }

  get size(): number {
    return this.#table ? this.#table.size : this.#few.length;
  }

  /** The number of `key`, or -1. */
  find(key: unknown): number {
    const table = this.#table ?? this.#tableIfNeeded(key);
    return table ? table.find(key) : this.#few.indexOf(key);
  }

  /** The number of `key`, which is the next one if the key is new. */
  add(key: unknown): number {
    const table = this.#table ?? this.#tableIfNeeded(key);
    if (table) return table.findOrInsert(key, undefined);
    const found = this.#few.indexOf(key);
    // As in a table, -0 is stored as 0.
    return found >= 0 ? found : this.#few.push(key === 0 ? 0 : key) - 1;
  }

  /** The keys in order, as a table hands them out. */
  keys(): unknown[] {
    const table = this.#table;
    if (!table) return this.#few.slice();
    const keys = new Array(table.size);
    for (let slot = 0; slot < keys.length; slot++) {
      keys[slot] = table.keyAt(slot);
    }
    return keys;
  }

  /** Makes the table, unless `key` can be searched for without one. */
  #tableIfNeeded(key: unknown): Table<unknown, undefined> | undefined {
    this.#comparisons += this.#few.length;
    const isCheap = this.#comparisons <= MAX_COMPARISONS;
    if (isCheap && isAtom(key, this.equivalence)) return undefined;
    const table = new Table<unknown, undefined>({
      equivalence: this.equivalence,
    });
    for (const known of this.#few) table.set(known, undefined);
    this.#table = table;
    return table;
  }
}
