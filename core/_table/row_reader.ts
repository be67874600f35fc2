// Reads a key into a row (see `row.ts`), and hashes it on the way.

import { unstableKey } from "../_copy.ts";
import { foldAtom } from "../_hash.ts";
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
import {
  dateShape,
  listShape,
  MAX_ROW,
  recordShape,
  type Shape,
} from "./row.ts";

/** What reading depends on. */
export interface Terms {
  readonly kindOf: Classifier | undefined;
  /** Those of the latest records that were stored, to spare sorting their names. */
  readonly shapes: readonly Shape[];
}

/** A blank reader, so that a look-up allocates nothing. A getter's own gets another. */
let spare: RowReader | undefined;

/** @internal */
export class RowReader {
  readonly cells: unknown[] = Array(MAX_ROW).fill(undefined);
  length = 1;
  hash = 0;
  /** Whether each part gave the same value when it was read again. */
  isSteady = true;

  /** The row of a key, to be put back after use, or nothing if it has none. */
  static of(terms: Terms, key: object, kind: Kind): RowReader | undefined {
    const row = spare ?? new RowReader();
    spare = undefined;
    if (row.#read(terms, key, kind, 0)) return row;
    row.putBack();
  }

  putBack(): void {
    const { cells } = this;
    for (let at = this.length; at--;) cells[at] = 0;
    this.length = 1;
    this.hash = 0;
    this.isSteady = true;
    spare = this;
  }

  /** Reads a container whose shape goes at `at`. Tells whether it fits in a row. */
  #read(terms: Terms, value: object, kind: Kind, at: number): boolean {
    const { cells } = this;
    const start = this.length;
    let hash = this.hash + at | 0;
    let shape;
    let isFlat = true;
    if (Array.isArray(value)) {
      const { length } = value;
      if (start + length > MAX_ROW) return false;
      shape = listShape(length);
      hash = hash + shape.hash | 0;
      for (let i = 0; i < length; i++) {
        const part = cells[start + i] = value[i];
        if (!isObject(part)) hash = foldAtom(hash, part);
        else {
          isFlat = false;
          if (part !== value[i]) this.isSteady = false;
        }
      }
      // The table saw an object in this pair, or would have stored it inline.
      if (isFlat && length === 2 && !at) unstableKey();
    } else if (kind === PLAIN) {
      if (!(shape = this.#readRecord(terms, value as never))) return false;
      hash = hash + shape.hash | 0;
      for (let i = 0; i < shape.length; i++) {
        const part = cells[start + i];
        if (isObject(part)) isFlat = false;
        else hash = foldAtom(hash, part);
      }
    } else if ((kind as ContentKind).type === "Date" && start < MAX_ROW) {
      shape = dateShape();
      hash = foldAtom(
        hash + shape.hash | 0,
        cells[start] = (value as Date).getTime(),
      );
    } else return false;
    this.length = start + shape.length;
    this.hash = hash;
    cells[at] = at && isInterned(value) ? shape.of(value) : shape;
    return isFlat || this.#readObjects(terms, start, this.length);
  }

  #readObjects(terms: Terms, start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const part = this.cells[at];
      if (!isObject(part)) continue;
      const kind = Array.isArray(part) ? PLAIN : terms.kindOf!(part);
      if (kind === IDENTITY) this.hash = foldAtom(this.hash + at | 0, part);
      else if (!this.#read(terms, part, kind, at)) return false;
    }
    return true;
  }

  #readRecord(
    terms: Terms,
    record: Record<string, unknown>,
  ): Shape | undefined {
    const { cells, length: start } = this;
    const names = Object.keys(record);
    if (start + names.length > MAX_ROW || symbolsOf(record).length) return;
    const shape = shapeAmong(terms.shapes, names) ?? recordShape(names);
    let i = 0;
    // The engine reads properties fastest in such a loop.
    for (const name in record) {
      if (i === names.length || name !== names[i]) break;
      const part = cells[start + shape.places![i++]!] = record[name];
      if (part !== record[name]) this.isSteady = false;
    }
    return i === names.length ? shape : unstableKey();
  }
}

function shapeAmong(
  shapes: readonly Shape[],
  names: string[],
): Shape | undefined {
  for (let at = 0; at < shapes.length; at++) {
    const known = shapes[at]!.names!;
    let i = known.length === names.length ? 0 : -1;
    while (i >= 0 && i < names.length && known[i] === names[i]) i++;
    if (i === names.length) return shapes[at];
  }
}
