import { wrongType } from "./_assert.ts";
import { isBuiltIn, isCollection, isReference } from "./_kind.ts";
import { KEYS, TableIterator } from "./_iterator.ts";
import { Table } from "./_table.ts";
import { byIdentity, type Equivalence } from "./equivalence.ts";
import type { SetLike } from "./interfaces.ts";

/** The argument of a set operation, checked and ready to use. */
export interface Operand<T> {
  size: number;
  has(value: T): boolean;
  /** Asks for the iterator at once, as the specification does. */
  keys(): Iterable<T>;
}

/**
 * Reads a set-like argument as the specification's GetSetRecord does.
 *
 * The specification asks `other.has` or walks `other.keys`, whichever is less
 * work, which gives one answer only if both sides share a rule. So a collection
 * known to have another rule is first regrouped under `equivalence`.
 */
export function operand<T>(
  other: SetLike<T>,
  equivalence?: Equivalence<T>,
): Operand<T> {
  const refuse = () =>
    wrongType("use the argument as a set", other, "{ size, has, keys }");
  if (!isReference(other)) throw refuse();
  const size = Math.trunc(+other.size);
  if (size !== size) throw refuse();
  if (size < 0) {
    throw new RangeError(`Cannot use a set whose size is ${size}`);
  }
  const { has } = other;
  if (typeof has !== "function") throw refuse();
  const { keys } = other;
  if (typeof keys !== "function") throw refuse();
  const elements = () => {
    const iterator = keys.call(other);
    return { [Symbol.iterator]: () => iterator };
  };

  const rule = isBuiltIn(other, "Set") || isBuiltIn(other, "Map")
    ? byIdentity
    : isCollection(other) &&
      (other as { equivalence?: unknown }).equivalence;
  if (!equivalence || !rule || rule === equivalence) {
    return { size, has: (value) => !!has.call(other, value), keys: elements };
  }
  const table = new Table<T, 0>({ equivalence, copyKeys: false });
  for (const key of elements()) table.set(key, 0);
  return {
    size: table.size,
    has: (value) => table.find(value) >= 0,
    keys: () => new TableIterator<T>(table, KEYS),
  };
}
