import { assertEquals } from "@std/assert";
import { seededRandom } from "../_testing/collection/sources.ts";
import { DequeTable } from "./_deque_table.ts";
import { Positions } from "./_positions.ts";

Deno.test("Positions follows an array through removals, moves and compactions", () => {
  const random = seededRandom(1);
  const below = (limit: number) => Math.floor(random() * limit);
  for (const range of [4, 9, 80]) {
    const table = new DequeTable<number, number>();
    const positions = new Positions(table);
    const model: number[] = [];
    for (let step = 0; step < 20_000; step++) {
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
      if (!model.length) continue;
      const position = below(model.length);
      const slot = table.find(model[position]!);
      assertEquals(positions.slotOf(position), slot);
      assertEquals(positions.positionOf(slot), position);
    }
  }
});
