// Finds the slots that may have a given hash. It knows nothing of keys, and no other
// file knows how buckets and chains are laid out.
//
// The low bits of a hash pick a bucket. The slots in one bucket form a chain, so
// adding or removing a slot moves no other. There are twice as many buckets as
// slots, so the load factor is at most one half.
//
// All of it is one run of integers: the first slot of each bucket, and then the hash
// and the next slot of each slot.

const BUCKETS_PER_SLOT = 2;

/** Where a slot's two numbers lie in its link. */
const enum Link {
  Hash = 0,
  Next = 1,
  Size = 2,
}

/** What is added to a slot to store it, so that a new run of zeros needs no filling. */
const enum Offset {
  /** A bucket that holds 0 is empty. */
  First = 1,
  /** A link that holds 0 is in no chain, and one that holds 1 ends its chain. */
  Next = 2,
}

/** The link of a slot that is in no chain. */
const UNLINKED = 0;

/** One empty bucket, which all tables share until they add a slot. */
const NO_INTEGERS: Int32Array = /* @__PURE__ */ new Int32Array(1);

// Making even a tiny typed array takes longer than all the rest of a small map. So
// small tables each have a part of a shared one.
const POOL_LENGTH = 2048;
const LONGEST_POOLED = 256;
let pool = NO_INTEGERS;
let poolLeft = 0;

/** @internal */
export class Buckets {
  #integers = NO_INTEGERS;
  /** Where the buckets and the links start in `#integers`. */
  #bucketStart = 0;
  #linkStart = 0;
  /** One less than the number of buckets, which is a power of two. */
  #mask = 0;
  /** The number of slots that there are links for. */
  #capacity = 0;

  // The indexes are spelled out, because V8 inlines only so many calls.

  /** The first slot in the bucket of `hash`, or -1. */
  first(hash: number): number {
    return this.#integers[this.#bucketStart + (hash & this.#mask)]! -
      Offset.First;
  }

  /** The slot after this one in its chain, or -1. */
  next(slot: number): number {
    return this.#integers[this.#linkStart + Link.Size * slot + Link.Next]! -
      Offset.Next;
  }

  hashAt(slot: number): number {
    return this.#integers[this.#linkStart + Link.Size * slot + Link.Hash]!;
  }

  /** Puts a slot at the head of its bucket's chain. */
  add(slot: number, hash: number): void {
    if (slot >= this.#capacity) this.reserve(slot + 1);
    const integers = this.#integers;
    const bucket = this.#bucketStart + (hash & this.#mask);
    const link = this.#linkStart + Link.Size * slot;
    integers[link + Link.Hash] = hash;
    integers[link + Link.Next] = integers[bucket]! - Offset.First + Offset.Next;
    integers[bucket] = slot + Offset.First;
  }

  remove(slot: number): void {
    const integers = this.#integers;
    const hash = this.hashAt(slot);
    const next = this.next(slot);
    let before = this.first(hash);
    if (before === slot) {
      integers[this.#bucketStart + (hash & this.#mask)] = next + Offset.First;
    } else {
      while (this.next(before) !== slot) before = this.next(before);
      integers[this.#linkStart + Link.Size * before + Link.Next] = next +
        Offset.Next;
    }
    integers[this.#linkStart + Link.Size * slot + Link.Next] = UNLINKED;
  }

  /** Makes room for `count` slots. */
  reserve(count: number): void {
    if (count > this.#capacity) this.#grow(capacityFor(count));
  }

  #grow(capacity: number): void {
    const old = this.#integers;
    const oldStart = this.#linkStart;
    const oldCapacity = this.#capacity;
    this.#allocate(capacity);
    for (let slot = 0; slot < oldCapacity; slot++) {
      const link = oldStart + Link.Size * slot;
      if (old[link + Link.Next] !== UNLINKED) {
        this.add(slot, old[link + Link.Hash]!);
      }
    }
  }

  #allocate(capacity: number): void {
    const bucketCount = BUCKETS_PER_SLOT * capacity;
    const length = bucketCount + Link.Size * capacity;
    if (length > LONGEST_POOLED) {
      this.#integers = new Int32Array(length);
      this.#bucketStart = 0;
    } else {
      if (poolLeft < length) {
        pool = new Int32Array(POOL_LENGTH);
        poolLeft = POOL_LENGTH;
      }
      poolLeft -= length;
      this.#integers = pool;
      this.#bucketStart = poolLeft;
    }
    this.#linkStart = this.#bucketStart + bucketCount;
    this.#mask = bucketCount - 1;
    this.#capacity = capacity;
  }
}

/** A small table grows in long steps, which save time and cost little memory. */
const FIRST_CAPACITIES = [16, 64, 512, 2048, 8192];
const LARGE_CAPACITY = 32_768;

function capacityFor(count: number): number {
  for (const capacity of FIRST_CAPACITIES) {
    if (capacity >= count) return capacity;
  }
  let capacity = LARGE_CAPACITY;
  while (capacity < count) capacity *= 2;
  return capacity;
}
