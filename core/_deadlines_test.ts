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

Deno.test("Deadlines keeps one queue for a lifetime, so that a step stays O(1)", () => {
  const deadlines = new Deadlines<null>();
  const queueAt = (time: number) => deadlines.add(null, 5, time).queue;
  const early = deadlines.add(null, 5, 20);
  // The clock was set back, which takes a second queue.
  const queues = [queueAt(10), queueAt(10)];
  deadlines.remove(early);
  queues.push(queueAt(11));
  assertEquals(new Set(queues).size, 1);
});

Deno.test("Deadlines stays in order when many lifetimes go from the middle", async () => {
  const times = fc.uniqueArray(fc.nat(999), { minLength: 60, maxLength: 60 });
  await fc.assert(
    fc.property(times, (times) => {
      const deadlines = new Deadlines<null>();
      const added = times.map((time) => deadlines.add(null, time, time));
      for (const deadline of added.slice(0, 20)) deadlines.remove(deadline);
      for (const time of times.slice(20).sort((a, b) => a - b)) {
        assertEquals(deadlines.next?.time, time);
        deadlines.remove(deadlines.next!);
      }
    }),
    seeded(),
  );
});
