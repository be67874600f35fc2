// The times at which the entries of a cache expire, earliest first.
//
// Entries with the same lifetime expire in the order in which they were stored,
// so each lifetime has a plain queue, and only the queues are kept in a heap.
// A step costs O(log d) for d queues: O(1) for the usual one or few, where a heap
// of entries would cost O(log n).

import { Table } from "./_table.ts";

/** When one item expires, and its place in a queue. */
export interface Deadline<T> {
  readonly item: T;
  readonly time: number;
  readonly queue: Queue<T>;
  earlier: Deadline<T> | undefined;
  later: Deadline<T> | undefined;
}

/** Deadlines in order of time. A queue in the heap is never empty. */
export interface Queue<T> {
  readonly lifetime: number;
  first: Deadline<T> | undefined;
  last: Deadline<T> | undefined;
  /** Its place in the heap. */
  position: number;
}

/** @internal */
export class Deadlines<T> {
  readonly #heap: Queue<T>[] = [];
  /** Per lifetime, the queue that new deadlines join. */
  readonly #open = new Table<number, Queue<T>>();

  /** The deadline that comes first, if there is any. */
  get next(): Deadline<T> | undefined {
    return this.#heap.length ? this.#heap[0]!.first : undefined;
  }

  /** Notes that `item`, which was given `lifetime`, expires at `time`. */
  add(item: T, lifetime: number, time: number): Deadline<T> {
    let queue = this.#openQueue(lifetime);
    // A clock that was set back would put the old queue out of order.
    if (!queue || time < queue.last!.time) {
      const position = this.#heap.length;
      queue = { lifetime, first: undefined, last: undefined, position };
      this.#open.set(lifetime, queue);
    }
    const earlier = queue.last;
    const deadline = { item, time, queue, earlier, later: undefined };
    queue.last = deadline;
    if (earlier) {
      earlier.later = deadline;
    } else {
      queue.first = deadline;
      this.#sift(queue, queue.position);
    }
    return deadline;
  }

  /** Forgets a deadline that {@link add} returned. */
  remove({ queue, earlier, later }: Deadline<T>): void {
    if (later) later.earlier = earlier;
    else queue.last = earlier;
    if (earlier) {
      earlier.later = later;
    } else if (later) {
      queue.first = later;
      this.#sift(queue, queue.position);
    } else {
      this.#close(queue);
    }
  }

  #openQueue(lifetime: number): Queue<T> | undefined {
    const slot = this.#open.find(lifetime);
    return slot < 0 ? undefined : this.#open.valueAt(slot);
  }

  #close(queue: Queue<T>): void {
    if (this.#openQueue(queue.lifetime) === queue) {
      this.#open.delete(queue.lifetime);
    }
    const last = this.#heap.pop()!;
    if (last !== queue) this.#sift(last, queue.position);
  }

  /** Puts `queue` into the heap at `position`, or above or below it as it belongs. */
  #sift(queue: Queue<T>, position: number): void {
    const { time } = queue.first!;
    while (position && this.#timeAt(position - 1 >> 1) > time) {
      position = this.#fill(position, position - 1 >> 1);
    }
    for (;;) {
      let child = 2 * position + 1;
      if (this.#timeAt(child + 1) < this.#timeAt(child)) child++;
      if (this.#timeAt(child) >= time) break;
      position = this.#fill(position, child);
    }
    this.#heap[queue.position = position] = queue;
  }

  #timeAt(position: number): number {
    const heap = this.#heap;
    return position < heap.length ? heap[position]!.first!.time : Infinity;
  }

  /** Moves the queue at `from` into `gap`, and returns the gap that this leaves. */
  #fill(gap: number, from: number): number {
    (this.#heap[gap] = this.#heap[from]!).position = gap;
    return from;
  }
}
