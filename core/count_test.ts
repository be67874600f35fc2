import { assertEquals, assertThrows } from "@std/assert";
import { count } from "./count.ts";

Deno.test("count() reads a size or a length, and walks anything else", () => {
  const sized = { size: 7, [Symbol.iterator]: () => JSON.parse("{") };
  assertEquals(
    [
      sized,
      Array(2 ** 31),
      new Uint8Array(3),
      new Map(),
      [0, 0].values(),
      "a😀",
    ]
      .map(count),
    [7, 2 ** 31, 3, 0, 2, 2],
  );
  for (const wrong of [null, 3, {}, { size: "3" }]) {
    assertThrows(() => count(wrong as never), TypeError, "Cannot count");
  }
});
