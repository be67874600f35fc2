// The class behind the interface in `persistent_map.ts`, which has the docs.

import { assertEntry, assertFunction } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { ENTRIES, VALUES } from "../../core/_containers/iterators.ts";
import {
  jsonKey,
  MAP_REVIVERS,
  readJson,
  withoutRevivers,
} from "../../core/_containers/json.ts";
import type { Entries } from "../../core/_persistent/entries.ts";
import {
  applyChanges,
  refusingLossyJson,
} from "../../core/_persistent/patch.ts";
import { Draft, Version } from "../../core/_persistent/version.ts";
import {
  checkedEquivalence,
  KEY_OPTIONS,
} from "../../core/_values/key_rule.ts";
import type { Contents } from "../../core/_values/protocol.ts";
import type { EntryChange } from "../../core/entry_change.ts";
import type { Equivalence, KeyOptions } from "../../core/equivalence.ts";
import { DuplicateKeyError, MissingKeyError } from "../../core/errors.ts";
import type { SetLike } from "../../core/interfaces.ts";
import type { MapReviveOptions } from "../../core/options.ts";

type Pairs<K, V> = Iterable<readonly [K, V]>;

/** @internal */
export class PersistentMap<K, V> extends Version<K, V, readonly [K, V]> {
  static fromJSON<K, V>(
    data: unknown,
    options?: KeyOptions<K> & MapReviveOptions<K, V>,
  ): PersistentMap<K, V> {
    assertOptions(options, ...KEY_OPTIONS, ...MAP_REVIVERS);
    return new PersistentMap<K, V>(null, withoutRevivers(options))
      .edit((draft) => readJson(draft, data, options));
  }

  get(key: K): V | undefined {
    return this._entries().get(key);
  }

  getOrThrow(key: K): V {
    const entries = this._entries();
    const slot = entries.find(key);
    if (!slot) throw new MissingKeyError(key);
    return entries.valueIn(slot);
  }

  with(key: K, value: V): this {
    const next = this._entries().fork();
    return next.set(key, value) ? this._spawn(next) : this;
  }

  updated(key: K, change: (value: V | undefined, key: K) => V): this {
    assertFunction(change, "update a value");
    const next = this._entries().fork();
    return next.update(key, change) ? this._spawn(next) : this;
  }

  merge(
    entries: Pairs<K, V>,
    resolve?: (current: V, incoming: V, key: K) => V,
  ): this {
    if (resolve !== undefined) assertFunction(resolve, "merge");
    return this._derive((next) => setAll(next, entries, resolve));
  }

  intersection(other: SetLike<K>): this {
    return this._intersect(other);
  }

  edit(change: (draft: MapDraft<K, V>) => void): this {
    return this._edit(change, MapDraft<K, V>);
  }

  diff(
    after: Pairs<K, V>,
    options?: { valueEquivalence?: Equivalence<V> | undefined },
  ): EntryChange<K, V>[] {
    assertOptions(options, "valueEquivalence");
    const rule = options?.valueEquivalence;
    const valueRule = rule === undefined ? undefined : checkedEquivalence(rule);
    return this._diff(after, valueRule).map(refusingLossyJson);
  }

  patched(changes: unknown, options?: MapReviveOptions<K, V>): this {
    assertOptions(options, ...MAP_REVIVERS);
    return this._derive((next) => {
      applyChanges(next, changes, ["added", "removed", "changed"], options);
    });
  }

  filter(test: (value: V, key: K) => boolean): this {
    assertFunction(test, "filter");
    return this._filter(test);
  }

  mapValues<U>(change: (value: V, key: K) => U): PersistentMap<K, U> {
    assertFunction(change, "map the values");
    // The keys stay where they are, so one version can hold values of either type.
    const replace = change as (value: V, key: K) => never;
    const result: unknown = this._derive((next) => next.replaceValues(replace));
    return result as PersistentMap<K, U>;
  }

  values(): MapIterator<V> {
    return this._entries().iterate<V>(VALUES);
  }

  entries(): MapIterator<[K, V]> {
    return this._entries().iterate<[K, V]>(ENTRIES);
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  forEach(callback: (value: V, key: K) => void, thisArg?: unknown): void {
    assertFunction(callback, "visit the entries");
    const entries = this._entries();
    entries.forEach((slot, value) => {
      callback.call(thisArg, value, entries.keyIn(slot));
    });
  }

  toJSON(): [K, V][] {
    const pairs: [K, V][] = [];
    this.forEach((value, key) => pairs.push([jsonKey(key), value]));
    return pairs;
  }

  protected _type(): string {
    return "PersistentMap";
  }

  protected _contents(): Contents {
    return new Map(this);
  }

  protected _fill(to: Entries<K, V>, entries: Pairs<K, V>): void {
    setAll(to, entries);
  }

  protected _spawn(entries: Entries<K, V>): this {
    return new PersistentMap<K, V>(entries) as this;
  }
}

class MapDraft<K, V> extends Draft<K, V> {
  get(key: K): V | undefined {
    return this._open().get(key);
  }

  set(key: K, value: V): this {
    this._open().set(key, value);
    return this;
  }

  setAll(entries: Pairs<K, V>): this {
    this._open().batch((to) => setAll(to, entries));
    return this;
  }

  insert(key: K, value: V): this {
    if (this.has(key)) throw new DuplicateKeyError(key);
    return this.set(key, value);
  }

  update(key: K, change: (value: V | undefined, key: K) => V): V {
    assertFunction(change, "update a value");
    let result: V;
    this._open().update(key, (value, key) => result = change(value, key));
    return result!;
  }

  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, "compute a value");
    const entries = this._open();
    const slot = entries.find(key);
    return slot
      ? entries.valueIn(slot)
      : this.update(key, (_, key) => compute(key));
  }
}

function setAll<K, V>(
  to: Entries<K, V>,
  entries: Pairs<K, V>,
  resolve?: (current: V, incoming: V, key: K) => V,
): void {
  for (const entry of entries) {
    assertEntry(entry);
    const { 0: key, 1: value } = entry;
    const slot = resolve && to.find(key);
    to.set(key, slot ? resolve(to.valueIn(slot), value, key) : value);
  }
}
