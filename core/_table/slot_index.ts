// Finds the slots that have a given hash. It knows nothing of keys.
//
// It uses open addressing, with two buckets a slot. A bucket is 0 if it is empty.
// Otherwise its low bits are a slot plus one, and its high bits are those of the
// hash, so a search passes most other slots without reading them.

const NONE: Int32Array = /* @__PURE__ */ new Int32Array(1);

/** The slot in a bucket, or -1 if it cannot have this hash. */
export function slotFor(hash: number, bucket: number, mask: number): number {
  return (bucket ^ hash) & ~mask ? -1 : (bucket & mask) - 1;
}

/** @internal */
export class SlotIndex {
  /** A search goes from `hash & mask` to the next empty bucket. */
  buckets: Int32Array = NONE;
  /** The hash of each slot. */
  hashes: Int32Array = NONE;

  add(slot: number, hash: number): void {
    if (slot >= this.buckets.length >> 1) this.reserve(slot);
    const { buckets } = this;
    const mask = buckets.length - 1;
    let at = hash & mask;
    while (buckets[at]) at = at + 1 & mask;
    buckets[at] = hash & ~mask | slot + 1;
    this.hashes[slot] = hash;
  }

  remove(slot: number): void {
    const { buckets, hashes } = this;
    const mask = buckets.length - 1;
    let gap = hashes[slot]! & mask;
    while ((buckets[gap]! & mask) !== slot + 1) gap = gap + 1 & mask;
    // So that no search stops early, what lies beyond the gap moves back into it.
    for (let at = gap + 1; buckets[at &= mask]; at++) {
      const home = hashes[(buckets[at]! & mask) - 1]!;
      if ((at - home & mask) < (at - gap & mask)) continue;
      buckets[gap] = buckets[at]!;
      gap = at;
    }
    buckets[gap] = 0;
  }

  /** Makes room for the slots up to this one. */
  reserve(last: number): void {
    const { buckets, hashes } = this;
    let room = 8;
    while (room <= last) room *= room < 512 ? 8 : room < 32_768 ? 4 : 2;
    this.hashes = zeros(room);
    this.buckets = zeros(2 * room);
    for (let at = 0; at < buckets.length; at++) {
      const slot = (buckets[at]! & buckets.length - 1) - 1;
      if (slot >= 0) this.add(slot, hashes[slot]!);
    }
  }
}

// Deno takes over a microsecond to allocate even a tiny typed array, which is longer
// than all the rest of a small map. So small ones are cut from a shared buffer.
let buffer: ArrayBuffer;
let left = 0;

function zeros(length: number): Int32Array {
  if (length > 128) return new Int32Array(length);
  if (left < 4 * length) buffer = new ArrayBuffer(left = 4096);
  return new Int32Array(buffer, left -= 4 * length, length);
}
