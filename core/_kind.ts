// Sorts objects into the rows of the equality table. Hashing, comparing and
// copying all ask here, so they cannot disagree. Arrays are not sorted here:
// every caller tests `Array.isArray` first.

import { Container, type CopyPart } from "./_container.ts";
import type { Hashable } from "./interfaces.ts";

/** How a built-in or a collection is compared by content. */
export interface ContentKind {
  /** Values of different types are never equal. */
  type: string;
  /** The content. An array-like is ordered; a map or set is not. */
  parts(
    value: never,
  ): ArrayLike<unknown> | Map<unknown, unknown> | Set<unknown>;
  /** Makes an equal value that shares nothing changeable. Absent if immutable. */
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

type Recipe = [ContentKind["parts"], ContentKind["copy"]?];

/** Whether the value is an object other than a function. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether `for...of` can read the value. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown>)?.[Symbol.iterator] === "function";
}

/** Whether the value is a plain object, of this realm or another. */
export function isPlainObject(
  value: unknown,
): value is Record<PropertyKey, unknown> {
  return isObject(value) && !Array.isArray(value) && kindOf(value) === PLAIN;
}

/** The own enumerable symbols of an object. */
export function symbolsOf(value: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length
    ? symbols.filter((key) => ({}).propertyIsEnumerable.call(value, key))
    : symbols;
}

// A look-up in `kinds` costs as much as one in the table, so the last is kept.
let lastPrototype: object | undefined;
let lastKind: Kind;
let kinds: WeakMap<object, Kind> | undefined;

/** Classifies an object that is not an array. */
export function kindOf(value: object): Kind {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  if (prototype !== lastPrototype) {
    let known = (kinds ??= new WeakMap()).get(prototype);
    if (known === undefined) {
      kinds.set(prototype, known = classify(value, prototype));
    }
    lastKind = known;
    lastPrototype = prototype;
  }
  const kind = lastKind;
  return kind !== PLAIN &&
      typeof (value as Hashable).hashCode === "function" &&
      typeof (value as Hashable).equals === "function"
    ? HASHABLE
    : kind;
}

function classify(value: object, prototype: object): Kind {
  if (value instanceof Container) {
    // A user's subclass can hide state, and could not be copied.
    return value["_copy"] && Object.hasOwn(prototype, "_type")
      ? {
        type: value["_type"](),
        parts: (self: Container) => self["_contents"](),
        copy: (self: Container, copy) => self["_copy"]!(copy),
      }
      : IDENTITY;
  }
  // Names, unlike `instanceof`, also recognise values from another realm.
  const name = Object.hasOwn(prototype, "constructor") &&
    prototype.constructor?.name;
  if (name === "Object" && !Object.getPrototypeOf(prototype)) return PLAIN;
  const type = ({}).toString.call(value).slice(8, -1);
  // A subclass can hide state, so it is not compared as the built-in it extends.
  const recipe = type === name || type.startsWith("Temporal.") ||
      ArrayBuffer.isView(value)
    ? recipeFor(type, value)
    : undefined;
  return recipe ? { type, parts: recipe[0], copy: recipe[1] } : IDENTITY;
}

function recipeFor(type: string, sample: object): Recipe | undefined {
  const text = (value: object) => [String(value)];
  const bytes = (view: DataView) =>
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  switch (type) {
    case "Date":
      return [(date: Date) => [+date], (date: Date) => new Date(+date)];
    case "RegExp":
      return [text, (pattern: RegExp) => new RegExp(pattern)];
    case "URL":
      return [text, (url: URL) => new URL(url)];
    case "ArrayBuffer":
      return [
        (buffer: ArrayBuffer) => new Uint8Array(buffer),
        (buffer: ArrayBuffer) => buffer.slice(0),
      ];
    case "DataView":
      return [
        bytes,
        (view: DataView) => new DataView(bytes(view).slice().buffer),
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
  if (ArrayBuffer.isView(sample)) {
    // The `slice` of a Node.js `Buffer` shares memory; the inherited one copies.
    return [
      (array: Uint8Array) => array,
      (array: Uint8Array) => Uint8Array.prototype.slice.call(array),
    ];
  }
  // The text of a zoned time rounds its offset, so two instants can share it.
  return type.startsWith("Temporal.")
    ? [
      (
        time: { epochNanoseconds?: bigint },
      ) => [`${time}`, time.epochNanoseconds],
    ]
    : undefined;
}

/** Whether {@link ContentKind.parts} came back without an order. */
export function isUnordered(
  parts: ReturnType<ContentKind["parts"]>,
): parts is Map<unknown, unknown> | Set<unknown> {
  return !("length" in parts);
}

/** Whether `value` can be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) &&
    typeof (value as PromiseLike<unknown>).then === "function";
}

/** Whether a value is an object or a function. */
export function isReference(value: unknown): value is object {
  return isObject(value) || typeof value === "function";
}
