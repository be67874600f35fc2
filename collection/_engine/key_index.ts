// Numbers distinct keys from 0, in the order in which they first come. Grouping,
// joining and comparing all start with that.
//
// No key is ever removed, and most are primitives. Those rarely need a `Table`, which
// costs more to set up than a whole job on a dozen items. A small integer is a position
// in an array. A native `Map` takes the strings that it hashes well, and any primitive
// among the first keys, which are too few to make it slow even if all collide.

import { isSafeInNativeMap } from "../../core/_values/native_strings.ts";
import { Table } from "../../core/_table/table.ts";
import { isObject } from "../../core/_values/is.ts";
import { byValue, type Equivalence } from "../../core/equivalence.ts";

/** While there are fewer keys, the native `Map` takes any primitive. */
const FIRST_KEYS = 32;

// An integer is small if it is below a limit that grows with the number of keys that
// are expected, or else with the number so far.
const SMALL_AT_FIRST = 64;
const SMALL_PER_KEY = 4;

/** @internal */
export class KeyIndex {
  readonly equivalence: Equivalence<unknown>;
  /** The number of keys. */
  size = 0;
  readonly #expected: number;
  /** By number, the keys that are not in the table. */
  readonly #keys: unknown[] = [];
  /** The number of each small integer, or -1. */
  readonly #integers: number[] = [];
  #native: Map<unknown, number> | undefined;
  #table: Table<unknown, number> | undefined;

  /** `expected` is how many keys will be added, with repeats, if that is known. */
  constructor(equivalence: Equivalence<unknown> = byValue, expected = 0) {
    this.equivalence = equivalence;
    this.#expected = expected;
  }

  /** An index of `keys`, in which a repeat counts once. */
  static of(
    keys: Iterable<unknown>,
    equivalence: Equivalence<unknown> | undefined,
  ): KeyIndex {
    const expected = Array.isArray(keys) ? keys.length : 0;
    const index = new KeyIndex(equivalence, expected);
    for (const key of keys) index.add(key);
    return index;
  }

  /** The number of `key`, or -1. */
  find(key: unknown): number {
    if (!this.#isPrimitive(key)) return this.#findInTable(key);
    const number = this.#isSmallInteger(key) ? this.#integerAt(key) : -1;
    return number >= 0 ? number : this.#findHashed(key);
  }

  /** The number of `key`, which is the next one if the key is new. */
  add(key: unknown): number {
    if (!this.#isPrimitive(key)) return this.#addToTable(key);
    if (!this.#isSmallInteger(key)) {
      return this.#native?.get(key) ?? this.#addHashed(key);
    }
    const number = this.#integerAt(key);
    return number >= 0 ? number : this.#addInteger(key);
  }

  /** The keys in order, as a table hands them out. No key may be added after this. */
  keys(): readonly unknown[] {
    const table = this.#table;
    for (let slot = 0; table && slot < table.size; slot++) {
      this.#keys[table.valueAt(slot)] = table.keyAt(slot);
    }
    return this.#keys;
  }

  /** Whether far fewer keys came than were expected, so that memory lies unused. */
  isOversized(): boolean {
    return this.#integers.length > SMALL_AT_FIRST + SMALL_PER_KEY * this.size;
  }

  /** Whether `key` is compared as a native `Map` would compare it. */
  #isPrimitive(key: unknown): boolean {
    return !isObject(key) && this.equivalence === byValue;
  }

  #isSmallInteger(key: unknown): key is number {
    return typeof key === "number" && (key >>> 0) === key &&
      key < SMALL_AT_FIRST + SMALL_PER_KEY * (this.#expected || this.size);
  }

  #integerAt(key: number): number {
    return key < this.#integers.length ? this.#integers[key]! : -1;
  }

  #findHashed(key: unknown): number {
    const number = this.#native?.get(key);
    if (number !== undefined) return number;
    return isSafeInNativeMap(key) ? -1 : this.#findInTable(key);
  }

  #findInTable(key: unknown): number {
    const table = this.#table;
    const slot = table ? table.find(key) : -1;
    return slot < 0 ? -1 : table!.valueAt(slot);
  }

  #addHashed(key: unknown): number {
    const isNative = this.size < FIRST_KEYS || isSafeInNativeMap(key);
    if (!isNative) return this.#addToTable(key);
    const number = this.#append(key);
    this.#native ??= new Map();
    this.#native.set(key, number);
    return number;
  }

  #addInteger(key: number): number {
    // It may have come before it counted as small.
    let number = this.#findHashed(key);
    // As in a table, -0 is stored as 0.
    if (number < 0) number = this.#append(key >>> 0);
    const integers = this.#integers;
    while (integers.length <= key) integers.push(-1);
    integers[key] = number;
    return number;
  }

  /** Gives the next number to a key that stays out of the table. */
  #append(key: unknown): number {
    this.#keys[this.size] = key;
    return this.size++;
  }

  #addToTable(key: unknown): number {
    this.#table ??= new Table({ equivalence: this.equivalence });
    const number = this.#table.valueAt(
      this.#table.findOrInsert(key, this.size),
    );
    if (number === this.size) this.size++;
    return number;
  }
}
