// What a table's rule of equality makes of a key: its row, and its copy.

import { isInterned, ownKey, unstableKey } from "../_values/copy.ts";
import { areEqual } from "../_values/equal.ts";
import { foldAtom, foldCustom, hashValue, mix, seed } from "../_values/hash.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  isObject,
  isReference,
} from "../_values/kind.ts";
import {
  byIdentity,
  checkedRule,
  classifierOf,
  type Equivalence,
  type KeyOptions,
} from "../equivalence.ts";
import type { Hashable } from "../interfaces.ts";
import {
  BY_CONTENT,
  BY_USER,
  isShape,
  kindUnder,
  NATIVE,
  newRow,
  type Row,
  type Shape,
  SINGLE,
} from "./row.ts";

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

  /** The row of a key, for the caller to release. */
  read(key: K): Row {
    const row = this.#layOut(key) ??
      newRow(BY_CONTENT, hashValue(key, this.kindOf), key);
    row.hash = mix(row.hash, row.form);
    return row;
  }

  #layOut(key: K): Row | undefined {
    if (this.#isCustom) {
      return newRow(BY_USER, foldCustom(0, this.equivalence.hash(key)), key);
    }
    if (!isReference(key)) {
      // V8 hashes numbers, short strings of digits and huge strings predictably.
      return typeof key !== "string" || key.length >= 16_384 ||
          key.length <= 10 && key !== "" && key.charCodeAt(0) - 48 >>> 0 < 10
        ? newRow(SINGLE, foldAtom(0, key), key === 0 ? 0 : key)
        : newRow(NATIVE, 0, key);
    }
    if (!this.kindOf || !isObject(key)) return newRow(NATIVE, 0, key);
    const kind = kindUnder(this, key);
    if (kind === IDENTITY) return newRow(NATIVE, 0, key);
    if (kind === HASHABLE) {
      return newRow(
        BY_USER,
        foldCustom(0, (key as K & Hashable).hashCode()),
        key,
      );
    }
    const row = newRow(Array.isArray(key) ? key.length : SINGLE, 0);
    return row.read(this, key, kind) ? row : undefined;
  }

  /** Whether a stored key equals the key that a row holds whole. It runs users' code. */
  isEqual(stored: unknown, row: Row): boolean {
    const key = row.cells[0];
    if (row.form === BY_CONTENT) return areEqual(stored, key, this.kindOf);
    // A custom rule may tell 0 from -0.
    if (stored === key && key !== 0) return true;
    return this.#isCustom
      ? this.equivalence.equals(stored as K, key as K)
      : !!(stored as Hashable).equals(key);
  }

  /** Is told of each cell of a row that is stored. */
  learn(cell: unknown): void {
    if (
      isShape(cell) && cell.names && !cell.interned &&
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
   * Makes the row of a new key fit to be stored. Returns the key if it must be handed
   * out in place of one built from the row. With `isCopy`, nobody else holds `key`.
   */
  keep(key: K, row: Row, isCopy?: boolean): K | undefined {
    const { form } = row;
    if (!isObject(key) || form === NATIVE || form === BY_USER) return;
    if (!this.copies || isInterned(key)) return key;
    if (form === BY_CONTENT && !isCopy) {
      const again = this.read(row.cells[0] = this.own(key));
      if (again.form !== form || again.hash !== row.hash) unstableKey();
    } else if (!row.isSteady) this.own(key);
  }
}
