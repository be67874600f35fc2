// Stable sorting of positions by columns of sort keys.
//
// A column of only numbers, or only strings, is turned into floats and sorted
// without a comparison callback, which is where `Array.prototype.sort` spends its time.

import { wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import {
  type Collation,
  compareValues,
  isMissing,
} from "../../core/_values/order.ts";
import { settled } from "../_arguments/answers.ts";
import { checkedCallback } from "../_arguments/check.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import type { SortOptions } from "../options.ts";
import { mergeSort } from "./merge_sort.ts";
import { radixOrder } from "./radix.ts";

/** @internal Sort options, checked and ready to use. */
export interface Sorter {
  /** 1 for ascending, -1 for descending. */
  sign: number;
  compare: (a: unknown, b: unknown) => number;
  /** Whether `compare` is the standard order. */
  standard: boolean;
}

/** Below this size, setting up typed arrays costs more than it saves. */
const FEW = 200;

/** The names of {@link SortOptions}. */
export const SORT_OPTIONS = ["descending", "natural", "ignoreCase", "compare"];

/** Checks sort options, or a comparison function. */
export function sorter(
  order: SortOptions<never> | SortOptions<never>["compare"],
): Sorter {
  if (typeof order === "function") return sorterOf({ compare: order });
  assertOptions(order, ...SORT_OPTIONS);
  return sorterOf(order ?? {});
}

/** The sorter for options whose names have been checked. `defaults` fill in the rest. */
export function sorterOf(
  options: SortOptions<never>,
  defaults: SortOptions<never> = {},
): Sorter {
  const {
    descending = defaults.descending,
    natural = defaults.natural,
    ignoreCase = defaults.ignoreCase,
    compare = defaults.compare,
  } = options;
  const sign = descending ? -1 : 1;
  if (compare !== undefined) {
    return { sign, compare: checked(compare), standard: false };
  }
  const text = textOrder(natural, ignoreCase);
  if (!text) return { sign, compare: compareStandard, standard: true };
  const collation = { text };
  return {
    sign,
    compare: (a, b) => compareValues(a, b, collation),
    standard: false,
  };
}

/** {@link compareValues}, with a short cut for two numbers or two strings. */
function compareStandard(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") {
    return a === b ? 0 : a - b;
  }
  if (typeof a !== "string" || typeof b !== "string") {
    return compareValues(a, b);
  }
  return a < b ? -1 : a === b ? 0 : 1;
}

function checked(compare: unknown): Sorter["compare"] {
  const callback = checkedCallback(compare, "sort");
  return (a, b) => {
    const order = callback(a, b);
    if (typeof order === "number") return order;
    throw wrongTypeRedacted(
      "sort",
      settled(order),
      "a number from the comparison",
    );
  };
}

function textOrder(
  natural: boolean | undefined,
  ignoreCase: boolean | undefined,
): Collation["text"] {
  if (natural) {
    // A fixed locale gives the same order on every host.
    const sensitivity = ignoreCase ? "accent" : "variant";
    return new Intl.Collator("en", { numeric: true, sensitivity }).compare;
  }
  return ignoreCase
    ? (a, b) => compareValues(a.toLowerCase(), b.toLowerCase())
    : undefined;
}

/** The positions 0 to `size - 1`, sorted by the first column, then the next. */
export function sortedPositions(
  size: number,
  columns: readonly [readonly unknown[], Sorter][],
): ArrayLike<number> {
  let positions = new Array<number>(size);
  for (let i = 0; i < size; i++) positions[i] = i;
  // Each sort is stable, so the last one decides and the earlier break its ties.
  for (let i = columns.length - 1; i >= 0; i--) {
    const [column, by] = columns[i]!;
    positions = sortedBy(positions, column, by);
  }
  return positions;
}

function sortedBy(
  positions: number[],
  column: readonly unknown[],
  by: Sorter,
): number[] {
  const missing: number[] = [];
  let count = 0;
  for (let i = 0; i < positions.length; i++) {
    const position = positions[i]!;
    if (isMissing(column[position])) missing.push(position);
    else positions[count++] = position;
  }
  if (missing.length) positions.length = count;
  const floats = by.standard && count >= FEW &&
    floatsOf(column, positions, by.sign);
  if (floats) {
    const before = new Int32Array(positions);
    const order = radixOrder(floats);
    for (let i = 0; i < count; i++) positions[i] = before[order[i]!]!;
  } else {
    const { sign, compare, standard } = by;
    // A call by name is one that the engine can inline.
    mergeSort(
      positions,
      (i, j) =>
        sign *
        (standard
          ? compareStandard(column[i], column[j])
          : compare(column[i], column[j])),
    );
  }
  if (missing.length === 0) return positions;
  mergeSort(missing, (i, j) => compareValues(column[i], column[j]));
  return positions.concat(missing);
}

/** Floats in the order of the column's values, if those are of one simple type. */
function floatsOf(
  column: readonly unknown[],
  positions: number[],
  sign: number,
): Float64Array | undefined {
  const type = typeof column[positions[0]!];
  if (type !== "number" && type !== "string") return undefined;
  const floats = new Float64Array(positions.length);
  const strings: string[] = [];
  const ids = new KeyIndex();
  for (let i = 0; i < floats.length; i++) {
    const value = column[positions[i]!];
    if (typeof value === "number" && type === "number") {
      // Adding 0 turns -0 into 0, with which it ties.
      floats[i] = sign * value + 0;
    } else if (typeof value === "string" && type === "string") {
      const id = ids.add(value);
      floats[i] = id;
      strings[id] = value;
    } else return undefined;
  }
  if (type === "number") return floats;
  const ranks = new Float64Array(ids.size);
  strings.sort().forEach((s, rank) => ranks[ids.find(s)] = sign * (rank + 1));
  for (let i = 0; i < floats.length; i++) floats[i] = ranks[floats[i]!]!;
  return floats;
}
