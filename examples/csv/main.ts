// Summarizes a column of numbers in a CSV file, for each value of another column.

import { createReadStream } from "node:fs";
import { parseArgs } from "node:util";
import { label, numberIn } from "./cells.ts";
import { readCsv } from "./read_csv.ts";

const USAGE = `Usage: main.ts FILE --by COLUMN --of COLUMN
  [--delimiter ,] [--encoding utf-8] [--locale en] [--totals skip|data]`;

/** A record for each group in the file that the arguments name. */
export async function summarize(args: string[]): Promise<object[]> {
  const text = { type: "string" } as const;
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      by: text,
      of: text,
      delimiter: text,
      encoding: text,
      locale: text,
      totals: text,
    },
  });
  const { by, of, encoding, locale = "en", totals } = values;
  const [path] = positionals;
  if (!path || positionals.length > 1 || !by || !of) throw new Error(USAGE);
  if (by === of) throw new Error("--by and --of must name different columns");
  if (totals !== undefined && totals !== "skip" && totals !== "data") {
    throw new Error(`--totals must be skip or data, not "${totals}"`);
  }
  const delimiter = values.delimiter?.replace("\\t", "\t");

  const columns = { [by]: label, [of]: numberIn(locale) };
  return await readCsv(() => createReadStream(path), columns, {
    delimiter,
    encoding,
    totals,
  })
    .map((row) => ({ group: row[by], figure: row[of] as number | null }))
    .summarizeBy("group", {
      rows: ["count"],
      sum: ["sum", "figure"],
      mean: ["avg", "figure"],
      min: ["min", "figure"],
      max: ["max", "figure"],
    })
    .map((summary, group) => ({ group, ...summary }))
    .toArray();
}

if (import.meta.main) {
  try {
    console.table(await summarize(Deno.args));
  } catch (error) {
    console.error((error as Error).message);
    Deno.exitCode = 1;
  }
}
