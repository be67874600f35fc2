/**
 * {@linkcode TypedMap} is a map with value keys that checks each key and value
 * on its way in.
 *
 * @module
 */

import { type Admit, admitter } from "../core/_checks/admit.ts";
import {
  assertEntry,
  assertFunction,
  wrongType,
} from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Screen } from "../core/_checks/screen.ts";
import {
  MAP_REVIVERS,
  revivedEntries,
  withoutRevivers,
} from "../core/_containers/json.ts";
import type { Operand } from "../core/_containers/set_like.ts";
import { isMiss } from "../core/_containers/store.ts";
import { Table } from "../core/_table/table.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";
import type { Guard } from "../core/guard.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { MapReviveOptions } from "../core/options.ts";
import { HashMapMethods } from "./_shared/hash_map_methods.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export {
  DuplicateKeyError,
  GuardError,
  MissingKeyError,
} from "../core/errors.ts";
export type { Guard } from "../core/guard.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { MapReviveOptions } from "../core/options.ts";

/**
 * The guards of a {@linkcode TypedMap}.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam KIn What a transforming key schema takes in.
 * @typeParam VIn What a transforming value schema takes in.
 */
export interface MapGuards<K, V, KIn = K, VIn = V> {
  /** Checks each key. */
  readonly key: Guard<K, KIn>;
  /** Checks each value. */
  readonly value: Guard<V, VIn>;
}

/**
 * A map like {@linkcode HashMap} that checks every key and value on its way in.
 *
 * A refusal is a `GuardError`, and changes nothing. A schema's output is what is
 * stored, and it is not checked again when it moves to a map with the same guards.
 * The result of a callback, as in `update`, is checked too, unless it is the
 * schema's own output unchanged. Look up the parsed key: a key that is absent while
 * the schema's output for it is present is a `TypeError`.
 *
 * @example Usage
 * ```ts
 * import { isInteger, isString } from "@keyed/collections/core";
 * import { TypedMap } from "@keyed/collections/typed-map";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
 *
 * assertThrows(() => stock.set("nut", 0.5), TypeError, "expected an integer");
 * assertEquals([...stock], [["bolt", 40]]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode HashMapMethods}:
 *   {@linkcode HashMapMethods.prototype.size size}, {@linkcode HashMapMethods.prototype.equivalence equivalence},
 *   {@linkcode HashMapMethods.prototype.keys keys}, {@linkcode HashMapMethods.prototype.values values},
 *   {@linkcode HashMapMethods.prototype.entries entries}
 * - From {@linkcode MapMethods}:
 *   {@linkcode MapMethods.prototype.clear clear}, {@linkcode MapMethods.prototype.forEach forEach},
 *   {@linkcode MapMethods.prototype.clone clone}, {@linkcode MapMethods.prototype.filter filter},
 *   {@linkcode MapMethods.prototype.difference difference}, {@linkcode MapMethods.prototype.intersection intersection},
 *   {@linkcode MapMethods.prototype.toJSON toJSON}
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 * @typeParam KIn What a transforming key schema takes in.
 * @typeParam VIn What a transforming value schema takes in.
 */
export class TypedMap<K, V, KIn = K, VIn = V>
  extends HashMapMethods<K, V, TypedMap<K, V, KIn, VIn>> {
  readonly #guards: MapGuards<K, V, KIn, VIn>;
  readonly #admitKey: Admit<K>;
  readonly #admitValue: Admit<V>;
  readonly #screen: Screen<K>;
  readonly #table: Table<K, V>;

  /**
   * Makes a map.
   *
   * @param guards Each is a type predicate, `instanceOf(Class)` or a Standard Schema.
   * @param entries The `[key, value]` pairs to start with.
   * @param options How keys are compared and stored.
   */
  constructor(
    guards: MapGuards<K, V, KIn, VIn>,
    entries?: Iterable<readonly [NoInfer<K | KIn>, NoInfer<V | VIn>]> | null,
    options?: KeyOptions<NoInfer<K>>,
  ) {
    assertOptions(guards, "key", "value");
    assertOptions(options, ...KEY_OPTIONS);
    const { key, value } = guards ?? {};
    if (!key || !value) {
      throw wrongType("use the guards", guards, "{ key, value }");
    }
    const table = new Table<K, V>(options);
    super(table);
    this.#table = table;
    this.#guards = { key, value };
    this.#admitKey = admitter(key, "add the key", "to TypedMap");
    this.#admitValue = admitter(value, "add the value", "to TypedMap");
    this.#screen = new Screen(table, key, "TypedMap");
    const isChecked = this.#sharesGuardsWith(entries);
    let position = 0;
    for (const given of entries ?? []) {
      const entry = isChecked
        ? given as [K, V]
        : this.#admit(given, position++);
      table.set(entry[0], entry[1]);
    }
  }

  /**
   * Reads back what `toJSON` wrote, and checks each key and value.
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const guards = { key: isString, value: isInteger };
   *
   * assertEquals(TypedMap.fromJSON(guards, JSON.parse('[["a", 1]]')).get("a"), 1);
   * ```
   *
   * @typeParam K The type of the keys.
   * @typeParam V The type of the values.
   * @typeParam KIn What a transforming key schema takes in.
   * @typeParam VIn What a transforming value schema takes in.
   * @param guards Check each key and value, after it is revived.
   * @param data The result of `JSON.parse`.
   * @param options How keys and values are revived, and how keys are compared.
   * @returns The map.
   * @throws {TypeError} If `data` is not an array of pairs, or a guard refuses.
   * @throws {DuplicateKeyError} If two keys are equal.
   */
  static fromJSON<K, V, KIn = K, VIn = V>(
    guards: MapGuards<K, V, KIn, VIn>,
    data: unknown,
    options?:
      & KeyOptions<NoInfer<K>>
      & MapReviveOptions<NoInfer<K | KIn>, NoInfer<V | VIn>>,
  ): TypedMap<K, V, KIn, VIn> {
    assertOptions(options, ...KEY_OPTIONS, ...MAP_REVIVERS);
    const map = new TypedMap(guards, null, withoutRevivers(options));
    for (const [key, value] of map.#admitAll(revivedEntries(data, options))) {
      const found = map.#table.locate(key);
      if (!isMiss(found)) throw new DuplicateKeyError(key);
      map.#table.put(found, value);
    }
    return map;
  }

  /**
   * The value under `key`, which can be of any type, or `undefined`. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals([stock.get("bolt"), stock.get(7)], [40, undefined]);
   * ```
   */
  override get(key: unknown): V | undefined {
    const slot = this.#screen.find(key);
    return slot < 0 ? undefined : this.#table.valueAt(slot);
  }

  /**
   * The value under `key`, which must be present. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { MissingKeyError, TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals(stock.getOrThrow("bolt"), 40);
   * assertThrows(() => stock.getOrThrow("nut"), MissingKeyError);
   * ```
   *
   * @throws {MissingKeyError} If the key is absent.
   */
  override getOrThrow(key: K): V {
    const slot = this.#screen.find(key);
    if (slot < 0) throw new MissingKeyError(key);
    return this.#table.valueAt(slot);
  }

  /**
   * Whether `key`, which can be of any type, is present. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals([stock.has("bolt"), stock.has(7)], [true, false]);
   * ```
   */
  override has(key: unknown): boolean {
    return this.#screen.find(key) >= 0;
  }

  /**
   * Removes `key`, which can be of any type, and tells whether it was present. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals([stock.delete(7), stock.delete("bolt")], [false, true]);
   * ```
   */
  override delete(key: unknown): boolean {
    const slot = this.#screen.find(key);
    if (slot >= 0) this.#table.remove(slot);
    return slot >= 0;
  }

  /**
   * Checks `key` and `value`, and stores them. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals(stock.set("nut", 9).size, 2);
   * assertThrows(() => stock.set("nut", 0.5), TypeError);
   * ```
   */
  override set(key: K | KIn, value: V | VIn): this {
    return super.set(this.#admitKey(key), this.#admitValue(value));
  }

  /**
   * Checks `value` and a key that must be new, and stores them. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals(stock.insert("nut", 9).size, 2);
   * assertThrows(() => stock.insert("bolt", 1), Error, "already present");
   * ```
   */
  override insert(key: K | KIn, value: V | VIn): this {
    return super.insert(this.#admitKey(key), this.#admitValue(value));
  }

  /**
   * Checks and stores all of `entries`, or none if one is refused. O(entries).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertThrows(() => stock.setAll([["nut", 9], ["pin", 0.5]]), TypeError);
   * assertEquals(stock.size, 1);
   * ```
   */
  override setAll(entries: Iterable<readonly [K | KIn, V | VIn]>): this {
    return super.setAll(this.#admitAll(entries));
  }

  /**
   * Checks both, and returns the value under `key`, which is `value` if there was none. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals([stock.getOrInsert("bolt", 0), stock.getOrInsert("nut", 0)], [40, 0]);
   * ```
   */
  override getOrInsert(key: K | KIn, value: V | VIn): V {
    return super.getOrInsert(this.#admitKey(key), this.#admitValue(value));
  }

  /**
   * The value under `key`, after checking and storing `compute(key)` if there was none. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals(stock.getOrInsertComputed("nut", (name) => name.length), 3);
   * ```
   */
  override getOrInsertComputed(key: K | KIn, compute: (key: K) => V | VIn): V {
    assertFunction(compute, "compute a value");
    return super.getOrInsertComputed(
      this.#admitKey(key),
      (key) => this.#admitValue(compute(key)),
    );
  }

  /**
   * Checks, stores and returns what `change` makes of the value under `key`. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals(stock.update("bolt", (count = 0) => count - 1), 39);
   * assertThrows(() => stock.update("bolt", (count = 0) => count / 2), TypeError);
   * ```
   */
  override update(
    key: K | KIn,
    change: (value: V | undefined, key: K) => V | VIn,
  ): V {
    assertFunction(change, "update a value");
    return super.update(
      this.#admitKey(key),
      (value, key) => this.#readmit(change(value, key), value),
    );
  }

  /**
   * A new typed map with these entries and then `entries`, checked. What `resolve`
   * returns is checked too. O(n + entries).
   *
   * @example Usage
   * ```ts
   * import { isInteger, isString } from "@keyed/collections/core";
   * import { TypedMap } from "@keyed/collections/typed-map";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new TypedMap({ key: isString, value: isInteger }, [["bolt", 40]]);
   *
   * assertEquals(stock.merge([["bolt", 2]], (a, b) => a + b).get("bolt"), 42);
   * ```
   */
  override merge(
    entries: Iterable<readonly [K | KIn, V | VIn]>,
    resolve?: (current: V, incoming: V, key: K) => V | VIn,
  ): TypedMap<K, V, KIn, VIn> {
    if (resolve !== undefined) assertFunction(resolve, "merge");
    return super.merge(
      this.#admitAll(entries),
      resolve && ((a, b, key) => this.#readmit(resolve(a, b, key), a, b)),
    );
  }

  /** Checks a callback's result, unless it is one of the schema's `outputs`. */
  #readmit(value: unknown, ...outputs: (V | undefined)[]): V {
    const isOutput = "~standard" in this.#guards.value && value !== undefined &&
      outputs.includes(value as V);
    return isOutput ? value as V : this.#admitValue(value);
  }

  /** Checks `entries`, unless they come from a map with the same guards. */
  *#admitAll(entries: Iterable<readonly [unknown, unknown]>): Iterable<[K, V]> {
    if (this.#sharesGuardsWith(entries)) {
      return yield* entries as Iterable<[K, V]>;
    }
    let position = 0;
    for (const entry of entries) yield this.#admit(entry, position++);
  }

  #admit(entry: readonly [unknown, unknown], position: number): [K, V] {
    assertEntry(entry);
    const key = this.#admitKey(entry[0], position);
    return [key, this.#admitValue(entry[1], position)];
  }

  #sharesGuardsWith(other: unknown): boolean {
    return other instanceof TypedMap &&
      other.#guards.key === this.#guards.key &&
      other.#guards.value === this.#guards.value;
  }

  /** @ignore */
  protected override _readOperand(other: SetLike<K>): Operand<K> {
    const theirs = super._readOperand(other);
    const isParsed = other instanceof TypedMap &&
      other.#guards.key === this.#guards.key;
    return isParsed ? theirs : this.#screen.checked(theirs);
  }

  /** @ignore */
  protected _type(): string {
    return "TypedMap";
  }

  /** @ignore */
  protected _spawn(): TypedMap<K, V, KIn, VIn> {
    return new TypedMap(this.#guards, null, this.#table.rule.options);
  }
}
