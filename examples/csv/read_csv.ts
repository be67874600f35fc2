// Streams the rows of a CSV file as people save it. Copy this file into your program.

import { type AsyncCollection, lazyAsync } from "@keyed/collections/lazy-async";
import { CsvError, parse } from "csv-parse";
import { pipeline } from "node:stream";

/** Gives the bytes of the file. It is called for each pass. */
type Open = () => AsyncIterable<Uint8Array>;

/** Under each column's name, a function that reads a cell, or gives `undefined` for a bad one. */
type Columns = Record<string, (cell: string) => unknown>;

/** A blank cell is `null`. */
type Row<C extends Columns> = {
  [N in keyof C]: NonNullable<ReturnType<C[N]>> | null;
};

export interface CsvOptions {
  /** By default, a comma. */
  delimiter?: string | undefined;
  /** A label of `TextDecoder`. By default, UTF-8. */
  encoding?: string | undefined;
  /** What a row that starts with "Total" is. By default, an error. */
  totals?: "data" | "skip" | undefined;
}

interface Line {
  cells: string[];
  /** Where the record starts. A quoted cell can span several lines. */
  number: number;
}

const MAX_RECORD_BYTES = 1_000_000;

const LINE_END = /\r\n?|\n/g;

const DELIMITER_ADVICE =
  'If the file has another delimiter, such as ";" or "\\t", set the option delimiter';

const TOTAL = /^(grand |sub-?)?totals?:?$/i;

/** The rows of a file. Only the named columns are read, and a name's case does not matter. */
export function readCsv<C extends Columns>(
  open: Open,
  columns: C,
  { delimiter = ",", encoding = "utf-8", totals }: CsvOptions = {},
): AsyncCollection<Row<C>> {
  return lazyAsync(async function* () {
    const lines = linesOf(textOf(open, encoding), delimiter);
    const header = await findHeader(lines, Object.keys(columns));
    for await (const line of lines) {
      if (repeats(header, line)) continue;
      const label = line.cells.find((cell) => cell !== "")!;
      if (totals !== "data" && TOTAL.test(label)) {
        if (totals === "skip") continue;
        fail(
          `Line ${line.number} looks like a row of totals: set the option totals to "skip" or "data"`,
        );
      }
      yield rowOf(line, header, columns);
    }
  }) as AsyncCollection<Row<C>>;
}

async function* textOf(open: Open, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  function decode(bytes?: Uint8Array): string {
    const advice =
      `The file is not ${encoding} text: set the option encoding, such as "windows-1252" or "utf-16le"`;
    let text;
    try {
      text = decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      fail(advice);
    }
    // UTF-16 can pass for UTF-8 with a zero between the letters.
    return text.includes("\0") ? fail(advice) : text;
  }
  for await (const bytes of open()) yield decode(bytes);
  yield decode();
}

/** The lines that have something in a cell. */
async function* linesOf(
  text: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<Line> {
  // The parser's own count says where it stopped, and takes a quoted CRLF as two lines.
  let nextNumber = 1;
  function lineOf(record: string[]): Line {
    const number = nextNumber;
    nextNumber += 1 + (record.join().match(LINE_END)?.length ?? 0);
    return { cells: record.map((cell) => cell.trim()), number };
  }
  // Its `delimiter_auto` fails on quoted cells, and on letters outside ASCII.
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    max_record_size: MAX_RECORD_BYTES,
    relax_column_count: true,
    trim: true,
    // The parser's types allow only an array here.
    on_record: lineOf as () => never,
  });
  // An error reaches the loop, so the callback has no work.
  const lines: AsyncIterable<Line> = pipeline(text, parser, () => {});
  try {
    for await (const line of lines) {
      if (line.cells.some((cell) => cell !== "")) yield line;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    fail(
      error.code === "CSV_MAX_RECORD_SIZE"
        ? `Line ${nextNumber} starts a record of over ${MAX_RECORD_BYTES} bytes: look for a stray quote`
        : `Line ${nextNumber} has a stray quote. ${DELIMITER_ADVICE}`,
    );
  }
}

/** Reads up to the first line that has all the names, and gives its cells in lower case. */
async function findHeader(
  lines: AsyncGenerator<Line>,
  names: string[],
): Promise<string[]> {
  let fewestMissing = names;
  // A `for await` loop would close `lines` on returning.
  for (let next = await lines.next(); !next.done; next = await lines.next()) {
    const header = next.value.cells.map((cell) => cell.toLowerCase());
    const missing = names.filter((name) =>
      !header.includes(name.toLowerCase())
    );
    if (missing.length === 0) return header;
    if (missing.length < fewestMissing.length) fewestMissing = missing;
  }
  const list = fewestMissing.map((name) => `"${name}"`).join(" or ");
  fail(`Found no column ${list}. ${DELIMITER_ADVICE}`);
}

/** Whether a line is the header again. In a file of one column, it may be a value. */
function repeats(header: string[], { cells }: Line): boolean {
  return header.length > 1 && cells.length === header.length &&
    cells.every((cell, i) => cell.toLowerCase() === header[i]);
}

function rowOf(
  { cells, number }: Line,
  header: string[],
  columns: Columns,
): object {
  if (cells.length !== header.length) {
    fail(`Line ${number} has ${cells.length} cells, expected ${header.length}`);
  }
  return Object.fromEntries(
    Object.entries(columns).map(([name, read]) => {
      const position = header.indexOf(name.toLowerCase());
      if (position !== header.lastIndexOf(name.toLowerCase())) {
        fail(`Two columns have the name "${name}"`);
      }
      const cell = cells[position]!;
      if (cell === "") return [name, null];
      const value = read(cell) ??
        fail(`Line ${number}: "${cell}" is not in the format of "${name}"`);
      return [name, value];
    }),
  );
}

function fail(message: string): never {
  throw new SyntaxError(message);
}
