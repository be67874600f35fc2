import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { settle } from "../_testing/fake_clock.ts";
import { seeded } from "../_testing/property.ts";
import { AsyncCollection, lazyAsync } from "./mod.ts";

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
