// The options of an `LruCache`, and the checks on them.

import { clockOf, lifetimeOf, type Policy } from "../../core/_cache/policy.ts";
import {
  assertFunction,
  wrongAmount,
  wrongType,
} from "../../core/_checks/assert.ts";
import { assertOptions, assertSize } from "../../core/_checks/options.ts";
import { millisecondsOf } from "../../core/_checks/time.ts";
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
   * it loads a new one. No other method gives a stale value.
   *
   * @default {0}
   */
  staleFor?: TimeSpan | undefined;
  /**
   * The clock, in milliseconds.
   *
   * @default {Date.now}
   */
  now?: (() => number) | undefined;
  /**
   * Is called once for each value that leaves the cache, after it has left. It
   * may use the cache. If it throws, the other values are still reported, and
   * then the method that removed them throws the error.
   */
  onEvict?: ((value: V, key: K, reason: EvictionReason) => void) | undefined;
  /**
   * Is called when the refresh of a stale value fails. The stale value stays.
   * What this callback throws is ignored.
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

const CALLBACKS = ["weigh", "onEvict", "onRefreshError"] as const;

/** Throws if `options` has a name that is neither an option nor one of `others`. */
export function assertNames(options: unknown, ...others: string[]): void {
  const limits = ["maxSize", "maxWeight", "ttl", "staleFor"];
  const rest = ["now", "equivalence", "copyKeys"];
  assertOptions(options, ...limits, ...CALLBACKS, ...rest, ...others);
}

/** Checks the options, and gives those that the store itself follows. */
export function policyOf<K, V>(
  options: LruCacheOptions<K, V> | WeightedLruCacheOptions<K, V>,
): Policy {
  assertNames(options);
  const { maxWeight, weigh, ttl, staleFor = 0, now } = options ?? {};
  const { maxSize = maxWeight === undefined ? undefined : Infinity } =
    options ?? {};
  assertSize("maxSize", maxSize!);
  for (const name of CALLBACKS) {
    if (options[name] !== undefined) {
      assertFunction(options[name], `use the option ${name}`);
    }
  }
  if (maxWeight !== undefined) {
    const action = "use the option maxWeight";
    if (typeof maxWeight !== "number" || !(maxWeight > 0)) {
      throw wrongAmount(action, maxWeight, "a number above 0");
    }
    if (!weigh) {
      throw wrongType(action, weigh, "a function as the option weigh");
    }
  }
  return {
    maxSize: maxSize!,
    maxWeight: weigh && (maxWeight ?? Infinity),
    lifetime: lifetimeOf(ttl),
    staleFor: millisecondsOf(staleFor, "use the option staleFor"),
    now: clockOf(now),
  };
}

/** What `weigh` gave, if that can be a weight. */
export function checkedWeight(weight: number): number {
  if (Number.isFinite(weight) && weight >= 0) return weight;
  throw wrongAmount("weigh a value", weight, "a finite number from 0 up");
}
