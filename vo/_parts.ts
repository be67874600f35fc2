// The parts of an interned value are canonical, so they are compared and hashed
// by identity, in one step each.

import { foldAtom } from "../core/_values/hash_atom.ts";
import { isReference, isSame } from "../core/_values/is.ts";
import {
  finish,
  INTERNED_PART,
  mix,
  mixTagged,
  seed,
} from "../core/_values/mix.ts";
import { Stamp } from "../core/_values/stamp.ts";
import { WeakPool } from "../weak/_pool.ts";
import { whenCollected } from "../weak/_registry.ts";
import { trim } from "../weak/_support.ts";

/** One numbered object in this many trims the table of numbers when it dies. */
const TRIM_INTERVAL = 256;

// Numbers for the objects that carry no stamp. Unlike the table behind
// `objectId`, this one gives back the room of the dead.
let serials: WeakMap<object, number> | undefined;
let lastSerial = 0;

/** Folds a canonical part into a running hash. */
export function foldPart(state: number, part: unknown): number {
  if (!isReference(part)) return finish(foldAtom(state, part));
  const known = Stamp.hashOf(part);
  if (known !== undefined) return mix(state, known);
  return mixTagged(state, INTERNED_PART, serialOf(part));
}

function serialOf(part: object): number {
  serials ??= new WeakMap();
  const known = serials.get(part);
  if (known !== undefined) return known;
  lastSerial++;
  serials.set(part, lastSerial);
  if (lastSerial % TRIM_INTERVAL === 0) {
    whenCollected(part, { finalize: trimSerials });
  }
  return lastSerial;
}

function trimSerials(): void {
  trim(serials!);
}

/** Whether two lists have the very same parts. */
export function hasParts(
  list: readonly unknown[],
  parts: readonly unknown[],
): boolean {
  if (list.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) {
    if (!isSame(list[i], parts[i])) return false;
  }
  return true;
}

/** A pool for values whose hashes come from {@link foldPart}. */
export function poolOfParts<T extends object>(
  owner: string,
  onSweep?: () => void,
): WeakPool<T> {
  seed();
  return new WeakPool(owner, onSweep);
}
