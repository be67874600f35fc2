import { refusePromise } from "../core/_checks/abandon.ts";
import { assertFunction } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import { passes } from "../core/_containers/derive.ts";
import { ENTRIES, KEYS, VALUES } from "../core/_containers/iterators.ts";
import { TableIterator } from "../core/_table/iterator.ts";
import type { Contents } from "../core/_values/protocol.ts";
import { byValue, type CompareOptions } from "../core/equivalence.ts";
import type { DequeTable } from "./_shared/deque_table.ts";
import type { Positions } from "./_shared/positions.ts";
import type { ObjectStorage } from "./object_storage.ts";

/**
 * The reading half of an {@linkcode ObjectStorage}, as `asReadonly()` returns it.
 *
 * @example Usage
 * ```ts
 * import { ObjectStorage } from "@keyed/collections/object-storage";
 * import { assertEquals } from "@std/assert";
 *
 * const queue = new ObjectStorage<{ job: string }>();
 * const view = queue.asReadonly();
 * queue.push({ job: "print" });
 *
 * assertEquals(view.first(), { job: "print" });
 * ```
 *
 * @typeParam T The type of the objects.
 * @typeParam D The type of their data.
 */
export abstract class ReadonlyObjectStorage<T extends object, D = unknown>
  extends Container {
  readonly #table: DequeTable<T, D | undefined>;
  readonly #positions: Positions<T, D | undefined>;

  /** @ignore */
  constructor(positions: Positions<T, D | undefined>) {
    super();
    this.#table = positions.table;
    this.#positions = positions;
  }

  /**
   * The number of objects.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.size, 2);
   * ```
   */
  get size(): number {
    return this.#table.size;
  }

  /**
   * Whether this very object is stored. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([storage.has(a), storage.has({ id: 1 })], [true, false]);
   * ```
   */
  has(object: T): boolean {
    return this.#table.find(object) >= 0;
  }

  /**
   * The data of `object`, or `undefined` if it has none or is not stored. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([storage.get(a), storage.get(b)], [undefined, "new"]);
   * ```
   */
  get(object: T): D | undefined {
    const slot = this.#table.find(object);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
  }

  /**
   * The object at the front. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.first(), a);
   * ```
   */
  first(): T | undefined {
    return this.size ? this.#table.keyAt(this.#table.first) : undefined;
  }

  /**
   * The object at the back. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.last(), b);
   * ```
   */
  last(): T | undefined {
    return this.size ? this.#table.keyAt(this.#table.end - 1) : undefined;
  }

  /**
   * The object at a position. A negative one counts from the back. O(1), or
   * amortised O(log n) once objects have been removed or moved.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([storage.at(0), storage.at(-1)], [a, b]);
   * ```
   */
  at(position: number): T | undefined {
    const table = this.#table;
    if (position < 0) position += table.size;
    if (!Number.isInteger(position) || position < 0 || position >= table.size) {
      return undefined;
    }
    return table.keyAt(this.#positions.slotOf(position));
  }

  /**
   * The position of `object`, or -1 if it is not stored. It costs as `at` does.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([storage.indexOf(b), storage.indexOf({ id: 2 })], [1, -1]);
   * ```
   */
  indexOf(object: T): number {
    const slot = this.#table.find(object);
    return slot < 0 ? -1 : this.#positions.positionOf(slot);
  }

  /**
   * The first object that passes `test`. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.find((_, data) => data === "new"), b);
   * ```
   */
  find(test: (object: T, data: D | undefined) => boolean): T | undefined {
    assertFunction(test, "find an object");
    for (const [object, data] of this.entries()) {
      if (refusePromise(test(object, data), "find an object", "a callback")) {
        return object;
      }
    }
    return undefined;
  }

  /**
   * The first object that equals `value`, by value unless a rule is given.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.findEqual({ id: 2 }) === b, true);
   * ```
   */
  findEqual(
    value: T,
    options?: CompareOptions<T>,
  ): T | undefined {
    assertOptions(options, "equivalence");
    const equivalence = options?.equivalence ?? byValue;
    return this.find((object) => equivalence.equals(object, value));
  }

  /**
   * A new storage with the objects that pass `test`, and their data. O(n).
   */
  filter<S extends T>(
    test: (object: T, data: D | undefined) => object is S,
  ): ObjectStorage<S, D>;
  /**
   * A new storage with the objects that pass `test`, and their data. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([...storage.filter(({ id }) => id > 1)], [b]);
   * ```
   */
  filter(
    test: (object: T, data: D | undefined) => boolean,
  ): ObjectStorage<T, D>;
  /** @ignore */
  filter(
    test: (object: T, data: D | undefined) => boolean,
  ): ObjectStorage<T, D> {
    assertFunction(test, "filter");
    const result = this._spawn<T>();
    this.forEach((object, data) => {
      if (passes(test(object, data))) result.set(object, data);
    });
    return result;
  }

  /**
   * A new storage with what `convert` returns for each object, and the same
   * data. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.map(({ id }) => ({ id: -id })).last(), { id: -2 });
   * ```
   */
  map<U extends object>(
    convert: (object: T, data: D | undefined) => U,
  ): ObjectStorage<U, D> {
    assertFunction(convert, "map");
    const result = this._spawn<U>();
    this.forEach((object, data) => result.set(convert(object, data), data));
    return result;
  }

  /**
   * A new storage with the same objects and data. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.clone().get(b), "new");
   * ```
   */
  clone(): ObjectStorage<T, D> {
    const result: ReadonlyObjectStorage<T, D> = this._spawn<T>();
    result.#table.fillFrom(this.#table);
    return result as ObjectStorage<T, D>;
  }

  /**
   * Calls `callback` for each object, from the front. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   * const ids: number[] = [];
   * storage.forEach(({ id }) => ids.push(id));
   *
   * assertEquals(ids, [1, 2]);
   * ```
   */
  forEach(callback: (object: T, data: D | undefined) => void): void {
    assertFunction(callback, "visit the objects");
    for (const [object, data] of this.entries()) callback(object, data);
  }

  /**
   * The objects, from the front.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([...storage.keys()], [a, b]);
   * ```
   */
  keys(): MapIterator<T> {
    return new TableIterator<T>(this.#table, KEYS);
  }

  /**
   * The data of each object, from the front.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([...storage.values()], [undefined, "new"]);
   * ```
   */
  values(): MapIterator<D | undefined> {
    return new TableIterator<D | undefined>(this.#table, VALUES);
  }

  /**
   * The `[object, data]` pairs, from the front.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([...storage.entries()], [[a, undefined], [b, "new"]]);
   * ```
   */
  entries(): MapIterator<[T, D | undefined]> {
    return new TableIterator<[T, D | undefined]>(this.#table, ENTRIES);
  }

  /**
   * The objects, from the front.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals([...storage], [a, b]);
   * ```
   */
  [Symbol.iterator](): MapIterator<T> {
    return this.keys();
  }

  /**
   * The JSON form: `[object, data]` for each object, or `[object]` if it has no
   * data.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage([a, b]).set(b, "new");
   *
   * assertEquals(storage.toJSON(), [[a], [b, "new"]]);
   * ```
   */
  toJSON(): ([T] | [T, D])[] {
    return Array.from(
      this.entries(),
      ([object, data]) => data === undefined ? [object] : [object, data],
    );
  }

  /** @ignore */
  protected abstract _spawn<U extends object>(): ObjectStorage<U, D>;

  /** @ignore */
  protected _contents(): Contents {
    return this.toJSON();
  }
}
