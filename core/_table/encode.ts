// Spells a key as a row (see `row.ts`). It knows nothing of tables or slots.
//
// Each function writes from the word `at` on and returns where it ended, or -1 if
// the key cannot be spelled out. Equal keys fail or succeed alike.

import { isInterned } from "../_interned.ts";
import {
  type Classifier,
  type ContentKind,
  IDENTITY,
  type Kind,
  PLAIN,
  symbolsOf,
} from "../_kind.ts";
import {
  BIGINT,
  CONSTANT,
  CONSTANTS,
  DATE,
  FLOAT,
  float,
  floatWords,
  LIST,
  MAX_WORDS,
  PADDING,
  PART,
  RECORD,
  type Row,
  TEXT,
} from "./row.ts";
import { shapeOf } from "./shape.ts";

/** V8 hashes a string of this length or more by its length alone. */
export const HUGE_TEXT = 16_384;

/**
 * Fills `row` with the words of `key`, apart from the ids of its parts, and tells
 * whether it could. `kind` is the key's, if it is an object other than an array.
 */
export function encode(
  row: Row,
  key: unknown,
  kind: Kind | undefined,
  kindOf: Classifier,
): boolean {
  let end;
  if (Array.isArray(key)) {
    end = key.length === 2
      ? writeElements(row, 0, key, 2, kindOf)
      : writeList(row, 0, key, kindOf);
  } else if (kind === undefined) {
    end = writeValue(row, 0, key, kindOf);
  } else {
    end = writeObject(row, 0, key as object, kind, kindOf);
  }
  if (end === 1) row.words[end++] = PADDING;
  row.length = end;
  return end > 0;
}

function writeList(
  row: Row,
  at: number,
  list: unknown[],
  kindOf: Classifier,
): number {
  const { length } = list;
  row.words[at] = LIST | length << 4;
  return length < MAX_WORDS
    ? writeElements(row, at + 1, list, length, kindOf)
    : -1;
}

function writeElements(
  row: Row,
  at: number,
  list: unknown[],
  length: number,
  kindOf: Classifier,
): number {
  for (let i = 0; i < length && at >= 0; i++) {
    const value = list[i];
    if (at > MAX_WORDS - 3) return -1;
    if (typeof value === "number") at = writeNumber(row, at, value);
    else if (typeof value === "string") at = writeString(row, at, value);
    else {
      // Only a getter can give another value the second time.
      if (list[i] !== value) row.isWhole = false;
      at = writeValue(row, at, value, kindOf);
    }
  }
  return at;
}

function writeValue(
  row: Row,
  at: number,
  value: unknown,
  kindOf: Classifier,
): number {
  if (at > MAX_WORDS - 3) return -1;
  if (typeof value === "number") return writeNumber(row, at, value);
  if (typeof value === "string") return writeString(row, at, value);
  if (typeof value === "object" && value !== null) {
    const kind = Array.isArray(value) ? undefined : kindOf(value);
    // An interned part must come back as the very same object.
    if (kind !== IDENTITY && isInterned(value)) row.isWhole = false;
    return kind === undefined
      ? writeList(row, at, value as unknown[], kindOf)
      : writeObject(row, at, value, kind, kindOf);
  }
  if (typeof value === "function") return writePart(row, at, PART, value);
  if (typeof value === "bigint") {
    const number = Number(value);
    return Number.isSafeInteger(number)
      ? writeFloat(row, at, BIGINT, number)
      : -1;
  }
  if (typeof value === "symbol") return -1;
  row.words[at] = CONSTANT | CONSTANTS.indexOf(value) << 4;
  return at + 1;
}

function writeNumber(row: Row, at: number, value: number): number {
  const word = value << 1;
  if (word >> 1 !== value) return writeFloat(row, at, FLOAT, value);
  if (Object.is(value, -0)) row.isWhole = false;
  row.words[at] = word;
  return at + 1;
}

function writeFloat(
  { words }: Row,
  at: number,
  tag: number,
  value: number,
): number {
  float[0] = value;
  words[at] = tag;
  // `NaN` has many bit patterns.
  words[at + 1] = value === value ? floatWords[0]! : -1;
  words[at + 2] = value === value ? floatWords[1]! : -1;
  return at + 3;
}

// A short string is quicker to read than to look up. That also keeps strings of
// digits, which V8 hashes in a way that can be predicted, out of the ids.
function writeString(row: Row, at: number, text: string): number {
  const { length } = text;
  if (length < 12) {
    const { words } = row;
    let word = TEXT | length << 4;
    let seen = 0;
    let end = at;
    for (let i = 0; i < length;) {
      const code = text.charCodeAt(i++);
      if ((i & 3) === 0) {
        words[end++] = word;
        word = 0;
      }
      word |= code << (i << 3);
      seen |= code;
    }
    words[end] = word;
    if (seen < 256) return end + 1;
  }
  return length < HUGE_TEXT ? writePart(row, at, PART, text) : -1;
}

function writePart(row: Row, at: number, tag: number, part: unknown): number {
  row.words[at] = tag;
  row.addPart(part, at);
  return at + 1;
}

function writeObject(
  row: Row,
  at: number,
  value: object,
  kind: Kind,
  kindOf: Classifier,
): number {
  if (kind === IDENTITY) return writePart(row, at, PART, value);
  if (kind === PLAIN) return writeRecord(row, at, value as never, kindOf);
  return (kind as ContentKind).type === "Date"
    ? writeFloat(row, at, DATE, (value as Date).getTime())
    : -1;
}

function writeRecord(
  row: Row,
  at: number,
  record: Record<string, unknown>,
  kindOf: Classifier,
): number {
  const names = Object.keys(record);
  if (names.length >= MAX_WORDS || symbolsOf(record).length) return -1;
  const shape = shapeOf(names);
  const { sorted, signature } = shape;
  if (signature.length >= HUGE_TEXT) return -1;
  row.layout = row.layout.with(shape);
  at = writePart(row, at, RECORD, signature);

  // The engine reads properties fastest in their own order, in such a loop.
  const values = Array(names.length);
  let count = 0;
  for (const name in record) {
    if (count === names.length) break;
    const value = values[count++] = record[name];
    if (record[name] !== value) row.isWhole = false;
  }
  for (let i = 0; i < sorted.length && at >= 0; i++) {
    at = writeValue(row, at, values[sorted[i]!], kindOf);
  }
  return at;
}
