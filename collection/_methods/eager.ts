import { assertFunction } from "../../core/_checks/assert.ts";
import { assertInteger } from "../../core/_checks/options.ts";
import type { Contents, CopyPart } from "../../core/_values/protocol.ts";
import type { Countable } from "../../core/interfaces.ts";
import { type ItemCallback, settled } from "../_arguments/answers.ts";
import { assertFits, checkedCallback } from "../_arguments/check.ts";
import {
  answersOf,
  chainItems,
  foldItems,
  passing,
} from "../_engine/eager_pass.ts";
import { boundsOf, Items, type Rule, type Sequence } from "../_engine/items.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import type { Plan } from "../_engine/pipeline.ts";
import {
  type BulkOperation,
  type Fold,
  gather,
  type Operation,
} from "../_engine/processor.ts";
import { SyncPipeline } from "../_engine/sync_pipeline.ts";
import { jsonFormOf } from "../_formats/export.ts";
import type { Family, Predicate, Result } from "../_types.ts";
import { GetterMethods } from "./getters.ts";
import type { AnyReducer } from "./output.ts";
import { totalOf } from "./statistics.ts";

/** The items, if an operation can run on them without a pipeline. */
function itemsAtHand(sequence: Sequence): Items | undefined {
  const items = sequence.cheapSnapshot();
  return items?.copier() ? undefined : items;
}

/**
 * What a collection adds when its items are in memory: a size, look-ups in O(1)
 * and a JSON form. Each operation runs at once.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class EagerMethods<V, K, F extends Family>
  extends GetterMethods<V, K, F>
  implements Countable, Iterable<V> {
  /**
   * The number of items. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 3, jam: 1 }).size, 2);
   * ```
   */
  get size(): number {
    return this._sequence().size;
  }

  /**
   * The values, as they are when the loop starts.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([...collect({ tea: 3, jam: 1 })], [3, 1]);
   * ```
   */
  [Symbol.iterator](): IterableIterator<V> {
    return (this._items().values as V[]).values();
  }

  /**
   * The value under `key`, or `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 3 }).get("tea"), 3);
   * ```
   */
  override get(key: K): Result<F, V | undefined> {
    return this._sequence().get(key) as never;
  }

  /**
   * Whether `key` is present. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ tea: 3 }).has("jam"), false);
   * ```
   */
  override has(key: K): Result<F, boolean> {
    return this._sequence().has(key) as never;
  }

  /** @ignore */
  protected override _at<R>(position: number): R {
    assertInteger(position, "get the item at a position");
    const sequence = this._sequence();
    if (position < 0) position += sequence.size;
    const isInside = position >= 0 && position < sequence.size;
    return (isInside ? sequence.at(position) : undefined) as never;
  }

  /**
   * The number of items in O(1), or of those that pass `predicate` in O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8, 9]).count((n) => n > 5), 2);
   * ```
   */
  override count(predicate?: Predicate<F, V, K>): Result<F, number> {
    return predicate === undefined
      ? this._sequence().size as never
      : super.count(predicate);
  }

  /**
   * Whether there are no items. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([]).isEmpty(), true);
   * ```
   */
  override isEmpty(): Result<F, boolean> {
    return (this._sequence().size === 0) as never;
  }

  /**
   * Whether there is at least one item. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([0]).isNotEmpty(), true);
   * ```
   */
  override isNotEmpty(): Result<F, boolean> {
    return (this._sequence().size > 0) as never;
  }

  /**
   * Hands the collection to `print`, by default `console.log`, and returns it.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const sizes: number[] = [];
   * collect([1, 2]).dump((c) => sizes.push(c.size));
   *
   * assertEquals(sizes, [2]);
   * ```
   */
  dump(print: (collection: this) => unknown = console.log): this {
    checkedCallback(print, "dump");
    print(this);
    return this;
  }

  /**
   * The JSON form: an array for a list, an object if every key is a string, and
   * otherwise an array of `[key, value]` pairs. It is data, for `JSON.stringify`.
   * For text, call `toJson`. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(JSON.stringify(collect({ tea: 3 })), '{"tea":3}');
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): unknown[] | Record<string, unknown> {
    return jsonFormOf(this._items(), arguments.length > 0);
  }

  /** @ignore */
  protected abstract _sequence(): Sequence;

  /**
   * A collection of this kind that holds `items`.
   *
   * @ignore
   */
  protected abstract _fromItems<R>(items: Items): R;

  /** @ignore */
  protected override _items(): Items {
    return this._sequence().snapshot();
  }

  /** @ignore */
  protected override _rule(): Rule {
    return this._sequence().rule;
  }

  /** @ignore */
  protected _plan(): Plan {
    return { rule: this._rule(), open: () => this._items() };
  }

  /** @ignore */
  protected _chain<R>(operation: Operation, rule: Rule): R {
    const items = itemsAtHand(this._sequence());
    if (items) return this._fromItems(chainItems(items, operation, rule));
    const plan = { rule, before: this._plan(), operation };
    return SyncPipeline.run(
      plan,
      () => gather(rule, (all) => this._fromItems(all)),
    ) as R;
  }

  /** @ignore */
  protected override _fold<R>(fold: Operation<Fold>): R {
    const items = itemsAtHand(this._sequence());
    return items ? foldItems(items, fold) as R : super._fold(fold);
  }

  /** @ignore */
  protected override _readSequence<R>(
    read: (sequence: Sequence) => unknown,
  ): R {
    return read(this._sequence()) as R;
  }

  /** @ignore */
  protected override _foldAll<R>(finish: BulkOperation<unknown>): R {
    const items = this._items();
    return finish(items, items.values) as R;
  }

  /** @ignore */
  protected override _chainAll<R>(
    operate: BulkOperation,
    _rule: Rule,
    callback?: ItemCallback,
  ): R {
    return this._fromItems(this._applyToAll(operate, callback));
  }

  /** @ignore */
  protected override _groupBy<R>(callback: ItemCallback, rule: Rule): R {
    const keys = new KeyIndex(rule, this._sequence().size);
    const numberOf: ItemCallback = (value, key) =>
      keys.add(settled(callback(value, key)));
    return this._chainAll(this._dealing(keys), rule, numberOf);
  }

  /** @ignore */
  protected _applyToAll(
    operate: BulkOperation,
    callback: ItemCallback | undefined,
  ): Items {
    const items = this._items();
    return operate(items, callback ? answersOf(items, callback) : items.values);
  }

  /** @ignore */
  protected override _map<R>(callback: ItemCallback | undefined): R {
    const items = this._items();
    return this._fromItems(
      callback ? items.withValues(answersOf(items, callback)) : items,
    );
  }

  /** @ignore */
  protected override _filter<R>(
    callback: ItemCallback | undefined,
    test?: (answer: unknown) => boolean,
  ): R {
    if (!callback || this._rule()) return super._filter(callback, test);
    return this._fromItems(
      new Items(passing(this._items().values, callback, test)),
    );
  }

  /** @ignore */
  protected override _slice<R>(offset: number, length: number): R {
    const sequence = this._sequence();
    return this._fromItems(
      sequence.slice(...boundsOf(offset, length, sequence.size)),
    );
  }

  /** @ignore */
  protected override _chunk<R>(size: number): R {
    return this._runs(() => size);
  }

  /** @ignore */
  protected override _reduce(reducer: AnyReducer, initial: unknown[]): unknown {
    if (this._rule()) return super._reduce(reducer, initial);
    assertFunction(reducer, "reduce");
    const { values } = this._items();
    const hasInitial = initial.length > 0;
    let total = hasInitial ? initial[0] : values[0];
    for (let i = hasInitial ? 0 : 1; i < values.length; i++) {
      total = reducer(total, values[i], i);
    }
    return total;
  }

  /** @ignore */
  protected override _sum(select: unknown, isMean: boolean): unknown {
    if (this._rule()) return super._sum(select, isMean);
    return totalOf(this._items().values, select, isMean);
  }

  /** @ignore */
  protected override _assertResultFits(
    action: string,
    count: (size: number) => number,
  ): void {
    assertFits(count(this._sequence().size), action);
  }

  /** @ignore */
  protected _contents(): Contents {
    const items = this._items();
    return items.keys ? new Map(items.entries()) : items.values.slice();
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): this {
    return this._fromItems(this._items().copy(copy));
  }
}
