// A stable radix sort of positions by floats. It makes up to six passes of 11
// bits, and skips those where all the keys agree, as small integers mostly do.

const BITS = 11;
const MASK = (1 << BITS) - 1;

interface Run {
  words: Int32Array;
  /** The position that each word came from. */
  origins: Int32Array;
}

function run(size: number): Run {
  return { words: new Int32Array(size), origins: new Int32Array(size) };
}

/**
 * `positions` in the order of what `column` has there, or the reverse order if `sign` is
 * -1. It gives `undefined` unless those are all numbers. None may be `NaN`.
 */
export function radixSort(
  positions: number[],
  column: readonly unknown[],
  sign: number,
): number[] | undefined {
  const size = positions.length;
  const keys = new Float64Array(column.length);
  let from = run(size);
  let to = run(size);
  for (let i = 0; i < size; i++) {
    const position = positions[i]!;
    const value = column[position];
    if (typeof value !== "number") return undefined;
    // Adding 0 turns -0 into 0, with which it ties.
    keys[position] = sign * value + 0;
    from.origins[i] = position;
  }
  const halves = new Int32Array(keys.buffer);
  // Which half holds the sign depends on the machine's byte order.
  const high = new Int32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;
  for (const half of [1 - high, high]) {
    const varying = load(from, halves, half, high);
    for (let shift = 0; shift < 32; shift += BITS) {
      if (!(varying >>> shift & MASK)) continue;
      scatter(from, to, shift);
      [from, to] = [to, from];
    }
  }
  for (let i = 0; i < size; i++) positions[i] = from.origins[i]!;
  return positions;
}

/** Fills in one half of each key, and returns the bits that may differ. */
function load(to: Run, halves: Int32Array, half: number, high: number): number {
  const { words, origins } = to;
  const signBit = half === high ? 1 << 31 : 0;
  let some = 0;
  let all = -1;
  for (let i = 0; i < words.length; i++) {
    const at = 2 * origins[i]!;
    const word = halves[at + half]!;
    some |= word;
    all &= word;
    // Floats are in the order of their bits once a negative one has every bit
    // flipped, and any other its sign.
    words[i] = word ^ (halves[at + high]! >> 31 | signBit);
  }
  return some ^ all;
}

function scatter({ words, origins }: Run, to: Run, shift: number): void {
  const { words: outWords, origins: outOrigins } = to;
  const starts = new Int32Array(MASK + 2);
  for (let i = 0; i < words.length; i++) {
    starts[(words[i]! >>> shift & MASK) + 1]!++;
  }
  for (let digit = 1; digit <= MASK; digit++) {
    starts[digit]! += starts[digit - 1]!;
  }
  for (let i = 0; i < words.length; i++) {
    const out = starts[words[i]! >>> shift & MASK]!++;
    outWords[out] = words[i]!;
    outOrigins[out] = origins[i]!;
  }
}
