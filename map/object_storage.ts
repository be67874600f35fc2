/**
 * {@linkcode ObjectStorage} is an ordered set of objects, each with its data,
 * that tracks its changes.
 *
 * @module
 */

import {
  assertFunction,
  choice,
  wrongType,
  wrongTypeRedacted,
} from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import type { Container } from "../core/_containers/container.ts";
import { jsonItems, MAP_REVIVERS } from "../core/_containers/json.ts";
import { isReference } from "../core/_values/is.ts";
import { KeyRule } from "../core/_values/key_rule.ts";
import type { CopyPart } from "../core/_values/protocol.ts";
import { byIdentity } from "../core/equivalence.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { DequeTable } from "./_shared/deque_table.ts";
import { Positions } from "./_shared/positions.ts";
import { Snapshot, type StorageChanges } from "./_object_storage/snapshot.ts";
import { ReadonlyObjectStorage } from "./readonly_object_storage.ts";

export type { ReadonlyObjectStorage, StorageChanges };

/** Made on first use, because a rule draws the secret. */
let identityRule: KeyRule<unknown> | undefined;

/**
 * An ordered set of objects, compared by identity, each with optional data. It
 * can tell what has changed since it was marked clean.
 *
 * @example Usage
 * ```ts
 * import { ObjectStorage } from "@keyed/collections/object-storage";
 * import { assertEquals } from "@std/assert";
 *
 * const [intro, outro] = [{ title: "Intro" }, { title: "Outro" }];
 * const playlist = new ObjectStorage<{ title: string }, string>([outro, intro]);
 * playlist.markClean();
 * playlist.prepend(intro, "fade in");
 *
 * assertEquals([...playlist], [intro, outro]);
 * assertEquals(playlist.get(intro), "fade in");
 * assertEquals(playlist.changes().moved, [intro]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode ReadonlyObjectStorage}:
 *   {@linkcode ReadonlyObjectStorage.prototype.size size}, {@linkcode ReadonlyObjectStorage.prototype.has has},
 *   {@linkcode ReadonlyObjectStorage.prototype.get get}, {@linkcode ReadonlyObjectStorage.prototype.first first},
 *   {@linkcode ReadonlyObjectStorage.prototype.last last}, {@linkcode ReadonlyObjectStorage.prototype.at at},
 *   {@linkcode ReadonlyObjectStorage.prototype.indexOf indexOf}, {@linkcode ReadonlyObjectStorage.prototype.find find},
 *   {@linkcode ReadonlyObjectStorage.prototype.findEqual findEqual}, {@linkcode ReadonlyObjectStorage.prototype.filter filter},
 *   {@linkcode ReadonlyObjectStorage.prototype.map map}, {@linkcode ReadonlyObjectStorage.prototype.clone clone},
 *   {@linkcode ReadonlyObjectStorage.prototype.forEach forEach}, {@linkcode ReadonlyObjectStorage.prototype.keys keys},
 *   {@linkcode ReadonlyObjectStorage.prototype.values values}, {@linkcode ReadonlyObjectStorage.prototype.entries entries},
 *   {@linkcode ReadonlyObjectStorage.prototype.toJSON toJSON}
 *
 * @typeParam T The type of the objects.
 * @typeParam D The type of their data.
 */
export class ObjectStorage<T extends object, D = unknown>
  extends ReadonlyObjectStorage<T, D> {
  readonly #table: DequeTable<T, D | undefined>;
  readonly #positions: Positions<T, D | undefined>;
  #clean: Snapshot<T> | undefined;

  /**
   * Makes a storage. Its objects count as added until it is marked clean.
   *
   * @param objects The objects to start with. Those of another storage bring their data.
   */
  constructor(objects?: ReadonlyObjectStorage<T, D> | Iterable<T> | null) {
    identityRule ??= new KeyRule({ equivalence: byIdentity });
    const table = new DequeTable<T, D | undefined>(identityRule);
    const positions = new Positions(table);
    super(positions);
    this.#positions = positions;
    this.#table = table;
    if (objects !== undefined && objects !== null) this.addAll(objects);
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const storage = ObjectStorage.fromJSON([[{ id: 1 }, "new"], [{ id: 2 }]]);
   *
   * assertEquals([...storage.values()], ["new", undefined]);
   * ```
   *
   * @typeParam T The type of the objects, which is not checked.
   * @typeParam D The type of their data, which is not checked.
   * @param data The result of `JSON.parse`.
   * @param options `reviveKey` makes each object, and `reviveValue` its data.
   * @returns The storage.
   * @throws {TypeError} If `data` is not an array of `[object, data?]`.
   */
  static fromJSON<T extends object = object, D = unknown>(
    data: unknown,
    options?: MapReviveOptions<T, D>,
  ): ObjectStorage<T, D> {
    assertOptions(options, ...MAP_REVIVERS);
    const { reviveKey, reviveValue } = options ?? {};
    const storage = new ObjectStorage<T, D>();
    for (const [position, entry] of jsonItems(data).entries()) {
      if (!Array.isArray(entry) || entry.length < 1 || entry.length > 2) {
        throw wrongTypeRedacted(
          `read JSON entry ${position}`,
          entry,
          "[object, data?]",
        );
      }
      storage.set(
        reviveKey ? reviveKey(entry[0]) : entry[0],
        reviveValue && entry.length > 1 ? reviveValue(entry[1]) : entry[1],
      );
    }
    return storage;
  }

  /**
   * Gives `object` its data. A new object goes at the back, and a stored one
   * stays put. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals(storage.set(a, "new").get(a), "new");
   * ```
   */
  set(object: T, data: D | undefined): this {
    assertObject(object);
    if (this.#positions.append(object, data)) this.#clean?.placed(object);
    return this;
  }

  /**
   * Gives a stored object its data, and tells whether it was stored. `ifMissing`
   * says what to do with one that is not: `"ignore"` it, which is the default,
   * `"append"` it or `"prepend"` it. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals(storage.associate(a, "new"), true);
   * assertEquals([storage.associate({ id: 3 }, "new"), storage.size], [false, 2]);
   * ```
   */
  associate(
    object: T,
    data: D | undefined,
    options?: { ifMissing?: "ignore" | "append" | "prepend" | undefined },
  ): boolean {
    assertOptions(options, "ifMissing");
    const modes = ["ignore", "append", "prepend"] as const;
    const mode = choice("ifMissing", options?.ifMissing, modes);
    const isStored = this.has(object);
    if (isStored) this.#table.set(object, data);
    else if (mode !== "ignore") this.#put(object, data, mode === "prepend");
    return isStored;
  }

  /**
   * Puts `object` at the back. A stored one moves, and keeps its data unless
   * given new. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals([...storage.push(a)], [b, a]);
   * ```
   */
  push(object: T, data: D | undefined = this.get(object)): this {
    return this.#put(object, data, false);
  }

  /**
   * Puts `object` at the front. A stored one moves, and keeps its data unless
   * given new. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals([...storage.prepend(b)], [b, a]);
   * ```
   */
  prepend(object: T, data: D | undefined = this.get(object)): this {
    return this.#put(object, data, true);
  }

  #put(object: T, data: D | undefined, front: boolean): this {
    assertObject(object);
    this.#positions.put(object, data, front);
    this.#clean?.placed(object);
    return this;
  }

  /**
   * Removes and returns the object at the back. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals([storage.pop(), storage.size], [b, 1]);
   * ```
   */
  pop(): T | undefined {
    return this.#take(this.last());
  }

  /**
   * Removes and returns the object at the front. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals([storage.shift(), storage.size], [a, 1]);
   * ```
   */
  shift(): T | undefined {
    return this.#take(this.first());
  }

  #take(object: T | undefined): T | undefined {
    if (object) this.delete(object);
    return object;
  }

  /**
   * Removes `object`, and tells whether it was stored. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals([storage.delete(a), storage.delete({ id: 2 })], [true, false]);
   * ```
   */
  delete(object: T): boolean {
    const slot = this.#table.find(object);
    if (slot >= 0) this.#positions.remove(slot);
    return slot >= 0;
  }

  /**
   * Adds all of `objects` at the back, or none if one is not an object. Those of
   * another storage bring any data they have. Stored objects stay put. O(objects).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals(storage.addAll([a, { id: 3 }]).size, 3);
   * ```
   */
  addAll(objects: ReadonlyObjectStorage<T, D> | Iterable<T>): this {
    const source = objects instanceof ReadonlyObjectStorage
      ? objects as ReadonlyObjectStorage<T, D>
      : undefined;
    const list = [...objects];
    list.forEach(assertObject);
    const wasEmpty = this.size === 0;
    for (const object of list) {
      const data = source?.get(object);
      const keepsData = !wasEmpty && data === undefined && this.has(object);
      if (!keepsData) this.set(object, data);
    }
    return this;
  }

  /**
   * Removes all of `objects`, and returns how many were stored. O(objects).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals(storage.removeAll([a, { id: 3 }]), 1);
   * ```
   */
  removeAll(objects: Iterable<T>): number {
    return [...objects].filter((object) => this.delete(object)).length;
  }

  /**
   * Removes the objects that pass `test`, or none if it throws, and returns how
   * many. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   * const result = [storage.removeWhere(({ id }) => id > 1), [...storage]];
   *
   * assertEquals(result, [1, [a]]);
   * ```
   */
  removeWhere(test: (object: T, data: D | undefined) => boolean): number {
    return this.removeAll(this.filter(test));
  }

  /**
   * Removes every object. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   * storage.clear();
   *
   * assertEquals(storage.size, 0);
   * ```
   */
  clear(): void {
    this.#positions.clear();
  }

  /**
   * Sorts in place, and keeps ties in order. If `compare` throws, nothing
   * moves. An iterator under way starts over. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   *
   * assertEquals([...storage.sort((x, y) => y.id - x.id)], [b, a]);
   * ```
   */
  sort(
    compare: (a: T, b: T) => number,
    options?: { descending?: boolean | undefined },
  ): this {
    assertFunction(compare, "sort");
    assertOptions(options, "descending");
    const descending = choice("descending", options?.descending, [false, true]);
    const sorted = [...this.entries()].sort((a, b) =>
      descending ? compare(b[0], a[0]) : compare(a[0], b[0])
    );
    this.#positions.clear();
    for (const entry of sorted) this.#positions.append(entry[0], entry[1]);
    return this;
  }

  /**
   * A live view that has no way to write. O(1).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   * const view = storage.asReadonly();
   * storage.delete(a);
   *
   * assertEquals(view.first(), b);
   * ```
   */
  asReadonly(): ReadonlyObjectStorage<T, D> {
    return new ObjectStorageView(this.#positions);
  }

  /**
   * Makes the present state the one that changes are measured from. It keeps
   * those objects alive. O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   * storage.markClean();
   *
   * assertEquals(storage.isDirty(), false);
   * ```
   */
  markClean(): void {
    this.#clean = new Snapshot(this.entries());
  }

  /**
   * Whether the objects, their order or their data differ from the clean state.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   * storage.markClean();
   *
   * assertEquals(storage.set(a, "new").isDirty(), true);
   * ```
   */
  isDirty(): boolean {
    return this.#clean ? !this.#clean.matches(this.entries()) : this.size > 0;
  }

  /**
   * What differs from the clean state. A change that was undone is not listed.
   * O(n log n).
   *
   * @example Usage
   * ```ts
   * import { ObjectStorage } from "@keyed/collections/object-storage";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [{ id: 1 }, { id: 2 }];
   * const storage = new ObjectStorage<{ id: number }, string>([a, b]);
   * storage.markClean();
   * storage.delete(a);
   *
   * assertEquals(storage.changes().removed, [a]);
   * ```
   */
  changes(): StorageChanges<T> {
    return (this.#clean ?? new Snapshot<T>([])).changes(this.entries());
  }

  /** @ignore */
  protected _type(): string {
    return "ObjectStorage";
  }

  /** @ignore */
  protected _spawn<U extends object>(): ObjectStorage<U, D> {
    return new ObjectStorage();
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): Container {
    const result = this._spawn<T>();
    this.forEach((object, data) => result.set(copy(object), copy(data)));
    return result;
  }
}

class ObjectStorageView<T extends object, D>
  extends ReadonlyObjectStorage<T, D> {
  /** @ignore */
  protected _type(): string {
    return "ObjectStorageView";
  }

  /** @ignore */
  protected _spawn<U extends object>(): ObjectStorage<U, D> {
    return new ObjectStorage();
  }
}

function assertObject(value: unknown): void {
  if (!isReference(value)) {
    throw wrongType("add to ObjectStorage", value, "an object");
  }
}
