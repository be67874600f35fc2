// The contents of a collection: a plain array of values and, unless it is a
// list, an array of keys beside it. Nothing changes them once they are made, so
// collections share them freely. The keys are hashed on the first look-up.

import { show } from "../../core/_checks/show.ts";
import { Table } from "../../core/_table/table.ts";
import { KeyRule } from "../../core/_values/key_rule.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import { isPosition } from "../_arguments/check.ts";

/** @internal Which keys are the same, or {@link LIST}. */
export type Rule = Equivalence<unknown> | undefined;

/** The rule of a collection whose keys are its positions. */
export const LIST = undefined;

/**
 * Keys are frozen, and so safe to hand out, unless they hold something that cannot be
 * frozen, such as a date. This then makes a copy to hand out.
 *
 * @internal
 */
export type KeyCopier = (key: unknown) => unknown;

/** The copier for the keys of a rule, unless the rule keeps them as they are. */
export function keyCopier(equivalence: Rule): KeyCopier | undefined {
  const rule = equivalence && new KeyRule({ equivalence });
  return rule?.copyKeys ? (key) => rule.handOut(key) : undefined;
}

/** @internal What an eager collection reads without a pass over its items. */
export interface Sequence {
  readonly size: number;
  readonly rule: Rule;
  has(key: unknown): boolean;
  get(key: unknown): unknown;
  /** The value at a position from 0 to `size - 1`. */
  at(position: number): unknown;
  /** The items from `start` up to `end`, which lie from 0 to `size`. */
  slice(start: number, end: number): Items;
  /** The contents as they are now. */
  snapshot(): Items;
}

/** @internal */
export class Items implements Sequence {
  readonly values: readonly unknown[];
  /** Distinct under `rule`. A list has none. Hand one out by {@link keyAt} only. */
  readonly keys: readonly unknown[] | undefined;
  readonly rule: Rule;
  #positions: Table<unknown, number> | undefined;
  /** `false` if the keys cannot change, and `undefined` until that is known. */
  #copier: KeyCopier | false | undefined;

  constructor(
    values: readonly unknown[],
    keys?: readonly unknown[],
    rule?: Rule,
  ) {
    this.values = values;
    this.keys = rule && keys;
    this.rule = rule;
  }

  get size(): number {
    return this.values.length;
  }

  /** The key at a position, in a form that is safe to hand out. */
  keyAt(position: number): unknown {
    if (!this.keys) return position;
    const copy = this.copier();
    return copy ? copy(this.keys[position]) : this.keys[position];
  }

  /** What makes a key safe to hand out, or `false` if every key is. */
  copier(): KeyCopier | false {
    this.#copier ??= this.#hasKeyThatCanChange() && keyCopier(this.rule)!;
    return this.#copier;
  }

  #hasKeyThatCanChange(): boolean {
    if (!this.keys) return false;
    const rule = new KeyRule({ equivalence: this.rule });
    return this.keys.some((key) => rule.canChange(key));
  }

  /** The items with every value and key passed through `copy`. */
  copy(copy: (part: unknown) => unknown): Items {
    const { values, keys, rule } = this;
    const items = new Items(values.map(copy), keys?.map(copy), rule);
    // The new keys need not be frozen.
    items.#copier = keyCopier(rule) ?? false;
    return items;
  }

  /** Items that have some of these keys. */
  #derive(values: readonly unknown[], keys?: readonly unknown[]): Items {
    const items = new Items(values, keys, this.rule);
    items.#copier = this.#copier;
    return items;
  }

  /** The position of `key`, or -1. */
  find(key: unknown): number {
    if (!this.keys) return isPosition(key, this.size) ? key : -1;
    if (!this.#positions) {
      const table = new Table<unknown, number>({ equivalence: this.rule });
      this.keys.forEach((key, position) => table.set(key, position));
      this.#positions = table;
    }
    const slot = this.#positions.find(key);
    return slot < 0 ? -1 : this.#positions.valueAt(slot);
  }

  has(key: unknown): boolean {
    return this.find(key) >= 0;
  }

  get(key: unknown): unknown {
    const position = this.find(key);
    return position < 0 ? undefined : this.values[position];
  }

  at(position: number): unknown {
    return this.values[position];
  }

  snapshot(): Items {
    return this;
  }

  entries(): [unknown, unknown][] {
    return this.values.map((value, position) => [this.keyAt(position), value]);
  }

  /** Items with these keys and other values. */
  withValues(values: readonly unknown[]): Items {
    return this.#derive(values, this.keys);
  }

  slice(start: number, end?: number): Items {
    const { values, keys } = this;
    return this.#derive(values.slice(start, end), keys?.slice(start, end));
  }

  /** The items in `count` groups, given the number of each one's group. */
  intoGroups(groupOf: readonly number[], count: number): Items[] {
    // One counting sort is much faster than growing an array for each group.
    const ends = new Int32Array(count + 1);
    for (let i = 0; i < groupOf.length; i++) ends[groupOf[i]! + 1]!++;
    for (let group = 1; group < count; group++) {
      ends[group]! += ends[group - 1]!;
    }
    const positions = new Int32Array(groupOf.length);
    for (let i = 0; i < groupOf.length; i++) {
      positions[ends[groupOf[i]!]!++] = i;
    }
    const sorted = this.pick(positions);
    return Array.from(
      { length: count },
      (_, group) => sorted.slice(group && ends[group - 1]!, ends[group]),
    );
  }

  /** The items at the given distinct positions, in that order. */
  pick(positions: ArrayLike<number>): Items {
    const from = (source: readonly unknown[]) => {
      const picked = new Array(positions.length);
      for (let i = 0; i < picked.length; i++) picked[i] = source[positions[i]!];
      return picked;
    };
    const { values, keys } = this;
    return this.#derive(from(values), keys && from(keys));
  }
}

/** @internal Gathers items whose keys are known to be distinct. */
export class Batch {
  readonly values: unknown[] = [];
  readonly #keys: unknown[] | undefined;
  readonly #rule: Rule;

  constructor(rule: Rule) {
    this.#keys = rule && [];
    this.#rule = rule;
  }

  add(value: unknown, key: unknown): void {
    this.values.push(value);
    this.#keys?.push(key);
  }

  /** The items so far. They are a view: later additions show in it. */
  items(): Items {
    return new Items(this.values, this.#keys, this.#rule);
  }
}

/** Where `slice(offset, { length })` starts and ends among `size` items. */
export function boundsOf(
  offset: number,
  length: number,
  size: number,
): [start: number, end: number] {
  const start = offset < 0
    ? Math.max(0, size + offset)
    : Math.min(offset, size);
  const end = length < 0 ? size + length : Math.min(start + length, size);
  return [start, Math.max(start, end)];
}

/** The entries of a table. */
export function itemsOfTable(table: Table<unknown, unknown>): Items {
  const slots = table.slots();
  return new Items(
    slots.map((slot) => table.valueAt(slot)),
    slots.map((slot) => table.keyAt(slot)),
    table.rule.equivalence,
  );
}

/** Adds an entry whose key must be new, since a repeat would lose a value. */
export function insertNew<T>(
  table: Table<unknown, T>,
  key: unknown,
  value: T,
  action: string,
  advice = "",
): void {
  const { size } = table;
  table.findOrInsert(key, value);
  if (table.size === size) throw duplicateKey(key, action, advice);
}

/** The error for a key that had to be new. */
export function duplicateKey(key: unknown, action: string, advice = ""): Error {
  return new DuplicateKeyError(
    key,
    `Cannot ${action}: found the key ${show(key)} twice${advice}`,
  );
}
