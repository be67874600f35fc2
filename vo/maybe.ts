import { assertFunction, wrongType } from "../core/_assert.ts";
import { isThenable } from "../core/_kind.ts";
import { equals } from "../core/equals.ts";
import { hash } from "../core/hash.ts";
import type { Hashable } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/revive_options.ts";
import { choose } from "./_either.ts";
import { wrongInstance } from "./_other_copy.ts";
import type { Either } from "./either.ts";
import { When } from "./when.ts";

let none: Maybe<never> | undefined;

/**
 * A value, or none. Only `null` and `undefined` are absent: `0`, `""`, `false`
 * and `NaN` are values.
 *
 * It holds its value as it is, so it is not interned: compare two with `equals`.
 * It has no `then` method, so it passes through `await` unchanged.
 *
 * @example Usage
 * ```ts
 * import { Maybe } from "@keyed/collections/vo";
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
  /** The value, or `undefined` if there is none. */
  readonly value: T | undefined;

  private constructor(value: T | undefined) {
    this.value = value;
    Object.freeze(this);
  }

  /** Some value, or none if `value` is `null` or `undefined`. */
  static of<T>(value: T): Maybe<NonNullable<T>> {
    return value === null || value === undefined
      ? Maybe.none()
      : new Maybe(value);
  }

  /**
   * A value that is known to be there.
   *
   * @throws {TypeError} If it is `null` or `undefined`.
   */
  static some<T extends NonNullable<unknown>>(value: T): Maybe<T> {
    if (value !== null && value !== undefined) return new Maybe<T>(value);
    throw wrongType("make some value", value, "a value. Use Maybe.of()");
  }

  /** No value. It is always the same instance. */
  static none<T = never>(): Maybe<T> {
    return none ??= new Maybe<never>(undefined);
  }

  /** Reads back what `toJSON` wrote. `reviveValue` rebuilds a value that is there. */
  static fromJSON<T = unknown>(
    data: unknown,
    options?: ReviveOptions<T>,
  ): Maybe<NonNullable<T>> {
    return Maybe.of(data).map(options?.reviveValue ?? ((json) => json as T));
  }

  /** Whether there is a value. It narrows the type of `value`. */
  isSome(): this is { readonly value: T } {
    return this.value !== undefined;
  }

  /** Whether there is no value. */
  isNone(): boolean {
    return this.value === undefined;
  }

  /** What `transform` makes of the value. A `null` or `undefined` result is none. */
  map<U>(transform: (value: T) => U): Maybe<NonNullable<U>> {
    assertFunction(transform, "map a Maybe");
    const { value } = this;
    return value === undefined ? Maybe.none() : Maybe.of(transform(value));
  }

  /**
   * The `Maybe` that `transform` makes of the value.
   *
   * @throws {TypeError} If it returns anything else.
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

  /** The value if the type predicate accepts it, or else none. */
  filter<U extends T>(predicate: (value: T) => value is U): Maybe<U>;
  /** The value if `predicate` accepts it, or else none. */
  filter(predicate: (value: T) => boolean): Maybe<T>;
  filter(predicate: (value: T) => boolean): Maybe<T> {
    return this.when(predicate).value ? this : Maybe.none();
  }

  /** Whether there is a value that `predicate` accepts, as a condition to branch on. */
  when(predicate: (value: T) => boolean): When {
    assertFunction(predicate, "test a Maybe");
    const answer: unknown = this.value !== undefined && predicate(this.value);
    if (isThenable(answer)) {
      throw wrongType("test a Maybe", answer, "a synchronous predicate");
    }
    return When.of(Boolean(answer));
  }

  /** This value if there is one, or else `Maybe.of(fallback)`. */
  otherwise<U>(fallback: U): Maybe<T | NonNullable<U>> {
    return this.value === undefined ? Maybe.of(fallback) : this;
  }

  /** As `otherwise`, but the fallback is computed only if it is needed. */
  otherwiseComputed<U>(compute: () => U): Maybe<T | NonNullable<U>> {
    assertFunction(compute, "compute a fallback");
    return this.value === undefined ? Maybe.of(compute()) : this;
  }

  /**
   * Starts a choice: `branch` gets the value, and `or` gives the branch for none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/vo";
   * import { assertEquals } from "@std/assert";
   *
   * const label = (gate?: number) =>
   *   Maybe.of(gate).either((n) => `Gate ${n}`).or(() => "No gate yet");
   *
   * assertEquals([label(0), label()], ["Gate 0", "No gate yet"]);
   * ```
   */
  either<A>(branch: (value: T) => A): Either<A> {
    return choose(this.value !== undefined, branch, this.value as T);
  }

  /**
   * The value.
   *
   * @param message Replaces the standard message of the error.
   * @throws {TypeError} If there is none.
   */
  unwrap(message = "Cannot unwrap the Maybe: found none, expected a value"): T {
    if (this.value === undefined) throw new TypeError(message);
    return this.value;
  }

  /** The value, or `fallback` if there is none. */
  unwrapOr<U>(fallback: U): T | U {
    return this.value ?? fallback;
  }

  /** Whether `other` is a `Maybe` whose value is equal by value, or both are none. */
  equals(other: unknown): boolean {
    return other instanceof Maybe && equals(this.value, other.value);
  }

  /** The hash of the value, which must not change while this is a key. */
  hashCode(): number {
    return hash(this.value);
  }

  /** The JSON form: that of the value, or `null` for none. */
  toJSON(): unknown {
    // `JSON.stringify` does not ask the result of one `toJSON` for its own.
    const value = this.value as { toJSON?: unknown } | undefined;
    return typeof value?.toJSON === "function" ? value.toJSON() : value ?? null;
  }

  /** Yields the value, if there is one. */
  [Symbol.iterator](): Iterator<T> {
    return (this.value === undefined ? [] : [this.value]).values();
  }
}
