// A key, spelled as a row of 32-bit words. Two short keys made of simple parts
// are equal exactly when their rows are. Any other key is spelled by its hash.
//
// An even word is an integer, doubled. An odd word has a tag in its low four bits
// and a number in the rest. A pair, being so common, has no LIST word.

import { type Layout, NO_RECORDS } from "./shape.ts";

/** A string of up to 11 one-byte characters: 4 bits of length, then those. */
export const TEXT = 1;
/** Any other string, or what is compared by identity: its id in this table. */
export const PART = 3;
/** A record: the id of its shape's signature. Its values follow, by sorted name. */
export const RECORD = 11;
/** A number, a date or a bigint, by the next constants. Two words of a float follow. */
export const FLOAT = 5;
export const DATE = FLOAT | 1 << 4;
export const BIGINT = FLOAT | 2 << 4;
/** One of {@link CONSTANTS}, by its position. */
export const CONSTANT = 7;
export const CONSTANTS: readonly unknown[] = [false, true, null, undefined];
/** Fills up a row of one word. */
export const PADDING = CONSTANT | 4 << 4;
/** An array: its length. Its elements follow. */
export const LIST = 9;
/** A key that cannot be spelled out. Its hash follows. */
export const HASHED = 13;

/** The most words in a row. */
export const MAX_WORDS = 96;

/** One float, and the same bits as two words. */
export const float: Float64Array = /* @__PURE__ */ new Float64Array(1);
export const floatWords: Int32Array =
  /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** Rows that are not in use. Each call takes its own, since calls can nest. */
const spare: Row[] = [];

/** @internal */
export class Row {
  readonly words: Int32Array = new Int32Array(MAX_WORDS);
  length = 0;
  /** The parts that have an id, up to `partCount`, and the word that takes each id. */
  readonly parts: unknown[] = [];
  readonly partPlaces: number[] = [];
  partCount = 0;
  /** What the words leave out: the order of the properties of each record. */
  layout: Layout = NO_RECORDS;
  /** Whether the words and the layout are enough to make the key again. */
  isWhole = true;

  /** An empty row. If it is never put back, the garbage collector takes it. */
  static take(): Row {
    return spare.pop() ?? new Row();
  }

  /** Notes a part whose id belongs in the word at `place`. */
  addPart(part: unknown, place: number): void {
    this.parts[this.partCount] = part;
    this.partPlaces[this.partCount++] = place;
  }

  /** Whether two rows are the same, whatever the ids of their parts. */
  spells(other: Row): boolean {
    const { words, length, parts, partPlaces, partCount } = this;
    for (let i = 0; i < partCount; i++) {
      if (parts[i] !== other.parts[i]) return false;
      words[partPlaces[i]!] = other.words[partPlaces[i]!]!;
    }
    let at = 0;
    while (at < length && words[at] === other.words[at]) at++;
    return at === length && length === other.length &&
      partCount === other.partCount;
  }

  /** Lets go of the parts and the layout. */
  reset(): void {
    while (this.partCount) this.parts[--this.partCount] = undefined;
    if (this.layout !== NO_RECORDS) this.layout = NO_RECORDS;
    this.isWhole = true;
  }

  putBack(): void {
    this.reset();
    if (spare.length < 256) spare.push(this);
  }
}
