// Copies of keys, so that nothing a caller holds can change a stored key.
//
// An array or plain object is copied by writing its parts in a row on a tape: a
// count (complemented for an object), then each element, or each name and value.
// A part that is itself an array or plain object is `NESTED`, then its own row.
// A table keeps all its keys on one tape, so storing a key allocates no object,
// and comparing one reads a single stretch of memory.
//
// These walks check no limits: they only see values that have just been hashed.

import { compare } from "./_compare.ts";
import { hashedSymbols } from "./_hash.ts";
import { isInterned } from "./_interned.ts";
import { isObject, kindOf, PLAIN, symbolsOf } from "./_kind.ts";

type Fields = Record<PropertyKey, unknown>;

const NESTED = {};

/** Where the row that {@link unpack} has just read ends. */
let end = 0;

/** Counts the copies made of values that cannot be frozen, such as dates. */
export let changeableCopies = 0;

/** Whether a value is one that {@link pack} takes. */
export function isPackable(value: unknown): value is object {
  return isObject(value) && (Array.isArray(value) || kindOf(value) === PLAIN) &&
    !isInterned(value);
}

/** Writes a row for `value` at the end of `tape`. */
export function pack(tape: unknown[], value: object, freeze?: boolean): void {
  const isList = Array.isArray(value);
  const parts: unknown[] = isList ? value : Object.keys(value);
  if (!isList && hashedSymbols) parts.push(...symbolsOf(value));
  const count = parts.length;
  tape.push(isList ? count : ~count);
  for (let i = 0; i < count; i++) {
    let part = parts[i];
    if (!isList) {
      tape.push(part);
      part = (value as Fields)[part as string];
    }
    if (isPackable(part)) {
      tape.push(NESTED);
      pack(tape, part, freeze);
    } else {
      tape.push(isObject(part) ? copyKey(part, freeze) : part);
    }
  }
}

/** Builds a value from the row at `at`. Parts such as dates stay shared with the row. */
export function unpack(tape: unknown[], at: number, freeze?: boolean): object {
  const count = tape[at++] as number;
  let value = (count < 0 ? {} : Array(count)) as Fields;
  for (let i = 0; i < (count < 0 ? ~count : count); i++) {
    const name = count < 0 ? tape[at++] as string : i;
    let part = tape[at++];
    if (part === NESTED) {
      part = unpack(tape, at, freeze);
      at = end;
    }
    // Assigning to an inherited name, such as `__proto__`, could run a setter.
    if (count < 0 && name in value) value = { ...value, [name]: part };
    else value[name] = part;
  }
  end = at;
  return freeze ? Object.freeze(value) : value;
}

/**
 * Where the row at `at` ends, if it spells `value` with the properties in the
 * same order, or else 0. The two can still be equal then.
 */
export function match(tape: unknown[], at: number, value: unknown): number {
  let count = tape[at++] as number;
  if (Array.isArray(value)) {
    if (count !== value.length) return 0;
    for (let i = 0; at && i < count; i++) {
      at = tape[at] === value[i] ? at + 1 : matchPart(tape, at, value[i]);
    }
    return at;
  }
  if (count >= 0 || !isObject(value) || kindOf(value) !== PLAIN) return 0;
  for (const name in value) {
    if (++count === 0 || tape[at++] !== name) return 0;
    if (!Object.prototype.hasOwnProperty.call(value, name)) return 0;
    const part = (value as Fields)[name];
    at = tape[at] === part ? at + 1 : matchPart(tape, at, part);
    if (!at) return 0;
  }
  return count < -1 || hashedSymbols && symbolsOf(value).length ? 0 : at;
}

function matchPart(tape: unknown[], at: number, part: unknown): number {
  if (tape[at] === NESTED) return match(tape, at + 1, part);
  return compare(tape[at], part, hashedSymbols) ? at + 1 : 0;
}

/**
 * Copies every part of `value` that is compared by content. With `freeze`, the
 * arrays and plain objects in the copy are frozen.
 */
export function copyKey<T>(value: T, freeze?: boolean): T {
  if (isPackable(value)) {
    const tape: unknown[] = [];
    pack(tape, value, freeze);
    return unpack(tape, 0, freeze) as T;
  }
  const kind = isObject(value) && kindOf(value);
  if (!isObject(kind) || !kind.copy) return value;
  changeableCopies++;
  return kind.copy(value as never, (part) => copyKey(part, freeze)) as T;
}
