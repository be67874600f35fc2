// Reads the JSON form of an `LruCache`.

import { wrongType } from "../../core/_checks/assert.ts";
import { jsonItems } from "../../core/_containers/json.ts";
import type { MapReviveOptions } from "../../core/options.ts";

/** An entry that has been read. */
export interface TimedEntry<K, V> {
  key: K;
  value: V;
  /** When it expires, which may be never. A bare pair does not say. */
  expiry: number | undefined;
}

/** The entries in the parsed JSON form of a cache, revived. */
export function timedEntriesOf<K, V>(
  data: unknown,
  { reviveKey, reviveValue }: MapReviveOptions<K, V>,
): TimedEntry<K, V>[] {
  return Array.from(jsonItems(data), (entry, position) => {
    if (!isEntry(entry)) {
      const expected = "[key, value] or [key, value, expiresAt]";
      throw wrongType(`read JSON entry ${position}`, entry, expected);
    }
    const [key, value, expiresAt] = entry;
    return {
      key: reviveKey ? reviveKey(key) : key as K,
      value: reviveValue ? reviveValue(value) : value as V,
      expiry: expiresAt === null ? Infinity : expiresAt,
    };
  });
}

function isEntry(item: unknown): item is [unknown, unknown, (number | null)?] {
  if (!Array.isArray(item)) return false;
  if (item.length === 2) return true;
  return item.length === 3 && (item[2] === null || Number.isFinite(item[2]));
}
