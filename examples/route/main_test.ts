import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../../_testing/property.ts";
import { draw, report } from "./main.ts";
import { findRoute } from "./search.ts";

Deno.test("the route is short when turns are cheap, and straight when they are dear", () => {
  const lines = report();
  // 30 steps and 12 turns, and then 32 steps and 3 turns.
  assertEquals(lines.filter((line) => /costs|S/.test(line)), [
    "A turn costs 0.125, and the route costs 31.5:",
    "#S→→→↓##→→→→↓##→→→→↓##→→→G#",
    "A turn costs 3, and the route costs 41:",
    "#S    ##     ##     ##   G#",
  ]);
});

Deno.test("a goal behind a wall has no route", () => {
  assertEquals(draw(["S#G"], 1), ["There is no route.", "S#G"]);
});

const SIDE = 6;

/** The least cost from the top left, facing east, to the bottom right, with no queue. */
function leastCost(
  isOpen: (x: number, y: number) => boolean,
  turnCost: number,
): number {
  const costs = new Map<string, number>();
  let least = Infinity;
  const visit = (
    x: number,
    y: number,
    dx: number,
    dy: number,
    cost: number,
  ) => {
    const key = [x, y, dx, dy].join();
    if (cost >= (costs.get(key) ?? Infinity)) return;
    costs.set(key, cost);
    if (x === SIDE - 1 && y === SIDE - 1) least = Math.min(least, cost);
    if (isOpen(x + dx, y + dy)) visit(x + dx, y + dy, dx, dy, cost + 1);
    visit(x, y, -dy, dx, cost + turnCost);
    visit(x, y, dy, -dx, cost + turnCost);
  };
  visit(0, 0, 1, 0, 0);
  return least;
}

Deno.test("the search finds the least cost among any walls", async () => {
  const walls = fc.array(fc.nat(SIDE * SIDE - 1), { maxLength: 10 });
  const property = fc.property(walls, fc.nat(4), (walls, turnCost) => {
    const isOpen = (x: number, y: number) =>
      x >= 0 && x < SIDE && y >= 0 && y < SIDE && !walls.includes(y * SIDE + x);
    const route = findRoute({
      start: [0, 0, "east"],
      goal: [SIDE - 1, SIDE - 1],
      isOpen,
      turnCost,
    });
    assertEquals(route?.cost ?? Infinity, leastCost(isOpen, turnCost));
  });
  await fc.assert(property, seeded(50));
});
