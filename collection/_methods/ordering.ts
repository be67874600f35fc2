import { wrongAmount, wrongType } from "../../core/_checks/assert.ts";
import { assertInteger, assertOptions } from "../../core/_checks/options.ts";
import { isObject } from "../../core/_values/is.ts";
import {
  SORT_OPTIONS,
  sortedPositions,
  type Sorter,
  sorter,
  sorterOf,
} from "../_algorithms/sort.ts";
import type { ItemCallback } from "../_arguments/answers.ts";
import { checkedCallback, refuseSecond } from "../_arguments/check.ts";
import { type Path, type Selector, selector } from "../_arguments/path.ts";
import { answersOf } from "../_engine/eager_pass.ts";
import type { Items, Sequence } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import type { BulkOperation } from "../_engine/processor.ts";
import type { Callback, Family, Many, Of, Result } from "../_types.ts";
import type { RandomOptions, SortOptions } from "../options.ts";
import type { Picked } from "./filtering.ts";
import { MergingMethods, positionOf } from "./merging.ts";

/** One of several things to sort by. */
export type Criterion<V, K> =
  | string
  | Callback<V, K, unknown>
  | { by: string | Callback<V, K, unknown> } & SortOptions<never>;

/** The criteria `C`, each with a path in `V` if any, and with known options only. */
export type Checked<V, C> = {
  [I in keyof C]: C[I] extends string ? Path<V, C[I]>
    : C[I] extends { by: unknown } ? {
        [N in keyof C[I]]: N extends "by"
          ? C[I][N] extends infer P extends string ? Path<V, P> : C[I][N]
          : N extends keyof SortOptions<never> ? C[I][N]
          : never;
      }
    : C[I];
};

const DESCENDING = "Use the option descending";

/** What one criterion of `sortBy` selects, and the order of that. */
function criterionOf(
  criterion: unknown,
  defaults: SortOptions<never> | undefined,
): [ItemCallback, Sorter] {
  if (!isObject(criterion)) {
    return [selector(criterion, "sort"), sorterOf({}, defaults)];
  }
  assertOptions(criterion, "by", ...SORT_OPTIONS);
  const { by } = criterion as { by?: unknown };
  return [selector(by, "sort"), sorterOf(criterion, defaults)];
}

/** Returns a function that draws an integer below its argument. */
function dice(options: RandomOptions | undefined): (sides: number) => number {
  assertOptions(options, "random");
  const { random = Math.random } = options ?? {};
  checkedCallback(random, "draw at random");
  return (sides) => {
    const draw = random();
    if (draw >= 0 && draw < 1) return Math.floor(draw * sides);
    throw wrongAmount("draw at random", draw, "at least 0 and less than 1");
  };
}

/** `count` of the items, by as many steps of a Fisher-Yates shuffle. */
function draw(items: Items, count: number, roll: (n: number) => number): Items {
  // A position that has not been exchanged holds itself, so a few cost little.
  const moved: Record<number, number> = count * 16 < items.size
    ? {}
    : new Array(items.size);
  const positions = new Array<number>(count);
  for (let i = 0; i < count; i++) {
    const j = i + roll(items.size - i);
    positions[i] = moved[j] ?? j;
    moved[j] = moved[i] ?? i;
  }
  return items.pick(positions);
}

/**
 * Changing the order. A list is renumbered; other keys stay. Each buffers, and
 * sorts are stable and O(n log n). On a mutable collection, the methods that
 * return `this` work in place.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class OrderingMethods<V, K, F extends Family>
  extends MergingMethods<V, K, F> {
  /**
   * Sorts by value, given options or a comparison function. The standard order
   * is numbers, strings by code unit, booleans, dates, and arrays by element.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([10, 9, 2]).sort().toArray(), [2, 9, 10]);
   *
   * const result = collect(["v10", "v9"]).sort({ natural: true }).toArray();
   *
   * assertEquals(result, ["v9", "v10"]);
   * ```
   *
   * @throws {TypeError} If values have no order, as plain objects do not.
   */
  sort(order?: SortOptions<V> | SortOptions<V>["compare"]): this {
    refuseSecond(arguments, "sort", DESCENDING);
    const by = sorter(order);
    return this._reorder((items) => sorted(items, [[items.values, by]]));
  }

  /**
   * Sorts by a field, or by what `select` returns, which is called once for
   * each item. Ties keep their order. O(n log n).
   */
  sortBy<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    options?: SortOptions<Picked<F, V, P, R>>,
  ): this;
  /**
   * Sorts by several things, each breaking the ties of those before it. Each is
   * a path, a synchronous function, or sort options with one of those as `by`.
   * `options` hold for every criterion that does not set them itself.
   *
   * Other forms:
   * - `sortBy(select, options?)`: sorts by a field, or by what `select` returns,
   *   which is called once for each item. Ties keep their order. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", age: 3 }, { name: "Io", age: 9 }]);
   * const result = pets.sortBy("age", { descending: true }).pluck("name").toArray();
   *
   * assertEquals(result, ["Io", "Bo"]);
   * ```
   */
  sortBy<const C extends readonly Criterion<V, K>[]>(
    criteria: C & NoInfer<Checked<V, C>>,
    options?: Omit<SortOptions<never>, "compare">,
  ): this;
  /** @ignore */
  sortBy(select: unknown, options?: SortOptions<never>): this {
    if (typeof arguments[2] === "boolean") {
      throw wrongType("sort", arguments[2], `no third argument. ${DESCENDING}`);
    }
    if (!Array.isArray(select)) {
      const by = sorter(options);
      return this._reorder(
        (items, answers) => sorted(items, [[answers, by]]),
        selector(select, "sort"),
      );
    }
    assertOptions(options, ...SORT_OPTIONS);
    const criteria = select.map((one) => criterionOf(one, options));
    return this._reorder((items) =>
      sorted(
        items,
        criteria.map(([callback, by]) => [
          answersOf(items, callback),
          by,
        ]),
      )
    );
  }

  /**
   * Sorts by key, given options or a comparison function.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect({ tea: 3, jam: 1 }).sortKeys().keys().toArray();
   *
   * assertEquals(result, ["jam", "tea"]);
   * ```
   */
  sortKeys(order?: SortOptions<K> | SortOptions<K>["compare"]): this {
    refuseSecond(arguments, "sort", DESCENDING);
    const by = sorter(order);
    return this._reorder(
      (items, keys) => sorted(items, [[keys, by]]),
      (_, key) => key,
    );
  }

  /**
   * Reverses the order. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3]).reverse().toArray(), [3, 2, 1]);
   * ```
   */
  reverse(): this {
    return this._reorder((items) => items.reversed());
  }

  /**
   * Puts the items in a random order, each as likely as any other. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const cards = collect(["a", "b", "c"]).shuffle({ random: () => 0.5 });
   *
   * assertEquals(cards.toArray(), ["b", "c", "a"]);
   * ```
   */
  shuffle(options?: RandomOptions): this {
    const roll = dice(options);
    return this._reorder((items) => draw(items, items.size, roll));
  }

  /**
   * The items under `keys`, in the order of `keys`. A repeat counts once. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect({ tea: 3, jam: 1, oil: 7 }).order(["oil", "tea"])
   *   .toArray();
   *
   * assertEquals(result, [7, 3]);
   * ```
   *
   * @throws {MissingKeyError} If a key is absent.
   */
  order(keys: Many<K>): Of<F, V, K> {
    const wanted = operand(keys, "order");
    return this._chainAll((items) => {
      const positions = Array.from(wanted, (key) => positionOf(items, key));
      return items.pick([...new Set(positions)]);
    }, this._rule());
  }

  /** One value at random, or `undefined` if there is none. O(1) when eager. */
  random(options?: RandomOptions): Result<F, V | undefined>;
  /**
   * `count` different items at random. O(n).
   *
   * Other forms:
   * - `random(options?)`: one value at random, or `undefined` if there is none. O(1)
   *   when eager.
   *
   * @throws {RangeError} If there are fewer.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "b", "c"]).random({ random: () => 0.5 }), "b");
   * assertEquals(collect(["a", "b", "c"]).random(2).size, 2);
   * ```
   */
  random(count: number, options?: RandomOptions): Of<F, V, K>;
  /** @ignore */
  random(count?: number | RandomOptions, options?: RandomOptions): unknown {
    if (typeof count !== "number") {
      return this._readSequence((sequence) => {
        const position = dice(count ?? options)(sequence.size);
        return sequence.size ? sequence.at(position) : undefined;
      });
    }
    assertInteger(count, "draw items", 0);
    const roll = dice(options);
    return this._chainAll((items) => {
      if (count <= items.size) return draw(items, count, roll);
      throw wrongAmount("draw items", count, `at most ${items.size}`);
    }, this._rule());
  }

  /**
   * Like {@link _chainAll}, for an operation that only moves the items.
   *
   * @ignore
   */
  protected _reorder(operate: BulkOperation, callback?: ItemCallback): this {
    return this._chainAll(operate, this._rule(), callback);
  }

  /**
   * Like {@link _foldAll}, for a result that looks at only a few of the items.
   *
   * @ignore
   */
  protected _readSequence<R>(read: (sequence: Sequence) => unknown): R {
    return this._foldAll(read);
  }
}

function sorted(items: Items, columns: [readonly unknown[], Sorter][]): Items {
  return items.pick(sortedPositions(items.size, columns));
}
