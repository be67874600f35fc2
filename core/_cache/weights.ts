// The weight of each slot of a cache, and their total.

/** @internal */
export class Weights {
  readonly max: number;
  total = 0;
  readonly #weights: number[] = [];
  /** How many slots weigh more than 0. */
  #count = 0;

  constructor(max: number) {
    this.max = max;
  }

  /** Whether an entry must go. One entry always fits, whatever the rounding of fractions. */
  get isOver(): boolean {
    return this.total > this.max && this.#count > 1;
  }

  of(slot: number): number {
    return this.#weights[slot]!;
  }

  add(slot: number, weight: number): void {
    this.total += this.#weights[slot] = weight;
    if (weight) this.#count++;
  }

  remove(slot: number): void {
    const weight = this.of(slot);
    // Fractions leave a rounding error, which must not outlive the entries.
    if (weight) this.total = --this.#count ? this.total - weight : 0;
  }
}
