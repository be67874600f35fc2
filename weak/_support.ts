import { wrongType } from "../core/_checks/assert.ts";
import { isReference } from "../core/_values/is.ts";

/** Throws unless the runtime has weak references. `name` is what needs them. */
export function assertWeakRefs(name: string): void {
  if (
    typeof WeakRef !== "function" || typeof FinalizationRegistry !== "function"
  ) {
    throw new TypeError(
      `Cannot use ${name}: this runtime lacks WeakRef or FinalizationRegistry. HashMap and HashSet work without them`,
    );
  }
}

/** Throws unless `value` can be held weakly. */
export function assertWeakKey(value: unknown, action: string): void {
  if (isReference(value)) return;
  if (typeof value === "symbol" && Symbol.keyFor(value) === undefined) return;
  throw wrongType(action, value, "an object or an unregistered symbol");
}

const LEAST_SHRINKING_SIZE = 16;

/**
 * Makes a `WeakMap` give back the room of its collected entries. V8 clears them,
 * but shrinks the table only on a delete that leaves 16 entries or more.
 */
export function trim<V>(map: WeakMap<WeakKey, V>): void {
  const fillers = Array.from({ length: LEAST_SHRINKING_SIZE + 1 }, () => ({}));
  for (const filler of fillers) map.set(filler, undefined as V);
  for (const filler of fillers) map.delete(filler);
}
