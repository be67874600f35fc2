import { assertOptions } from "../../core/_checks/options.ts";
import { isObject } from "../../core/_values/is.ts";
import { byValue } from "../../core/equivalence.ts";
import { dot, undot } from "../_algorithms/dot.ts";
import { mapLeaves } from "../_algorithms/nested.ts";
import { buildTree, walk } from "../_algorithms/tree.ts";
import { isNothing, settled } from "../_arguments/answers.ts";
import {
  assertLimit,
  checkedCallback,
  optionalCallback,
  text,
} from "../_arguments/check.ts";
import { type Path, type Selector, selector } from "../_arguments/path.ts";
import { Items, KeyedBatch, LIST } from "../_engine/items.ts";
import { isIterableObject, iterable } from "../_engine/iterators.ts";
import { itemsOf } from "../_sources/source.ts";
import type {
  Bivariant,
  Family,
  Holding,
  KeyOf,
  Many,
  Nothing,
  Of,
  ValueOf,
} from "../_types.ts";
import { OrderingMethods } from "./ordering.ts";

/** @internal An array, or a synchronous collection. An iterator is neither. */
export type Nest<E> =
  | readonly E[]
  | (Iterable<E> & { toArray(): E[]; next?: undefined });

/** `V` with `D` levels of nesting removed. Past 8 the type is `unknown`. */
export type Flat<V, D extends number, Done extends 0[] = []> =
  (number extends D ? false : Done["length"] extends D ? true : false) extends
    true ? V
    : V extends Nest<infer E>
      ? Done["length"] extends 8 ? unknown : Flat<E, D, [...Done, 0]>
    : V;

/** What lies at the ends of the arrays and plain objects in `V`. */
export type Leaf<V, Done extends 0[] = []> = Done["length"] extends 8 ? unknown
  : V extends readonly (infer E)[] ? Leaf<E, [...Done, 0]>
  : V extends Record<string, unknown> ? Leaf<V[keyof V], [...Done, 0]>
  : V extends Date | RegExp | URL ? V
  : V extends object ? unknown
  : V;

/** `V` with an `R` for each leaf. */
export type WithLeaves<V, R> = unknown extends V ? unknown
  : V extends readonly unknown[] | Record<string, unknown>
    ? { [N in keyof V]: WithLeaves<V[N], R> }
  : V extends Date | RegExp | URL ? R
  : V extends object ? unknown
  : R;

/**
 * What `tree` makes of a row: a copy with its child nodes.
 *
 * @typeParam V The type of the rows.
 * @typeParam C The name of the property that holds the children.
 */
export type TreeNode<V, C extends string> =
  & Omit<V, C>
  & { [N in C]: TreeNode<V, C>[] };

function isNest(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  // Only on some engines does an iterator have `toArray`.
  return isIterableObject(value) && "toArray" in value && !("next" in value);
}

/**
 * Nested data. Each is O(all the nested values), and refuses a cycle. `dot`,
 * `undot` and `mapLeaves` also refuse over 1,000 levels.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class NestingMethods<V, K, F extends Family>
  extends OrderingMethods<V, K, F> {
  /**
   * A list with nested arrays and collections opened up, to `depth` levels or
   * all. A set, a map or an iterator is not opened: for those, use `flatMap`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([[1, [2]], [3]]).flatten().toArray(), [1, 2, 3]);
   * assertEquals(collect([[1, [2]], [3]]).flatten(1).toArray(), [1, [2], 3]);
   * ```
   */
  flatten<D extends number>(depth?: D): Of<F, Flat<V, D>> {
    const limit = depth ?? Infinity;
    assertLimit(limit, "flatten", 0);
    const open = (value: unknown, level: number) =>
      level < limit && isNest(value) ? value : undefined;
    const step = (value: unknown) =>
      !open(value, 0)
        ? [value]
        : limit === 1 || Array.isArray(value) && !value.some(isObject)
        ? value
        : walk(value, "flatten", open);
    return this._chain(() => ({ step, spreads: true }), LIST);
  }

  /**
   * Every leaf of the nested arrays, plain objects and collections, under its
   * dotted path. An empty one is a leaf. Buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect({ db: { hosts: ["a"] } }).dot().toObject();
   *
   * assertEquals(result, { "db.hosts.0": "a" });
   * ```
   */
  dot<T = V>(): Of<F, Leaf<T>, string> {
    return this._chainAll(dot, byValue);
  }

  /**
   * Nests the values by their dotted keys. Names from 0 up make an array.
   * Buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect({ "db.hosts.0": "a" }).undot().toObject();
   *
   * assertEquals(result, { db: { hosts: ["a"] } });
   * ```
   *
   * @throws {TypeError} If one key is the start of another, as `a` is of `a.b`.
   */
  undot(): Of<F, unknown, string> {
    return this._chainAll(undot, byValue);
  }

  /**
   * Copies of the nested arrays and plain objects, with each leaf replaced by
   * what the synchronous `transform` makes of it and its own key.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const doubled = collect([{ sizes: [1, 2] }]).mapLeaves((n) => n * 2);
   *
   * assertEquals(doubled.toArray(), [{ sizes: [2, 4] }]);
   * ```
   */
  mapLeaves<R, T = V>(
    transform: (leaf: Leaf<NoInfer<T>>, key: K | string | number) => R,
  ): Of<F, WithLeaves<NoInfer<T>, R>, K> {
    const callback = checkedCallback(transform, "map the leaves");
    return this._map((value, key) => mapLeaves(value, key, callback));
  }

  /**
   * Turns rows into columns: under each key that the rows have, or each position,
   * an array of their values. Buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const columns = collect([{ x: 1, y: 2 }, { x: 3, y: 4 }]).transpose();
   *
   * assertEquals(columns.toObject(), { x: [1, 3], y: [2, 4] });
   * ```
   *
   * @throws {RangeError} If the rows do not all have the same keys.
   */
  transpose<T extends object>(this: Holding<T>): Of<F, ValueOf<T>[], KeyOf<T>>;
  /** @ignore */
  transpose(): unknown {
    return this._chainAll(transpose, byValue);
  }

  /**
   * A list of root nodes, made from rows in any order. A node is a copy of its
   * row, with its children in an array under `childrenKey`. A row whose parent
   * is not here is a root. The selectors are synchronous. Buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const rows = collect([{ id: 2, parent: 1 }, { id: 1, parent: null }]);
   * const [root] = rows.tree("id", "parent");
   *
   * assertEquals(root?.children, [{ id: 2, parent: 1, children: [] }]);
   * ```
   *
   * @throws {DuplicateKeyError} If two rows have one id.
   */
  tree<I extends string, P extends string, C extends string = "children">(
    id: Selector<V, K, I>,
    parentId: Selector<V, K, P>,
    options?: { childrenKey?: C | undefined },
  ): Of<F, TreeNode<V, C>> {
    const action = "build a tree";
    assertOptions(options, "childrenKey");
    const { childrenKey = "children" } = options ?? {};
    const links = {
      id: selector(id, action),
      parentId: selector(parentId, action),
      childrenKey: text(childrenKey, action),
    };
    return this._chainAll((rows) => new Items(buildTree(rows, links)), LIST);
  }

  /**
   * A list of every node of the trees, each before its children, or of what
   * `visit` makes of each. Roots have depth 0. Both callbacks are synchronous.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * type Page = { title: string; pages?: Page[] };
   * const site = collect<Page>([{ title: "Home", pages: [{ title: "Shop" }] }]);
   * const result = site.traverse("pages").pluck("title").toArray();
   *
   * assertEquals(result, ["Home", "Shop"]);
   * ```
   */
  traverse<P extends string, R = V>(
    children:
      | Path<V, P, Many<V> | Nothing>
      | Bivariant<V, number, Many<V> | Nothing>,
    visit?: (node: V, depth: number, parent: V | undefined) => R,
  ): Of<F, R> {
    const read = selector(children, "traverse");
    optionalCallback(visit, "traverse");
    const open = (node: unknown, depth: number) => {
      const below = settled(read(node, depth));
      return isNothing(below) ? undefined : iterable(below, "traverse");
    };
    const show = (visit ?? ((node) => node)) as (...args: unknown[]) => unknown;
    const step = (root: unknown) => walk(root, "traverse", open, show);
    return this._chain(() => ({ step, spreads: true }), LIST);
  }
}

function transpose({ values }: Items): Items {
  const columns = new KeyedBatch();
  values.forEach((value, index) => {
    const row = itemsOf(value, "transpose");
    const ragged = () =>
      new RangeError(
        `Cannot transpose: row ${index} has other keys than row 0, expected the same keys`,
      );
    if (index > 0 && row.size !== columns.keys.size) throw ragged();
    for (const [key, cell] of row.entries()) {
      if (index === 0) columns.set(key, []);
      const number = columns.keys.find(key);
      if (number < 0) throw ragged();
      (columns.values[number] as unknown[]).push(cell);
    }
  });
  return columns.items();
}
