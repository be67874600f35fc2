// The weight of each slot of a cache, and their total.
//
// A running sum would keep the rounding errors of entries that have gone: add 1 and
// 1e17, take 1e17 away, and 0 is left. So the total is kept exactly, as a few floats
// that do not overlap (Shewchuk's method). Ordinary weights need one or two.

import { sumError } from "../../core/_values/rounding.ts";

/** Under a limit so high that a sum could overflow, the parts are divided by this. */
const HUGE_SCALE = 2 ** 32;

/** @internal */
export class Weights {
  readonly max: number;
  /** The sum of the weights, rounded. */
  total = 0;
  readonly #weights: number[] = [];
  /** They add up to the exact total, and go from the smallest to the largest. */
  readonly #parts: number[] = [];
  /** Usually 1, because scaling rounds off weights below 1e-282. */
  readonly #scale: number;

  constructor(max: number) {
    this.max = max;
    this.#scale = max * HUGE_SCALE === Infinity ? HUGE_SCALE : 1;
  }

  /** Whether an entry must go. */
  get isOver(): boolean {
    return this.total > this.max;
  }

  of(slot: number): number {
    return this.#weights[slot]!;
  }

  add(slot: number, weight: number): void {
    this.#weights[slot] = weight;
    this.#addToTotal(weight);
  }

  remove(slot: number): void {
    this.#addToTotal(-this.of(slot));
  }

  #addToTotal(amount: number): void {
    const parts = this.#parts;
    let carry = amount / this.#scale;
    let count = 0;
    for (const part of parts) {
      const sum = carry + part;
      const error = sumError(carry, part, sum);
      if (error !== 0) parts[count++] = error;
      carry = sum;
    }
    parts[count++] = carry;
    while (parts.length > count) parts.pop();
    this.total = parts.reduceRight((sum, part) => sum + part) * this.#scale;
  }
}
