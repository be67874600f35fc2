import { assert, assertFalse, assertThrows } from "@std/assert";
import {
  assertBoundTypes,
  assertRange,
  assertRemovableRange,
  holdsGap,
} from "./range.ts";

Deno.test("assertRange() passes a sound range, and names what is wrong with another", () => {
  assertRange(undefined);
  assertRange({ gt: 1, gte: null, lt: "z", lte: [], startsWith: [], limit: 0 });
  assertRange({ reverse: true, limit: Infinity });
  assertRange({ startsWith: undefined, reverse: undefined, limit: undefined });
  assertRange({ after: 1 } as never, "after");

  const refusals: [unknown, ErrorConstructor, string][] = [
    [null, TypeError, "found null"],
    [["a"], TypeError, "gt, gte"],
    [{ after: 1 }, TypeError, '"after"'],
    [{ startsWith: "a" }, TypeError, "an array of key parts"],
    [{ reverse: 1 }, TypeError, "a boolean"],
    [{ limit: "1" }, TypeError, "use limit"],
    [{ limit: null }, TypeError, "use limit"],
    [{ limit: -1 }, RangeError, "use limit"],
    [{ limit: 0.5 }, RangeError, "use limit"],
    [{ limit: NaN }, RangeError, "use limit"],
  ];
  for (const [range, type, text] of refusals) {
    assertThrows(() => assertRange(range as never), type, text);
  }
});

Deno.test("assertRemovableRange() refuses a range that a gap has widened", () => {
  const check = (range?: object) => assertRemovableRange(range, "cut", "after");
  for (const name of ["gt", "gte", "lt", "lte", "after"]) {
    for (const sound of [0, "", false, new Date(0), ["a", [0n]]]) {
      check({ [name]: sound });
    }
    for (const gap of [undefined, null, NaN, new Date("soon")]) {
      assertThrows(() => check({ [name]: gap }), TypeError, "Cannot cut");
      for (const bound of [["a", gap], [gap, 1], ["a", [gap]], Array(1)]) {
        const range = { [name]: bound, startsWith: ["a"] };
        assertThrows(() => check(range), TypeError, `as ${name}, expected`);
      }
      check({ startsWith: [gap], [name]: [gap, 1] });
    }
  }
  for (const name of ["lt", "after", "startsWith", "limit"]) {
    const range = { gt: 1, [name]: undefined };
    assertThrows(() => check(range), TypeError, `undefined as ${name}`);
  }
  for (const range of [{ startsWith: [] }, { startsWith: [], limit: 1 }]) {
    assertThrows(() => check(range), TypeError, "at least one key part");
  }
  check({ limit: 1, reverse: undefined });
  check({ gte: [], lt: ["m"] });
  const open = [{}, { reverse: true }, { limit: Infinity }, { gte: [] }];
  for (const range of [undefined, ...open]) {
    assertThrows(
      () => check(range),
      TypeError,
      "call clear() with no argument",
    );
  }
});

Deno.test("assertBoundTypes() tests the part where key and bound first differ", () => {
  const check = (bound: unknown, key: unknown, bigintsAreNumbers = true) => {
    const removal = {
      action: "cut",
      extraBounds: ["after"],
      bigintsAreNumbers,
    };
    assertBoundTypes({ after: bound } as object, [bound, key], removal);
  };
  const sound = [
    [5, 1],
    [5n, 1],
    [new Date(5), new Date(1)],
    [["a"], ["a", 1]],
    [["b", "5"], ["a", 1]],
    [[new Date(1), [5], "5"], [new Date(1), [5, 1], 1]],
  ];
  for (const [bound, key] of sound) check(bound, key);
  const unsound = [
    ["5", 1],
    [new Date(5), "2026-01-01"],
    ["a", ["a", 1]],
    [5, null],
    [["a", "5"], ["a", 1]],
    [[new Date(1), ["5"]], [new Date(1), [1]]],
  ];
  for (const [bound, key] of unsound) {
    assertThrows(() => check(bound, key), TypeError, "as after, expected the");
  }
  assertThrows(() => check(5n, 1, false), TypeError, "the type number");
});

Deno.test("holdsGap() ends on a cycle, and at any depth", () => {
  const cycle: unknown[] = [1];
  cycle.push(cycle, cycle);
  assertFalse(holdsGap(cycle));
  assert(holdsGap([cycle, Array(1)]));
  let deep: unknown = null;
  for (let i = 0; i < 50_000; i++) deep = [deep];
  assert(holdsGap(deep));
});
