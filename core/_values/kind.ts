// The one answer to "what is this value?". Hashing, equality, copying, ordering,
// interning, `collect` and `KvMap` all ask here, so they cannot disagree. Arrays
// are not sorted here: every caller tests `Array.isArray` first.
//
// A kind is worked out from a prototype alone, by names and not by `instanceof`.
// So it holds for another realm and for another copy of this package, and does
// not depend on which instance came first.

import type { Hashable } from "../interfaces.ts";

/** A collection's contents, in the native form that tools understand. */
export type Contents = Map<unknown, unknown> | Set<unknown> | unknown[];

/** Copies one part of a key. */
export type CopyPart = <T>(part: T) => T;

/** The members by which any copy of the package knows a collection. */
export interface AnyCollection {
  _type(): string;
  _contents(): Contents;
  _copy?(copy: CopyPart): unknown;
}

/** How a built-in or a collection is compared by content. */
export interface ContentKind {
  /** Values of different types are never equal. */
  type: string;
  /** The content. An array-like is ordered; a map or set is not. */
  parts(
    value: never,
  ): ArrayLike<unknown> | Map<unknown, unknown> | Set<unknown>;
  /** Makes an equal value that shares nothing changeable. Absent if it is kept as it is. */
  copy?: ((value: never, copyPart: CopyPart) => unknown) | undefined;
}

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
  // A short cut to the same answer. Only dates get past `instanceof`, so the engine
  // can tell the rest from their shape, without a look-up.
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
    typeof (value as Hashable).equals === "function"
  ) {
    kind = HASHABLE;
  }
  return kind === IDENTITY || isPrototype(value) ? IDENTITY : kind;
}

/**
 * Whether an object is like most literals: {@link PLAIN}, and with no symbol-keyed
 * property. On V8 this is quicker than asking {@link kindOf} and {@link symbolsOf}.
 */
export function isLiteral(value: object): boolean {
  return value.constructor === Object &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !Object.getOwnPropertySymbols(value).length;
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
  if (prototype !== lastPrototype) {
    let kind = (kinds ??= new WeakMap()).get(prototype);
    if (kind === undefined) kinds.set(prototype, kind = classify(prototype));
    lastKind = kind;
    lastPrototype = prototype;
  }
  return lastKind;
}

/** A data property that a prototype has of its own. It runs no ordinary getter. */
function own(
  prototype: object,
  name: PropertyKey,
): { name?: string } | undefined {
  const found = Object.getOwnPropertyDescriptor(prototype, name);
  // To freeze the built-ins, Node.js turns their data properties into accessors.
  return found?.set && !found.configurable
    ? prototype[name as never]
    : found?.value;
}

function classify(prototype: object): Kind {
  // Another realm's `Object`, or the empty stand-in that fast parsers use.
  if (
    !Object.getPrototypeOf(prototype) &&
    (own(prototype, "constructor")?.name === "Object" ||
      !Reflect.ownKeys(prototype).length)
  ) return PLAIN;
  if (!isCollection(prototype)) return builtInKind(prototype) ?? IDENTITY;
  // A user's subclass can hide state, and could not be copied.
  return prototype._copy && own(prototype, "_type")
    ? {
      type: prototype._type(),
      parts: (self: AnyCollection) => self._contents(),
      copy: (self: AnyCollection, copy) => self._copy!(copy),
    }
    : IDENTITY;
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
  while (isObject(value) && (value = Object.getPrototypeOf(value))) {
    if ((kindOfInstances(value as object) as ContentKind).type === name) {
      return true;
    }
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

/** Whether the value is a collection of this package, or of another copy of it. */
export function isCollection(value: unknown): value is AnyCollection {
  return isObject(value) && "_contents" in value && "_type" in value &&
    Symbol.toStringTag in value;
}

/** Whether the value is an object other than a function. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether a value is an object or a function. */
export function isReference(value: unknown): value is object {
  return isObject(value) || typeof value === "function";
}

/** Whether `for...of` can read the value. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown>)?.[Symbol.iterator] === "function";
}

/** Whether `value` can be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) &&
    typeof (value as PromiseLike<unknown>).then === "function";
}

/** Whether the value is a plain object, of this realm or another. */
export function isPlainObject(
  value: unknown,
): value is Record<PropertyKey, unknown> {
  return isObject(value) && !Array.isArray(value) && kindOf(value) === PLAIN;
}

/** Whether {@link ContentKind.parts} came back without an order. */
export function isUnordered(
  parts: ReturnType<ContentKind["parts"]>,
): parts is Map<unknown, unknown> | Set<unknown> {
  return !("length" in parts);
}

/** The own enumerable symbols of an object. */
export function symbolsOf(value: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length
    ? symbols.filter((key) => ({}).propertyIsEnumerable.call(value, key))
    : symbols;
}

/** The names of the properties that a plain object is compared by. */
export function namesOf(value: object): PropertyKey[] {
  const symbols = symbolsOf(value);
  const names = Object.keys(value);
  return symbols.length ? [...names, ...symbols] : names;
}

// The built-in types that are compared by content: how each is recognised from
// its prototype, what its content is, and how it is copied.

type Recipe = [ContentKind["parts"], ContentKind["copy"]?];

/**
 * The kind of the instances of `prototype`.
 *
 * A subclass can hide state, so it is not compared as the built-in it extends.
 * Views of bytes, such as Node.js's `Buffer`, and Temporal values are exceptions.
 */
function builtInKind(prototype: object): ContentKind | undefined {
  const name = own(prototype, "constructor")?.name;
  let type = own(prototype, Symbol.toStringTag) === name && name;
  if ("setUTCDate" in prototype) {
    // Fake timers put a subclass in the place of `Date`, and its instances outlive
    // them. So the names that Sinon, Jest, Vitest and their like use count too.
    type = (prototype === Date.prototype ||
      /^(Clock|Mock|Fake)?Date$/.test(name!)) && "Date";
  } else if (name === "RegExp" && "exec" in prototype) {
    type = name;
  }
  const recipe = type && recipeFor(type);
  return recipe
    ? { type: type as string, parts: recipe[0], copy: recipe[1] }
    : inheritedKind(prototype);
}

function recipeFor(type: string): Recipe | undefined {
  const text = (value: object) => [String(value)];
  switch (type) {
    case "Date":
      return [
        (date: Date) => [date.getTime()],
        (date: Date) => new Date(date.getTime()),
      ];
    case "RegExp":
      return [text, (pattern: RegExp) => new RegExp(pattern)];
    case "URL":
      return [text, (url: URL) => new URL(url)];
    case "ArrayBuffer":
      return [
        (buffer: ArrayBuffer) => new Uint8Array(buffer),
        (buffer: ArrayBuffer) => buffer.slice(0),
      ];
    case "Map":
      return [
        (map: Map<unknown, unknown>) => map,
        (map: Map<unknown, unknown>, copy) =>
          new Map([...map].map(([key, value]) => [copy(key), copy(value)])),
      ];
    case "Set":
      return [
        (set: Set<unknown>) => set,
        (set: Set<unknown>, copy) => new Set([...set].map(copy)),
      ];
  }
}

function inheritedKind(prototype: object | null): ContentKind | undefined {
  if (!prototype) return undefined;
  const parent = Object.getPrototypeOf(prototype);
  const type = `${own(prototype, Symbol.toStringTag)}`;
  if (type.startsWith("Temporal.")) {
    // The text of a zoned time rounds its offset, so two instants can share it.
    return {
      type,
      parts: (
        time: { epochNanoseconds?: bigint },
      ) => [`${time}`, time.epochNanoseconds],
    };
  }
  if (type === "DataView") {
    const bytes = (view: DataView) =>
      new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    return {
      type,
      parts: bytes,
      copy: (view: DataView) => new DataView(bytes(view).slice().buffer),
    };
  }
  // `Uint8Array` and its like are the only classes right below `TypedArray`.
  return "BYTES_PER_ELEMENT" in prototype && "subarray" in parent &&
      !("BYTES_PER_ELEMENT" in parent)
    ? {
      type: prototype.constructor.name,
      parts: (array: Uint8Array) => array,
      // The `slice` of a `Buffer` shares memory; the inherited one copies.
      copy: (array: Uint8Array) => Uint8Array.prototype.slice.call(array),
    }
    : inheritedKind(parent);
}
