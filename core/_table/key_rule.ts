// What a table's rule makes of a key. A key is stored in one of four ways:
//
//     Key                                      Way      First      Second
//     most strings, and an instance            ENGINE   the key    NATIVE
//     any other primitive                      INLINE   the key    SINGLE
//     an array of two primitives               INLINE   one part   the other
//     other arrays, plain objects and dates    ROW      its row
//     a Hashable, or any under a user's rule   WHOLE    the key    BY_USER
//     the rest, such as a Set or a huge array  WHOLE    the key    BY_CONTENT

import { isInterned, ownKey, unstableKey } from "../_values/copy.ts";
import { areEqual } from "../_values/equal.ts";
import { foldCustom, hashValue, seed } from "../_values/hash.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  isObject,
  isReference,
  type Kind,
  PLAIN,
} from "../_values/kind.ts";
import {
  byIdentity,
  checkedRule,
  classifierOf,
  type Equivalence,
  type KeyOptions,
} from "../equivalence.ts";
import type { Hashable } from "../interfaces.ts";
import { RowReader, Shape } from "./row.ts";

export const ENGINE = 0, INLINE = 1, ROW = 2, WHOLE = 3;
export const NATIVE = {}, SINGLE = {}, BY_USER = {}, BY_CONTENT = {};

/** Stands for a key that has yet to be made from its cells. */
export const UNBUILT: unknown = {};

/** A key as it was at one moment. */
export interface Reading {
  readonly way: number;
  first: unknown;
  /** For a row, whether no getter changed. */
  readonly second: unknown;
  readonly hash: number;
}

export function reading(
  way: number,
  first: unknown,
  second: unknown,
  hash: number,
): Reading {
  return { way, first, second, hash };
}

const NO_SHAPES: Shape[] = [];

/** @internal */
export class KeyRule<K> {
  readonly equivalence: Equivalence<K>;
  readonly copies: boolean;
  /** Exists if the rule compares by value. */
  readonly kindOf: Classifier | undefined;
  readonly #isCustom: boolean;
  shapes: readonly Shape[] = NO_SHAPES;

  constructor(options?: KeyOptions<K>) {
    const rule = this.equivalence = checkedRule<K>(options?.equivalence);
    this.kindOf = classifierOf(rule);
    this.#isCustom = !this.kindOf && rule !== byIdentity;
    this.copies = !!this.kindOf && options?.copyKeys !== false;
    seed();
  }

  /** Whether a key is a primitive that is stored inline. */
  isSingle(key: K): boolean {
    if (this.#isCustom || isReference(key)) return false;
    // V8 hashes numbers, short strings of digits and huge strings predictably.
    return typeof key !== "string" || key.length >= 16_384 ||
      key.length <= 10 && key !== "" && key.charCodeAt(0) - 48 >>> 0 < 10;
  }

  /** The kind of a key. Under a user's rule, every key is as good as a `Hashable`. */
  classify(key: K): Kind {
    if (!this.kindOf) return this.#isCustom ? HASHABLE : IDENTITY;
    return !isObject(key)
      ? IDENTITY
      : Array.isArray(key)
      ? PLAIN
      : this.kindOf(key);
  }

  readWhole(key: K, kind: Kind): Reading {
    if (kind !== HASHABLE) {
      return reading(WHOLE, key, BY_CONTENT, hashValue(key, this.kindOf));
    }
    const code = this.#isCustom
      ? this.equivalence.hash(key)
      : (key as Hashable).hashCode();
    return reading(WHOLE, key, BY_USER, foldCustom(0, code));
  }

  /** Whether a stored key equals one that was read whole. It runs users' code. */
  isEqual(stored: unknown, { first, second }: Reading): boolean {
    if (second === BY_CONTENT) return areEqual(stored, first, this.kindOf);
    // A custom rule may tell 0 from -0.
    if (stored === first && first !== 0) return true;
    return this.#isCustom
      ? this.equivalence.equals(stored as K, first as K)
      : !!(stored as Hashable).equals(first);
  }

  /** Is told of each cell of a row that is stored. */
  learn(cell: unknown): void {
    if (
      cell instanceof Shape && cell.names && !cell.interned &&
      !this.shapes.includes(cell)
    ) {
      this.shapes = [cell, ...this.shapes.slice(0, 31)];
    }
  }

  /** A key that stays equal to `key` as it is now, whatever the caller does. */
  own(key: K): K {
    if (key === 0 && !this.#isCustom) return 0 as K;
    return this.copies && isObject(key) ? ownKey(key, this.kindOf) : key;
  }

  /**
   * Makes the reading of a new key fit to be stored, and returns the key to hand
   * out, or {@link UNBUILT}. With `isCopy`, nobody else holds `key`.
   */
  keep(key: K, miss: Reading, isCopy?: boolean): unknown {
    const { way, second, hash } = miss;
    if (!isObject(key)) return typeof key === "number" ? this.own(key) : key;
    if (way === ENGINE || way === WHOLE && second === BY_USER) return key;
    if (!this.copies || isInterned(key)) return key;
    if (way === WHOLE && !isCopy) {
      const copy = miss.first = this.own(key);
      const isRow = RowReader.of(this, copy as object, this.classify(copy));
      if (isRow || hashValue(copy, this.kindOf) !== hash) unstableKey();
    } else if (way === ROW && !second) this.own(key);
    return UNBUILT;
  }
}
