// Spells a key as a row (see `words.ts`). It knows nothing of tables or slots.
//
// Each function writes from the word `at` on and returns where it ended, or -1 if
// the key cannot be spelled out. Equal keys fail or succeed alike.

import { unstableKey } from "../_copy.ts";
import { isInterned } from "../_interned.ts";
import {
  type Classifier,
  type ContentKind,
  IDENTITY,
  isObject,
  type Kind,
  PLAIN,
  symbolsOf,
} from "../_kind.ts";
import { PartIds } from "./part_ids.ts";
import type { Row } from "./row.ts";
import { type Shape, shapeOf } from "./shape.ts";
import {
  BIGINT,
  CONSTANT,
  CONSTANTS,
  DATE,
  FLOAT,
  float,
  floatWords,
  HUGE_TEXT,
  LIST,
  LONG_TEXT,
  MAX_TEXT,
  MAX_WORDS,
  PADDING,
  PART,
  RECORD,
  TEXT,
} from "./words.ts";

/** A guess at the shape of the next record. */
let lastShape: Shape | undefined;

/** What the spelling of a key depends on. */
export interface Vocabulary {
  readonly kindOf: Classifier | undefined;
  ids: PartIds | undefined;
  /** A string that is longer than this gets an id. */
  readonly maxText: number;
}

/**
 * Fills `row` with the words of `key`, and tells whether it could. `kind` is the
 * key's, if it is an object other than an array.
 */
export function encode(
  row: Row,
  terms: Vocabulary,
  key: unknown,
  kind: Kind | undefined,
): boolean {
  let end = Array.isArray(key)
    ? writeList(row, terms, 0, key, true)
    : kind === undefined
    ? writeValue(row, terms, 0, key)
    : writeObject(row, terms, 0, key as object, kind);
  if (end === 1) row.words[end++] = PADDING;
  row.length = end;
  return end > 0;
}

function writeList(
  row: Row,
  terms: Vocabulary,
  at: number,
  list: unknown[],
  isKey: boolean,
): number {
  const { length } = list;
  if (!isKey || length !== 2) row.words[at++] = LIST | length << 4;
  for (let i = 0; i < length && at >= 0; i++) {
    const value = list[i];
    if (at > MAX_WORDS - 3) return -1;
    if (typeof value === "number") at = writeNumber(row, at, value);
    else if (typeof value === "string") at = writeString(row, terms, at, value);
    else {
      // Only a getter can give another value the second time.
      if (row.addsIds && list[i] !== value) row.isWhole = false;
      at = writeValue(row, terms, at, value);
    }
  }
  return at;
}

function writeValue(
  row: Row,
  terms: Vocabulary,
  at: number,
  value: unknown,
): number {
  if (at > MAX_WORDS - 3) return -1;
  if (typeof value === "number") return writeNumber(row, at, value);
  if (typeof value === "string") return writeString(row, terms, at, value);
  if (isObject(value)) {
    // Finding an id is quicker than finding out that a value is an instance.
    const id = terms.ids?.hasInstances && terms.ids.idOf(value);
    if (id) return writeWord(row, at, PART | id << 4);
    const isList = Array.isArray(value);
    const kind = isList ? PLAIN : terms.kindOf!(value);
    // An interned part must come back as the very same object.
    if (kind === PLAIN && isInterned(value)) row.isWhole = false;
    return isList
      ? writeList(row, terms, at, value, false)
      : writeObject(row, terms, at, value, kind);
  }
  if (typeof value === "function" || typeof value === "symbol") {
    return writePart(row, terms, at, PART, value);
  }
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value))
      ? writeFloat(row, at, BIGINT, Number(value))
      : -1;
  }
  return writeWord(row, at, CONSTANT | CONSTANTS.indexOf(value) << 4);
}

function writeWord(row: Row, at: number, word: number): number {
  row.words[at] = word;
  return at + 1;
}

function writeNumber(row: Row, at: number, value: number): number {
  if (value << 1 >> 1 !== value) return writeFloat(row, at, FLOAT, value);
  if (Object.is(value, -0)) row.isWhole = false;
  return writeWord(row, at, value << 1);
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
function writeString(
  row: Row,
  terms: Vocabulary,
  at: number,
  text: string,
): number {
  const { length } = text;
  if (length <= terms.maxText) {
    const { words } = row;
    let word = TEXT | (length & 15) << 4;
    let seen = 0;
    let end = at;
    if (length > MAX_TEXT) {
      if (at + (length >> 2) > MAX_WORDS - 2) return -1;
      words[end++] = LONG_TEXT | length << 4;
    }
    // The first word has room for three characters, and each later one for four.
    let i = 0;
    for (; i + 3 < length; i += 4) {
      const a = text.charCodeAt(i);
      const b = text.charCodeAt(i + 1);
      const c = text.charCodeAt(i + 2);
      words[end++] = word | a << 8 | b << 16 | c << 24;
      word = text.charCodeAt(i + 3);
      seen |= a | b | c | word;
    }
    while (i < length) {
      const code = text.charCodeAt(i++);
      word |= code << (i << 3);
      seen |= code;
    }
    if (seen < 256) return writeWord(row, end, word);
  }
  return writePart(row, terms, at, PART, text);
}

function writePart(
  row: Row,
  terms: Vocabulary,
  at: number,
  tag: number,
  part: unknown,
): number {
  if (typeof part === "string" && part.length >= HUGE_TEXT) return -1;
  const ids = terms.ids ??= new PartIds();
  const id = ids.idOf(part) || (row.addsIds ? ids.add(part) : 0);
  return writeWord(row, at, tag | id << 4);
}

function writeObject(
  row: Row,
  terms: Vocabulary,
  at: number,
  value: object,
  kind: Kind,
): number {
  if (kind === IDENTITY) return writePart(row, terms, at, PART, value);
  if (kind === PLAIN) return writeRecord(row, terms, at, value as never);
  return (kind as ContentKind).type === "Date"
    ? writeFloat(row, at, DATE, (value as Date).getTime())
    : -1;
}

function writeRecord(
  row: Row,
  terms: Vocabulary,
  at: number,
  record: Record<string, unknown>,
): number {
  if (symbolsOf(record).length) return -1;
  let shape = lastShape;
  let values = shape && valuesOf(row, record, shape.names);
  if (!values) {
    const names = Object.keys(record);
    if (names.length >= MAX_WORDS) return -1;
    shape = lastShape = shapeOf(names);
    values = valuesOf(row, record, names) ?? unstableKey();
  }
  const { sorted, signature, lastId } = shape!;
  row.layout = row.layout.with(shape!);
  if (terms.ids?.partOf(lastId) === signature) {
    at = writeWord(row, at, RECORD | lastId << 4);
  } else {
    at = writePart(row, terms, at, RECORD, signature);
    if (at > 0) shape!.lastId = row.words[at - 1]! >>> 4;
  }
  for (let i = 0; i < sorted.length && at >= 0; i++) {
    at = writeValue(row, terms, at, values[sorted[i]!]);
  }
  return at;
}

/** The values of a record, if it has just these names in this order. */
function valuesOf(
  row: Row,
  record: Record<string, unknown>,
  names: string[],
): unknown[] | undefined {
  const values = Array(names.length);
  let count = 0;
  // The engine reads properties fastest in such a loop.
  for (const name in record) {
    if (!Object.prototype.hasOwnProperty.call(record, name)) break;
    if (count === names.length || name !== names[count]) return undefined;
    const value = values[count++] = record[name];
    if (record[name] !== value) row.isWhole = false;
  }
  return count === names.length ? values : undefined;
}
