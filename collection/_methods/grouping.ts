import { Table } from "../../core/_table.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import { callback, holds, wrongItem } from "../_check.ts";
import { Batch, insertNew, itemsOfTable } from "../_engine/items.ts";
import { operand } from "../_engine/iterators.ts";
import { enroller } from "../_engine/pair_cache.ts";
import { type Ask, buffering, type Fold } from "../_engine/stage.ts";
import { type At, optionalSelector, type Path, selector } from "../_path.ts";
import { equivalenceOf, itemsOf } from "../_source.ts";
import type {
  Answer,
  Callback,
  Family,
  Holding,
  KeyOf,
  Many,
  Narrowing,
  Of,
  Part,
  Predicate,
  Result,
  Settled,
  ValueOf,
} from "../_types.ts";
import { Combining } from "./combining.ts";
import type { Rest } from "./filtering.ts";

type Options = CompareOptions<never> | undefined;

/**
 * Giving items new keys. Keys can be of any kind, are compared by value, and
 * come in first-seen order. Each is O(n), and buffers its result.
 *
 * @internal
 */
export abstract class Grouping<V, K, F extends Family>
  extends Combining<V, K, F> {
  /** The items in groups, under what is at `path`. */
  groupBy<P extends string>(
    path: Path<V, P>,
    options?: CompareOptions<At<V, P>>,
  ): Of<F, Part<F, V, K>, At<V, P>>;
  /** The items in groups, under what `select` picks. An array is one key. */
  groupBy<R extends Key>(
    select: Callback<V, K, Answer<F, R>>,
    options?: CompareOptions<NoInfer<R>>,
  ): Of<F, Part<F, V, K>, Settled<F, R>>;
  groupBy(select: unknown, options?: Options): unknown {
    const ask = this._settling(selector(select, "group"))!;
    const equivalence = equivalenceOf(options);
    return this._label(ask, equivalence, () => {
      const keys = new Table({ equivalence });
      return {
        label: enroller(keys),
        finish: (items, slots) =>
          itemsOfTable(keys).withValues(
            items.sortOut(slots as number[], keys.size)
              .map((group) => this._part(group)),
          ),
      };
    });
  }

  /** How many items there are for each thing at `path`. */
  countBy<P extends string>(
    path: Path<V, P>,
    options?: CompareOptions<At<V, P>>,
  ): Of<F, number, At<V, P>>;
  /** How many items there are for each thing that `select` picks. */
  countBy<R extends Key>(
    select: Callback<V, K, Answer<F, R>>,
    options?: CompareOptions<NoInfer<R>>,
  ): Of<F, number, Settled<F, R>>;
  /** How often each value occurs. */
  countBy(): Of<F, number, V>;
  countBy(select?: unknown, options?: Options): unknown {
    const ask = optionalSelector(select, "count");
    return this.#rekey<number>(ask, options, (counts) => ({
      step(answer) {
        const slot = counts.find(answer);
        if (slot < 0) counts.insert(answer, 1, slot);
        else counts.setValueAt(slot, counts.valueAt(slot) + 1);
      },
    }));
  }

  /** The values under what is at `path`. Of equal keys, the last gives the value. */
  keyBy<P extends string>(
    path: Path<V, P>,
    options?: CompareOptions<At<V, P>>,
  ): Of<F, V, At<V, P>>;
  /** The values under what `select` picks. Of equal keys, the last gives the value. */
  keyBy<R extends Key>(
    select: Callback<V, K, Answer<F, R>>,
    options?: CompareOptions<NoInfer<R>>,
  ): Of<F, V, Settled<F, R>>;
  keyBy(select: unknown, options?: Options): unknown {
    return this.#rekey(selector(select, "key"), options, (table) => ({
      step: (answer, value) => table.set(answer, value),
    }));
  }

  /** The `[key, value]` pairs that `transform` returns. The last of a key wins. */
  mapWithKeys<L extends Key, W>(
    transform: Callback<V, K, Answer<F, readonly [L, W]>>,
    options?: CompareOptions<NoInfer<L>>,
  ): Of<F, W, L> {
    return this.#rekey(callback(transform, "map"), options, (table) => ({
      step(pair, _, key) {
        if (!Array.isArray(pair) || pair.length !== 2) {
          throw wrongItem("map", pair, key, "a [key, value] pair");
        }
        table.set(pair[0], pair[1]);
      },
    }));
  }

  /** The keys under their values. Of equal values, the last gives the key. */
  flip(): Of<F, K, V> {
    return this.#rekey(undefined, undefined, (table) => ({
      step: (value, _, key) => table.set(value, key),
    }));
  }

  /**
   * `values`, under this collection's values as keys.
   *
   * @throws {RangeError} If the two differ in length.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  combine<W>(values: Many<W>): Of<F, W, V> {
    const partners = operand(values, "combine");
    return this.#rekey(undefined, undefined, (table) => {
      const list = [...partners];
      return {
        step: (key) => insertNew(table, key, list[table.size], "combine"),
        result() {
          if (table.size === list.length) return itemsOfTable(table);
          throw new RangeError(
            `Cannot combine ${table.size} keys with ${list.length} values`,
          );
        },
      };
    });
  }

  /** The pairs of all the objects, maps or collections here. The last of a key wins. */
  collapseWithKeys<T extends object>(
    this: Holding<T>,
  ): Of<F, ValueOf<T>, KeyOf<T>>;
  collapseWithKeys(): unknown {
    return this.#rekey(undefined, undefined, (table) => ({
      step(source) {
        for (const [key, value] of itemsOf(source, "collapse").entries()) {
          table.set(key, value);
        }
      },
    }));
  }

  #rekey<T, R = never>(
    ask: Ask | undefined,
    options: Options,
    start: (table: Table<unknown, T>) => Pick<Fold, "step"> & Partial<Fold>,
  ): R {
    const equivalence = equivalenceOf(options);
    ask = this._settling(ask);
    return this._chain(() => {
      const table = new Table<unknown, T>({ equivalence });
      const { step, result = () => itemsOfTable(table) } = start(table);
      return buffering({ ask, step, result });
    }, equivalence);
  }

  /** The items that pass and those that do not, both narrowed and eager. */
  partition<N extends V>(
    predicate: Narrowing<V, K, N>,
  ): Result<F, [Part<F, N, K>, Part<F, Rest<V, N>, K>]>;
  /** The items that pass and those that do not, both eager. */
  partition(
    predicate: Predicate<F, V, K>,
  ): Result<F, [Part<F, V, K>, Part<F, V, K>]>;
  partition(predicate: unknown): unknown {
    return this._fold((_, rule) => {
      const sides = [new Batch(rule), new Batch(rule)] as const;
      return {
        ask: callback(predicate, "partition"),
        step: (answer, value, key) =>
          sides[holds(answer) ? 0 : 1].add(value, key),
        result: () => sides.map((side) => this._part(side.items())),
      };
    });
  }
}

/** @internal Any value. Naming `[]` makes the compiler read `[a, b]` as a tuple. */
export type Key = NonNullable<unknown> | [] | null | undefined;
