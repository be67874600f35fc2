// How many cells of a row the slots of a table should have room for.
//
// A row that is shorter leaves cells empty, and one that is longer spills into an array
// of its own. Both waste memory. Once as many cells have been wasted as there are
// slots, the width is chosen afresh. That takes O(n), and so O(1) for each new row.

/** The most cells of a row that a slot can have. A longer row always spills. */
const MAX_WIDTH = 9;
/** About what an array of its own costs a row, in cells. */
const SPILL_COST = 8;

/** The best width for rows that all have this length. */
export function widthFor(length: number): number {
  return length > MAX_WIDTH ? 1 : Math.max(length, 1);
}

/** How many cells a row would save if the slots had the best width for it. */
export function wasteOf(length: number, width: number): number {
  const best = widthFor(length);
  return best > width ? SPILL_COST : width - best;
}

/** The width at which `slotCount` slots with rows of these lengths take the fewest cells. */
export function leanestWidth(lengths: number[], slotCount: number): number {
  const rowsByWidth: number[] = Array(MAX_WIDTH + 1).fill(0);
  for (const length of lengths) rowsByWidth[widthFor(length)]!++;
  let leanest = MAX_WIDTH;
  let leastCost = Infinity;
  let costOfSpills = 0;
  for (let width = MAX_WIDTH; width >= 1; width--) {
    const cost = width * slotCount + costOfSpills;
    if (cost < leastCost) {
      leanest = width;
      leastCost = cost;
    }
    costOfSpills += rowsByWidth[width]! * (width + SPILL_COST);
  }
  return leanest;
}
