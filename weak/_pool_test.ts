import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { collectGarbage } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { WeakPool } from "./_pool.ts";

// Hashes near zero make long runs that wrap round the end of the table.
const member = fc.record({
  hash: fc.integer({ min: -9, max: 9 }),
  life: fc.nat(9),
});

Deno.test("WeakPool loses only the dead, however the hashes collide", async () => {
  const plans = fc.array(member, { minLength: 30, size: "+1" });
  await fc.assert(
    fc.property(plans, async (plan) => {
      const pool = new WeakPool<{ n: number }>("WeakPool");
      const kept = new Map(
        plan.map(({ hash }, n) => [n, pool.add(hash, { n })]),
      );
      for (const age of [3, 9]) {
        plan.forEach(({ life }, n) => life < age && kept.delete(n));
        await collectGarbage(1);
        plan.forEach(({ hash }, n) =>
          assertEquals(pool.find(hash, n, (m) => m.n === n), kept.get(n))
        );
      }
    }),
    seeded(10),
  );
});
