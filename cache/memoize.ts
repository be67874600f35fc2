/**
 * {@linkcode memoize} makes a function run once for arguments that are equal by
 * value.
 *
 * @module
 */

import { clockOf, lifetimeOf } from "./_eviction/policy.ts";
import { assertFunction } from "../core/_checks/assert.ts";
import { assertSize } from "../core/_checks/options.ts";
import { isMiss } from "../core/_containers/store.ts";
import type { Equivalence } from "../core/equivalence.ts";
import type { TimeSpan } from "../core/options.ts";
import { CallCache } from "./_memoize/call_cache.ts";

export type { Equivalence } from "../core/equivalence.ts";
export type { TimeSpan } from "../core/options.ts";

/**
 * Options for {@linkcode memoize}. An unknown option is ignored.
 *
 * @typeParam A The type of an argument, or of what `key` gives.
 * @typeParam P The types of the function's parameters.
 */
export interface MemoizeOptions<
  A = unknown,
  P extends readonly unknown[] = unknown[],
> {
  /**
   * Gives what is compared in place of the arguments. `(id) => id` lets
   * `ids.map(memoized)` hit, where each call also has an index and the array.
   */
  key?: ((...args: P) => unknown) | undefined;
  /**
   * The most results to keep: a positive integer, or `Infinity`. Beyond it, the
   * one that was used longest ago goes. Without this option, nothing is evicted
   * until the outermost call returns, so a recursion solves each case once.
   *
   * @default {10_000}
   */
  maxSize?: number | undefined;
  /**
   * How long a result is kept, counted from when the function returned it. Using
   * a result does not extend its time.
   *
   * @default {Infinity}
   */
  ttl?: TimeSpan | undefined;
  /**
   * The clock for `ttl`, in milliseconds.
   *
   * @default {Date.now}
   */
  now?: (() => number) | undefined;
  /**
   * Which arguments, or results of `key`, are the same. `byIdentity` suits arguments that are large or
   * cyclic, and `byValueWith` those that hold another library's value classes.
   * Under a rule of your own, the arguments are held strongly.
   *
   * @default {byValue}
   */
  equivalence?: Equivalence<A> | undefined;
}

/** The controls over all the results of a function from {@linkcode memoize}. */
export interface MemoizedCache {
  /**
   * The number of results that have not expired. One whose argument has been
   * collected still counts until its finaliser runs.
   *
   * @example Usage
   * ```ts
   * import { memoize } from "@keyed/collections/memoize";
   * import { assertEquals } from "@std/assert";
   *
   * const area = memoize((width: number, height: number) => width * height);
   * area(2, 3);
   * area(2, 3);
   *
   * assertEquals(area.size, 1);
   * ```
   */
  readonly size: number;
  /**
   * Forgets every result. O(n).
   *
   * @example Usage
   * ```ts
   * import { memoize } from "@keyed/collections/memoize";
   * import { assertEquals } from "@std/assert";
   *
   * const area = memoize((width: number, height: number) => width * height);
   * area(2, 3);
   * area.clear();
   *
   * assertEquals(area.size, 0);
   * ```
   */
  clear(): void;
}

/**
 * All the controls that {@linkcode memoize} puts on the function that it returns.
 *
 * `has` and `delete` cover the calls with any `this`. They cost one look-up for
 * each `this` that has results.
 *
 * @typeParam A The types of the function's parameters.
 */
export interface MemoizedCalls<A extends readonly unknown[]>
  extends MemoizedCache {
  /**
   * Whether there is a result for these arguments. It does not count as a use.
   *
   * @example Usage
   * ```ts
   * import { memoize } from "@keyed/collections/memoize";
   * import { assertEquals } from "@std/assert";
   *
   * const area = memoize((width: number, height: number) => width * height);
   * area(2, 3);
   *
   * assertEquals([area.has(2, 3), area.has(3, 2)], [true, false]);
   * ```
   */
  has(...args: A): boolean;
  /**
   * Forgets the result for these arguments, and tells whether there was one.
   *
   * @example Usage
   * ```ts
   * import { memoize } from "@keyed/collections/memoize";
   * import { assertEquals } from "@std/assert";
   *
   * const area = memoize((width: number, height: number) => width * height);
   * area(2, 3);
   *
   * assertEquals([area.delete(2, 3), area.has(2, 3)], [true, false]);
   * ```
   */
  delete(...args: A): boolean;
}

/**
 * Wraps a function so that it runs once for equal arguments.
 *
 * Arguments are compared by value, and `this` by identity. The cache keeps a copy
 * of the arguments, but the function gets the caller's own objects. A result goes
 * as soon as any object of its call that is compared by identity is collected, even
 * if the result points at that object. A throw is not cached.
 *
 * A promise is shared while it is pending, and dropped if it rejects. For a promise
 * with extra members, or a lazy query, callers get a proxy. Its `then`, `catch` and
 * `finally` share one outcome. Other members are the original's, so `cancel()`
 * cancels for every caller, and `execute()` runs the query again. A lazy query, or
 * any other thenable that is not a native promise, runs once, when it is first
 * awaited. Only then is its rejection noticed.
 *
 * A generator runs once, and each call reads its values from the first. A caller's
 * `return()` or `throw()` does not reach the generator, which closes when its result
 * has left the cache and every caller has stopped. The iterator of an array or a
 * collection, such as `map.values()`, is treated like a generator.
 *
 * @example Usage
 * ```ts
 * import { memoize } from "@keyed/collections/memoize";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const formatter = memoize((locale: string, options: Intl.NumberFormatOptions) =>
 *   new Intl.NumberFormat(locale, options)
 * );
 *
 * assertStrictEquals(
 *   formatter("de", { style: "currency", currency: "EUR" }),
 *   formatter("de", { currency: "EUR", style: "currency" }),
 * );
 * ```
 *
 * @typeParam F The type of the function.
 * @typeParam K The type of what the option `key` gives.
 * @param fn The function. Its result must depend on its arguments alone.
 * @param options How many results are kept and for how long, and how arguments are compared.
 * @returns The wrapped function, with `size`, `has`, `delete` and `clear`.
 * @throws {RangeError} If `maxSize` is not a positive integer or `Infinity`,
 * or `ttl` is negative.
 * @throws {TypeError} If the runtime has no weak references.
 */
export function memoize<F extends (...args: never[]) => unknown, K = unknown>(
  fn: F,
  options?:
    | MemoizeOptions<NoInfer<Parameters<F>[number]>, NoInfer<Parameters<F>>>
    | MemoizeOptions<NoInfer<K>, NoInfer<Parameters<F>>> & {
      key: (...args: NoInfer<Parameters<F>>) => K;
    },
): F & MemoizedCalls<Parameters<F>> {
  assertFunction(fn, "memoize");
  const { key, maxSize = DEFAULT_MAX_SIZE, ttl, now, equivalence } =
    (options ?? {}) as MemoizeOptions;
  if (key !== undefined) assertFunction(key, "use the option key");
  assertSize("maxSize", maxSize);
  const calls = new CallCache(equivalence, {
    maxSize,
    lifetime: lifetimeOf(ttl),
    now: clockOf(now),
  });
  // A size that the user chose is a promise about memory, and always holds.
  const pausesEviction = options?.maxSize === undefined;
  const partsOf = (args: unknown[]) => key ? [key(...args)] : args;

  // `fn` is called from here, so that a recursion adds one frame a level. Each
  // variable makes that frame larger, and the deepest recursion shallower.
  function memoized(this: unknown, ...args: never[]): unknown {
    let call = calls.keyOf(this, partsOf(args));
    const found = calls.locate(call);
    if (!isMiss(found)) return calls.resultAt(found, call, this);
    call = calls.own(call);
    let result;
    if (pausesEviction) calls.results.pause();
    try {
      result = fn.apply(this, args);
    } finally {
      if (pausesEviction) calls.results.resume();
    }
    return calls.add(found, call, this, result);
  }

  return Object.defineProperties(memoized, {
    name: { value: fn.name },
    length: { value: fn.length },
    size: { get: sizeOf },
    has: {
      value: (...args: unknown[]) => calls.has(partsOf(args)),
      ...REPLACEABLE,
    },
    delete: {
      value: (...args: unknown[]) => calls.delete(partsOf(args)),
      ...REPLACEABLE,
    },
    clear: {
      value: Object.assign(() => calls.results.clear(), { [CALLS]: calls }),
    },
  }) as F & MemoizedCalls<Parameters<F>>;
}

const DEFAULT_MAX_SIZE = 10_000;

/** Lets a program put a member of its own under the same name. */
const REPLACEABLE = { writable: true, configurable: true };

const CALLS: unique symbol = /* @__PURE__ */ Symbol("calls");

// V8 keeps a getter, and all that it closes over, until a full collection. So this
// one reaches the cache through `clear`, which goes wherever `size` is copied.
function sizeOf(this: { clear: { [CALLS]: CallCache } }): number {
  return this.clear[CALLS].size;
}
