// A set of objects that are found by their content and held weakly.
//
// The pool stores a hash and a weak reference for each member, and no key: the
// content is read from the member itself. So nothing in the pool can keep a
// member or any part of it alive, whatever those parts point at.

import { assertWeakRefs } from "./_support.ts";

/** The bits of a hash that make a small integer in every engine. */
const SMALL = 0x3fffffff;

interface Link<T extends object> {
  readonly hash: number;
  readonly ref: WeakRef<T>;
  /** The next member with the same hash. */
  next: Link<T> | undefined;
}

/** @internal */
export class WeakPool<T extends object> {
  // The engine's table gives memory back as it empties. Its own hash of an
  // integer can be made to collide, but these integers are secret.
  readonly #chains = new Map<number, Link<T>>();
  readonly #finalizer: FinalizationRegistry<Link<T>>;

  /** `owner` names the public API, for messages. */
  constructor(owner: string) {
    assertWeakRefs(owner);
    this.#finalizer = new FinalizationRegistry((link) => this.#unlink(link));
  }

  /** The live member with this hash that `matches` the probe. */
  find<P>(
    hash: number,
    probe: P,
    matches: (member: T, probe: P) => boolean,
  ): T | undefined {
    for (let link = this.#chains.get(hash & SMALL); link; link = link.next) {
      const member = link.ref.deref();
      if (member !== undefined && matches(member, probe)) return member;
    }
  }

  /** Adds a member that {@link find} did not find, and returns it. */
  add<M extends T>(hash: number, member: M): M {
    hash &= SMALL;
    const next = this.#chains.get(hash);
    const link = { hash, ref: new WeakRef(member), next };
    this.#chains.set(hash, link);
    this.#finalizer.register(member, link);
    return member;
  }

  // An equal member may have been added since this one died, so a link is
  // removed by its identity and never by its hash alone.
  #unlink(dead: Link<T>): void {
    let link = this.#chains.get(dead.hash)!;
    if (link !== dead) {
      while (link.next !== dead) link = link.next!;
      link.next = dead.next;
    } else if (dead.next) {
      this.#chains.set(dead.hash, dead.next);
    } else {
      this.#chains.delete(dead.hash);
    }
  }
}
