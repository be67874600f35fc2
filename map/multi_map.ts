/**
 * {@linkcode MultiMap} keeps a list of values under each key.
 *
 * @module
 */

import { assertEntry, wrongTypeRedacted } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import {
  ENTRIES,
  forEachEntry,
  KEYS,
  LiveIterator,
  VALUES,
} from "../core/_containers/iterators.ts";
import {
  jsonItems,
  jsonKey,
  MAP_REVIVERS,
  revivedEntries,
  withoutRevivers,
} from "../core/_containers/json.ts";
import { isMiss } from "../core/_containers/store.ts";
import { Table } from "../core/_table/table.ts";
import { isIterable } from "../core/_values/is.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { ValueIterator } from "./_multi_map/iterator.ts";
import { ValueList } from "./_multi_map/value_list.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export type { MapReviveOptions } from "../core/options.ts";

/**
 * A map with a list of values under each key. A value can repeat, and a key is
 * present as long as it has a value.
 *
 * @example Usage
 * ```ts
 * import { MultiMap } from "@keyed/collections/multi-map";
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
  readonly #lists: Table<K, ValueList<V>>;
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
    assertOptions(options, ...KEY_OPTIONS);
    this.#lists = new Table(options);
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
   * import { MultiMap } from "@keyed/collections/multi-map";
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
    assertOptions(options, ...KEY_OPTIONS, ...MAP_REVIVERS);
    const map = new MultiMap<K, V>(null, withoutRevivers(options));
    const lists = revivedEntries<K, V[]>(data, {
      reviveKey: options?.reviveKey,
      reviveValue: (list) => jsonItems(list, options?.reviveValue),
    });
    for (const [key, values] of lists) {
      if (map.has(key)) throw new DuplicateKeyError(key);
      map.set(key, values);
    }
    return map;
  }

  /**
   * The number of values, under all keys together.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.size, 2);
   * ```
   */
  get size(): number {
    return this.#size;
  }

  /**
   * The number of keys.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.keyCount, 1);
   * ```
   */
  get keyCount(): number {
    return this.#lists.size;
  }

  /**
   * The rule for which keys are the same.
   *
   * @example Usage
   * ```ts
   * import { byValue } from "@keyed/collections/core";
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.equivalence, byValue);
   * ```
   */
  get equivalence(): Equivalence<K> {
    return this.#lists.rule.equivalence;
  }

  /**
   * The values under `key`, or `undefined` if there are none. The array is a frozen
   * snapshot. O(1), but the first change to the key after a `get` copies its list.
   * To look at a long list between changes, use `count` and `at`.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   * const result = [tags.get("tea"), tags.get("jam")];
   *
   * assertEquals(result, [["hot", "green"], undefined]);
   * ```
   */
  get(key: K): readonly V[] | undefined {
    return this.#listOf(key)?.frozen();
  }

  /**
   * The number of values under `key`, which is 0 if it is absent. O(1).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([tags.count("tea"), tags.count("jam")], [2, 0]);
   * ```
   */
  count(key: K): number {
    return this.#listOf(key)?.length ?? 0;
  }

  /**
   * The value at a position among those under `key`, or `undefined` if there is
   * none. A negative position counts from the end. O(1).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([tags.at("tea", 0), tags.at("tea", -1)], ["hot", "green"]);
   * ```
   */
  at(key: K, position: number): V | undefined {
    const list = this.#listOf(key);
    const length = list?.length ?? 0;
    if (position < 0) position += length;
    return Number.isInteger(position) && position >= 0 && position < length
      ? list!.at(position)
      : undefined;
  }

  /**
   * Whether `key` has any value. To test for one value, use `hasEntry`. O(1).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([tags.has("tea"), tags.has("jam")], [true, false]);
   * ```
   */
  has(key: K): boolean {
    if (arguments.length === 2) throw takesNoValue("has");
    return this.#lists.find(key) >= 0;
  }

  /**
   * Whether a value under `key` equals `value`. O(the key's values).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.hasEntry("tea", "green"), true);
   * ```
   */
  hasEntry(key: K, value: V): boolean {
    return (this.#listOf(key)?.indexOf(value) ?? -1) >= 0;
  }

  /**
   * Adds `value` at the end of the key's list. O(1).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.add("jam", "sweet").get("jam"), ["sweet"]);
   * ```
   */
  add(key: K, value: V): this {
    const found = this.#lists.locate(key);
    if (isMiss(found)) this.#lists.add(found, new ValueList([value]));
    else this.#lists.valueAt(found).push(value);
    this.#size++;
    return this;
  }

  /**
   * Adds all of `entries`, or none if anything throws. O(entries).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.addAll([["tea", "loose"], ["jam", "sweet"]]).size, 4);
   * ```
   */
  addAll(entries: Iterable<readonly [K, V]>): this {
    const staged = new MultiMap(entries, this.#lists.rule.options);
    // Comparing the keys can throw, so it is tried before the first write.
    for (const key of staged.keys()) this.has(key);
    for (const [key, value] of staged) this.add(key, value);
    return this;
  }

  /**
   * Replaces the key's list. With no values, it removes the key. O(values).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.set("tea", ["iced"]).get("tea"), ["iced"]);
   * ```
   */
  set(key: K, values: Iterable<V>): this {
    if (!isIterable(values) || typeof values === "string") {
      throw wrongTypeRedacted(
        "set a key's values",
        values,
        "a list. Use add for one",
      );
    }
    const array = [...values];
    const before = this.count(key);
    if (array.length) this.#lists.set(key, new ValueList(array));
    else this.#lists.delete(key);
    this.#size += array.length - before;
    return this;
  }

  /**
   * Removes `key` with all its values, and tells whether it was present. To remove
   * one value, use `deleteEntry`. O(1).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([tags.delete("tea"), tags.size], [true, 0]);
   * ```
   */
  delete(key: K): boolean {
    if (arguments.length === 2) throw takesNoValue("delete");
    const slot = this.#lists.find(key);
    if (slot < 0) return false;
    this.#size -= this.#lists.valueAt(slot).length;
    this.#lists.remove(slot);
    return true;
  }

  /**
   * Removes the key's first value that equals `value`, and tells whether there was
   * one. O(the key's values), or amortised O(1) if it is the key's oldest value.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   * const result = [tags.deleteEntry("tea", "hot"), tags.get("tea")];
   *
   * assertEquals(result, [true, ["green"]]);
   * ```
   */
  deleteEntry(key: K, value: V): boolean {
    const list = this.#listOf(key);
    const position = list?.indexOf(value) ?? -1;
    if (position < 0) return false;
    if (list!.length > 1) list!.remove(position);
    else this.#lists.delete(key);
    this.#size--;
    return true;
  }

  /**
   * Removes every key. O(1).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   * tags.clear();
   *
   * assertEquals(tags.size, 0);
   * ```
   */
  clear(): void {
    this.#lists.clear();
    this.#size = 0;
  }

  /**
   * The keys, each once, in the order in which they first got a value.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([...tags.keys()], ["tea"]);
   * ```
   */
  keys(): MapIterator<K> {
    return this.#lists.iterate(KEYS);
  }

  /**
   * Each key with a frozen snapshot of its values. As after `get`, the next change to
   * the key copies the values.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([...tags.groups()], [["tea", ["hot", "green"]]]);
   * ```
   */
  groups(): MapIterator<[K, readonly V[]]> {
    return new LiveIterator<[K, ValueList<V>], [K, readonly V[]]>(
      this.#iterateLists(),
      (entry) => [entry[0], entry[1].frozen()],
    );
  }

  /**
   * The values, key by key.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([...tags.values()], ["hot", "green"]);
   * ```
   */
  values(): MapIterator<V> {
    const lists = this.#lists.iterate<ValueList<V>>(VALUES);
    return new ValueIterator<K, V, V>(lists);
  }

  /**
   * A `[key, value]` pair for each value. A key's values are read when it is
   * reached.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([...tags.entries()], [["tea", "hot"], ["tea", "green"]]);
   * ```
   */
  entries(): MapIterator<[K, V]> {
    return this.#entries();
  }

  #entries(): MapIterator<[K, V]> {
    return new ValueIterator<K, V, [K, V]>(this.#iterateLists());
  }

  /**
   * A `[key, value]` pair for each value.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([...tags], [["tea", "hot"], ["tea", "green"]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.#entries();
  }

  /**
   * Calls `callback` for each value, key by key. O(n).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   * const labels: string[] = [];
   * tags.forEach((tag, item) => labels.push(`${tag} ${item}`));
   *
   * assertEquals(labels, ["hot tea", "green tea"]);
   * ```
   */
  forEach(
    callback: (value: V, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#entries(), callback, thisArg);
  }

  /**
   * A map with the same entries, order and options. O(keys).
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals([tags.clone().add("tea", "iced").size, tags.size], [3, 2]);
   * ```
   */
  clone(): MultiMap<K, V> {
    const map = new MultiMap<K, V>(null, this.#lists.rule.options);
    const lists = map.#lists;
    lists.fillFrom(this.#lists);
    for (const slot of lists.slots()) {
      lists.setValueAt(slot, lists.valueAt(slot).clone());
    }
    map.#size = this.#size;
    return map;
  }

  /**
   * The JSON form: an array of `[key, values]` pairs, which `fromJSON` reads
   * back.
   *
   * @example Usage
   * ```ts
   * import { MultiMap } from "@keyed/collections/multi-map";
   * import { assertEquals } from "@std/assert";
   *
   * const tags = new MultiMap([["tea", "hot"], ["tea", "green"]]);
   *
   * assertEquals(tags.toJSON(), [["tea", ["hot", "green"]]]);
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key, such as `NaN`.
   */
  toJSON(): [K, V[]][] {
    return Array.from(
      this.#iterateLists(),
      ([key, list]) => [jsonKey(key), list.toArray()],
    );
  }

  #listOf(key: K): ValueList<V> | undefined {
    const slot = this.#lists.find(key);
    return slot < 0 ? undefined : this.#lists.valueAt(slot);
  }

  #iterateLists(): MapIterator<[K, ValueList<V>]> {
    return this.#lists.iterate(ENTRIES);
  }

  /** @ignore */
  protected _type(): string {
    return "MultiMap";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Map(
      Array.from(this.#iterateLists(), ([key, list]) => [key, list.toArray()]),
    );
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): Container {
    const map = new MultiMap<K, V>(null, this.#lists.rule.options);
    for (const [key, list] of this.#iterateLists()) {
      map.set(copy(key), copy(list.toArray()));
    }
    return map;
  }
}

/** The error for a call with a key and a value. An array's callbacks get three arguments. */
function takesNoValue(method: "has" | "delete"): TypeError {
  return new TypeError(
    `Cannot call MultiMap.${method} with a key and a value: it acts on all of the key's values. Call ${method}Entry(key, value), or pass the key alone`,
  );
}
