/**
 * The lowest bit that is set in `index`. In a Fenwick tree, that is how many
 * positions the cell at `index` sums up.
 */
export function lowestBit(index: number): number {
  return index & -index;
}
