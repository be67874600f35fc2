// The commonest composite key is a pair of primitives drawn from a few, such as
// two airports or a shop and a weekday. Hashing one reads all its characters,
// whereas the engine caches the hash of a lone string. So each part gets a small
// number, and a pair that has been met is found in a grid by its two numbers.

import { isObject } from "../../core/_kind.ts";
import type { Table } from "../../core/_table.ts";
import { byValue } from "../../core/equivalence.ts";
import { enrol } from "./items.ts";

/** Bounds the grid, and what chosen parts can do to the engine's map. */
const MAX_PARTS = 512;

/** Like `(key) => enrol(table, key)`, and faster for pairs. */
export function enroller(
  table: Table<unknown, unknown>,
): (key: unknown) => number {
  const numbers = new Map<unknown, number>();
  const grid: number[][] = [];
  let isUseful = table.equivalence === byValue;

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
      if (isUseful) return row[column] ??= enrol(table, key);
    }
    return enrol(table, key);
  };
}
