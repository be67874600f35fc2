// A tape is a call's `this` and arguments as they were at one moment, written out flat
// and in the order in which the function would meet their parts.
//
//     f({ day: 3, tags: ["new"] }, post)
//
//     undefined  RECORD "day" 3 "tags" LIST "new" END END  INSTANCE code END
//
// So two calls have the same tape only if the function cannot tell them apart. A tape
// has the code of an instance (see `anchors.ts`), and does not keep it alive.

import { foldAtom } from "../../core/_values/hash_atom.ts";
import { foldText } from "../../core/_values/hash_text.ts";
import { isObject } from "../../core/_values/is.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import { CONTENT, mix, mixTagged } from "../../core/_values/mix.ts";
import type { Hashable } from "../../core/interfaces.ts";

/** Opens a container on a tape, or ends one. */
export class TapeMark {
  constructor(readonly code: number) {}
}

export const END: TapeMark = /* @__PURE__ */ new TapeMark(0);
export const LIST: TapeMark = /* @__PURE__ */ new TapeMark(1);
/** Has each name, followed by its value. */
export const RECORD: TapeMark = /* @__PURE__ */ new TapeMark(2);
export const SET: TapeMark = /* @__PURE__ */ new TapeMark(3);
/** Has each key, followed by its value. */
export const MAP: TapeMark = /* @__PURE__ */ new TapeMark(4);
/** Has the name of a type that is compared by content, and then that content. */
export const TYPED: TapeMark = /* @__PURE__ */ new TapeMark(5);
/** Has the code of an anchor, or else the number of an interned value and that value. */
export const INSTANCE: TapeMark = /* @__PURE__ */ new TapeMark(6);
/** Has something about the next value that a function can see, but `equals` ignores. */
export const DETAIL: TapeMark = /* @__PURE__ */ new TapeMark(7);

const NEGATIVE_ZERO_CODE = 8;

/** @internal A value that is on a tape as it is, and is compared by a rule. */
export class Whole implements Hashable {
  constructor(readonly value: unknown, readonly rule: KeyRule<unknown>) {}

  hashCode(): number {
    return this.rule.hash(this.value);
  }

  equals(other: unknown): boolean {
    return other instanceof Whole && this.rule.equals(this.value, other.value);
  }
}

/** @internal Each cell is a primitive, a {@link TapeMark}, a {@link Whole} or an interned value. */
export class Tape implements Hashable {
  readonly cells: readonly unknown[];
  /** About how many parts were read to write it. One cell can stand for many. */
  readonly partCount: number;
  #hash: number | undefined;

  constructor(cells: readonly unknown[], partCount: number) {
    this.cells = cells;
    this.partCount = partCount;
  }

  hashCode(): number {
    this.#hash ??= hashOf(this.cells);
    return this.#hash;
  }

  equals(other: unknown): boolean {
    return other instanceof Tape && haveSameCells(this.cells, other.cells);
  }
}

function hashOf(cells: readonly unknown[]): number {
  let hash = 0;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (typeof cell === "string") {
      hash = foldText(hash, cell);
    } else if (!isObject(cell)) {
      hash = Object.is(cell, -0)
        ? mixTagged(hash, CONTENT, NEGATIVE_ZERO_CODE)
        : foldAtom(hash, cell);
    } else if (cell instanceof TapeMark) {
      hash = mixTagged(hash, CONTENT, cell.code);
    } else if (cell instanceof Whole) {
      hash = mix(hash, cell.hashCode());
    }
  }
  return hash;
}

function haveSameCells(
  a: readonly unknown[],
  b: readonly unknown[],
): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    const cell = a[i];
    if (Object.is(cell, b[i])) continue;
    if (!(cell instanceof Whole) || !cell.equals(b[i])) return false;
  }
  return true;
}

/**
 * A stand-in for each value on a tape. Two stand-ins are equal exactly when their
 * values were, whatever their order and details.
 */
export function standInsOf(cells: readonly unknown[]): unknown[] {
  const open: { mark: TapeMark; siblings: unknown[] }[] = [];
  let parts: unknown[] = [];
  for (const cell of cells) {
    if (cell === END) {
      const { mark, siblings } = open.pop()!;
      if (mark !== DETAIL) siblings.push(containerOf(mark, parts));
      parts = siblings;
    } else if (cell instanceof TapeMark) {
      open.push({ mark: cell, siblings: parts });
      parts = [];
    } else {
      parts.push(cell);
    }
  }
  return parts;
}

function containerOf(mark: TapeMark, parts: unknown[]): unknown {
  if (mark === LIST) return parts;
  if (mark === SET) return new Set(parts);
  if (mark === MAP) return new Map(pairsOf(parts));
  if (mark === RECORD) return Object.fromEntries(pairsOf(parts));
  // No array of the user's has a mark.
  return [mark, ...parts];
}

function pairsOf(parts: unknown[]): [unknown, unknown][] {
  const pairs: [unknown, unknown][] = [];
  for (let i = 0; i < parts.length; i += 2) {
    pairs.push([parts[i], parts[i + 1]]);
  }
  return pairs;
}
