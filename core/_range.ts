import { wrongAmount, wrongType } from "./_assert.ts";
import { assertOptions } from "./_options.ts";
import type { KeyRange } from "./key_range.ts";

const NAMES = ["gt", "gte", "lt", "lte", "startsWith", "reverse", "limit"];

/** Throws unless `range` is absent or well formed. It may also have `extraNames`. */
export function assertRange(
  range: KeyRange<unknown> | undefined,
  ...extraNames: string[]
): void {
  assertOptions(range, ...NAMES, ...extraNames);
  const { startsWith = [], reverse = false, limit = 0 } = range ?? {};
  if (!Array.isArray(startsWith)) {
    throw wrongType("use startsWith", startsWith, "an array of key parts");
  }
  if (typeof reverse !== "boolean") {
    throw wrongType("use reverse", reverse, "a boolean");
  }
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0)) {
    throw wrongAmount("use limit", limit, "an integer of at least 0");
  }
}
