/**
 * {@linkcode Maybe} holds a value or nothing.
 *
 * @module
 */

import { assertFunction, wrongType } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { isThenable } from "../core/_values/is.ts";
import type { CopyPart } from "../core/_values/protocol.ts";
import { equals } from "../core/equals.ts";
import { hash } from "../core/hash.ts";
import type { Hashable } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/options.ts";
import { choose } from "./_either.ts";
import { wrongInstance } from "./_other_copy.ts";
import type { Either } from "./either.ts";
import { When } from "./when.ts";

export type { Either } from "./either.ts";

let none: Maybe<never> | undefined;

/**
 * A value, or none. Only `null` and `undefined` are absent: `0`, `""`, `false`
 * and `NaN` are values.
 *
 * It holds its value as it is, so it is not interned: compare two with `equals`.
 * As a key, it is copied with its value, as an array is with its elements. It has
 * no `then` method, so it passes through `await` unchanged.
 *
 * @example Usage
 * ```ts
 * import { Maybe } from "@keyed/collections/maybe";
 * import { assertEquals } from "@std/assert";
 *
 * const retries = (query: string) =>
 *   Maybe.of(new URLSearchParams(query).get("retries"))
 *     .map(Number)
 *     .filter(Number.isInteger)
 *     .unwrapOr(3);
 *
 * assertEquals(["retries=0", "retries=x", ""].map(retries), [0, 3, 3]);
 * ```
 *
 * @typeParam T The type of the value.
 */
export class Maybe<T> implements Hashable, Iterable<T> {
  /**
   * The value, or `undefined` if there is none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([Maybe.of(0).value, Maybe.of(null).value], [0, undefined]);
   * ```
   */
  declare readonly value: T | undefined;

  private constructor(value: T | undefined) {
    this.value = value;
    Object.freeze(this);
  }

  /**
   * A `Maybe` that holds `value`, or none if that is `null` or `undefined`.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert } from "@std/assert";
   *
   * assert(Maybe.of(0).isSome());
   * assert(Maybe.of(null).isNone());
   * ```
   */
  static of<T>(value: T): Maybe<NonNullable<T>> {
    return value === null || value === undefined
      ? Maybe.none()
      : new Maybe(value);
  }

  /**
   * A `Maybe` that holds a value that is known to be there.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Maybe.some("B7").unwrap(), "B7");
   * ```
   *
   * @throws {TypeError} If `value` is `null` or `undefined`.
   */
  static some<T extends NonNullable<unknown>>(value: T): Maybe<T> {
    if (value !== null && value !== undefined) return new Maybe<T>(value);
    throw wrongType("make some value", value, "a value. Use Maybe.of()");
  }

  /**
   * The `Maybe` that holds no value. It is always the same instance.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert } from "@std/assert";
   *
   * assert(Maybe.none() === Maybe.of(undefined));
   * ```
   */
  static none<T = never>(): Maybe<T> {
    return none ??= new Maybe<never>(undefined);
  }

  /**
   * Makes a `Maybe` from its JSON form, in which `null` is none. The option
   * `reviveValue` rebuilds any other value.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert, assertEquals } from "@std/assert";
   *
   * const gate = Maybe.fromJSON(7, { reviveValue: String });
   *
   * assertEquals(gate.value, "7");
   * assert(Maybe.fromJSON(null).isNone());
   * ```
   */
  static fromJSON<T = unknown>(
    data: unknown,
    options?: ReviveOptions<T>,
  ): Maybe<NonNullable<T>> {
    assertOptions(options, "reviveValue");
    return Maybe.of(data).map(options?.reviveValue ?? ((json) => json as T));
  }

  /**
   * Whether there is a value. It narrows the type of `value`.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert, assertEquals } from "@std/assert";
   *
   * const gate = Maybe.of("B7");
   *
   * assert(gate.isSome());
   * assertEquals(gate.value.length, 2);
   * ```
   */
  isSome(): this is { readonly value: T } {
    return this.value !== undefined;
  }

  /**
   * Whether there is no value.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert } from "@std/assert";
   *
   * assert(Maybe.of(null).isNone());
   * assert(!Maybe.of("").isNone());
   * ```
   */
  isNone(): boolean {
    return this.value === undefined;
  }

  /**
   * A `Maybe` of `transform(value)`, or none if there is no value or the result is
   * `null` or `undefined`. A result that is itself a `Maybe` stays nested.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert, assertEquals } from "@std/assert";
   *
   * assertEquals(Maybe.of("12").map(Number).value, 12);
   * assert(Maybe.of("").map((text) => text[0]).isNone());
   * ```
   */
  map<U>(transform: (value: T) => U): Maybe<NonNullable<U>> {
    assertFunction(transform, "map a Maybe");
    const { value } = this;
    return value === undefined ? Maybe.none() : Maybe.of(transform(value));
  }

  /**
   * The `Maybe` that `transform(value)` returns, or none if there is no value.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * const first = (list: number[]) => Maybe.of(list[0]);
   *
   * assertEquals(Maybe.of([4, 5]).flatMap(first).value, 4);
   * ```
   *
   * @throws {TypeError} If `transform` does not return a `Maybe`.
   */
  flatMap<U>(transform: (value: T) => Maybe<U>): Maybe<U> {
    assertFunction(transform, "flatMap a Maybe");
    const { value } = this;
    const result = value === undefined ? Maybe.none() : transform(value);
    if (result instanceof Maybe) return result;
    throw wrongInstance(
      "flatMap a Maybe",
      result,
      Maybe,
      "a Maybe as the result",
    );
  }

  /** This `Maybe`, narrowed, if the type predicate accepts its value, or else none. */
  filter<U extends T>(predicate: (value: T) => value is U): Maybe<U>;
  /**
   * This `Maybe` if `predicate` accepts its value, or else none.
   *
   * Other forms:
   * - `filter(predicate)`: this `Maybe`, narrowed, if the type predicate accepts its
   *   value, or else none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert, assertEquals } from "@std/assert";
   *
   * assertEquals(Maybe.of(3).filter((n) => n > 0).value, 3);
   * assert(Maybe.of(-3).filter((n) => n > 0).isNone());
   * ```
   *
   * @throws {TypeError} If `predicate` returns a promise or another thenable.
   */
  filter(predicate: (value: T) => boolean): Maybe<T>;
  /** @ignore */
  filter(predicate: (value: T) => boolean): Maybe<T> {
    return accepts(predicate, this.value) ? this : Maybe.none();
  }

  /**
   * A `When` that holds if there is a value and `predicate` accepts it.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert } from "@std/assert";
   *
   * assert(Maybe.of(25).when((kilos) => kilos > 23).value);
   * ```
   *
   * @throws {TypeError} If `predicate` returns a promise or another thenable.
   */
  when(predicate: (value: T) => boolean): When {
    return When.of(accepts(predicate, this.value));
  }

  /**
   * This `Maybe` if it has a value, or else `Maybe.of(fallback)`.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Maybe.of(null).otherwise("en").value, "en");
   * assertEquals(Maybe.of("de").otherwise("en").value, "de");
   * ```
   */
  otherwise<U>(fallback: U): Maybe<T | NonNullable<U>> {
    return this.value === undefined ? Maybe.of(fallback) : this;
  }

  /**
   * This `Maybe` if it has a value, or else `Maybe.of(compute())`.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Maybe.none().otherwiseComputed(() => 6 * 7).value, 42);
   * ```
   */
  otherwiseComputed<U>(compute: () => U): Maybe<T | NonNullable<U>> {
    assertFunction(compute, "compute a fallback");
    return this.value === undefined ? Maybe.of(compute()) : this;
  }

  /**
   * Starts a choice: `either(f).or(g)` returns `f(value)`, or `g()` if there is no
   * value.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * const label = (gate?: number) =>
   *   Maybe.of(gate).either((n) => `Gate ${n}`).or(() => "No gate yet");
   *
   * assertEquals([label(0), label()], ["Gate 0", "No gate yet"]);
   * ```
   */
  either<A>(branch: (value: T) => A): Either<A> {
    return choose(branch, this.value);
  }

  /**
   * Returns the value, or throws if there is none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(Maybe.of(7).unwrap(), 7);
   * assertThrows(() => Maybe.none().unwrap("No gate"), TypeError, "No gate");
   * ```
   *
   * @param message Replaces the standard message of the error.
   * @throws {TypeError} If there is none.
   */
  unwrap(message = "Cannot unwrap the Maybe: found none, expected a value"): T {
    if (this.value === undefined) throw new TypeError(message);
    return this.value;
  }

  /**
   * The value, or `fallback` if there is none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([Maybe.of(0).unwrapOr(3), Maybe.none().unwrapOr(3)], [0, 3]);
   * ```
   */
  unwrapOr<U>(fallback: U): T | U {
    return this.value ?? fallback;
  }

  /**
   * Whether `other` is a `Maybe` whose value is equal by value, or both are none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assert } from "@std/assert";
   *
   * assert(Maybe.of([1, 2]).equals(Maybe.of([1, 2])));
   * assert(!Maybe.of(1).equals(1));
   * ```
   */
  equals(other: unknown): boolean {
    return other instanceof Maybe && equals(this.value, other.value);
  }

  /**
   * The hash of the value.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Maybe.of([1]).hashCode(), Maybe.of([1]).hashCode());
   * ```
   */
  hashCode(): number {
    return hash(this.value);
  }

  /**
   * The JSON form of the value, or `null` if there is none. The JSON does not show
   * that one `Maybe` is nested in another.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(JSON.stringify([Maybe.of(7), Maybe.none()]), "[7,null]");
   * ```
   */
  toJSON(): unknown {
    // `JSON.stringify` does not ask the result of one `toJSON` for its own.
    const value = this.value as { toJSON?: unknown } | undefined;
    return typeof value?.toJSON === "function" ? value.toJSON() : value ?? null;
  }

  /**
   * Yields the value, if there is one.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([...Maybe.of(7), ...Maybe.none()], [7]);
   * ```
   */
  [Symbol.iterator](): Iterator<T> {
    return (this.value === undefined ? [] : [this.value]).values();
  }

  /** @ignore */
  protected _copyMaybe(copy: CopyPart): Maybe<T> {
    const value = copy(this.value);
    return Object.is(value, this.value) ? this : new Maybe(value);
  }
}

/** Whether there is a value, and `predicate` accepts it. */
function accepts<T>(
  predicate: (value: T) => boolean,
  value: T | undefined,
): boolean {
  assertFunction(predicate, "test a Maybe");
  const answer: unknown = value !== undefined && predicate(value);
  if (isThenable(answer)) {
    throw wrongType("test a Maybe", answer, "a synchronous predicate");
  }
  return Boolean(answer);
}
