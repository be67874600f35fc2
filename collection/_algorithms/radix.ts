// A stable radix sort of positions by floats. It makes up to six passes of 11
// bits, and skips those where all the keys agree, as small integers mostly do.

const BITS = 11;
const MASK = (1 << BITS) - 1;

interface Run {
  words: Int32Array;
  /** Where in the input each word came from. */
  origins: Int32Array;
}

function run(size: number): Run {
  return { words: new Int32Array(size), origins: new Int32Array(size) };
}

/** The indexes of `keys`, none of which is `NaN` or `-0`, by ascending key. */
export function radixOrder(keys: Float64Array): Int32Array {
  const size = keys.length;
  const halves = new Int32Array(keys.buffer);
  // Which half holds the sign depends on the machine's byte order.
  const high = new Int32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;
  let from = run(size);
  let to = run(size);
  for (let i = 0; i < size; i++) from.origins[i] = i;
  for (const half of [1 - high, high]) {
    const varying = load(from, halves, half, high);
    for (let shift = 0; shift < 32; shift += BITS) {
      if (!(varying >>> shift & MASK)) continue;
      scatter(from, to, shift);
      [from, to] = [to, from];
    }
  }
  return from.origins;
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
