// The way of a diff through JSON, and back into a collection.

import { wrongTypeRedacted } from "../_checks/assert.ts";
import { jsonKey, survivesJson } from "../_containers/json.ts";
import { isObject } from "../_values/is.ts";
import type { EntryChange } from "../entry_change.ts";
import type { MapReviveOptions } from "../options.ts";
import type { Entries } from "./entries.ts";

type Change = EntryChange<unknown, unknown>;

/**
 * Makes `JSON.stringify` refuse a change whose key it would write as another, which
 * `patched` would then change. Every other change stays plain data.
 */
export function refusingLossyJson<K, V>(
  change: EntryChange<K, V>,
): EntryChange<K, V> {
  if (isKeptByJson(change.key)) return change;
  return Object.defineProperty(change, "toJSON", { value: checkedJson });
}

function checkedJson(this: Change): Change {
  jsonKey(this.key);
  return this;
}

function isKeptByJson(key: unknown): boolean {
  // Most keys need no trial, and an error would cost more than the diff.
  if (!isObject(key)) return survivesJson(key, key);
  if (!("toJSON" in key) && !survivesJson(key, key)) return false;
  try {
    jsonKey(key);
    return true;
  } catch {
    return false;
  }
}

/** Writes `changes` to `entries`. Each must be of one of these `types`. */
export function applyChanges<K, V>(
  entries: Entries<K, V>,
  changes: unknown,
  types: readonly Change["type"][],
  { reviveKey, reviveValue }: MapReviveOptions<K, V> = {},
): void {
  if (!Array.isArray(changes)) {
    throw wrongTypeRedacted(
      "apply the changes",
      changes,
      "an array from diff()",
    );
  }
  for (const [position, change] of changes.entries()) {
    const { type, key: savedKey, after } = checked(change, position, types);
    const key = reviveKey ? reviveKey(savedKey) : savedKey as K;
    if (type === "removed") {
      entries.delete(key);
    } else if (reviveValue && after !== undefined) {
      entries.set(key, reviveValue(after));
    } else {
      entries.set(key, after as V);
    }
  }
}

function checked(
  change: unknown,
  position: number,
  types: readonly Change["type"][],
): Change {
  const action = `apply change ${position}`;
  if (!isObject(change) || !("key" in change)) {
    throw wrongTypeRedacted(action, change, "{ type, key, after }");
  }
  const { type } = change as Change;
  if (types.includes(type)) return change as Change;
  throw wrongTypeRedacted(action, type, `the type "${types.join('" or "')}"`);
}
