// A cursor is the stored bytes of a page's last key, in base64url with no padding.
// It only ever narrows a range, so a forged one shows nothing that the range hides.

import { fromBase64, toBase64 } from "./_format/base64.ts";
import {
  bytesIn,
  dataIn,
  type KeySpace,
  type StoreKey,
} from "./_format/key_space.ts";
import { MAX_KEY_BYTES } from "./_limits.ts";
import { KvCursorError } from "./cursor_error.ts";

/** The cursor for the entries after the one at `at`. */
export function cursorAt(at: StoreKey): string {
  return toBase64(bytesIn(at));
}

/** The bytes of the key in `cursor`. Throws unless `cursorAt` could have made it. */
export function keyInCursor(space: KeySpace, cursor: string): Uint8Array {
  try {
    if (cursor.length <= 2 * MAX_KEY_BYTES) {
      const bytes = fromBase64(cursor);
      const at = space.place(bytes);
      if (cursorAt(at) === cursor && space.sizeOf(at) <= MAX_KEY_BYTES) {
        dataIn(bytes);
        return bytes;
      }
    }
  } catch {
    // The text is not base64, or the bytes are not one whole key.
  }
  throw new KvCursorError(cursor);
}
