// From text or bytes to data: `TextDecoder`, then `JSON.parse`.

import { wrongType, wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";

/** The data in JSON text, or in its bytes. */
export function readJson(
  input: unknown,
  encoding: string | undefined,
): unknown {
  if (typeof input === "string") {
    try {
      return JSON.parse(withoutMark(input));
    } catch (cause) {
      const { message } = cause as Error;
      throw new SyntaxError(`Cannot read JSON: ${message}`, { cause });
    }
  }
  const bytes = bytesOf(input, "text or bytes");
  const decoder = decoderOf(encoding);
  try {
    // Without `stream`, Node.js 20 reads windows-1252 as Latin-1, which lacks "€".
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    return JSON.parse(withoutMark(text));
  } catch (cause) {
    throw unreadableBytes("read JSON", cause);
  }
}

/** `text` without the byte-order marks at its start. */
export function withoutMark(text: string): string {
  return text.startsWith("\ufeff") ? text.replace(/^\ufeff+/, "") : text;
}

/** The bytes in a buffer or a view of one. */
export function bytesOf(input: unknown, expected: string): Uint8Array {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  if (isBuiltIn(input, "ArrayBuffer")) return new Uint8Array(input);
  throw wrongTypeRedacted("read JSON", input, expected);
}

/** A decoder that throws at a bad byte. */
export function decoderOf(encoding = "utf-8"): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw wrongType("read JSON", encoding, "an encoding of TextDecoder");
  }
}

/**
 * The error for bytes that cannot be decoded or parsed. A wrong encoding can
 * show either way: UTF-16 may pass for UTF-8 with a zero after each letter.
 */
export function unreadableBytes(action: string, cause: unknown): SyntaxError {
  const { message } = cause as Error;
  return new SyntaxError(
    `Cannot ${action}: ${message}. Bytes are read as UTF-8 text, unless the option encoding names another, such as "utf-16le" or "windows-1252"`,
    { cause },
  );
}
