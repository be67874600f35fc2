import { assertInteger } from "../../core/_checks/options.ts";
import { show } from "../../core/_checks/show.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import {
  equalTo,
  fails,
  holds,
  ignore,
  type ItemCallback,
  matcher,
} from "../_arguments/answers.ts";
import {
  checkedCallback,
  optionalCallback,
  refuseSecond,
} from "../_arguments/check.ts";
import { itself } from "../_arguments/key.ts";
import { Deque } from "../_engine/deque.ts";
import type { Rule } from "../_engine/items.ts";
import type { Fold } from "../_engine/processor.ts";
import { equivalenceOf } from "../_sources/source.ts";
import type { Family, Match, Narrowing, Predicate, Result } from "../_types.ts";
import { ChainingMethods } from "./base.ts";

const FOR_A_DEFAULT = "For a default, follow the call with ??";

/** The predicate that every item passes. */
export function always(): boolean {
  return true;
}

/** Stops at the first item that passes, and gives what `pick` makes of it. */
export function finding(
  stop: () => void,
  callback: ItemCallback | undefined,
  pick: ItemCallback,
  missing: () => unknown = ignore,
): Fold {
  let isFound = false;
  let found: unknown;
  return {
    callback: callback ?? always,
    step(answer, value, key) {
      if (fails(answer)) return;
      isFound = true;
      found = pick(value, key);
      stop();
    },
    ignores: false,
    result: () => isFound ? found : missing(),
  };
}

/** Tells whether some item passes, or whether every item does. */
export function quantifying(
  stop: () => void,
  callback: ItemCallback,
  quantifier: "some" | "every",
): Fold {
  // This stands until an item says otherwise.
  const presumed = quantifier === "every";
  let verdict = presumed;
  return {
    callback,
    step(answer) {
      verdict = holds(answer);
      if (verdict !== presumed) stop();
    },
    ignores: presumed,
    result: () => verdict,
  };
}

function hasKey(wanted: unknown, rule: Rule): ItemCallback {
  return (_, key) => rule ? rule.equals(key, wanted) : key === wanted;
}

/** Laravel's second argument asks for a strict comparison, or for a loose one. */
function refuseLoose(args: ArrayLike<unknown>): void {
  if (args[1] !== false) return;
  refuseSecond(args, "search", "For a loose comparison, pass a predicate");
}

function noItem(which: string, predicate: unknown): never {
  const cause = predicate ? "no item matches" : "the collection is empty";
  throw new RangeError(`Cannot get the ${which} item: ${cause}`);
}

/**
 * Finding items. These read no further than their answer needs.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class SearchingMethods<V, K, F extends Family>
  extends ChainingMethods<V, K, F> {
  /**
   * The value under `key`, or `undefined`. O(1) when eager, else O(n).
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(lazy({ tea: 3 }).get("tea"), 3);
   * ```
   */
  get(key: K): Result<F, V | undefined> {
    return this._fold((stop, rule) => finding(stop, hasKey(key, rule), itself));
  }

  /**
   * Whether `key` is present. O(1) when eager, else O(n).
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(lazy({ tea: 3 }).has("jam"), false);
   * ```
   */
  has(key: K): Result<F, boolean> {
    return this._fold((stop, rule) =>
      quantifying(stop, hasKey(key, rule), "some")
    );
  }

  /**
   * The value at a position, from the end if negative. O(1) when eager.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 3, jam: 1 }).at(-1), 1);
   * ```
   */
  at(position: number): Result<F, V | undefined> {
    return this._at(position);
  }

  /** @ignore */
  protected _at<R>(position: number): R {
    return this._fold((stop) => {
      assertInteger(position, "get the item at a position");
      let seen = 0;
      if (position >= 0) {
        return finding(stop, () => seen++ === position, itself);
      }
      const tail = new Deque();
      return {
        step: (value) => tail.slide(value, -position),
        result: () => tail.size === -position ? tail.at(0) : undefined,
      };
    });
  }

  /**
   * Whether there are no items. It reads one at most.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(lazy([1, 2]).filter((n) => n > 5).isEmpty(), true);
   * ```
   */
  isEmpty(): Result<F, boolean> {
    return this._fold((stop) => quantifying(stop, () => false, "every"));
  }

  /**
   * Whether there is an item. It reads one at most.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(lazy([1, 2]).isNotEmpty(), true);
   * ```
   */
  isNotEmpty(): Result<F, boolean> {
    return this._fold((stop) => quantifying(stop, always, "some"));
  }

  /**
   * The first value, or the first that passes `predicate`, or `undefined` if
   * there is none. It reads no further.
   */
  first<N extends V>(predicate: Narrowing<V, K, N>): Result<F, N | undefined>;
  /**
   * The first value, or the first that passes, or `undefined`.
   *
   * Other forms:
   * - `first(predicate)`: the first value, or the first that passes `predicate`, or
   *   `undefined` if there is none. It reads no further.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8, 9]).first((n) => n > 5), 8);
   * ```
   */
  first(predicate?: Predicate<F, V, K>): Result<F, V | undefined>;
  /** @ignore */
  first(predicate?: unknown): unknown {
    refuseSecond(arguments, "find an item", FOR_A_DEFAULT);
    if (predicate === undefined) return this._at(0);
    return this._fold((stop) =>
      finding(stop, checkedCallback(predicate, "find an item"), itself)
    );
  }

  /**
   * The last value, or the last that passes `predicate`, or `undefined` if
   * there is none. O(n), or O(1) when eager and without a predicate.
   */
  last<N extends V>(predicate: Narrowing<V, K, N>): Result<F, N | undefined>;
  /**
   * The last value, or the last that passes, or `undefined`.
   *
   * Other forms:
   * - `last(predicate)`: the last value, or the last that passes `predicate`, or
   *   `undefined` if there is none. O(n), or O(1) when eager and without a
   *   predicate.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 4, 9]).last((n) => n < 5), 4);
   * ```
   */
  last(predicate?: Predicate<F, V, K>): Result<F, V | undefined>;
  /** @ignore */
  last(predicate?: unknown): unknown {
    refuseSecond(arguments, "find an item", FOR_A_DEFAULT);
    if (predicate === undefined) return this._at(-1);
    return this._fold(() =>
      finding(ignore, checkedCallback(predicate, "find an item"), itself)
    );
  }

  /** The first value of the narrower type, or a `RangeError` if there is none. */
  firstOrFail<N extends V>(predicate: Narrowing<V, K, N>): Result<F, N>;
  /**
   * The first value that passes, or a `RangeError` if there is none.
   *
   * Other forms:
   * - `firstOrFail(predicate)`: the first value of the narrower type, or a
   *   `RangeError` if there is none.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(collect([3, 8]).firstOrFail(), 3);
   * assertThrows(() => collect([3]).firstOrFail((n) => n > 5), RangeError);
   * ```
   */
  firstOrFail(predicate?: Predicate<F, V, K>): Result<F, V>;
  /** @ignore */
  firstOrFail(predicate?: unknown): unknown {
    return this._fold((stop) => {
      const callback = optionalCallback(predicate, "find an item");
      return finding(stop, callback, itself, () => noItem("first", callback));
    });
  }

  /**
   * The only value, or the only one that passes `predicate`. It throws a
   * `RangeError` if there is none, or more than one.
   */
  sole<N extends V>(predicate: Narrowing<V, K, N>): Result<F, N>;
  /**
   * The only value, or the only one that passes. None or several is a `RangeError`.
   *
   * Other forms:
   * - `sole(predicate)`: the only value, or the only one that passes `predicate`. It
   *   throws a `RangeError` if there is none, or more than one.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(collect([3, 8]).sole((n) => n > 5), 8);
   * assertThrows(() => collect([3, 8]).sole(), RangeError);
   * ```
   */
  sole(predicate?: Predicate<F, V, K>): Result<F, V>;
  /** @ignore */
  sole(predicate?: unknown): unknown {
    return this._fold(() => {
      let found: { value: unknown; key: unknown } | undefined;
      return {
        callback: optionalCallback(predicate, "find an item") ?? always,
        step(answer, value, key) {
          if (fails(answer)) return;
          if (found) {
            throw new RangeError(
              `Cannot get the sole item: found one at key ${
                show(found.key)
              } and another at key ${show(key)}`,
            );
          }
          found = { value, key };
        },
        result: () => found ? found.value : noItem("sole", predicate),
      };
    });
  }

  /**
   * The key of the first item that equals a value or passes a predicate. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 3, jam: 1 }).search(1), "jam");
   * ```
   */
  search(match: Match<F, V, K>): Result<F, K | undefined> {
    refuseLoose(arguments);
    return this._fold((stop) => finding(stop, matcher(match), (_, key) => key));
  }

  /**
   * The value before the first match, or `undefined`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["Mon", "Tue"]).before("Tue"), "Mon");
   * ```
   */
  before(match: Match<F, V, K>): Result<F, V | undefined> {
    refuseLoose(arguments);
    return this._fold((stop) => {
      let previous: unknown, result: unknown;
      return {
        callback: matcher(match),
        step(answer, value) {
          if (holds(answer)) {
            result = previous;
            stop();
          }
          previous = value;
        },
        result: () => result,
      };
    });
  }

  /**
   * The value after the first match, or `undefined`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["Mon", "Tue"]).after("Mon"), "Tue");
   * ```
   */
  after(match: Match<F, V, K>): Result<F, V | undefined> {
    refuseLoose(arguments);
    return this._fold((stop) => {
      const callback = matcher(match);
      let isNext = false;
      let result: unknown;
      return {
        callback: (value, key) => isNext || callback(value, key),
        step(answer, value) {
          if (isNext) {
            result = value;
            stop();
          }
          isNext = holds(answer);
        },
        result: () => result,
      };
    });
  }

  /**
   * Whether a value equals `value`. To test with a predicate, use `some`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([[1, 2], [3, 4]]).contains([3, 4]), true);
   * ```
   */
  contains(value: V, options?: CompareOptions<V>): Result<F, boolean> {
    return this._fold((stop) => {
      return quantifying(stop, equalTo(value, equivalenceOf(options)), "some");
    });
  }

  /**
   * Whether any item passes. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8]).some((n) => n > 5), true);
   * ```
   */
  some(predicate: Predicate<F, V, K>): Result<F, boolean> {
    return this._fold((stop) =>
      quantifying(stop, checkedCallback(predicate, "test the items"), "some")
    );
  }

  /**
   * Whether every item passes. It is true if there are no items. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8]).every((n) => n > 5), false);
   * ```
   */
  every(predicate: Predicate<F, V, K>): Result<F, boolean> {
    return this._fold((stop) =>
      quantifying(stop, checkedCallback(predicate, "test the items"), "every")
    );
  }
}
