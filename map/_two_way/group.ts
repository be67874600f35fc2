// The entries of an `IndexedMap` that have equal values, in the order in which they
// got them. A group is a linked list. With a native `Set`, each new iterator would
// first walk past all the entries that had left its front.

/** @internal An entry, as its group has it. */
export class Member {
  /** The slot of its key. */
  slot = -1;
  /** A member that has left keeps `previous`, so that an iterator on it can go on. */
  previous: Member | undefined;
  next: Member | undefined;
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
  #first: Member | undefined;
  #last: Member | undefined;

  /** The member that follows `member`, even if that has left, or else the first. */
  after(member?: Member): Member | undefined {
    if (this.size === 0) return undefined;
    while (member?.hasLeft) member = member.previous;
    return member ? member.next : this.#first;
  }

  append(member: Member): void {
    member.previous = this.#last;
    member.hasLeft = false;
    if (this.#last) this.#last.next = member;
    else this.#first = member;
    this.#last = member;
    this.size++;
  }

  remove(member: Member): void {
    const { previous, next } = member;
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    member.next = undefined;
    member.hasLeft = true;
    this.size--;
  }

  clear(): void {
    this.#first = undefined;
    this.#last = undefined;
    this.size = 0;
  }
}
