import { wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { Table } from "../../core/_table/table.ts";
import { checkedEquivalence } from "../../core/_values/key_rule.ts";
import { equals } from "../../core/equals.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import type { ItemCallback } from "../_arguments/answers.ts";
import { keyReader } from "../_arguments/key.ts";
import type { AtEach, Paths, Selector } from "../_arguments/path.ts";
import type { Items, Rule } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import { SKIP } from "../_engine/processor.ts";
import { equivalenceOf, readerOf } from "../_sources/source.ts";
import type { Family, Many, Of } from "../_types.ts";
import { FilteringMethods, type Picked } from "./filtering.ts";

/** How `diffAssoc` and `intersectAssoc` compare. */
export interface PairOptions<V, K> extends CompareOptions<V> {
  /** Which keys are the same. By default, those that this collection says are. */
  keyEquivalence?: CompareOptions<K>["equivalence"];
}

type Options = CompareOptions<never> | undefined;

const theKey: ItemCallback = (_, key) => key;

/** Whether `select` is `equals`, or by its name another library's test of equality. */
function isComparison(select: unknown): boolean {
  return select === equals ||
    typeof select === "function" && select.length > 1 &&
      /^(is)?(deep)?(strict)?equals?$/i.test(select.name);
}

function keysOf(items: Items): Iterable<unknown> {
  return items.keys ?? items.values.keys();
}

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
    return this.#repeats(false, select, options);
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
    return this.#repeats(true, select, options);
  }

  #repeats<R>(keep: boolean, select: unknown, options: unknown): R {
    if (typeof select === "object" && !Array.isArray(select)) {
      [select, options] = [undefined, select];
    }
    if (isComparison(select)) {
      throw wrongType(
        "compare the items",
        select,
        "a key, not a comparison. To compare by value, pass nothing",
      );
    }
    const equivalence = equivalenceOf(options as CompareOptions<unknown>);
    const callback = select === undefined
      ? undefined
      : this.#keyReader(select, "compare the items", equivalence);
    return this._chain(() => {
      const seen = new Table({ equivalence });
      return {
        callback,
        step(answer, value) {
          const { size } = seen;
          const isRepeat = seen.findOrInsert(answer, undefined) < size;
          return isRepeat === keep ? value : SKIP;
        },
      };
    }, this._rule());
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
    return this.#whereListed(true, select, values, equivalenceOf(options));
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
    return this.#whereListed(false, select, values, equivalenceOf(options));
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
    return this.#listed(true, theKey, keys, this._rule());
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
    return this.#listed(false, theKey, keys, this._rule());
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
    return this.#byValue(false, other, equivalenceOf(options));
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
    return this.#byValue(true, other, equivalenceOf(options));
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
    return this.#byKey(false, other, equivalenceOf(options, this._rule()));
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
    return this.#byKey(true, other, equivalenceOf(options, this._rule()));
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
    return this.#byPair(false, other, options);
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
    return this.#byPair(true, other, options);
  }

  #keyReader(select: unknown, action: string, rule: Rule): ItemCallback {
    return keyReader(select, action, { isAsync: this._isAsync(), rule });
  }

  #whereListed<R>(
    keep: boolean,
    select: unknown,
    list: unknown,
    rule: Rule,
  ): R {
    const callback = this.#keyReader(select, "filter", rule);
    return this.#listed(keep, callback, list, rule);
  }

  #listed<R>(
    keep: boolean,
    callback: ItemCallback,
    list: unknown,
    rule: Rule,
  ): R {
    const members = operand(list, "read the list to compare with");
    return this.#among(keep, callback, () => members, rule);
  }

  #byValue<R>(keep: boolean, other: unknown, rule: Rule): R {
    const read = readerOf(other, "compare");
    return this.#among(keep, undefined, () => read().values, rule);
  }

  #byKey<R>(keep: boolean, other: unknown, rule: Rule): R {
    const read = readerOf(other, "compare");
    return this.#among(keep, theKey, () => keysOf(read()), rule);
  }

  #byPair<R>(keep: boolean, other: unknown, options?: PairOptions<V, K>): R {
    const read = readerOf(other, "compare");
    assertOptions(options, "equivalence", "keyEquivalence");
    const { equivalence, keyEquivalence = this._rule() } = options ?? {};
    const keys = checkedEquivalence(keyEquivalence as Rule);
    const values = checkedEquivalence(equivalence as Rule);
    const pairs = {
      hash: ([key, value]: unknown[]) =>
        Math.imul(keys.hash(key), 0x9e3779b1) + values.hash(value),
      equals: (a: unknown[], b: unknown[]) =>
        keys.equals(a[0], b[0]) && values.equals(a[1], b[1]),
    };
    const callback: ItemCallback = (value, key) => [key, value];
    return this.#among(keep, callback, () => read().entries(), pairs);
  }

  #among<R>(
    keep: boolean,
    callback: ItemCallback | undefined,
    members: () => Iterable<unknown>,
    equivalence: Rule,
  ): R {
    return this._chain(() => {
      const table = new Table({ equivalence });
      for (const member of members()) table.set(member, undefined);
      return {
        callback,
        step: (answer, value) =>
          table.find(answer) >= 0 === keep ? value : SKIP,
      };
    }, this._rule());
  }
}
