import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { type Deadline, Deadlines } from "./_deadlines.ts";

Deno.test("Deadlines gives the earliest, whatever the lifetimes and the clock", async () => {
  const step = fc.record({
    lifetime: fc.nat(30),
    passed: fc.integer({ min: -2, max: 4 }),
    removal: fc.option(fc.nat(), { freq: 2 }),
  });
  await fc.assert(
    fc.property(fc.array(step, { size: "+2" }), (steps) => {
      const deadlines = new Deadlines<null>();
      const model: Deadline<null>[] = [];
      let now = 0;
      for (const { lifetime, passed, removal } of steps) {
        now += passed;
        model.push(deadlines.add(null, lifetime, now + lifetime));
        if (removal !== null) {
          deadlines.remove(model.splice(removal % model.length, 1)[0]!);
        }
        const earliest = Math.min(...model.map(({ time }) => time));
        assertEquals(deadlines.next?.time ?? Infinity, earliest);
      }
      const drained = [];
      for (let due; (due = deadlines.next); deadlines.remove(due)) {
        drained.push(due.time);
      }
      assertEquals(
        drained,
        model.map(({ time }) => time).sort((a, b) => a - b),
      );
    }),
    seeded(40),
  );
});
