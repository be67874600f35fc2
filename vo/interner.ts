/**
 * {@linkcode Interner} is a pool of interned values that you can count, iterate
 * and clear.
 *
 * @module
 */

import { wrongType } from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { Container } from "../core/_containers/container.ts";
import { isReference } from "../core/_values/is.ts";
import { KeyRule } from "../core/_values/key_rule.ts";
import type { Contents } from "../core/_values/protocol.ts";
import type { CompareOptions } from "../core/equivalence.ts";
import { WeakPool } from "../weak/_pool.ts";
import { WeakTable } from "../weak/_weak_table.ts";
import { ValuePool } from "./_value_pool.ts";
import type { Interned } from "./intern.ts";

/**
 * A pool of interned values of your own, which you can count, iterate and clear.
 * It interns as {@linkcode intern} does and keeps nothing alive, but shares no
 * array or record with another pool.
 *
 * @example Usage
 * ```ts
 * import { Interner } from "@keyed/collections/interner";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const styles = new Interner<{ font: string; size: number }>();
 * const heading = styles.intern({ font: "Inter", size: 18 });
 *
 * assert(heading === styles.intern({ size: 18, font: "Inter" }));
 * assertEquals(styles.size, 1);
 * ```
 *
 * @typeParam T The type of the values.
 */
export class Interner<T = unknown> extends Container {
  readonly #results = new WeakTable<object, undefined>("Interner");
  readonly #rule: KeyRule<T>;
  #pool: { intern(value: T): unknown };

  /**
   * Makes a pool. It takes no values to start with, since it would not keep them.
   *
   * @example Usage
   * ```ts
   * import { equivalenceBy } from "@keyed/collections/core";
   * import { Interner } from "@keyed/collections/interner";
   * import { assert } from "@std/assert";
   *
   * const pool = new Interner<URL>({ equivalence: equivalenceBy(String) });
   * const home = pool.intern(new URL("https://example.com"));
   *
   * assert(home === pool.intern(new URL("https://EXAMPLE.com/")));
   * ```
   *
   * @param options How values are compared. With a rule from `byValueWith`, the
   * pool still takes primitives, and copies and freezes arrays and plain objects.
   * With any other rule, values must be objects. Such an object, or an instance of
   * a class that `byValueWith` names, is neither copied nor frozen. The pool returns
   * the first equal instance, which therefore must not change.
   * @throws {TypeError} If an option is unknown, or the runtime has no weak references.
   */
  constructor(options?: CompareOptions<T>) {
    super();
    assertOptions(options, "equivalence");
    this.#rule = new KeyRule(options);
    this.#pool = poolFor(this.#rule);
  }

  /**
   * The number of distinct objects that {@linkcode Interner.prototype.intern} has
   * returned, not counting their parts. An object that has been collected still
   * counts until its finaliser runs or an iteration passes it. O(1).
   *
   * @example Usage
   * ```ts
   * import { Interner } from "@keyed/collections/interner";
   * import { assertEquals } from "@std/assert";
   *
   * const pool = new Interner<number[]>();
   * const rows = [[1], [2], [1]].map((row) => pool.intern(row));
   *
   * assertEquals([rows.length, pool.size], [3, 2]);
   * ```
   */
  get size(): number {
    return this.#results.size;
  }

  /**
   * The one value of this pool that is equal to `value`. O(size of the value).
   *
   * @example Usage
   * ```ts
   * import { Interner } from "@keyed/collections/interner";
   * import { assert } from "@std/assert";
   *
   * const pool = new Interner<number[]>();
   *
   * assert(pool.intern([1, 2]) === pool.intern([1, 2]));
   * ```
   *
   * @throws {TypeError} If the value cannot be interned.
   */
  intern<V extends T>(value: V): Interned<V> {
    const result = this.#pool.intern(value);
    if (isReference(result)) this.#results.set(result, undefined);
    return result as Interned<V>;
  }

  /**
   * Empties the pool. An array or record that was interned earlier is not `===` to
   * one that is interned later. O(1).
   *
   * @example Usage
   * ```ts
   * import { Interner } from "@keyed/collections/interner";
   * import { assert } from "@std/assert";
   *
   * const pool = new Interner<number[]>();
   * const earlier = pool.intern([1]);
   * pool.clear();
   *
   * assert(earlier !== pool.intern([1]));
   * ```
   */
  clear(): void {
    this.#pool = poolFor(this.#rule);
    this.#results.clear();
  }

  /**
   * Iterates over the live objects that `intern` has returned, oldest first.
   *
   * @example Usage
   * ```ts
   * import { Interner } from "@keyed/collections/interner";
   * import { assertEquals } from "@std/assert";
   *
   * const pool = new Interner<number[]>();
   * const rows = [pool.intern([2]), pool.intern([1])];
   *
   * assertEquals([...pool], rows);
   * ```
   */
  [Symbol.iterator](): SetIterator<Interned<T>> {
    return this.#results.iterate((value) => value as Interned<T>);
  }

  /** @ignore */
  protected _type(): string {
    return "Interner";
  }

  /** @ignore */
  protected _contents(): Contents {
    return new Set(this);
  }
}

function poolFor<T>(rule: KeyRule<T>): { intern(value: T): unknown } {
  if (rule.kindOf) return new ValuePool("Interner", rule.kindOf);
  const members = new WeakPool<T & object>("Interner");
  const matches = (member: T, value: T) => rule.equals(member, value);
  return {
    intern(value) {
      if (!isReference(value)) {
        throw wrongType("intern by an equivalence", value, "an object");
      }
      const hash = rule.hash(value);
      return members.find(hash, value, matches) ??
        members.add(hash, value);
    },
  };
}
