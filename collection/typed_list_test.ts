import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import {
  type ArrayAccess,
  equals,
  instanceOf,
  isInteger,
} from "../core/mod.ts";
import { HashSet } from "../set/mod.ts";
import { collect, TypedList } from "./mod.ts";

Deno.test("TypedList is a list that allows duplicates", () => {
  const list = new TypedList(isInteger, [2, 2]).push(4, 5).prepend(1).insertAt(
    3,
    3,
  );
  assertEquals([...list], [1, 2, 2, 3, 4, 5]);
  assertEquals([list.shift(), list.pop(), list.size], [1, 5, 4]);
  assertEquals([list.contains(3), list.contains(5)], [true, false]);
  assertEquals(collect(list).sum(), 11);
  list.clear();
  assertEquals([list.shift(), list.pop(), list.size], [
    undefined,
    undefined,
    0,
  ]);
});

Deno.test("TypedList is an ArrayAccess by position", () => {
  const list: ArrayAccess<number, number> = new TypedList(isInteger, [7]);
  list.set(1, 8);
  assertEquals([list.delete(0), list.delete(1), list.get(0)], [true, false, 8]);
  assertEquals([list.has(1), list.get(-1)], [false, undefined]);
});

Deno.test("TypedList refuses a write as a whole", () => {
  const list = new TypedList(isInteger, [1]);
  assertThrows(
    () => list.push(2, "7" as never),
    TypeError,
    'Cannot add "7" at position 1 to TypedList: expected an integer',
  );
  assertThrows(() => list.set(0, 0.5), TypeError, "0.5");
  assertThrows(() => list.prepend(NaN), TypeError, "NaN");
  assertThrows(() => list.set(2, 0), RangeError, "from 0 to 1");
  assertThrows(() => list.insertAt(-1, 0), RangeError, "from 0 to 1");
  assertThrows(
    () => new TypedList(isInteger, [1, 0.5]),
    TypeError,
    "position 1",
  );
  assertEquals(list.toArray(), [1]);
});

Deno.test("TypedList stores a schema's output, and transforms it only once", () => {
  const lengths = new TypedList(z.string().transform((s) => s.length), ["ab"]);
  const copy: TypedList<number, string> = lengths.clone().push("abc");
  assertEquals([lengths.toArray(), copy.toArray()], [[2], [2, 3]]);
});

Deno.test("TypedList.fromJSON() revives each value before checking it", () => {
  const reviveValue = (json: unknown) => new Date(json as number);
  const dates = TypedList.fromJSON(instanceOf(Date), [5], { reviveValue });
  assertEquals(dates.toArray(), [new Date(5)]);
});

Deno.test("TypedList can be subclassed for one type", () => {
  class Dates extends TypedList<Date> {
    constructor() {
      super(instanceOf(Date));
    }
  }
  assertThrows(
    () => new Dates().push(0 as never),
    TypeError,
    "instance of Date",
  );
  assertEquals(Deno.inspect(new Dates()), "Dates(0) []");
});

Deno.test("TypedList is equal by content, and reads its JSON back", () => {
  const list = new TypedList(isInteger, [1, 1]);
  const copy = TypedList.fromJSON(isInteger, JSON.parse(JSON.stringify(list)));
  assert(equals(copy, list) && new HashSet([copy]).has(list));
  assertNotEquals(copy.push(2), list);
  assertThrows(
    () => TypedList.fromJSON(isInteger, ["1"]),
    TypeError,
    "position 0",
  );
  assertThrows(
    () => TypedList.fromJSON(isInteger, "[1]"),
    TypeError,
    "JSON.parse",
  );
});

Deno.test("contains() refuses a value whose parsed form is present", () => {
  const names = new TypedList(z.string().min(2).toLowerCase(), ["Bo"]);
  assertThrows(() => names.contains("Bo"), TypeError, "Look up the parsed");
  assertEquals(["bo", "Io", "B"].map((name) => names.contains(name)), [
    true,
    false,
    false,
  ]);
});

Deno.test("a guard that would store a wrong value is refused", () => {
  const cents = z.number().transform((n) => n * 100);
  assertThrows(() => new TypedList(cents, [2]), TypeError, "its own output");
  assertEquals(collect([2]).ensure(cents).toArray(), [200]);
  const truthy = ((x: unknown) => cents.safeParse(x)) as never;
  assertThrows(() => new TypedList(truthy, ["a"]), TypeError, "true");
  assertThrows(() => collect(["a"]).ensure(truthy), TypeError, "true");
});
