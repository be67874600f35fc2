// The one place where the types of the shared methods meet the classes. Each class
// hands this table to its base class, so no file of methods imports a class.

import type { AsyncCollection } from "./async_collection.ts";
import type { Collection } from "./collection.ts";
import type { LazyCollection } from "./lazy_collection.ts";
import type { MutableCollection } from "./mutable_collection.ts";

// `Classes` in `_types.ts` fills in the first three members below, which the others
// then see through `this`.
//
// The classes declare themselves covariant, so that a collection of dogs is one
// of animals, and the compiler need not compare them member by member. It checks
// the declaration with each method's type parameters set to `any`, and cannot
// see through a conditional type on `V` or `K`. So such a type either drops them
// when given `any`, as the path types do, or the method renames them: `<T = V>`.

/** The class of each kind of collection, for given values, keys and added methods. */
export interface Kinds {
  /** The type of the values. */
  value: unknown;
  /** The type of the keys. */
  key: unknown;
  /** The methods that `extend` added. */
  methods: unknown;
  /** What `collect` returns. */
  eager: Collection<this["value"], this["key"], this["methods"]>;
  /** What `toMutable()` returns. */
  mutable: MutableCollection<this["value"], this["key"], this["methods"]>;
  /** What `lazy` returns. */
  lazy: LazyCollection<this["value"], this["key"], this["methods"]>;
  /** What `lazyAsync` returns. */
  async: AsyncCollection<this["value"], this["key"], this["methods"]>;
}
