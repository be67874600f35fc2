// Recursive work on arrays and plain objects. Results are built from entries,
// never by assignment, so a name such as `__proto__` stays plain data.

import { isPlainObject } from "../core/_kind.ts";
import { isPosition } from "./_check.ts";
import type { Ask } from "./_engine/stage.ts";
import { Trail } from "./_trail.ts";

type Merge = (current: unknown, incoming: unknown, trail: Trail) => unknown;

function mergeFields(
  current: object,
  incoming: object,
  trail: Trail,
  merge: Merge,
): Map<string, unknown> {
  trail.enter(incoming);
  const fields = new Map(Object.entries(current));
  for (const [name, value] of Object.entries(incoming)) {
    fields.set(
      name,
      fields.has(name) ? merge(fields.get(name), value, trail) : value,
    );
  }
  trail.leave(incoming);
  return fields;
}

/** Merges plain objects, and gathers any other two values in one array. */
export function gatherDeep(
  current: unknown,
  incoming: unknown,
  trail: Trail = new Trail("merge"),
): unknown {
  return isPlainObject(current) && isPlainObject(incoming)
    ? Object.fromEntries(mergeFields(current, incoming, trail, gatherDeep))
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
  trail: Trail = new Trail("replace"),
): unknown {
  if (
    Array.isArray(current) &&
    (Array.isArray(incoming) || patches(incoming, current))
  ) {
    const merged = new Array(
      Math.max(current.length, Array.isArray(incoming) ? incoming.length : 0),
    );
    const fields = mergeFields(current, incoming, trail, replaceDeep);
    for (let i = 0; i < merged.length || fields.has(`${i}`); i++) {
      merged[i] = fields.get(`${i}`);
    }
    return merged;
  }
  return isPlainObject(current) && isPlainObject(incoming)
    ? Object.fromEntries(mergeFields(current, incoming, trail, replaceDeep))
    : incoming;
}

/** A copy of `value` with every leaf passed through `transform`. */
export function mapLeaves(
  value: unknown,
  key: unknown,
  transform: Ask,
  trail?: Trail,
): unknown {
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) return transform(value, key);
  (trail ??= new Trail("map the leaves")).enter(value);
  const entries = isArray ? [...value.entries()] : Object.entries(value);
  for (const entry of entries) {
    entry[1] = mapLeaves(entry[1], entry[0], transform, trail);
  }
  trail.leave(value);
  return isArray
    ? entries.map((entry) => entry[1])
    : Object.fromEntries(entries);
}
