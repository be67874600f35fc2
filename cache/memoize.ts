/**
 * {@linkcode memoize} makes a function run once for arguments that are equal by
 * value.
 *
 * @module
 */

import { assertFunction } from "../core/_checks/assert.ts";
import { assertOptions, assertSize } from "../core/_checks/options.ts";
import { isMiss } from "../core/_containers/store.ts";
import type { Equivalence } from "../core/equivalence.ts";
import type { TimeSpan } from "../core/options.ts";
import { assertWeakRefs } from "../weak/_support.ts";
import { assertCallback, timeOf } from "./_eviction/policy.ts";
import { CallCache, NO_RESULT } from "./_memoize/call_cache.ts";
import { CallReader, keyOf } from "./_memoize/call_reader.ts";

export type { Equivalence } from "../core/equivalence.ts";
export type { TimeSpan } from "../core/options.ts";

/**
 * Options for {@linkcode memoize}.
 *
 * @typeParam A The type of an argument, or of what `key` gives.
 * @typeParam P The types of the function's parameters.
 */
export interface MemoizeOptions<
  A = unknown,
  P extends readonly unknown[] = unknown[],
> {
  /**
   * Gives what is compared in place of the arguments, by `equals` alone. It gets no
   * `this`. `(id) => id` lets `ids.map(memoized)` hit, where each call also has an
   * index and the array. With `(...args) => args`, the order of properties does not count.
   */
  key?: ((this: void, ...args: P) => unknown) | undefined;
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
   * The clock, in milliseconds.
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

/**
 * The controls that {@linkcode memoize} puts on the function that it returns.
 *
 * `has` and `delete` go by `equals`: they cover the calls with any `this`, and with
 * any order of properties. The first use of either costs O(n), and later ones O(1) for
 * each result that they cover.
 *
 * @typeParam A The types of the function's parameters.
 */
export interface MemoizedCalls<A extends readonly unknown[]> {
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
 * Wraps a function so that it runs once for the same arguments.
 *
 * Arguments are compared by value, and `this` by identity. Equal arguments that the
 * function could tell apart get a result each: the order of properties and of a set
 * counts, and so does the sign of a zero. A result goes as soon as any instance in its
 * call is collected, even if the result points at it. A value object is held until its
 * result is evicted. A throw is not cached.
 *
 * The function gets the caller's own objects. If they change while a promise or a
 * generator is at work, its result is neither shared nor kept. If what is compared has
 * hundreds of parts, a generator is shared only once it has ended.
 *
 * Callers share a promise, unless it has rejected or has been pending for over 30 seconds.
 * For a promise with extra members, or a lazy query, they get a proxy. Its `then`,
 * `catch` and `finally` share one outcome. Other members are the original's, so
 * `cancel()` cancels for every caller, and `execute()` runs the query again. A lazy
 * query, or any other thenable that is not a native promise, runs once, when it is
 * first awaited. Only then is its rejection noticed.
 *
 * A generator runs once, and each call reads its values from the first. A caller's
 * `return()` or `throw()` does not reach the generator, which closes when its result
 * has left the cache and every caller has stopped. An iterator with no members of its
 * own, such as `map.values()`, is treated like a generator.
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
 *   formatter("de", { style: "currency", currency: "EUR" }),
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
 * @throws {TypeError} If an option is unknown, or the runtime has no weak references.
 */
export function memoize<F extends (...args: never[]) => unknown, K = unknown>(
  fn: F,
  options?:
    | MemoizeOptions<NoInfer<Parameters<F>[number]>, NoInfer<Parameters<F>>>
    | MemoizeOptions<NoInfer<K>, NoInfer<Parameters<F>>> & {
      key: (this: void, ...args: NoInfer<Parameters<F>>) => K;
    },
): F & MemoizedCalls<Parameters<F>> {
  assertFunction(fn, "memoize");
  assertOptions(options, "key", "maxSize", "ttl", "now", "equivalence");
  const { key, maxSize = DEFAULT_MAX_SIZE, ttl, now, equivalence } =
    (options ?? {}) as MemoizeOptions;
  assertCallback("key", key);
  assertCallback("now", now);
  assertSize("maxSize", maxSize);
  assertWeakRefs("memoize");
  const reader = new CallReader(key, equivalence);
  const lifetime = timeOf("ttl", ttl) ?? Infinity;
  const calls = new CallCache(memoized, reader, { maxSize, lifetime, now });
  const { results } = calls;
  const { table } = results;
  // A size that the user chose is a promise about memory, and always holds.
  const pausesEviction = options?.maxSize === undefined;

  // `fn` is called from here, so that a recursion adds one frame a level. Each
  // variable makes that frame larger, and the deepest recursion shallower.
  function memoized(this: unknown, ...args: unknown[]): unknown {
    const call = reader.read(this, args);
    results.expire();
    let found = table.locate(keyOf(call));
    let result;
    if (!isMiss(found)) {
      results.touch(found);
      result = table.valueAt(found);
      if (calls.wrappedCount === 0) return result;
      result = calls.unwrap(result, call, args);
      if (result !== NO_RESULT) return result;
      found = table.tokenFor(keyOf(call));
    }
    if (pausesEviction) results.pause();
    try {
      result = fn.apply(this, args as never[]);
    } finally {
      if (pausesEviction) results.resume();
    }
    return calls.add(found, call, args, result);
  }

  return Object.defineProperties(memoized, {
    name: { value: fn.name },
    length: { value: fn.length },
    size: { get: sizeOf },
    has: {
      value: (...args: unknown[]) => calls.has(args),
      ...REPLACEABLE,
    },
    delete: {
      value: (...args: unknown[]) => calls.delete(args),
      ...REPLACEABLE,
    },
    clear: {
      value: Object.assign(() => results.clear(), { [CALLS]: calls }),
    },
  }) as unknown as F & MemoizedCalls<Parameters<F>>;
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
