// Recursive work on arrays and plain objects. Results are built from entries,
// never by assignment, so a name such as `__proto__` stays plain data.

import { isPlainObject } from "../../core/_values/kind.ts";
import type { ItemCallback } from "../_arguments/answers.ts";
import { isPosition } from "../_arguments/check.ts";
import { CycleGuard } from "../../core/_values/cycle_guard.ts";

type Merge = (
  current: unknown,
  incoming: unknown,
  guard: CycleGuard,
) => unknown;

function mergeFields(
  current: object,
  incoming: object,
  guard: CycleGuard,
  merge: Merge,
): Map<string, unknown> {
  guard.enter(incoming);
  const fields = new Map(Object.entries(current));
  for (const [name, value] of Object.entries(incoming)) {
    fields.set(
      name,
      fields.has(name) ? merge(fields.get(name), value, guard) : value,
    );
  }
  guard.leave(incoming);
  return fields;
}

/** Merges plain objects, and gathers any other two values in one array. */
export function gatherDeep(
  current: unknown,
  incoming: unknown,
  guard: CycleGuard = new CycleGuard("merge"),
): unknown {
  return isPlainObject(current) && isPlainObject(incoming)
    ? Object.fromEntries(mergeFields(current, incoming, guard, gatherDeep))
    : [current, incoming].flat();
}

/** The number that the name of a property spells, or else the name. */
export function positionNamed(name: string): number | string {
  return `${+name}` === name ? +name : name;
}

/** Whether the names of an object are positions that leave no gap after `array`. */
function patches(incoming: unknown, array: unknown[]): incoming is object {
  if (!isPlainObject(incoming)) return false;
  let { length } = array;
  // Names that are positions come first, in ascending order.
  for (const name of Object.keys(incoming)) {
    if (!isPosition(positionNamed(name), length + 1)) return false;
    if (+name === length) length++;
  }
  return true;
}

/**
 * Merges plain objects by name and arrays by position, which an object can give
 * as its names. Otherwise `incoming` wins.
 */
export function replaceDeep(
  current: unknown,
  incoming: unknown,
  guard: CycleGuard = new CycleGuard("replace"),
): unknown {
  if (
    Array.isArray(current) &&
    (Array.isArray(incoming) || patches(incoming, current))
  ) {
    const merged = new Array(
      Math.max(current.length, Array.isArray(incoming) ? incoming.length : 0),
    );
    const fields = mergeFields(current, incoming, guard, replaceDeep);
    for (let i = 0; i < merged.length || fields.has(`${i}`); i++) {
      merged[i] = fields.get(`${i}`);
    }
    return merged;
  }
  return isPlainObject(current) && isPlainObject(incoming)
    ? Object.fromEntries(mergeFields(current, incoming, guard, replaceDeep))
    : incoming;
}

/** A copy of `value` with every leaf passed through `transform`. */
export function mapLeaves(
  value: unknown,
  key: unknown,
  transform: ItemCallback,
  guard?: CycleGuard,
): unknown {
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) return transform(value, key);
  guard ??= new CycleGuard("map the leaves");
  guard.enter(value);
  const entries = isArray ? [...value.entries()] : Object.entries(value);
  for (const entry of entries) {
    entry[1] = mapLeaves(entry[1], entry[0], transform, guard);
  }
  guard.leave(value);
  return isArray
    ? entries.map((entry) => entry[1])
    : Object.fromEntries(entries);
}
