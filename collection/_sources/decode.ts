// From bytes, however an editor or a shell saved them, to JSON text.

import { wrongType, wrongTypeRedacted } from "../../core/_checks/assert.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import { placeOf } from "./json_syntax.ts";

const BYTE_ORDER_MARKS = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
] as const;

const UNPACK = "Unpack it first";

/** How compressed files start, and what to do with each. */
const ARCHIVES = [
  ["gzip", [0x1f, 0x8b], 'Pipe it through new DecompressionStream("gzip")'],
  ["zip", [0x50, 0x4b, 0x03, 0x04], UNPACK],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd], UNPACK],
  ["bzip2", [0x42, 0x5a, 0x68], UNPACK],
  ["xz", [0xfd, 0x37, 0x7a, 0x58], UNPACK],
] as const;

/** This many bytes are always enough for {@link encodingOf}. */
export const SIGNATURE_SIZE = 4;

/** The text of `input`, without a byte-order mark. */
export function textOf(input: unknown, encoding: string | undefined): string {
  if (typeof input === "string") return withoutMark(input);
  const bytes = bytesOf(input, "text or bytes");
  return withoutMark(decoderOf(encodingOf(bytes, encoding))(bytes, 1));
}

/** `text` without the byte-order marks at its start. */
export function withoutMark(text: string): string {
  return text.replace(/^\ufeff+/, "");
}

/** The bytes in a buffer or a view of one. */
export function bytesOf(input: unknown, expected: string): Uint8Array {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  if (isBuiltIn(input, "ArrayBuffer")) return new Uint8Array(input);
  throw wrongTypeRedacted("read JSON", input, expected);
}

/** The encoding of JSON that starts with `bytes`. It refuses a compressed file. */
export function encodingOf(
  bytes: Uint8Array,
  declared: string | undefined,
): string {
  const archive = ARCHIVES.find(([, start]) => startsWith(bytes, start));
  if (archive) {
    const [format, , advice] = archive;
    throw new SyntaxError(
      `Cannot read JSON: found bytes compressed with ${format}, expected text. ${advice}`,
    );
  }
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  const encoding = marked?.[0] ?? declared ?? unmarkedEncoding(bytes);
  return isUtf32(encoding) ? encoding : decoderFor(encoding).encoding;
}

function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

/** Gives the text of whole characters. `line` is where they start, for errors. */
export type Decoder = (bytes: Uint8Array, line: number) => string;

/** The decoder for an encoding that {@link encodingOf} gave. */
export function decoderOf(encoding: string): Decoder {
  if (isUtf32(encoding)) {
    return (bytes, line) => decodeUtf32(bytes, encoding, line);
  }
  const decoder = decoderFor(encoding);
  if (encoding === "windows-1252") {
    // Node.js 20 reads it as Latin-1, which lacks "€", unless it is streamed.
    // Every byte is a character, so this cannot fail.
    return (bytes) =>
      decoder.decode(bytes, { stream: true }) + decoder.decode();
  }
  return (bytes, line) => {
    try {
      return decoder.decode(bytes);
    } catch {
      throw undecodable(validStart(bytes, encoding), encoding, line);
    }
  };
}

function isUtf32(encoding: string): boolean {
  return /^utf-32[lb]e$/.test(encoding);
}

function decoderFor(encoding: string): TextDecoder {
  if (typeof TextDecoder !== "function") {
    throw new TypeError(
      "Cannot read JSON from bytes: this runtime lacks TextDecoder. Add a polyfill, or give Collection.fromJson() a string",
    );
  }
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw wrongType("read JSON", encoding, "an encoding of TextDecoder");
  }
}

// JSON starts with an ASCII character, so its zero bytes give the encoding away.
function unmarkedEncoding([a, b, c, d]: Uint8Array): string {
  if (a === 0) return b === 0 ? "utf-32be" : "utf-16be";
  if (b === 0) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  return "utf-8";
}

function decodeUtf32(
  bytes: Uint8Array,
  encoding: string,
  line: number,
): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  try {
    for (let at = 0; at < bytes.length; at += 4) {
      text += String.fromCodePoint(view.getUint32(at, encoding === "utf-32le"));
    }
  } catch {
    throw undecodable(text, encoding, line);
  }
  return text;
}

/** The text before the first bad byte, found by bisection. */
function validStart(bytes: Uint8Array, encoding: string): string {
  let text = "";
  for (let good = 0, bad = bytes.length + 1; bad - good > 1;) {
    const middle = Math.floor((good + bad) / 2);
    try {
      const start = bytes.subarray(0, middle);
      text = decoderFor(encoding).decode(start, { stream: true });
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return text;
}

function undecodable(
  before: string,
  encoding: string,
  line: number,
): SyntaxError {
  return new SyntaxError(
    `Cannot read JSON at ${
      placeOf(before, before.length, line)
    }: found bytes that are not ${encoding.toUpperCase()}. Save the file as UTF-8, or name its encoding, as in { encoding: "windows-1252" }`,
  );
}
