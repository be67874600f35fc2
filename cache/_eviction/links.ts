// Doubly linked lists of slots, kept in one array of integers and not in objects. It is
// no typed array, because making one takes longer than all the rest of a small cache.

/** Where a slot's two neighbours lie in the array. */
const enum Link {
  Before = 0,
  After = 1,
  Size = 2,
}

/** What a link holds in place of a slot. */
const enum NoSlot {
  End = -1,
  /** Before a slot that is in no list. */
  Unlinked = -2,
}

/** What lies beyond the ends of a list. */
export const NONE: number = NoSlot.End;

/** The two ends of a list. */
export interface List {
  first: number;
  last: number;
}

/** By the slot that an entry had, the one that it has now, if it is still there. */
export type NewSlots = readonly (number | undefined)[];

/** A list with no slots. */
export function emptyList(): List {
  return { first: NONE, last: NONE };
}

/** Any number of lists. A slot is in at most one. */
export class Links {
  readonly #cells: number[] = [];

  /** Whether a slot is in a list. */
  has(slot: number): boolean {
    return Link.Size * slot < this.#cells.length &&
      this.#cells[Link.Size * slot + Link.Before] !== NoSlot.Unlinked;
  }

  /** The slots of a list, from first to last. */
  slotsOf(list: List): number[] {
    const slots = [];
    let slot = list.first;
    while (slot !== NoSlot.End) {
      slots.push(slot);
      slot = this.#cells[Link.Size * slot + Link.After]!;
    }
    return slots;
  }

  append(list: List, slot: number): void {
    const cells = this.#cells;
    const link = Link.Size * slot;
    while (cells.length <= link) cells.push(NoSlot.Unlinked, NoSlot.Unlinked);
    const { last } = list;
    cells[link + Link.Before] = last;
    cells[link + Link.After] = NoSlot.End;
    if (last === NoSlot.End) list.first = slot;
    else cells[Link.Size * last + Link.After] = slot;
    list.last = slot;
  }

  /** Makes a slot the last of its list, if it is in one. Every hit of a cache does this. */
  moveToEnd(list: List, slot: number): void {
    const { last } = list;
    if (slot === last || !this.has(slot)) return;
    this.remove(list, slot);
    const cells = this.#cells;
    const link = Link.Size * slot;
    cells[link + Link.Before] = last;
    cells[link + Link.After] = NoSlot.End;
    cells[Link.Size * last + Link.After] = slot;
    list.last = slot;
  }

  remove(list: List, slot: number): void {
    const cells = this.#cells;
    const link = Link.Size * slot;
    const before = cells[link + Link.Before]!;
    const after = cells[link + Link.After]!;
    if (before === NoSlot.End) list.first = after;
    else cells[Link.Size * before + Link.After] = after;
    if (after === NoSlot.End) list.last = before;
    else cells[Link.Size * after + Link.Before] = before;
    cells[link + Link.Before] = NoSlot.Unlinked;
  }
}
