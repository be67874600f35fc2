// The times at which the entries of a cache expire, earliest first.
//
// Entries with the same lifetime expire in the order in which they were stored,
// so each lifetime has a plain queue, and only the queues are kept in a heap.
// A step costs O(log d) for d queues: O(1) for the usual one or few, where a heap
// of entries would cost O(log n).

import { Table } from "../../core/_table/table.ts";
import { Links, type List, type NewSlots, NONE } from "./links.ts";

/** Slots in order of time. A queue in the heap is never empty. */
export interface Queue extends List {
  readonly lifetime: number;
  /** Its place in the heap. */
  position: number;
}

/** @internal */
export class Deadlines {
  /** The number of slots that have a deadline. */
  size = 0;
  readonly #heap: Queue[] = [];
  /** The queue that new deadlines of one lifetime join. Most caches have no other. */
  #usual: Queue | undefined;
  /** The same, for each other lifetime. */
  #others: Table<number, Queue> | undefined;
  readonly #links = new Links();
  readonly #queues: (Queue | undefined)[] = [];
  readonly #times: number[] = [];

  /** The slot that expires first, or -1. */
  get next(): number {
    return this.#heap.length ? this.#heap[0]!.first : NONE;
  }

  /** Whether any slot has been expired for `delay` by `now`. */
  hasDue(now: number, delay = 0): boolean {
    return this.#timeAt(0) + delay <= now;
  }

  /** When a slot expires, which may be never. */
  timeOf(slot: number): number {
    return this.queueOf(slot) ? this.#times[slot]! : Infinity;
  }

  queueOf(slot: number): Queue | undefined {
    return slot < this.#queues.length ? this.#queues[slot] : undefined;
  }

  /** Notes that `slot`, which was given `lifetime`, expires at `time`. */
  add(slot: number, lifetime: number, time: number): void {
    while (this.#queues.length <= slot) {
      this.#queues.push(undefined);
      this.#times.push(Infinity);
    }
    this.#times[slot] = time;
    this.size++;
    let queue = this.#openQueue(lifetime);
    // A clock that was set back would put the old queue out of order.
    if (!queue || time < this.#times[queue.last]!) {
      queue = {
        first: NONE,
        last: NONE,
        lifetime,
        position: this.#heap.length,
      };
      this.#open(queue);
    }
    this.#queues[slot] = queue;
    this.#links.append(queue, slot);
    if (queue.first === slot) this.#sift(queue, queue.position);
  }

  /** Forgets the deadline of a slot, if it has one. */
  remove(slot: number): void {
    const queue = this.queueOf(slot);
    if (!queue) return;
    const wasFirst = queue.first === slot;
    this.#queues[slot] = undefined;
    this.size--;
    this.#links.remove(queue, slot);
    if (queue.first === NONE) this.#close(queue);
    else if (wasFirst) this.#sift(queue, queue.position);
  }

  /** The deadlines of some slots, for a cache that has those entries in other slots. */
  copy(newSlots: NewSlots): Deadlines {
    const result = new Deadlines();
    for (const queue of this.#heap) {
      for (const from of this.#links.slotsOf(queue)) {
        const to = newSlots[from];
        if (to !== undefined) result.add(to, queue.lifetime, this.timeOf(from));
      }
    }
    return result;
  }

  #openQueue(lifetime: number): Queue | undefined {
    const usual = this.#usual;
    return usual?.lifetime === lifetime ? usual : this.#otherQueue(lifetime);
  }

  #otherQueue(lifetime: number): Queue | undefined {
    const slot = this.#others?.find(lifetime) ?? -1;
    return slot < 0 ? undefined : this.#others!.valueAt(slot);
  }

  #open(queue: Queue): void {
    if (!this.#usual || this.#usual.lifetime === queue.lifetime) {
      this.#usual = queue;
    } else {
      this.#others ??= new Table();
      this.#others.set(queue.lifetime, queue);
    }
  }

  #close(queue: Queue): void {
    if (this.#usual === queue) {
      this.#usual = undefined;
    } else if (this.#otherQueue(queue.lifetime) === queue) {
      this.#others!.delete(queue.lifetime);
    }
    const last = this.#heap.pop()!;
    if (last !== queue) this.#sift(last, queue.position);
  }

  /** Puts `queue` into the heap at `position`, or above or below it as it belongs. */
  #sift(queue: Queue, position: number): void {
    const time = this.#times[queue.first]!;
    while (position > 0 && this.#timeAt(parentOf(position)) > time) {
      position = this.#fill(position, parentOf(position));
    }
    for (;;) {
      let child = 2 * position + 1;
      if (this.#timeAt(child + 1) < this.#timeAt(child)) child++;
      if (this.#timeAt(child) >= time) break;
      position = this.#fill(position, child);
    }
    this.#place(queue, position);
  }

  #timeAt(position: number): number {
    const heap = this.#heap;
    return position < heap.length
      ? this.#times[heap[position]!.first]!
      : Infinity;
  }

  /** Moves the queue at `from` into `gap`, and returns the gap that this leaves. */
  #fill(gap: number, from: number): number {
    this.#place(this.#heap[from]!, gap);
    return from;
  }

  #place(queue: Queue, position: number): void {
    this.#heap[position] = queue;
    queue.position = position;
  }
}

function parentOf(position: number): number {
  return Math.floor((position - 1) / 2);
}
