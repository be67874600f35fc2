// Stands in for `@std/testing/types` where JSR cannot be reached.

/** Whether each type is assignable to the other, with `any` only matching itself. */
export type IsExact<A, B> = (0 extends 1 & A ? true : false) extends
  (0 extends 1 & B ? true : false) ? [A, B] extends [B, A] ? true : false
  : false;

/** Fails to compile unless the argument matches the type. */
export function assertType<T extends boolean>(_expected: T): void {}
