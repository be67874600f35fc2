// Everything that a table needs to know about values: how a key is spelled under
// its rule, when two keys are the same, and what is kept of a key.

import { ownKey, unstableKey } from "../_copy.ts";
import { areEqual } from "../_equal.ts";
import { foldCustom, hashValue } from "../_hash.ts";
import { isInterned } from "../_interned.ts";
import { type Classifier, HASHABLE, IDENTITY, isObject } from "../_kind.ts";
import { seed } from "../_mix.ts";
import { checkedRule, classifierOf } from "../_rule.ts";
import {
  byIdentity,
  type Equivalence,
  type KeyOptions,
} from "../equivalence.ts";
import type { Hashable } from "../interfaces.ts";
import { encode, type Vocabulary } from "./encode.ts";
import type { PartIds } from "./part_ids.ts";
import { putBack, type Row, takeRow } from "./row.ts";
import type { ShortRow } from "./row_index.ts";
import { NO_RECORDS } from "./shape.ts";
import { rowOfNumber, rowOfPair } from "./short_row.ts";
import { HASHED, HUGE_TEXT, MAX_TEXT, USER_HASHED } from "./words.ts";

/** A copy of a key that only the table holds. */
export class PrivateCopy {
  constructor(readonly key: unknown) {}
}

/** The key in a cell that is not a layout. */
export function keyIn(cell: unknown): unknown {
  return cell instanceof PrivateCopy ? cell.key : cell;
}

/** @internal */
export class KeyCodec<K> implements Vocabulary {
  readonly rule: Equivalence<K>;
  readonly copies: boolean;
  /** Exists if the rule compares by value. */
  readonly kindOf: Classifier | undefined;
  /** Exists once a part has needed an id. */
  ids: PartIds | undefined;
  maxText: number = MAX_TEXT;
  readonly #isCustom: boolean;
  /** Whether the short cut for pairs is worth a try. */
  #expectsPair: boolean;

  constructor(options?: KeyOptions<K>) {
    const rule = this.rule = checkedRule<K>(options?.equivalence);
    this.kindOf = classifierOf(rule);
    this.#isCustom = !this.kindOf && rule !== byIdentity;
    this.copies = !!this.kindOf && options?.copyKeys !== false;
    this.#expectsPair = !!this.kindOf;
  }

  /**
   * The row of `key`, to be put back after use. It has none if a native `Map` finds
   * it faster, and its hashes cannot be made to collide: most strings, and what is
   * compared by identity. With `addsIds`, the row can be stored.
   */
  rowOf(key: K, addsIds: boolean): Row | undefined {
    if (this.#isCustom) return hashedBy(this.rule.hash(key));
    const { kindOf } = this;
    let kind;
    if (
      isObject(key)
        ? !kindOf || !Array.isArray(key) && (kind = kindOf(key)) === IDENTITY
        : typeof key === "string"
        ? suitsEngine(key)
        : typeof key === "function"
    ) return undefined;
    if (kind === HASHABLE) return hashedBy((key as Hashable).hashCode());
    const row = takeRow();
    row.addsIds = addsIds;
    if (!encode(row, this, key, kind)) {
      return hashed(row, HASHED, hashValue(key, kindOf));
    }
    this.#expectsPair = row.length === 2 && Array.isArray(key);
    return row;
  }

  /** The same words more quickly, for small integers and most short pairs. */
  shortRowOf(key: K): ShortRow | undefined {
    if (typeof key === "number") {
      return this.#isCustom ? undefined : rowOfNumber(key);
    }
    return this.#expectsPair && Array.isArray(key) && key.length === 2
      ? rowOfPair(this, key)
      : undefined;
  }

  /** Whether a key is the one in a cell, when their rows have the same hash. */
  matches(cell: unknown, key: K, row: Row): boolean {
    if (row.words[0] === HASHED) {
      return areEqual(keyIn(cell), key, this.kindOf);
    }
    // A custom rule may tell 0 from -0.
    if (cell === key && key !== 0) return true;
    return this.#isCustom
      ? this.rule.equals(cell as K, key)
      : !!(cell as Hashable).equals(key);
  }

  /** A key that stays equal to `key` as it is now, whatever the caller does. */
  own(key: K): K {
    if (key === 0 && !this.#isCustom) return 0 as K;
    return this.copies && isObject(key) ? ownKey(key, this.kindOf) : key;
  }

  /**
   * What to keep of a new key beside its row: the key itself, the layout that
   * completes the row, or a private copy. With `isCopy`, `key` already is one.
   */
  cellOf(key: K, row: Row | undefined, isCopy?: boolean): unknown {
    if (!row) return key;
    if (!isObject(key) || !this.copies) return this.own(key);
    if (row.words[0] === USER_HASHED) return key;
    if (isInterned(key)) return key;
    if (row.isWhole) return row.layout;
    if (isCopy) return new PrivateCopy(key);
    const copy = this.own(key);
    if (copy === key) return key;
    const again = this.rowOf(copy, false)!;
    if (again.length !== row.length) unstableKey();
    for (let at = 0; at < row.length; at++) {
      if (again.words[at] !== row.words[at]) unstableKey();
    }
    putBack(again);
    return new PrivateCopy(copy);
  }

  /** The same for a key that has a short row. */
  shortCellOf(key: K): unknown {
    return this.copies && isObject(key) && !isInterned(key) ? NO_RECORDS : key;
  }
}

function hashedBy(userHash: number): Row {
  seed();
  return hashed(takeRow(), USER_HASHED, foldCustom(0, userHash));
}

function hashed(row: Row, tag: number, hash: number): Row {
  row.isWhole = false;
  row.words[0] = tag;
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
