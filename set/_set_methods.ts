import { assertFunction } from "../core/_checks/assert.ts";
import { assertNotString } from "../core/_containers/bulk.ts";
import { Container } from "../core/_containers/container.ts";
import { fillFiltered } from "../core/_containers/derive.ts";
import { jsonKey } from "../core/_containers/json.ts";
import {
  areDisjoint,
  isSubset,
  type Operand,
  operand,
} from "../core/_containers/set_like.ts";
import { isObject } from "../core/_values/is.ts";
import type { Contents, CopyPart } from "../core/_values/protocol.ts";
import type { SetLike } from "../core/interfaces.ts";
import {
  fillDifference,
  fillIntersection,
  fillSymmetricDifference,
  fillUnion,
  type SetOperation,
  type SetStore,
} from "./_set_algebra.ts";

// `has`, `add` and the other one-step methods are in the subclasses, so that each
// of those calls only ever meets one kind of store, which V8 can inline.
// As on `Set`, no method calls a public one, which a subclass can override.

/**
 * The methods that hashed and sorted sets share. This is a type only: make a
 * `HashSet`, a `TypedSet` or a `SortedSet`.
 *
 * A look-up costs O(1) on average in a hashed set, and O(log n) in a sorted one.
 * This set has n elements, and the argument of a set operation has m.
 *
 * @typeParam T The type of the elements.
 */
export abstract class SetMethods<T> extends Container {
  readonly #store: SetStore<T>;

  /** @ignore */
  constructor(store: SetStore<T>, values?: Iterable<T> | null) {
    super();
    this.#store = filled(store, values ?? []);
  }

  /** @ignore */
  abstract delete(value: T): boolean;

  /**
   * Adds all of `values` in turn, or none if anything throws. One look-up a
   * value.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals(cells.addAll([[0, 1], [5, 5]]).size, 3);
   * ```
   *
   * @throws {TypeError} If `values` is a string.
   */
  addAll(values: Iterable<T>): this {
    assertNotString(values, "add the values");
    this.#store.setAll(filled(this._spawn().#store, values));
    return this;
  }

  /**
   * Removes every element. O(1).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   * cells.clear();
   *
   * assertEquals(cells.size, 0);
   * ```
   */
  clear(): void {
    this.#store.clear();
  }

  /**
   * Calls `callback` for each element in order. O(n).
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   * const labels: string[] = [];
   * cells.forEach((cell) => labels.push(cell.join(":")));
   *
   * assertEquals(labels, ["0:0", "0:1"]);
   * ```
   */
  forEach(
    callback: (value: T, again: T, set: this) => void,
    thisArg?: unknown,
  ): void {
    assertFunction(callback, "visit the elements");
    for (const value of this._iterateElements()) {
      callback.call(thisArg, value, value, this);
    }
  }

  /**
   * Whether every element is in `other`. At most n look-ups.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assert } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assert(new HashSet([[0, 1]]).isSubsetOf(cells));
   * ```
   */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const theirs = this._readOperand(other);
    return isSubset(this.#asOperand(), theirs);
  }

  /**
   * Whether every element of `other` is in this set. At most m look-ups.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assert } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assert(cells.isSupersetOf(new Set([[0, 1]])));
   * ```
   */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const theirs = this._readOperand(other);
    return isSubset(theirs, this.#asOperand());
  }

  /**
   * Whether no element is in `other`. At most min(n, m) look-ups.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assert } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assert(cells.isDisjointFrom(new Set([[5, 5]])));
   * ```
   */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const theirs = this._readOperand(other);
    return areDisjoint(this.#asOperand(), theirs);
  }

  #asOperand(): Operand<T> {
    return {
      size: this.#store.size,
      has: (value) => this._holds(value),
      keys: () => this._iterateElements(),
    };
  }

  /**
   * The JSON form: an array of the elements, which `fromJSON` reads back.
   *
   * @example Usage
   * ```ts
   * import { HashSet } from "@keyed/collections/hash-set";
   * import { assertEquals } from "@std/assert";
   *
   * const cells = new HashSet([[0, 0], [0, 1]]);
   *
   * assertEquals(JSON.stringify(cells), "[[0,0],[0,1]]");
   * ```
   *
   * @throws {TypeError} If JSON would lose part of an element, such as `NaN`.
   */
  toJSON(): T[] {
    const store = this.#store;
    return store.slots().map((slot) => jsonKey(store.keyAt(slot)));
  }

  /** @ignore */
  protected _deriveClone(): SetMethods<T> {
    const result = this._spawn();
    result.#store.fillFrom(this.#store);
    return result;
  }

  /** @ignore */
  protected _deriveFiltered(test: (value: T) => boolean): SetMethods<T> {
    assertFunction(test, "filter");
    const result = this._spawn();
    fillFiltered(result.#store, this.#store, (_, value) => test(value));
    return result;
  }

  /** @ignore */
  protected _deriveUnion(other: SetLike<unknown>): SetMethods<T> {
    if (this.#isTwin(other)) return this.#combine(other, fillUnion);
    const values = this._incoming(other);
    const result = this._deriveClone();
    for (const value of values) result.#store.set(value, undefined);
    return result;
  }

  /** @ignore */
  protected _deriveIntersection(other: SetLike<unknown>): SetMethods<T> {
    if (this.#isTwin(other)) return this.#combine(other, fillIntersection);
    const { size, has, keys } = this._readOperand(other);
    const result = this._spawn();
    if (this.#store.size <= size) {
      for (const value of this._iterateElements()) {
        if (has(value)) result.#store.set(value, undefined);
      }
    } else {
      for (const value of keys()) {
        const slot = this.#store.find(value);
        if (slot >= 0) result.#store.set(this.#store.keyAt(slot), undefined);
      }
    }
    return result;
  }

  /** @ignore */
  protected _deriveDifference(other: SetLike<unknown>): SetMethods<T> {
    if (this.#isTwin(other)) return this.#combine(other, fillDifference);
    const { size, has, keys } = this._readOperand(other);
    const result = this._deriveClone();
    if (this.#store.size <= size) {
      for (const value of result._iterateElements()) {
        if (has(value)) result.delete(value);
      }
    } else {
      for (const value of keys()) result.delete(value);
    }
    return result;
  }

  /** @ignore */
  protected _deriveSymmetricDifference(other: SetLike<unknown>): SetMethods<T> {
    if (this.#isTwin(other)) {
      return this.#combine(other, fillSymmetricDifference);
    }
    const values = this._incoming(other);
    const result = this._deriveClone();
    for (const value of values) {
      if (this._holds(value)) result.delete(value);
      else result.#store.set(value, undefined);
    }
    return result;
  }

  /**
   * Whether `other` is of this class and has these options, so that its store can be
   * read directly. Anything else, a user's subclass too, is asked as `Set` asks it.
   */
  #isTwin(other: unknown): other is SetMethods<T> {
    return isObject(other) && #store in other &&
      Object.hasOwn(Object.getPrototypeOf(other), "_type") &&
      other._type() === this._type() && this._hasOptionsOf(other as this);
  }

  #combine(other: SetMethods<T>, fill: SetOperation): SetMethods<T> {
    const result = this._spawn();
    fill(result.#store, this.#store, other.#store);
    return result;
  }

  /**
   * Whether a set of the same class admits, compares and stores elements as this does.
   *
   * @ignore
   */
  protected abstract _hasOptionsOf(other: this): boolean;

  /**
   * What `has` answers.
   *
   * @ignore
   */
  protected _holds(value: T): boolean {
    return this.#store.find(value) >= 0;
  }

  /**
   * The elements of `other`, on their way into a set derived from this one.
   *
   * @ignore
   */
  protected _incoming(other: SetLike<unknown>): Iterable<T> {
    return operand(other as SetLike<T>).keys();
  }

  /**
   * An empty set of the same class, with the same options.
   *
   * @ignore
   */
  protected abstract _spawn(): SetMethods<T>;

  /**
   * The argument of a set operation, under this set's rule.
   *
   * @ignore
   */
  protected abstract _readOperand(other: SetLike<unknown>): Operand<T>;

  /** @ignore */
  protected abstract _iterateElements(): Iterable<T>;

  /** @ignore */
  protected _contents(): Contents {
    return new Set(this._iterateElements());
  }

  /** @ignore */
  protected override _copy(copy: CopyPart): Container {
    const result = this._spawn();
    result.#store.fillFrom(this.#store, copy);
    return result;
  }
}

function filled<T>(
  store: SetStore<T>,
  values: Iterable<T>,
): SetStore<T> {
  for (const value of values) store.set(value, undefined);
  return store;
}
