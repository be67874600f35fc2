import { assertThrows } from "@std/assert";
import { assertRange } from "./options.ts";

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
