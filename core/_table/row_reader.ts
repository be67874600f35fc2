// Reads a key into a row: picks its form, lays out its parts, and hashes it.

import type { ContentKind } from "../_values/content_kind.ts";
import { foldAtom, foldCustom } from "../_values/hash_atom.ts";
import { isInterned } from "../_values/interned.ts";
import { isObject, isReference } from "../_values/is.ts";
import type { KeyRule } from "../_values/key_rule.ts";
import {
  HASHABLE,
  IDENTITY,
  isLiteral,
  type Kind,
  PLAIN,
} from "../_values/kind.ts";
import { refuseUnstable } from "../_values/limits.ts";
import { mix } from "../_values/mix.ts";
import { isSafeInNativeMap } from "../_values/native_strings.ts";
import { type Fields, symbolsOf } from "../_values/properties.ts";
import type { Hashable } from "../interfaces.ts";
import type { RecordShapes } from "./record_shapes.ts";
import { blankRow, type Row } from "./row.ts";
import {
  arrayShape,
  ATOM,
  BY_CONTENT,
  CUSTOM_KEY,
  dateShape,
  HASHABLE_KEY,
  NATIVE,
  type Shape,
} from "./shape.ts";

/** The most cells in a row. A key with more parts is kept whole. */
const MAX_LENGTH = 256;

/** @internal */
export class RowReader<K> {
  readonly #rule: KeyRule<K>;
  readonly #shapes: RecordShapes;

  constructor(rule: KeyRule<K>, shapes: RecordShapes) {
    this.#rule = rule;
    this.#shapes = shapes;
  }

  read(key: K): Row {
    const rule = this.#rule;
    if (!rule.isByValue || !isObject(key)) return this.#readUnopened(key);
    const kind = this.#kindOf(key);
    if (kind === IDENTITY) return oneCellRow(NATIVE, key, 0);
    if (kind === HASHABLE) {
      const hash = foldCustom(0, (key as K & Hashable).hashCode());
      return oneCellRow(HASHABLE_KEY, key, hash);
    }
    return this.#flatten(key, kind) ??
      oneCellRow(BY_CONTENT, key, rule.hash(key));
  }

  /** The row of a primitive, or of any key under a rule that does not look into it. */
  #readUnopened(key: K): Row {
    const rule = this.#rule;
    if (rule.isCustom) return oneCellRow(CUSTOM_KEY, key, rule.hash(key));
    return isReference(key) || isSafeInNativeMap(key)
      ? oneCellRow(NATIVE, key, 0)
      : oneCellRow(ATOM, rule.normalize(key), hashAtom(key));
  }

  /** The kind of an object. An array counts as plain, and a record with symbols has none. */
  #kindOf(value: object): Kind | undefined {
    if (Array.isArray(value) || isLiteral(value)) return PLAIN;
    const kind = this.#rule.kindOf!(value);
    return kind === PLAIN && symbolsOf(value).length ? undefined : kind;
  }

  /** The row of a key, unless some part of it cannot be flattened or it is too long. */
  #flatten(key: object, kind: Kind | undefined): Row | undefined {
    const row = blankRow(ATOM);
    row.length = 0;
    const shape = Array.isArray(key)
      ? appendItems(row, key)
      : this.#appendParts(row, key, kind);
    if (!shape) return undefined;
    const { cells } = row;
    let hash = 0;
    // The row is its own work list: it grows as containers are met.
    for (let i = 0; i < row.length; i++) {
      const part = cells[i];
      const partKind = isObject(part) ? this.#kindOf(part) : IDENTITY;
      if (partKind === IDENTITY) {
        hash = foldAtom(hash, part);
        continue;
      }
      const container = part as object;
      const nested = this.#appendParts(row, container, partKind);
      if (!nested || row.length > MAX_LENGTH) return undefined;
      const keepsIdentity = partKind === PLAIN && isInterned(container);
      cells[i] = keepsIdentity ? nested.ofInterned(container) : nested;
      row.hasNestedParts = true;
      hash = mix(hash, nested.hash);
    }
    row.shape = shape;
    row.hash = mix(hash, shape.hash);
    return row;
  }

  /** Appends the parts of an array, record or date, and returns its shape. A huge one has none. */
  #appendParts(
    row: Row,
    value: object,
    kind: Kind | undefined,
  ): Shape | undefined {
    if (Array.isArray(value)) return appendItems(row, value);
    if (kind === PLAIN) return this.#appendRecord(row, value as Fields);
    const isDate = (kind as ContentKind | undefined)?.type === "Date";
    return isDate ? appendTime(row, value as Date) : undefined;
  }

  #appendRecord(row: Row, record: Fields): Shape | undefined {
    const guess = this.#shapes.newest;
    if (guess && appendFields(row, record, guess)) return guess;
    const names = Object.keys(record);
    if (names.length > MAX_LENGTH) return undefined;
    const shape = this.#shapes.shapeFor(names);
    if (!appendFields(row, record, shape)) refuseUnstable();
    return shape;
  }
}

/** The hash of a key that is an atom. */
export function hashAtom(key: unknown): number {
  return mix(foldAtom(0, key), ATOM.hash);
}

/** The row of a key that is not flattened. */
export function oneCellRow(shape: Shape, key: unknown, hash: number): Row {
  const row = blankRow(shape);
  row.cells[0] = key;
  row.hash = hash;
  return row;
}

/**
 * Whether an array has the built-in `at`. V8 slows `key[i]` for all arrays once it
 * has seen a frozen one, but not `key.at(i)`: that is 4 to 5% of whole programs.
 */
export function hasBuiltInAt(array: unknown[]): boolean {
  return array.at === Array.prototype.at;
}

/** Appends the items of an array to a row, and returns its shape. */
function appendItems(row: Row, array: unknown[]): Shape | undefined {
  const { cells, length: start } = row;
  const { length } = array;
  if (length > MAX_LENGTH) return undefined;
  const canUseAt = hasBuiltInAt(array);
  for (let i = 0; i < length; i++) {
    const part = canUseAt ? array.at(i) : array[i];
    cells[start + i] = part;
    if (isObject(part) && part !== array[i]) row.hasStableGetters = false;
  }
  row.length += length;
  return arrayShape(length);
}

function appendTime(row: Row, date: Date): Shape {
  row.cells[row.length] = date.getTime();
  row.length++;
  return dateShape();
}

/** Appends the values of a record to a row, if it has this shape. */
function appendFields(row: Row, record: Fields, shape: Shape): boolean {
  const { cells, length: start } = row;
  const { names, places } = shape.layout!;
  let copied = 0;
  let hasOtherName = false;
  // V8 reads `record[name]` without a look-up inside `for...in`, and knows this very
  // spelling of the test for an own property.
  for (const name in record) {
    if (!Object.prototype.hasOwnProperty.call(record, name)) break;
    hasOtherName = copied === names.length || name !== names[copied];
    if (hasOtherName) break;
    const part = record[name];
    cells[start + places[copied]!] = part;
    copied++;
    if (part !== record[name]) row.hasStableGetters = false;
  }
  if (!hasOtherName && copied === names.length) {
    row.length += copied;
    return true;
  }
  // These cells may stay past the end of the row, where `release` would miss them.
  for (let i = 0; i < copied; i++) cells[start + places[i]!] = undefined;
  return false;
}
