// The one answer to "what is this value?". Hashing, equality, copying, ordering,
// interning, `collect` and `KvMap` all ask here, so they cannot disagree. Arrays
// are not classified here: every caller tests `Array.isArray` first.
//
// A kind is worked out from a prototype alone, by names and not by `instanceof`.
// So it holds for another realm and for another copy of this package, and does
// not depend on which instance came first.

import type { Hashable } from "../interfaces.ts";
import { builtInKind } from "./built_ins.ts";
import type { ContentKind } from "./content_kind.ts";
import { identityOf } from "./identity.ts";
import { isObject } from "./is.ts";
import { classNameOf, ownValue } from "./properties.ts";
import { type AnyCollection, type AnyMaybe, isCollection } from "./protocol.ts";

/** Compared by identity. */
export const IDENTITY = 0;
/** Compared by own enumerable properties. */
export const PLAIN = 1;
/** Compared by `hashCode()` and `equals()`. */
export const HASHABLE = 2;

/** The row of the equality table that an object falls under. */
export type Kind =
  | typeof IDENTITY
  | typeof PLAIN
  | typeof HASHABLE
  | ContentKind;

/** {@link kindOf}, or a variant of it that knows further classes. */
export type Classifier = (value: object) => Kind;

/** Classifies an object that is not an array. */
export function kindOf(value: object): Kind {
  // A short cut to the same answer. Only dates get past `instanceof`, so V8 sees
  // one hidden class in the tests that follow, and many in those further down.
  if (
    value instanceof Date && value.constructor === Date &&
    value !== Date.prototype && !(value as Partial<Hashable>).hashCode
  ) return kindOfInstances(Object.getPrototypeOf(value));

  const prototype = Object.getPrototypeOf(value);
  let kind = prototype === Object.prototype || prototype === null
    ? PLAIN
    : kindOfInstances(prototype);
  if (kind === PLAIN) {
    if (isNamespace(value)) return IDENTITY;
  } else if (
    typeof (value as Hashable).hashCode === "function" &&
    typeof (value as Hashable).equals === "function" &&
    !wrapsObject(value, kind)
  ) {
    kind = HASHABLE;
  }
  return kind === IDENTITY || isPrototype(value) ? IDENTITY : kind;
}

/**
 * Whether an object is like most literals: {@link PLAIN}, and with no symbol-keyed
 * property. On V8 this is quicker than asking {@link kindOf} and `symbolsOf`.
 */
export function isLiteral(value: object): boolean {
  return value.constructor === Object &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !Object.getOwnPropertySymbols(value).length;
}

/** Whether it is a `Maybe` of an object. One of a primitive has nothing to copy. */
function wrapsObject(value: object, kind: Kind): boolean {
  return isObject(kind) && kind.isWrapper === true &&
    isObject((value as AnyMaybe).value);
}

/** Whether an object is a class's prototype, which is neither an instance nor data. */
export function isPrototype(value: object): boolean {
  return value.constructor?.prototype === value;
}

/** Whether an object is like `Math` or `JSON`: named, with all its members hidden. */
function isNamespace(value: { [Symbol.toStringTag]?: unknown }): boolean {
  return value[Symbol.toStringTag] !== undefined &&
    !Reflect.ownKeys({ ...value }).length;
}

// A look-up in `kinds` costs as much as one in the table, so the last is kept.
let lastPrototype: object | undefined;
let lastKind: Kind;
let kinds: WeakMap<object, Kind> | undefined;

function kindOfInstances(prototype: object): Kind {
  if (prototype === lastPrototype) return lastKind;
  kinds ??= new WeakMap();
  let kind = kinds.get(prototype);
  if (kind === undefined) {
    kind = classify(prototype);
    kinds.set(prototype, kind);
  }
  lastPrototype = prototype;
  lastKind = kind;
  return kind;
}

function classify(prototype: object): Kind {
  if (standsForObject(prototype)) return PLAIN;
  if (ownValue(prototype, "_copyMaybe")) return maybeKind(prototype);
  if (!isCollection(prototype)) return builtInKind(prototype) ?? IDENTITY;
  // A user's subclass can hide state, and could not be copied.
  if (!prototype._copy || !ownValue(prototype, "_type")) return IDENTITY;
  return {
    type: prototype._type(),
    parts: (self: AnyCollection) => self._contents(),
    copy: (self: AnyCollection, copy) => self._copy!(copy),
  };
}

function maybeKind(prototype: object): ContentKind {
  // As with value objects, those of two copies of the package are never equal.
  const classId = identityOf(prototype);
  return {
    type: "Maybe",
    parts: (self: AnyMaybe) => [classId, self.value],
    copy: (self: AnyMaybe, copy) => self._copyMaybe(copy),
    isWrapper: true,
  };
}

/** Whether it is another realm's `Object.prototype`, or the empty one of a fast parser. */
function standsForObject(prototype: object): boolean {
  return !Object.getPrototypeOf(prototype) &&
    (classNameOf(prototype) === "Object" || !Reflect.ownKeys(prototype).length);
}

/** The name of a value's type, such as `"Date"`, if it is compared by content. */
export function contentTypeOf(value: unknown): string | undefined {
  return isObject(value) && !Array.isArray(value)
    ? (kindOf(value) as ContentKind).type
    : undefined;
}

/**
 * Whether a value can be used as the built-in of that name: it is one, of any
 * realm, or its class extends one. To compare, ask {@link kindOf} instead.
 */
export function isBuiltIn<N extends keyof BuiltIns>(
  value: unknown,
  name: N,
): value is BuiltIns[N] {
  let prototype = isObject(value) ? Object.getPrototypeOf(value) : null;
  while (isObject(prototype)) {
    if ((kindOfInstances(prototype) as ContentKind).type === name) return true;
    prototype = Object.getPrototypeOf(prototype);
  }
  return false;
}

interface BuiltIns {
  ArrayBuffer: ArrayBuffer;
  Date: Date;
  Map: Map<unknown, unknown>;
  RegExp: RegExp;
  Set: Set<unknown>;
  Uint8Array: Uint8Array;
}

/** Whether the value is a plain object, of this realm or another. */
export function isPlainObject(
  value: unknown,
): value is Record<PropertyKey, unknown> {
  return isObject(value) && !Array.isArray(value) && kindOf(value) === PLAIN;
}
