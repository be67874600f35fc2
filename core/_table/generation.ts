// How a paused iterator learns where the entries went.
//
// A generation lasts until the table renumbers its slots. It then points to the next
// one, so an iterator can catch up, and the table needs no list of its iterators.

/** @internal */
export class Generation {
  /** The generation that followed, once this one has ended. */
  next: Generation | undefined;
  /** The slots that had an entry at the end, and the new slot of the first of them. */
  #kept: readonly number[] = [];
  #firstSlot = 0;

  /** Notes that `kept` now lie side by side from `firstSlot`, and returns the next generation. */
  end(kept: readonly number[], firstSlot: number): Generation {
    this.#kept = kept;
    this.#firstSlot = firstSlot;
    this.next = new Generation();
    return this.next;
  }

  /** Where the gap before a slot lies in the next generation. */
  translate(position: number): number {
    const index = this.#kept.findIndex((slot) => slot >= position);
    return this.#firstSlot + (index < 0 ? this.#kept.length : index);
  }
}
