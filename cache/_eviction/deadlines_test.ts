import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../../_testing/property.ts";
import { Deadlines } from "./deadlines.ts";

/** The times of all the deadlines, in the order in which they come due. */
function drain(deadlines: Deadlines): number[] {
  const times = [];
  for (let due; (due = deadlines.next) >= 0; deadlines.remove(due)) {
    times.push(deadlines.timeOf(due));
  }
  return times;
}

const ascending = (times: Iterable<number>) => [...times].sort((a, b) => a - b);

Deno.test("Deadlines gives the earliest, whatever the lifetimes and the clock", async () => {
  const step = fc.record({
    slot: fc.nat(80),
    lifetime: fc.option(fc.nat(30), { freq: 3 }),
    passed: fc.integer({ min: -2, max: 4 }),
  });
  await fc.assert(
    fc.property(fc.array(step, { size: "+2" }), (steps) => {
      const deadlines = new Deadlines();
      const model = new Map<number, number>();
      let now = 0;
      for (const { slot, lifetime, passed } of steps) {
        now += passed;
        deadlines.remove(slot);
        model.delete(slot);
        if (lifetime !== null) {
          deadlines.add(slot, lifetime, now + lifetime);
          model.set(slot, now + lifetime);
        }
        assertEquals(
          deadlines.timeOf(deadlines.next),
          Math.min(...model.values()),
        );
      }
      assertEquals(drain(deadlines), ascending(model.values()));
    }),
    seeded(40),
  );
});

Deno.test("Deadlines keeps one queue for a lifetime, so that a step stays O(1)", () => {
  const deadlines = new Deadlines();
  deadlines.add(0, 5, 20);
  // The clock was set back, which takes a second queue.
  deadlines.add(1, 5, 10);
  deadlines.add(2, 5, 10);
  deadlines.remove(0);
  deadlines.add(3, 5, 11);
  assertEquals(new Set([1, 2, 3].map((at) => deadlines.queueOf(at))).size, 1);
});

Deno.test("Deadlines stays in order when many lifetimes go from the middle", async () => {
  const times = fc.uniqueArray(fc.nat(999), { minLength: 60, maxLength: 60 });
  await fc.assert(
    fc.property(times, (times) => {
      const deadlines = new Deadlines();
      times.forEach((time, slot) => deadlines.add(slot, time, time));
      for (let slot = 0; slot < 20; slot++) deadlines.remove(slot);
      assertEquals(drain(deadlines), ascending(times.slice(20)));
    }),
    seeded(),
  );
});
