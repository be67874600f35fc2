// From chunks of bytes to the value on each line. The bytes are cut into lines before
// they are decoded, so neither a value nor an error depends on where a chunk ends.

import type { Processor } from "../_engine/processor.ts";
import {
  bytesOf,
  type Decoder,
  decoderOf,
  encodingOf,
  withoutMark,
} from "./decode.ts";
import { parseJson } from "./json_syntax.ts";

const MAX_LINE_MIB = 64;
const LF = 0x0a;
const CR = 0x0d;

/** The processor that turns chunks of JSON Lines into values. */
export function jsonLines(encoding: string | undefined): Processor {
  const reader = new LineReader(encoding);
  return {
    spreads: true,
    step: (chunk) => reader.read(bytesOf(chunk, "a chunk of bytes")),
    end: () => reader.end(),
  };
}

class LineReader {
  readonly #declared: string | undefined;
  #decode: Decoder | undefined;
  /** The size of a code unit, and which of its bytes is the lowest. */
  #width = 1;
  #low = 0;
  #bytes = new Uint8Array(0);
  /** In `bytes`: where the line starts, how far it has been searched, and the end. */
  #start = 0;
  #searched = 0;
  #end = 0;
  #line = 1;
  #isAfterCr = false;

  constructor(encoding: string | undefined) {
    this.#declared = encoding;
  }

  /** The values of the lines that `chunk` completes. */
  *read(chunk: Uint8Array): Iterable<unknown> {
    this.#append(chunk);
    if (this.#decode || this.#end >= 4) yield* this.#values(false);
  }

  /** The values that are left once the bytes have ended. */
  end(): Iterable<unknown> {
    return this.#values(true);
  }

  // A copy, because a source may fill one buffer again and again.
  #append(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#bytes.length) {
      const rest = this.#bytes.subarray(this.#start, this.#end);
      this.#bytes = new Uint8Array(2 * rest.length + chunk.length);
      this.#bytes.set(rest);
      this.#searched -= this.#start;
      this.#start = 0;
      this.#end = rest.length;
    }
    this.#bytes.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  *#values(isLast: boolean): Iterable<unknown> {
    this.#decode ??= this.#recognise();
    const decode = this.#decode;
    for (let isEnded = true; isEnded;) {
      const start = this.#start;
      isEnded = this.#findLineEnd();
      const end = !isEnded && isLast ? this.#end : this.#searched;
      assertLineFits(end - start, this.#line);
      if (!isEnded && !isLast) return;
      const ending = this.#bytes[end + this.#low];
      const isRestOfCrLf = this.#isAfterCr && end === start && ending === LF;
      this.#isAfterCr = ending === CR;
      this.#start = end + this.#width;
      this.#searched = this.#start;
      if (isRestOfCrLf) continue;
      const line = this.#line++;
      const text = withoutMark(decode(this.#bytes.subarray(start, end), line));
      if (text.trim()) yield valueOf(text, line);
    }
  }

  #recognise(): Decoder {
    const start = this.#bytes.subarray(0, this.#end);
    const encoding = encodingOf(start, this.#declared);
    const [, bits = 8, order] = /^utf-(16|32)(.)e$/.exec(encoding) ?? [];
    this.#width = +bits / 8;
    this.#low = order === "b" ? this.#width - 1 : 0;
    return decoderOf(encoding);
  }

  /** Searches up to the next CR or LF, and tells whether there is one. */
  #findLineEnd(): boolean {
    const bytes = this.#bytes;
    const width = this.#width;
    const low = this.#low;
    const last = this.#end - width;
    let at = this.#searched;
    for (; at <= last; at += width) {
      const byte = bytes[at + low];
      if (byte !== LF && byte !== CR) continue;
      let others = 0;
      for (let i = 0; i < width; i++) if (i !== low) others |= bytes[at + i]!;
      if (!others) break;
    }
    this.#searched = at;
    return at <= last;
  }
}

function assertLineFits(size: number, line: number): void {
  if (size <= MAX_LINE_MIB * 2 ** 20) return;
  throw new RangeError(
    `Cannot read JSON at line ${line}: the line is over ${MAX_LINE_MIB} MiB long, expected a value on each line`,
  );
}

function valueOf(text: string, line: number): unknown {
  try {
    return parseJson(text, line);
  } catch (error) {
    if (error instanceof SyntaxError && /[[{,]\s*$/.test(text.slice(-80))) {
      error.message +=
        ". JSON Lines has one whole value on each line. Read other JSON with Collection.fromJson()";
    }
    throw error;
  }
}
