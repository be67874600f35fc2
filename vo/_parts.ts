// The parts of an interned value are canonical, so they are compared and hashed
// by identity, in one step each.

import { foldNumber, hashValue, mix, mixTagged } from "../core/_values/hash.ts";
import { isReference } from "../core/_values/kind.ts";
import { WeakPool } from "../weak/_pool.ts";
import { trim } from "../weak/_support.ts";
import { Stamp } from "./_stamp.ts";

const INSTANCE = 15;

// Numbers for the objects that carry no stamp. Unlike the table behind
// `objectId`, this one is trimmed whenever a pool shrinks.
let serials: WeakMap<object, number> | undefined;
let lastSerial = 0;

/** Folds a canonical part into a running hash. */
export function foldPart(state: number, part: unknown): number {
  if (typeof part === "number") return mix(foldNumber(state, part), 0);
  if (!isReference(part)) return mix(state, hashValue(part));
  const known = Stamp.hashOf(part);
  if (known !== undefined) return mix(state, known);
  let serial = (serials ??= new WeakMap()).get(part);
  if (serial === undefined) serials.set(part, serial = ++lastSerial);
  return mixTagged(state, INSTANCE, serial);
}

/** A pool for values whose hashes come from {@link foldPart}. */
export function poolOfParts<T extends object>(owner: string): WeakPool<T> {
  return new WeakPool(owner, () => serials && trim(serials));
}
