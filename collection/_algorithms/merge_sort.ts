// A stable merge sort of positions. `Array.prototype.sort` takes long to start, and
// each comparison is a call from the engine that it cannot inline.

/** Negative if the item at position `a` comes first, and positive if that at `b` does. */
type Order = (a: number, b: number) => number;

/** Up to this many positions are sorted by insertion. */
const FEW = 12;

/** Sorts `positions` in place. */
export function mergeSort(positions: number[], order: Order): void {
  sortRun(positions, 0, positions.length, order, []);
}

function sortRun(
  positions: number[],
  start: number,
  end: number,
  order: Order,
  spare: number[],
): void {
  if (end - start <= FEW) return insertionSort(positions, start, end, order);
  const middle = (start + end) >>> 1;
  sortRun(positions, start, middle, order, spare);
  sortRun(positions, middle, end, order, spare);
  const isOutOfOrder = order(positions[middle]!, positions[middle - 1]!) < 0;
  if (isOutOfOrder) merge(positions, start, middle, end, order, spare);
}

function insertionSort(
  positions: number[],
  start: number,
  end: number,
  order: Order,
): void {
  for (let i = start + 1; i < end; i++) {
    const position = positions[i]!;
    let to = i;
    for (; to > start && order(position, positions[to - 1]!) < 0; to--) {
      positions[to] = positions[to - 1]!;
    }
    positions[to] = position;
  }
}

/** Merges two sorted runs, after it has moved the first to `spare`. */
function merge(
  positions: number[],
  start: number,
  middle: number,
  end: number,
  order: Order,
  spare: number[],
): void {
  const count = middle - start;
  for (let i = 0; i < count; i++) spare[i] = positions[start + i]!;
  let left = 0;
  let right = middle;
  for (let to = start; left < count; to++) {
    const isRightFirst = right < end &&
      order(positions[right]!, spare[left]!) < 0;
    positions[to] = isRightFirst ? positions[right++]! : spare[left++]!;
  }
}
