import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { Decoder } from "./decode.ts";
import { KeyCodec } from "./key_codec.ts";
import { isHashed, MAX_LONG_TEXT, MAX_TEXT, MAX_WORDS } from "./words.ts";

/** How many words a key takes, or 0 if it is hashed. It must decode to itself. */
function lengthOf(key: unknown, maxText = MAX_TEXT): number {
  const codec = new KeyCodec();
  codec.maxText = maxText;
  const row = codec.rowOf(key, true)!;
  if (isHashed(row.words[0]!)) return 0;
  assert(row.isWhole);
  assertEquals(new Decoder(row, row.layout, codec.ids, false).key(), key);
  return row.length;
}

Deno.test("a short key is spelled out, in few words", () => {
  const cases: [unknown, number][] = [
    [[1, 2], 2],
    [[1, 2, 3], 4],
    [[0.5, 7n], 6],
    [[new Date(5), true], 4],
    [["eleven char", "twelve chars"], 4],
    [[Symbol.iterator, Math.min], 2],
    [{ b: 1, a: "x" }, 3],
    [[2n ** 53n], 0],
    [{ a: 1, [Symbol.iterator]: 2 }, 0],
    [Array(MAX_WORDS - 3).fill(true), MAX_WORDS - 2],
    [Array(MAX_WORDS - 2).fill(1), 0],
    [{ ...Array(MAX_WORDS - 2).fill(1) }, 0],
  ];
  for (const [key, length] of cases) assertEquals(lengthOf(key), length);
});

Deno.test("a long string is spelled out for as long as it fits", () => {
  assertEquals(lengthOf([0, "eleven char"], MAX_LONG_TEXT), 4);
  const text = "x".repeat(MAX_LONG_TEXT);
  const after = (count: number) =>
    lengthOf([...Array(count).fill(0), text], MAX_LONG_TEXT);
  assertEquals([after(62), after(63)], [MAX_WORDS, 0]);
});

Deno.test("a wide character survives at any place in a string", () => {
  for (let at = 0; at < 14; at++) {
    for (const length of [at + 1, at + 2, at + 3, at + 9]) {
      const text = `${"a".repeat(at)}\u0161`.padEnd(length, "a");
      assertEquals(lengthOf([text, 0], MAX_LONG_TEXT), 2);
    }
  }
});

Deno.test("every NaN is spelled alike", () => {
  const odd = new Float64Array(Int32Array.of(5, 0x7ff80007).buffer);
  const wordsOf = (key: unknown) =>
    new KeyCodec().rowOf(key, true)!.words.slice(0, 3);
  assertEquals(wordsOf(odd[0]), wordsOf(NaN));
});

Deno.test("what a record inherits is no part of it", () => {
  const codec = new KeyCodec();
  const nameOf = (key: object) => codec.rowOf(key, true)!.words[0];
  const both = nameOf({ own: 1, inherited: 2 });
  Object.assign(Object.prototype, { inherited: 2 });
  try {
    assert(nameOf({ own: 1 }) !== both);
  } finally {
    Reflect.deleteProperty(Object.prototype, "inherited");
  }
});

Deno.test("an id lasts just as long as a row has it", () => {
  const codec = new KeyCodec();
  const part = new class {}();
  const first = codec.rowOf([part, 0], true)!;
  const ids = codec.ids!;
  const word = first.words[0]!;
  ids.count(first, 1);
  // This text and this float each hold the word of the part.
  const lookalikes = codec.rowOf([
    `abc${String.fromCharCode(word)}`,
    new Float64Array(Int32Array.of(word, 0x3ff00000).buffer)[0],
  ], false)!;
  ids.count(lookalikes, 1);
  codec.rowOf(["never counted, so never kept"], true);
  ids.sweep();
  assertStrictEquals(ids.partOf(word >> 4), part);
  ids.count(first, -1);
  ids.sweep();
  assert(ids.isEmpty());
});
