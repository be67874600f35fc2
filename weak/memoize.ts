import { assertFunction, wrongAmount, wrongType } from "../core/_assert.ts";
import { isObject } from "../core/_kind.ts";
import { byValue, type Equivalence } from "../core/equivalence.ts";
import { CallCache } from "./_call_cache.ts";

/**
 * Options for {@linkcode memoize}.
 *
 * @typeParam A The type of an argument.
 */
export interface MemoizeOptions<A = unknown> {
  /**
   * The most results to keep: a positive integer, or `Infinity`. Beyond it, the
   * one that was used longest ago goes.
   *
   * @default {10_000}
   */
  maxSize?: number | undefined;
  /**
   * Which arguments are the same. `byIdentity` suits arguments that are large or
   * cyclic. Under a rule of your own, the arguments are held strongly.
   *
   * @default {byValue}
   */
  equivalence?: Equivalence<A> | undefined;
}

/** The controls that {@linkcode memoize} puts on the function that it returns. */
export interface MemoizedCache {
  /**
   * The number of results. One whose argument has been collected still counts
   * until its finaliser runs.
   */
  readonly size: number;
  /** Forgets every result. */
  clear(): void;
}

/**
 * Wraps a function so that it runs once for equal arguments.
 *
 * Arguments are compared by value and copied, and `this` is compared by identity.
 * A result goes as soon as any object of its call that is compared by identity
 * is collected, even if the result points at that object. A throw is not cached.
 * A promise is shared while it is pending, and dropped if it rejects.
 *
 * @example Usage
 * ```ts
 * import { memoize } from "@keyed/collections/weak";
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
 * @param fn The function. Its result must depend on its arguments alone.
 * @param options How many results are kept, and how arguments are compared.
 * @returns The wrapped function, with `size` and `clear()`.
 * @throws {RangeError} If `maxSize` is not a positive integer or `Infinity`.
 * @throws {TypeError} If the runtime has no weak references.
 */
export function memoize<F extends (...args: never[]) => unknown>(
  fn: F,
  options?: MemoizeOptions<NoInfer<Parameters<F>[number]>>,
): F & MemoizedCache {
  assertFunction(fn, "memoize");
  const { maxSize = 10_000, equivalence = byValue } = options ?? {};
  assertMaxSize(maxSize);
  const cache = new CallCache(equivalence, maxSize);

  function memoized(this: unknown, ...args: never[]): unknown {
    const probe = cache.describe(this, args);
    const earlier = cache.get(probe);
    if (earlier) return earlier.result;
    const call = cache.own(probe);
    const result = call.result = fn.apply(this, args);
    const entry = cache.add(call);
    call.result = onRejection(result, () => cache.delete(entry));
    return call.result;
  }

  return Object.defineProperties(memoized, {
    name: { value: fn.name },
    length: { value: fn.length },
    size: { get: () => cache.size },
    clear: { value: () => cache.clear() },
  }) as F & MemoizedCache;
}

/** Calls `forget` if `result` is a promise that rejects. Returns what to cache. */
function onRejection(result: unknown, forget: () => void): unknown {
  if (result instanceof Promise) {
    // Watching a promise marks it as handled. Callers get one that is not, so a
    // rejection that they ignore is still reported.
    return result.then(undefined, (reason) => {
      forget();
      throw reason;
    });
  }
  if (
    isObject(result) && "then" in result && typeof result.then === "function"
  ) {
    result.then(() => {}, forget);
  }
  return result;
}

function assertMaxSize(maxSize: number): void {
  const action = "set the maximum size";
  if (typeof maxSize !== "number") throw wrongType(action, maxSize, "a number");
  if (maxSize !== Infinity && !(Number.isInteger(maxSize) && maxSize > 0)) {
    throw wrongAmount(action, maxSize, "a positive integer or Infinity");
  }
}
