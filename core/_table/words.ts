// How a key is spelled as a row of 32-bit words. Two short keys made of simple
// parts are equal exactly when their rows are. Any other key is spelled by its hash.
//
// An even word is an integer, doubled. An odd word has a tag in its low four bits
// and a number in the rest. A pair, being so common, has no LIST word.

/** A string of up to 11 one-byte characters: 4 bits of length, then those. */
export const TEXT = 1;
/** Any other string, or what is compared by identity: its id in this table. */
export const PART = 3;
/** A record: the id of its shape's signature. Its values follow, by sorted name. */
export const RECORD = 11;
/** Any other number. The two words of a float follow. */
export const FLOAT = 5;
/** A date, and a bigint that a number can hold: a FLOAT numbered 1, and 2. */
export const DATE = 0x15;
export const BIGINT = 0x25;
/** One of {@link CONSTANTS}, by its position. */
export const CONSTANT = 7;
/** Fills up a row of one word: the CONSTANT numbered 4. */
export const PADDING = 0x47;
/** An array: its length. Its elements follow. */
export const LIST = 9;
/** A longer string in a table that spells those out: its length. A TEXT follows. */
export const LONG_TEXT = 13;
/** A key that cannot be spelled out: the LONG_TEXT numbered 0. Its hash follows. */
export const HASHED = 13;
/** The same, numbered 1, for a key whose hash and equality are the user's. */
export const USER_HASHED = 0x1d;

/** The most words in a row. */
export const MAX_WORDS = 96;
/** The most characters in a TEXT, and in a LONG_TEXT. */
export const MAX_TEXT = 11;
export const MAX_LONG_TEXT = 127;
/** V8 hashes a string of this length or more by its length alone, so it gets no id. */
export const HUGE_TEXT = 16_384;

export const CONSTANTS: readonly unknown[] = [false, true, null, undefined];

/** One float, and the same bits as two words. */
export const float: Float64Array = /* @__PURE__ */ new Float64Array(1);
export const floatWords: Int32Array =
  /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** Whether a row that starts with this word is only a hash. */
export function isHashed(word: number): boolean {
  return word === HASHED || word === USER_HASHED;
}
