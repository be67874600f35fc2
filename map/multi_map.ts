import { assertEntry, wrongType } from "../core/_assert.ts";
import { Container, type Contents, type CopyPart } from "../core/_container.ts";
import { forEachEntry } from "../core/_iterator.ts";
import { jsonItems } from "../core/_json.ts";
import { isIterable } from "../core/_kind.ts";
import { equals } from "../core/equals.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import type { MapReviveOptions } from "../core/revive_options.ts";
import { HashMap } from "./hash_map.ts";

/**
 * A map with a list of values under each key. A value can repeat, and a key is
 * present as long as it has a value.
 *
 * @example Usage
 * ```ts
 * import { MultiMap } from "@keyed/collections/map";
 * import { assertEquals } from "@std/assert";
 *
 * const departures = new MultiMap<[string, string], string>();
 * departures.add(["OSL", "BGO"], "07:10").add(["OSL", "BGO"], "16:45");
 *
 * assertEquals(departures.get(["OSL", "BGO"]), ["07:10", "16:45"]);
 * assertEquals([departures.size, departures.keyCount], [2, 1]);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export class MultiMap<K, V> extends Container {
  /** A list is frozen when it is handed out, and copied before the next change. */
  #lists: HashMap<K, readonly V[]>;
  #size = 0;

  /**
   * Makes a map.
   *
   * @param entries The `[key, value]` pairs to start with, one for each value.
   * @param options How keys are compared and stored.
   */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options?: KeyOptions<K>,
  ) {
    super();
    this.#lists = new HashMap(null, options);
    for (const entry of entries ?? []) {
      assertEntry(entry);
      this.add(entry[0], entry[1]);
    }
  }

  /**
   * Reads back what `toJSON` wrote.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/map";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(MultiMap.fromJSON([["odd", [1, 3]]]).size, 2);
   * ```
   *
   * @typeParam K The type of the keys, which is not checked.
   * @typeParam V The type of the values, which is not checked.
   * @param data The result of `JSON.parse`.
   * @param options How each key and value is revived, and how keys are compared.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of `[key, values]` pairs.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  static fromJSON<K = unknown, V = unknown>(
    data: unknown,
    options?: KeyOptions<K> & MapReviveOptions<K, V>,
  ): MultiMap<K, V> {
    const map = new MultiMap<K, V>(null, options);
    const lists = HashMap.fromJSON<K, V[]>(data, {
      ...options,
      reviveValue: (list) => jsonItems(list, options?.reviveValue),
    });
    for (const [key, values] of lists) map.set(key, values);
    return map;
  }

  /** The number of values, under all keys together. */
  get size(): number {
    return this.#size;
  }

  /** The number of keys. */
  get keyCount(): number {
    return this.#lists.size;
  }

  /** The rule for which keys are the same. */
  get equivalence(): Equivalence<K> {
    return this.#lists.equivalence;
  }

  /**
   * The values under `key`, or `undefined` if there are none. The array is a frozen
   * snapshot: the next change to the key copies it. O(1).
   */
  get(key: K): readonly V[] | undefined {
    return Object.freeze(this.#lists.get(key));
  }

  /** Whether `key` has any value. O(1). */
  has(key: K): boolean {
    return this.#lists.has(key);
  }

  /** Whether a value under `key` equals `value`. O(the key's values). */
  hasEntry(key: K, value: V): boolean {
    return !!this.#lists.get(key)?.some((each) => equals(each, value));
  }

  /** Adds `value` at the end of the key's list. O(1). */
  add(key: K, value: V): this {
    this.#lists.update(key, (list) => {
      if (!list || Object.isFrozen(list)) return [...list ?? [], value];
      (list as V[]).push(value);
      return list;
    });
    this.#size++;
    return this;
  }

  /** Adds all of `entries`, or none if anything throws. O(entries). */
  addAll(entries: Iterable<readonly [K, V]>): this {
    const staged = new MultiMap(entries, this.#options());
    // Comparing the keys can throw, so it is tried before the first write.
    for (const key of staged.keys()) this.has(key);
    for (const [key, value] of staged) this.add(key, value);
    return this;
  }

  /** Replaces the key's list. With no values, it removes the key. O(values). */
  set(key: K, values: Iterable<V>): this {
    if (!isIterable(values) || typeof values === "string") {
      throw wrongType("set a key's values", values, "a list. Use add for one");
    }
    const list = [...values];
    const before = this.#lists.get(key)?.length ?? 0;
    if (list.length) this.#lists.set(key, list);
    else this.#lists.delete(key);
    this.#size += list.length - before;
    return this;
  }

  /** Removes `key` with all its values, and tells whether it was present. O(1). */
  delete(key: K): boolean {
    const before = this.#size;
    return this.set(key, []).#size < before;
  }

  /** Removes the key's first value that equals `value`, if any. O(the key's values). */
  deleteEntry(key: K, value: V): boolean {
    const list = this.#lists.get(key) ?? [];
    const index = list.findIndex((each) => equals(each, value));
    if (index >= 0) this.set(key, list.toSpliced(index, 1));
    return index >= 0;
  }

  /** Removes every key. O(1). */
  clear(): void {
    this.#lists.clear();
    this.#size = 0;
  }

  /** The keys, each once, in the order in which they first got a value. */
  keys(): MapIterator<K> {
    return this.#lists.keys();
  }

  /** Each key with a frozen snapshot of its values. */
  *groups(): MapIterator<[K, readonly V[]]> {
    for (const [key, list] of this.#lists) yield [key, Object.freeze(list)];
  }

  /** The values, key by key. */
  *values(): MapIterator<V> {
    for (const list of this.#lists.values()) yield* Object.freeze(list);
  }

  /** A `[key, value]` pair for each value. A key's values are read when it is reached. */
  entries(): MapIterator<[K, V]> {
    return this.#entries();
  }

  *#entries(): MapIterator<[K, V]> {
    for (const [key, list] of this.#lists) {
      for (const value of Object.freeze(list)) yield [key, value];
    }
  }

  /** A `[key, value]` pair for each value. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.#entries();
  }

  /** Calls `callback` for each value, key by key. O(n). */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#entries(), callback, thisArg);
  }

  /** A map with the same entries, order and options. O(keys). */
  clone(): MultiMap<K, V> {
    for (const list of this.#lists.values()) Object.freeze(list);
    return this.#holding(this.#lists.clone());
  }

  /**
   * The JSON form: an array of `[key, values]` pairs, which `fromJSON` reads back.
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): [K, V[]][] {
    return this.#lists.toJSON().map(([key, list]) => [key, [...list]]);
  }

  #options(): KeyOptions<K> {
    return this.#lists["_table"]();
  }

  #holding(lists: HashMap<K, readonly V[]>): MultiMap<K, V> {
    const map = new MultiMap<K, V>();
    map.#lists = lists;
    map.#size = this.#size;
    return map;
  }

  /** @internal */
  protected _type(): string {
    return "MultiMap";
  }

  /** @internal */
  protected _contents(): Contents {
    return this.#lists["_contents"]();
  }

  /** @internal */
  protected override _copy(copy: CopyPart): Container {
    return this.#holding(this.#lists["_copy"](copy) as HashMap<K, V[]>);
  }
}
