// Writes primitives as bytes that sort the way the primitives do, and that show
// where they end.

import { MAX_VALUE_BYTES } from "../_limits.ts";
import * as tags from "./tags.ts";

/** From this length on, `TextEncoder` repays the cost of calling it. */
const LONG_TEXT = 64;

const float: DataView = /* @__PURE__ */ new DataView(
  /* @__PURE__ */ new ArrayBuffer(8),
);

let utf8: TextEncoder | undefined;

// Writers share one buffer, and hand out copies of what they wrote: a store may
// keep or clone the whole buffer behind a view. A getter can start a second writer
// in the middle of the first, so a writer takes the buffer away until it is done.
let spare: Uint8Array | undefined;

/** Orders byte strings as the store does. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i]! - b[i]!;
  return a.length - b.length;
}

/**
 * A run of bytes with a size limit. A typed array ignores writes past its end,
 * so single bytes go unchecked and callers call `reserve` between values.
 */
export abstract class Writer {
  protected readonly bytes: Uint8Array;
  /** Where the next byte goes. */
  at = 0;
  readonly #limit: number;

  constructor(limit: number) {
    this.bytes = spare ?? new Uint8Array(MAX_VALUE_BYTES);
    spare = undefined;
    this.#limit = limit;
  }

  /** The error for passing the limit. */
  abstract tooLarge(): RangeError;

  /** Throws unless `count` more bytes fit. */
  protected reserve(count: number): void {
    if (this.at + count > this.#limit) throw this.tooLarge();
  }

  /** Returns what was written. The writer must not be used afterwards. */
  finish(): Uint8Array {
    this.reserve(0);
    spare = this.bytes;
    return this.bytes.slice(0, this.at);
  }

  byte(byte: number): void {
    this.bytes[this.at++] = byte;
  }

  protected raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** Sorts the runs of bytes that begin at `starts`. The last one ends here. */
  protected sortRuns(starts: number[]): void {
    const first = starts[0] ?? this.at;
    const copy = this.bytes.slice(first, this.at);
    const runs = starts.map((start, i) =>
      copy.subarray(start - first, (starts[i + 1] ?? this.at) - first)
    );
    this.at = first;
    for (const run of runs.sort(compareBytes)) this.raw(run);
  }

  protected number(value: number): void {
    if (Number.isNaN(value)) return this.byte(tags.NAN);
    const negative = value < 0 || Object.is(value, -0);
    this.byte(negative ? tags.NEGATIVE : tags.POSITIVE);
    this.magnitude(value, negative ? 0xff : 0);
  }

  /**
   * Writes the 63 bits after a double's sign, seven to a byte, without the zeros
   * at the end. A byte's lowest bit says that another follows. A `mask` of 0xff
   * reverses the order.
   */
  protected magnitude(value: number, mask: number): void {
    float.setFloat64(0, value);
    let high = float.getInt32(0) & 0x7fffffff;
    let low = float.getInt32(4);
    const { bytes } = this;
    let at = this.at;
    if (low & 0x7f) {
      // Most fractions need all nine groups, which then take no loop.
      const middle = high << 25 | low >>> 7;
      bytes[at] = (high >>> 23 | 1) ^ mask;
      bytes[at + 1] = (high >>> 16 | 1) ^ mask;
      bytes[at + 2] = (high >>> 9 | 1) ^ mask;
      bytes[at + 3] = (high >>> 2 | 1) ^ mask;
      bytes[at + 4] = (middle >>> 20 | 1) ^ mask;
      bytes[at + 5] = (middle >>> 13 | 1) ^ mask;
      bytes[at + 6] = (middle >>> 6 | 1) ^ mask;
      bytes[at + 7] = (middle << 1 | 1) ^ mask;
      bytes[at + 8] = low << 1 ^ mask;
      this.at += 9;
      return;
    }
    let more;
    do {
      const group = high >>> 24;
      high = (high << 7 | low >>> 25) & 0x7fffffff;
      low <<= 7;
      more = high | low ? 1 : 0;
      bytes[at++] = (group << 1 | more) ^ mask;
    } while (more);
    this.at = at;
  }

  protected bigint(value: bigint): void {
    const negative = value < 0n;
    const mask = negative ? 0xff : 0;
    const digits = value ? (negative ? -value : value).toString(16) : "";
    const count = Math.ceil(digits.length / 2);
    this.reserve(count);
    this.byte(negative ? tags.NEGATIVE_BIGINT : tags.POSITIVE_BIGINT);
    this.magnitude(count, mask);
    const hex = digits.padStart(2 * count, "0");
    for (let i = 0; i < hex.length; i += 2) {
      this.byte(parseInt(hex.slice(i, i + 2), 16) ^ mask);
    }
  }

  /** Writes UTF-8 in which a lone surrogate is a code point like any other. */
  protected text(text: string): void {
    this.reserve(text.length);
    if (text.length >= LONG_TEXT && isOrdinary(text)) {
      utf8 ??= new TextEncoder();
      const { read, written } = utf8.encodeInto(
        text,
        this.bytes.subarray(this.at),
      );
      if (read < text.length) throw this.tooLarge();
      this.at += written;
    } else {
      this.#codePoints(text);
    }
    this.byte(tags.END);
  }

  #codePoints(text: string): void {
    const { bytes } = this;
    let at = this.at;
    for (let i = 0; i < text.length; i++) {
      let point = text.charCodeAt(i);
      if (point < 0x80) {
        if (point <= tags.ESCAPE) {
          bytes[at++] = tags.ESCAPE;
          point++;
        }
        bytes[at++] = point;
        continue;
      }
      point = text.codePointAt(i)!;
      const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      if (trailing === 3) i++;
      bytes[at++] = 0xff80 >> trailing | point >> 6 * trailing;
      for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
        bytes[at++] = 0x80 | point >> shift & 0x3f;
      }
    }
    this.at = at;
  }
}

/** Whether the text needs no escape and has no lone surrogate. */
function isOrdinary(text: string): boolean {
  return !text.includes("\x00") && !text.includes("\x01") &&
    text.isWellFormed();
}
