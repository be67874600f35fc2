/**
 * {@linkcode TypedList} is a list that checks each item on its way in.
 *
 * @module
 */

import { type Admit, admitter } from "../core/_checks/admit.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Screen } from "../core/_checks/screen.ts";
import { Container } from "../core/_containers/container.ts";
import { jsonItems } from "../core/_containers/json.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import { byValue } from "../core/equivalence.ts";
import type { Guard } from "../core/guard.ts";
import type { ArrayAccess, Countable } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/options.ts";
import { equalTo } from "./_arguments/answers.ts";
import { assertPosition, isPosition } from "./_arguments/check.ts";
import { Deque } from "./_engine/deque.ts";
import { iterable } from "./_engine/iterators.ts";
import { Loops, SHORT } from "./_engine/loops.ts";

export { GuardError } from "../core/errors.ts";
export type { Guard } from "../core/guard.ts";

/**
 * A list that admits only what its guard accepts, at run time as well as at
 * compile time. It allows duplicates, and works at either end in amortised O(1).
 * A write that is refused changes nothing. For the fluent methods, pass it to
 * `collect` or `lazy`.
 *
 * @example Usage
 * ```ts
 * import { isInteger } from "@keyed/collections/core";
 * import { TypedList } from "@keyed/collections/typed-list";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const seats = new TypedList(isInteger, [14, 14]).push(15);
 *
 * assertThrows(() => seats.push(16, 16.5), TypeError, "expected an integer");
 * assertEquals(seats.toArray(), [14, 14, 15]);
 * ```
 *
 * @typeParam T The type of the values.
 * @typeParam In The type that a transforming schema takes in.
 */
export class TypedList<T, In = T> extends Container
  implements ArrayAccess<number, T>, Countable, Iterable<T> {
  readonly #guard: Guard<T, In>;
  readonly #admit: Admit<T>;
  #values: Deque<T>;
  #loops: Loops<Deque<T>> | undefined;

  /**
   * Makes a list.
   *
   * @param guard A type predicate, or a Standard Schema whose output is stored.
   * A schema must leave its own output alone.
   * @param items The values to start with.
   * @throws {GuardError} If one is refused, naming its position.
   */
  constructor(guard: Guard<T, In>, items?: Iterable<NoInfer<T | In>> | null) {
    super();
    this.#guard = guard;
    this.#admit = admitter(guard, "add", "to TypedList");
    const values = iterable(items ?? [], "make a TypedList");
    // A schema need not accept its own output.
    this.#values = new Deque(
      values instanceof TypedList && values.#guard === guard
        ? values.toArray()
        : [...values].map((value, position) => this.#admit(value, position)),
    );
  }

  /**
   * Reads back what `toJSON` wrote, and checks every value.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(TypedList.fromJSON(isInteger, JSON.parse("[14]")).get(0), 14);
   * ```
   *
   * @typeParam T The type of the values.
   * @typeParam In The type that a transforming schema takes in.
   * @param guard A type predicate or a Standard Schema.
   * @param data The result of `JSON.parse`.
   * @param options How to make a value from its JSON form, before it is checked.
   * @returns The list.
   * @throws {TypeError} If `data` is not an array.
   * @throws {GuardError} If a value is refused.
   */
  static fromJSON<T, In = T>(
    guard: Guard<T, In>,
    data: unknown,
    options?: ReviveOptions<NoInfer<T | In>>,
  ): TypedList<T, In> {
    assertOptions(options, "reviveValue");
    return new TypedList(guard, jsonItems(data, options?.reviveValue));
  }

  /**
   * The number of values.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.size, 2);
   * ```
   */
  get size(): number {
    return this.#values.size;
  }

  /**
   * The value at `position`, or `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([seats.get(1), seats.get(2)], [15, undefined]);
   * ```
   */
  get(position: number): T | undefined {
    return this.has(position) ? this.#values.at(position) : undefined;
  }

  /**
   * Whether `position` is one from 0 to `size - 1`. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([seats.has(1), seats.has(2)], [true, false]);
   * ```
   */
  has(position: number): boolean {
    return isPosition(position, this.size);
  }

  /**
   * Replaces the value at `position`, or adds one if that is the size. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.set(0, 9).toArray(), [9, 15]);
   * ```
   *
   * @throws {RangeError} If the position would leave a gap.
   */
  set(position: number, value: T | In): this {
    const admitted = this.#admit(value);
    assertPosition(position, this.size + 1, "write to TypedList");
    this.#edit().setAt(position, admitted);
    return this;
  }

  /**
   * Removes the value at `position` and tells whether there was one. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([seats.delete(0), seats.toArray()], [true, [15]]);
   * ```
   */
  delete(position: number): boolean {
    if (!this.has(position)) return false;
    this.#edit().removeAt(position);
    return true;
  }

  /**
   * Adds values at the end: all of them, or none if one is refused. O(1) each.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.push(16, 17).toArray(), [14, 15, 16, 17]);
   * ```
   */
  push(...values: (T | In)[]): this {
    if (values.length === 1) {
      const admitted = this.#admit(values[0]);
      this.#values.push(admitted);
      return this;
    }
    const admitted = values.map((value, position) =>
      this.#admit(value, position)
    );
    for (const value of admitted) this.#values.push(value);
    return this;
  }

  /**
   * Adds a value at the front. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.prepend(13).toArray(), [13, 14, 15]);
   * ```
   */
  prepend(value: T | In): this {
    return this.insertAt(0, value);
  }

  /**
   * Adds a value so that it has `position`, from 0 to the size. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.insertAt(1, 9).toArray(), [14, 9, 15]);
   * ```
   */
  insertAt(position: number, value: T | In): this {
    const admitted = this.#admit(value);
    assertPosition(position, this.size + 1, "insert in TypedList");
    this.#edit().insertAt(position, admitted);
    return this;
  }

  /**
   * Removes and returns the last value, or gives `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([seats.pop(), seats.size], [15, 1]);
   * ```
   */
  pop(): T | undefined {
    return this.size ? this.#edit().pop() : undefined;
  }

  /**
   * Removes and returns the first value, or gives `undefined` if there is none. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([seats.shift(), seats.size], [14, 1]);
   * ```
   */
  shift(): T | undefined {
    return this.size ? this.#edit().shift() : undefined;
  }

  /**
   * Removes every value. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.clear().size, 0);
   * ```
   */
  clear(): this {
    this.#values = new Deque();
    this.#loops = undefined;
    return this;
  }

  /**
   * Whether a value equals `value`, by value. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.contains(15), true);
   * ```
   *
   * @throws {TypeError} If `value` is absent, but what the schema makes of it is
   * present. Look up the parsed value.
   */
  contains(value: T): boolean {
    const values = {
      size: this.size,
      rule: { equivalence: byValue },
      find: (wanted: T) => this.#values.findIndex(equalTo(wanted)),
    };
    return new Screen(values, this.#guard, "TypedList").find(value) >= 0;
  }

  /**
   * A list with the same guard and values, which are not checked again. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([seats.clone().push(16).size, seats.size], [3, 2]);
   * ```
   */
  clone(): TypedList<T, In> {
    return new TypedList(this.#guard, this);
  }

  /**
   * The values, as they are when the loop starts.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals([...seats], [14, 15]);
   * ```
   */
  [Symbol.iterator](): IterableIterator<T> {
    const values = this.#values;
    if (values.size <= SHORT) return values.toArray().values();
    this.#loops ??= new Loops(values, () => new Deque(values.toArray()));
    return this.#loops.start((list, position) => list.at(position));
  }

  #edit(): Deque<T> {
    this.#loops?.beforeChange();
    return this.#values;
  }

  /**
   * The values, in a new array. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(seats.toArray(), [14, 15]);
   * ```
   */
  toArray(): T[] {
    return this.#values.toArray();
  }

  /**
   * The JSON form: an array of the values, which `fromJSON` reads back.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedList } from "@keyed/collections/typed-list";
   * import { assertEquals } from "@std/assert";
   *
   * const seats = new TypedList(isInteger, [14, 15]);
   *
   * assertEquals(JSON.stringify(seats), "[14,15]");
   * ```
   */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @ignore */
  protected _type(): string {
    return "TypedList";
  }

  /** @ignore */
  protected _contents(): Contents {
    return this.toArray();
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): TypedList<T, In> {
    const list = new TypedList(this.#guard);
    list.#values = new Deque(this.toArray().map(copy));
    return list;
  }
}
