// A list that grows and shrinks at both ends in amortised O(1): one plain array
// with spare room at its front.

/** Before this position, moving the front beats `splice` moving the rest. */
const NEAR = 32;
/** The least room that is made at the front. */
const LEAST_ROOM = 16;

/** @internal */
export class Deque<T = unknown> {
  #cells: (T | undefined)[];
  #head = 0;

  /** Takes over `values`. */
  constructor(values: T[] = []) {
    this.#cells = values;
  }

  get size(): number {
    return this.#cells.length - this.#head;
  }

  at(position: number): T {
    return this.#cells[this.#head + position] as T;
  }

  setAt(position: number, value: T): void {
    this.#cells[this.#head + position] = value;
  }

  push(value: T): void {
    this.#cells.push(value);
  }

  unshift(value: T): void {
    if (this.#head === 0) {
      this.#head = Math.floor(this.size / 2) + LEAST_ROOM;
      this.#cells = new Array(this.#head).fill(undefined).concat(this.#cells);
    }
    this.#cells[--this.#head] = value;
  }

  /** The deque must not be empty. */
  pop(): T {
    const value = this.#cells.pop() as T;
    this.#shrink();
    return value;
  }

  /** The deque must not be empty. */
  shift(): T {
    const value = this.at(0);
    this.#cells[this.#head++] = undefined;
    this.#shrink();
    return value;
  }

  /** Pushes `value`, and drops the first if there are then over `limit`. */
  slide(value: T, limit: number): void {
    this.push(value);
    if (this.size > limit) this.shift();
  }

  insertAt(position: number, value: T): void {
    if (position === this.size) this.push(value);
    else if (position === 0) this.unshift(value);
    else if (position < NEAR) this.splice(position, position, [value]);
    else this.#cells.splice(this.#head + position, 0, value);
  }

  removeAt(position: number): T {
    if (position === 0) return this.shift();
    if (position === this.size - 1) return this.pop();
    if (position < NEAR) return this.splice(position, position + 1, [])[0]!;
    return this.#cells.splice(this.#head + position, 1)[0] as T;
  }

  /** Replaces a run with `added`, and returns it. It moves the shorter side. */
  splice(start: number, end: number, added: readonly T[]): T[] {
    const removed = this.slice(start, end);
    if (added.length === removed.length) {
      added.forEach((value, i) => this.setAt(start + i, value));
    } else if (start < this.size - end) {
      const front = this.slice(0, start).concat(added);
      this.#cells.fill(undefined, this.#head, this.#head + end);
      this.#head += end;
      for (const value of front.reverse()) this.unshift(value);
    } else {
      const back = added.concat(this.slice(end, this.size));
      this.#cells.length = this.#head + start;
      for (const value of back) this.push(value);
    }
    this.#shrink();
    return removed;
  }

  /** The position of the first value that passes, or -1. */
  findIndex(test: (value: T) => boolean): number {
    for (let i = 0; i < this.size; i++) if (test(this.at(i))) return i;
    return -1;
  }

  slice(start: number, end: number): T[] {
    return this.#cells.slice(this.#head + start, this.#head + end) as T[];
  }

  toArray(): T[] {
    return this.#cells.slice(this.#head) as T[];
  }

  #shrink(): void {
    if (this.#head <= 2 * this.size + 32) return;
    this.#cells = this.toArray();
    this.#head = 0;
  }
}
