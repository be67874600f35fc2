// Sorts many strings. A radix sort by their first characters leaves them nearly in
// order, so that the merge sort which follows has little to compare.

import { mergeSort } from "./merge_sort.ts";
import { radixSort } from "./radix.ts";

/** A float holds this many bytes exactly. */
const BYTES = 6;
const LAST_BYTE = 0xff;

/** The positions of `strings`, which must be distinct, in the order of `<`. */
export function stringOrder(strings: readonly string[]): number[] {
  const start = commonPrefixLength(strings);
  const heads = strings.map((string) => headOf(string, start));
  const positions = strings.map((_, position) => position);
  radixSort(positions, heads, 1);
  mergeSort(
    positions,
    (i, j) => heads[i]! - heads[j]! || (strings[i]! < strings[j]! ? -1 : 1),
  );
  return positions;
}

function commonPrefixLength(strings: readonly string[]): number {
  const first = strings[0]!;
  let length = first.length;
  for (const string of strings) {
    let i = 0;
    while (i < length && string.charCodeAt(i) === first.charCodeAt(i)) i++;
    length = i;
  }
  return length;
}

/** The characters from `start` on as a number, which is never less for a later string. */
function headOf(string: string, start: number): number {
  let head = 0;
  let end = string.length;
  for (let i = start; i < start + BYTES; i++) {
    const byte = i < end ? Math.min(string.charCodeAt(i), LAST_BYTE) : 0;
    // This byte stands for many characters, so what follows says nothing of the order.
    if (byte === LAST_BYTE) end = i;
    head = head * (LAST_BYTE + 1) + byte;
  }
  return head;
}
