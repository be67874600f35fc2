// Stable sorting of positions by columns of sort keys.
//
// A long column of only numbers is sorted by its digits, without the comparisons in
// which `Array.prototype.sort` spends its time. So is one of only strings, once each
// has been replaced with its rank.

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
import { countingSort } from "./counting_sort.ts";
import { mergeSort } from "./merge_sort.ts";
import { radixSort } from "./radix.ts";
import { stringOrder } from "./string_sort.ts";

/** @internal Sort options, checked and ready to use. */
export interface Sorter {
  /** 1 for ascending, -1 for descending. */
  sign: number;
  /** None stands for the standard order. */
  compare: ((a: unknown, b: unknown) => unknown) | undefined;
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
    return { sign, compare: checkedCallback(compare, "sort") };
  }
  const text = textOrder(natural, ignoreCase);
  if (!text) return { sign, compare: undefined };
  const collation = { text };
  return { sign, compare: (a, b) => compareValues(a, b, collation) };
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

/** What a comparison gave, which must be a number. */
function checkedOrder(order: unknown): number {
  if (typeof order === "number") return order;
  const expected = "a number from the comparison";
  throw wrongTypeRedacted("sort", settled(order), expected);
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
  const byDigits = !by.compare && count >= FEW
    ? sortedByDigits(positions, column, by.sign)
    : undefined;
  const sorted = byDigits ?? sortedByComparing(positions, column, by);
  if (missing.length === 0) return sorted;
  mergeSort(missing, (i, j) => compareValues(column[i], column[j]));
  return sorted.concat(missing);
}

function sortedByComparing(
  positions: number[],
  column: readonly unknown[],
  { sign, compare }: Sorter,
): number[] {
  // A call by name is one that the engine can inline.
  mergeSort(
    positions,
    (i, j) =>
      sign *
      (compare
        ? checkedOrder(compare(column[i], column[j]))
        : compareStandard(column[i], column[j])),
  );
  return positions;
}

/** The positions in order, if the column has only numbers or only strings there. */
function sortedByDigits(
  positions: number[],
  column: readonly unknown[],
  sign: number,
): number[] | undefined {
  const isText = typeof column[positions[0]!] === "string";
  const numbers = isText ? ranksOf(column, positions) : column;
  return numbers && (countingSort(positions, numbers, sign) ??
    radixSort(positions, numbers, sign));
}

/** By position, the rank of each string among the distinct ones, if all are strings. */
function ranksOf(
  column: readonly unknown[],
  positions: number[],
): number[] | undefined {
  const distinct = new KeyIndex();
  const ranks = new Array<number>(column.length);
  for (let i = 0; i < positions.length; i++) {
    const value = column[positions[i]!];
    if (typeof value !== "string") return undefined;
    ranks[positions[i]!] = distinct.add(value);
  }
  const rankByNumber = new Array<number>(distinct.size);
  stringOrder(distinct.keys() as string[]).forEach((number, rank) => {
    rankByNumber[number] = rank;
  });
  for (let i = 0; i < positions.length; i++) {
    ranks[positions[i]!] = rankByNumber[ranks[positions[i]!]!]!;
  }
  return ranks;
}
