/**
 * {@linkcode TypedSet} is a set of values that checks each element on its way
 * in.
 *
 * @module
 */

import { type Admit, admitter } from "../core/_checks/admit.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Screen } from "../core/_checks/screen.ts";
import { assertNotString } from "../core/_containers/bulk.ts";
import { jsonItems, withoutRevivers } from "../core/_containers/json.ts";
import type { Operand } from "../core/_containers/set_like.ts";
import { KEY_OPTIONS } from "../core/_values/key_rule.ts";
import type { KeyOptions } from "../core/equivalence.ts";
import type { Guard } from "../core/guard.ts";
import type { SetLike } from "../core/interfaces.ts";
import type { ReviveOptions } from "../core/options.ts";
import { HashSet } from "./hash_set.ts";

export type { Equivalence, KeyOptions } from "../core/equivalence.ts";
export { GuardError } from "../core/errors.ts";
export type { Guard } from "../core/guard.ts";
export type { SetLike } from "../core/interfaces.ts";
export type { ReviveOptions } from "../core/options.ts";

/**
 * A {@linkcode HashSet} that checks every element on its way in.
 *
 * A refusal is a `GuardError`, and changes nothing. A schema's output is what is
 * stored, and it is not checked again when it moves to a set with the same guard.
 * Look up that output: an input that is absent while its output is present is a
 * `TypeError`. A set operation tests each element of its argument for that, in O(m).
 *
 * @example Usage
 * ```ts
 * import { isInteger } from "@keyed/collections/core";
 * import { TypedSet } from "@keyed/collections/typed-set";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const ports = new TypedSet(isInteger, [80, 443]);
 *
 * assertThrows(
 *   () => ports.addAll(JSON.parse('[22, "7"]')),
 *   TypeError,
 *   'Cannot add "7" at position 1 to TypedSet: expected an integer',
 * );
 * assertEquals([...ports], [80, 443]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode HashSet}:
 *   {@linkcode HashSet.prototype.size size}, {@linkcode HashSet.prototype.equivalence equivalence},
 *   {@linkcode HashSet.prototype.values values}, {@linkcode HashSet.prototype.keys keys},
 *   {@linkcode HashSet.prototype.entries entries}
 * - From {@linkcode SetMethods}:
 *   {@linkcode SetMethods.prototype.clear clear}, {@linkcode SetMethods.prototype.forEach forEach},
 *   {@linkcode SetMethods.prototype.isSubsetOf isSubsetOf}, {@linkcode SetMethods.prototype.isSupersetOf isSupersetOf},
 *   {@linkcode SetMethods.prototype.isDisjointFrom isDisjointFrom}, {@linkcode SetMethods.prototype.toJSON toJSON}
 *
 * @typeParam T The type of the elements.
 * @typeParam In What a transforming schema takes in.
 */
export class TypedSet<T, In = T> extends HashSet<T> {
  readonly #guard: Guard<T, In>;
  readonly #admit: Admit<T>;
  readonly #screen: Screen<T>;

  /**
   * Makes a set.
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(new TypedSet(isInteger, [80, 443]).size, 2);
   * assertThrows(() => new TypedSet(isInteger, [0.5]), TypeError, "an integer");
   * ```
   *
   * @param guard A type predicate, `instanceOf(Class)` or a Standard Schema.
   * @param values The elements to start with.
   * @param options How elements are compared and stored.
   */
  constructor(
    guard: Guard<T, In>,
    values?: Iterable<NoInfer<T | In>> | null,
    options?: KeyOptions<NoInfer<T>>,
  ) {
    super(null, options);
    this.#guard = guard;
    this.#admit = admitter(guard, "add", "to TypedSet");
    const table = this._table();
    this.#screen = new Screen(table, guard, "TypedSet");
    const isChecked = this.#sharesGuardWith(values);
    let position = 0;
    for (const value of values ?? []) {
      const element = isChecked ? value as T : this.#admit(value, position++);
      table.set(element, undefined);
    }
  }

  /**
   * Reads back what `toJSON` wrote, and checks each element.
   */
  static override fromJSON<T, In = T>(
    guard: Guard<T, In>,
    data: unknown,
    options?: KeyOptions<NoInfer<T>> & ReviveOptions<NoInfer<T | In>>,
  ): TypedSet<T, In>;
  /**
   * Cannot be called: the inherited form would check nothing.
   *
   * Other forms:
   * - `fromJSON(guard, data, options?)`: reads back what `toJSON` wrote, and checks
   *   each element.
   *
   * @internal
   *
   * @example Usage
   * ```ts
   * import { isString } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(TypedSet.fromJSON(isString, JSON.parse('["a", "b"]')).size, 2);
   * ```
   *
   * @typeParam T The type of the elements.
   * @typeParam In What a transforming schema takes in.
   * @param guard Checks each element, after it is revived.
   * @param data The result of `JSON.parse`.
   * @param options How elements are revived and compared.
   * @returns The set.
   * @throws {TypeError} If `data` is not an array, or the guard refuses an element.
   */
  static override fromJSON(data: never): never;
  /** @ignore */
  static override fromJSON<T, In = T>(
    guard: Guard<T, In>,
    data?: unknown,
    options?: KeyOptions<NoInfer<T>> & ReviveOptions<NoInfer<T | In>>,
  ): TypedSet<T, In> {
    assertOptions(options, ...KEY_OPTIONS, "reviveValue");
    const values = jsonItems(data, options?.reviveValue);
    return new TypedSet(guard, values, withoutRevivers(options));
  }

  /**
   * Whether an element equals `value`, which can be of any type. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([ports.has(80), ports.has("80")], [true, false]);
   * ```
   */
  override has(value: unknown): boolean {
    return this.#screen.find(value) >= 0;
  }

  /**
   * The stored element that equals `value`, or `undefined`. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([ports.get(80), ports.get("80")], [80, undefined]);
   * ```
   */
  override get(value: unknown): T | undefined {
    const slot = this.#screen.find(value);
    return slot < 0 ? undefined : this._table().keyAt(slot);
  }

  /**
   * Removes the element that equals `value`, which can be of any type. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([ports.delete("80"), ports.delete(80)], [false, true]);
   * ```
   */
  override delete(value: unknown): boolean {
    const slot = this.#screen.find(value);
    if (slot >= 0) this._table().remove(slot);
    return slot >= 0;
  }

  /**
   * Checks `value` and adds it, unless an element equals it. O(1).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals(ports.add(22).size, 3);
   * assertThrows(() => ports.add(0.5), TypeError, "an integer");
   * ```
   */
  override add(value: T | In): this {
    return super.add(this.#admit(value));
  }

  /**
   * Checks and adds all of `values`, or none if one is refused. O(values).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertThrows(() => ports.addAll([22, 0.5]), TypeError, "at position 1");
   * assertEquals([...ports.addAll([21])], [80, 443, 21]);
   * ```
   */
  override addAll(values: Iterable<T | In>): this {
    assertNotString(values, "add the values");
    return super.addAll(this.#admitAll(values));
  }

  /**
   * A set with the same guard, elements, order and options. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertThrows } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertThrows(() => ports.clone().add(0.5), TypeError, "an integer");
   * ```
   */
  override clone(): TypedSet<T, In> {
    return super.clone() as TypedSet<T, In>;
  }

  /**
   * A new typed set with the elements that pass `test`. It keeps the guard, so a type
   * predicate does not narrow its type. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([...ports.filter((port) => port > 80)], [443]);
   * ```
   *
   * @throws {TypeError} If `test` returns a promise, or adds or removes an element.
   */
  override filter(test: (value: T) => boolean): TypedSet<T, In> {
    return super.filter(test) as TypedSet<T, In>;
  }

  /**
   * A new typed set with these elements and then those of `other`, checked. O(n +
   * m).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([...ports.union(new Set([22]))], [80, 443, 22]);
   * assertThrows(() => ports.union(new Set(["ssh"])), TypeError, "an integer");
   * ```
   */
  override union<U>(other: SetLike<U>): TypedSet<T, In | U> {
    return super.union(other) as TypedSet<T, In | U>;
  }

  /**
   * A new typed set with the elements that are also in `other`. O(min(n, m)).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([...ports.intersection(new Set([80, "ssh"]))], [80]);
   * ```
   */
  override intersection<U>(other: SetLike<U>): TypedSet<T & U, In> {
    return super.intersection(other) as TypedSet<T & U, In>;
  }

  /**
   * A new typed set with the elements that are not in `other`. O(n).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([...ports.difference(new Set([80, "ssh"]))], [443]);
   * ```
   */
  override difference<U>(other: SetLike<U>): TypedSet<T, In> {
    return super.difference(other) as TypedSet<T, In>;
  }

  /**
   * A new typed set with the elements that are in just one of the two, checked.
   * O(n + m).
   *
   * @example Usage
   * ```ts
   * import { isInteger } from "@keyed/collections/core";
   * import { TypedSet } from "@keyed/collections/typed-set";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new TypedSet(isInteger, [80, 443]);
   *
   * assertEquals([...ports.symmetricDifference(new Set([80, 22]))], [443, 22]);
   * ```
   */
  override symmetricDifference<U>(other: SetLike<U>): TypedSet<T, In | U> {
    return super.symmetricDifference(other) as TypedSet<T, In | U>;
  }

  /**
   * Checks `values`, unless they come from an `origin` with the same guard. Each
   * is passed on before the next is read, because a source may reuse one array.
   */
  *#admitAll(values: Iterable<unknown>, origin: unknown = values): Iterable<T> {
    if (this.#sharesGuardWith(origin)) return yield* values as Iterable<T>;
    let position = 0;
    for (const value of values) yield this.#admit(value, position++);
  }

  #sharesGuardWith(other: unknown): boolean {
    return other instanceof TypedSet && other.#guard === this.#guard;
  }

  /** @ignore */
  protected override _readOperand(other: SetLike<unknown>): Operand<T> {
    const theirs = super._readOperand(other);
    return this.#sharesGuardWith(other) ? theirs : this.#screen.checked(theirs);
  }

  /** @ignore */
  protected override _holds(value: T): boolean {
    return this.#screen.findAsGiven(value) >= 0;
  }

  /** @ignore */
  protected override _incoming(other: SetLike<unknown>): Iterable<T> {
    return this.#admitAll(super._incoming(other), other);
  }

  /** @ignore */
  protected override _spawn(): TypedSet<T, In> {
    return new TypedSet(this.#guard, null, this._table().rule.options);
  }

  /** @ignore */
  protected override _hasOptionsOf(other: this): boolean {
    return other.#guard === this.#guard && super._hasOptionsOf(other);
  }

  /** @ignore */
  protected override _type(): string {
    return "TypedSet";
  }
}
