// A* on a grid where turning has a cost. The best way on from a cell depends on the
// way in, so a state is a cell and a heading, and the maps are keyed by the three.

import { HashMap } from "../../map/hash_map.ts";
import { PriorityMap } from "../../map/priority_map.ts";

/** The change in x and y of one step. */
const STEPS = {
  north: [0, -1],
  east: [1, 0],
  south: [0, 1],
  west: [-1, 0],
} as const;

export type Heading = keyof typeof STEPS;
export type State = readonly [x: number, y: number, heading: Heading];

/** The two headings that are a quarter turn away. */
const TURNS: Record<Heading, Heading[]> = {
  north: ["west", "east"],
  east: ["north", "south"],
  south: ["east", "west"],
  west: ["south", "north"],
};

export interface Problem {
  start: State;
  goal: readonly [x: number, y: number];
  isOpen(x: number, y: number): boolean;
  /** The cost of a quarter turn. A step costs 1. */
  turnCost: number;
}

export interface Route {
  cost: number;
  /** From the start to the goal. Each is a step or a turn away from the one before. */
  states: State[];
}

/** The cheapest way that is known to a state. */
interface Arrival {
  cost: number;
  from?: State;
}

/** The cheapest route, or `undefined` if the goal cannot be reached. */
export function findRoute(problem: Problem): Route | undefined {
  const { start, goal } = problem;
  const stepsLeft = ([x, y]: State) =>
    Math.abs(goal[0] - x) + Math.abs(goal[1] - y);
  const arrivals = new HashMap<State, Arrival>([[start, { cost: 0 }]]);
  const frontier = new PriorityMap([[start, stepsLeft(start)]]);
  while (frontier.size) {
    const [state] = frontier.shift()!;
    const { cost } = arrivals.getOrThrow(state);
    if (stepsLeft(state) === 0) return { cost, states: trace(state, arrivals) };
    for (const [next, price] of movesFrom(state, problem)) {
      // `stepsLeft` falls by at most the price of a move, so a state that has left the
      // frontier has its least cost.
      const isSettled = arrivals.has(next) && !frontier.has(next);
      if (
        !isSettled && frontier.improve(next, cost + price + stepsLeft(next))
      ) {
        arrivals.set(next, { cost: cost + price, from: state });
      }
    }
  }
  return undefined;
}

function* movesFrom(
  [x, y, heading]: State,
  { isOpen, turnCost }: Problem,
): Generator<[next: State, price: number]> {
  const [dx, dy] = STEPS[heading];
  if (isOpen(x + dx, y + dy)) yield [[x + dx, y + dy, heading], 1];
  for (const turned of TURNS[heading]) yield [[x, y, turned], turnCost];
}

function trace(end: State, arrivals: HashMap<State, Arrival>): State[] {
  const states = [];
  for (let at: State | undefined = end; at; at = arrivals.getOrThrow(at).from) {
    states.push(at);
  }
  return states.reverse();
}
