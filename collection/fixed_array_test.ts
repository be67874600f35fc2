import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { type ArrayAccess, equals } from "../core/mod.ts";
import { HashSet } from "../set/mod.ts";
import { collect, FixedArray } from "./mod.ts";

Deno.test("FixedArray tells an empty slot from a stored undefined", () => {
  const array: ArrayAccess<number, unknown> = new FixedArray(2).set(
    1,
    undefined,
  );
  assertEquals([array.has(0), array.has(1), array.get(0)], [
    false,
    true,
    undefined,
  ]);
  assertEquals([array.delete(0), array.delete(1), array.has(1)], [
    false,
    true,
    false,
  ]);
});

Deno.test("FixedArray checks its bounds", () => {
  const array = FixedArray.from(["a", "b"]);
  for (const position of [-1, 2, 0.5, NaN]) {
    assertThrows(() => array.get(position), RangeError, "from 0 to 1");
    assertThrows(() => array.set(position, "x"), RangeError, "from 0 to 1");
    assertThrows(() => array.delete(position), RangeError, "from 0 to 1");
    assertEquals(array.has(position), false);
  }
  assertThrows(() => array.get("0" as never), TypeError, 'found "0"');
  assertThrows(() => new FixedArray(0).get(0), RangeError, "there are none");
  for (const size of [-1, 1.5, 1e9]) {
    assertThrows(() => new FixedArray(size), RangeError, "size a FixedArray");
    assertThrows(() => array.resize(size), RangeError, "size a FixedArray");
  }
  assertEquals([...array], ["a", "b"]);
});

Deno.test("resize() drops values for good, and adds empty slots", () => {
  const array = new FixedArray<number>(3).fill(7).resize(1).resize(2);
  assertEquals([array.size, array.toArray()], [2, [7, undefined]]);
  assertEquals(collect(array).whereNotNull().toArray(), [7]);
});

Deno.test("FixedArray is equal by content, and reads its JSON back", () => {
  const array = new FixedArray<number>(2).set(1, 5);
  assertEquals(JSON.stringify(array), "[null,5]");
  assertEquals(FixedArray.fromJSON<number>([null, 5]), array);
  const revived = FixedArray.fromJSON([null, "5"], { reviveValue: Number });
  assertEquals(revived, array);
  assert(equals(array.clone(), array) && new HashSet([array]).has(array));
  assertNotEquals(array.clone().set(0, 1), array);
});
