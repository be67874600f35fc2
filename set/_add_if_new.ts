import type { Table } from "../core/_table/table.ts";

/** Adds `key` to the keys that have been `seen`, and says whether it is new. */
export function addIfNew<K>(seen: Table<K, undefined>, key: K): boolean {
  const sizeBefore = seen.size;
  seen.findOrInsert(key, undefined);
  return seen.size > sizeBefore;
}
