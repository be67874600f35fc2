// Quantiles of one or more numbers, which these functions may reorder. One quantile is
// found by quickselect, and several by sorting. A `NaN` makes each of them `NaN`.

import { wrongAmount } from "../../core/_checks/assert.ts";

/** Throws unless `fraction` can name a quantile. */
export function assertFraction(fraction: unknown, action: string): void {
  if (typeof fraction === "number" && fraction >= 0 && fraction <= 1) return;
  throw wrongAmount(action, fraction, "a number from 0 to 1");
}

/** The number that `fraction` of the numbers lie below. */
export function quantileOf(numbers: number[], fraction: number): number {
  if (numbers.includes(NaN)) return NaN;
  const rank = fraction * (numbers.length - 1);
  const low = selectRank(numbers, Math.floor(rank));
  if (Number.isInteger(rank)) return low;
  let high = Infinity;
  for (let i = Math.ceil(rank); i < numbers.length; i++) {
    high = Math.min(high, numbers[i]!);
  }
  return between(low, high, rank % 1);
}

/** The middle number, or the mean of the middle two. */
export function medianOf(numbers: number[]): number {
  return quantileOf(numbers, 0.5);
}

/** The quantiles that cut the numbers into `parts` equal parts. */
export function cutPoints(numbers: number[], parts: number): number[] {
  const sorted = new Float64Array(numbers).sort();
  const hasNaN = Number.isNaN(sorted.at(-1));
  return Array.from({ length: parts - 1 }, (_, i) => {
    if (hasNaN) return NaN;
    const rank = (i + 1) / parts * (sorted.length - 1);
    return between(
      sorted[Math.floor(rank)]!,
      sorted[Math.ceil(rank)]!,
      rank % 1,
    );
  });
}

function between(low: number, high: number, weight: number): number {
  if (low === high) return low;
  // Rounding can carry the result past either end.
  return Math.min(Math.max(low * (1 - weight) + high * weight, low), high);
}

/**
 * Moves the number of `rank` to that position, with none greater before it and none
 * less after it, and returns it. No number may be `NaN`. Pivots are drawn at random,
 * so it takes linear time on average whatever the order of the numbers.
 */
function selectRank(numbers: number[], rank: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const pivot = numbers[low + Math.floor(Math.random() * (high - low + 1))]!;
    let left = low;
    let right = high;
    while (left <= right) {
      while (numbers[left]! < pivot) left++;
      while (numbers[right]! > pivot) right--;
      if (left > right) break;
      const displaced = numbers[left]!;
      numbers[left++] = numbers[right]!;
      numbers[right--] = displaced;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  // Of 0 and -0, which tie, chance must not choose.
  return numbers[rank]! + 0;
}
