import { jsonEntries } from "../core/_json.ts";
import type { MapReviveOptions } from "../core/revive_options.ts";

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
