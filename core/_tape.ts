// Where a table keeps the rows that are its copies of keys (see `_copy.ts`).
//
// The tape is a list of pages, because one long array would be copied each time
// that it grew. A row lies within one page, and its address is the page's number
// and then 15 bits of offset. The room of a row is not used again: the table
// moves its rows to a new tape when it compacts.

import { match, pack, skip, unpack } from "./_copy.ts";

const OFFSET = 0x7fff;

/** @internal */
export class Tape {
  /** The first page grows as it fills, so that a small table stays small. */
  readonly pages: unknown[][] = [[]];
  /** The number of rows. */
  size = 0;
  /** Where the next row goes on the last page. */
  #used = 0;

  /** Makes room for a row on the last page, and returns its address. */
  #open(): number {
    if (this.#used > OFFSET - 100) {
      this.pages.push(Array(OFFSET));
      this.#used = 0;
    }
    this.size++;
    return this.pages.length - 1 << 15 | this.#used;
  }

  /** Writes a row for `value`, and returns its address. */
  add(value: object): number {
    const address = this.#open();
    this.#used = pack(this.pages[address >> 15]!, this.#used, value);
    return address;
  }

  /** Copies a row of another tape, and returns its address here. */
  take(source: Tape, from: number): number {
    const address = this.#open();
    const page = this.pages[address >> 15]!;
    const old = source.pages[from >> 15]!;
    const end = skip(old, from &= OFFSET);
    while (from < end) page[this.#used++] = old[from++];
    return address;
  }

  /** Whether a row spells `value`, with the properties in the same order. */
  spells(address: number, value: unknown): boolean {
    return match(this.pages[address >> 15]!, address & OFFSET, value) > 0;
  }

  /** Builds the value of a row, as `unpack` does. */
  read(address: number, freeze?: boolean): unknown {
    return unpack(this.pages[address >> 15]!, address & OFFSET, freeze);
  }

  /** Blanks a row, so that it keeps none of its parts alive. */
  erase(address: number): void {
    const page = this.pages[address >> 15]!;
    const start = address & OFFSET;
    for (let at = skip(page, start); at > start;) page[--at] = 0;
    this.size--;
  }
}
