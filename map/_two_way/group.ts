// The entries of an `IndexedMap` that have equal values, in the order in which they
// got them. A group is a linked list. With a native `Set`, each new iterator would
// first walk past all the entries that had left its front.

/** @internal */
export class Entry {
  /** The slot of its key. */
  slot = -1;
  /** An entry that has left keeps `previous`, so that an iterator on it can go on. */
  previous: Entry | undefined;
  next: Entry | undefined;
  hasLeft = false;

  constructor(
    readonly group: Group,
    /** Whether the value was copied, so that its group's key stands for it. */
    public isCopied: boolean,
    /** Otherwise the caller's own value, which need not be its group's very key. */
    public value: unknown,
  ) {}
}

/** @internal */
export class Group {
  /** The slot of its value. */
  slot = -1;
  size = 0;
  #first: Entry | undefined;
  #last: Entry | undefined;

  /** The entry that follows `entry`, even if that has left, or else the first. */
  after(entry?: Entry): Entry | undefined {
    if (this.size === 0) return undefined;
    while (entry?.hasLeft) entry = entry.previous;
    return entry ? entry.next : this.#first;
  }

  append(entry: Entry): void {
    entry.previous = this.#last;
    entry.hasLeft = false;
    if (this.#last) this.#last.next = entry;
    else this.#first = entry;
    this.#last = entry;
    this.size++;
  }

  remove(entry: Entry): void {
    const { previous, next } = entry;
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    entry.next = undefined;
    entry.hasLeft = true;
    this.size--;
  }

  clear(): void {
    this.#first = undefined;
    this.#last = undefined;
    this.size = 0;
  }
}
