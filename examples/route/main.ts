// A robot crosses a warehouse from S to G. When turns are cheap it takes the short way
// between the shelves, and when they are dear it goes round. Run it with
// `deno run examples/route/main.ts`.

import { findRoute, type Heading } from "./search.ts";

const WAREHOUSE = [
  "###########################",
  "#                         #",
  "# ####################### #",
  "# ####################### #",
  "# ####################### #",
  "#S    ##     ##     ##   G#",
  "#####    ###    ###    ####",
  "###########################",
];

const ARROWS: Record<Heading, string> = {
  north: "↑",
  east: "→",
  south: "↓",
  west: "←",
};

function positionOf(mark: string, floor: string[]): [x: number, y: number] {
  const y = floor.findIndex((row) => row.includes(mark));
  return [floor[y]!.indexOf(mark), y];
}

/** A heading line, and the floor with the cheapest route drawn on it. */
export function draw(floor: string[], turnCost: number): string[] {
  const route = findRoute({
    start: [...positionOf("S", floor), "east"],
    goal: positionOf("G", floor),
    isOpen: (x, y) => (floor[y]?.[x] ?? "#") !== "#",
    turnCost,
  });
  if (!route) return ["There is no route.", ...floor];
  const cells = floor.map((row) => [...row]);
  for (const [x, y, heading] of route.states) {
    if (floor[y]![x] === " ") cells[y]![x] = ARROWS[heading];
  }
  return [
    `A turn costs ${turnCost}, and the route costs ${route.cost}:`,
    ...cells.map((row) => row.join("")),
  ];
}

/** The routes through the warehouse, for cheap turns and for dear ones. */
export function report(): string[] {
  return [...draw(WAREHOUSE, 0.125), "", ...draw(WAREHOUSE, 3)];
}

if (import.meta.main) console.log(report().join("\n"));
