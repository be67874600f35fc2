import type { IsExact } from "@std/testing/types";

/** Compiles only if the argument of the returned function has exactly the type `T`. */
export function is<T>() {
  return <A>(
    _actual: A,
    ..._exact: IsExact<A, T> extends true ? [] : [never]
  ) => {};
}
