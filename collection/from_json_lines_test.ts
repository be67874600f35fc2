import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { settle } from "../_testing/fake_clock.ts";
import { seeded } from "../_testing/property.ts";
import { AsyncCollection, Collection, lazyAsync } from "./mod.ts";

const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer);
const encoders: ((text: string) => Uint8Array)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];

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
  // In UTF-16 and UTF-32, some of these have the bytes of LF and CR.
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
      fc.constantFrom(...encoders),
      fc.constantFrom("", "\ufeff"),
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      async (lines, encode, mark, isCut, size) => {
        const text = lines.map(([v, end]) => JSON.stringify(v) + end).join("");
        const bytes = encode(mark + (isCut ? text.trimEnd() : text));
        assertEquals(await read(bytes, size), lines.map(([v]) => v));
      },
    ),
    seeded(),
  );
});

Deno.test("fromJsonLines() names the line of bad JSON", async () => {
  for (const encode of encoders) {
    for (const size of [1, 3, 99]) {
      await assertRejects(
        () => read(encode('1\r\n\r\n2\r\r[3]\n{"a":oops}\n4'), size),
        SyntaxError,
        'line 6, column 6: found "oops"',
      );
    }
  }
  const document = Buffer.from("[\n1\n]");
  await assertRejects(
    () => read(document, 9),
    SyntaxError,
    "Collection.fromJson()",
  );
});

Deno.test("fromJsonLines() takes an encoding, and names the line of bad bytes", async () => {
  const old = Buffer.from('1\n"Café"\n', "latin1");
  assertEquals(await read(old, 2, "windows-1252"), [1, "Café"]);
  await assertRejects(() => read(old, 2), SyntaxError, "line 2, column 5");
  assertEquals(await read(encoders[1]!("1\n2"), 1, "UTF-16"), [1, 2]);
  const cut = encoders[1]!("1\n22").subarray(0, 7);
  await assertRejects(() => read(cut, 2), SyntaxError, "not UTF-16LE");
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
  for (const encode of encoders) {
    const start = encode("1\n\nno\nnull\n");
    const last = encode('{"shop":"é😀"}');
    for (let size = 1; size < last.length; size++) {
      const reports: unknown[] = [];
      const values = AsyncCollection.fromJsonLines(
        () => [start, last.subarray(0, size)],
        {
          onBadLine: (error, line) =>
            reports.push([line, error.message.includes(`line ${line},`)]),
        },
      );
      assertEquals(await values.entries().toArray(), [[0, 1], [1, null]]);
      assertEquals(reports, [[3, true], [5, true]]);
    }
  }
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

Deno.test("a compressed file is named, and gzip reads as the error advises", async () => {
  const packed = new Uint8Array(gzipSync("[1]\n"));
  const advice =
    'gzip, expected text. Pipe it through new DecompressionStream("gzip")';
  await assertRejects(() => read(packed, 1, "latin1"), SyntaxError, advice);
  assertThrows(() => Collection.fromJson(packed), SyntaxError, advice);
  const lenient = AsyncCollection.fromJsonLines(() => packed, {
    onBadLine() {},
  });
  await assertRejects(() => lenient.toArray(), SyntaxError, advice);
  await assertRejects(
    () => read(Buffer.from("PK\x03\x04\n"), 1),
    SyntaxError,
    "with zip",
  );

  const unpacked = AsyncCollection.fromJsonLines(() =>
    new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))
  );
  assertEquals(await unpacked.toArray(), [[1]]);
});

Deno.test("a short first line is passed on before more bytes are asked for", async () => {
  for (const line of ["{}\n", "1\n", "1\r", "\n1\n"]) {
    const live = AsyncCollection.fromJsonLines(function* () {
      yield Buffer.from(line);
      throw new Error("The reader asked for more");
    });
    assertEquals(await live.first(), JSON.parse(line));
  }
});

Deno.test("an empty first line does not hide the encoding", async () => {
  for (const encode of encoders) {
    assertEquals(await read(encode("\n7\n"), 1), [7]);
  }
});
