// The JSON form of keys, and the way back.

import { wrongType } from "./_assert.ts";
import { isObject, isPlainObject, symbolsOf } from "./_kind.ts";
import { show } from "./_show.ts";

/**
 * Returns `key`, unless JSON would drop part of it or write it as something
 * else, as it writes `NaN` as `null` and any `Set` as `{}`.
 */
export function jsonKey<K>(key: K): K {
  JSON.stringify(key, function (name, part) {
    if (
      isObject(part)
        ? Array.isArray(part) || isPlainObject(part) && !symbolsOf(part).length
        : part === null
        ? this[name] === null
        : typeof part === "string" || typeof part === "boolean" ||
          Number.isFinite(part)
    ) return part;
    throw new TypeError(
      `Cannot write the key ${show(key)} as JSON: ${
        show(this[name])
      } would be lost`,
    );
  });
  return key;
}

/** The items of `data`, which must be the parsed JSON form of a collection. */
export function jsonItems<T>(
  data: unknown,
  revive?: (json: unknown) => T,
): T[] {
  if (Array.isArray(data)) return revive ? data.map((x) => revive(x)) : data;
  throw wrongType("read JSON", data, "an array from JSON.parse()");
}

/** Returns the `[key, value]` pairs in the parsed JSON form of a map. */
export function jsonEntries(data: unknown): [unknown, unknown][] {
  return Array.from(jsonItems(data), (entry, position) => {
    if (Array.isArray(entry) && entry.length === 2) {
      return entry as [unknown, unknown];
    }
    throw wrongType(`read JSON entry ${position}`, entry, "[key, value]");
  });
}
