// A loop over a changeable list sees the items as they were when it started.
// Copying them at each start would make a short loop cost as much as a full one.
// So a loop reads the list itself, and the list is copied only if it is about to
// change while a loop is under way.

import { BaseIterator } from "../../core/_containers/iterators.ts";
import { DONE } from "./iterators.ts";

/** Up to this size, a copy costs less than keeping track of the loop. */
export const SHORT = 64;

/** One state of a list, shared by the loops that started in it. */
interface State<L> {
  /** The list, then its copy, or nothing if no loop needed one. */
  list: L | undefined;
  loops: number;
}

/** @internal The loops under way over one list. */
export class Loops<L extends { readonly size: number }> {
  readonly #list: L;
  readonly #copy: () => L;
  #state: State<L> | undefined;

  constructor(list: L, copy: () => L) {
    this.#list = list;
    this.#copy = copy;
  }

  /** Starts a loop that yields what `read` gives for each position. */
  start<T>(read: (list: L, position: number) => T): IterableIterator<T> {
    this.#state ??= { list: this.#list, loops: 0 };
    return new Loop(this.#state, read);
  }

  /** To be called before every change, other than an addition at the end. */
  beforeChange(): void {
    const state = this.#state;
    if (!state) return;
    state.list = state.loops ? this.#copy() : undefined;
    this.#state = undefined;
  }
}

class Loop<L extends { readonly size: number }, T> extends BaseIterator<T> {
  readonly #state: State<L>;
  readonly #read: (list: L, position: number) => T;
  readonly #end: number;
  #position = 0;
  #isUnderWay = false;
  #canResume = false;

  constructor(state: State<L>, read: (list: L, position: number) => T) {
    super();
    this.#state = state;
    this.#read = read;
    this.#end = state.list!.size;
    this.#mark(true);
  }

  // A loop over the list itself never calls this, and hides its iterator. Code that
  // loops over the iterator holds it, and may go on after a `break`.
  override [Symbol.iterator] = this.#keep;

  #keep(): MapIterator<T> {
    this.#canResume = true;
    return this as MapIterator<T>;
  }

  next(): IteratorResult<T, undefined> {
    if (this.#position >= this.#end) {
      this.#mark(false);
      return DONE;
    }
    const { list } = this.#state;
    if (!list) {
      throw new TypeError(
        "Cannot go on with the iterator: it was closed, and the items have changed since. Use toArray() to keep them",
      );
    }
    // Like an array's iterator, it can go on after `return()`.
    this.#mark(true);
    return { value: this.#read(list, this.#position++), done: false };
  }

  override return = (): IteratorResult<T, undefined> => {
    if (!this.#canResume) this.#mark(false);
    return DONE;
  };

  #mark(isUnderWay: boolean): void {
    if (isUnderWay === this.#isUnderWay) return;
    this.#isUnderWay = isUnderWay;
    this.#state.loops += isUnderWay ? 1 : -1;
  }
}
