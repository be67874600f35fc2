import { admitter } from "../../core/_checks/admit.ts";
import { wrongType } from "../../core/_checks/assert.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { compareAlike } from "../../core/_values/order.ts";
import type { CompareOptions } from "../../core/equivalence.ts";
import { type Guard, instanceOf } from "../../core/guard.ts";
import {
  equalTo,
  fails,
  holds,
  isNothing,
  type ItemCallback,
  settled,
} from "../_arguments/answers.ts";
import { checkedCallback, optionalCallback } from "../_arguments/check.ts";
import {
  type At,
  optionalSelector,
  type Path,
  type Selector,
  selector,
} from "../_arguments/path.ts";
import { filterStep, SKIP } from "../_engine/processor.ts";
import { equivalenceOf } from "../_sources/source.ts";
import type {
  Callback,
  Family,
  Narrowing,
  Nothing,
  Of,
  Predicate,
  Result,
  Settled,
} from "../_types.ts";
import { OutputMethods } from "./output.ts";

/** @internal How `where` compares. */
export type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** `V`, with something at `P` if that is one of its properties. */
export type Filled<V, P> = unknown extends P ? V
  : [P] extends [keyof V] ? V & { [N in P]-?: NonNullable<V[N]> }
  : V;

/** What follows the selector of `where`, which picks a `T`. */
export type Comparison<T> =
  | [value: T]
  | [operator: Operator, value: T]
  | [value: T, options: CompareOptions<T> | undefined]
  | [operator: "=" | "!=", value: T, options: CompareOptions<T> | undefined];

type Test = (found: unknown) => boolean;

/** The test that a {@link Comparison} stands for. */
function testOf(args: unknown[]): Test {
  const [first, second, third] = args;
  // A mistyped operator must not pass for a value.
  const isValue = args.length === 1 ||
    args.length === 2 && (second === undefined || isPlainObject(second)) &&
      !(typeof first === "string" && /^[=!<>]+$/.test(first));
  return isValue
    ? comparison("=", first, second)
    : comparison(first, second, third);
}

/** {@link compareAlike}, with a short cut for the commonest case. */
function orderOf(found: unknown, wanted: unknown): number {
  if (typeof found !== "number" || typeof wanted !== "number") {
    return compareAlike(found, wanted);
  }
  return found === wanted ? 0 : found - wanted;
}

function comparison(
  operator: unknown,
  wanted: unknown,
  options: unknown,
): Test {
  const given = options as CompareOptions<unknown> | undefined;
  const rule = equivalenceOf(given);
  if (operator === "=") return equalTo(wanted, rule);
  if (operator === "!=") {
    const isEqual = equalTo(wanted, rule);
    return (found) => !isEqual(found);
  }
  if (given?.equivalence) {
    throw wrongType("filter with an equivalence", operator, '"=" or "!="');
  }
  switch (operator) {
    case "<":
      return (found) => orderOf(found, wanted) < 0;
    case "<=":
      return (found) => orderOf(found, wanted) <= 0;
    case ">":
      return (found) => orderOf(found, wanted) > 0;
    case ">=":
      return (found) => orderOf(found, wanted) >= 0;
  }
  throw wrongType("filter", operator, '"=", "!=", "<", "<=", ">" or ">="');
}

function between(range: unknown): Test {
  if (!Array.isArray(range) || range.length !== 2) {
    throw wrongType("filter by a range", range, "[least, greatest]");
  }
  const [least, greatest] = range;
  return (found) => orderOf(found, least) >= 0 && orderOf(found, greatest) <= 0;
}

/**
 * Keeping the items that pass a test. A list is renumbered; other keys stay.
 * Each is O(n).
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class FilteringMethods<V, K, F extends Family>
  extends OutputMethods<V, K, F> {
  /**
   * Keeps the items that pass `predicate`, or without one the truthy values. A
   * type predicate narrows the type. O(n).
   */
  filter<N extends V>(predicate: Narrowing<V, K, N>): Of<F, N, K>;
  /** The items that pass. */
  filter(predicate: Predicate<F, V, K>): Of<F, V, K>;
  /**
   * The truthy values.
   *
   * Other forms:
   * - `filter(predicate)`: keeps the items that pass `predicate`, or without one the
   *   truthy values. A type predicate narrows the type. O(n).
   * - `filter(predicate)`: the items that pass.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8, 9]).filter((n) => n > 5).toArray(), [8, 9]);
   * ```
   */
  filter(): Of<F, Exclude<V, Nothing | false | 0 | 0n | "">, K>;
  /** @ignore */
  filter(predicate?: unknown): unknown {
    return this._filter(optionalCallback(predicate, "filter") ?? Boolean);
  }

  /**
   * Drops the items that pass `predicate`. A type predicate narrows the type.
   * O(n).
   */
  reject<N extends V>(predicate: Narrowing<V, K, N>): Of<F, Rest<V, N>, K>;
  /**
   * The items that do not pass.
   *
   * Other forms:
   * - `reject(predicate)`: drops the items that pass `predicate`. A type predicate
   *   narrows the type. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([3, 8, 9]).reject((n) => n > 5).toArray(), [3]);
   * ```
   */
  reject(predicate: Predicate<F, V, K>): Of<F, V, K>;
  /** @ignore */
  reject(predicate: unknown): unknown {
    return this._filter(checkedCallback(predicate, "reject"), fails);
  }

  /**
   * The items where what is at `path` equals a value, or compares with it as an
   * operator says. `NaN`, `null` and `undefined` are neither less nor greater
   * than anything, and values of different types throw a `TypeError`.
   */
  where<P extends string>(
    path: Path<V, P>,
    ...test: Comparison<At<V, P>>
  ): Of<F, V, K>;
  /**
   * The items where what `select` picks equals a value, or compares with it.
   *
   * The option `equivalence` says what is equal. To use it with a value that
   * looks like an operator, such as `"<"`, name the operator too.
   *
   * Other forms:
   * - `where(path, ...test)`: the items where what is at `path` equals a value, or
   *   compares with it as an operator says. `NaN`, `null` and `undefined` are
   *   neither less nor greater than anything, and values of different types throw a
   *   `TypeError`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", age: 3 }, { name: "Io", age: 9 }]);
   *
   * assertEquals(pets.where("name", "Bo").pluck("age").toArray(), [3]);
   * assertEquals(pets.where("age", ">", 5).pluck("name").toArray(), ["Io"]);
   * ```
   */
  where<R, P extends string = string>(
    select: Callback<V, K, R> | Path<V, P>,
    ...test: Comparison<Picked<F, V, P, R>>
  ): Of<F, V, K>;
  // TypeScript 7 reports only the last overload's error, so that one takes paths too.
  /** @ignore */
  where(select: unknown, ...test: unknown[]): unknown {
    if (test.length === 0) {
      throw new TypeError("Cannot filter: found no value to compare with");
    }
    return this._filter(selector(select, "filter"), testOf(test));
  }

  /**
   * The first value that `where` would keep, or `undefined`. It reads no further.
   * With a path alone, it finds the first value with something truthy there.
   */
  firstWhere<P extends string>(
    path: Path<V, P>,
    ...test: Comparison<At<V, P>> | []
  ): Result<F, V | undefined>;
  /**
   * The first value where what `select` picks equals a value, or compares with it.
   *
   * Other forms:
   * - `firstWhere(path, ...test)`: the first value that `where` would keep, or
   *   `undefined`. It reads no further. With a path alone, it finds the first value
   *   with something truthy there.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ name: "Bo", age: 3 }, { name: "Io", age: 9 }]);
   *
   * assertEquals(pets.firstWhere("age", ">", 5)?.name, "Io");
   * ```
   */
  firstWhere<R, P extends string = string>(
    select: Callback<V, K, R> | Path<V, P>,
    ...test: Comparison<Picked<F, V, P, R>>
  ): Result<F, V | undefined>;
  /** @ignore */
  firstWhere(select: unknown, ...test: unknown[]): unknown {
    return this._fold((stop) => {
      const callback = selector(select, "find an item");
      const passes = test.length ? testOf(test) : holds;
      let result: unknown;
      return {
        callback,
        step(found, value) {
          if (!passes(settled(found))) return;
          result = value;
          stop();
        },
        result: () => result,
      };
    });
  }

  /**
   * Keeps the items whose field, or whatever `select` returns, lies in a range.
   * Both ends are included. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ age: 3 }, { age: 9 }]);
   *
   * assertEquals(pets.whereBetween("age", [1, 3]).toArray(), [{ age: 3 }]);
   * ```
   */
  whereBetween<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    range: readonly [Picked<F, V, P, R>, Picked<F, V, P, R>],
  ): Of<F, V, K> {
    return this._filter(selector(select, "filter"), between(range));
  }

  /**
   * The items that `whereBetween` leaves out.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ age: 3 }, { age: 9 }]);
   *
   * assertEquals(pets.whereNotBetween("age", [1, 3]).toArray(), [{ age: 9 }]);
   * ```
   */
  whereNotBetween<P extends string, R>(
    select: Selector<V, K, P, unknown, R>,
    range: readonly [Picked<F, V, P, R>, Picked<F, V, P, R>],
  ): Of<F, V, K> {
    const inside = between(range);
    return this._filter(selector(select, "filter"), (found) => !inside(found));
  }

  /**
   * The items where the value, or what `select` picks, is `null` or
   * `undefined`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const pets = collect([{ vet: "Ely" }, { vet: null }]);
   *
   * assertEquals(pets.whereNull("vet").toArray(), [{ vet: null }]);
   * ```
   */
  whereNull<P extends string>(select?: Selector<V, K, P>): Of<F, V, K> {
    const callback = optionalSelector(select, "filter");
    return this._filter(callback, isNothing);
  }

  /** The values other than `null` and `undefined`. */
  whereNotNull(): Of<F, NonNullable<V>, K>;
  /**
   * The items where what `select` picks is neither `null` nor `undefined`.
   *
   * Other forms:
   * - `whereNotNull()`: the values other than `null` and `undefined`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([0, null, 2]).whereNotNull().toArray(), [0, 2]);
   * ```
   */
  whereNotNull<P extends string>(
    select: Selector<V, K, P>,
  ): Of<F, Filled<V, P>, K>;
  /** @ignore */
  whereNotNull(select?: unknown): unknown {
    const callback = optionalSelector(select, "filter");
    return this._filter(callback, (found) => !isNothing(found));
  }

  /**
   * The instances of a class and of its subclasses.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect([new Date(0), 0]).whereInstanceOf(Date).toArray();
   *
   * assertEquals(result, [new Date(0)]);
   * ```
   */
  whereInstanceOf<T>(type: abstract new (...args: never[]) => T): Of<F, T, K> {
    return this._filter(undefined, instanceOf(type));
  }

  /**
   * Checks each item with `guard`, and passes it on. A schema's output replaces the
   * value.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { isNumber } from "@keyed/collections/core";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(collect<unknown>([1, 2]).ensure(isNumber).sum(), 3);
   * assertThrows(() => collect([1, "2"]).ensure(isNumber), TypeError);
   * ```
   *
   * @throws {TypeError} At the first value that is refused, naming its position.
   */
  ensure<T>(guard: Guard<T>): Of<F, T, K> {
    const admit = admitter(guard, "accept", "in the collection", {
      stores: false,
    });
    return this._chain(() => {
      let position = 0;
      return { step: (value) => admit(value, position++) };
    }, this._rule());
  }

  /**
   * Keeps the items whose answer passes `test`, or else is truthy.
   *
   * @ignore
   */
  protected _filter<R>(
    callback: ItemCallback | undefined,
    test?: (answer: unknown) => boolean,
  ): R {
    const step = test
      ? (answer: unknown, value: unknown) =>
        test(callback ? settled(answer) : answer) ? value : SKIP
      : filterStep;
    return this._chain(() => ({ callback, step }), this._rule());
  }
}

/** What is left of `V` without `N`. A test cannot rule out all of it. */
export type Rest<V, N> = [Exclude<V, N>] extends [never] ? V : Exclude<V, N>;

/** What a selector picks: at the path `P` if one was given, else `R`. */
export type Picked<F extends Family, V, P, R> = NoInfer<
  string extends P ? Settled<F, R> : At<V, P>
>;
