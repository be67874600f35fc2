// The class behind the interface in `persistent_set.ts`, which has the docs.

import { assertFunction } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { assertNotString } from "../../core/_containers/bulk.ts";
import { KEY_PAIRS } from "../../core/_containers/iterators.ts";
import { jsonItems, jsonKey } from "../../core/_containers/json.ts";
import {
  areDisjoint,
  isSubset,
  type Operand,
  operand,
} from "../../core/_containers/set_like.ts";
import type { Entries } from "../../core/_persistent/entries.ts";
import {
  applyChanges,
  refusingLossyJson,
} from "../../core/_persistent/patch.ts";
import { Draft, Version } from "../../core/_persistent/version.ts";
import { KEY_OPTIONS } from "../../core/_values/key_rule.ts";
import type { Contents } from "../../core/_values/protocol.ts";
import type { EntryChange } from "../../core/entry_change.ts";
import type { KeyOptions } from "../../core/equivalence.ts";
import type { SetLike } from "../../core/interfaces.ts";
import type { ReviveOptions } from "../../core/options.ts";

/** @internal */
export class PersistentSet<T> extends Version<T, undefined, T> {
  static fromJSON<T>(
    data: unknown,
    options?: KeyOptions<T> & ReviveOptions<T>,
  ): PersistentSet<T> {
    assertOptions(options, ...KEY_OPTIONS, "reviveValue");
    const { reviveValue, ...keyOptions } = options ?? {};
    return new PersistentSet<T>(jsonItems(data, reviveValue), keyOptions);
  }

  get(value: T): T | undefined {
    const entries = this._entries();
    const slot = entries.find(value);
    return slot && entries.keyIn(slot);
  }

  with(value: T): this {
    const next = this._entries().fork();
    return next.set(value, undefined) ? this._spawn(next) : this;
  }

  toggled(value: T): this {
    const next = this._entries().fork();
    if (!next.delete(value)) next.set(value, undefined);
    return this._spawn(next);
  }

  edit(change: (draft: SetDraft<T>) => void): this {
    return this._edit(change, SetDraft<T>);
  }

  diff(after: Iterable<T>): EntryChange<T, T>[] {
    return this._diff(after).map(({ type, key }) =>
      refusingLossyJson<T, T>(
        type === "added"
          ? { type, key, before: undefined, after: key }
          : { type: "removed", key, before: key, after: undefined },
      )
    );
  }

  patched(changes: unknown, options?: ReviveOptions<T>): this {
    assertOptions(options, "reviveValue");
    return this._derive((next) => {
      // An element is stored as a key that has no value.
      applyChanges(next, changes, ["added", "removed"], {
        reviveKey: options?.reviveValue,
        reviveValue: () => undefined,
      });
    });
  }

  filter(test: (value: T) => boolean): this {
    assertFunction(test, "filter");
    return this._filter((_, value) => test(value));
  }

  union<U>(other: SetLike<U>): PersistentSet<T | U> {
    return (this as PersistentSet<T | U>).withAll(operand(other).keys());
  }

  intersection<U>(other: SetLike<U>): PersistentSet<T & U> {
    return this._intersect(other) as unknown as PersistentSet<T & U>;
  }

  symmetricDifference<U>(other: SetLike<U>): PersistentSet<T | U> {
    const self = this as PersistentSet<T | U>;
    return self._derive((next) => {
      for (const value of operand(other).keys()) {
        if (self.has(value)) next.delete(value);
        else next.set(value, undefined);
      }
    });
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    const theirs = this._readOperand(other);
    return isSubset(asOperand(this), theirs);
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    const theirs = this._readOperand(other);
    return isSubset(theirs, asOperand(this));
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    const theirs = this._readOperand(other);
    return areDisjoint(asOperand(this), theirs);
  }

  values(): SetIterator<T> {
    return this.keys();
  }

  entries(): SetIterator<[T, T]> {
    return this._entries().iterate<[T, T]>(KEY_PAIRS);
  }

  [Symbol.iterator](): SetIterator<T> {
    return this.keys();
  }

  forEach(callback: (value: T, again: T) => void, thisArg?: unknown): void {
    assertFunction(callback, "visit the elements");
    const entries = this._entries();
    entries.forEach((slot) => {
      const value = entries.keyIn(slot);
      callback.call(thisArg, value, value);
    });
  }

  toJSON(): T[] {
    const values: T[] = [];
    this.forEach((value) => values.push(jsonKey(value)));
    return values;
  }

  protected _type(): string {
    return "PersistentSet";
  }

  protected _contents(): Contents {
    return new Set(this);
  }

  protected _fill(to: Entries<T, undefined>, values: Iterable<T>): void {
    addAll(to, values);
  }

  protected _spawn(entries: Entries<T, undefined>): this {
    return new PersistentSet<T>(entries) as this;
  }
}

class SetDraft<T> extends Draft<T, undefined> {
  add(value: T): this {
    this._open().set(value, undefined);
    return this;
  }

  addAll(values: Iterable<T>): this {
    assertNotString(values, "add the values");
    this._open().batch((to) => addAll(to, values));
    return this;
  }
}

function asOperand<T>(set: PersistentSet<T>): Operand<T> {
  return { size: set.size, has: (value) => set.has(value), keys: () => set };
}

function addAll<T>(to: Entries<T, undefined>, values: Iterable<T>): void {
  for (const value of values) to.set(value, undefined);
}
