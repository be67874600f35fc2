// The settings of a cache, and the checks on the options that they come from.

import { assertFunction } from "../../core/_checks/assert.ts";
import { millisecondsOf } from "../../core/_checks/time.ts";
import type { TimeSpan } from "../../core/options.ts";

/** The option `name` in milliseconds, unless it is absent. */
export function timeOf(
  name: string,
  option: TimeSpan | undefined,
): number | undefined {
  if (option === undefined) return undefined;
  return millisecondsOf(option, `use the option ${name}`);
}

/** Throws unless the option `name` is absent or a function. */
export function assertCallback(name: string, option: unknown): void {
  if (option !== undefined) assertFunction(option, `use the option ${name}`);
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
