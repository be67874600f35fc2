// Doubly linked lists of slots, kept in one typed array and not in objects.

/** The two ends of a list. They are -1 if it is empty. */
export interface List {
  first: number;
  last: number;
}

const UNLINKED = -2;
const NONE: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** Any number of lists. A slot is in at most one. */
export class Links {
  /** For each slot, the one before it and the one after it. */
  #cells = NONE;

  /** Whether a slot is in a list. */
  has(slot: number): boolean {
    return 2 * slot < this.#cells.length && this.#cells[2 * slot] !== UNLINKED;
  }

  /** The slot after this one in its list, or -1. */
  after(slot: number): number {
    return this.#cells[2 * slot + 1]!;
  }

  append(list: List, slot: number): void {
    if (2 * slot >= this.#cells.length) {
      const old = this.#cells;
      (this.#cells = new Int32Array(4 * slot + 64)).fill(UNLINKED).set(old);
    }
    const cells = this.#cells;
    const { last } = list;
    cells[2 * slot] = last;
    cells[2 * slot + 1] = -1;
    if (last < 0) list.first = slot;
    else cells[2 * last + 1] = slot;
    list.last = slot;
  }

  remove(list: List, slot: number): void {
    const cells = this.#cells;
    const before = cells[2 * slot]!;
    const after = cells[2 * slot + 1]!;
    if (before < 0) list.first = after;
    else cells[2 * before + 1] = after;
    if (after < 0) list.last = before;
    else cells[2 * after] = before;
    cells[2 * slot] = UNLINKED;
  }
}
