// A cursor is the stored bytes of a page's last key, in base64url with no padding.
// It only ever narrows a range, so a forged one shows nothing that the range hides.

import {
  bytesIn,
  dataIn,
  HEADER,
  type KeySpace,
  type StoreKey,
} from "./_format/key_space.ts";
import { MAX_KEY_BYTES } from "./_limits.ts";
import { KvCursorError } from "./cursor_error.ts";

/** The cursor for the entries after the one at `at`. */
export function cursorAt(at: StoreKey): string {
  return btoa(String.fromCharCode(...bytesIn(at)))
    .replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The bytes of the key in `cursor`. Throws unless `cursorAt` could have made it. */
export function keyInCursor(space: KeySpace, cursor: string): Uint8Array {
  try {
    if (cursor.length <= 2 * MAX_KEY_BYTES) {
      const text = atob(cursor.replaceAll("-", "+").replaceAll("_", "/"));
      const bytes = Uint8Array.from(text, (byte) => byte.charCodeAt(0));
      const at = space.place(bytes);
      if (
        cursorAt(at) === cursor && space.sizeOf(at) <= MAX_KEY_BYTES &&
        HEADER.every((byte, i) => bytes[i] === byte)
      ) {
        dataIn(bytes);
        return bytes;
      }
    }
  } catch {
    // The text is not base64, or the bytes are not one whole key.
  }
  throw new KvCursorError(cursor);
}
