// Finds a slot by a row of 32-bit words. It knows nothing of what they mean.
//
// All of it lies in three integer arrays, so a search follows no pointer and the
// garbage collector has nothing to trace. A row of two words, the commonest, lies
// right in its slot's head. The head of a longer row says where its words are.

import { mix, seed } from "../_mix.ts";
import { integers } from "./integers.ts";

/** Two words or more. The low four bits of the first are never all set. */
export interface Words {
  readonly words: Int32Array;
  length: number;
  /** 0 until the index has hashed the words, which must not change after that. */
  hash: number;
}

/** Two words, likewise, without an array to hold them. */
export interface ShortRow {
  readonly first: number;
  readonly second: number;
}

/** The low bits of the head of a longer row. The other bits are its length. */
const LONG = 15;
/** A bucket that searches must pass over, and that can be filled again. */
const VACATED = -1;

const NONE: Int32Array = /* @__PURE__ */ new Int32Array(1);

function hashOf(row: Words): number {
  if (row.hash) return row.hash;
  seed();
  const { words, length } = row;
  let hash = length;
  for (let i = 0; i < length; i++) hash = mix(hash, words[i]!);
  return row.hash = hash;
}

function hashOfPair(first: number, second: number): number {
  return mix(mix(2, first), second);
}

/** The slot in a bucket, or -1 if its row cannot have this hash. */
function slotIn(bucket: number, hash: number, mask: number): number {
  return (bucket ^ hash) & ~mask || bucket === VACATED
    ? -1
    : (bucket & mask) - 1;
}

/** @internal */
export class RowIndex {
  /**
   * Open addressing, with two buckets a slot. A bucket is 0 if it is empty. Else
   * its low bits are a slot plus one, and its high bits those of the row's hash.
   */
  #buckets = NONE;
  /** How many more empty buckets can be filled before they are laid out afresh. */
  #room = 0;
  /** Two words a slot. The first has its low bits flipped, so that 0 is no row. */
  #heads = NONE;
  /** The longer rows, each after its hash. The room of a removed one is not used again. */
  #tails = NONE;
  #tailsEnd = 0;

  /** The slot of the row that has these words, or -1. */
  find(row: Words): number {
    const { words, length } = row;
    if (length === 2) return this.findPair(words[0]!, words[1]!);
    const buckets = this.#buckets;
    const heads = this.#heads;
    const tails = this.#tails;
    const mask = buckets.length - 1;
    const hash = hashOf(row);
    for (let at = hash & mask; buckets[at]; at = at + 1 & mask) {
      const slot = slotIn(buckets[at]!, hash, mask);
      if (slot < 0 || heads[2 * slot] !== length << 4) continue;
      const start = heads[2 * slot + 1]!;
      let i = 0;
      while (i < length && tails[start + i] === words[i]) i++;
      if (i === length) return slot;
    }
    return -1;
  }

  /** The slot of a row of two words, or -1. If several have it, `accept` chooses. */
  findPair(
    first: number,
    second: number,
    accept?: (slot: number) => boolean,
  ): number {
    const buckets = this.#buckets;
    const heads = this.#heads;
    const mask = buckets.length - 1;
    const hash = hashOfPair(first, second);
    for (let at = hash & mask; buckets[at]; at = at + 1 & mask) {
      const slot = slotIn(buckets[at]!, hash, mask);
      if (
        slot >= 0 && heads[2 * slot] === (first ^ LONG) &&
        heads[2 * slot + 1] === second && (!accept || accept(slot))
      ) return slot;
    }
    return -1;
  }

  /** Whether a slot has a row. */
  has(slot: number): boolean {
    return 2 * slot + 1 < this.#heads.length && this.#heads[2 * slot] !== 0;
  }

  /** Copies the row of a slot into `row`. */
  read(slot: number, row: Words): void {
    const head = this.#heads[2 * slot]!;
    const second = this.#heads[2 * slot + 1]!;
    const { words } = row;
    if (head & LONG) {
      row.length = 2;
      words[0] = head ^ LONG;
      words[1] = second;
    } else {
      row.length = head >> 4;
      for (let i = 0; i < head >> 4; i++) words[i] = this.#tails[second + i]!;
    }
  }

  /** Gives a row to a slot that has none. */
  add(slot: number, row: Words): void {
    const { words, length } = row;
    if (length === 2) return this.addPair(slot, words[0]!, words[1]!);
    const start = this.#tailsEnd + 1;
    if (start + length > this.#tails.length) {
      this.#tails = integers(
        start + length > 16 ? 2 * (start + length) + 64 : 16,
        this.#tails,
      );
    }
    const tails = this.#tails;
    for (let i = 0; i < length; i++) tails[start + i] = words[i]!;
    tails[start - 1] = hashOf(row);
    this.#tailsEnd = start + length;
    this.#put(slot, length << 4, start);
  }

  /** The same for a row of two words. */
  addPair(slot: number, first: number, second: number): void {
    this.#put(slot, first ^ LONG, second);
  }

  /** Takes away the row of a slot. */
  remove(slot: number): void {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    let at = this.#hashAt(slot) & mask;
    while ((buckets[at]! & mask) !== slot + 1) at = at + 1 & mask;
    // No search goes on past an empty bucket, so the one before it can be empty too.
    if (buckets[at + 1 & mask]) buckets[at] = VACATED;
    else {
      buckets[at] = 0;
      this.#room++;
    }
    this.#heads[2 * slot] = 0;
  }

  /** Gives the row of one slot to another, which has none. */
  move(from: number, to: number): void {
    const head = this.#heads[2 * from]!;
    this.remove(from);
    this.#put(to, head, this.#heads[2 * from + 1]!);
  }

  /** Makes room for the slots up to this one, and clears out vacated buckets. */
  reserve(slot: number): void {
    seed();
    // Allocating is slow, so the early steps are long.
    const least = slot < 8
      ? 16
      : slot < 64
      ? 128
      : slot < 512
      ? 1024
      : 4 << 31 - Math.clz32(slot);
    const length = Math.max(least, this.#heads.length);
    const used = this.#heads.length >> 1;
    const heads = this.#heads = integers(length, this.#heads);
    this.#buckets = integers(length);
    this.#room = length - (length >> 2);
    for (let slot = 0; slot < used; slot++) {
      if (heads[2 * slot]) this.#link(slot);
    }
  }

  #put(slot: number, head: number, second: number): void {
    if (2 * slot + 1 >= this.#heads.length || !this.#room) this.reserve(slot);
    this.#heads[2 * slot] = head;
    this.#heads[2 * slot + 1] = second;
    this.#link(slot);
  }

  #link(slot: number): void {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    const hash = this.#hashAt(slot);
    let at = hash & mask;
    while (buckets[at] && buckets[at] !== VACATED) at = at + 1 & mask;
    if (!buckets[at]) this.#room--;
    buckets[at] = hash & ~mask | slot + 1;
  }

  #hashAt(slot: number): number {
    const head = this.#heads[2 * slot]!;
    const second = this.#heads[2 * slot + 1]!;
    return head & LONG
      ? hashOfPair(head ^ LONG, second)
      : this.#tails[second - 1]!;
  }
}
