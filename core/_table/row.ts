// A key that is made of arrays, plain objects and dates, laid out flat.
//
// A row starts with the key's shape and then has its parts. A part that is a
// container gives way to its shape, and its own parts join the end. A record's parts
// are in the order of their sorted names, so keys are equal exactly when rows are.
//
//     ["todos", { page: 2, done: false }]   is   <2> "todos" <done,page> false 2

import { isInterned, unstableKey, withField } from "../_values/copy.ts";
import { isSame } from "../_values/equal.ts";
import { foldAtom, foldString, mix } from "../_values/hash.ts";
import {
  type Classifier,
  type ContentKind,
  IDENTITY,
  isObject,
  type Kind,
  PLAIN,
  symbolsOf,
} from "../_values/kind.ts";

/** The most cells in a row. */
const MAX_ROW = 256;

/** What a container is, apart from its parts. */
export class Shape {
  constructor(
    /** The same for all equal containers. */
    readonly signature: string,
    readonly length: number,
    /** A record's names in its own order, and the place of each when sorted. */
    readonly names?: string[],
    readonly places?: number[],
    readonly hash: number = foldString(0, signature),
    /** The container itself if it is interned, since it must come back as it is. */
    readonly interned?: object,
  ) {}

  /** This shape, for one interned container. */
  of(interned: object): Shape {
    const { signature, length, names, places, hash } = this;
    return new Shape(signature, length, names, places, hash, interned);
  }
}

const lists: Shape[] = /* @__PURE__ */ Array(MAX_ROW);
let date: Shape | undefined;

export function listShape(length: number): Shape {
  return lists[length] ??= new Shape(`${length}`, length);
}

export function dateShape(): Shape {
  return date ??= new Shape("Date", 1);
}

function recordShape(names: string[]): Shape {
  const sorted = [...names].sort();
  const places = names.map((name) => sorted.indexOf(name));
  return new Shape(JSON.stringify(sorted), names.length, names, places);
}

/** Whether the first `length` cells of `row` are the row that is stored at `at`. */
export function isRowAt(
  cells: unknown[],
  at: number,
  row: unknown[],
  length: number,
): boolean {
  for (let i = 0; i < length; i++) {
    const a = cells[at + i];
    const b = row[i];
    if (
      isSame(a, b) ||
      a instanceof Shape && b instanceof Shape && a.signature === b.signature
    ) continue;
    return !i && Array.isArray(a) && isRowAt(a, 0, row, length);
  }
  return true;
}

/** The row that is stored at `at`: in the cells from there on, or in an array. */
export function rowAt(cells: unknown[], at: number): unknown[] {
  if (Array.isArray(cells[at])) return cells[at] as unknown[];
  let end = at + 1;
  for (let i = at; i < end; i++) {
    if (cells[i] instanceof Shape) end += (cells[i] as Shape).length;
  }
  return cells.slice(at, end);
}

/** Makes the key that has this row. A date cannot be frozen. */
export function keyOfRow(row: unknown[], freeze: boolean): unknown {
  let end = 1;
  function build(shape: unknown): unknown {
    if (!(shape instanceof Shape)) return shape;
    const parts = row.slice(end, end += shape.length);
    if (shape === date) return new Date(parts[0] as number);
    for (let i = 0; i < parts.length; i++) parts[i] = build(parts[i]);
    const value = shape.names?.reduce(
      (record, name, i) => withField(record, name, parts[shape.places![i]!]),
      {},
    ) ?? parts;
    return shape.interned ?? (freeze ? Object.freeze(value) : value);
  }
  return build(row[0]);
}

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
    // Without a step here, containers that hold no primitive could change places.
    let hash = at && mix(this.hash, at);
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
      if (kind === IDENTITY) this.hash = foldAtom(mix(this.hash, at), part);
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
