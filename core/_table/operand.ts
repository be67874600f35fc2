import { KEYS } from "../_containers/iterators.ts";
import { type Operand, operand } from "../_containers/set_like.ts";
import type { Equivalence } from "../equivalence.ts";
import type { SetLike } from "../interfaces.ts";
import { TableIterator } from "./iterator.ts";
import { Table } from "./table.ts";

/** The argument of a set operation, as a table with this rule sees it. */
export function hashedOperand<T>(
  other: SetLike<T>,
  equivalence: Equivalence<T>,
): Operand<T> {
  return operand(other, equivalence, (keys) => {
    const table = new Table<T, undefined>({ equivalence, copyKeys: false });
    for (const key of keys) table.set(key, undefined);
    return {
      size: table.size,
      has: (value) => table.find(value) >= 0,
      keys: () => new TableIterator<T>(table, KEYS),
    };
  });
}
