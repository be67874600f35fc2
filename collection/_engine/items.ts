// The contents of a collection: a plain array of values and, unless it is a
// list, an array of keys beside it. Nothing changes them once they are made, so
// collections share them freely. The keys are hashed on the first look-up.

import { show } from "../../core/_checks/show.ts";
import { isObject } from "../../core/_values/is.ts";
import { KeyRule } from "../../core/_values/key_rule.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import { DuplicateKeyError } from "../../core/errors.ts";
import { isPosition } from "../_arguments/check.ts";
import { KeyIndex } from "./key_index.ts";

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
  const rule = equivalence && KeyRule.of({ equivalence });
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
  /** The same, unless that would take a copy of many items. */
  cheapSnapshot(): Items | undefined;
}

/** @internal */
export class Items implements Sequence {
  readonly values: readonly unknown[];
  /** Distinct under `rule`. A list has none. Hand one out by {@link keyAt} only. */
  readonly keys: readonly unknown[] | undefined;
  readonly rule: Rule;
  #positions: KeyIndex | undefined;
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

  /** `values` under the keys of `index`, which must get no more. */
  static under(index: KeyIndex, values: readonly unknown[]): Items {
    const items = new Items(values, index.keys(), index.equivalence);
    if (!index.isOversized()) items.#positions = index;
    return items;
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
    if (!this.keys?.some(isObject)) return false;
    const rule = KeyRule.of({ equivalence: this.rule });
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
    this.#positions ??= KeyIndex.of(this.keys, this.rule);
    return this.#positions.find(key);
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

  cheapSnapshot(): Items {
    return this;
  }

  entries(): [unknown, unknown][] {
    return this.values.map((value, position) => [this.keyAt(position), value]);
  }

  /** Items with these keys and other values. */
  withValues(values: readonly unknown[]): Items {
    const items = this.#derive(values, this.keys);
    items.#positions = this.#positions;
    return items;
  }

  slice(start: number, end?: number): Items {
    const { values, keys } = this;
    return this.#derive(values.slice(start, end), keys?.slice(start, end));
  }

  /** The items in `count` groups, given the number of each one's group. */
  intoGroups(groupOf: readonly number[], count: number): Items[] {
    const sizes = new Array<number>(count).fill(0);
    for (let i = 0; i < groupOf.length; i++) sizes[groupOf[i]!]!++;
    const keys = this.keys && dealt(this.keys, groupOf, sizes);
    return dealt(this.values, groupOf, sizes)
      .map((values, group) => this.#derive(values, keys?.[group]));
  }

  reversed(): Items {
    return this.#derive(this.values.toReversed(), this.keys?.toReversed());
  }

  /** The items at the given distinct positions, in that order. */
  pick(positions: ArrayLike<number>): Items {
    const { values, keys } = this;
    return this.#derive(
      picked(values, positions),
      keys && picked(keys, positions),
    );
  }
}

function picked(
  source: readonly unknown[],
  positions: ArrayLike<number>,
): unknown[] {
  const values = new Array(positions.length);
  for (let i = 0; i < values.length; i++) values[i] = source[positions[i]!];
  return values;
}

/** Deals `source` out to groups. Knowing their sizes is much faster than growing them. */
function dealt(
  source: readonly unknown[],
  groupOf: readonly number[],
  sizes: readonly number[],
): unknown[][] {
  const groups = sizes.map((size) => new Array(size));
  const left = sizes.slice();
  for (let i = source.length - 1; i >= 0; i--) {
    const group = groupOf[i]!;
    left[group]!--;
    groups[group]![left[group]!] = source[i];
  }
  return groups;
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

  /** Adds to a list. */
  addAll(values: Iterable<unknown>): void {
    if (Array.isArray(values)) {
      for (let i = 0; i < values.length; i++) this.values.push(values[i]);
    } else {
      for (const value of values) this.values.push(value);
    }
  }

  /** The items so far. They are a view: later additions show in it. */
  items(): Items {
    return new Items(this.values, this.#keys, this.#rule);
  }
}

/** @internal Gathers items whose keys may repeat. */
export class KeyedBatch {
  readonly keys: KeyIndex;
  /** By the number of the key. */
  readonly values: unknown[] = [];

  constructor(rule?: Rule, expected?: number) {
    this.keys = new KeyIndex(rule, expected);
  }

  /** Of equal keys, the first gives the place and the last the value. */
  set(key: unknown, value: unknown): void {
    this.values[this.keys.add(key)] = value;
  }

  /** Adds an item whose key must be new, since a repeat would lose a value. */
  insert(key: unknown, value: unknown, action: string, advice = ""): void {
    const isRepeat = this.keys.add(key) < this.values.length;
    if (isRepeat) throw duplicateKey(key, action, advice);
    this.values.push(value);
  }

  /** The items. Nothing may be added after this. */
  items(): Items {
    return Items.under(this.keys, this.values);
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

/** The error for a key that had to be new. */
export function duplicateKey(key: unknown, action: string, advice = ""): Error {
  return new DuplicateKeyError(
    key,
    `Cannot ${action}: found the key ${show(key)} twice${advice}`,
  );
}
