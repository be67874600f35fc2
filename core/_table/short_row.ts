// A short cut for the commonest keys: a small integer, and a pair whose parts take
// one word each. It gives the words that `encode.ts` would, with no `Row` to take
// and put back, and is small enough for the engine to inline.

import type { Vocabulary } from "./encode.ts";
import type { ShortRow } from "./row_index.ts";
import { PADDING, PART, TEXT } from "./words.ts";

/** No word has all of its low four bits set. */
const NO_WORD = 15;

/** The row of a number, if it is a small integer. */
export function rowOfNumber(key: number): ShortRow | undefined {
  const first = wordOfNumber(key);
  return first === NO_WORD ? undefined : { first, second: PADDING };
}

/** The row of an array of two, if its parts are short or already have ids. */
export function rowOfPair(
  terms: Vocabulary,
  pair: unknown[],
): ShortRow | undefined {
  // Once `pair[0]` has met a frozen array, V8 reads every array slowly there.
  return rowOfParts.apply(terms, pair as [unknown, unknown]);
}

function rowOfParts(
  this: Vocabulary,
  a: unknown,
  b: unknown,
): ShortRow | undefined {
  const first = wordOf(a, this);
  const second = first === NO_WORD ? NO_WORD : wordOf(b, this);
  return second === NO_WORD ? undefined : { first, second };
}

function wordOf(value: unknown, { ids, maxText }: Vocabulary): number {
  if (typeof value === "number") return wordOfNumber(value);
  if (typeof value === "string") {
    if (value.length < 4) return wordOfText(value);
    if (value.length <= maxText) return NO_WORD;
  } else if (!ids?.hasInstances) return NO_WORD;
  const id = ids?.idOf(value);
  return id ? PART | id << 4 : NO_WORD;
}

function wordOfNumber(value: number): number {
  return Object.is(value << 1 >> 1, value) ? value << 1 : NO_WORD;
}

function wordOfText(text: string): number {
  let word = TEXT | text.length << 4;
  for (let i = 0; i < text.length;) {
    const code = text.charCodeAt(i++);
    if (code > 255) return NO_WORD;
    word |= code << (i << 3);
  }
  return word;
}
