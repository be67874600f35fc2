// The room in which one key is spelled (see `words.ts`). Calls can nest, through
// getters and callbacks, so each takes a row of its own.

import { integers } from "./integers.ts";
import { type Layout, NO_RECORDS } from "./shape.ts";
import { MAX_WORDS } from "./words.ts";

/** @internal */
export class Row {
  readonly words: Int32Array = integers(MAX_WORDS);
  length = 0;
  hash = 0;
  /** Whether a part with no id is given one, or is written as 0, which no part has. */
  addsIds = false;
  /** What the words leave out: the order of the properties of each record. */
  layout: Layout = NO_RECORDS;
  /** Whether the words and the layout are enough to make the key again. */
  isWhole = true;
  /** While this row is spare: the next that is, and how many there are with it. */
  next: Row | undefined;
  spares = 0;
}

let spare: Row | undefined;

/** An empty row. If it is never put back, the garbage collector takes it. */
export function takeRow(): Row {
  const row = spare ?? new Row();
  spare = row.next;
  return row;
}

/** Gives up a row, so that the next call need not make one. */
export function putBack(row: Row | undefined): void {
  if (!row || (row.spares = spare ? spare.spares + 1 : 1) > 256) return;
  if (row.layout !== NO_RECORDS) row.layout = NO_RECORDS;
  row.isWhole = true;
  row.hash = 0;
  row.next = spare;
  spare = row;
}
