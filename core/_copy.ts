// Copies of keys, so that nothing a caller holds can change a stored key.
//
// An array or plain object is copied by writing its parts in a row on a tape: an
// array's length or the list of an object's names, then each element or value.
// A part that is itself an array or plain object is `NESTED`, then its own row.
// A table keeps all its keys on one tape, so storing a key allocates no object,
// and comparing one reads a single stretch of memory.
//
// These walks check no limits: they only see values that have just been hashed.

import { compare } from "./_compare.ts";
import { hashedSymbols } from "./_hash.ts";
import { isInterned } from "./_interned.ts";
import { isObject, isPlainObject, kindOf, PLAIN, symbolsOf } from "./_kind.ts";

type Fields = Record<PropertyKey, unknown>;

type Names = PropertyKey[];

const NESTED = {};

/** The keys of one table tend to have the same few sets of names. */
const recentNames: Names[] = [];

/** Where the row that {@link unpack} has just read ends. */
let end = 0;

/** Counts the copies made of values that cannot be frozen, such as dates. */
export let changeableCopies = 0;

/** Whether a value is one that {@link pack} takes. */
export function isPackable(value: unknown): value is object {
  return isObject(value) && (Array.isArray(value) || kindOf(value) === PLAIN) &&
    !isInterned(value);
}

/** The names of an object's properties, in an array that like objects share. */
function namesOf(value: object): Names {
  const names: Names = Object.keys(value);
  if (hashedSymbols) names.push(...symbolsOf(value));
  search: for (const known of recentNames) {
    if (known.length !== names.length) continue;
    for (let i = 0; i < names.length; i++) {
      if (known[i] !== names[i]) continue search;
    }
    return known;
  }
  if (names.length < 100 && recentNames.unshift(names) > 8) recentNames.pop();
  return names;
}

/**
 * Writes a row for `value` at the end of `tape`. Parts such as dates are copied,
 * unless they may be shared.
 */
export function pack(tape: unknown[], value: object, share?: boolean): void {
  const names = Array.isArray(value) ? undefined : namesOf(value);
  const count = (names ?? value as unknown[]).length;
  tape[tape.length] = names ?? count;
  for (let i = 0; i < count; i++) {
    const part = names ? (value as Fields)[names[i]!] : (value as unknown[])[i];
    if (isPackable(part)) {
      tape[tape.length] = NESTED;
      pack(tape, part, share);
    } else {
      tape[tape.length] = isObject(part) && !share ? copyKey(part) : part;
    }
  }
}

/**
 * Builds a value from the row at `at`. If `freeze` is given, the value is what
 * {@link copyKey} would make. If not, it shares parts such as dates with the row.
 */
export function unpack(tape: unknown[], at: number, freeze?: boolean): object {
  const head = tape[at++] as number | Names;
  const names = typeof head === "number" ? undefined : head;
  const count = names?.length ?? head as number;
  let value = (names ? {} : Array(count)) as Fields;
  for (let i = 0; i < count; i++) {
    let part = tape[at++];
    if (part === NESTED) {
      part = unpack(tape, at, freeze);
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
export function match(tape: unknown[], at: number, value: unknown): number {
  const head = tape[at++] as number | Names;
  let i = 0;
  if (typeof head === "number") {
    if (!Array.isArray(value) || head !== value.length) return 0;
    for (; at && i < head; i++) {
      at = tape[at] === value[i] ? at + 1 : matchPart(tape, at, value[i]);
    }
    return at;
  }
  if (!isPlainObject(value)) return 0;
  for (const name in value) {
    if (i === head.length || head[i++] !== name) return 0;
    if (!Object.prototype.hasOwnProperty.call(value, name)) return 0;
    const part = value[name];
    at = tape[at] === part ? at + 1 : matchPart(tape, at, part);
    if (!at) return 0;
  }
  return i < head.length || hashedSymbols && symbolsOf(value).length ? 0 : at;
}

function matchPart(tape: unknown[], at: number, part: unknown): number {
  if (tape[at] === NESTED) return match(tape, at + 1, part);
  return compare(tape[at], part, hashedSymbols) ? at + 1 : 0;
}

/**
 * Copies every part of `value` that is compared by content. With `freeze`, the
 * arrays and plain objects in the copy are frozen.
 */
export function copyKey<T>(value: T, freeze: boolean = false): T {
  if (isPackable(value)) {
    const tape: unknown[] = [];
    pack(tape, value, true);
    return unpack(tape, 0, freeze) as T;
  }
  const kind = isObject(value) && kindOf(value);
  if (!isObject(kind) || !kind.copy) return value;
  changeableCopies++;
  return kind.copy(value as never, (part) => copyKey(part, freeze)) as T;
}
