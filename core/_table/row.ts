// A key as it was at one moment, laid out flat in cells. It has one of these forms:
//
//     Key                                      Form         Cells
//     an array                                 its length   its items
//     most strings, and an instance            NATIVE       the key, for a native Map
//     other primitives, plain objects, dates   SINGLE       the key
//     a Hashable, or any under a user's rule   BY_USER      the key, whole
//     the rest, such as a Set or a huge array  BY_CONTENT   the key, whole
//
// Unless a key is kept whole, each array, plain object or date in a cell gives way to
// its shape, and its own parts join the end. A record's parts are in the order of
// their sorted names. So two such keys are equal exactly when their rows are.
//
//     ["todos", { page: 2, done: false }]   is   "todos" <done,page> false 2

import { isInterned, unstableKey, withField } from "../_values/copy.ts";
import { isSame } from "../_values/equal.ts";
import { foldAtom, foldString, mix } from "../_values/hash.ts";
import {
  type Classifier,
  type ContentKind,
  IDENTITY,
  isLiteral,
  isObject,
  type Kind,
  PLAIN,
  symbolsOf,
} from "../_values/kind.ts";

export const SINGLE = -1, NATIVE = -2, BY_USER = -3, BY_CONTENT = -4;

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

  with(interned: object): Shape {
    const { signature, length, names, places, hash } = this;
    return new Shape(signature, length, names, places, hash, interned);
  }
}

export function isShape(cell: unknown): cell is Shape {
  return typeof cell === "object" && cell instanceof Shape;
}

const lists: Shape[] = [];
let date: Shape | undefined;

function recordShape(known: readonly Shape[], names: string[]): Shape {
  for (const shape of known) {
    if (shape.length !== names.length) continue;
    if (names.every((name, i) => name === shape.names![i])) return shape;
  }
  const sorted = [...names].sort();
  const places = names.map((name) => sorted.indexOf(name));
  return new Shape(JSON.stringify(sorted), names.length, names, places);
}

/** What a table's rule must tell a row. */
export interface Terms {
  readonly kindOf: Classifier | undefined;
  /** The shapes of the latest records stored, so that their names need no sorting. */
  readonly shapes: readonly Shape[];
}

/** The kind of an object. An array counts as plain, and a record with symbols has none. */
export function kindUnder(terms: Terms, value: object): Kind | undefined {
  if (Array.isArray(value) || isLiteral(value)) return PLAIN;
  const kind = terms.kindOf!(value);
  return kind === PLAIN && symbolsOf(value).length ? undefined : kind;
}

/** A blank row, so that a look-up allocates nothing. A nested call makes its own. */
let spare: Row | undefined;

/** A row to fill and then release. It has `cell` first, if it has any cells. */
export function newRow(form: number, hash: number, cell?: unknown): Row {
  const row = spare ?? new Row();
  spare = undefined;
  row.form = form;
  row.hash = hash;
  row.length = form < 0 ? 1 : form;
  row.cells[0] = cell;
  return row;
}

/**
 * Whether a value is an array with the built-in `at`. Once V8 has indexed a frozen
 * array, the same code indexes every array slowly. `at` is spared.
 */
export function hasAt(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.at === Array.prototype.at;
}

/** @internal */
export class Row {
  /** An array's length, or one of the constants above. */
  form = 0;
  hash = 0;
  length = 0;
  readonly cells: unknown[] = [undefined];
  /** Whether each part gave the same value when it was read again. */
  isSteady = true;

  release(): void {
    const { cells } = this;
    for (let at = this.length; at--;) cells[at] = 0;
    this.isSteady = true;
    spare = this;
  }

  /** Lays out an array, or a key of that kind. Tells whether the key fits in a row. */
  read(terms: Terms, key: object, kind?: Kind): boolean {
    const { cells, form } = this;
    let at = 0, hash = 0;
    if (form > MAX_ROW) return false;
    if (form >= 0) this.#copyItems(key as unknown[], 0, form);
    else {
      const shape = this.#open(terms, key, kind);
      if (!shape) return false;
      hash = (cells[at++] = shape).hash;
    }
    for (; at < this.length; at++) {
      const part = cells[at];
      if (!isObject(part) || (kind = kindUnder(terms, part)) === IDENTITY) {
        hash = foldAtom(hash, part);
        continue;
      }
      const shape = this.#open(terms, part, kind);
      if (!shape) return false;
      cells[at] = kind === PLAIN && isInterned(part) ? shape.with(part) : shape;
      hash = mix(hash, shape.hash);
    }
    this.hash = hash;
    return true;
  }

  /** Appends the parts of a container, and returns its shape. */
  #open(terms: Terms, value: object, kind?: Kind): Shape | undefined {
    let shape;
    if (Array.isArray(value)) {
      const { length } = value;
      if (length > MAX_ROW) return;
      this.#copyItems(value, this.length, length);
      shape = lists[length] ??= new Shape(`${length}`, length);
    } else if (kind === PLAIN) shape = this.#readRecord(terms, value);
    else if ((kind as ContentKind)?.type === "Date") {
      this.cells[this.length] = (value as Date).getTime();
      shape = date ??= new Shape("Date", 1);
    }
    if (shape && (this.length += shape.length) <= MAX_ROW) return shape;
  }

  #copyItems(list: unknown[], start: number, length: number): void {
    const { cells } = this;
    const canUseAt = hasAt(list);
    for (let i = 0; i < length; i++) {
      const part = cells[start + i] = canUseAt ? list.at(i) : list[i];
      if (isObject(part) && part !== list[i]) this.isSteady = false;
    }
  }

  /** Copies the values of a record past the end, and returns its shape. */
  #readRecord({ shapes }: Terms, record: object): Shape | undefined {
    if (shapes.length && this.#copyFields(record, shapes[0]!)) return shapes[0];
    const names = Object.keys(record);
    if (names.length > MAX_ROW) return;
    const shape = recordShape(shapes, names);
    return this.#copyFields(record, shape) ? shape : unstableKey();
  }

  #copyFields(record: object, { names, places, length }: Shape): boolean {
    const { cells, length: start } = this;
    let i = 0, fits = true;
    // The engines read properties fastest in such a loop.
    for (const name in record) {
      if (!Object.prototype.hasOwnProperty.call(record, name)) break;
      if (!(fits = i < length && name === names![i])) break;
      const part = cells[start + places![i++]!] = record[name as never];
      if (part !== record[name as never]) this.isSteady = false;
    }
    if (fits && i === length) return true;
    while (i--) cells[start + places![i]!] = 0;
    return false;
  }

  /** Whether `cells` has this row at `at`. */
  isAt(cells: unknown[], at: number): boolean {
    for (let i = 0; i < this.length; i++) {
      const a = cells[at + i], b = this.cells[i];
      if (isSame(a, b)) continue;
      if (!isShape(a) || !isShape(b) || a.signature !== b.signature) {
        return false;
      }
    }
    return true;
  }

  /** Fills this new row from the one that `cells` has at `at`. */
  load(cells: unknown[], at: number): this {
    for (let i = 0; i < this.length; i++) {
      const cell = this.cells[i] = cells[at + i];
      if (isShape(cell)) this.length += cell.length;
    }
    return this;
  }

  /** Whether the key has a date, which cannot be frozen. */
  hasDate(): boolean {
    return this.length > this.form && !!date && this.cells.includes(date);
  }

  /** Makes the key, and releases the row. */
  toKey(freeze: boolean): unknown {
    const { cells, form } = this;
    // From the end, so that the parts of a container are ready before it is.
    for (let at = this.length, end = at; at > 0;) {
      const shape = cells[--at];
      if (!isShape(shape)) continue;
      const from = end -= shape.length;
      const value = shape.names?.reduce(
        (record, name, i) =>
          withField(record, name, cells[from + shape.places![i]!]),
        {},
      ) ?? cells.slice(from, from + shape.length);
      cells[at] = shape === date
        ? new Date(cells[from] as number)
        : shape.interned ?? (freeze ? Object.freeze(value) : value);
    }
    const key = form < 0
      ? cells[0]
      : form === 2
      ? listOf(cells[0], cells[1])
      : cells.slice(0, form);
    this.release();
    return freeze && form >= 0 ? Object.freeze(key) : key;
  }
}

// Twice as fast as `slice`. From a literal, V8 would guess how long its arrays live.
function listOf(...items: unknown[]): unknown[] {
  return items;
}
