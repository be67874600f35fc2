// A set of objects that are found by their content and held weakly.
//
// The pool stores a hash and a weak reference for each member, and no key: the
// content is read from the member itself. So nothing in the pool can keep a
// member or any part of it alive, whatever those parts point at.
//
// A look-up spends its time waiting for memory. Members need no order, so they
// lie in two open-addressed arrays, one load away from their hash.

import { toSmallInteger } from "../core/_values/mix.ts";
import { assertWeakRefs } from "./_support.ts";

const MIN_CAPACITY = 16;
const MIN_LOAD_FACTOR = 1 / 16;
const MAX_LOAD_FACTOR = 1 / 2;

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
  #size = 0;
  /** Per slot: the hash of its member, or 0 if it is free. */
  #hashes = new Int32Array(MIN_CAPACITY);
  #refs: (WeakRef<T> | undefined)[] = Array(MIN_CAPACITY);
  readonly #finalizer: FinalizationRegistry<number>;

  /** `owner` names the public API, for messages. */
  constructor(owner: string, onShrink?: () => void) {
    assertWeakRefs(owner);
    this.#finalizer = new FinalizationRegistry((hash) => {
      this.#removeDead(hash);
      const capacity = this.#hashes.length;
      if (capacity > MIN_CAPACITY && this.#size < MIN_LOAD_FACTOR * capacity) {
        this.#resize(Math.max(MIN_CAPACITY, capacity / 4));
        onShrink?.();
      }
    });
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
    if (this.#size >= MAX_LOAD_FACTOR * this.#hashes.length) {
      this.#resize(2 * this.#hashes.length);
    }
    this.#place(hash, new WeakRef(member));
    this.#size++;
    this.#finalizer.register(member, hash);
    return member;
  }

  #place(hash: number, ref: WeakRef<T>): void {
    const hashes = this.#hashes;
    const mask = hashes.length - 1;
    let slot = wrap(hash, mask);
    while (hashes[slot]) slot = wrap(slot + 1, mask);
    hashes[slot] = hash;
    this.#refs[slot] = ref;
  }

  #resize(capacity: number): void {
    const hashes = this.#hashes;
    const refs = this.#refs;
    this.#hashes = new Int32Array(capacity);
    this.#refs = Array(capacity);
    for (let slot = 0; slot < hashes.length; slot++) {
      if (hashes[slot]) this.#place(hashes[slot]!, refs[slot]!);
    }
  }

  /** Removes one dead member. An equal one may have been added since it died. */
  #removeDead(hash: number): void {
    const hashes = this.#hashes;
    const refs = this.#refs;
    const mask = hashes.length - 1;
    let gap = wrap(hash, mask);
    while (hashes[gap] !== hash || refs[gap]!.deref()) {
      gap = wrap(gap + 1, mask);
    }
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
  }
}
