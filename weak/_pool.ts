// A set of objects that are found by their content and held weakly.
//
// The pool stores a hash and a weak reference for each member, and no key: the
// content is read from the member itself. So nothing in the pool can keep a
// member or any part of it alive, whatever those parts point at.
//
// A look-up spends its time waiting for memory. Members need no order, so they
// lie in two open-addressed arrays, one load away from their hash.
//
// A finaliser for each member would take more time and room than a dead reference
// does. So after each garbage collection, a large pool reads a sample of its
// references, and sweeps them all if most of those are dead.

import { toSmallInteger } from "../core/_values/mix.ts";
import { afterNextCollection } from "./_registry.ts";
import { assertWeakRefs } from "./_support.ts";

const MIN_CAPACITY = 16;
const MIN_LOAD_FACTOR = 1 / 16;
const MAX_LOAD_FACTOR = 1 / 2;
/** A pool with fewer references than this is not worth sweeping. */
const MIN_SWEPT_SIZE = 256;
const SAMPLE_SIZE = 32;

/** What a pool starts with, since typed arrays are slow to make. It stays empty. */
const NO_HASHES: Int32Array = /* @__PURE__ */ new Int32Array(1);

/** The form in which a hash is stored: a small integer in every engine, never 0. */
function stored(hash: number): number {
  return toSmallInteger(hash) || 1;
}

/** A position in an array whose length is `mask + 1`, which is a power of two. */
function wrap(position: number, mask: number): number {
  return position & mask;
}

/** @internal */
export class WeakPool<T extends object> {
  /** How many references there are, dead ones included. */
  #size = 0;
  /** Per slot: the hash of its member, or 0 if it is free. */
  #hashes = NO_HASHES;
  #refs: (WeakRef<T> | undefined)[] = [];
  #isAwaitingCollection = false;
  readonly #onSweep: (() => void) | undefined;

  /** `owner` names the public API, for messages. */
  constructor(owner: string, onSweep?: () => void) {
    assertWeakRefs(owner);
    this.#onSweep = onSweep;
  }

  /** The live member with this hash that `matches` the probe. */
  find<P>(
    hash: number,
    probe: P,
    matches: (member: T, probe: P) => boolean,
  ): T | undefined {
    hash = stored(hash);
    // If `matches` makes the pool grow, these two still describe it as it was.
    const hashes = this.#hashes;
    const refs = this.#refs;
    const mask = hashes.length - 1;
    for (
      let slot = wrap(hash, mask);
      hashes[slot];
      slot = wrap(slot + 1, mask)
    ) {
      if (hashes[slot] !== hash) continue;
      const member = refs[slot]!.deref();
      if (member !== undefined && matches(member, probe)) return member;
    }
  }

  /** Adds a member that {@link find} did not find, and returns it. */
  add<M extends T>(hash: number, member: M): M {
    hash = stored(hash);
    if (this.#size + 1 > MAX_LOAD_FACTOR * this.#hashes.length) this.#rebuild();
    // A value that dies and is made again takes its old slot.
    const slot = this.#slotOf(hash, undefined);
    if (!this.#hashes[slot]) this.#size++;
    this.#hashes[slot] = hash;
    this.#refs[slot] = new WeakRef(member);
    this.#awaitCollection();
    return member;
  }

  /** Removes a member, which was added with this hash. */
  remove(hash: number, member: T): void {
    const hashes = this.#hashes;
    const refs = this.#refs;
    const mask = hashes.length - 1;
    let gap = this.#slotOf(stored(hash), member);
    // A later member moves into the gap if its search passes there.
    for (
      let slot = wrap(gap + 1, mask);
      hashes[slot];
      slot = wrap(slot + 1, mask)
    ) {
      const stepsFromHome = wrap(slot - hashes[slot]!, mask);
      if (stepsFromHome < wrap(slot - gap, mask)) continue;
      hashes[gap] = hashes[slot]!;
      refs[gap] = refs[slot];
      gap = slot;
    }
    hashes[gap] = 0;
    refs[gap] = undefined;
    this.#size--;
    const isSparse = this.#size < MIN_LOAD_FACTOR * hashes.length;
    if (isSparse && hashes.length > MIN_CAPACITY) this.#rebuild();
  }

  /** Called after a garbage collection, if the pool is large. */
  afterCollection(): void {
    this.#isAwaitingCollection = false;
    if (this.#isMostlyDead()) this.#sweep();
    this.#awaitCollection();
  }

  /** The slot with this hash whose reference gives `target`, or else a free slot. */
  #slotOf(hash: number, target: T | undefined): number {
    const hashes = this.#hashes;
    const mask = hashes.length - 1;
    let slot = wrap(hash, mask);
    while (hashes[slot]) {
      if (hashes[slot] === hash && this.#refs[slot]!.deref() === target) break;
      slot = wrap(slot + 1, mask);
    }
    return slot;
  }

  #awaitCollection(): void {
    if (this.#isAwaitingCollection || this.#size < MIN_SWEPT_SIZE) return;
    this.#isAwaitingCollection = true;
    afterNextCollection(new WeakRef(this));
  }

  /** Hashes are secret, so the first references are as good as a random sample. */
  #isMostlyDead(): boolean {
    const refs = this.#refs;
    let dead = 0;
    for (
      let slot = 0, seen = 0;
      slot < refs.length && seen < SAMPLE_SIZE;
      slot++
    ) {
      const ref = refs[slot];
      if (ref === undefined) continue;
      seen++;
      if (ref.deref() === undefined) dead++;
    }
    return dead >= SAMPLE_SIZE / 2;
  }

  #sweep(): void {
    const hashes = this.#hashes;
    for (let slot = 0; slot < hashes.length; slot++) {
      if (!hashes[slot] || this.#refs[slot]!.deref()) continue;
      hashes[slot] = 0;
      this.#size--;
    }
    this.#rebuild();
    this.#onSweep?.();
  }

  /** Moves the references to the smallest arrays that have room for one more. */
  #rebuild(): void {
    let capacity = MIN_CAPACITY;
    while (this.#size + 1 > MAX_LOAD_FACTOR * capacity) capacity *= 2;
    const mask = capacity - 1;
    const hashes = new Int32Array(capacity);
    const refs = Array(capacity);
    for (let from = 0; from < this.#hashes.length; from++) {
      const hash = this.#hashes[from]!;
      if (!hash) continue;
      let slot = wrap(hash, mask);
      while (hashes[slot]) slot = wrap(slot + 1, mask);
      hashes[slot] = hash;
      refs[slot] = this.#refs[from];
    }
    this.#hashes = hashes;
    this.#refs = refs;
  }
}
