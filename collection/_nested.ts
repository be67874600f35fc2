// Recursive work on arrays and plain objects. Results are built from entries,
// never by assignment, so a name such as `__proto__` stays plain data.

import { isPlainObject } from "../core/_kind.ts";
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

/** Merges plain objects by name and arrays by position. Else `incoming` wins. */
export function replaceDeep(
  current: unknown,
  incoming: unknown,
  trail: Trail = new Trail("replace"),
): unknown {
  if (Array.isArray(current) && Array.isArray(incoming)) {
    const fields = mergeFields(current, incoming, trail, replaceDeep);
    const length = Math.max(current.length, incoming.length);
    return Array.from({ length }, (_, i) => fields.get(`${i}`));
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
