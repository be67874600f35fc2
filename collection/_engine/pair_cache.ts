// The commonest composite key of a table is a pair of primitives drawn from a few,
// such as two airports, or a shop and a weekday. So each part gets a small number,
// and a pair that has been met is found in a grid by its two numbers.

import { isObject } from "../../core/_kind.ts";
import type { Table } from "../../core/_table.ts";

/** Bounds the grid, and what chosen parts can do to the engine's map. */
const MAX_PARTS = 512;

/** Gives the slot of a key, or -1. */
export type SlotFinder = (key: unknown) => number;

/**
 * `find`, made faster for pairs. By default it adds a key that is absent. The
 * answer for a key must never change.
 */
export function slotFinder(
  table: Table<unknown, unknown>,
  find: SlotFinder = (key) => table.findOrInsert(key, undefined),
): SlotFinder {
  const numbers = new Map<unknown, number>();
  const grid: number[][] = [];
  // Only a table that compares by value copies its keys.
  let isUseful = table.copyKeys;

  function numberOf(part: unknown): number {
    const known = numbers.get(part);
    if (known !== undefined) return known;
    isUseful &&= !isObject(part) && numbers.size < MAX_PARTS;
    numbers.set(part, numbers.size);
    return grid.push([]) - 1;
  }

  return (key) => {
    if (isUseful && Array.isArray(key) && key.length === 2) {
      const row = grid[numberOf(key[0])]!;
      const column = numberOf(key[1]);
      if (isUseful) return row[column] ??= find(key);
    }
    return find(key);
  };
}
