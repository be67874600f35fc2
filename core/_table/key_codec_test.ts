import { assert, assertEquals } from "@std/assert";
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
