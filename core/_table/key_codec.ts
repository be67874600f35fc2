// Everything that a table needs to know about values: how a key is spelled under
// its rule, when two keys are the same, and how a key is kept and handed out.

import { Copier, ownKey, unstableKey } from "../_copy.ts";
import { areEqual } from "../_equal.ts";
import { foldCustom, hashValue } from "../_hash.ts";
import { isInterned } from "../_interned.ts";
import { type Classifier, IDENTITY, isObject, kindOf } from "../_kind.ts";
import { seed } from "../_mix.ts";
import { checkedRule, classifierOf } from "../_rule.ts";
import {
  byIdentity,
  type Equivalence,
  type KeyOptions,
} from "../equivalence.ts";
import { encode, HUGE_TEXT } from "./encode.ts";
import { HASHED, Row } from "./row.ts";

/** A copy of a key that only the table holds. */
export class PrivateCopy {
  constructor(readonly key: unknown) {}
}

/** @internal */
export class KeyCodec<K> {
  readonly rule: Equivalence<K>;
  readonly copies: boolean;
  /** Exists if the rule compares by value. */
  readonly #kindOf: Classifier | undefined;
  readonly #isCustom: boolean;

  constructor(options?: KeyOptions<K>) {
    const rule = this.rule = checkedRule<K>(options?.equivalence);
    this.#kindOf = classifierOf(rule);
    this.#isCustom = !this.#kindOf && rule !== byIdentity;
    this.copies = !!this.#kindOf && options?.copyKeys !== false;
  }

  /**
   * The row of `key`, to be put back after use. It has none if a native `Map` finds
   * it faster, and its hashes cannot be made to collide: most strings, and what is
   * compared by identity.
   */
  rowOf(key: K): Row | undefined {
    if (this.#isCustom) {
      seed();
      return hashed(Row.take(), foldCustom(0, this.rule.hash(key)));
    }
    const classifier = this.#kindOf;
    let kind;
    if (isObject(key)) {
      if (!classifier) return undefined;
      if (!Array.isArray(key) && (kind = classifier(key)) === IDENTITY) {
        return undefined;
      }
    } else if (
      typeof key === "string" ? suitsEngine(key) : typeof key === "function"
    ) return undefined;
    const row = Row.take();
    return encode(row, key, kind, classifier ?? kindOf)
      ? row
      : hashed(row, hashValue(key, classifier));
  }

  /** Whether two keys with the same hash are the same. */
  equals(stored: K, key: K): boolean {
    // A custom rule may tell 0 from -0.
    if (stored === key && key !== 0) return true;
    return this.#isCustom
      ? this.rule.equals(stored, key)
      : areEqual(stored, key, this.#kindOf);
  }

  /** A key that stays equal to `key` as it is now, whatever the caller does. */
  own(key: K): K {
    if (key === 0 && !this.#isCustom) return 0 as K;
    return this.copies && isObject(key) ? ownKey(key, this.#kindOf) : key;
  }

  /**
   * What to keep of a new key beside its row: the key itself, the layout that
   * completes the row, or a private copy. With `isCopy`, `key` already is one.
   */
  cellOf(key: K, row: Row, isCopy = false): unknown {
    if (!isObject(key)) return this.own(key);
    if (!this.copies || isInterned(key)) return key;
    if (row.isWhole) return row.layout;
    if (isCopy) return new PrivateCopy(key);
    const copy = this.own(key);
    if (copy === key) return key;
    const again = this.rowOf(copy)!;
    if (!again.spells(row)) unstableKey();
    again.putBack();
    return new PrivateCopy(copy);
  }

  /** Makes the copies that are handed out. */
  copier(): Copier {
    return new Copier(true, this.#kindOf);
  }
}

function hashed(row: Row, hash: number): Row {
  row.reset();
  row.isWhole = false;
  row.words[0] = HASHED;
  row.words[1] = hash;
  row.length = 2;
  return row;
}

// V8 hashes a short string of digits by its number.
function suitsEngine(key: string): boolean {
  return key.length > 10
    ? key.length < HUGE_TEXT
    : !(key.length && key.charCodeAt(0) - 48 >>> 0 < 10);
}
