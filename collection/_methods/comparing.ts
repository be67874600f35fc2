import type { CompareOptions } from "../../core/equivalence.ts";
import {
  keysIn,
  listed,
  pairsIn,
  repeats,
  selectedIn,
  theKey,
  valuesIn,
} from "../_algorithms/membership.ts";
import type { AtEach, Paths, Selector } from "../_arguments/path.ts";
import { equivalenceOf } from "../_sources/source.ts";
import type { Family, Many, Of } from "../_types.ts";
import { FilteringMethods, type Picked } from "./filtering.ts";

/** How `diffAssoc` and `intersectAssoc` compare. */
export interface PairOptions<V, K> extends CompareOptions<V> {
  /** Which keys are the same. By default, those that this collection says are. */
  keyEquivalence?: CompareOptions<K>["equivalence"];
}

type Options = CompareOptions<never> | undefined;

/**
 * Comparing items with one another, or with another source. Everything is
 * hashed, so each is O(n + m). The items that stay are the originals, in order.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class ComparingMethods<V, K, F extends Family>
  extends FilteringMethods<V, K, F> {
  /**
   * The values without their repeats: the first of each. It holds each distinct
   * one in memory.
   */
  unique(options?: CompareOptions<V>): Of<F, V, K>;
  /** The first item for each distinct combination of what is at `paths`. */
  unique<const P extends readonly string[]>(
    paths: Paths<V, P>,
    options?: CompareOptions<NoInfer<AtEach<V, P>>>,
  ): Of<F, V, K>;
  /**
   * The first item for each distinct thing that `select` picks.
   *
   * A function selects a key from `(value, key)`. It is not a comparison of two
   * values: for your own rule of equality, pass the option `equivalence`.
   *
   * Other forms:
   * - `unique(options?)`: the values without their repeats: the first of each. It
   *   holds each distinct one in memory.
   * - `unique(paths, options?)`: the first item for each distinct combination of
   *   what is at `paths`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = collect([{ row: 1, n: 2 }, { row: 1, n: 3 }, { row: 1, n: 2 }]);
   *
   * assertEquals(seats.unique().size, 2);
   * assertEquals(seats.unique("row").size, 1);
   * ```
   */
  unique<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    options?: CompareOptions<Picked<F, V, P, R>>,
  ): Of<F, V, K>;
  /** @ignore */
  unique(select?: unknown, options?: unknown): unknown {
    return this._chain(
      repeats("drop", select, options, this._isAsync()),
      this._rule(),
    );
  }

  /** The items that `unique` leaves out: every repeat of an earlier value. */
  duplicates(options?: CompareOptions<V>): Of<F, V, K>;
  /** The items that have at `paths` what an earlier one has. */
  duplicates<const P extends readonly string[]>(
    paths: Paths<V, P>,
    options?: CompareOptions<NoInfer<AtEach<V, P>>>,
  ): Of<F, V, K>;
  /**
   * The items where `select` picks what it picked from an earlier one.
   *
   * Other forms:
   * - `duplicates(options?)`: the items that `unique` leaves out: every repeat of an
   *   earlier value.
   * - `duplicates(paths, options?)`: the items that have at `paths` what an earlier
   *   one has.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "b", "a", "a"]).duplicates().toArray(), ["a", "a"]);
   * ```
   */
  duplicates<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    options?: CompareOptions<Picked<F, V, P, R>>,
  ): Of<F, V, K>;
  /** @ignore */
  duplicates(select?: unknown, options?: unknown): unknown {
    return this._chain(
      repeats("keep", select, options, this._isAsync()),
      this._rule(),
    );
  }

  /**
   * The items that have one of `values`. A path, an array of paths or a
   * function selects what is compared.
   */
  whereIn<const P extends readonly string[]>(
    paths: Paths<V, P>,
    values: Many<NoInfer<Readonly<AtEach<V, P>>>>,
    options?: CompareOptions<NoInfer<AtEach<V, P>>>,
  ): Of<F, V, K>;
  /**
   * The items where what `select` picks is among `values`.
   *
   * Other forms:
   * - `whereIn(paths, values, options?)`: the items that have one of `values`. A
   *   path, an array of paths or a function selects what is compared.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ age: 3 }, { age: 9 }, { age: 6 }]);
   *
   * assertEquals(pets.whereIn("age", [9, 3]).pluck("age").toArray(), [3, 9]);
   * ```
   */
  whereIn<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    values: Many<Picked<F, V, P, R>>,
    options?: CompareOptions<Picked<F, V, P, R>>,
  ): Of<F, V, K>;
  /** @ignore */
  whereIn(select: unknown, values: unknown, options?: Options): unknown {
    return this._chain(
      selectedIn("keep", select, values, options, this._isAsync()),
      this._rule(),
    );
  }

  /**
   * The items that have none of `values`. A path, an array of paths or a
   * function selects what is compared.
   */
  whereNotIn<const P extends readonly string[]>(
    paths: Paths<V, P>,
    values: Many<NoInfer<Readonly<AtEach<V, P>>>>,
    options?: CompareOptions<NoInfer<AtEach<V, P>>>,
  ): Of<F, V, K>;
  /**
   * The items where what `select` picks is not among `values`.
   *
   * Other forms:
   * - `whereNotIn(paths, values, options?)`: the items that have none of `values`. A
   *   path, an array of paths or a function selects what is compared.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ age: 3 }, { age: 9 }, { age: 6 }]);
   *
   * assertEquals(pets.whereNotIn("age", [9, 3]).toArray(), [{ age: 6 }]);
   * ```
   */
  whereNotIn<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    values: Many<Picked<F, V, P, R>>,
    options?: CompareOptions<Picked<F, V, P, R>>,
  ): Of<F, V, K>;
  /** @ignore */
  whereNotIn(select: unknown, values: unknown, options?: Options): unknown {
    return this._chain(
      selectedIn("drop", select, values, options, this._isAsync()),
      this._rule(),
    );
  }

  /**
   * The items whose key is among `keys`, in this collection's order.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 4, jam: 0 });
   *
   * assertEquals(stock.only(["tea", "rye"]).toObject(), { tea: 4 });
   * ```
   */
  only(keys: Many<K>): Of<F, V, K> {
    const rule = this._rule();
    return this._chain(listed("keep", theKey, keys, rule), rule);
  }

  /**
   * The items whose key is not among `keys`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 4, jam: 0 });
   *
   * assertEquals(stock.except(["tea"]).toObject(), { jam: 0 });
   * ```
   */
  except(keys: Many<K>): Of<F, V, K> {
    const rule = this._rule();
    return this._chain(listed("drop", theKey, keys, rule), rule);
  }

  /**
   * The items whose value is not in `other`: an iterable, a map or an object.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([[1], [2]]).diff([[2]]).toArray(), [[1]]);
   * ```
   */
  diff(other: object, options?: CompareOptions<V>): Of<F, V, K> {
    return this._chain(
      valuesIn("drop", other, equivalenceOf(options)),
      this._rule(),
    );
  }

  /**
   * The items whose value is also in `other`: an iterable, a map or an object.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3]).intersect([3, 1]).toArray(), [1, 3]);
   * ```
   */
  intersect(other: object, options?: CompareOptions<V>): Of<F, V, K> {
    return this._chain(
      valuesIn("keep", other, equivalenceOf(options)),
      this._rule(),
    );
  }

  /**
   * The items whose key is not a key of `other`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 4, jam: 0 });
   *
   * assertEquals(stock.diffKeys({ tea: 1 }).toObject(), { jam: 0 });
   * ```
   */
  diffKeys(other: object, options?: CompareOptions<K>): Of<F, V, K> {
    const rule = this._rule();
    return this._chain(
      keysIn("drop", other, equivalenceOf(options, rule)),
      rule,
    );
  }

  /**
   * The items whose key is also a key of `other`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 4, jam: 0 });
   *
   * assertEquals(stock.intersectByKeys({ tea: 1 }).toObject(), { tea: 4 });
   * ```
   */
  intersectByKeys(other: object, options?: CompareOptions<K>): Of<F, V, K> {
    const rule = this._rule();
    return this._chain(
      keysIn("keep", other, equivalenceOf(options, rule)),
      rule,
    );
  }

  /**
   * The items that `other` does not have with the same key and value.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 4, jam: 0 });
   *
   * assertEquals(stock.diffAssoc({ tea: 4, jam: 1 }).toObject(), { jam: 0 });
   * ```
   */
  diffAssoc(other: object, options?: PairOptions<V, K>): Of<F, V, K> {
    const rule = this._rule();
    return this._chain(pairsIn("drop", other, options, rule), rule);
  }

  /**
   * The items that `other` also has, with the same key and value.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = collect({ tea: 4, jam: 0 });
   *
   * assertEquals(stock.intersectAssoc({ tea: 4, jam: 1 }).toObject(), { tea: 4 });
   * ```
   */
  intersectAssoc(other: object, options?: PairOptions<V, K>): Of<F, V, K> {
    const rule = this._rule();
    return this._chain(pairsIn("keep", other, options, rule), rule);
  }
}
