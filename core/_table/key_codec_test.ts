import { assert, assertEquals } from "@std/assert";
import { byIdentity } from "../equivalence.ts";
import { KeyCodec } from "./key_codec.ts";

Deno.test("what V8 hashes predictably never reaches a native Map", () => {
  const codec = new KeyCodec();
  const huge = "x".repeat(16_384);
  for (const key of [7 << 20, 0.5, 1n << 64n, "0", "9", "4294967294", huge]) {
    assert(codec.rowOf(key, true));
    codec.rowOf([key, key], true);
  }
  codec.rowOf({ [huge]: 1 }, true);
  assertEquals(codec.ids, undefined);
  for (const key of ["", "a7", "42949672940", huge.slice(1)]) {
    assertEquals(codec.rowOf(key, true), undefined);
  }
});

Deno.test("a short row has the words that the general walk writes", () => {
  const parts = [
    0,
    -0,
    7,
    -7,
    2 ** 30,
    0.5,
    "",
    "abc",
    "abcd",
    "eleven char",
    "ÿ",
    "Ā",
    null,
  ]
    .concat(["a string with an id", new class {}(), Math.min, {}] as never[]);
  const codec = new KeyCodec();
  const pairs = parts.flatMap((a) => parts.map((b) => [a, b]));
  let count = 0;
  for (const key of [...parts, ...pairs, [1], [1, 2, 3]]) {
    const row = codec.rowOf(key, true);
    codec.rowOf([1, 2], true);
    const short = codec.shortRowOf(key);
    if (!short) continue;
    const words = [...row!.words.slice(0, row!.length)];
    assertEquals([short.first, short.second], words);
    assertEquals(codec.shortCellOf(key), codec.cellOf(key, row));
    count++;
  }
  // Three integers, and the pairs of those, three short strings and three with ids.
  assertEquals(count, 3 + 9 * 9);
});

Deno.test("ids are wasteful on strings that never repeat, and only on those", () => {
  const isWasteful = (part: (i: number) => unknown, count = 300) => {
    const codec = new KeyCodec();
    for (let i = 0; i < count; i++) {
      const row = codec.rowOf([part(i), "the same in all"], true)!;
      codec.ids!.count(row, 1);
    }
    return codec.ids!.isWasteful();
  };
  const text = (i: number) => `${i}`.padEnd(127);
  assert(isWasteful(text));
  assert(!isWasteful(text, 200));
  assert(!isWasteful((i) => text(i % 299)));
  assert(!isWasteful((i) => text(i % 300), 900));
  assert(!isWasteful((i) => `${text(i)}.`));
  assert(!isWasteful((i) => `Ā${i}`));
  assert(!isWasteful(() => new class {}()));
});

Deno.test("a key that is compared by identity gets no row", () => {
  assertEquals(new KeyCodec().rowOf(new class {}(), true), undefined);
  assertEquals(
    new KeyCodec({ equivalence: byIdentity }).rowOf([], true),
    undefined,
  );
});
