// What the persistent map and set share, and what their drafts share.

import { refusePromise } from "../_checks/abandon.ts";
import { assertFunction, wrongType } from "../_checks/assert.ts";
import { assertOptions } from "../_checks/options.ts";
import { assertNotString } from "../_containers/bulk.ts";
import { Container } from "../_containers/container.ts";
import { passes } from "../_containers/derive.ts";
import { KEYS } from "../_containers/iterators.ts";
import { type Operand, operand } from "../_containers/set_like.ts";
import { KEY_OPTIONS, KeyRule } from "../_values/key_rule.ts";
import { type CopyPart, isCollection } from "../_values/protocol.ts";
import type { EntryChange } from "../entry_change.ts";
import type { Equivalence, KeyOptions } from "../equivalence.ts";
import type { SetLike } from "../interfaces.ts";
import { Entries } from "./entries.ts";

/**
 * One version of a collection, which never changes. A subclass can have no private
 * member: Babel adds those as properties, after this constructor has frozen the object.
 *
 * @internal
 */
export abstract class Version<K, V, Item> extends Container {
  readonly #entries: Entries<K, V>;

  constructor(
    items: Iterable<Item> | Entries<K, V> | null | undefined,
    options?: KeyOptions<K>,
  ) {
    super();
    if (items instanceof Entries) {
      this.#entries = items;
    } else {
      assertOptions(options, ...KEY_OPTIONS);
      this.#entries = this.#filled(KeyRule.of(options), items ?? []);
    }
    // Redux Toolkit, Immer and Vue neither search nor wrap a frozen object. It also
    // tells `canChange` that the collection is only as changeable as its parts.
    Object.freeze(this);
  }

  #filled(rule: KeyRule<K>, items: Iterable<Item>): Entries<K, V> {
    return new Entries<K, V>(rule).batch((to) => this._fill(to, items));
  }

  get size(): number {
    return this.#entries.size;
  }

  get equivalence(): Equivalence<K> {
    return this.#entries.rule.equivalence;
  }

  has(key: K): boolean {
    return !!this.#entries.find(key);
  }

  keys(): MapIterator<K> {
    return this.#entries.iterate<K>(KEYS);
  }

  withAll(items: Iterable<Item>): this {
    assertNotString(items, "add the items");
    return this._derive((next) => this._fill(next, items));
  }

  without(key: K): this {
    const next = this.#entries.fork();
    return next.delete(key) ? this._spawn(next) : this;
  }

  withoutAll(keys: Iterable<K>): this {
    assertNotString(keys, "remove the keys");
    return this._derive((next) => {
      for (const key of keys) next.delete(key);
    });
  }

  difference(other: SetLike<unknown>): this {
    const { size, has, keys } = this._readOperand(other);
    return this.#entries.size <= size
      ? this.#keeping((_, key) => !has(key))
      : this.withoutAll(keys());
  }

  protected _intersect(other: SetLike<unknown>): this {
    const { size, has, keys } = this._readOperand(other);
    return this.#entries.size <= size
      ? this.#keeping((_, key) => has(key))
      : this.#after(this.#entries.only(keys()));
  }

  protected _filter(test: (value: V, key: K) => boolean): this {
    return this.#keeping((value, key) => passes(test(value, key)));
  }

  #keeping(test: (value: V, key: K) => boolean): this {
    return this._derive((next) => next.keepWhere(test));
  }

  protected _diff(
    after: Iterable<Item>,
    valueRule?: Equivalence<V>,
  ): EntryChange<K, V>[] {
    const entries = this.#entries;
    const { rule } = entries;
    if (!isCollection(after) || after._type() !== this._type()) {
      throw wrongType("make a diff", after, `a ${this._type()}`);
    }
    // It can have another rule, or come from another copy of the package.
    const next = #entries in after && after.#entries as Entries<K, V>;
    return entries.diff(
      next && next.rule.equivalence === rule.equivalence
        ? next
        : this.#filled(rule, after),
      valueRule,
    );
  }

  /** The version after `write`, or this one if the writes came to nothing. */
  protected _derive(write: (next: Entries<K, V>) => void): this {
    return this.#after(this.#entries.fork().batch(write));
  }

  #after(next: Entries<K, V>): this {
    return next.isSameAs(this.#entries) ? this : this._spawn(next);
  }

  protected _edit<D>(
    change: (draft: D) => unknown,
    Draft: new (open: () => Entries<K, V>) => D,
  ): this {
    assertFunction(change, "edit");
    return this._derive((next) => {
      let open: Entries<K, V> | undefined = next;
      try {
        const result = change(new Draft(() => open ?? editHasEnded()));
        refusePromise(result, "edit", "a callback");
      } finally {
        open = undefined;
      }
    });
  }

  /** The argument of a set operation, as a collection with this rule sees it. */
  protected _readOperand(other: SetLike<unknown>): Operand<K> {
    const { rule } = this.#entries;
    return operand(other as SetLike<K>, rule.equivalence, (keys) => {
      const entries = new Entries<K, 0>(rule).batch((to) => {
        for (const key of keys) to.set(key, 0);
      });
      return {
        size: entries.size,
        has: (key) => !!entries.find(key),
        keys: () => entries.iterate<K>(KEYS),
      };
    });
  }

  protected _entries(): Entries<K, V> {
    return this.#entries;
  }

  protected override _copy(copy: CopyPart): Container {
    return this.#after(this.#entries.copied(copy));
  }

  /** Stores the items that the constructor takes: pairs, or elements. */
  protected abstract _fill(to: Entries<K, V>, items: Iterable<Item>): void;

  protected abstract _spawn(entries: Entries<K, V>): this;
}

/** @internal What the callback of `edit` writes to. */
export abstract class Draft<K, V> {
  /** Gives the entries, or throws if the edit has ended. */
  protected readonly _open: () => Entries<K, V>;

  constructor(open: () => Entries<K, V>) {
    this._open = open;
  }

  get size(): number {
    return this._open().size;
  }

  has(key: K): boolean {
    return !!this._open().find(key);
  }

  delete(key: K): boolean {
    return this._open().delete(key);
  }

  clear(): void {
    this._open().clear();
  }
}

function editHasEnded(): never {
  throw new TypeError("Cannot use the draft: its edit has ended");
}
