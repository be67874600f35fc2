import { assertEquals, assertThrows } from "@std/assert";
import { compareAlike, compareValues, isMissing } from "./order.ts";

const MISSING = [NaN, new Date(NaN), null, undefined];

Deno.test("isMissing() accepts only what stands for no value", () => {
  const present = [0, 0n, "", false, new Date(0), [], {}];
  assertEquals([...present, ...MISSING].filter(isMissing), MISSING);
});

Deno.test("compareValues() uses a collation for strings alone, at any depth", () => {
  const byLength = { text: (a: string, b: string) => a.length - b.length };
  assertEquals(compareValues("b", "aa", byLength), -1);
  assertEquals(compareValues([1n, "b"], [1, "aa"], byLength), -1);
  assertEquals(compareValues(2, 1, byLength), 1);
  assertEquals(compareValues(1, 1n), 0);
});

Deno.test("compareAlike() orders one type, and nothing that is missing", () => {
  assertEquals([compareAlike(1, 2n), compareAlike("b", "a")], [-1, 1]);
  for (const missing of MISSING) {
    assertEquals([compareAlike(missing, 1), compareAlike(1, missing)], [
      NaN,
      NaN,
    ]);
  }
  assertThrows(() => compareAlike(1, "1"), TypeError, "different types");
});
