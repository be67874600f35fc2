// The JSON form of keys, and the way back.

import { wrongType } from "../_checks/assert.ts";
import { show } from "../_checks/show.ts";
import { isObject } from "../_values/is.ts";
import { isLiteral, isPlainObject } from "../_values/kind.ts";
import { symbolsOf } from "../_values/properties.ts";
import type { MapReviveOptions } from "../options.ts";

/**
 * Returns `key`, unless JSON would drop part of it or write it as something
 * else, as it writes `NaN` as `null` and any `Set` as `{}`. The error calls it `role`.
 */
export function jsonKey<K>(key: K, role: string = "key"): K {
  if (isFlatJson(key)) return key;
  JSON.stringify(key, function (name, part) {
    if (survivesJson(this[name], part)) return part;
    throw new TypeError(
      `Cannot write the ${role} ${show(key)} as JSON: ${
        show(this[name])
      } would be lost`,
    );
  });
  return key;
}

/** Whether a key is of the commonest kinds that JSON keeps, which need no trial. */
function isFlatJson(key: unknown): boolean {
  if (!isObject(key)) return isJsonPrimitive(key);
  if ("toJSON" in key) return false;
  if (!Array.isArray(key)) {
    return isLiteral(key) && Object.values(key).every(isJsonPrimitive);
  }
  // `every` would skip a hole.
  for (let i = 0; i < key.length; i++) {
    if (!isJsonPrimitive(key[i])) return false;
  }
  return true;
}

function isJsonPrimitive(value: unknown): boolean {
  return typeof value === "string" || Number.isFinite(value) ||
    typeof value === "boolean" || value === null;
}

/** Whether JSON keeps a value, which its `toJSON`, if any, has turned into `json`. */
export function survivesJson(original: unknown, json: unknown): boolean {
  if (json === null) return original === null;
  if (Array.isArray(json)) return true;
  if (isObject(json)) return isPlainObject(json) && !symbolsOf(json).length;
  return isJsonPrimitive(json);
}

/** The names in {@link MapReviveOptions}. */
export const MAP_REVIVERS: readonly string[] = ["reviveKey", "reviveValue"];

/** The options of a `fromJSON` that are meant for the constructor. */
export function withoutRevivers<O extends MapReviveOptions<unknown, unknown>>(
  options: O | undefined,
): Omit<O, "reviveKey" | "reviveValue"> | undefined {
  if (options === undefined) return undefined;
  const { reviveKey: _key, reviveValue: _value, ...others } = options;
  return others;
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
  const entries = jsonItems(data);
  const wrong = entries.findIndex((entry) =>
    !Array.isArray(entry) || entry.length !== 2
  );
  if (wrong < 0) return entries as [unknown, unknown][];
  throw wrongType(`read JSON entry ${wrong}`, entries[wrong], "[key, value]");
}

/** The entries in the parsed JSON form of a map, revived. */
export function revivedEntries<K, V>(
  data: unknown,
  { reviveKey, reviveValue }: MapReviveOptions<K, V> = {},
): [K, V][] {
  const entries = jsonEntries(data);
  if (!reviveKey && !reviveValue) return entries as [K, V][];
  return entries.map(([key, value]) => [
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
  for (const entry of revivedEntries(data, revivers)) {
    map.insert(entry[0], entry[1]);
  }
  return map;
}
