// Finds the slots that may have a given hash. It knows nothing of keys, and no other
// file knows how buckets and chains are laid out.
//
// The low bits of a hash pick a bucket. The slots in one bucket form a chain, so
// adding or removing a slot moves no other. There are twice as many buckets as
// slots, so the load factor is at most one half.

import { filledInts } from "./ints.ts";

/** What follows the last slot of a chain. */
const END = -1;
/** The link of a slot that is in no chain. */
const UNLINKED = -2;

const BUCKETS_PER_SLOT = 2;
const LEAST_CAPACITY = 8;

/** Where a slot's two numbers lie in `#links`. */
const enum Link {
  Hash = 0,
  Next = 1,
  Size = 2,
}

/** One empty bucket, which all tables share until they add a slot. */
const NO_BUCKETS: Int32Array = /* @__PURE__ */ Int32Array.of(END);
const NO_LINKS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** @internal */
export class Buckets {
  /** For each bucket, the first slot of its chain. */
  #heads = NO_BUCKETS;
  /** For each slot, its hash and the next slot of its chain. */
  #links = NO_LINKS;

  /** The first slot in the bucket of `hash`, or -1. */
  first(hash: number): number {
    return this.#heads[this.#bucketOf(hash)]!;
  }

  /** The slot after this one in its chain, or -1. */
  next(slot: number): number {
    return this.#links[Link.Size * slot + Link.Next]!;
  }

  hashAt(slot: number): number {
    return this.#links[Link.Size * slot + Link.Hash]!;
  }

  /** Puts a slot at the head of its bucket's chain. */
  add(slot: number, hash: number): void {
    if (Link.Size * slot >= this.#links.length) this.reserve(slot + 1);
    const bucket = this.#bucketOf(hash);
    this.#links[Link.Size * slot + Link.Hash] = hash;
    this.#setNext(slot, this.#heads[bucket]!);
    this.#heads[bucket] = slot;
  }

  remove(slot: number): void {
    const bucket = this.#bucketOf(this.hashAt(slot));
    let before = this.#heads[bucket]!;
    if (before === slot) {
      this.#heads[bucket] = this.next(slot);
    } else {
      while (this.next(before) !== slot) before = this.next(before);
      this.#setNext(before, this.next(slot));
    }
    this.#setNext(slot, UNLINKED);
  }

  /** Makes room for `count` slots, and chains those that it has afresh. */
  reserve(count: number): void {
    const old = this.#links;
    const capacity = capacityFor(count);
    this.#heads = filledInts(BUCKETS_PER_SLOT * capacity, END);
    this.#links = filledInts(Link.Size * capacity, UNLINKED);
    for (let slot = 0; Link.Size * slot < old.length; slot++) {
      const link = Link.Size * slot;
      if (old[link + Link.Next] !== UNLINKED) {
        this.add(slot, old[link + Link.Hash]!);
      }
    }
  }

  /** The number of buckets is a power of two, so this is a remainder. */
  #bucketOf(hash: number): number {
    return hash & (this.#heads.length - 1);
  }

  #setNext(slot: number, next: number): void {
    this.#links[Link.Size * slot + Link.Next] = next;
  }
}

const SMALL_CAPACITY = 512;
const LARGE_CAPACITY = 32_768;

/** A small table grows in long steps, which save time and cost little memory. */
function capacityFor(count: number): number {
  let capacity = LEAST_CAPACITY;
  while (capacity < count) {
    if (capacity < SMALL_CAPACITY) capacity *= 8;
    else if (capacity < LARGE_CAPACITY) capacity *= 4;
    else capacity *= 2;
  }
  return capacity;
}
