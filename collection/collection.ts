import { wrongType } from "../core/_checks/assert.ts";
import { jsonEntries } from "../core/_containers/json.ts";
import { Table } from "../core/_table/table.ts";
import { isPlainObject } from "../core/_values/kind.ts";
import type { CompareOptions } from "../core/equivalence.ts";
import { notConstructible, settings } from "./_arguments/check.ts";
import { insertNew, Items, itemsOfTable, type Store } from "./_engine/items.ts";
import type { Kinds } from "./_kinds.ts";
import { EagerMethods } from "./_methods/eager.ts";
import { textOf } from "./_sources/decode.ts";
import { arrayOf, range, times } from "./_sources/generate.ts";
import { parseJson } from "./_sources/json_syntax.ts";
import { equivalenceOf, itemsOf } from "./_sources/source.ts";
import type { Many, Plain, WithKeys } from "./_types.ts";
import { LazyCollection } from "./lazy_collection.ts";
import { MutableCollection } from "./mutable_collection.ts";
import type {
  JsonDataOptions,
  JsonTextOptions,
  RangeOptions,
} from "./options.ts";

export type {
  GroupOptions,
  JsonDataOptions,
  JsonTextOptions,
  RandomOptions,
  RangeOptions,
  SortOptions,
  StddevOptions,
  TextSearchOptions,
  ToJsonOptions,
} from "./options.ts";
export type { CompareOptions } from "../core/equivalence.ts";
export { DuplicateKeyError, MissingKeyError } from "../core/errors.ts";

/**
 * An immutable collection, made by {@linkcode collect}. Each operation runs at
 * once, and gives a new collection or a result.
 *
 * It is either a list, whose keys are always 0 to n - 1, or keyed, with keys of
 * any kind that stay with their values.
 *
 * Most of its methods are shared with the other collections, and listed by topic:
 *
 * | Topic | Main methods |
 * | --- | --- |
 * | {@linkcode FilteringMethods} | `filter`, `reject`, `where`, `ensure` |
 * | {@linkcode MappingMethods} | `map`, `flatMap`, `select`, `keys`, `values` |
 * | {@linkcode SearchingMethods} | `get`, `first`, `last`, `contains`, `some` |
 * | {@linkcode SlicingMethods} | `take`, `skip`, `slice`, `chunk`, `sliding` |
 * | {@linkcode OrderingMethods} | `sort`, `sortBy`, `reverse`, `shuffle` |
 * | {@linkcode GroupingMethods} | `groupBy`, `countBy`, `keyBy`, `pluck` |
 * | {@linkcode SummarizingMethods} | `summarizeBy`, `reduceBy` |
 * | {@linkcode StatisticsMethods} | `count`, `sum`, `avg`, `median`, `stddev`, `min`, `max` |
 * | {@linkcode ComparingMethods} | `unique`, `diff`, `intersect`, `whereIn` |
 * | {@linkcode JoiningMethods} | `innerJoin`, `leftJoin`, `fullJoin`, `semiJoin`, `antiJoin` |
 * | {@linkcode CombiningMethods} | `concat`, `zip`, `crossJoin`, `pad` |
 * | {@linkcode MergingMethods} | `merge`, `union`, `replace`, `with` |
 * | {@linkcode NestingMethods} | `flatten`, `dot`, `undot`, `tree` |
 * | {@linkcode StringMethods} | `grep`, `trim`, `prefix`, `strReplace` |
 * | {@linkcode GetterMethods} | `getPath`, `string`, `int`, `bool` |
 * | {@linkcode OutputMethods} | `toArray`, `toMap`, `join`, `each`, `reduce` |
 * | {@linkcode ChainingMethods} | `pipe`, `tap`, `when`, `extend` |
 * | {@linkcode EagerMethods} | `size`, `toJSON`, `dump` |
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * const delays = collect([
 *   { origin: "DTW", destination: "LAS", delay: 10 },
 *   { origin: "SEA", destination: "ANC", delay: 4 },
 *   { origin: "DTW", destination: "LAS", delay: 30 },
 * ])
 *   .groupBy((flight) => [flight.origin, flight.destination])
 *   .map((flights) => flights.avg("delay"));
 *
 * assertEquals(delays.get(["DTW", "LAS"]), 20);
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam M The methods added by `extend`.
 */
export class Collection<out V, out K = number, out M = unknown>
  extends EagerMethods<V, K, ["eager", M, Kinds]> {
  readonly #items: Items;

  /**
   * Use {@linkcode collect}.
   *
   * @ignore
   */
  constructor(items: Items) {
    super();
    if (!(items instanceof Items)) throw notConstructible("collect()");
    this.#items = items;
  }

  /**
   * A list of the numbers from `start` to `end`, both included.
   *
   * @example Usage
   * ```ts
   * import { Collection } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Collection.range(9, 3, { step: -3 }).toArray(), [9, 6, 3]);
   * ```
   *
   * @param start The first number.
   * @param end The limit. If the step leads away from it, the list is empty.
   * @param options The step.
   * @returns The list.
   */
  static range(
    start: number,
    end: number,
    options?: RangeOptions,
  ): Collection<number> {
    const values = arrayOf(range(start, end, options), "make a range");
    return new Collection(new Items(values));
  }

  /**
   * A list of what `make` returns for each position from 0 to `count - 1`.
   *
   * @example Usage
   * ```ts
   * import { Collection } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Collection.times(3, (i) => i * 10).toArray(), [0, 10, 20]);
   * ```
   *
   * @typeParam V The type of the values.
   * @param count The size of the list.
   * @param make Gives the value at a position.
   * @returns The list.
   */
  static times<V>(count: number, make: (position: number) => V): Collection<V> {
    return new Collection(new Items(arrayOf(times(count, make), "repeat")));
  }

  /**
   * Parses JSON text or bytes: an array gives a list, and an object a keyed
   * collection. A byte-order mark, UTF-16, UTF-32 and any line ends are accepted.
   * Follow it with `ensure` to check the values and give them a type.
   *
   * @example Usage
   * ```ts
   * import { Collection, isNumber } from "@keyed/collections";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(Collection.fromJson("[4, 5]").ensure(isNumber).sum(), 9);
   * assertThrows(() => Collection.fromJson("[4,\n]"), SyntaxError, "line 2");
   * ```
   *
   * @param input The text or its bytes.
   * @param options The encoding, and how to read keys.
   * @returns The collection.
   * @throws {SyntaxError} If it is not JSON, with the line and the column.
   * @throws {TypeError} If it is neither an array nor an object.
   */
  static fromJson(
    input: string | ArrayBuffer | ArrayBufferView,
    options?: JsonTextOptions,
  ): Collection<unknown, unknown> {
    const { encoding } = settings(options, "read JSON");
    return Collection.fromJSON(parseJson(textOf(input, encoding)), options);
  }

  /**
   * Reads back what `toJSON` wrote, once it has been parsed.
   *
   * @example Usage
   * ```ts
   * import { collect, Collection } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * const data = JSON.parse(JSON.stringify(collect([[1, 2], [1, 2]]).countBy()));
   *
   * assertEquals(Collection.fromJSON(data, { pairs: true }).get([1, 2]), 2);
   * ```
   *
   * @param data The result of `JSON.parse`.
   * @param options How to read keys.
   * @returns The collection.
   * @throws {TypeError} If `data` is neither an array nor an object.
   * @throws {DuplicateKeyError} If two pairs have equal keys.
   */
  static fromJSON(
    data: unknown,
    options?: JsonDataOptions,
  ): Collection<unknown, unknown> {
    const action = "read JSON";
    if (!Array.isArray(data) && !isPlainObject(data)) {
      throw wrongType(action, data, "an array or an object");
    }
    if (!settings(options, action).pairs || !Array.isArray(data)) {
      return new Collection(itemsOf(data, action, options));
    }
    const table = new Table({ equivalence: equivalenceOf(options) });
    for (const [key, value] of jsonEntries(data)) {
      insertNew(table, key, value, action);
    }
    return new Collection(itemsOfTable(table));
  }

  /**
   * A copy that changes in place. O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1]).toMutable().push(2).toArray(), [1, 2]);
   * ```
   */
  toMutable(): M & MutableCollection<V, K, M> {
    return this._withExtensions(new MutableCollection(this.#items as never));
  }

  /**
   * A lazy collection of the items, whose operations are put off until they are
   * read.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collection";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3]).lazy().map((n) => n * 2).first(), 2);
   * ```
   */
  lazy(): M & LazyCollection<V, K, M> {
    return this._withExtensions(new LazyCollection(this._plan()));
  }

  /** @ignore */
  protected _type(): string {
    return "Collection";
  }

  /** @ignore */
  protected _store(): Store {
    return this.#items;
  }

  /** @ignore */
  protected _fromItems<R>(items: Items): R {
    return this._newEager(items);
  }

  /** @ignore */
  protected _newEager<R>(items: Items): R {
    return this._withExtensions(new Collection(items));
  }
}

/**
 * Makes a keyed {@linkcode Collection} from a map, or copies another
 * collection.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collect(new Map([[[1, 2], "a"]])).get([1, 2]), "a");
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @param source The map or the collection.
 * @param options Which keys are the same. By default, as the source has it, and
 * by value for a native `Map`.
 * @returns The collection.
 */
export function collect<V, K>(
  source: WithKeys<V, K>,
  options?: CompareOptions<NoInfer<K>>,
): Collection<V, K>;
/**
 * Makes a list from an array or another iterable. It is a copy: neither sees a
 * later change to the other.
 *
 * @example Usage
 * ```ts
 * import { collect } from "@keyed/collections/collection";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collect([[2, 1], [0, 5], [2, 1]]).unique().size, 2);
 * assertEquals(collect({ tea: 3, jam: 1 }).sort().keys().first(), "jam");
 * ```
 *
 * @typeParam V The type of the values.
 * @param source The values. A string is refused: spread it or split it.
 * @returns The list.
 */
export function collect<V>(source?: Many<V>): Collection<V>;
/**
 * Makes a keyed {@linkcode Collection} from the properties of a plain object.
 *
 * @typeParam S The type of the object.
 * @param source The object.
 * @param options Which keys are the same.
 * @returns The collection.
 */
export function collect<S extends Plain>(
  source: S,
  options?: CompareOptions<string>,
): Collection<S[keyof S], string>;
export function collect(
  source: unknown = [],
  options?: CompareOptions<never>,
): unknown {
  return new Collection(itemsOf(source, "collect", options));
}
