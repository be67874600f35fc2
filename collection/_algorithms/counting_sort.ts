// A stable counting sort of positions by integers that lie close together, such as
// ages, ids and ranks.

/** The integers may span this many times their number. */
const MOST_SPAN = 4;

/**
 * `positions` in the order of what `column` has there, or the reverse order if `sign` is
 * -1. It gives `undefined` unless those are all integers, and close enough together.
 */
export function countingSort(
  positions: readonly number[],
  column: readonly unknown[],
  sign: number,
): number[] | undefined {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < positions.length; i++) {
    const value = column[positions[i]!];
    if (typeof value !== "number" || (value | 0) !== value) return undefined;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  const span = greatest - least + 1;
  if (span > MOST_SPAN * positions.length) return undefined;

  const integers = column as readonly number[];
  const first = (sign > 0 ? least : greatest) | 0;
  // By distance from the first integer: how many come before, and so where the next goes.
  const starts = new Int32Array(span + 1);
  for (let i = 0; i < positions.length; i++) {
    starts[Math.abs(integers[positions[i]!]! - first) + 1]!++;
  }
  for (let distance = 1; distance < span; distance++) {
    starts[distance]! += starts[distance - 1]!;
  }
  const sorted = new Array<number>(positions.length);
  for (let i = 0; i < positions.length; i++) {
    const position = positions[i]!;
    sorted[starts[Math.abs(integers[position]! - first)]!++] = position;
  }
  return sorted;
}
