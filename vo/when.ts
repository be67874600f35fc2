import { assertFunction, wrongType } from "../core/_checks/assert.ts";
import { choose } from "./_either.ts";
import type { Either } from "./either.ts";
import { Maybe } from "./maybe.ts";

let both: [no: When, yes: When] | undefined;

/**
 * A condition to branch on, the boolean counterpart of {@linkcode Maybe}. Its
 * callbacks get no argument. There are two instances, so `===` compares them.
 *
 * @example Usage
 * ```ts
 * import { When } from "@keyed/collections/vo";
 * import { assertEquals } from "@std/assert";
 *
 * const fee = (kilos: number) =>
 *   When.of(kilos > 23).map(() => 12 * (kilos - 23)).unwrapOr(0);
 *
 * assertEquals([fee(25), fee(20)], [24, 0]);
 * ```
 */
export class When {
  /**
   * Whether the condition holds.
   *
   * @example Usage
   * ```ts
   * import { When } from "@keyed/collections/vo";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(When.of(2 > 1).value, true);
   * ```
   */
  readonly value: boolean;

  private constructor(value: boolean) {
    this.value = value;
    Object.freeze(this);
  }

  /**
   * The condition that holds if `value` is `true`.
   *
   * @example Usage
   * ```ts
   * import { When } from "@keyed/collections/vo";
   * import { assert } from "@std/assert";
   *
   * assert(When.of(2 > 1) === When.of(true));
   * ```
   *
   * @throws {TypeError} If `value` is not a boolean.
   */
  static of(value: boolean): When {
    if (typeof value !== "boolean") {
      throw wrongType("make a When", value, "a boolean");
    }
    both ??= [new When(false), new When(true)];
    return both[value ? 1 : 0];
  }

  /**
   * `Maybe.of(compute())` if the condition holds, or else none.
   *
   * @example Usage
   * ```ts
   * import { When } from "@keyed/collections/vo";
   * import { assert, assertEquals } from "@std/assert";
   *
   * assertEquals(When.of(true).map(() => "late").value, "late");
   * assert(When.of(false).map(() => "late").isNone());
   * ```
   */
  map<U>(compute: () => U): Maybe<NonNullable<U>> {
    assertFunction(compute, "map a When");
    return this.value ? Maybe.of(compute()) : Maybe.none();
  }

  /**
   * The `Maybe` that `compute` returns if the condition holds, or else none.
   *
   * @example Usage
   * ```ts
   * import { Maybe } from "@keyed/collections/maybe";
   * import { When } from "@keyed/collections/vo";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(When.of(true).flatMap(() => Maybe.of(7)).value, 7);
   * ```
   */
  flatMap<U>(compute: () => Maybe<U>): Maybe<U> {
    assertFunction(compute, "flatMap a When");
    return this.value
      ? Maybe.some(true).flatMap(() => compute())
      : Maybe.none();
  }

  /**
   * Starts a choice: `either(f).or(g)` returns `f()` if the condition holds, or else
   * `g()`.
   *
   * @example Usage
   * ```ts
   * import { When } from "@keyed/collections/vo";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(When.of(true).either(() => "yes").or(() => "no"), "yes");
   * ```
   */
  either<A>(branch: () => A): Either<A> {
    assertFunction(branch, "branch");
    return choose(() => branch(), this.value ? true : undefined);
  }

  /**
   * The JSON form: the boolean, which `When.of` reads back.
   *
   * @example Usage
   * ```ts
   * import { When } from "@keyed/collections/vo";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(JSON.stringify({ late: When.of(true) }), '{"late":true}');
   * ```
   */
  toJSON(): boolean {
    return this.value;
  }
}
