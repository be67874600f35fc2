import { assertFunction } from "../core/_checks/assert.ts";
import type { Either } from "./either.ts";

/** Starts a choice. If `taken`, it will call `first` with `args`. */
export function choose<Args extends unknown[], A>(
  taken: boolean,
  first: (...args: Args) => A,
  ...args: Args
): Either<A> {
  assertFunction(first, "branch");
  return {
    or(second) {
      assertFunction(second, "branch");
      return taken ? first(...args) : second();
    },
  };
}
