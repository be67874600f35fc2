import { isObject } from "../../core/_values/is.ts";
import { equals } from "../../core/equals.ts";

/** Below this length, a copy costs less than keeping a dropped value in the array. */
const SHORT = 32;

/**
 * The values under one key of a `MultiMap`: those of `array` from `start` on.
 *
 * An array only ever grows at its end, and not at all once it is shared. So a loop
 * needs no copy: it keeps the array, and stops at the length that it found.
 *
 * @internal
 */
export class ValueList<V> {
  array: V[];
  start = 0;
  /** Who else has the array: another list, or also a caller, who got it frozen. */
  #sharedWith: "nobody" | "list" | "caller" = "nobody";

  /** It keeps `array`. */
  constructor(array: V[]) {
    this.array = array;
  }

  get length(): number {
    return this.array.length - this.start;
  }

  /** The value at a position from 0 to the length less one. */
  at(position: number): V {
    return this.array[this.start + position]!;
  }

  /** The position of the first value that equals `value`, or -1. */
  indexOf(value: V): number {
    const { array, start } = this;
    const needsEquals = isObject(value) || Number.isNaN(value);
    for (let i = start, end = array.length; i < end; i++) {
      const isEqual = needsEquals
        ? equals(array[i], value)
        : array[i] === value;
      if (isEqual) return i - start;
    }
    return -1;
  }

  /** The values, in a new array. */
  toArray(): V[] {
    // Unlike `slice`, spreading is quick on a frozen array too.
    return this.start ? this.array.slice(this.start) : [...this.array];
  }

  /** The values in a frozen array, which is the same one until the list changes. */
  frozen(): readonly V[] {
    if (this.start) this.#own(this.toArray());
    if (this.#sharedWith !== "caller") Object.freeze(this.array);
    this.#sharedWith = "caller";
    return this.array;
  }

  /** A list with the same values. O(1). */
  clone(): ValueList<V> {
    if (this.#sharedWith === "nobody") this.#sharedWith = "list";
    const clone = new ValueList(this.array);
    clone.start = this.start;
    clone.#sharedWith = this.#sharedWith;
    return clone;
  }

  push(value: V): void {
    if (this.#sharedWith !== "nobody") this.#own(this.toArray());
    this.array.push(value);
  }

  /** Removes the value at `position`. Amortised O(1) for the first. */
  remove(position: number): void {
    // The values that were dropped are let go once they outnumber the rest.
    if (position === 0 && this.length > Math.max(SHORT, this.start + 1)) {
      this.start++;
      return;
    }
    const rest = this.toArray();
    for (let i = position + 1; i < rest.length; i++) rest[i - 1] = rest[i]!;
    rest.pop();
    this.#own(rest);
  }

  #own(array: V[]): void {
    this.array = array;
    this.start = 0;
    this.#sharedWith = "nobody";
  }
}
