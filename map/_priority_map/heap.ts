// The order in which the slots of a table leave a priority map: a min-heap.
//
// An entry is a slot, its priority, and a ticket that breaks ties: the lower ticket
// got its priority earlier. The entries lie in three parallel arrays, so there is no
// object for an entry, and numeric priorities lie side by side. A node has four
// children, which halves the moves of a binary heap for no more comparisons.
//
// A write first finds where an entry belongs, and only then moves anything. So a
// comparison that throws leaves the heap as it was.

import { isMutable, type PriorityRule } from "./priority_rule.ts";

const enum Position {
  Root = 0,
  /** Where a slot that is a hole lies. */
  None = -1,
}

/** The number of children of a node, which is a power of two. */
const enum Children {
  Log2 = 2,
  Count = 1 << Log2,
}

function parentOf(position: number): number {
  return (position - 1) >> Children.Log2;
}

function firstChildOf(position: number): number {
  return Children.Count * position + 1;
}

/** @internal */
export class Heap<P> {
  readonly #rule: PriorityRule<P>;
  readonly #isStandardOrder: boolean;
  // The entries, by position.
  #slots: number[] = [];
  #priorities: P[] = [];
  #tickets: number[] = [];
  /** The position of each slot. */
  #positions: number[] = [];
  #nextTicket = 0;
  /** Changes with every write. */
  #version = 0;

  constructor(rule: PriorityRule<P>) {
    this.#rule = rule;
    this.#isStandardOrder = !rule.custom;
  }

  // Reading

  /** The slot that leaves next. The heap must not be empty. */
  first(): number {
    return this.#slots[Position.Root]!;
  }

  priorityOf(slot: number): P {
    return this.#priorities[this.#positions[slot]!]!;
  }

  /** The slots, in the order of leaving. */
  sorted(): number[] {
    return this.#slots.map((_, position) => position)
      .sort((a, b) => this.#isBefore(a, b) ? -1 : 1)
      .map((position) => this.#slots[position]!);
  }

  // Writing

  /** Adds the slot that the table is about to fill, which is the one after its last. */
  add(slot: number, priority: P): void {
    this.#settle(this.#slots.length, slot, priority, this.#nextTicket++);
  }

  /** Gives a slot another priority. It keeps its ticket if the two tie. */
  set(slot: number, priority: P): void {
    const position = this.#positions[slot]!;
    const isTie = this.#compare(priority, this.#priorities[position]!) === 0;
    const ticket = isTie ? this.#tickets[position]! : this.#nextTicket++;
    // Even a tie can move: it may be the stored object, which its owner has changed.
    this.#settle(position, slot, priority, ticket);
  }

  /** Gives a slot a priority if it comes before the present one, and tells whether it did. */
  improve(slot: number, priority: P): boolean {
    const position = this.#positions[slot]!;
    const stored = this.#priorities[position]!;
    const order = this.#compare(priority, stored);
    if (order < 0) {
      this.#settle(position, slot, priority, this.#nextTicket++);
      return true;
    }
    if (order > 0 || typeof stored !== "object") return false;
    // As in `set`, the tie may be with a stored object that its owner has changed.
    this.#settle(position, slot, stored, this.#tickets[position]!);
    return priority === stored && isMutable(stored);
  }

  remove(slot: number): void {
    const position = this.#positions[slot]!;
    const last = this.#slots.length - 1;
    if (position < last) {
      // The last entry fills the gap.
      this.#settle(
        position,
        this.#slots[last]!,
        this.#priorities[last]!,
        this.#tickets[last]!,
        last,
      );
    }
    this.#slots.pop();
    this.#priorities.pop();
    this.#tickets.pop();
    this.#positions[slot] = Position.None;
    this.#version++;
  }

  /** Follows the table, which has closed its holes and kept its slots in order. */
  renumber(): void {
    const positions = this.#positions;
    let count = 0;
    for (let slot = 0; slot < positions.length; slot++) {
      const position = positions[slot]!;
      if (position === Position.None) continue;
      positions[count] = position;
      this.#slots[position] = count;
      count++;
    }
    positions.length = count;
  }

  /** Fills this empty heap from another, for a table that has its entries with no holes. */
  fillFrom(source: Heap<P>): void {
    this.#slots = source.#slots.slice();
    this.#priorities = source.#priorities.slice();
    this.#tickets = source.#tickets.slice();
    this.#positions = source.#positions.slice();
    this.#nextTicket = source.#nextTicket;
    this.renumber();
  }

  clear(): void {
    this.#slots = [];
    this.#priorities = [];
    this.#tickets = [];
    this.#positions = [];
    this.#version++;
  }

  /**
   * Puts an entry in place of the one at `start`, and moves it to where it belongs
   * among the first `size` positions.
   */
  #settle(
    start: number,
    slot: number,
    priority: P,
    ticket: number,
    size: number = this.#slots.length,
  ): void {
    let target = this.#findAbove(start, priority, ticket);
    if (target < start) {
      this.#lowerPath(start, target);
    } else {
      target = this.#findBelow(start, priority, ticket, size);
      this.#raisePath(start, target);
    }
    this.#write(target, slot, priority, ticket);
    this.#version++;
  }

  // Finding a place. Nothing moves here.

  /** The highest position that an entry would rise to from `position`. */
  #findAbove(position: number, priority: P, ticket: number): number {
    while (position > Position.Root) {
      const parent = parentOf(position);
      if (!this.#precedes(priority, ticket, parent)) break;
      position = parent;
    }
    return position;
  }

  /** The lowest position that an entry would sink to from `position`. */
  #findBelow(
    position: number,
    priority: P,
    ticket: number,
    size: number,
  ): number {
    while (firstChildOf(position) < size) {
      const child = this.#leastChildOf(position, size);
      if (this.#precedes(priority, ticket, child)) break;
      position = child;
    }
    return position;
  }

  #leastChildOf(position: number, size: number): number {
    let least = firstChildOf(position);
    const end = Math.min(least + Children.Count, size);
    for (let child = least + 1; child < end; child++) {
      if (this.#isBefore(child, least)) least = child;
    }
    return least;
  }

  /** Whether the entry at position `a` leaves before the one at `b`. */
  #isBefore(a: number, b: number): boolean {
    return this.#precedes(this.#priorities[a]!, this.#tickets[a]!, b);
  }

  /** Whether an entry leaves before the one at `position`. */
  #precedes(priority: P, ticket: number, position: number): boolean {
    const order = this.#compare(priority, this.#priorities[position]!);
    return order === 0 ? ticket < this.#tickets[position]! : order < 0;
  }

  #compare(a: P, b: P): number {
    if (
      this.#isStandardOrder && typeof a === "number" && typeof b === "number"
    ) {
      // Two equal infinities have no difference.
      return a === b ? 0 : a - b;
    }
    return this.#compareByRule(a, b);
  }

  #compareByRule(a: P, b: P): number {
    const version = this.#version;
    const order = this.#rule.compare(a, b);
    if (version === this.#version) return order;
    throw new TypeError(
      "Cannot order the priorities: compare() changed the map",
    );
  }

  // Moving entries. Nothing is compared here.

  /** Frees `top` by moving each entry on the path from it to `bottom` down a level. */
  #lowerPath(bottom: number, top: number): void {
    for (let at = bottom; at > top; at = parentOf(at)) {
      this.#move(parentOf(at), at);
    }
  }

  /** Frees `bottom` by moving each entry on the path from `top` to it up a level. */
  #raisePath(top: number, bottom: number): void {
    if (bottom === top) return;
    const parent = parentOf(bottom);
    this.#raisePath(top, parent);
    this.#move(bottom, parent);
  }

  #move(from: number, to: number): void {
    this.#write(
      to,
      this.#slots[from]!,
      this.#priorities[from]!,
      this.#tickets[from]!,
    );
  }

  #write(position: number, slot: number, priority: P, ticket: number): void {
    this.#slots[position] = slot;
    this.#priorities[position] = priority;
    this.#tickets[position] = ticket;
    this.#positions[slot] = position;
  }
}
