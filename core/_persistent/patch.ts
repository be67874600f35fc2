// Applies a list of changes, which `diff` gave and which may have been through JSON.

import { wrongTypeRedacted } from "../_checks/assert.ts";
import { isObject } from "../_values/is.ts";
import type { EntryChange } from "../entry_change.ts";
import type { MapReviveOptions } from "../options.ts";
import type { Entries } from "./entries.ts";

type Change = EntryChange<unknown, unknown>;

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
