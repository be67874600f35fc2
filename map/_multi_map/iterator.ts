import { BaseIterator } from "../../core/_containers/iterators.ts";
import type { ValueList } from "./value_list.ts";

/**
 * An iterator over each value of a `MultiMap`, alone or with its key. It reads a
 * list when it reaches it.
 *
 * @internal
 */
export class ValueIterator<K, V, T> extends BaseIterator<T> {
  readonly #lists: Iterator<ValueList<V> | [K, ValueList<V>]>;
  #hasKeys = false;
  #key: K | undefined;
  #array: readonly V[] | undefined;
  #index = 0;
  #end = 0;

  /** If `lists` yields each list with its key, this yields each value with its key. */
  constructor(lists: Iterator<ValueList<V> | [K, ValueList<V>]>) {
    super();
    this.#lists = lists;
  }

  next(): IteratorResult<T, undefined> {
    const done = this.#index === this.#end && !this.#startList();
    const value = done ? undefined : this.#item();
    return { value, done } as IteratorResult<T, undefined>;
  }

  #item(): unknown {
    const value = this.#array![this.#index++];
    return this.#hasKeys ? [this.#key, value] : value;
  }

  /** Moves to the next list, which is never empty, and tells whether there is one. */
  #startList(): boolean {
    const step = this.#lists.next();
    if (step.done) return false;
    let list = step.value;
    if (Array.isArray(list)) {
      this.#hasKeys = true;
      this.#key = list[0];
      list = list[1];
    }
    this.#array = list.array;
    this.#index = list.start;
    this.#end = list.array.length;
    return true;
  }
}
