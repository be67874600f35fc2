import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { settle } from "../_testing/fake_clock.ts";
import { seeded } from "../_testing/property.ts";
import { AsyncCollection, lazyAsync } from "./mod.ts";

const ADVICE = "unless the option encoding names another";

const ENCODINGS = ["utf-8", "utf-16le", "utf-16be"];

function encode(text: string, encoding: string): Uint8Array {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** Reads `bytes` in chunks of `size`, all of which use one buffer. */
function read(bytes: Uint8Array, size: number, encoding?: string) {
  return AsyncCollection.fromJsonLines(function* () {
    const buffer = new Uint8Array(size);
    for (let at = 0; at < bytes.length; at += size) {
      const chunk = bytes.subarray(at, at + size);
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }, { encoding }).toArray();
}

Deno.test("fromJsonLines() reads any encoding and line ends, cut anywhere", async () => {
  // In UTF-16, some of these have the bytes of LF and CR.
  const value = fc.constantFrom<unknown>(
    1,
    null,
    [],
    { a: "é😀" },
    "\u0a0d\u0d0a\u010a\u2028\n",
  );
  const end = fc.constantFrom("\n", "\r\n", "\r", "\n\n", "\r\n \t\r\n");
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(value, end)),
      fc.constantFrom(...ENCODINGS),
      fc.constantFrom("", "\ufeff"),
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      async (lines, encoding, mark, isCut, size) => {
        const text = lines.map(([v, end]) => JSON.stringify(v) + end).join("");
        const bytes = encode(mark + (isCut ? text.trimEnd() : text), encoding);
        assertEquals(await read(bytes, size, encoding), lines.map(([v]) => v));
      },
    ),
    seeded(),
  );
});

Deno.test("fromJsonLines() names the line of bad JSON, and says what JSON.parse says", async () => {
  const bad = '{"a":oops}';
  const { message } = assertThrows(() => JSON.parse(bad), SyntaxError);
  for (const encoding of ENCODINGS) {
    const bytes = encode(`1\r\n\r\n2\r\r[3]\n${bad}\n4`, encoding);
    for (const size of [1, 3, 99]) {
      await assertRejects(
        () => read(bytes, size, encoding),
        SyntaxError,
        `at line 6, which must hold one whole value: ${message}`,
      );
    }
  }
});

Deno.test("fromJsonLines() reads the code page that it is given, and guesses none", async () => {
  const western = Buffer.from('1\n"Café \x80"\n', "latin1");
  assertEquals(await read(western, 2, "windows-1252"), [1, "Café €"]);
  await assertRejects(() => read(western, 2), SyntaxError, "after line 2");
  for (const mark of ["", "\ufeff"]) {
    const bytes = encode(`${mark}1\n2`, "utf-16le");
    await assertRejects(() => read(bytes, 2), SyntaxError, ADVICE);
  }
});

Deno.test("fromJsonLines() reads a large chunk a piece at a time", async () => {
  const values = Array.from({ length: 20_000 }, (_, i) => `😀${i}`);
  const text = values.map((value) => `"${value}"\r\n`).join("");
  assertEquals(await read(Buffer.from(text), 2 ** 20), values);

  const endsBadly = Buffer.concat([Buffer.from(text), Uint8Array.of(0xff)]);
  const lines = AsyncCollection.fromJsonLines(() => endsBadly);
  assertEquals(await lines.first(), "😀0");
});

Deno.test("fromJsonLines() takes whole bytes, and files joined with their marks", async () => {
  const blob = new Blob(["\ufeff1\n", "\ufeff2\n"]);
  for (
    const open of [
      () => blob.bytes(),
      () => blob.arrayBuffer(),
      () => blob.stream(),
    ]
  ) {
    const values = AsyncCollection.fromJsonLines(open);
    assertEquals([await values.toArray(), await values.count()], [[1, 2], 2]);
  }
});

Deno.test("fromJsonLines() refuses a line that never ends", async () => {
  let chunks = 0;
  const values = AsyncCollection.fromJsonLines(function* () {
    yield Buffer.from("1\n");
    for (const spaces = Buffer.alloc(2 ** 20, " ");; chunks++) yield spaces;
  });
  await assertRejects(
    () => values.count(),
    RangeError,
    "line 2: the line is over 64 MiB",
  );
  assertEquals(chunks, 64);
});

Deno.test("fromJsonLines() closes its source on a stop, an error and an abort", async () => {
  let cancels = 0;
  const stalling = (text: string, pull = () => {}) =>
    AsyncCollection.fromJsonLines(() =>
      new ReadableStream<Uint8Array>({
        start: (stream) => stream.enqueue(Buffer.from(text)),
        pull,
        cancel: () => void cancels++,
      }, { highWaterMark: 0 })
    );
  assertEquals(await stalling("1\noops\n").first(), 1);
  await assertRejects(() => stalling("1\noops\n").count(), SyntaxError);
  const controller = new AbortController();
  const stalled = stalling("1\n2\n", () => controller.abort(new Error("stop")));
  await assertRejects(
    () => lazyAsync(stalled, controller).count(),
    Error,
    "stop",
  );
  await settle();
  assertEquals(cancels, 3);
});

Deno.test("fromJsonLines() refuses wrong arguments", async () => {
  const from = AsyncCollection.fromJsonLines as (
    ...args: unknown[]
  ) => AsyncCollection<unknown>;
  assertThrows(() => from("log.jsonl"), TypeError, "a function");
  assertThrows(() => from(() => [], { encodng: "" }), TypeError, '"encodng"');
  assertThrows(
    () => from(() => [], { encoding: "?" }),
    TypeError,
    "an encoding",
  );
  await assertRejects(() => from(() => "1").count(), TypeError, "bytes");
  await assertRejects(() => from(() => ["1"]).count(), TypeError, "bytes");
});

Deno.test("onBadLine is given each bad line, wherever a log is cut off", async () => {
  for (const encoding of ENCODINGS) {
    const start = encode("1\n\nno\nnull\n", encoding);
    const last = encode('{"shop":"é😀"}', encoding);
    for (let size = 1; size < last.length; size++) {
      const reports: unknown[] = [];
      const values = AsyncCollection.fromJsonLines(
        () => [start, last.subarray(0, size)],
        {
          encoding,
          onBadLine: (error, line) =>
            reports.push([line, error.message.includes(`line ${line},`)]),
        },
      );
      assertEquals(await values.entries().toArray(), [[0, 1], [1, null]]);
      assertEquals(reports, [[3, true], [5, true]]);
    }
  }
});

Deno.test("a last line that is cut off inside a character is bad, even if the rest is JSON", async () => {
  for (const text of ["1\n23", "1\n2"]) {
    const cut = encode(text, "utf-16le").subarray(0, -1);
    await assertRejects(() => read(cut, 2, "utf-16le"), SyntaxError, "line 2");
  }
});

Deno.test("a bad byte ends the pass, even with onBadLine", async () => {
  const bytes = Buffer.from('1\n"Café"\n2\n', "latin1");
  const values = AsyncCollection.fromJsonLines(() => bytes, { onBadLine() {} });
  await assertRejects(() => values.toArray(), SyntaxError, ADVICE);
});

Deno.test("a pass fails if onBadLine does, or if a line is too long", async () => {
  const bytes = Buffer.from("1\nno\n2\n");
  const onBadLine = () => Promise.reject(new Error("Too many"));
  const failing = AsyncCollection.fromJsonLines(() => bytes, { onBadLine });
  await assertRejects(() => failing.toArray(), Error, "Too many");

  const endless = AsyncCollection.fromJsonLines(
    () => Buffer.alloc(64 * 2 ** 20 + 1, "x"),
    { onBadLine() {} },
  );
  await assertRejects(() => endless.toArray(), RangeError, "64 MiB");
  assertThrows(
    () =>
      AsyncCollection.fromJsonLines(() => bytes, { onBadLine: true as never }),
    TypeError,
    "onBadLine",
  );
});

Deno.test("gzip is refused, and reads through a DecompressionStream", async () => {
  const packed = new Uint8Array(gzipSync("[1]\n"));
  await assertRejects(() => read(packed, 1), SyntaxError, ADVICE);

  const unpacked = AsyncCollection.fromJsonLines(() =>
    new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))
  );
  assertEquals(await unpacked.toArray(), [[1]]);
});

Deno.test("a line is passed on before more bytes are asked for", async () => {
  for (const line of ["{}\n", "1\n", "1\r", "\n1\n"]) {
    const live = AsyncCollection.fromJsonLines(function* () {
      yield Buffer.from(line);
      throw new Error("The reader asked for more");
    });
    assertEquals(await live.first(), JSON.parse(line));
  }
});
