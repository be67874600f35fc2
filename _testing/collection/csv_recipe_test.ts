// Runs the CSV recipe of `docs/tables.md` on files as people save them.

import { assertEquals, assertRejects } from "@std/assert";
import "csv-parse";
import { Buffer } from "node:buffer";
import { lacks } from "../permissions.ts";

type Options = { delimiter?: string; encoding?: string; locale?: string };

async function read(file: string | Uint8Array, options: Options = {}) {
  const page = Deno.readTextFileSync(
    new URL("../../docs/tables.md", import.meta.url),
  );
  const recipe = page.match(/## Reading CSV[^]*?```ts([^]*?)\/\/ In use/)![1];
  const source = `${recipe} export { isoDay, numberIn, readCsv };`;
  const { isoDay, numberIn, readCsv } = await import(
    `data:application/typescript,${encodeURIComponent(source)}`
  );
  const chunks = [...Buffer.from(file)].map((byte) => Uint8Array.of(byte));
  const total = numberIn(options.locale ?? "en");
  const columns = { shop: String, day: isoDay, total };
  return readCsv(() => ReadableStream.from(chunks), columns, options).toArray();
}

const clean = "shop,day,total\nCafé,2026-03-02,-1200.5\nEly,,\n";
const semicolons = clean.replaceAll(",", ";");
const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");
const latin1 = Buffer.from(clean, "latin1");
const ignore = lacks("read");

Deno.test(
  "the CSV recipe gives the clean file's rows",
  { ignore },
  async () => {
    const cases: [string | Uint8Array, Options?][] = [
      [clean],
      [`\ufeff${clean.replaceAll("\n", "\r\n")}`],
      [`Sales\n\n,,\n${clean}\n,,\n`],
      [clean.replace("shop,day", " Shop ,DAY")],
      [clean.replace("Ely,,", 'Ely, ," "')],
      [clean.replace("-1200.5", '"-1,200.5"')],
      [clean.replace("-1200.5", "-1.2005E+03")],
      [semicolons.replace("1200.5", "1.200,5"), {
        delimiter: ";",
        locale: "de",
      }],
      [semicolons.replace("-1200.5", "−1 200,5"), {
        delimiter: ";",
        locale: "sv",
      }],
      [clean.replaceAll(",", "\t"), { delimiter: "\t" }],
      [utf16, { encoding: "utf-16le" }],
      [latin1, { encoding: "windows-1252" }],
    ];
    for (const [file, options] of cases) {
      assertEquals(await read(file, options), [
        { shop: "Café", day: new Date("2026-03-02"), total: -1200.5 },
        { shop: "Ely", day: null, total: null },
      ], `${file}`);
    }
  },
);

Deno.test("the CSV recipe names what it cannot read", { ignore }, async () => {
  const cases: [string | Uint8Array, string, Options?][] = [
    [semicolons, "delimiter"],
    ["", "No line has the columns"],
    [utf16, "encoding"],
    [latin1, "encoding"],
    [clean, 'Line 2: "-1200.5" is not in the format of "total"', {
      locale: "de",
    }],
    [clean.replace("1200.5", "1200,5"), "Line 2 has 4 cells"],
    [clean.replace("-1200.5", '"0,125"'), '"0,125"'],
    [clean.replace("1200.5", ""), '"-"'],
    [clean.replace("2026-03-02", "02/03/2026"), 'the format of "day"'],
    [clean.replace("03-02", "02-30"), 'the format of "day"'],
    [`${clean}Total,,9`, "Line 4 is a row of totals"],
    ["shop,day,total,total\nEly,,1,2", 'Two columns have the name "total"'],
  ];
  for (const [file, message, options] of cases) {
    await assertRejects(() => read(file, options), SyntaxError, message);
  }
});
