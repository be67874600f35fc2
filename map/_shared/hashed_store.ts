import type { Yield } from "../../core/_containers/iterators.ts";
import type { Store } from "../../core/_containers/store.ts";
import type { TableIterator } from "../../core/_table/iterator.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";

/**
 * The store of a hashed map: a table, or the two tables of a two-way map.
 *
 * @internal
 */
export interface HashedStore<K, V> extends Store<K, V> {
  readonly rule: KeyRule<K>;
  iterate<T>(yields: Yield): TableIterator<T>;
}
