// `@std/collections` is the oracle where the operations coincide. It is handed
// our collections wherever it takes an iterable.

import { assertEquals } from "@std/assert";
import * as std from "@std/collections";
import * as fc from "fast-check";
import { gives } from "../_testing/collection/kinds.ts";
import { seeded } from "../_testing/property.ts";
import { collect, type Collection, lazy } from "./mod.ts";

Deno.test("the operations agree with @std/collections", async () => {
  const numbers = fc.array(fc.integer({ min: -9, max: 9 }));
  const sizes = fc.integer({ min: 1, max: 4 });
  await fc.assert(
    fc.asyncProperty(numbers, numbers, sizes, async (a, b, size) => {
      const small = (n: number) => n < size;
      const half = (n: number) => n >> 1;
      const step = { step: 2 };
      const cases: [(c: Collection<number>) => unknown, unknown][] = [
        [(c) => c.chunk(size), std.chunk(collect(a), size)],
        [(c) => c.sliding(size, step), std.slidingWindows(lazy(a), size, step)],
        [(c) => c.unique(), std.distinct(lazy(a))],
        [(c) => c.unique(half), std.distinctBy(collect(a), half)],
        [(c) => c.partition(small), std.partition(lazy(a), small)],
        [(c) => c.takeWhile(small), std.takeWhile(lazy(a), small)],
        [(c) => c.skipWhile(small), std.dropWhile(lazy(a), small)],
        [(c) => c.sortBy(half), std.sortBy(collect(a), half)],
        [(c) => c.sum(half), std.sumOf(collect(a).toMutable(), half)],
        [(c) => c.max(half), std.maxOf(collect(a), half)],
        [(c) => c.min(half), std.minOf(lazy(a), half)],
        [(c) => c.diff(b), std.withoutAll(collect(a), lazy(b))],
        [(c) => c.concat(b).unique(), std.union(collect(a), lazy(b))],
        [(c) => c.zip(b), std.zip(a, b)],
        [(c) => c.keyBy(String).toObject(), std.associateBy(lazy(a), String)],
      ];
      for (const [use, expected] of cases) await gives(a, use, expected);

      const few = collect(a).take(3).concat([0]);
      assertEquals(
        few.permutations().sort(),
        collect(std.permutations(few)).sort(),
      );
      assertEquals(
        collect(a).intersect(b).unique().sort(),
        collect(std.intersect(collect(a), lazy(b))).sort(),
      );
    }),
    seeded(100),
  );
});
