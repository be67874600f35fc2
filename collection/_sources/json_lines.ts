// From chunks of bytes to the value on each line, in three steps: chunks to
// pieces, pieces to lines, and lines to values.

import { mapStep, type Processor, SKIP } from "../_engine/processor.ts";
import type { JsonLinesOptions } from "../options.ts";
import {
  bytesOf,
  decoderOf,
  unreadableBytes,
  withoutMark,
} from "./json_text.ts";

const PIECE_BYTES = 2 ** 16;

/** The limit on a line, in units of 2^20 characters, which take a MiB or more. */
const MAX_LINE_MIB = 64;

const LINE_END = /\r\n?|\n/;

/** Cuts up each chunk, since a whole file may be too long for one string. */
export function cuttingPieces(): Processor {
  return {
    spreads: true,
    step(chunk) {
      const bytes = bytesOf(chunk, "a chunk of bytes");
      const pieces = [];
      for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
        pieces.push(bytes.subarray(start, start + PIECE_BYTES));
      }
      return pieces;
    },
  };
}

/** Decodes pieces, and passes on every line, the empty ones too. */
export function splittingLines(encoding: string | undefined): Processor {
  const decoder = decoderOf(encoding);
  let unfinished = "";
  let lineNumber = 1;
  let isAfterCr = false;

  function decode(piece: Uint8Array): string {
    try {
      return decoder.decode(piece, { stream: true });
    } catch (cause) {
      throw unreadableBytes(`read JSON at or after line ${lineNumber}`, cause);
    }
  }

  function split(text: string): string[] {
    if (text === "") return [];
    const isRestOfCrLf = isAfterCr && text.startsWith("\n");
    isAfterCr = text.endsWith("\r");
    const lines = (isRestOfCrLf ? text.slice(1) : text).split(LINE_END);
    lines[0] = unfinished + lines[0];
    // The other lines are shorter than a piece.
    assertFits(lines[0], lineNumber);
    unfinished = lines.pop()!;
    lineNumber += lines.length;
    return lines;
  }

  return {
    spreads: true,
    step: (piece) => split(decode(piece as Uint8Array)),
    end() {
      try {
        return [unfinished + decoder.decode()];
      } catch {
        // The bytes end inside a character. No JSON ends in the one that replaces it.
        return [unfinished + "\ufffd"];
      }
    },
  };
}

/** Parses each line that is not blank. A bad line is reported and dropped, or thrown. */
export function parsingLines(
  onBadLine: JsonLinesOptions["onBadLine"],
): Processor {
  let lineNumber = 0;

  function parse(line: string): unknown {
    lineNumber++;
    if (line.trim() === "") return SKIP;
    try {
      // Files that were joined have a mark at the start of each.
      return JSON.parse(withoutMark(line));
    } catch (cause) {
      const action =
        `read JSON at line ${lineNumber}, which must hold one whole value`;
      const error = unreadableBytes(action, cause);
      if (!onBadLine) throw error;
      return Promise.resolve(onBadLine(error, lineNumber)).then(() => SKIP);
    }
  }

  return { callback: (line) => parse(line as string), step: mapStep };
}

function assertFits(line: string, lineNumber: number): void {
  if (line.length <= MAX_LINE_MIB * 2 ** 20) return;
  throw new RangeError(
    `Cannot read JSON at line ${lineNumber}: the line is over ${MAX_LINE_MIB} MiB long, expected a value on each line`,
  );
}
