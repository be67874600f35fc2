// Programs whose keys are a few integers.

import { HashMap, HashSet, memoize } from "../../mod.ts";
import { dice } from "./data.ts";
import { JOINED, NESTED, type Program } from "./program.ts";

const DX = [1, 0, -1, 0];
const DY = [0, 1, 0, -1];

/** Counts the states that a robot can reach, which turns or steps ahead. */
export const gridSearch: Program = () => {
  const SIDE = 200;
  const below = dice();
  const walls = Array.from({ length: SIDE * SIDE }, () => below(5) === 0);
  const isOpen = (x: number, y: number) =>
    x >= 0 && y >= 0 && x < SIDE && y < SIDE && !walls[y * SIDE + x];
  const movesOf = ([x, y, to]: number[]): number[][] => [
    [x! + DX[to!]!, y! + DY[to!]!, to!],
    [x!, y!, to! + 1 & 3],
    [x!, y!, to! + 3 & 3],
  ];
  return {
    ours() {
      const queue = [[SIDE / 2, SIDE / 2, 0]];
      const seen = new HashSet(queue);
      for (const state of queue) {
        for (const next of movesOf(state)) {
          if (!isOpen(next[0]!, next[1]!) || seen.has(next)) continue;
          seen.add(next);
          queue.push(next);
        }
      }
      return queue.length;
    },
    peers: {
      [JOINED]() {
        const queue = [[SIDE / 2, SIDE / 2, 0]];
        const seen = new Set([queue[0]!.join()]);
        for (const state of queue) {
          for (const next of movesOf(state)) {
            if (!isOpen(next[0]!, next[1]!)) continue;
            const key = `${next[0]},${next[1]},${next[2]}`;
            if (seen.has(key)) continue;
            seen.add(key);
            queue.push(next);
          }
        }
        return queue.length;
      },
      [NESTED]() {
        const queue = [[SIDE / 2, SIDE / 2, 0]];
        const seen = new Map([[SIDE / 2, new Map([[SIDE / 2, new Set([0])]])]]);
        for (const state of queue) {
          for (const next of movesOf(state)) {
            const x = next[0]!, y = next[1]!, to = next[2]!;
            if (!isOpen(x, y)) continue;
            let column = seen.get(x);
            if (!column) seen.set(x, column = new Map());
            let cell = column.get(y);
            if (!cell) column.set(y, cell = new Set());
            if (cell.has(to)) continue;
            cell.add(to);
            queue.push(next);
          }
        }
        return queue.length;
      },
    },
  };
};

/** Sixty generations of Conway's Life on an open plane. */
export const life: Program = () => {
  const below = dice();
  const soup = Array.from(
    { length: 4000 },
    (): [number, number] => [below(100), below(100)],
  );
  return {
    ours() {
      let alive = new HashSet(soup);
      for (let step = 0; step < 60; step++) {
        const counts = new HashMap<[number, number], number>();
        for (const [x, y] of alive) {
          for (let dx = -1; dx <= 1; dx++) {
            for (let dy = -1; dy <= 1; dy++) {
              if (dx || dy) counts.update([x + dx, y + dy], (n = 0) => n + 1);
            }
          }
        }
        const next = new HashSet<[number, number]>();
        for (const [cell, n] of counts) {
          if (n === 3 || n === 2 && alive.has(cell)) next.add(cell);
        }
        alive = next;
      }
      return alive.size;
    },
    peers: {
      [JOINED]() {
        let alive = new Set(soup.map(([x, y]) => `${x},${y}`));
        for (let step = 0; step < 60; step++) {
          const counts = new Map<string, number>();
          for (const cell of alive) {
            const [x, y] = cell.split(",").map(Number);
            for (let dx = -1; dx <= 1; dx++) {
              for (let dy = -1; dy <= 1; dy++) {
                if (!dx && !dy) continue;
                const key = `${x! + dx},${y! + dy}`;
                counts.set(key, (counts.get(key) ?? 0) + 1);
              }
            }
          }
          const next = new Set<string>();
          for (const [cell, n] of counts) {
            if (n === 3 || n === 2 && alive.has(cell)) next.add(cell);
          }
          alive = next;
        }
        return alive.size;
      },
    },
  };
};

/** The edit distance between stretches of real text, top down. */
export const memoizedRecursion: Program = (data) => {
  const text = data.words(1).join(" ");
  const pairs = Array.from(
    { length: 12 },
    (_, i) => [0, 90].map((at) => text.slice(900 * i + at).slice(0, 90)),
  ) as [string, string][];
  return {
    ours: () =>
      pairs.map(([a, b]) => {
        const distance: (i: number, j: number) => number = memoize((i, j) =>
          !i || !j ? i + j : Math.min(
            distance(i - 1, j) + 1,
            distance(i, j - 1) + 1,
            distance(i - 1, j - 1) + +(a[i - 1] !== b[j - 1]),
          )
        );
        return distance(a.length, b.length);
      }).join(),
    peers: {
      [JOINED]: () =>
        pairs.map(([a, b]) => {
          const known = new Map<string, number>();
          function distance(i: number, j: number): number {
            const key = `${i},${j}`;
            let result = known.get(key);
            if (result !== undefined) return result;
            result = !i || !j ? i + j : Math.min(
              distance(i - 1, j) + 1,
              distance(i, j - 1) + 1,
              distance(i - 1, j - 1) + +(a[i - 1] !== b[j - 1]),
            );
            known.set(key, result);
            return result;
          }
          return distance(a.length, b.length);
        }).join(),
    },
  };
};
