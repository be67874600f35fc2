// Finds the slots that have a given hash. It knows nothing of keys.
//
// The slots whose hashes end in the same bits form a chain, so adding or removing a
// slot moves no other. There are two chains a slot, and most are empty.

const NONE: Int32Array = /* @__PURE__ */ new Int32Array(1);

/** @internal */
export class SlotIndex {
  /** For each chain, its first slot plus 1. */
  heads = NONE;
  /** For each slot, its hash, and the next slot plus 2 or else 0 if it is in no chain. */
  links = NONE;

  /** The next slot in the chain of this one, or -1. */
  next(slot: number): number {
    return this.links[2 * slot + 1]! - 2;
  }

  hashAt(slot: number): number {
    return this.links[2 * slot]!;
  }

  add(slot: number, hash: number): void {
    if (2 * slot + 1 >= this.links.length) this.reserve(slot);
    const heads = this.heads;
    const chain = hash & heads.length - 1;
    this.links[2 * slot] = hash;
    this.links[2 * slot + 1] = heads[chain]! + 1;
    heads[chain] = slot + 1;
  }

  remove(slot: number): void {
    const chain = this.hashAt(slot) & this.heads.length - 1;
    let before = this.heads[chain]! - 1;
    if (before === slot) this.heads[chain] = this.next(slot) + 1;
    else {
      while (this.next(before) !== slot) before = this.next(before);
      this.links[2 * before + 1] = this.next(slot) + 2;
    }
    this.links[2 * slot + 1] = 0;
  }

  /** Makes room for the slots up to this one. */
  reserve(last: number): void {
    const links = this.links;
    let room = 8;
    while (room <= last) room *= room < 512 ? 8 : room < 32_768 ? 4 : 2;
    this.heads = zeros(2 * room);
    this.links = zeros(2 * room);
    for (let at = 1; at < links.length; at += 2) {
      if (links[at]) this.add(at >> 1, links[at - 1]!);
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
