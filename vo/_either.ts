import { assertFunction } from "../core/_checks/assert.ts";
import type { Either } from "./either.ts";

/** Starts a choice. It will pass `value` to `first`, unless that is `undefined`. */
export function choose<T, A>(
  first: (value: T) => A,
  value: T | undefined,
): Either<A> {
  assertFunction(first, "branch");
  return {
    or(second) {
      assertFunction(second, "branch");
      return value === undefined ? second() : first(value);
    },
  };
}
