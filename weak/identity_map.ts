/**
 * {@linkcode IdentityMap} keeps one live instance for each class and id, and
 * keeps none of them alive.
 *
 * @module
 */

import { wrongType, wrongTypeRedacted } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { outline, show } from "../core/_checks/show.ts";
import { Container } from "../core/_containers/container.ts";
import { identityOf } from "../core/_values/identity.ts";
import { isObject } from "../core/_values/is.ts";
import { KeyRule } from "../core/_values/key_rule.ts";
import { refuseValue } from "../core/_values/limits.ts";
import { finish, mix, toSmallInteger } from "../core/_values/mix.ts";
import type { Contents } from "../core/_values/protocol.ts";
import type { CompareOptions } from "../core/equivalence.ts";
import { WeakPool } from "./_pool.ts";
import { WeakTable } from "./_weak_table.ts";
import { IdentityConflictError } from "./identity_conflict_error.ts";

export { IdentityConflictError } from "./identity_conflict_error.ts";

/**
 * A class of entities. It can be abstract, or have a private constructor.
 *
 * @typeParam T The type of its instances.
 */
export type EntityClass<T> = (abstract new (...args: never[]) => T) | {
  readonly prototype: T;
  readonly name: string;
};

/** Options for registering an entity in an {@linkcode IdentityMap}. */
export interface RegisterOptions {
  /**
   * The class whose ids the entity shares. Name a base class here when its
   * subclasses draw their ids from one sequence.
   *
   * @default {entity.constructor}
   */
  as?: EntityClass<object> | undefined;
}

/** What an entity is found by. */
interface EntityKey {
  readonly type: EntityClass<object>;
  readonly id: unknown;
}

// Only its entity keeps a registration alive, so an id can hold other entities that
// point back at this one.
interface Registration<T> extends EntityKey {
  readonly hash: number;
  readonly entity: T;
}

/**
 * Keeps one live instance for each class and id, and keeps none of them alive.
 *
 * Ids are compared by value and copied, so they can be composite, and can contain
 * other entities. Instances are tracked by reference, never by a number that could
 * be reused, so a collected entity cannot be mistaken for a new one. The id of a
 * collected entity is free at once, even before its finaliser has run.
 *
 * @example Two queries that return the same row
 * ```ts
 * import { IdentityMap } from "@keyed/collections/identity-map";
 * import { assertStrictEquals } from "@std/assert";
 *
 * class Seat {
 *   constructor(readonly row: number, readonly letter: string) {}
 * }
 * const loaded = new IdentityMap();
 * const hydrate = (row: number, letter: string) =>
 *   loaded.getOrRegister(new Seat(row, letter), [row, letter]);
 *
 * const seat = hydrate(14, "C");
 * assertStrictEquals(hydrate(14, "C"), seat);
 * assertStrictEquals(loaded.get(Seat, [14, "C"]), seat);
 * ```
 *
 * @typeParam T What the entities have in common.
 */
export class IdentityMap<T extends object = object> extends Container {
  readonly #byEntity = new WeakTable<T, Registration<T>>("IdentityMap");
  #byKey = new WeakPool<Registration<T>>("IdentityMap");
  readonly #rule: KeyRule<unknown>;

  /**
   * Makes an empty map.
   *
   * @example Ids that hold another library's value class
   * ```ts
   * import { byValueWith } from "@keyed/collections/by-value-with";
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertStrictEquals } from "@std/assert";
   *
   * class Page {}
   * const pages = new IdentityMap({
   *   equivalence: byValueWith(Intl.Locale, String),
   * });
   * const home = new Page();
   * pages.register(home, ["/", new Intl.Locale("de")]);
   *
   * assertStrictEquals(pages.get(Page, ["/", new Intl.Locale("de")]), home);
   * ```
   *
   * @param options Which ids are the same. The rule sees the ids of every class.
   * @throws {TypeError} If an option is unknown, or the runtime has no weak references.
   */
  constructor(options?: CompareOptions<never>) {
    super();
    assertOptions(options, "equivalence");
    this.#rule = new KeyRule(options as CompareOptions<unknown>, refuseValue);
  }

  /**
   * The number of entities, never fewer than are alive. An entity that has been
   * collected still counts until its finaliser runs or an iteration passes it.
   * O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertEquals(loaded.size, 1);
   * ```
   */
  get size(): number {
    return this.#byEntity.size;
  }

  /**
   * The live instance registered under this class and id, if there is one. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertStrictEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertStrictEquals(loaded.get(Seat, [14, "C"]), seat);
   * ```
   */
  get<E extends T>(type: EntityClass<E>, id: unknown): E | undefined {
    assertClass(type);
    // No entity has such an id, and a user's rule need not expect one.
    if (id === undefined || id === null) return undefined;
    const key = { type, id };
    return this.#byKey.find(this.#hash(key), key, this.#hasKey)?.entity as E;
  }

  /**
   * Whether a live instance is registered under this class and id. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertEquals([loaded.has(Seat, [14, "C"]), loaded.has(Seat, 14)], [true, false]);
   * ```
   */
  has(type: EntityClass<T>, id: unknown): boolean {
    return this.get(type, id) !== undefined;
  }

  /**
   * The id of this exact instance, or `undefined` if it has none. An id that was
   * copied is returned frozen. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertEquals(loaded.idOf(seat), [14, "C"]);
   * ```
   */
  idOf(entity: T): unknown {
    return this.#rule.handOut(this.#byEntity.get(entity)?.id);
  }

  /**
   * Makes `entity` the instance for its class and `id`. Doing so again changes
   * nothing. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertThrows } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertThrows(() => loaded.register(new Seat(), [14, "C"]), Error, "belongs to");
   * ```
   *
   * @throws {IdentityConflictError} If another live instance has the id.
   * @throws {TypeError} If the id is `null` or `undefined`, or if the entity is
   * registered under another id or class.
   */
  register(entity: T, id: unknown, options?: RegisterOptions): this {
    const existing = this.getOrRegister(entity, id, options);
    if (existing === entity) return this;
    const place = describeKey(this.#byEntity.get(existing)!);
    throw new IdentityConflictError(
      `Cannot register ${describe(entity)} as ${place}: the id belongs to ${
        describe(existing)
      }`,
      { id, existing, incoming: entity },
    );
  }

  /**
   * The live instance for the entity's class and `id`, after registering
   * `entity` if there was none. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertStrictEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertStrictEquals(loaded.getOrRegister(new Seat(), [14, "C"]), seat);
   * ```
   *
   * @throws {TypeError} If the id is `null` or `undefined`, or if the entity is
   * registered under another id or class.
   */
  getOrRegister<E extends T>(
    entity: E,
    id: unknown,
    options?: RegisterOptions,
  ): E {
    const key = keyFor(entity, id, options);
    const own = this.#byEntity.get(entity);
    const hash = this.#hash(key);
    const registration = this.#byKey.find(hash, key, this.#hasKey);
    if (own && own !== registration) {
      throw new TypeError(
        `Cannot register ${describe(entity)} as ${
          describeKey(key)
        }: it is already ${describeKey(own)}. Delete it first`,
      );
    }
    if (registration) return registration.entity as E;
    const added = this.#newRegistration(key, hash, entity);
    this.#byEntity.set(entity, this.#byKey.add(added.hash, added));
    return entity;
  }

  /**
   * Removes this exact instance and frees its id. Returns whether the instance was
   * registered. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertEquals([loaded.delete(seat), loaded.has(Seat, [14, "C"])], [true, false]);
   * ```
   */
  delete(entity: T): boolean {
    const registration = this.#byEntity.get(entity);
    if (registration) this.#byKey.remove(registration.hash, registration);
    return this.#byEntity.delete(entity);
  }

  /**
   * Forgets every entity. O(1).
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   * loaded.clear();
   *
   * assertEquals(loaded.size, 0);
   * ```
   */
  clear(): void {
    this.#byKey = new WeakPool("IdentityMap");
    this.#byEntity.clear();
  }

  /**
   * The live entities, in the order in which they were registered.
   *
   * @example Usage
   * ```ts
   * import { IdentityMap } from "@keyed/collections/identity-map";
   * import { assertEquals } from "@std/assert";
   *
   * class Seat {}
   * const seat = new Seat();
   * const loaded = new IdentityMap().register(seat, [14, "C"]);
   *
   * assertEquals([...loaded], [seat]);
   * ```
   */
  [Symbol.iterator](): MapIterator<T> {
    return this.#byEntity.iterate((entity) => entity);
  }

  #newRegistration(
    { type, id }: EntityKey,
    hash: number,
    entity: T,
  ): Registration<T> {
    const copy = this.#rule.own(id);
    // A getter in the id may have changed since the id was hashed.
    if (copy !== id) hash = this.#hash({ type, id: copy });
    return { type, id: copy, hash, entity };
  }

  readonly #hasKey = (
    registration: Registration<T>,
    { type, id }: EntityKey,
  ): boolean =>
    registration.type === type && this.#rule.equals(registration.id, id);

  #hash({ type, id }: EntityKey): number {
    return toSmallInteger(finish(mix(this.#rule.hash(id), identityOf(type))));
  }

  /** @ignore */
  protected _type(): string {
    return "IdentityMap";
  }

  /** @ignore */
  protected _contents(): Contents {
    const registrations = this.#byEntity;
    return new Map(registrations.iterate((entity) => {
      const { type, id } = registrations.get(entity)!;
      return [[type, this.#rule.handOut(id)], entity];
    }));
  }
}

function assertClass(type: unknown): void {
  if (typeof type !== "function" || !isObject(type.prototype)) {
    throw wrongType("identify an entity", type, "a class");
  }
}

function keyFor(
  entity: object,
  id: unknown,
  options?: RegisterOptions,
): EntityKey {
  if (!isObject(entity)) {
    throw wrongType("register an entity", entity, "an object");
  }
  if (id === undefined || id === null) {
    throw wrongType(`register ${outline(entity)}`, id, "an id");
  }
  assertOptions(options, "as");
  // A row from a database can have a column named "constructor".
  const type = options?.as ??
    (Object.getPrototypeOf(entity) ?? Object.prototype).constructor;
  assertClass(type);
  if (type !== Object && !(entity instanceof type)) {
    throw wrongTypeRedacted("register an entity", entity, `a ${type.name}`);
  }
  return { type, id };
}

/** Two instances with one id tend to look alike, so each also gets its `objectId`. */
function describe(entity: object): string {
  return `${outline(entity)} (object ${identityOf(entity)})`;
}

function describeKey({ type, id }: EntityKey): string {
  return `${type.name} ${show(id)}`;
}
