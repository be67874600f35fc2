// Deno takes over a microsecond to allocate even a tiny typed array, which is longer
// than all the rest of a small map. So small ones are cut from a shared buffer,
// which lives for as long as any of them does.

const BUFFER_BYTES = 4096;

let buffer: ArrayBuffer;
let used = BUFFER_BYTES;

/** A new array of zeros, or of `start` and then zeros. */
export function integers(length: number, start?: Int32Array): Int32Array {
  let array;
  if (length > 128) array = new Int32Array(length);
  else {
    if (used + 4 * length > BUFFER_BYTES) {
      buffer = new ArrayBuffer(BUFFER_BYTES);
      used = 0;
    }
    array = new Int32Array(buffer, used, length);
    used += 4 * length;
  }
  if (start && start.length > 1) array.set(start);
  return array;
}
