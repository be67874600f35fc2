// A set of objects that are found by their content and held weakly.
//
// The pool stores a hash and a weak reference for each member, and no key: the
// content is read from the member itself. So nothing in the pool can keep a
// member or any part of it alive, whatever those parts point at.
//
// A look-up spends its time waiting for memory. So the hashes lie in an
// open-addressed array of their own, and only a member with the right hash is read.

import { toSmallInteger } from "../core/_values/mix.ts";
import { Link, WeakList } from "./_weak_list.ts";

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

/** What a pool starts with, since typed arrays are slow to make. It stays empty. */
const NO_HASHES: Int32Array = /* @__PURE__ */ new Int32Array(1);

class HashedLink<T extends object> extends Link<T> {
  constructor(member: T, readonly hash: number) {
    super(new WeakRef(member));
  }
}

/** @internal */
export class WeakPool<T extends object> {
  /** Per slot: the hash of its member, or 0 if it is free. */
  #hashes = NO_HASHES;
  #links: (HashedLink<T> | undefined)[] = [];
  readonly #members: WeakList<T, HashedLink<T>>;
  readonly #onShrink: (() => void) | undefined;

  /** `owner` names the public API, for messages. */
  constructor(owner: string, onShrink?: () => void) {
    this.#members = new WeakList(owner, (link) => this.#vacate(link));
    this.#onShrink = onShrink;
  }

  /** The live members, and the dead ones that nothing has noticed yet. */
  get size(): number {
    return this.#members.size;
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
    const links = this.#links;
    const mask = hashes.length - 1;
    for (
      let slot = wrap(hash, mask);
      hashes[slot];
      slot = wrap(slot + 1, mask)
    ) {
      if (hashes[slot] !== hash) continue;
      const member = links[slot]!.ref.deref();
      if (member !== undefined && matches(member, probe)) return member;
    }
  }

  /** Adds a member that {@link find} did not find, and returns it. */
  add<M extends T>(hash: number, member: M): M {
    const link = new HashedLink<T>(member, stored(hash));
    this.#members.add(link);
    if (this.size > MAX_LOAD_FACTOR * this.#hashes.length) {
      this.#resize(Math.max(MIN_CAPACITY, 2 * this.#hashes.length));
    }
    this.#place(link.hash, link);
    return member;
  }

  /** Removes a member, which was added with this hash. */
  remove(hash: number, member: T): void {
    const slot = this.#slotOf(
      stored(hash),
      (link) => link.ref.deref() === member,
    );
    const link = this.#links[slot]!;
    this.#members.remove(link);
    this.#vacate(link);
  }

  clear(): void {
    this.#members.clear();
    this.#hashes = NO_HASHES;
    this.#links = [];
  }

  /** Yields what `read` makes of each live member, oldest first. */
  iterate<R>(read: (member: T) => R): MapIterator<R> {
    return this.#members.iterate(read);
  }

  #place(hash: number, link: HashedLink<T>): void {
    const hashes = this.#hashes;
    const mask = hashes.length - 1;
    let slot = wrap(hash, mask);
    while (hashes[slot]) slot = wrap(slot + 1, mask);
    hashes[slot] = hash;
    this.#links[slot] = link;
  }

  #resize(capacity: number): void {
    const hashes = this.#hashes;
    const links = this.#links;
    this.#hashes = new Int32Array(capacity);
    this.#links = Array(capacity);
    for (let slot = 0; slot < hashes.length; slot++) {
      if (hashes[slot]) this.#place(hashes[slot]!, links[slot]!);
    }
  }

  /** The slot of a link that is in the pool. */
  #slotOf(hash: number, isWanted: (link: HashedLink<T>) => boolean): number {
    const mask = this.#hashes.length - 1;
    let slot = wrap(hash, mask);
    while (this.#hashes[slot] !== hash || !isWanted(this.#links[slot]!)) {
      slot = wrap(slot + 1, mask);
    }
    return slot;
  }

  /** Frees the slot of a link that has left the list. */
  #vacate(link: HashedLink<T>): void {
    const hashes = this.#hashes;
    const links = this.#links;
    const mask = hashes.length - 1;
    let gap = this.#slotOf(link.hash, (other) => other === link);
    // A later member moves into the gap if its search passes there.
    for (
      let slot = wrap(gap + 1, mask);
      hashes[slot];
      slot = wrap(slot + 1, mask)
    ) {
      const stepsFromHome = wrap(slot - hashes[slot]!, mask);
      if (stepsFromHome < wrap(slot - gap, mask)) continue;
      hashes[gap] = hashes[slot]!;
      links[gap] = links[slot];
      gap = slot;
    }
    hashes[gap] = 0;
    links[gap] = undefined;
    this.#shrinkIfSparse();
  }

  #shrinkIfSparse(): void {
    const capacity = this.#hashes.length;
    if (capacity > MIN_CAPACITY && this.size < MIN_LOAD_FACTOR * capacity) {
      this.#resize(Math.max(MIN_CAPACITY, capacity / 4));
      this.#onShrink?.();
    }
  }
}
