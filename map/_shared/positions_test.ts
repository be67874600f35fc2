import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seededRandom } from "../../_testing/collection/sources.ts";
import { seeded } from "../../_testing/property.ts";
import { DequeTable } from "./deque_table.ts";
import { Positions } from "./positions.ts";

/** Takes random steps on keys below `range`, and checks every position after each. */
function followArray(seed: number, range: number, steps: number): void {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const table = new DequeTable<number, number>();
  const positions = new Positions(table);
  const model: number[] = [];
  for (let step = 0; step < steps; step++) {
    const [key, action] = [below(range), below(7)];
    const at = model.indexOf(key);
    if (at >= 0) model.splice(at, 1);
    if (action < 4) {
      positions.put(key, key, action < 2);
      model.splice(action < 2 ? 0 : model.length, 0, key);
    } else if (at >= 0) positions.remove(table.find(key));
    else if (action === 4) {
      const position = below(model.length + 1);
      positions.insertAt(position, key, key);
      model.splice(position, 0, key);
    }
    const misplaced = model.filter((key, position) => {
      const slot = table.find(key);
      return positions.slotOf(position) !== slot ||
        positions.positionOf(slot) !== position;
    });
    assertEquals(misplaced.length, 0, `step ${step} misplaces ${misplaced}`);
  }
}

Deno.test("Positions follows an array through removals, moves and compactions", async () => {
  const range = fc.constantFrom(4, 5, 6, 7, 9, 80);
  await fc.assert(
    fc.property(fc.nat(), range, (seed, n) => followArray(seed, n, 1000)),
    seeded(500),
  );
});
