// Where the entries of a table lie: in one array, with no object for an entry.
//
// Every slot has the same number of cells. They hold the shape of its key, its value,
// and then the cells of its row. A hole has no shape. A row that is longer than the
// slots are wide spills into an array of its own. `width.ts` says how wide they are.
//
//     | <2 items>  12  "DTW" "LAS" | hole | <atom>  3  7  - | <3 items>  5  [1, 2, 3]  - |

import { isSame } from "../_values/is.ts";
import type { RecordShapes } from "./record_shapes.ts";
import { blankRow, type Row } from "./row.ts";
import { isShape, type Shape } from "./shape.ts";
import { leanestWidth, wasteOf, widthFor } from "./width.ts";

/** Where things lie in a slot. */
const enum Cell {
  Shape = 0,
  Value = 1,
  Row = 2,
}

/** An empty array that V8 expects to hold anything, so that all tables look alike to it. */
function newCells(): unknown[] {
  const cells = [undefined];
  cells.pop();
  return cells;
}

/** @internal */
export class Slots {
  /** The number of slots, holes included. */
  count = 0;
  /** The most cells of a row that fit in a slot. */
  width = 1;
  readonly #shapes: RecordShapes;
  #cells = newCells();
  /** The number of cells in a slot. */
  #stride = Cell.Row + 1;
  /** The cells that new rows have wasted since the width was chosen. */
  #waste = 0;
  /** Whether some row may not suit the width. */
  #hasMixedLengths = false;
  /** By slot, the keys that have been built or are the caller's own. */
  #readyKeys = newCells();

  constructor(shapes: RecordShapes) {
    this.#shapes = shapes;
  }

  /** The shape of the key in a slot, or `undefined` for a hole. */
  shapeAt(slot: number): Shape | undefined {
    return this.#cells[this.#stride * slot + Cell.Shape] as Shape | undefined;
  }

  /** The slots from `first` on that are not holes. */
  fullSlots(first: number): number[] {
    const slots = [];
    for (let slot = first; slot < this.count; slot++) {
      if (this.shapeAt(slot) !== undefined) slots.push(slot);
    }
    return slots;
  }

  valueAt(slot: number): unknown {
    return this.#cells[this.#stride * slot + Cell.Value];
  }

  setValueAt(slot: number, value: unknown): void {
    this.#cells[this.#stride * slot + Cell.Value] = value;
  }

  /** The key in a slot, which must not be a flattened one. */
  wholeKeyAt(slot: number): unknown {
    return this.#cells[this.#stride * slot + Cell.Row];
  }

  setWholeKeyAt(slot: number, key: unknown): void {
    this.#cells[this.#stride * slot + Cell.Row] = key;
  }

  readyKeyAt(slot: number): unknown {
    // Bun reads past the end of an array on a slow path.
    return slot < this.#readyKeys.length ? this.#readyKeys[slot] : undefined;
  }

  setReadyKeyAt(slot: number, key: unknown): void {
    const keys = this.#readyKeys;
    while (keys.length < slot) keys.push(undefined);
    keys[slot] = key;
  }

  /** Whether a slot has this very row, which must not be kept whole. */
  hasRow(slot: number, row: Row): boolean {
    const shape = this.shapeAt(slot)!;
    if (shape !== row.shape && !shape.matches(row.shape)) return false;
    const start = this.#stride * slot + Cell.Row;
    if (row.length <= this.width) return row.isAt(this.#cells, start);
    const spilled = this.#cells[start];
    return Array.isArray(spilled) && row.isAt(spilled, 0);
  }

  // These three compare a short key with no row. It must fit the width.

  hasAtom(slot: number, shape: Shape, a: unknown): boolean {
    const cells = this.#cells;
    const start = this.#stride * slot;
    return cells[start + Cell.Shape] === shape &&
      isSame(cells[start + Cell.Row], a);
  }

  hasPair(slot: number, shape: Shape, a: unknown, b: unknown): boolean {
    const cells = this.#cells;
    const start = this.#stride * slot;
    return cells[start + Cell.Shape] === shape &&
      isSame(cells[start + Cell.Row], a) &&
      isSame(cells[start + Cell.Row + 1], b);
  }

  hasTriple(
    slot: number,
    shape: Shape,
    a: unknown,
    b: unknown,
    c: unknown,
  ): boolean {
    return this.hasPair(slot, shape, a, b) &&
      isSame(this.#cells[this.#stride * slot + Cell.Row + 2], c);
  }

  /** A copy of the row in a slot, without its hash. */
  rowAt(slot: number): Row {
    const row = blankRow(this.shapeAt(slot)!);
    const spilled = this.#spilledAt(slot);
    if (spilled) row.load(spilled, 0);
    else row.load(this.#cells, this.#stride * slot + Cell.Row);
    row.readyKey = this.readyKeyAt(slot);
    return row;
  }

  /** The array of a slot's row, if it has one. No part of a flattened key is an array. */
  #spilledAt(slot: number): unknown[] | undefined {
    const first = this.#cells[this.#stride * slot + Cell.Row];
    return Array.isArray(first) && this.shapeAt(slot)!.isFlattened
      ? first
      : undefined;
  }

  /** Fills a hole, or the slot after the last. */
  write(slot: number, row: Row, value: unknown): void {
    if (row.length !== this.width) this.#noteMisfit(row.length);
    if (row.shape.layout || row.hasNestedParts) this.#retainShapes(row);
    this.#layOut(slot, row, value);
    if (row.readyKey !== undefined) this.setReadyKeyAt(slot, row.readyKey);
    if (slot === this.count) this.count++;
  }

  /** Puts a key of one cell after the last slot, and returns its slot. The width must be 1. */
  push(shape: Shape, key: unknown, value: unknown): number {
    this.#cells.push(shape, value, key);
    return this.count++;
  }

  /** Puts copies of these slots of `source` after the last. */
  append(source: Slots, slots: readonly number[]): void {
    if (this.count === 0) this.#setWidth(source.width);
    if (this.width === source.width && !source.#shapes.areInUse) {
      return this.#appendCells(source, slots);
    }
    for (const from of slots) {
      const row = source.rowAt(from);
      this.write(this.count, row, source.valueAt(from));
      row.release();
    }
  }

  /** A row that has spilled never changes, so both can have the one array. */
  #appendCells(source: Slots, slots: readonly number[]): void {
    const stride = this.#stride;
    const theirs = source.#cells;
    // A slice is the quickest way to get an array of the right length with no holes.
    if (this.count === 0) this.#cells = theirs.slice(0, stride * slots.length);
    const cells = this.#cells;
    let end = stride * this.count;
    for (let i = 0; i < slots.length; i++) {
      const from = slots[i]!;
      for (let j = 0; j < stride; j++) cells[end++] = theirs[stride * from + j];
      const key = source.readyKeyAt(from);
      if (key !== undefined) this.setReadyKeyAt(this.count + i, key);
    }
    this.count += slots.length;
    if (source.#hasMixedLengths) this.#hasMixedLengths = true;
  }

  #layOut(slot: number, row: Row, value: unknown): void {
    const cells = this.#cells;
    let at = this.#stride * slot;
    const end = at + this.#stride;
    cells[at++] = row.shape;
    cells[at++] = value;
    if (row.length > this.width) cells[at++] = row.cells.slice(0, row.length);
    else for (let i = 0; i < row.length; i++) cells[at++] = row.cells[i];
    while (at < end) cells[at++] = undefined;
  }

  /** Makes a slot a hole. */
  erase(slot: number): void {
    if (this.#shapes.areInUse) this.#releaseShapes(slot);
    this.#blank(slot);
  }

  /** Moves an entry to a hole, or to the slot after the last. */
  move(from: number, to: number): void {
    const cells = this.#cells;
    const stride = this.#stride;
    for (let i = 0; i < stride; i++) {
      cells[stride * to + i] = cells[stride * from + i];
    }
    const key = this.readyKeyAt(from);
    if (key !== undefined) this.setReadyKeyAt(to, key);
    if (to === this.count) this.count++;
    this.#blank(from);
  }

  #blank(slot: number): void {
    const start = this.#stride * slot;
    for (let i = 0; i < this.#stride; i++) this.#cells[start + i] = undefined;
    if (slot < this.#readyKeys.length) this.#readyKeys[slot] = undefined;
  }

  #retainShapes(row: Row): void {
    row.shape = this.#shapes.retain(row.shape);
    for (let i = 0; i < row.length; i++) {
      const cell = row.cells[i];
      if (isShape(cell)) row.cells[i] = this.#shapes.retain(cell);
    }
  }

  #releaseShapes(slot: number): void {
    const row = this.rowAt(slot);
    this.#shapes.release(row.shape);
    for (let i = 0; i < row.length; i++) {
      const cell = row.cells[i];
      if (isShape(cell)) this.#shapes.release(cell);
    }
    row.release();
  }

  /** Keeps only these slots, in their order, and leaves `room` holes before them. */
  compact(kept: readonly number[], room: number): void {
    const stride = this.#stride;
    const old = this.#cells;
    const oldKeys = this.#readyKeys;
    // Entries that only move towards the front can stay in their array.
    const cells = room ? newCells() : old;
    let end = 0;
    while (end < stride * room) cells[end++] = undefined;
    this.#readyKeys = newCells();
    for (let i = 0; i < kept.length; i++) {
      const from = kept[i]!;
      for (let j = 0; j < stride; j++) cells[end++] = old[stride * from + j];
      if (from < oldKeys.length) this.setReadyKeyAt(room + i, oldKeys[from]);
    }
    cells.length = end;
    this.#cells = cells;
    this.count = room + kept.length;
    if (this.#hasMixedLengths) this.#chooseWidth();
  }

  #noteMisfit(length: number): void {
    if (this.count === 0) return this.#setWidth(widthFor(length));
    const waste = wasteOf(length, this.width);
    if (waste === 0) return;
    this.#hasMixedLengths = true;
    this.#waste += waste;
    if (this.#waste > this.count) this.#chooseWidth();
  }

  /** Lays the slots out again, if another width would take less memory. */
  #chooseWidth(): void {
    const lengths = [];
    for (const slot of this.fullSlots(0)) {
      const row = this.rowAt(slot);
      lengths.push(row.length);
      row.release();
    }
    const width = leanestWidth(lengths, this.count);
    this.#hasMixedLengths = lengths.some((length) =>
      wasteOf(length, width) > 0
    );
    this.#waste = 0;
    if (width === this.width) return;
    const resized = new Slots(this.#shapes);
    resized.#setWidth(width);
    for (let slot = 0; slot < this.count; slot++) resized.#copySlot(this, slot);
    this.#cells = resized.#cells;
    this.#setWidth(width);
  }

  #setWidth(width: number): void {
    this.width = width;
    this.#stride = Cell.Row + width;
  }

  #copySlot(source: Slots, slot: number): void {
    if (source.shapeAt(slot)) {
      const row = source.rowAt(slot);
      this.#layOut(slot, row, source.valueAt(slot));
      row.release();
      return;
    }
    const start = this.#stride * slot;
    for (let i = 0; i < this.#stride; i++) this.#cells[start + i] = undefined;
    // A subclass of the table may have left a note in the hole.
    this.setValueAt(slot, source.valueAt(slot));
  }
}
