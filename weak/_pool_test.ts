import { assertEquals, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { bytesInUse, collectGarbage } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { WeakPool } from "./_pool.ts";

// Hashes near zero make long runs that wrap round the end of the table.
const member = fc.record({
  hash: fc.integer({ min: -9, max: 9 }),
  life: fc.nat(9),
});

Deno.test("WeakPool loses only the dead and the removed, however the hashes collide", async () => {
  const plans = fc.array(member, { minLength: 30, size: "+1" });
  await fc.assert(
    fc.property(plans, async (plan) => {
      const pool = new WeakPool<{ n: number }>("WeakPool");
      const kept = new Map(
        plan.map(({ hash }, n) => [n, pool.add(hash, { n })]),
      );
      const removed = [];
      for (const age of [3, 9]) {
        plan.forEach(({ life }, n) => life < age && kept.delete(n));
        for (const [n, member] of kept) {
          if (n % 9 !== age % 9) continue;
          pool.remove(plan[n]!.hash, member);
          removed.push(member);
          kept.delete(n);
        }
        await collectGarbage(1);
        plan.forEach(({ hash }, n) =>
          assertEquals(pool.find(hash, n, (m) => m.n === n), kept.get(n))
        );
      }
    }),
    seeded(10),
  );
});

Deno.test("WeakPool sweeps out the dead, and gives back their room", async () => {
  let sweeps = 0;
  const pool = new WeakPool<{ n: number }>("WeakPool", () => sweeps++);
  const hashOf = (n: number) => Math.imul(n, 0x9e3779b1) >>> 8;
  await collectGarbage(1);
  const before = bytesInUse();
  const kept = Array.from(
    { length: 50_000 },
    (_, n) => pool.add(hashOf(n), { n }),
  );
  await collectGarbage();
  assertEquals(sweeps, 0);
  kept.length = 300;
  await collectGarbage();
  assertEquals(sweeps, 1);
  assertLess(bytesInUse() - before, 5e5);
  kept.forEach((member, n) =>
    assertEquals(pool.find(hashOf(n), n, (m) => m.n === n), member)
  );
});

Deno.test("WeakPool sweeps out the removed, and finds the rest", async () => {
  let sweeps = 0;
  const pool = new WeakPool<{ n: number }>("WeakPool", () => sweeps++);
  const find = (n: number) => pool.find(n, n, (m) => m.n === n);
  const members = Array.from({ length: 1000 }, (_, n) => pool.add(n, { n }));
  for (const member of members.slice(0, 900)) pool.remove(member.n, member);
  await collectGarbage(1);
  assertEquals(sweeps, 1);
  const again = pool.add(899, { n: 899 });
  assertEquals(members.flatMap(({ n }) => find(n) ?? []), [
    again,
    ...members.slice(900),
  ]);
});
