import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { isoDay, label, numberIn } from "./cells.ts";
import { type CsvOptions, readCsv } from "./read_csv.ts";

type Options = CsvOptions & { locale?: string };

/** Gives a file one byte at a time. */
function opener(file: string | Uint8Array) {
  const chunks = [...Buffer.from(file)].map((byte) => Uint8Array.of(byte));
  return () => ReadableStream.from(chunks);
}

function read(file: string | Uint8Array, options: Options = {}) {
  const total = numberIn(options.locale ?? "en");
  const columns = { shop: String, day: isoDay, total };
  return readCsv(opener(file), columns, options).toArray();
}

const clean = "shop,day,total\nCafé,2026-03-02,-1200.5\nEly,,\n";
const semicolons = clean.replaceAll(",", ";");
const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");
const latin1 = Buffer.from(clean, "latin1");

Deno.test("readCsv() gives the clean file's rows", async () => {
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
    [clean.replace("-1200.5", "-1'200.5"), { locale: "de-CH" }],
    [`${clean},Total,9\nGrand total,9`, { totals: "skip" }],
    [utf16, { encoding: "utf-16le" }],
    [latin1, { encoding: "windows-1252" }],
  ];
  for (const [file, options] of cases) {
    assertEquals(await read(file, options), [
      { shop: "Café", day: new Date("2026-03-02"), total: -1200.5 },
      { shop: "Ely", day: null, total: null },
    ], `${file}`);
  }
});

Deno.test("readCsv() names what it cannot read", async () => {
  const cases: [string | Uint8Array, string, Options?][] = [
    [semicolons, "set the option delimiter"],
    ['"shop";"day";"total"', "set the option delimiter"],
    [clean.replace("Café", '"Café'), "Line 2 has a stray quote"],
    [clean.replace("Café", 'Ca"fé'), "Line 2 has a stray quote"],
    [`${clean.replace("Café", '"Café')}"Nord",,`, "Line 2 has a stray quote"],
    [`${clean}\n"a\r\nb",,\r\n"Nord,,\nEly,,`, "Line 7 has a stray quote"],
    [`${clean}"a\r\nb",,x`, 'Line 4: "x"'],
    ["", 'no column "shop" or "day" or "total"'],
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
    [`${clean}Total,,9`, "Line 4 looks like a row of totals"],
    [`${clean},Total,9`, "Line 4 looks like a row of totals"],
    [clean.replace("day", "date"), 'Found no column "day".'],
    ["shop,day,total,total\nEly,,1,2", 'Two columns have the name "total"'],
  ];
  for (const [file, message, options] of cases) {
    await assertRejects(() => read(file, options), SyntaxError, message);
  }
});

Deno.test("readCsv() stops soon after a quote that is never closed", async () => {
  const rows = Buffer.from("Ely,1\n".repeat(10_000));
  let bytesRead = 0;
  async function* open() {
    yield Buffer.from('shop,total\n"Nord,1\n');
    for (; bytesRead < 10_000_000; bytesRead += rows.length) yield rows;
  }
  await assertRejects(
    () => readCsv(open, { shop: String }).count(),
    SyntaxError,
    "Line 2 starts a record of over 1000000 bytes",
  );
  assert(bytesRead < 3_000_000, `Read ${bytesRead} bytes`);
});

Deno.test("readCsv() keeps text that only looks like something else", async () => {
  const words = ["Total", "word", "\ufffd"];
  const file = opener(`word\n${words.join("\n")}`);
  const rows = readCsv(file, { word: String }, { totals: "data" });
  assertEquals(await rows.pluck("word").toArray(), words);
});

Deno.test("readCsv() skips the header where two files were joined", async () => {
  const file = opener("\ufeffshop,town\nNord,Ely\n".repeat(2));
  const rows = readCsv(file, { shop: String });
  assertEquals(await rows.pluck("shop").toArray(), ["Nord", "Nord"]);
});

Deno.test("label() joins the spellings that look alike", () => {
  assertEquals(label("Cafe\u0301\u00a0 Nord"), "Caf\u00e9 Nord");
});
