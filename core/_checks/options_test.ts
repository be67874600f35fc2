import { runInNewContext } from "node:vm";
import { assertThrows } from "@std/assert";
import { assertOptions, assertSize } from "./options.ts";

Deno.test("assertOptions() passes known names only", () => {
  const check = (options: unknown) => assertOptions(options, "ttl", "max");
  for (const sound of [undefined, {}, runInNewContext("({ ttl: 1 })")]) {
    check(sound);
  }
  assertThrows(
    () => check({ tll: 1 }),
    TypeError,
    '"tll", expected ttl or max',
  );
  assertThrows(() => check({ tll: undefined }), TypeError, '"tll"');
  for (const other of [null, 5, [], new Map(), () => {}]) {
    assertThrows(() => check(other), TypeError, "expected { ttl, max }");
  }
});

Deno.test("assertSize() passes a positive integer or Infinity only", () => {
  const check = (size: unknown) => assertSize("max", size as number);
  for (const size of [1, 2 ** 40, Infinity]) check(size);
  for (const size of [0, -1, 1.5, NaN, -Infinity]) {
    assertThrows(() => check(size), RangeError, "the option max");
  }
  for (const size of ["1", 1n, null, undefined]) {
    assertThrows(() => check(size), TypeError, "the option max");
  }
});
