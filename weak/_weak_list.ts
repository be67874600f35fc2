// A list of weak references in insertion order, which drops each one whose target is
// collected. Every weak collection has one.
//
// A finaliser costs about as much as the rest of a write, and most entries do not
// outlive one garbage collection. So a new link gets none. The list waits for the next
// collection, drops the new links that have died, and watches those that are left.
//
//     links   [ watched  removed  watched | new  new  removed  new ]
//     serial       3        4        7    |  8    9     10     11
//                                  #lastWatched
//
// To be told of a collection, a list needs a weak reference to itself, which keeps it
// until the event loop turns. A loop that makes many small lists would keep them all.
// So a short list is not told, and catches up when it grows or its size is read.

import { BaseIterator } from "../core/_containers/iterators.ts";
import {
  afterNextCollection,
  cancelFinalizers,
  collectionCount,
  type Finalizer,
  whenCollected,
} from "./_registry.ts";
import { assertWeakRefs } from "./_support.ts";

/** Removed links and their finalisers stay until they outnumber the rest by this. */
const SPARE_LINKS = 32;

/**
 * A place in a {@link WeakList}. It can outlive the list, so a subclass must not add
 * a field that holds an object.
 *
 * @internal
 */
export class Link<T extends WeakKey> implements Finalizer {
  /** Grows along the list. */
  serial = 0;
  isRemoved = false;
  /** The list, once that watches this link. */
  watcher: WeakRef<{ finalize(link: Link<T>): void }> | undefined;

  constructor(readonly ref: WeakRef<T>) {}

  finalize(): void {
    this.watcher!.deref()?.finalize(this);
  }
}

/** Where an iteration stands: the last link that it passed, and where the next was. */
interface Bookmark {
  serial: number;
  position: number;
}

/** @internal */
export class WeakList<T extends WeakKey, L extends Link<T> = Link<T>> {
  #size = 0;
  #links: L[] = [];
  /** Every link before this position is removed. */
  #first = 0;
  #lastSerial = 0;
  #lastWatched = 0;
  /** How many finalisers are waiting for links that have been removed. */
  #needlessFinalizers = 0;
  /** The count of collections when the oldest new link was added, if there is one. */
  #newSince: number | undefined;
  #isAwaitingCollection = false;
  /** How finalisers reach the list. It is also their token. */
  #self: WeakRef<this> | undefined;
  readonly #onCollected: (link: L) => void;
  readonly #shortLength: number;

  /**
   * `owner` names the public API, for messages. `onCollected` gets each link that
   * the list has removed because its target is gone. Up to `shortLength` links, that
   * can wait until a link is added or the size is read.
   */
  constructor(owner: string, onCollected: (link: L) => void, shortLength = 0) {
    assertWeakRefs(owner);
    this.#onCollected = onCollected;
    this.#shortLength = shortLength;
  }

  /** The live links, and the dead ones that nothing has noticed yet. */
  get size(): number {
    this.#catchUp();
    return this.#size;
  }

  /** Appends a new link. */
  add(link: L): void {
    this.#catchUp();
    this.#lastSerial++;
    link.serial = this.#lastSerial;
    this.#links.push(link);
    this.#size++;
    this.#awaitCollection();
  }

  /** Removes a link that is in the list. */
  remove(link: L): void {
    link.isRemoved = true;
    this.#size--;
    if (this.#links.length > 2 * this.#size + SPARE_LINKS) {
      this.#links = this.#links.filter((each) => !each.isRemoved);
      this.#first = 0;
    }
    if (link.watcher === undefined) return;
    this.#needlessFinalizers++;
    if (this.#needlessFinalizers > this.#size + SPARE_LINKS) {
      this.#stopWatching();
      this.#awaitCollection();
    }
  }

  clear(): void {
    this.#links = [];
    this.#first = 0;
    this.#size = 0;
    if (this.#lastWatched > 0) this.#stopWatching();
  }

  /** Yields what `read` makes of each live target, and drops the dead on the way. */
  iterate<R>(read: (target: T) => R): MapIterator<R> {
    const links = this.#links;
    while (this.#first < links.length && links[this.#first]!.isRemoved) {
      this.#first++;
    }
    const serial = this.#first > 0 ? links[this.#first - 1]!.serial : 0;
    return new ListIterator(this, { serial, position: this.#first }, read);
  }

  /** Moves a bookmark past the next live target, and returns that target. */
  advance(bookmark: Bookmark): T | undefined {
    for (;;) {
      const position = this.#positionAfter(bookmark);
      if (position === this.#links.length) return undefined;
      const link = this.#links[position]!;
      bookmark.serial = link.serial;
      bookmark.position = position + 1;
      const target = this.#targetOf(link);
      if (target !== undefined) return target;
    }
  }

  /** Called when the target of a watched link has been collected. */
  finalize(link: L): void {
    link.watcher = undefined;
    if (link.isRemoved) this.#needlessFinalizers--;
    else this.#drop(link);
  }

  /** Called after a garbage collection, unless the list is short. */
  afterCollection(): void {
    this.#isAwaitingCollection = false;
    this.#settleNewLinks();
  }

  /** The position of the first link after a bookmark, even if the links have moved. */
  #positionAfter({ serial, position }: Bookmark): number {
    const links = this.#links;
    if (position > 0 && links[position - 1]?.serial === serial) return position;
    let low = 0;
    let high = links.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (links[middle]!.serial > serial) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The target of a link, unless the link is removed. A dead link is dropped. */
  #targetOf(link: L): T | undefined {
    if (link.isRemoved) return undefined;
    const target = link.ref.deref();
    if (target === undefined) this.#drop(link);
    return target;
  }

  #drop(link: L): void {
    this.remove(link);
    this.#onCollected(link);
  }

  #awaitCollection(): void {
    this.#newSince ??= collectionCount();
    if (this.#isAwaitingCollection) return;
    if (this.#links.length <= this.#shortLength) return;
    this.#isAwaitingCollection = true;
    this.#self ??= new WeakRef(this);
    afterNextCollection(this.#self);
  }

  /** Settles the new links if a collection has passed that the list was not told of. */
  #catchUp(): void {
    const since = this.#newSince;
    if (since !== undefined && since < collectionCount()) {
      this.#settleNewLinks();
    }
  }

  /** Drops the new links that have died, and watches the others. */
  #settleNewLinks(): void {
    this.#self ??= new WeakRef(this);
    const self = this.#self;
    const start = this.#positionAfter({
      serial: this.#lastWatched,
      position: 0,
    });
    this.#newSince = undefined;
    for (const link of this.#links.slice(start)) {
      const target = this.#targetOf(link);
      if (target === undefined) continue;
      // The targets can outlive the list, and their finalisers must not.
      if (this.#lastWatched === 0) whenCollected(this, cancelling(self), self);
      this.#lastWatched = link.serial;
      link.watcher = self;
      whenCollected(target, link, self);
    }
  }

  /** Cancels every finaliser, so that all the links count as new. */
  #stopWatching(): void {
    cancelFinalizers(this.#self!);
    for (const link of this.#links) link.watcher = undefined;
    this.#lastWatched = 0;
    this.#needlessFinalizers = 0;
  }
}

/** It is apart from the class, so that it cannot close over a list. */
function cancelling(token: object): Finalizer {
  return { finalize: () => cancelFinalizers(token) };
}

/** Live iteration, as the language has it for a `Set`. */
class ListIterator<T extends WeakKey, R> extends BaseIterator<R> {
  /** It is dropped at the end, so that an iterator that has ended stays ended. */
  #list: Pick<WeakList<T>, "advance"> | undefined;
  readonly #bookmark: Bookmark;
  readonly #read: (target: T) => R;

  constructor(
    list: Pick<WeakList<T>, "advance">,
    bookmark: Bookmark,
    read: (target: T) => R,
  ) {
    super();
    this.#list = list;
    this.#bookmark = bookmark;
    this.#read = read;
  }

  next(): IteratorResult<R, undefined> {
    const target = this.#list?.advance(this.#bookmark);
    const done = target === undefined;
    if (done) this.#list = undefined;
    const value = done ? undefined : this.#read(target);
    return { value, done } as IteratorResult<R, undefined>;
  }
}
