// Dijkstra's algorithm on `[x, y, heading]` states: PriorityMap beside a hand-written
// binary heap with a Map of joined strings, and beside a SortedMap used as a queue.
// An argument sets the side of the grid.

import { HashMap } from "../../map/hash_map.ts";
import { PriorityMap } from "../../map/priority_map.ts";
import { SortedMap } from "../../map/sorted_map.ts";
import { HashSet } from "../../set/hash_set.ts";
import { race } from "../_harness.ts";

type State = [x: number, y: number, heading: number];

const SIDE = Number(Deno.args[0] ?? 300);
const TURN_COST = 3;
const HEAP = "binary heap, joined strings";
const SORTED = "SortedMap";

/** The change in x and y of a step, by heading. */
const DX = [0, 1, 0, -1];
const DY = [-1, 0, 1, 0];

/** What it costs to enter each cell, from 1 to 9, the same each time. */
const tolls = (() => {
  let state = 1;
  return Uint8Array.from({ length: SIDE * SIDE }, () => {
    state = state * 48271 % (2 ** 31 - 1);
    return 1 + state % 9;
  });
})();

type Relax = (x: number, y: number, heading: number, cost: number) => void;

/** Calls `relax` for a step ahead and for both quarter turns. */
function expand(
  x: number,
  y: number,
  heading: number,
  cost: number,
  relax: Relax,
): void {
  const toX = x + DX[heading]!;
  const toY = y + DY[heading]!;
  if (toX >= 0 && toX < SIDE && toY >= 0 && toY < SIDE) {
    relax(toX, toY, heading, cost + tolls[toY * SIDE + toX]!);
  }
  relax(x, y, (heading + 1) % DX.length, cost + TURN_COST);
  relax(x, y, (heading + DX.length - 1) % DX.length, cost + TURN_COST);
}

// Each contender returns the sum of the least costs of all the states.

function withPriorityMap(): number {
  const frontier = new PriorityMap<State>();
  const settled = new HashSet<State>();
  const relax: Relax = (x, y, heading, cost) => {
    const state: State = [x, y, heading];
    if (!settled.has(state)) frontier.improve(state, cost);
  };
  let sum = 0;
  relax(0, 0, 0, 0);
  while (frontier.size) {
    const [state, cost] = frontier.shift()!;
    settled.add(state);
    sum += cost;
    expand(state[0], state[1], state[2], cost, relax);
  }
  return sum;
}

interface Visit {
  x: number;
  y: number;
  heading: number;
  cost: number;
  key: string;
}

/** The heap cannot lower a cost, so it gets a second visit and skips the stale one. */
function withBinaryHeap(): number {
  const heap: Visit[] = [];
  const costs = new Map<string, number>();
  const relax: Relax = (x, y, heading, cost) => {
    const key = `${x},${y},${heading}`;
    if (cost >= (costs.get(key) ?? Infinity)) return;
    costs.set(key, cost);
    push(heap, { x, y, heading, cost, key });
  };
  let sum = 0;
  relax(0, 0, 0, 0);
  while (heap.length) {
    const { x, y, heading, cost, key } = pop(heap);
    if (cost > costs.get(key)!) continue;
    sum += cost;
    expand(x, y, heading, cost, relax);
  }
  return sum;
}

function push(heap: Visit[], visit: Visit): void {
  let at = heap.length;
  while (at > 0) {
    const parent = (at - 1) >> 1;
    if (heap[parent]!.cost <= visit.cost) break;
    heap[at] = heap[parent]!;
    at = parent;
  }
  heap[at] = visit;
}

function pop(heap: Visit[]): Visit {
  const least = heap[0]!;
  const last = heap.pop()!;
  if (!heap.length) return least;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1]!.cost < heap[child]!.cost) {
      child++;
    }
    if (last.cost <= heap[child]!.cost) break;
    heap[at] = heap[child]!;
    at = child;
  }
  heap[at] = last;
  return least;
}

/** The state is part of the key, so that ties are kept. */
function withSortedMap(): number {
  const frontier = new SortedMap<[cost: number, ...State], undefined>();
  const costs = new HashMap<State, number>();
  const relax: Relax = (x, y, heading, cost) => {
    const state: State = [x, y, heading];
    const known = costs.get(state);
    if (known !== undefined) {
      if (cost >= known) return;
      frontier.delete([known, x, y, heading]);
    }
    costs.set(state, cost);
    frontier.set([cost, x, y, heading], undefined);
  };
  let sum = 0;
  relax(0, 0, 0, 0);
  while (frontier.size) {
    const [key] = frontier.shift()!;
    sum += key[0];
    expand(key[1], key[2], key[3], key[0], relax);
  }
  return sum;
}

await race({
  name: `Dijkstra, ${DX.length * SIDE * SIDE} states`,
  ours: () => withPriorityMap,
  peers: { [HEAP]: () => withBinaryHeap, [SORTED]: () => withSortedMap },
  targets: { [HEAP]: 1, [SORTED]: 2 },
});
