// A row is a key as it was at one moment: a shape, and the key's parts laid out flat
// in cells. `shape.ts` lists the forms that a key can take.
//
// A part that is itself an array, a plain object or a date gives way to its shape, and
// its own parts join the end. So two flattened keys are equal exactly when their rows are.
//
//     Key                                    Shape        Cells
//     ["todos", { page: 2, done: false }]    <2 items>    "todos" <done, page> false 2

import type { KeyToken } from "../_containers/store.ts";
import { isSame } from "../_values/is.ts";
import { type Fields, withField } from "../_values/properties.ts";
import { ATOM, isShape, type RecordLayout, type Shape } from "./shape.ts";

/** A blank row, so that a look-up allocates nothing. A nested call makes its own. */
let spare: Row | undefined;

/** A row to fill. Releasing it afterwards only saves an allocation. */
export function blankRow(shape: Shape): Row {
  const row = spare ?? new Row();
  spare = undefined;
  row.shape = shape;
  row.length = shape.length;
  return row;
}

/** @internal Outside this folder, a row is known only as a token. */
export class Row implements KeyToken {
  declare readonly opaque?: never;
  shape: Shape = ATOM;
  hash = 0;
  /** The number of cells in use. The others hold nothing. */
  length = 0;
  readonly cells: unknown[] = [undefined, undefined, undefined];
  /** Whether any cell is a shape. */
  hasNestedParts = false;
  /** Whether each part gave the same value when it was read again. */
  hasStableGetters = true;
  /** The key to hand out, if it is not to be built from the cells. */
  readyKey: unknown;
  /** The key's slot, or -1, as of this version of the table. */
  slot = -1;
  version = -1;

  /** Lets go of the key, and offers the row for the next one. */
  release(): void {
    const { cells } = this;
    for (let i = 0; i < this.length; i++) cells[i] = undefined;
    this.hasNestedParts = false;
    this.hasStableGetters = true;
    this.readyKey = undefined;
    spare = this;
  }

  /** Whether `cells` has the cells of this row, from `start` on. */
  isAt(cells: unknown[], start: number): boolean {
    for (let i = 0; i < this.length; i++) {
      const stored = cells[start + i];
      const own = this.cells[i];
      if (isSame(stored, own)) continue;
      if (!isShape(stored) || !isShape(own) || !stored.matches(own)) {
        return false;
      }
    }
    return true;
  }

  /** Fills this blank row with the one that `cells` has from `start` on. */
  load(cells: unknown[], start: number): void {
    for (let i = 0; i < this.length; i++) {
      const cell = cells[start + i];
      this.cells[i] = cell;
      if (!isShape(cell)) continue;
      this.length += cell.length;
      this.hasNestedParts = true;
    }
  }

  /** Makes the key, and releases the row. */
  toKey(freeze: boolean): unknown {
    const { shape, cells } = this;
    if (this.hasNestedParts) this.#buildNestedParts(freeze);
    const key = shape.isFlattened ? build(shape, cells, 0, freeze) : cells[0];
    this.release();
    return key;
  }

  /** Goes from the end, so that the parts of a container are ready before it is. */
  #buildNestedParts(freeze: boolean): void {
    const { cells } = this;
    let start = this.length;
    for (let i = this.length - 1; i >= 0; i--) {
      const cell = cells[i];
      if (!isShape(cell)) continue;
      start -= cell.length;
      cells[i] = cell.interned ?? build(cell, cells, start, freeze);
    }
  }
}

/** The array, record or date whose parts lie in `cells` from `start` on. */
function build(
  shape: Shape,
  cells: unknown[],
  start: number,
  freeze: boolean,
): object {
  if (shape.form === "date") return new Date(cells[start] as number);
  const container = shape.layout
    ? buildRecord(shape.layout, cells, start)
    : buildArray(shape.length, cells, start);
  return freeze ? Object.freeze(container) : container;
}

function buildRecord(
  { names, places }: RecordLayout,
  cells: unknown[],
  start: number,
): Fields {
  let record: Fields = {};
  for (let i = 0; i < names.length; i++) {
    record = withField(record, names[i]!, cells[start + places[i]!]);
  }
  return record;
}

function buildArray(
  length: number,
  cells: unknown[],
  start: number,
): unknown[] {
  return length === 2
    ? arrayOf(cells[start], cells[start + 1])
    : cells.slice(start, start + length);
}

/**
 * On V8 this makes a pair twice as fast as `slice` does. A literal would be as fast
 * at first, but once one map's pairs had lived long, V8 would expect that of all.
 */
function arrayOf(...items: unknown[]): unknown[] {
  return items;
}
