// The options of an `LruCache`, and the checks on them.

import { assertCallback, timeOf } from "../_eviction/policy.ts";
import { wrongAmount, wrongType } from "../../core/_checks/assert.ts";
import { assertOptions, assertSize } from "../../core/_checks/options.ts";
import { KEY_OPTIONS } from "../../core/_values/key_rule.ts";
import type { KeyOptions } from "../../core/equivalence.ts";
import type { TimeSpan } from "../../core/options.ts";

/**
 * Why a value left an `LruCache`: to make room (`"size"`), because its time ran
 * out (`"expired"`), for a new value under its key (`"replaced"`), or through
 * `delete` or `deleteWhere` (`"deleted"`) or `clear` (`"cleared"`).
 */
export type EvictionReason =
  | "size"
  | "expired"
  | "replaced"
  | "deleted"
  | "cleared";

/**
 * Options for an `LruCache` with a limit on the number of its entries.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface LruCacheOptions<K, V> extends KeyOptions<K> {
  /** The most entries to keep, stale ones included: a positive integer, or `Infinity`. */
  maxSize: number;
  /**
   * The most that the entries may weigh together: a number above 0. It needs
   * `weigh`. A value that alone weighs more is not stored and evicts nothing, but
   * the old value of its key goes.
   *
   * @default {Infinity}
   */
  maxWeight?: number | undefined;
  /**
   * Gives the weight of a value, such as its bytes, when the value is stored. The
   * write is refused unless the weight is a finite number from 0 up.
   */
  weigh?: ((value: V, key: K) => number) | undefined;
  /**
   * How long an entry lives after it was last set. Reading it does not extend
   * its time. With 0, it expires at once.
   *
   * @default {Infinity}
   */
  ttl?: TimeSpan | undefined;
  /**
   * How long after an entry expires `getOrLoad` may still give its value, while
   * it loads a new one. Only that method and `getOrLoadEntry` give a stale value.
   *
   * @default {0}
   */
  staleFor?: TimeSpan | undefined;
  /**
   * How long after an entry expires `getOrLoad` gives its value in place of a
   * failure. Once `staleFor` has passed, callers first wait for the load. The old
   * value must still be in the cache, and within this time, when the load fails.
   *
   * @default {0}
   */
  staleOnErrorFor?: TimeSpan | undefined;
  /**
   * How long after a failed load no new load of that key starts, as long as the
   * key has a stale value. Callers get that value at once. A key with no value is
   * never held back, so this needs `staleFor` or `staleOnErrorFor`.
   *
   * @default {0}
   */
  retryDelay?: TimeSpan | undefined;
  /**
   * How long a load or a refresh may take: more than 0. After that it has failed,
   * with an error whose name is `"TimeoutError"`. Its signal aborts, and a value
   * that it gives later is ignored. This uses `setTimeout`, and not the option `now`.
   *
   * Without it, a load never fails for its time, but callers join it only for its
   * first 30 seconds.
   */
  loadTimeout?: TimeSpan | undefined;
  /**
   * The clock, in milliseconds.
   *
   * @default {Date.now}
   */
  now?: (() => number) | undefined;
  /**
   * Is called once for each value that leaves the cache, after it has left. It
   * may use the cache. If it throws, the change stands and the other values are
   * still reported. The method that removed them then throws the error, or an
   * `AggregateError`. After a million evictions that `onEvict` itself has caused,
   * the method throws a `RangeError`.
   */
  onEvict?: ((value: V, key: K, reason: EvictionReason) => void) | undefined;
  /**
   * Is called once for each refresh that fails in the background, and for each
   * load whose failure `staleOnErrorFor` hides. The stale value stays. What this
   * callback throws is ignored.
   */
  onRefreshError?: ((error: unknown, key: K) => void) | undefined;
}

/**
 * Options for an `LruCache` with a limit on its weight, which needs no `maxSize`.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface WeightedLruCacheOptions<K, V>
  extends Omit<LruCacheOptions<K, V>, "maxSize"> {
  /**
   * The most entries to keep, stale ones included.
   *
   * @default {Infinity}
   */
  maxSize?: number | undefined;
  /** The most that the entries may weigh together: a number above 0. */
  maxWeight: number;
  /** Gives the weight of a value: a finite number from 0 up. */
  weigh: (value: V, key: K) => number;
}

/** Options that have been checked, with their defaults, and times in milliseconds. */
export interface Settings<K, V> extends LruCacheOptions<K, V> {
  ttl: number;
  staleFor: number;
  staleOnErrorFor: number;
  retryDelay: number;
  loadTimeout: number | undefined;
}

/** The names in {@link LruCacheOptions}. */
export const OPTIONS: readonly string[] = /* @__PURE__ */ KEY_OPTIONS.concat(
  "maxSize",
  "maxWeight",
  "weigh",
  "ttl",
  "staleFor",
  "staleOnErrorFor",
  "retryDelay",
  "loadTimeout",
  "now",
  "onEvict",
  "onRefreshError",
);

/** Checks the options. */
export function settingsOf<K, V>(
  options: Partial<WeightedLruCacheOptions<K, V>> | LruCacheOptions<K, V> = {},
): Settings<K, V> {
  assertOptions(options, ...OPTIONS);
  const { maxWeight, weigh, now, onEvict, onRefreshError } = options;
  const { maxSize = maxWeight === undefined ? undefined : Infinity } = options;
  assertSize("maxSize", maxSize!);
  assertCallback("weigh", weigh);
  assertCallback("now", now);
  assertCallback("onEvict", onEvict);
  assertCallback("onRefreshError", onRefreshError);
  if (maxWeight !== undefined) assertMaxWeight(maxWeight, weigh);
  const loadTimeout = timeOf("loadTimeout", options.loadTimeout);
  if (loadTimeout === 0) {
    const expected = "more than 0 milliseconds, or Infinity for no limit";
    throw wrongAmount("use the option loadTimeout", 0, expected);
  }
  return {
    maxSize: maxSize!,
    maxWeight: weigh && (maxWeight ?? Infinity),
    weigh,
    ttl: timeOf("ttl", options.ttl) ?? Infinity,
    staleFor: timeOf("staleFor", options.staleFor) ?? 0,
    staleOnErrorFor: timeOf("staleOnErrorFor", options.staleOnErrorFor) ?? 0,
    retryDelay: timeOf("retryDelay", options.retryDelay) ?? 0,
    loadTimeout,
    now,
    onEvict,
    onRefreshError,
    equivalence: options.equivalence,
    copyKeys: options.copyKeys,
  };
}

function assertMaxWeight(maxWeight: unknown, weigh: unknown): void {
  const action = "use the option maxWeight";
  if (typeof maxWeight !== "number" || !(maxWeight > 0)) {
    throw wrongAmount(action, maxWeight, "a number above 0");
  }
  if (!weigh) throw wrongType(action, weigh, "a function as the option weigh");
}

/** What `weigh` gave, if that can be a weight. */
export function checkedWeight(weight: number): number {
  if (Number.isFinite(weight) && weight >= 0) return weight;
  throw wrongAmount("weigh a value", weight, "a finite number from 0 up");
}
