// Folds strings into a running hash. The engine's own hash of a string would be
// quicker, but on Deno and Bun it has no secret.

import { mix, mixTagged, STRING, UTF8 } from "./mix.ts";

/** `TextEncoder` is slow to start. From this length on, it beats `charCodeAt` on V8. */
const LONG_TEXT = 64;

/** Long text is encoded this many characters at a time. */
const PIECE_LENGTH = 1024;
const MOST_BYTES_PER_CHARACTER = 3;
const BYTES_PER_WORD = 4;

/** An encoder, and its output both as bytes and as words. */
interface Utf8Buffer {
  encoder: TextEncoder;
  bytes: Uint8Array;
  words: Int32Array;
}

/** Made on first use. It is `null` where there is no encoder, as under jsdom. */
let utf8: Utf8Buffer | null | undefined;

/** Folds in a string. */
export function foldText(state: number, text: string): number {
  return text.length < LONG_TEXT
    ? foldCodeUnits(state, text)
    : foldLongText(state, text);
}

/** Takes two characters at a step. The last word has the length, and any odd one. */
function foldCodeUnits(state: number, text: string): number {
  const { length } = text;
  let i = 1;
  for (; i < length; i += 2) {
    state = mix(state, text.charCodeAt(i - 1) | (text.charCodeAt(i) << 16));
  }
  const oddOne = i === length ? text.charCodeAt(i - 1) : 0;
  return mixTagged(state, STRING, (length << 16) | oddOne);
}

function foldLongText(state: number, text: string): number {
  if (utf8 === undefined) utf8 = newUtf8Buffer();
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    const piece = text.slice(start, start + PIECE_LENGTH);
    // UTF-8 spells every lone surrogate alike.
    state = utf8 && piece.isWellFormed?.()
      ? foldUtf8(state, piece, utf8)
      : foldCodeUnits(state, piece);
  }
  return mix(state, text.length);
}

/** Takes four bytes at a step. */
function foldUtf8(state: number, piece: string, buffer: Utf8Buffer): number {
  const { encoder, bytes, words } = buffer;
  const { written } = encoder.encodeInto(piece, bytes);
  // Zeros pad the last word.
  for (let i = written; i % BYTES_PER_WORD !== 0; i++) bytes[i] = 0;
  for (let i = 0; i * BYTES_PER_WORD < written; i++) {
    state = mix(state, words[i]!);
    // No key's text stays in memory.
    words[i] = 0;
  }
  return mixTagged(state, UTF8, written);
}

function newUtf8Buffer(): Utf8Buffer | null {
  if (!globalThis.TextEncoder?.prototype.encodeInto) return null;
  const bytes = new Uint8Array(PIECE_LENGTH * MOST_BYTES_PER_CHARACTER);
  const words = new Int32Array(bytes.buffer);
  return { encoder: new TextEncoder(), bytes, words };
}
