// A key that is made of arrays, plain objects and dates, laid out flat.
//
// A row starts with the key's shape and then has its parts. A part that is a
// container gives way to its shape, and its own parts join the end. A record's parts
// are in the order of their sorted names, so keys are equal exactly when rows are.
//
//     ["todos", { page: 2, done: false }]   is   <2> "todos" <done,page> false 2

import { withField } from "../_copy.ts";
import { isSame } from "../_equal.ts";
import { foldString } from "../_hash.ts";

/** The most cells in a row. */
export const MAX_ROW = 256;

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

export function recordShape(names: string[]): Shape {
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
