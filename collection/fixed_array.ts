/**
 * {@linkcode FixedArray} is a row of slots with a fixed length and checked
 * bounds.
 *
 * @module
 */

import { assertInteger, assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import { jsonItems } from "../core/_containers/json.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import type { ArrayAccess, Countable } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/options.ts";
import { assertFits, assertPosition, isPosition } from "./_arguments/check.ts";
import { iterable } from "./_engine/iterators.ts";

/**
 * A row of slots whose number changes only on request. Reading or writing
 * outside it is a `RangeError`. A slot is empty until it is set, and reads as
 * `undefined`. Every access is O(1).
 *
 * @example Usage
 * ```ts
 * import { FixedArray } from "@keyed/collections/fixed-array";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const lanes = new FixedArray<string>(2).set(1, "bus");
 * assertThrows(() => lanes.set(2, "bike"), RangeError, "from 0 to 1");
 *
 * lanes.resize(3).set(2, "bike");
 * assertEquals(lanes.toArray(), [undefined, "bus", "bike"]);
 * ```
 *
 * @typeParam T The type of the values.
 */
export class FixedArray<T> extends Container
  implements ArrayAccess<number, T>, Countable, Iterable<T | undefined> {
  /** An empty slot is a hole. */
  #slots: T[];

  /**
   * Makes an array of empty slots.
   *
   * @param size The number of slots, up to 100 million.
   */
  constructor(size: number) {
    super();
    this.#slots = new Array(checkedSize(size));
  }

  /**
   * Makes an array that has one slot for each of `values`.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(FixedArray.from(["car", "bus"]).size, 2);
   * ```
   *
   * @typeParam T The type of the values.
   * @param values The values.
   * @returns The array.
   */
  static from<T>(values: Iterable<T>): FixedArray<T> {
    const array = new FixedArray<T>(0);
    array.#slots = [...iterable(values, "make a FixedArray")] as T[];
    return array;
  }

  /**
   * Reads back what `toJSON` wrote. A `null` becomes an empty slot.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(FixedArray.fromJSON([null, "bus"]).has(0), false);
   * ```
   *
   * @typeParam T The type of the values. It is not checked.
   * @param data The result of `JSON.parse`.
   * @param options How values are revived.
   * @returns The array.
   * @throws {TypeError} If `data` is not an array.
   */
  static fromJSON<T = unknown>(
    data: unknown,
    options?: ReviveOptions<T>,
  ): FixedArray<T> {
    assertOptions(options, "reviveValue");
    const { reviveValue = (json: unknown) => json as T } = options ?? {};
    const values = jsonItems(data);
    const array = new FixedArray<T>(values.length);
    values.forEach((value, at) => {
      if (value !== null) array.set(at, reviveValue(value));
    });
    return array;
  }

  /**
   * The number of slots, empty ones included.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals(lanes.size, 2);
   * ```
   */
  get size(): number {
    return this.#slots.length;
  }

  /**
   * The value in a slot, or `undefined` if it is empty.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals([lanes.get(0), lanes.get(1)], [undefined, "bus"]);
   * ```
   *
   * @throws {RangeError} If there is no such slot.
   */
  get(position: number): T | undefined {
    assertPosition(position, this.size, "read from FixedArray");
    return this.#slots[position];
  }

  /**
   * Whether there is such a slot and it is set, even to `undefined`.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals([lanes.has(0), lanes.has(1)], [false, true]);
   * ```
   */
  has(position: number): boolean {
    return isPosition(position, this.size) && position in this.#slots;
  }

  /**
   * Stores `value` in a slot.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals(lanes.set(0, "car").toArray(), ["car", "bus"]);
   * ```
   *
   * @throws {RangeError} If there is no such slot.
   */
  set(position: number, value: T): this {
    assertPosition(position, this.size, "write to FixedArray");
    this.#slots[position] = value;
    return this;
  }

  /**
   * Empties a slot, and tells whether it was set. The size stays.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals([lanes.delete(1), lanes.size], [true, 2]);
   * ```
   *
   * @throws {RangeError} If there is no such slot.
   */
  delete(position: number): boolean {
    assertPosition(position, this.size, "delete from FixedArray");
    return position in this.#slots && delete this.#slots[position];
  }

  /**
   * Stores `value` in every slot. O(n).
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals(lanes.fill("car").toArray(), ["car", "car"]);
   * ```
   */
  fill(value: T): this {
    this.#slots.fill(value);
    return this;
  }

  /**
   * Adds empty slots at the end, or drops the last slots with their values.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals(lanes.resize(3).toArray(), [undefined, "bus", undefined]);
   * ```
   */
  resize(size: number): this {
    this.#slots.length = checkedSize(size);
    return this;
  }

  /**
   * An array with the same slots. Values are shared. O(n).
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals([lanes.clone().fill("car").get(1), lanes.get(1)], ["car", "bus"]);
   * ```
   */
  clone(): FixedArray<T> {
    return this._copy((value) => value);
  }

  /**
   * What is in each slot when the loop reaches it.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals([...lanes], [undefined, "bus"]);
   * ```
   */
  [Symbol.iterator](): IterableIterator<T | undefined> {
    return this.#slots.values();
  }

  /**
   * What is in each slot, in a new array. O(n).
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals(lanes.toArray(), [undefined, "bus"]);
   * ```
   */
  toArray(): (T | undefined)[] {
    return [...this.#slots];
  }

  /**
   * The JSON form: an array, with `null` for an empty slot.
   *
   * @example Usage
   * ```ts
   * import { FixedArray } from "@keyed/collections/fixed-array";
   * import { assertEquals } from "@std/assert";
   *
   * const lanes = new FixedArray<string>(2).set(1, "bus");
   *
   * assertEquals(JSON.stringify(lanes), '[null,"bus"]');
   * ```
   */
  toJSON(): (T | null)[] {
    return Array.from(this.#slots, (value) => value ?? null);
  }

  /** @ignore */
  protected _type(): string {
    return "FixedArray";
  }

  /** @ignore */
  protected _contents(): Contents {
    return this.#slots.slice();
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): FixedArray<T> {
    const array = new FixedArray<T>(0);
    array.#slots = this.#slots.map(copy);
    return array;
  }
}

function checkedSize(size: number): number {
  assertInteger(size, "size a FixedArray", 0);
  assertFits(size, "size a FixedArray");
  return size;
}
