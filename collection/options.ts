import type { CompareOptions } from "../core/equivalence.ts";
import type { Present } from "./_arguments/key.ts";

/**
 * Options of `sort`, `sortBy` and `sortKeys`. In either direction `NaN`, `null`
 * and `undefined` come last, in that order.
 *
 * @typeParam T The type of what is compared.
 */
export interface SortOptions<T> {
  /** Whether the greatest comes first. Ties keep their order either way. */
  descending?: boolean | undefined;
  /** Whether runs of digits in strings count as numbers: `"v9"` before `"v10"`. */
  natural?: boolean | undefined;
  /** Whether strings that differ only in case are ties. */
  ignoreCase?: boolean | undefined;
  /** Replaces the standard order. It never sees `NaN`, `null` or `undefined`. */
  compare?: ((a: NonNullable<T>, b: NonNullable<T>) => number) | undefined;
}

/**
 * Options of `groupBy`, `countBy`, `keyBy`, `summarizeBy` and `reduceBy`.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * const players = collect([{ team: "red" }, { team: null }, {}]);
 * const sizes = players.countBy("team", { missing: "none" });
 *
 * assertEquals(sizes.toObject(), { red: 1, none: 2 });
 * ```
 *
 * @typeParam G The type of the keys that are selected.
 * @typeParam M The type of `missing`.
 */
export interface GroupOptions<G, M = never>
  extends CompareOptions<NoInfer<Present<G, M>>> {
  /**
   * The key for the items whose own is `null` or `undefined`. In a key that is
   * an array, it replaces each such part. Without it, `null` and `undefined`
   * are two keys like any others.
   */
  missing?: M | undefined;
}

/** Options of `stddev`. */
export interface StddevOptions {
  /**
   * Whether the values are the whole population rather than a sample of it, so
   * that the variance is divided by n rather than n - 1.
   *
   * @default {false}
   */
  population?: boolean | undefined;
}

/** Options of `shuffle` and `random`. */
export interface RandomOptions {
  /**
   * Returns a number from 0 up to, but not including, 1.
   *
   * @default {Math.random}
   */
  random?: (() => number) | undefined;
}

/** Options of the operations that look for text in strings. */
export interface TextSearchOptions {
  /** Whether upper and lower case match each other. */
  ignoreCase?: boolean | undefined;
}

/** Options of `range`. */
export interface RangeOptions {
  /**
   * The distance from one number to the next. A negative one counts down.
   *
   * @default {1}
   */
  step?: number | undefined;
}

/**
 * Options of `toJson`.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collect";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collect({ tea: 4 }).toJson({ pairs: true }), '[["tea",4]]');
 * ```
 */
export interface ToJsonOptions {
  /**
   * How many spaces to indent by, from 0 to 10. With 0 the text is one line.
   *
   * @default {0}
   */
  indent?: number | undefined;
  /**
   * Whether to write an array of `[key, value]` pairs whatever the keys are, so
   * that the shape does not depend on the data.
   */
  pairs?: boolean | undefined;
}

/** Options of `Collection.fromJSON`. */
export interface JsonDataOptions extends CompareOptions<unknown> {
  /**
   * Whether an array holds `[key, value]` pairs, which is how a collection with
   * keys other than strings is written.
   */
  pairs?: boolean | undefined;
}

/** Options of `Collection.fromJson`. */
export interface JsonTextOptions extends JsonDataOptions {
  /**
   * The encoding of the bytes, as `TextDecoder` names it, such as `"utf-16le"` or
   * `"windows-1252"`. The default is UTF-8.
   */
  encoding?: string | undefined;
}

/** Options of `AsyncCollection.fromJsonLines`. */
export interface JsonLinesOptions {
  /**
   * The encoding of the bytes, as `TextDecoder` names it, such as `"utf-16le"` or
   * `"windows-1252"`. The default is UTF-8.
   */
  encoding?: string | undefined;
  /**
   * Is given each line that is not JSON, such as a last line that is cut off. The
   * line is then skipped. Lines are counted from 1. The pass waits for a promise
   * that it returns, and rejects if it throws.
   *
   * @example Usage
   * ```ts
   * import { AsyncCollection } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const log = new Blob(['{"status":200}\n{"stat']);
   * const skipped: number[] = [];
   * const events = AsyncCollection.fromJsonLines(() => log.stream(), {
   *   onBadLine: (_error, lineNumber) => skipped.push(lineNumber),
   * });
   *
   * assertEquals(await events.toArray(), [{ status: 200 }]);
   * assertEquals(skipped, [2]);
   * ```
   */
  onBadLine?: ((error: SyntaxError, lineNumber: number) => unknown) | undefined;
}

/** Options of `lazyAsync`. */
export interface LazyAsyncOptions {
  /**
   * Aborting it closes the source, and rejects the read with its reason, or with
   * an `AbortError` if it has none. If it has already aborted, a source function
   * is not called.
   */
  signal?: AbortSignal | undefined;
}
