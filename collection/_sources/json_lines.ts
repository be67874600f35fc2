// From chunks of bytes to the value on each line. The bytes are cut into lines before
// they are decoded, so neither a value nor an error depends on where a chunk ends.

import { type Processor, SKIP } from "../_engine/processor.ts";
import type { JsonLinesOptions } from "../options.ts";
import {
  bytesOf,
  type Decoder,
  decoderOf,
  encodingOf,
  SIGNATURE_SIZE,
  withoutMark,
} from "./decode.ts";
import { parseJson } from "./json_syntax.ts";

const MAX_LINE_MIB = 64;
const LF = 0x0a;
const CR = 0x0d;

/** Stands for a line that is not JSON, until {@link skippingBadLines} reports it. */
class BadLine {
  readonly error: SyntaxError;
  readonly line: number;

  constructor(error: SyntaxError, line: number) {
    this.error = error;
    this.line = line;
  }
}

/**
 * The processor that turns chunks of JSON Lines into values. If it is lenient,
 * {@link skippingBadLines} must follow it.
 */
export function jsonLines(
  encoding: string | undefined,
  isLenient: boolean,
): Processor {
  const reader = new LineReader(encoding, isLenient);
  return {
    spreads: true,
    step: (chunk) => reader.read(bytesOf(chunk, "a chunk of bytes")),
    end: () => reader.end(),
  };
}

/** The processor that reports each bad line, waits for the report, and drops the line. */
export function skippingBadLines(
  report: NonNullable<JsonLinesOptions["onBadLine"]>,
): Processor {
  return {
    callback: (value) =>
      value instanceof BadLine && report(value.error, value.line),
    step: (_, value) => value instanceof BadLine ? SKIP : value,
  };
}

class LineReader {
  readonly #declared: string | undefined;
  readonly #isLenient: boolean;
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

  constructor(encoding: string | undefined, isLenient: boolean) {
    this.#declared = encoding;
    this.#isLenient = isLenient;
  }

  /** The values of the lines that `chunk` completes. */
  *read(chunk: Uint8Array): Iterable<unknown> {
    this.#append(chunk);
    if (this.#decode || showsEncoding(this.#bytes.subarray(0, this.#end))) {
      yield* this.#values(false);
    }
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
      const value = this.#parse(decode, this.#bytes.subarray(start, end));
      if (value !== undefined) yield value;
    }
  }

  /** The value on the next line, or `undefined` if it is empty. */
  #parse(decode: Decoder, bytes: Uint8Array): unknown {
    const line = this.#line++;
    try {
      const text = withoutMark(decode(bytes, line));
      return text.trim() ? valueOf(text, line) : undefined;
    } catch (error) {
      if (!this.#isLenient || !(error instanceof SyntaxError)) throw error;
      return new BadLine(error, line);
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

/** Whether the first bytes are enough. A live stream may pause after a short line. */
function showsEncoding(start: Uint8Array): boolean {
  if (start.length >= SIGNATURE_SIZE) return true;
  // In UTF-16 and UTF-32, a line end has a zero byte beside it.
  const isNarrow = start.length > 1 && !start.includes(0);
  return isNarrow && (start.includes(LF) || start.includes(CR));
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
