// Reads back the primitives that `Writer` wrote.

import * as tags from "./tags.ts";

/** From this many bytes on, `TextDecoder` repays the cost of calling it. */
const LONG_TEXT = 48;

const float: DataView = /* @__PURE__ */ new DataView(
  /* @__PURE__ */ new ArrayBuffer(8),
);

let utf8: TextDecoder | undefined;

// Property names recur, and a string that has been a name before is much faster
// to use as one again. These are recent ones, by a hash of their bytes.
let names: (string | undefined)[] | undefined;
const REMEMBERED_NAMES = 1024;

/** The error for stored bytes that this release did not write. */
export function unreadable(reason: string, options?: ErrorOptions): TypeError {
  return new TypeError(
    `Cannot read an entry of KvMap: ${reason}. It is damaged, or was written by other code or a later release`,
    options,
  );
}

/** Whether a byte of text stands for the character with that code. */
function isPlain(byte: number): boolean {
  return byte > tags.ESCAPE && byte < 0x80;
}

// An array of codes for each length. One call makes a flat string of it, where
// joining characters would allocate for each of them.
const codesByLength: number[][] = [];

function ascii(bytes: Uint8Array, start: number, end: number): string {
  codesByLength[end - start] ??= [];
  const codes = codesByLength[end - start]!;
  for (let i = start; i < end; i++) codes[i - start] = bytes[i]!;
  return String.fromCharCode.apply(undefined, codes);
}

/** A position in a run of bytes. */
export class Reader {
  readonly #bytes: Uint8Array;
  #at: number;

  constructor(bytes: Uint8Array, start = 0) {
    this.#bytes = bytes;
    this.#at = start;
  }

  /** Where the next byte is. */
  get at(): number {
    return this.#at;
  }

  byte(): number {
    const byte = this.#bytes[this.#at++];
    if (byte === undefined) throw unreadable("it ends too early");
    return byte;
  }

  /** Throws unless everything has been read. */
  finish(): void {
    if (this.#at < this.#bytes.length) {
      throw unreadable("it has bytes left over");
    }
  }

  /** Whether a container ends here. If so, steps over its end. */
  protected closes(): boolean {
    if (this.#bytes[this.#at] !== tags.END) return false;
    this.#at++;
    return true;
  }

  protected magnitude(mask: number): number {
    let high = 0;
    let low = 0;
    // `shift` is where the group's lowest bit goes among the 64.
    for (let shift = 56, byte = 1; byte & 1; shift -= 7) {
      if (shift < 0) throw unreadable("a number is too long");
      byte = this.byte() ^ mask;
      const group = byte >> 1;
      if (shift >= 32) high |= group << (shift - 32);
      else low |= group << shift;
      if (shift === 28) high |= group >> 4;
    }
    float.setInt32(0, high);
    float.setInt32(4, low);
    return float.getFloat64(0);
  }

  /** Reads a count, and returns a view of that many bytes. */
  protected counted(mask: number): Uint8Array {
    const count = this.magnitude(mask);
    const start = this.#at;
    if (!Number.isInteger(count) || start + count > this.#bytes.length) {
      throw unreadable(`it does not hold the ${count} bytes that it announces`);
    }
    this.#at += count;
    return this.#bytes.subarray(start, this.#at);
  }

  protected bigint(mask: number): bigint {
    let hex = "0x0";
    for (const byte of this.counted(mask)) {
      hex += (byte ^ mask).toString(16).padStart(2, "0");
    }
    return BigInt(hex);
  }

  protected text(): string {
    const bytes = this.#bytes;
    const start = this.#at;
    let end = start;
    while (end - start < LONG_TEXT && isPlain(bytes[end]!)) end++;
    if (bytes[end] !== tags.END) return this.#otherText();
    this.#at = end + 1;
    return ascii(bytes, start, end);
  }

  /** Reads text that is likely to have been read before. */
  protected name(): string {
    const bytes = this.#bytes;
    const start = this.#at;
    let end = start;
    let hash = 0;
    for (; isPlain(bytes[end]!); end++) {
      hash = (hash * 31 + bytes[end]!) % REMEMBERED_NAMES;
    }
    const length = end - start;
    if (bytes[end] !== tags.END || length > LONG_TEXT) return this.text();
    names ??= new Array(REMEMBERED_NAMES);
    const known = names[hash];
    if (known?.length === length) {
      let i = 0;
      while (i < length && known.charCodeAt(i) === bytes[start + i]) i++;
      if (i === length) {
        this.#at = end + 1;
        return known;
      }
    }
    const name = this.text();
    names[hash] = name;
    return name;
  }

  #otherText(): string {
    const end = this.#bytes.indexOf(tags.END, this.#at);
    if (end - this.#at >= LONG_TEXT) {
      utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
      const text = utf8.decode(this.#bytes.subarray(this.#at, end));
      // `TextDecoder` knows no escapes, and reads a lone surrogate as U+FFFD.
      if (!text.includes("\x01") && !text.includes("\ufffd")) {
        this.#at = end + 1;
        return text;
      }
    }
    let text = "";
    for (let byte = this.byte(); byte !== tags.END; byte = this.byte()) {
      text += isPlain(byte)
        ? String.fromCharCode(byte)
        : String.fromCodePoint(this.#codePoint(byte));
    }
    return text;
  }

  #codePoint(first: number): number {
    if (first === tags.ESCAPE) {
      const point = this.byte() - 1;
      if (point === 0 || point === 1) return point;
    } else if (first >= 0xc2 && first <= 0xf4) {
      let trailing = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
      let point = first & (0x3f >> trailing);
      for (; trailing > 0; trailing--) {
        const byte = this.byte();
        const isContinuation = byte >= 0x80 && byte < 0xc0;
        if (!isContinuation) break;
        point = (point << 6) | (byte & 0x3f);
      }
      if (!trailing && point <= 0x10ffff) return point;
    }
    throw unreadable("a string is not valid text");
  }
}
