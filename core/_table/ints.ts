// Deno takes over a microsecond to allocate even a tiny typed array, which is longer
// than all the rest of a small map. So small ones are cut from a shared buffer.

const BUFFER_BYTES = 4096;
const LONGEST_SHARED = 128;

let buffer: ArrayBuffer;
let bytesLeft = 0;

/** An array of `length` integers, all set to `value`. */
export function filledInts(length: number, value: number): Int32Array {
  if (length > LONGEST_SHARED) return new Int32Array(length).fill(value);
  const bytes = length * Int32Array.BYTES_PER_ELEMENT;
  if (bytesLeft < bytes) {
    buffer = new ArrayBuffer(BUFFER_BYTES);
    bytesLeft = BUFFER_BYTES;
  }
  bytesLeft -= bytes;
  return new Int32Array(buffer, bytesLeft, length).fill(value);
}
