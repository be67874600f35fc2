// The root of every fluent collection. The files beside it each add the methods
// of one topic in a subclass, written against the hooks declared here:
//
//                       one item at a time    all the items at once
//   gives a collection  `_chain`, `_map`      `_chainAll`
//   gives a result      `_fold`               `_foldAll`
//
// `_rule` tells how keys are compared. `_isAsync` and `_newEager` serve the few
// methods that await for themselves or make groups, and the other hooks serve the
// kinds of collection. A hook that only speeds up one topic is declared there.
//
// `extend` can shadow any public name. So a method uses hooks and `super`, never a
// public member of a collection. `extend_test.ts` checks that.
//
// What the methods of a topic share is a function beside the class. A field or a
// `#private` method would give the class a constructor, to run for every new collection.

import { wrongType } from "../../core/_checks/assert.ts";
import { Container } from "../../core/_containers/container.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { fails, holds, type ItemCallback } from "../_arguments/answers.ts";
import { checkedCallback, optionalCallback } from "../_arguments/check.ts";
import type { Items, Rule } from "../_engine/items.ts";
import type { Plan } from "../_engine/pipeline.ts";
import {
  buffering,
  type BulkOperation,
  type Fold,
  gather,
  mapping,
  type Operation,
} from "../_engine/processor.ts";
import { SyncPipeline } from "../_engine/sync_pipeline.ts";
import type { Classes, Family, Truth } from "../_types.ts";

/** A value, or a function that gives it for the collection. */
export type Condition<C> = ((collection: C) => Truth) | Truth;

/** What `extend` has added to each collection that has any. */
const addedMethods = /* @__PURE__ */ new WeakMap<
  object,
  PropertyDescriptorMap
>();

/** What `then` makes of the collection if the condition passes `test`, or `otherwise`. */
function branch<R>(
  collection: unknown,
  condition: unknown,
  test: (answer: unknown) => boolean,
  then: unknown,
  otherwise: unknown,
): R {
  const yes = checkedCallback(then, "branch");
  const no = optionalCallback(otherwise, "branch");
  const answer = typeof condition === "function"
    ? condition(collection)
    : condition;
  const chosen = (test(answer) ? yes : no) as
    | ((self: unknown) => R)
    | undefined;
  const result = chosen?.(collection);
  return result === undefined ? collection as R : result;
}

/**
 * Putting your own code in a chain: conditions, callbacks and added methods.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class ChainingMethods<V, K, F extends Family>
  extends Container {
  /**
   * Whether the keys are always the positions 0 to n - 1. O(1).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["tea"]).isList(), true);
   * assertEquals(collect({ tea: 3 }).isList(), false);
   * ```
   */
  isList(): boolean {
    return !this._rule();
  }

  /**
   * Calls `transform` with the whole collection, and returns its result.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([2, 4]).pipe((c) => c.sum() / c.size), 3);
   * ```
   */
  pipe<R>(transform: (collection: this) => R): R {
    checkedCallback(transform, "pipe");
    return transform(this);
  }

  /**
   * Calls `inspect` with the whole collection at once, and returns the
   * collection.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * let size = 0;
   * const total = collect([2, 4]).tap((c) => size = c.size).sum();
   *
   * assertEquals([size, total], [2, 6]);
   * ```
   */
  tap(inspect: (collection: this) => unknown): this {
    checkedCallback(inspect, "tap");
    inspect(this);
    return this;
  }

  /**
   * What `then` makes of the collection if `condition` holds, and else what
   * `otherwise` does. A branch that is absent or returns nothing gives the
   * collection itself.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const isPreview = true;
   * const result = collect([7, 8, 9]).when(isPreview, (c) => c.take(1)).toArray();
   *
   * assertEquals(result, [7]);
   * ```
   */
  when<A, B = this>(
    condition: Condition<this>,
    then: (collection: this) => A,
    otherwise?: (collection: this) => B,
  ): Branch<A | B, this> {
    return branch(this, condition, holds, then, otherwise);
  }

  /**
   * Applies `then` if the condition is false, and otherwise `otherwise`, if given.
   * It is `when` with the condition reversed.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const showAll = false;
   * const result = collect([7, 8, 9]).unless(showAll, (c) => c.take(1)).toArray();
   *
   * assertEquals(result, [7]);
   * ```
   */
  unless<A, B = this>(
    condition: Condition<this>,
    then: (collection: this) => A,
    otherwise?: (collection: this) => B,
  ): Branch<A | B, this> {
    return branch(this, condition, fails, then, otherwise);
  }

  /**
   * A collection with the same items and further methods, which everything
   * derived from it has too. No other collection is affected. A method declares
   * the collections it applies to with its `this` parameter.
   *
   * A method may have the name of a built-in one, and then takes its place. The
   * other built-in methods work as before.
   *
   * @example Usage
   * ```ts
   * import { collect, type Collection } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const prices = collect([2, 0, 5]).extend({
   *   cents(this: Collection<number>) {
   *     return this.map((price) => price * 100);
   *   },
   * });
   *
   * assertEquals(prices.filter().cents().toArray(), [200, 500]);
   * ```
   *
   * @throws {TypeError} If a name is `constructor`, `__proto__` or that of an
   * internal member. Those start with `_`.
   */
  extend<M extends object>(
    methods: M & ThisType<M & this>,
  ): M & F[1] & Classes<F, V, K, M & F[1]>[F[0]] {
    if (!isPlainObject(methods)) {
      throw wrongType("extend", methods, "a plain object of methods");
    }
    const copy = this._map<ChainingMethods<V, K, F>>(undefined);
    const added = { ...addedMethods.get(this) };
    for (const [name, value] of Object.entries(methods)) {
      const isInternal = name === "constructor" || name.startsWith("_");
      if (isInternal && name in Object.getPrototypeOf(copy)) {
        throw new TypeError(`Cannot extend with "${name}": the name is taken`);
      }
      checkedCallback(value, `extend with "${name}"`);
      added[name] = { value, configurable: true };
    }
    addedMethods.set(copy, added);
    return Object.defineProperties(copy, added) as never;
  }

  /**
   * Gives a derived collection the methods added to this one.
   *
   * @ignore
   */
  protected _withExtensions<R>(derived: object): R {
    const added = addedMethods.get(this);
    if (added) {
      addedMethods.set(derived, added);
      Object.defineProperties(derived, added);
    }
    return derived as R;
  }

  /**
   * The items of a collection that is the source of another.
   *
   * @ignore
   * @internal
   */
  static _itemsOf(source: ChainingMethods<unknown, unknown, Family>): Items {
    return source._items();
  }

  /**
   * The plan of a collection that is the source of another.
   *
   * @ignore
   * @internal
   */
  static _planOf(source: ChainingMethods<unknown, unknown, Family>): Plan {
    return source._plan();
  }

  /**
   * How to make the items.
   *
   * @ignore
   */
  protected abstract _plan(): Plan;

  /**
   * A collection of this kind that has passed through `operation`.
   *
   * @ignore
   */
  protected abstract _chain<R>(operation: Operation, rule: Rule): R;

  /**
   * An immutable collection of `items`.
   *
   * @ignore
   */
  protected abstract _newEager<R>(items: Items): R;

  /**
   * Which keys are the same, or `LIST` if they are positions.
   *
   * @ignore
   */
  protected _rule(): Rule {
    return this._plan().rule;
  }

  /**
   * Whether callbacks and arguments may be async.
   *
   * @ignore
   */
  protected _isAsync(): boolean {
    return false;
  }

  /**
   * Reads the items into one result. An async collection reports what `fold`
   * throws by rejecting.
   *
   * @ignore
   */
  protected _fold<R>(fold: Operation<Fold>): R {
    return SyncPipeline.run(this._plan(), fold) as R;
  }

  /**
   * Like {@link _fold}, for a result that needs every item at once.
   *
   * @ignore
   */
  protected _foldAll<R>(finish: BulkOperation<unknown>): R {
    return this._fold((_, rule) => gather(rule, finish));
  }

  /**
   * Every item of a synchronous collection.
   *
   * @ignore
   */
  protected _items(): Items {
    const all: Operation<Fold> = (_, rule) => gather(rule, (items) => items);
    return SyncPipeline.run(this._plan(), all, true) as Items;
  }

  /**
   * Like {@link _chain}, for an operation that needs every item at once.
   *
   * @ignore
   */
  protected _chainAll<R>(
    operate: BulkOperation,
    rule: Rule,
    callback?: ItemCallback,
  ): R {
    return this._chain(
      (_, input) => buffering(gather(input, operate, callback)),
      rule,
    );
  }

  /**
   * Replaces each value with the answer for it.
   *
   * @ignore
   */
  protected _map<R>(callback: ItemCallback | undefined): R {
    return this._chain(mapping(callback), this._rule());
  }
}

/** A branch's result, where nothing stands for the collection `C`. */
export type Branch<R, C> = R extends void ? C : R;
