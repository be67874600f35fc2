// A set of objects that are found by their content and held weakly.
//
// The pool stores a hash and a weak reference for each member, and no key: the
// content is read from the member itself. So nothing in the pool can keep a
// member or any part of it alive, whatever those parts point at.
//
// A look-up spends its time waiting for memory. The references lie in the order in
// which they were added, so the garbage collector keeps their members in that order
// too. An open-addressed table leads from a hash to a position among them.
//
//     slots   [ 0 0 | hash 2 | hash 0 | 0 0 | 0 0 | hash 1 | 0 0 | 0 0 ]
//     refs    [ WeakRef, WeakRef, WeakRef ]
//
// A finaliser for each member would take more time and room than a dead reference
// does. So after each garbage collection, a large pool reads a sample of its
// references, and sweeps them all if half of those are dead.

import { toSmallInteger } from "../core/_values/mix.ts";
import { afterNextCollection } from "./_registry.ts";
import { assertWeakRefs } from "./_support.ts";

/** A slot starts with the hash of its member, or with 0 if it is free. */
const enum SlotLayout {
  /** Where its reference is. */
  Position = 1,
  Width = 2,
}

/** V8 makes a typed array of up to this many slots far more quickly. */
const MIN_CAPACITY = 8;
/** A table below this grows in larger steps, since making one costs more than its room. */
const SMALL_CAPACITY = 128;
const MAX_LOAD_FACTOR = 1 / 2;
/** A pool with fewer references than this is not worth sweeping. */
const MIN_SWEPT_SIZE = 256;
const SAMPLE_SIZE = 32;

/** One free slot, which a pool starts with, since typed arrays are slow to make. */
const NO_SLOTS: Int32Array = /* @__PURE__ */ new Int32Array(SlotLayout.Width);

/** The form in which a hash is stored: a small integer in every engine, never 0. */
function stored(hash: number): number {
  return toSmallInteger(hash) || 1;
}

/** The offset of the first slot to try. The length of `slots` is a power of two. */
function firstSlot(slots: Int32Array, hash: number): number {
  return (hash * SlotLayout.Width) & (slots.length - 1);
}

function nextSlot(slots: Int32Array, slot: number): number {
  return (slot + SlotLayout.Width) & (slots.length - 1);
}

function place(slots: Int32Array, hash: number, position: number): void {
  let slot = firstSlot(slots, hash);
  while (slots[slot]) slot = nextSlot(slots, slot);
  slots[slot] = hash;
  slots[slot + SlotLayout.Position] = position;
}

/** The smallest empty table with room for `count` members. */
function slotsFor(count: number): Int32Array {
  let capacity = MIN_CAPACITY;
  while (count > MAX_LOAD_FACTOR * capacity) {
    capacity *= capacity < SMALL_CAPACITY ? 4 : 2;
  }
  return new Int32Array(capacity * SlotLayout.Width);
}

/** @internal */
export class WeakPool<T extends object> {
  #slots = NO_SLOTS;
  /** A member that was removed leaves `undefined`, and counts as dead. */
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
    // If `matches` changes the pool, these two still agree with each other.
    const slots = this.#slots;
    const refs = this.#refs;
    for (
      let slot = firstSlot(slots, hash);
      slots[slot];
      slot = nextSlot(slots, slot)
    ) {
      if (slots[slot] !== hash) continue;
      const member = refs[slots[slot + SlotLayout.Position]!]?.deref();
      if (member !== undefined && matches(member, probe)) return member;
    }
  }

  /** Adds a member that {@link find} did not find, and returns it. */
  add<M extends T>(hash: number, member: M): M {
    hash = stored(hash);
    // A value that dies and is made again takes its old place.
    const position = this.#positionOf(hash, undefined) ?? this.#append(hash);
    this.#refs[position] = new WeakRef(member);
    this.#awaitCollection();
    return member;
  }

  /** Removes a member, which was added with this hash. */
  remove(hash: number, member: T): void {
    this.#refs[this.#positionOf(stored(hash), member)!] = undefined;
  }

  /** Called after a garbage collection, if the pool is large. */
  afterCollection(): void {
    this.#isAwaitingCollection = false;
    if (this.#isHalfDead()) this.#sweep();
    this.#awaitCollection();
  }

  /** Where a reference with this hash gives `target`, if one does. */
  #positionOf(hash: number, target: T | undefined): number | undefined {
    const slots = this.#slots;
    for (
      let slot = firstSlot(slots, hash);
      slots[slot];
      slot = nextSlot(slots, slot)
    ) {
      if (slots[slot] !== hash) continue;
      const position = slots[slot + SlotLayout.Position]!;
      if (this.#refs[position]?.deref() === target) return position;
    }
  }

  /** Gives a hash a slot that leads to the end of the references, and returns that. */
  #append(hash: number): number {
    const position = this.#refs.length;
    const capacity = this.#slots.length / SlotLayout.Width;
    if (position + 1 > MAX_LOAD_FACTOR * capacity) this.#rehash(position + 1);
    place(this.#slots, hash, position);
    return position;
  }

  #awaitCollection(): void {
    if (this.#isAwaitingCollection || this.#refs.length < MIN_SWEPT_SIZE) {
      return;
    }
    this.#isAwaitingCollection = true;
    afterNextCollection(new WeakRef(this));
  }

  /** Hashes are secret, so the first slots are as good as a random sample. */
  #isHalfDead(): boolean {
    const slots = this.#slots;
    let seen = 0;
    let dead = 0;
    for (
      let slot = 0;
      slot < slots.length && seen < SAMPLE_SIZE;
      slot += SlotLayout.Width
    ) {
      if (!slots[slot]) continue;
      seen++;
      if (!this.#refs[slots[slot + SlotLayout.Position]!]?.deref()) dead++;
    }
    return dead >= SAMPLE_SIZE / 2;
  }

  #sweep(): void {
    const live: WeakRef<T>[] = [];
    const newPositions = this.#refs.map((ref) => {
      if (!ref?.deref()) return undefined;
      live.push(ref);
      return live.length - 1;
    });
    this.#rehash(live.length, newPositions);
    this.#refs = live;
    this.#onSweep?.();
  }

  /** Makes a table for `count` members. With `newPositions`, it has only those given one. */
  #rehash(count: number, newPositions?: (number | undefined)[]): void {
    const old = this.#slots;
    this.#slots = slotsFor(count);
    for (let slot = 0; slot < old.length; slot += SlotLayout.Width) {
      if (!old[slot]) continue;
      const from = old[slot + SlotLayout.Position]!;
      const to = newPositions ? newPositions[from] : from;
      if (to !== undefined) place(this.#slots, old[slot]!, to);
    }
  }
}
