// The settings of a cache, and the checks on the options that they come from.

import { assertFunction, wrongAmount } from "../../core/_checks/assert.ts";
import { millisecondsOf } from "../../core/_checks/time.ts";
import type { TimeSpan } from "../../core/options.ts";

/** The option `ttl` in milliseconds, or `fallback` if it is absent. */
export function lifetimeOf(
  ttl: TimeSpan | undefined,
  fallback: number = Infinity,
): number {
  return ttl === undefined
    ? fallback
    : millisecondsOf(ttl, "use the option ttl");
}

/** The option `now`, with a check on each reading. */
export function clockOf(now: (() => number) | undefined): Policy["now"] {
  if (now === undefined) return undefined;
  assertFunction(now, "use the option now");
  return () => {
    const time = now();
    if (Number.isFinite(time)) return time;
    throw wrongAmount("use the option now", time, "a number of milliseconds");
  };
}

/** Why an entry is removed. */
export type Removal = "size" | "expired" | "replaced" | "deleted" | "cleared";

/** The checked settings of a cache. */
export interface Policy {
  readonly maxSize: number;
  /** In milliseconds. */
  readonly lifetime: number;
  /** How many milliseconds an expired entry stays as a stale one. */
  readonly keepStaleFor?: number | undefined;
  /** With this, entries have weights. */
  readonly maxWeight?: number | undefined;
  readonly now?: (() => number) | undefined;
  /** Is told of a value just before it goes. It must not throw or write. */
  readonly onRemove?: ((slot: number, reason: Removal) => void) | undefined;
  /** Is told of each entry's new slot, after the cache has shrunk. */
  readonly onMove?: ((slot: number) => void) | undefined;
}
