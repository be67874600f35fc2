// The insertion-ordered hash table behind every map and set.
//
// Entries lie in one dense array in insertion order, with no object per entry;
// an entry's position is its slot. Buckets are chains of slots, kept with the
// stored hashes in integer arrays. A delete leaves a hole, and the array is
// compacted once half of it is holes. Whatever moves entries changes
// `version`.
//
// Most strings, and objects compared by identity, bypass the buckets: a native
// `Map` finds their slot faster, because the engine caches their hashes.

import { Copier, ownKey } from "./_copy.ts";
import { areEqual } from "./_equal.ts";
import { foldCustom, foldNumber, hashValue } from "./_hash.ts";
import { type Classifier, IDENTITY, isObject } from "./_kind.ts";
import { seed } from "./_mix.ts";
import { checkedRule, classifierOf } from "./_rule.ts";
import {
  byIdentity,
  type Equivalence,
  type KeyOptions,
} from "./equivalence.ts";

/** Stands in for the key of a deleted entry. */
export const HOLE: unknown = {};

/**
 * A stretch of time in which no entry moved. When it ends, it records where each
 * position went, so that an iterator that was paused can catch up.
 */
export interface Era {
  next?: Era;
  move?: (slot: number) => number;
}

/** The bits of a hash. With the next one, it is a small integer in every engine. */
const HASH = 0x1fffffff;
/** Set in the stored hash of a key that is not a number. */
export const NOT_NUMBER = 0x20000000;

type Integers = Int32Array | number[];

const NO_INTEGERS: Integers = [0];

// A typed array takes hundreds of nanoseconds to allocate, too long for a tiny map.
function integers(length: number): Integers {
  return length > 64 ? new Int32Array(length) : Array(length).fill(0);
}

// The engine's hashes of numbers, big integers, strings of digits and very long
// strings can be made to collide, so those go to the buckets.
function suitsEngine(key: string): boolean {
  return key.length < 16384 && !(key.length < 11 && key > "/" && key < ":");
}

/** @internal */
export class Table<K, V> {
  /** The number of entries. */
  size = 0;
  /** Key and value of slot 0, key and value of slot 1, and so on. */
  cells: unknown[] = [];
  /** No entry lies before this slot. */
  first = 0;
  /** Changes whenever a key is added or removed. */
  version = 0;
  /** Exists once something has iterated. */
  era: Era | undefined;
  /** Per bucket: the first slot of its chain, plus one. */
  heads: Integers = NO_INTEGERS;
  /** Per slot: its hash (0 if it is in `index`), then the next slot plus one. */
  links: Integers = NO_INTEGERS;
  /** The slots of the keys that the engine looks up. */
  index: Map<unknown, number> | undefined;
  readonly equivalence: Equivalence<K>;
  readonly copyKeys: boolean;
  readonly #custom: boolean;
  readonly #kindOf: Classifier | undefined;

  constructor(options?: KeyOptions<K>) {
    const rule = this.equivalence = checkedRule<K>(options?.equivalence);
    this.#kindOf = classifierOf(rule);
    this.copyKeys = !!this.#kindOf && options?.copyKeys !== false;
    this.#custom = !this.#kindOf && rule !== byIdentity;
    seed();
  }

  /**
   * The slot of `key`. If it is absent, a negative number that holds its hash,
   * to be passed to {@link insert}.
   */
  find(key: K): number {
    if (this.#custom) {
      return this.#probe(key, foldCustom(0, this.equivalence.hash(key)));
    }
    if (typeof key === "number") return this.#probe(key, foldNumber(0, key));
    if (typeof key === "string" && suitsEngine(key)) {
      return this.index?.get(key) ?? -1;
    }
    const kindOf = this.#kindOf;
    if (isObject(key) && !(kindOf && Array.isArray(key))) {
      const slot = this.index?.get(key);
      if (slot !== undefined) return slot;
      if (!kindOf || kindOf(key) === IDENTITY) return -1;
    }
    return this.#probe(key, hashValue(key, kindOf));
  }

  #probe(key: K, code: number): number {
    const { heads, links } = this;
    const hash = typeof key === "number" || this.#custom
      ? code & HASH || 1
      : code & HASH | NOT_NUMBER;
    for (let link = heads[hash & heads.length - 1]!; link > 0;) {
      if (links[2 * link - 2] === hash && this.#holds(link - 1, key)) {
        return link - 1;
      }
      link = links[2 * link - 1]!;
    }
    return ~hash;
  }

  #holds(slot: number, key: K): boolean {
    const { version } = this;
    const cell = this.cells[2 * slot];
    // A custom rule may tell 0 from -0.
    if (cell === key && key !== 0) return true;
    const equal = this.#custom
      ? this.equivalence.equals(cell as K, key)
      : areEqual(cell, key, this.#kindOf);
    if (version === this.version) return equal;
    throw new TypeError("Cannot find the key: equals() changed the keys");
  }

  /** A key that stays equal to `key` as it is now, whatever the caller does. */
  own(key: K): K {
    if (key === 0 && !this.#custom) return 0 as K;
    return this.copyKeys && isObject(key) ? ownKey(key, this.#kindOf) : key;
  }

  /** The same for a key that has not been looked up. Hashing checks its limits. */
  ownUnhashed(key: K): K {
    this.find(key);
    return this.own(key);
  }

  /** The same for a value that has to wait for the rest of a bulk write. */
  ownValue(value: V): V {
    return value;
  }

  /** Appends an entry for a key that is absent. `miss` is from {@link find}. */
  insert(key: K, value: V, miss: number): void {
    this.place(this.cellFor(key, miss), value, ~miss);
  }

  /** Copies a key that is about to be placed, and returns what its cell holds. */
  protected cellFor(key: K, miss: number): unknown {
    return miss === -1 ? key : this.own(key);
  }

  /**
   * Stores and returns what `change` makes of the value under `key`. The callback
   * may change the key object, or the table.
   */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    let slot = this.find(key);
    const { version } = this;
    const owned = slot < 0 ? this.own(key) : this.peek(slot);
    const value = change(
      slot < 0 ? undefined : this.valueAt(slot),
      key === 0 ? this.own(key) : key,
    );
    if (version !== this.version) slot = this.find(owned);
    if (slot < 0) this.insert(owned, value, slot);
    else this.setValueAt(slot, value);
    return value;
  }

  /** Stores `value` under `key`, whether or not it is present. */
  set(key: K, value: V): void {
    const slot = this.find(key);
    if (slot < 0) this.insert(key, value, slot);
    else this.setValueAt(slot, value);
  }

  /** Stores a part of a key that is being copied, without copying it again. */
  setCopy(key: K, value: V): void {
    const slot = this.find(key);
    if (slot < 0) this.place(key, value, ~slot);
  }

  /** Gives a new entry its slot. */
  protected place(cell: unknown, value: unknown, hash: number): void {
    this.link(this.cells.length >> 1, cell, hash);
    this.cells.push(cell, value);
  }

  /** Makes `slot` the place where `key` is found. */
  protected link(slot: number, key: unknown, hash: number): void {
    if (hash) {
      if (2 * slot + 1 >= this.links.length) this.#grow(slot);
      this.#chain(slot, hash);
    } else {
      (this.index ??= new Map()).set(key, slot);
    }
    this.size++;
    this.version++;
  }

  #chain(slot: number, hash: number): void {
    const { heads, links } = this;
    const bucket = hash & heads.length - 1;
    links[2 * slot] = hash;
    links[2 * slot + 1] = heads[bucket]!;
    heads[bucket] = slot + 1;
  }

  #grow(slot: number): void {
    const old = this.links;
    this.#allocate(slot);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at]) this.#chain(at >> 1, old[at]!);
    }
  }

  /** Starts empty buckets, with room for more than `slots` slots. */
  #allocate(slots: number): void {
    const capacity = 4 << Math.max(0, 30 - Math.clz32(slots));
    this.heads = integers(capacity);
    this.links = integers(2 * capacity);
  }

  /** The value in a slot. */
  valueAt(slot: number): V {
    return this.cells[2 * slot + 1] as V;
  }

  /** Replaces the value in a slot. */
  setValueAt(slot: number, value: V): void {
    this.cells[2 * slot + 1] = value;
  }

  /** The key in a slot, for the package's eyes only: changing it is not safe. */
  peek(slot: number): K {
    return this.cells[2 * slot] as K;
  }

  /**
   * The key in a slot, in a form that is safe to hand out: frozen, and the same
   * object each time, or, if it has a part that cannot be frozen, a new copy.
   */
  keyAt(slot: number): K {
    const cell = this.cells[2 * slot] as K;
    if (!this.copyKeys || !isObject(cell) || Object.isFrozen(cell)) return cell;
    const copier = new Copier(true, this.#kindOf);
    const copy = copier.copy(cell);
    if (!copier.madeChangeable) this.cells[2 * slot] = copy;
    return copy;
  }

  /** Removes `key`, and tells whether it was present. */
  delete(key: K): boolean {
    const slot = this.find(key);
    if (slot >= 0) this.remove(slot);
    return slot >= 0;
  }

  /** Removes the entry in a slot. Other entries may move. */
  remove(slot: number): void {
    this.unlink(slot);
    const { cells } = this;
    while (cells[2 * this.first] === HOLE) this.first++;
    if (this.isSparse()) this.compact(0);
  }

  /** Whether over half of the slots are holes. */
  protected isSparse(): boolean {
    return this.cells.length > 4 * this.size + 32;
  }

  /** Turns a slot into a hole, and moves nothing. */
  protected unlink(slot: number): void {
    const { heads, links, cells } = this;
    const hash = links[2 * slot];
    if (!hash) this.index!.delete(cells[2 * slot]);
    cells[2 * slot] = HOLE;
    if (hash) {
      let list = heads;
      let at = hash & heads.length - 1;
      while (list[at] !== slot + 1) {
        at = 2 * list[at]! - 1;
        list = links;
      }
      list[at] = links[2 * slot + 1]!;
      links[2 * slot] = 0;
    }
    cells[2 * slot + 1] = undefined;
    this.size--;
    this.version++;
  }

  /** Closes the holes and shrinks to fit, leaving `room` holes at the front. */
  protected compact(room: number): void {
    const { cells, links, size } = this;
    const holes: number[] = [];
    this.#reset((slot) => {
      let before = 0;
      while (holes[before]! < slot) before++;
      return slot - before + room;
    });
    if (links !== NO_INTEGERS) this.#allocate(room + size);
    for (; this.first < room; this.first++) this.cells.push(HOLE, undefined);
    for (let at = 0; at < cells.length; at += 2) {
      if (cells[at] === HOLE) {
        if (this.era) holes.push(at >> 1);
      } else {
        this.place(cells[at], cells[at + 1], links[at] ?? 0);
      }
    }
  }

  /** Removes every entry. */
  clear(): void {
    this.#reset(() => 0);
  }

  #reset(move: (slot: number) => number): void {
    if (this.era) {
      this.era.move = move;
      this.era = this.era.next = {};
    }
    this.cells = [];
    this.heads = this.links = NO_INTEGERS;
    this.index = undefined;
    this.size = this.first = 0;
    this.version++;
  }

  /** The slots of the entries, in order. */
  slots(): number[] {
    const slots = [];
    for (let slot = this.first; 2 * slot < this.cells.length; slot++) {
      if (this.cells[2 * slot] !== HOLE) slots.push(slot);
    }
    return slots;
  }

  /** Appends an entry of a table with the same rule, whose key is not here. */
  adopt(source: Table<K, V>, slot: number): void {
    const { cells, links } = source;
    this.place(cells[2 * slot], source.valueAt(slot), links[2 * slot] ?? 0);
  }

  /**
   * Stores every entry of `staged`, a table with the same rule. All the keys are
   * compared before the first write, so a throwing `equals` changes nothing.
   */
  setAll(staged: Table<K, V>): void {
    const absent = [];
    const present = [];
    for (const from of staged.slots()) {
      const to = this.size ? this.find(staged.peek(from)) : -1;
      if (to < 0) absent.push(from);
      else present.push([from, to] as const);
    }
    for (const [from, to] of present) this.setValueAt(to, staged.valueAt(from));
    for (const from of absent) this.adopt(staged, from);
  }
}
