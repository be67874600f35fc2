// The JSON form of keys, and the way back.

import { show, wrongType } from "../_checks/assert.ts";
import { isObject, isPlainObject, symbolsOf } from "../_values/kind.ts";
import type { MapReviveOptions } from "../options.ts";

/**
 * Returns `key`, unless JSON would drop part of it or write it as something
 * else, as it writes `NaN` as `null` and any `Set` as `{}`. The error calls it `role`.
 */
export function jsonKey<K>(key: K, role: string = "key"): K {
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
      `Cannot write the ${role} ${show(key)} as JSON: ${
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

/** The entries in the parsed JSON form of a map, revived. */
export function revivedEntries<K, V>(
  data: unknown,
  { reviveKey, reviveValue }: MapReviveOptions<K, V> = {},
): [K, V][] {
  return jsonEntries(data).map(([key, value]) => [
    reviveKey ? reviveKey(key) : key as K,
    reviveValue ? reviveValue(value) : value as V,
  ]);
}

/** Fills `map` from its JSON form. A repeated key would lose a value, so it throws. */
export function readJson<K, V, M extends { insert(key: K, value: V): unknown }>(
  map: M,
  data: unknown,
  revivers: MapReviveOptions<K, V> | undefined,
): M {
  for (const [key, value] of revivedEntries(data, revivers)) {
    map.insert(key, value);
  }
  return map;
}
