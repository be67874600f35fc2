/**
 * A choice that has its first branch and waits for the second. Nothing runs
 * until {@linkcode Either.or} is called.
 *
 * @typeParam A The result of the first branch.
 */
export interface Either<A> {
  /**
   * Completes `either(f).or(g)`. It returns the result of `f` if there is a value or
   * the condition holds, or else the result of `g`. To continue a chain, wrap the
   * result in `Maybe.of`.
   *
   * @example Usage
   * ```ts
   * import { When } from "@keyed/collections/vo";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(When.of(false).either(() => "yes").or(() => "no"), "no");
   * ```
   */
  or<B>(branch: () => B): A | B;
}
