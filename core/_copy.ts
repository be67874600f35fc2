// Copies of keys, so that nothing a caller holds can change a stored key.
//
// An array or plain object is copied by writing it as a row in a flat array: its
// shape, then each element or value. A part that is itself an array or plain
// object is a row within the row. Storing a key that way allocates no object,
// and comparing one reads a single stretch of memory.
//
// These walks check no limits: they only see values that have just been hashed.

import { compare } from "./_compare.ts";
import { hashedSymbols } from "./_hash.ts";
import { isInterned } from "./_interned.ts";
import { isObject, isPlainObject, kindOf, PLAIN, symbolsOf } from "./_kind.ts";

type Fields = Record<PropertyKey, unknown>;

/** Opens a row: how many parts follow and, for an object, their names. */
class Shape {
  constructor(readonly size: number, readonly names?: PropertyKey[]) {}
}

// The keys of one table tend to have the same few shapes, so rows share them.
const listShapes: Shape[] = [];
const recordShapes: Shape[] = [];

function shapeOf(value: object): Shape {
  if (Array.isArray(value)) {
    const size = value.length;
    return size < 100 ? listShapes[size] ??= new Shape(size) : new Shape(size);
  }
  const names: PropertyKey[] = Object.keys(value);
  if (hashedSymbols) names.push(...symbolsOf(value));
  const size = names.length;
  for (const shape of recordShapes) {
    if (shape.size !== size) continue;
    let i = 0;
    while (i < size && shape.names![i] === names[i]) i++;
    if (i === size) return shape;
  }
  const shape = new Shape(size, names);
  if (size < 100 && recordShapes.unshift(shape) > 8) recordShapes.pop();
  return shape;
}

/** Where the row that {@link unpack} has just read ends. */
let end = 0;

/** Counts the copies made of values that cannot be frozen, such as dates. */
export let changeableCopies = 0;

/** Whether a value is one that {@link pack} takes. */
export function isPackable(value: unknown): value is object {
  return isObject(value) && (Array.isArray(value) || kindOf(value) === PLAIN) &&
    !isInterned(value);
}

/**
 * Writes a row for `value` at `at`, and returns where it ends. Parts such as
 * dates are copied, unless they may be shared.
 */
export function pack(
  page: unknown[],
  at: number,
  value: object,
  share?: boolean,
): number {
  const { size, names } = page[at++] = shapeOf(value);
  for (let i = 0; i < size; i++) {
    const part = names ? (value as Fields)[names[i]!] : (value as unknown[])[i];
    if (isPackable(part)) at = pack(page, at, part, share);
    else page[at++] = isObject(part) && !share ? copyKey(part) : part;
  }
  return at;
}

/** Where the row at `at` ends. */
export function skip(page: unknown[], at: number): number {
  for (let left = 1; left--; at++) {
    const part = page[at];
    if (part instanceof Shape) left += part.size;
  }
  return at;
}

/**
 * Builds a value from the row at `at`. If `freeze` is given, the value is what
 * {@link copyKey} would make. If not, it shares parts such as dates with the row.
 */
export function unpack(page: unknown[], at: number, freeze?: boolean): object {
  const { size, names } = page[at++] as Shape;
  let value = (names ? {} : Array(size)) as Fields;
  for (let i = 0; i < size; i++) {
    let part = page[at++];
    if (part instanceof Shape) {
      part = unpack(page, at - 1, freeze);
      at = end;
    } else if (freeze !== undefined && isObject(part)) {
      part = copyKey(part, freeze);
    }
    if (!names) value[i] = part;
    // Assigning to an inherited name, such as `__proto__`, could run a setter.
    else if (names[i]! in value) value = { ...value, [names[i]!]: part };
    else value[names[i]!] = part;
  }
  end = at;
  return freeze ? Object.freeze(value) : value;
}

/**
 * Where the row at `at` ends, if it spells `value` with the properties in the
 * same order, or else 0. The two can still be equal then.
 */
export function match(page: unknown[], at: number, value: unknown): number {
  const { size, names } = page[at++] as Shape;
  let i = 0;
  if (!names) {
    if (!Array.isArray(value) || size !== value.length) return 0;
    for (; at && i < size; i++) {
      at = page[at] === value[i] ? at + 1 : matchPart(page, at, value[i]);
    }
    return at;
  }
  if (!isPlainObject(value)) return 0;
  for (const name in value) {
    if (i === size || names[i++] !== name) return 0;
    if (!Object.prototype.hasOwnProperty.call(value, name)) return 0;
    const part = value[name];
    at = page[at] === part ? at + 1 : matchPart(page, at, part);
    if (!at) return 0;
  }
  return i < size || hashedSymbols && symbolsOf(value).length ? 0 : at;
}

function matchPart(page: unknown[], at: number, part: unknown): number {
  const stored = page[at];
  if (stored instanceof Shape) return match(page, at, part);
  return compare(stored, part, hashedSymbols) ? at + 1 : 0;
}

/**
 * Copies every part of `value` that is compared by content. With `freeze`, the
 * arrays and plain objects in the copy are frozen.
 */
export function copyKey<T>(value: T, freeze: boolean = false): T {
  if (isPackable(value)) {
    const page: unknown[] = [];
    pack(page, 0, value, true);
    return unpack(page, 0, freeze) as T;
  }
  const kind = isObject(value) && kindOf(value);
  if (!isObject(kind) || !kind.copy) return value;
  changeableCopies++;
  return kind.copy(value as never, (part) => copyKey(part, freeze)) as T;
}
