/**
 * {@linkcode PriorityMap} is a priority queue whose keys are found by value, so
 * that their priorities can change.
 *
 * @module
 */

import { assertEntry } from "../core/_checks/assert.ts";
import { assertStandardOrder } from "../core/_checks/json_order.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import { forEachEntry } from "../core/_containers/iterators.ts";
import {
  jsonKey,
  MAP_REVIVERS,
  revivedEntries,
  withoutRevivers,
} from "../core/_containers/json.ts";
import { isMiss, type KeyToken } from "../core/_containers/store.ts";
import { Table } from "../core/_table/table.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import { assertItems, unusable } from "../core/_values/sort_keys.ts";
import type { Equivalence, KeyOptions } from "../core/equivalence.ts";
import { DuplicateKeyError } from "../core/errors.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { Heap } from "./_priority_map/heap.ts";
import { assertAlike, PriorityRule } from "./_priority_map/priority_rule.ts";
import { Samples } from "./_priority_map/samples.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export { DuplicateKeyError } from "../core/errors.ts";
export type { MapReviveOptions } from "../core/options.ts";

/**
 * A priority queue that finds its keys by value, so that the priority of a key can
 * be read and changed while it waits.
 *
 * The key with the least priority leaves first. Keys whose priorities tie leave in
 * the order in which they got them. Keys are compared and copied as in a `HashMap`.
 * Costs are averages, and count hashing one key as O(1).
 *
 * @example Usage
 * ```ts
 * import { PriorityMap } from "@keyed/collections/priority-map";
 * import { assertEquals } from "@std/assert";
 *
 * const costs = new PriorityMap<[x: number, y: number]>();
 * costs.set([0, 1], 5).set([1, 0], 7);
 * costs.improve([1, 0], 3);
 *
 * assertEquals(costs.shift(), [[1, 0], 3]);
 * ```
 *
 * @typeParam K The type of the keys.
 * @typeParam P The type of the priorities.
 */
export class PriorityMap<K, P = number> extends Container {
  // The heap is written to first, because a comparison can throw and the table cannot.
  readonly #heap: Heap<P>;
  readonly #table: Table<K, undefined>;
  readonly #rule: PriorityRule<P>;
  /** They cover at least the entries here, so a copy of the map can share them. */
  #samples: Samples | undefined;

  /**
   * Makes a map, as if by `set` for each entry.
   *
   * The option `compare` orders the priorities. It returns a negative number if `a`
   * leaves first, a positive number if `b` does, and 0 for a tie. The default is the
   * package's `compare`, which here refuses a priority that is or holds `undefined`,
   * `null`, `NaN`, an invalid date or a value with no order. It also refuses one that
   * has text where the first entry's has a date or another object, or the reverse, and
   * one with an instance that cannot be compared with another entry's in the same place.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const bids = new PriorityMap([["Ines", 71], ["Omar", 94]], {
   *   compare: (a, b) => b - a,
   * });
   *
   * assertEquals(bids.first(), ["Omar", 94]);
   * ```
   *
   * @param entries The `[key, priority]` pairs to start with.
   * @param options How keys are compared and stored, and how priorities are ordered.
   * @throws {TypeError} If an option is unknown or wrong, or a priority is refused.
   */
  constructor(
    entries?: Iterable<readonly [K, P]> | null,
    options?: KeyOptions<K> & {
      compare?: ((a: P, b: P) => number) | undefined;
    },
  ) {
    super();
    assertItems(entries, "PriorityMap");
    assertOptions(options, ...KEY_OPTIONS, "compare");
    this.#rule = new PriorityRule(options?.compare);
    this.#heap = new Heap(this.#rule);
    this.#table = new Table(options);
    for (const entry of entries ?? []) {
      assertEntry(entry);
      this.#set(entry[0], entry[1]);
    }
  }

  /**
   * Reads back what `toJSON` wrote, with ties in the same order. JSON does not hold
   * the option `compare`, so pass it again.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   * const restored = PriorityMap.fromJSON(JSON.parse(JSON.stringify(jobs)));
   *
   * assertEquals(restored.first(), ["alarm", 1]);
   * ```
   *
   * @typeParam K The type of the keys, which is not checked.
   * @typeParam P The type of the priorities, which is not checked either.
   * @param data The result of `JSON.parse`.
   * @param options The map's options, and how keys and priorities are revived.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs, or a priority is refused.
   * Without `compare`, also if the revived priorities are not in the standard order.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  static fromJSON<K = unknown, P = number>(
    data: unknown,
    options?:
      & KeyOptions<K>
      & { compare?: ((a: P, b: P) => number) | undefined }
      & MapReviveOptions<K, P>,
  ): PriorityMap<K, P> {
    assertOptions(options, ...KEY_OPTIONS, "compare", ...MAP_REVIVERS);
    const map = new PriorityMap<K, P>(null, withoutRevivers(options));
    const entries = revivedEntries(data, options);
    for (const [key, priority] of entries) {
      if (map.has(key)) throw new DuplicateKeyError(key);
      map.#set(key, priority);
    }
    if (!options?.compare) {
      assertStandardOrder(entries.map((entry) => entry[1]), "PriorityMap");
    }
    return map;
  }

  /**
   * The number of entries.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals(jobs.size, 3);
   * ```
   */
  get size(): number {
    return this.#table.size;
  }

  /**
   * The rule for which keys are the same.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals(jobs.equivalence.equals("mail", "mail"), true);
   * ```
   */
  get equivalence(): Equivalence<K> {
    return this.#table.rule.equivalence;
  }

  /**
   * The priority of `key`, or `undefined` if it is absent. O(1).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.get("mail"), jobs.get("print")], [2, undefined]);
   * ```
   */
  get(key: K): P | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : this.#priorityAt(slot);
  }

  /**
   * Whether `key` is present. O(1).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.has("mail"), jobs.has("print")], [true, false]);
   * ```
   */
  has(key: K): boolean {
    return this.#table.find(key) >= 0;
  }

  /**
   * Gives `key` a priority, and puts it behind the keys that tie with it. If the
   * priority ties with the one that it had, the key keeps its place. O(log n).
   *
   * Under the standard order, an array or a date is copied on its way in and out. Under
   * your own order, a priority is kept as it is. If you change such an object, pass it
   * to `set` or `improve` before any other call.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   * jobs.set("backup", 1);
   *
   * assertEquals([...jobs.keys()], ["alarm", "backup", "mail"]);
   * ```
   *
   * @throws {TypeError} If the order refuses the priority.
   */
  set(key: K, priority: P): this {
    this.#set(key, priority);
    return this;
  }

  /**
   * Does what `set` does if `key` is absent or `priority` comes before the one that it
   * has, and tells whether it did. This is the relaxing step of Dijkstra's algorithm.
   * The key's own priority object may have been changed in place, so it counts as an
   * improvement. O(log n), with one look-up.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.improve("mail", 5), jobs.get("mail")], [false, 2]);
   * assertEquals([jobs.improve("backup", 5), jobs.get("backup")], [true, 5]);
   * ```
   *
   * @throws {TypeError} If the order refuses the priority.
   */
  improve(key: K, priority: P): boolean {
    const owned = this.#own(priority);
    const found = this.#table.locate(key);
    if (!isMiss(found)) return this.#heap.improve(found, owned);
    this.#add(found, owned);
    return true;
  }

  /**
   * Removes `key`, and tells whether it was present. O(log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.delete("mail"), jobs.delete("mail")], [true, false]);
   * ```
   */
  delete(key: K): boolean {
    const slot = this.#table.find(key);
    if (slot >= 0) this.#remove(slot);
    return slot >= 0;
  }

  /**
   * The `[key, priority]` pair that leaves next, or `undefined` if the map is empty. O(1).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.first(), jobs.size], [["alarm", 1], 3]);
   * ```
   */
  first(): [K, P] | undefined {
    return this.#table.size ? this.#entryAt(this.#heap.first()) : undefined;
  }

  /**
   * Removes and returns the `[key, priority]` pair with the least priority, if there is
   * one. O(log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.shift(), jobs.size], [["alarm", 1], 2]);
   * ```
   */
  shift(): [K, P] | undefined {
    if (!this.#table.size) return undefined;
    const slot = this.#heap.first();
    const entry = this.#entryAt(slot);
    this.#remove(slot);
    return entry;
  }

  /**
   * Removes every entry. O(1).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   * jobs.clear();
   *
   * assertEquals(jobs.size, 0);
   * ```
   */
  clear(): void {
    this.#heap.clear();
    this.#table.clear();
  }

  /**
   * A map with the same entries, order and options. O(n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([jobs.clone().shift(), jobs.size], [["alarm", 1], 3]);
   * ```
   */
  clone(): PriorityMap<K, P> {
    const result = this.#spawn();
    result.#table.fillFrom(this.#table);
    result.#heap.fillFrom(this.#heap);
    return result;
  }

  /**
   * The keys as they are now, in the order of leaving. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([...jobs.keys()], ["alarm", "mail", "backup"]);
   * ```
   */
  keys(): MapIterator<K> {
    return this.#heap.sorted().map((slot) => this.#table.keyAt(slot)).values();
  }

  /**
   * The priorities as they are now, in the order of leaving. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([...jobs.values()], [1, 2, 9]);
   * ```
   */
  values(): MapIterator<P> {
    return this.#heap.sorted().map((slot) => this.#priorityAt(slot)).values();
  }

  /**
   * The `[key, priority]` pairs as they are now, in the order of leaving. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals(jobs.entries().next().value, ["alarm", 1]);
   * ```
   */
  entries(): MapIterator<[K, P]> {
    return this.#entries().values();
  }

  /**
   * The `[key, priority]` pairs in the order of leaving. Like every iterator of the map,
   * it goes over a copy, and so sees no later change. O(n log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals([...jobs], [["alarm", 1], ["mail", 2], ["backup", 9]]);
   * ```
   */
  [Symbol.iterator](): MapIterator<[K, P]> {
    return this.#entries().values();
  }

  /**
   * Calls `callback` for each entry that the map has now, in the order of leaving.
   * O(n log n).
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   * const lines: string[] = [];
   * jobs.forEach((priority, job) => lines.push(`${priority} ${job}`));
   *
   * assertEquals(lines, ["1 alarm", "2 mail", "9 backup"]);
   * ```
   */
  forEach(
    callback: (priority: P, key: K, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#entries(), callback, thisArg);
  }

  /**
   * The JSON form: the `[key, priority]` pairs in the order of leaving, which `fromJSON`
   * reads back.
   *
   * @example Usage
   * ```ts
   * import { PriorityMap } from "@keyed/collections/priority-map";
   * import { assertEquals } from "@std/assert";
   *
   * const jobs = new PriorityMap([["mail", 2], ["backup", 9], ["alarm", 1]]);
   *
   * assertEquals(JSON.stringify(jobs), '[["alarm",1],["mail",2],["backup",9]]');
   * ```
   *
   * @throws {TypeError} If JSON would lose part of a key or priority, such as `Infinity`.
   */
  toJSON(): [K, P][] {
    return this.#entries().map((
      [key, priority],
    ) => [jsonKey(key), jsonKey(priority, "priority")]);
  }

  #own(priority: P): P {
    const owned = this.#rule.own(priority);
    if (typeof owned === "number" || this.#rule.custom) return owned;
    if (this.#table.size) {
      assertAlike(owned, this.#heap.priorityOf(this.#heap.first()));
    }
    this.#assertComparable(owned);
    return owned;
  }

  #assertComparable(priority: P): void {
    this.#samples ??= new Samples();
    if (this.#samples.admits(priority)) return;
    // The sample may be of an entry that has left.
    this.#samples = new Samples();
    for (const slot of this.#table.slots()) {
      this.#samples.admits(this.#heap.priorityOf(slot));
    }
    if (this.#samples.admits(priority)) return;
    throw unusable(
      priority,
      "a priority",
      "it cannot be compared with an instance in another entry's. Use one class, or pass the option compare",
    );
  }

  #set(key: K, priority: P): void {
    const owned = this.#own(priority);
    const found = this.#table.locate(key);
    if (isMiss(found)) this.#add(found, owned);
    else this.#heap.set(found, owned);
  }

  #add(token: KeyToken, priority: P): void {
    this.#heap.add(this.#table.slotCount, priority);
    this.#table.add(token, undefined);
  }

  #remove(slot: number): void {
    const { slotCount } = this.#table;
    this.#heap.remove(slot);
    this.#table.remove(slot);
    const wasCompacted = this.#table.slotCount < slotCount;
    if (wasCompacted) this.#heap.renumber();
  }

  #priorityAt(slot: number): P {
    return this.#rule.handOut(this.#heap.priorityOf(slot));
  }

  #entryAt(slot: number): [K, P] {
    return [this.#table.keyAt(slot), this.#priorityAt(slot)];
  }

  #entries(): [K, P][] {
    return this.#heap.sorted().map((slot) => this.#entryAt(slot));
  }

  /** An empty map with the same options. */
  #spawn(): PriorityMap<K, P> {
    const { equivalence, copyKeys } = this.#table.rule;
    const compare = this.#rule.custom;
    const map = new PriorityMap<K, P>(null, { equivalence, copyKeys, compare });
    map.#samples = this.#samples;
    return map;
  }

  /** @ignore */
  protected _type(): string {
    return "PriorityMap";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Map(this.#entries());
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): Container {
    const result = this.#spawn();
    for (const slot of this.#heap.sorted()) {
      const found = result.#table.locateCopy(this.#table, slot, copy);
      if (isMiss(found)) result.#add(found, copy(this.#heap.priorityOf(slot)));
    }
    return result;
  }
}
