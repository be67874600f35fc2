// Doubly linked lists of slots, kept in one typed array and not in objects.

/** What lies beyond the ends of a list. */
export const NONE = -1;
/** What lies before a slot that is in no list. */
const UNLINKED = -2;

/** Where a slot's two neighbours lie in the array. */
const enum Link {
  Before = 0,
  After = 1,
  Size = 2,
}

const SPARE_SLOTS = 32;
const NO_CELLS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** The two ends of a list. */
export interface List {
  first: number;
  last: number;
}

/** A list with no slots. */
export function emptyList(): List {
  return { first: NONE, last: NONE };
}

/** Any number of lists. A slot is in at most one. */
export class Links {
  #cells = NO_CELLS;

  /** Whether a slot is in a list. */
  has(slot: number): boolean {
    return Link.Size * slot < this.#cells.length &&
      this.#cells[Link.Size * slot + Link.Before] !== UNLINKED;
  }

  /** The slots of a list, from first to last. */
  slotsOf(list: List): number[] {
    const slots = [];
    let slot = list.first;
    while (slot !== NONE) {
      slots.push(slot);
      slot = this.#cells[Link.Size * slot + Link.After]!;
    }
    return slots;
  }

  append(list: List, slot: number): void {
    if (Link.Size * slot >= this.#cells.length) {
      this.#grow(2 * slot + SPARE_SLOTS);
    }
    this.#join(list, list.last, slot);
    this.#join(list, slot, NONE);
  }

  remove(list: List, slot: number): void {
    const cells = this.#cells;
    const link = Link.Size * slot;
    this.#join(list, cells[link + Link.Before]!, cells[link + Link.After]!);
    cells[link + Link.Before] = UNLINKED;
  }

  /** Makes two slots neighbours. {@link NONE} stands for an end of the list. */
  #join(list: List, before: number, after: number): void {
    if (before === NONE) list.first = after;
    else this.#cells[Link.Size * before + Link.After] = after;
    if (after === NONE) list.last = before;
    else this.#cells[Link.Size * after + Link.Before] = before;
  }

  #grow(capacity: number): void {
    const old = this.#cells;
    this.#cells = new Int32Array(Link.Size * capacity).fill(UNLINKED);
    this.#cells.set(old);
  }
}
