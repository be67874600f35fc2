import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../../_testing/property.ts";
import { Weights } from "./weights.ts";

/** The total after adding all the weights, and removing those in some slots. */
function totalAfter(all: number[], removed: number[], max = Infinity): number {
  const weights = new Weights(max);
  all.forEach((weight, slot) => weights.add(slot, weight));
  for (const slot of removed) weights.remove(slot);
  return weights.total;
}

Deno.test("Weights keeps no rounding error from a weight that has gone", () => {
  assertEquals(totalAfter([1, 1, 1e17], [2, 0]), 1);
  assertEquals(totalAfter([0.1, 0.2, 0.3], [0, 1]), 0.3);
  assertEquals(totalAfter([0.1, 0.2, 0.3], [0, 1, 2]), 0);
  assertEquals(totalAfter([1.5e308, 1.5e308, 1], [0, 1]), 1);
});

Deno.test("Weights counts the smallest weights in full", () => {
  assertEquals(totalAfter([1e-300], [], 1e-300), 1e-300);
  assertEquals(totalAfter([1, Number.MIN_VALUE], [0], 1), Number.MIN_VALUE);
});

Deno.test("Weights is left with exactly the last weight, whatever came and went", async () => {
  const weight = fc.double({ min: 1e-200, max: Number.MAX_VALUE, noNaN: true });
  await fc.assert(
    fc.property(fc.array(weight, { minLength: 1 }), fc.nat(), (all, pick) => {
      const last = pick % all.length;
      const others = [...all.keys()].filter((slot) => slot !== last);
      assertEquals(totalAfter(all, others), all[last]);
    }),
    seeded(),
  );
});
