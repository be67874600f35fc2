// How one copy of the package knows the collections of another, as when two
// dependencies each bring their own. These members are released: their names and
// meanings are fixed, and the API snapshot records them.

import { isObject } from "./is.ts";

/** A collection's contents, in the native form that tools understand. */
export type Contents = Map<unknown, unknown> | Set<unknown> | unknown[];

/** Copies one part of a key. */
export type CopyPart = <T>(part: T) => T;

/** A collection of any copy of the package. */
export interface AnyCollection {
  /** The name of its class. */
  _type(): string;
  _contents(): Contents;
  /** Only a collection that is compared by content has this. */
  _copy?(copy: CopyPart): unknown;
  /** A hashed collection's rule for keys. */
  readonly equivalence?: object;
  /** What stands for a sorted collection's rule for keys. */
  _keyRule?(): object;
}

/** A `Maybe` of any copy of the package. */
export interface AnyMaybe {
  readonly value: unknown;
  _copyMaybe(copy: CopyPart): AnyMaybe;
}

/** Whether the value is a collection of this package, or of another copy of it. */
export function isCollection(value: unknown): value is AnyCollection {
  return isObject(value) && "_contents" in value && "_type" in value &&
    Symbol.toStringTag in value;
}
