/**
 * {@linkcode lazyAsync} makes a fluent collection over a stream, or with async
 * callbacks.
 *
 * @module
 */

import { assertFunction } from "../core/_checks/assert.ts";
import { assertInteger, assertOptions } from "../core/_checks/options.ts";
import { assertSignal } from "../core/_checks/signal.ts";
import { MAX_DELAY, millisecondsOf } from "../core/_checks/time.ts";
import { isBuiltIn } from "../core/_values/kind.ts";
import type { TimeSpan } from "../core/options.ts";
import type { ItemCallback } from "./_arguments/answers.ts";
import { checkedCallback } from "./_arguments/check.ts";
import { AsyncPipeline } from "./_engine/async_pipeline.ts";
import {
  operated,
  pipelineIterator,
  remembered,
  timed,
} from "./_engine/async_readers.ts";
import { ConcurrentMap } from "./_engine/concurrent_map.ts";
import { visitConcurrently } from "./_engine/concurrent_visit.ts";
import { type Items, LIST, type Rule } from "./_engine/items.ts";
import { DONE, iterable } from "./_engine/iterators.ts";
import type { AnyIterator, Plan } from "./_engine/pipeline.ts";
import type { Fold, Operation } from "./_engine/processor.ts";
import type { Kinds } from "./_kinds.ts";
import { deadlineOf, DeferredMethods } from "./_methods/deferred.ts";
import { refuseBoolean, type Visitor } from "./_methods/output.ts";
import { asyncPlanOf } from "./_sources/async_source.ts";
import {
  cuttingPieces,
  parsingLines,
  splittingLines,
} from "./_sources/json_lines.ts";
import { decoderOf } from "./_sources/json_text.ts";
import type {
  Bytes,
  Callback,
  Many,
  Plain,
  Streamable,
  WithKeys,
  Yielded,
} from "./_types.ts";
import { Collection } from "./collection.ts";
import type { JsonLinesOptions, LazyAsyncOptions } from "./options.ts";

export type {
  GroupOptions,
  JsonLinesOptions,
  LazyAsyncOptions,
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
 * A lazy collection over a source that answers later, made by
 * {@linkcode lazyAsync}. It has the methods of {@linkcode Collection}: callbacks
 * may be async and are awaited in turn, and results are promises.
 *
 * @example Usage
 * ```ts
 * import { lazyAsync } from "@keyed/collections/lazy-async";
 * import { assertEquals } from "@std/assert";
 *
 * const priceOf = (sku: string) => Promise.resolve(sku.length * 10);
 *
 * const prices = lazyAsync(["tea", "cocoa", "milk"])
 *   .map(priceOf, { concurrency: 2 })
 *   .filter((price) => price > 30);
 *
 * assertEquals(await prices.toArray(), [50, 40]);
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode DeferredMethods}:
 *   {@linkcode DeferredMethods.prototype.withHeartbeat withHeartbeat}, {@linkcode DeferredMethods.prototype.dump dump}
 * - From {@linkcode GetterMethods}:
 *   {@linkcode GetterMethods.prototype.getPath getPath}, {@linkcode GetterMethods.prototype.string string},
 *   {@linkcode GetterMethods.prototype.int int}, {@linkcode GetterMethods.prototype.float float},
 *   {@linkcode GetterMethods.prototype.bool bool}
 * - From {@linkcode StringMethods}:
 *   {@linkcode StringMethods.prototype.grep grep}, {@linkcode StringMethods.prototype.trim trim},
 *   {@linkcode StringMethods.prototype.prefix prefix}, {@linkcode StringMethods.prototype.suffix suffix},
 *   {@linkcode StringMethods.prototype.strLower strLower}, {@linkcode StringMethods.prototype.strUpper strUpper},
 *   {@linkcode StringMethods.prototype.strReplace strReplace}, {@linkcode StringMethods.prototype.strBefore strBefore},
 *   {@linkcode StringMethods.prototype.strAfter strAfter}, {@linkcode StringMethods.prototype.strContains strContains},
 *   {@linkcode StringMethods.prototype.strStarts strStarts}, {@linkcode StringMethods.prototype.strEnds strEnds}
 * - From {@linkcode NestingMethods}:
 *   {@linkcode NestingMethods.prototype.flatten flatten}, {@linkcode NestingMethods.prototype.dot dot},
 *   {@linkcode NestingMethods.prototype.undot undot}, {@linkcode NestingMethods.prototype.mapLeaves mapLeaves},
 *   {@linkcode NestingMethods.prototype.transpose transpose}, {@linkcode NestingMethods.prototype.tree tree},
 *   {@linkcode NestingMethods.prototype.traverse traverse}
 * - From {@linkcode OrderingMethods}:
 *   {@linkcode OrderingMethods.prototype.sort sort}, {@linkcode OrderingMethods.prototype.sortBy sortBy},
 *   {@linkcode OrderingMethods.prototype.sortKeys sortKeys}, {@linkcode OrderingMethods.prototype.reverse reverse},
 *   {@linkcode OrderingMethods.prototype.shuffle shuffle}, {@linkcode OrderingMethods.prototype.order order},
 *   {@linkcode OrderingMethods.prototype.random random}
 * - From {@linkcode MergingMethods}:
 *   {@linkcode MergingMethods.prototype.merge merge}, {@linkcode MergingMethods.prototype.mergeRecursive mergeRecursive},
 *   {@linkcode MergingMethods.prototype.union union}, {@linkcode MergingMethods.prototype.replace replace},
 *   {@linkcode MergingMethods.prototype.replaceRecursive replaceRecursive}, {@linkcode MergingMethods.prototype.with with},
 *   {@linkcode MergingMethods.prototype.swap swap}
 * - From {@linkcode JoiningMethods}:
 *   {@linkcode JoiningMethods.prototype.innerJoin innerJoin}, {@linkcode JoiningMethods.prototype.leftJoin leftJoin},
 *   {@linkcode JoiningMethods.prototype.fullJoin fullJoin}, {@linkcode JoiningMethods.prototype.semiJoin semiJoin},
 *   {@linkcode JoiningMethods.prototype.antiJoin antiJoin}
 * - From {@linkcode SummarizingMethods}:
 *   {@linkcode SummarizingMethods.prototype.summarizeBy summarizeBy}, {@linkcode SummarizingMethods.prototype.reduceBy reduceBy}
 * - From {@linkcode GroupingMethods}:
 *   {@linkcode GroupingMethods.prototype.groupBy groupBy}, {@linkcode GroupingMethods.prototype.countBy countBy},
 *   {@linkcode GroupingMethods.prototype.keyBy keyBy}, {@linkcode GroupingMethods.prototype.pluck pluck},
 *   {@linkcode GroupingMethods.prototype.mapWithKeys mapWithKeys}, {@linkcode GroupingMethods.prototype.flip flip},
 *   {@linkcode GroupingMethods.prototype.combine combine}, {@linkcode GroupingMethods.prototype.collapseWithKeys collapseWithKeys},
 *   {@linkcode GroupingMethods.prototype.partition partition}
 * - From {@linkcode CombiningMethods}:
 *   {@linkcode CombiningMethods.prototype.concat concat}, {@linkcode CombiningMethods.prototype.zip zip},
 *   {@linkcode CombiningMethods.prototype.crossJoin crossJoin}, {@linkcode CombiningMethods.prototype.permutations permutations},
 *   {@linkcode CombiningMethods.prototype.multiply multiply}, {@linkcode CombiningMethods.prototype.pad pad}
 * - From {@linkcode MappingMethods}:
 *   {@linkcode MappingMethods.prototype.select select}, {@linkcode MappingMethods.prototype.invoke invoke},
 *   {@linkcode MappingMethods.prototype.cast cast}, {@linkcode MappingMethods.prototype.tapEach tapEach},
 *   {@linkcode MappingMethods.prototype.keys keys}, {@linkcode MappingMethods.prototype.values values},
 *   {@linkcode MappingMethods.prototype.entries entries}, {@linkcode MappingMethods.prototype.keyed keyed}
 * - From {@linkcode SlicingMethods}:
 *   {@linkcode SlicingMethods.prototype.take take}, {@linkcode SlicingMethods.prototype.skip skip},
 *   {@linkcode SlicingMethods.prototype.slice slice}, {@linkcode SlicingMethods.prototype.forPage forPage},
 *   {@linkcode SlicingMethods.prototype.nth nth}, {@linkcode SlicingMethods.prototype.takeWhile takeWhile},
 *   {@linkcode SlicingMethods.prototype.takeUntil takeUntil}, {@linkcode SlicingMethods.prototype.skipWhile skipWhile},
 *   {@linkcode SlicingMethods.prototype.skipUntil skipUntil}, {@linkcode SlicingMethods.prototype.chunk chunk},
 *   {@linkcode SlicingMethods.prototype.chunkWhile chunkWhile}, {@linkcode SlicingMethods.prototype.sliding sliding},
 *   {@linkcode SlicingMethods.prototype.split split}, {@linkcode SlicingMethods.prototype.splitIn splitIn}
 * - From {@linkcode ComparingMethods}:
 *   {@linkcode ComparingMethods.prototype.unique unique}, {@linkcode ComparingMethods.prototype.duplicates duplicates},
 *   {@linkcode ComparingMethods.prototype.whereIn whereIn}, {@linkcode ComparingMethods.prototype.whereNotIn whereNotIn},
 *   {@linkcode ComparingMethods.prototype.only only}, {@linkcode ComparingMethods.prototype.except except},
 *   {@linkcode ComparingMethods.prototype.diff diff}, {@linkcode ComparingMethods.prototype.intersect intersect},
 *   {@linkcode ComparingMethods.prototype.diffKeys diffKeys}, {@linkcode ComparingMethods.prototype.intersectByKeys intersectByKeys},
 *   {@linkcode ComparingMethods.prototype.diffAssoc diffAssoc}, {@linkcode ComparingMethods.prototype.intersectAssoc intersectAssoc}
 * - From {@linkcode FilteringMethods}:
 *   {@linkcode FilteringMethods.prototype.filter filter}, {@linkcode FilteringMethods.prototype.reject reject},
 *   {@linkcode FilteringMethods.prototype.where where}, {@linkcode FilteringMethods.prototype.firstWhere firstWhere},
 *   {@linkcode FilteringMethods.prototype.whereBetween whereBetween}, {@linkcode FilteringMethods.prototype.whereNotBetween whereNotBetween},
 *   {@linkcode FilteringMethods.prototype.whereNull whereNull}, {@linkcode FilteringMethods.prototype.whereNotNull whereNotNull},
 *   {@linkcode FilteringMethods.prototype.whereInstanceOf whereInstanceOf}, {@linkcode FilteringMethods.prototype.ensure ensure}
 * - From {@linkcode OutputMethods}:
 *   {@linkcode OutputMethods.prototype.toArray toArray}, {@linkcode OutputMethods.prototype.toObject toObject},
 *   {@linkcode OutputMethods.prototype.toMap toMap}, {@linkcode OutputMethods.prototype.toJson toJson},
 *   {@linkcode OutputMethods.prototype.toUrl toUrl}, {@linkcode OutputMethods.prototype.join join},
 *   {@linkcode OutputMethods.prototype.reduce reduce}
 * - From {@linkcode StatisticsMethods}:
 *   {@linkcode StatisticsMethods.prototype.count count}, {@linkcode StatisticsMethods.prototype.countDistinct countDistinct},
 *   {@linkcode StatisticsMethods.prototype.percentage percentage}, {@linkcode StatisticsMethods.prototype.sum sum},
 *   {@linkcode StatisticsMethods.prototype.avg avg}, {@linkcode StatisticsMethods.prototype.stddev stddev},
 *   {@linkcode StatisticsMethods.prototype.median median}, {@linkcode StatisticsMethods.prototype.quantile quantile},
 *   {@linkcode StatisticsMethods.prototype.quantiles quantiles}, {@linkcode StatisticsMethods.prototype.min min},
 *   {@linkcode StatisticsMethods.prototype.max max}, {@linkcode StatisticsMethods.prototype.minBy minBy},
 *   {@linkcode StatisticsMethods.prototype.maxBy maxBy}, {@linkcode StatisticsMethods.prototype.mode mode}
 * - From {@linkcode SearchingMethods}:
 *   {@linkcode SearchingMethods.prototype.get get}, {@linkcode SearchingMethods.prototype.has has},
 *   {@linkcode SearchingMethods.prototype.at at}, {@linkcode SearchingMethods.prototype.isEmpty isEmpty},
 *   {@linkcode SearchingMethods.prototype.isNotEmpty isNotEmpty}, {@linkcode SearchingMethods.prototype.first first},
 *   {@linkcode SearchingMethods.prototype.last last}, {@linkcode SearchingMethods.prototype.firstOrFail firstOrFail},
 *   {@linkcode SearchingMethods.prototype.sole sole}, {@linkcode SearchingMethods.prototype.search search},
 *   {@linkcode SearchingMethods.prototype.before before}, {@linkcode SearchingMethods.prototype.after after},
 *   {@linkcode SearchingMethods.prototype.contains contains}, {@linkcode SearchingMethods.prototype.some some},
 *   {@linkcode SearchingMethods.prototype.every every}
 * - From {@linkcode ChainingMethods}:
 *   {@linkcode ChainingMethods.prototype.isList isList}, {@linkcode ChainingMethods.prototype.pipe pipe},
 *   {@linkcode ChainingMethods.prototype.tap tap}, {@linkcode ChainingMethods.prototype.when when},
 *   {@linkcode ChainingMethods.prototype.unless unless}, {@linkcode ChainingMethods.prototype.extend extend}
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam M The methods added by `extend`.
 */
export class AsyncCollection<out V, out K = number, out M = unknown>
  extends DeferredMethods<V, K, ["async", M, Kinds]>
  implements AsyncIterable<V> {
  readonly #signal: AbortSignal | undefined;

  /**
   * Use {@linkcode lazyAsync}.
   *
   * @ignore
   */
  constructor(plan: Plan, signal: AbortSignal | undefined) {
    super(plan);
    this.#signal = signal;
  }

  /**
   * Streams the values of JSON Lines, which has one JSON value on each line. Each
   * pass calls `open` for the bytes, and holds only a chunk and a line in memory.
   *
   * It takes LF, CRLF and CR as line ends, and skips byte-order marks and empty
   * lines. A pass rejects with a `SyntaxError` that names a line of bad JSON,
   * unless `onBadLine` takes such lines. A byte that is not in the encoding is
   * always a `SyntaxError`, and a line of over 2^26 characters a `RangeError`.
   *
   * @example Usage
   * ```ts
   * import { AsyncCollection } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const file = new Blob(['{"total":4}\r\n\r\n{"total":5}']);
   * const sales = AsyncCollection.fromJsonLines(() => file.stream());
   *
   * assertEquals(await sales.toArray(), [{ total: 4 }, { total: 5 }]);
   * ```
   *
   * @param open Gives the bytes, in chunks that are cut anywhere or all at once.
   * @param options The encoding, if it is not UTF-8, and what to do with a bad line.
   * @returns A list of the values. Use `ensure` to check and type them.
   */
  static fromJsonLines(
    open: () => Bytes | PromiseLike<Bytes>,
    options?: JsonLinesOptions,
  ): AsyncCollection<unknown> {
    assertFunction(open, "read JSON Lines");
    assertOptions(options, "encoding", "onBadLine");
    const { encoding, onBadLine } = options ?? {};
    if (onBadLine !== undefined) {
      assertFunction(onBadLine, "use the option onBadLine");
    }
    // An unknown encoding is refused now, before anything is opened.
    decoderOf(encoding);
    const chunks: AsyncCollection<unknown> = lazyAsync(async () => {
      const bytes = await open();
      const isWhole = ArrayBuffer.isView(bytes) ||
        isBuiltIn(bytes, "ArrayBuffer") || typeof bytes === "string";
      return (isWhole ? [bytes] : bytes) as Streamable<unknown>;
    });
    return chunks
      ._chain<AsyncCollection<Uint8Array>>(cuttingPieces, LIST)
      ._chain<AsyncCollection<string>>(() => splittingLines(encoding), LIST)
      ._chain(() => parsingLines(onBadLine), LIST);
  }

  /**
   * Starts a pass over the values.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * let total = 0;
   * for await (const n of lazyAsync([1, 2])) total += n;
   *
   * assertEquals(total, 3);
   * ```
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<V> {
    return pipelineIterator(this.#pipeline()) as AsyncIterableIterator<V>;
  }

  /**
   * What `transform` makes of each item, in the order of the input. Up to
   * `concurrency` calls, by default one, are running or waiting their turn at a
   * time. Once one fails no more start, and those before it are still passed on.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const lengthOf = (word: string) => Promise.resolve(word.length);
   * const lengths = lazyAsync(["tea", "milk"]).map(lengthOf, { concurrency: 2 });
   *
   * assertEquals(await lengths.toArray(), [3, 4]);
   * ```
   */
  override map<R>(
    transform: Callback<V, K, R>,
    options?: { concurrency?: number | undefined },
  ): M & AsyncCollection<Awaited<R>, K, M> {
    const callback = checkedCallback(transform, "map");
    return this.#map(callback, concurrencyOf(options));
  }

  #map<R>(callback: ItemCallback, concurrency: number): R {
    if (concurrency === 1) return this._map(callback);
    const rule = this._rule();
    return this.#through(
      rule,
      (input) => new ConcurrentMap(input, !!rule, callback, concurrency),
    );
  }

  /**
   * A list of all the values in the iterables or streams that `transform`
   * returns, in the order of the input. `concurrency` limits the calls as in
   * `map`. What they return is read one after another.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const rowsOf = (page: number) => Promise.resolve([`${page}a`, `${page}b`]);
   * const rows = lazyAsync([1, 2]).flatMap(rowsOf, { concurrency: 2 });
   *
   * assertEquals(await rows.toArray(), ["1a", "1b", "2a", "2b"]);
   * ```
   */
  override flatMap<S extends Many<unknown> | AsyncIterable<unknown>>(
    transform: Callback<V, K, S | PromiseLike<S>>,
    options?: { concurrency?: number | undefined },
  ): M & AsyncCollection<Awaited<Yielded<S>>, number, M> {
    const concurrency = concurrencyOf(options);
    if (concurrency === 1) return super.flatMap(transform);
    const callback = checkedCallback(transform, "flatMap");
    const step = (answer: unknown) => iterable(answer, "flatMap", true);
    return this.#map<AsyncCollection<unknown>>(callback, concurrency)
      ._chain(() => ({ step, spreads: true }), LIST);
  }

  /**
   * Calls `visit` for each item, up to `concurrency` at a time: by default one.
   * Once a call fails, no more start. The promise settles when those that have
   * started are over, or at once if the signal aborts.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const sent = new Set<string>();
   * const send = (name: string) => Promise.resolve(sent.add(name));
   * await lazyAsync(["Bo", "Io", "Rex"]).each(send, { concurrency: 2 });
   *
   * assertEquals(sent.size, 3);
   * ```
   *
   * @throws {TypeError} If `visit` gives a boolean, which may be meant to stop the
   * loop. Such a function does not compile: put its body in braces.
   */
  override async each<R>(
    visit: Visitor<["async", M, Kinds], V, K, R>,
    options?: { concurrency?: number | undefined },
  ): Promise<this> {
    const concurrency = concurrencyOf(options);
    if (concurrency === 1) return await super.each(visit);
    const callback = checkedCallback(visit, "visit the items");
    const call: ItemCallback = async (value, key) =>
      refuseBoolean(await callback(value, key));
    return await this.#through<AsyncCollection<never>>(LIST, (input) => ({
      next: () =>
        visitConcurrently(input, !!this._rule(), call, concurrency)
          .then(() => DONE),
      return: () => input.close().then(() => DONE),
    }))._foldAll<Promise<this>>(() => this);
  }

  /**
   * Passes the items on at least `interval` apart. The first does not wait.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await lazyAsync([1, 2]).throttle(5).toArray(), [1, 2]);
   * ```
   */
  throttle(interval: TimeSpan): M & AsyncCollection<V, K, M> {
    const delay = millisecondsOf(interval, "throttle");
    return this._chain(() => {
      let due = -Infinity;
      let timer: ReturnType<typeof setTimeout> | undefined;
      // A timer can fire a little early, so the clock has the last word.
      const wait = (resume: (value?: never) => void) => {
        const left = due - performance.now();
        if (left <= 0) return resume();
        timer = setTimeout(wait, Math.min(Math.ceil(left), MAX_DELAY), resume);
      };
      return {
        callback: () => new Promise(wait),
        step(_, value) {
          due = performance.now() + delay;
          return value;
        },
        close: () => clearTimeout(timer),
      };
    }, this._rule());
  }

  /**
   * The items until a time: a date, or a length of time from the start of each pass.
   * It ends then even if the source has stalled.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const stalled = new ReadableStream<number>();
   *
   * assertEquals(await lazyAsync(stalled).takeUntilTimeout(5).toArray(), []);
   * ```
   */
  takeUntilTimeout(limit: TimeSpan | Date): M & AsyncCollection<V, K, M> {
    const deadline = deadlineOf(limit, arguments);
    return this.#through(
      this._rule(),
      (input) => timed(input, !!this._rule(), deadline()),
    );
  }

  /**
   * A collection that reads its source once, however many passes there are. An
   * error is remembered too. A pass that stops early leaves the source open for
   * the next one, until the signal aborts.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const body = lazyAsync(new Response("tea").body!).remember();
   *
   * assertEquals([await body.sum("length"), await body.sum("length")], [3, 3]);
   * ```
   */
  remember(): M & AsyncCollection<V, K, M> {
    return this._fromPlan(remembered(this._plan(), this.#signal));
  }

  /**
   * A list of what a custom operator makes of the values. It is called on each
   * pass, and is usually an async generator function.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * async function* runningTotal(amounts: AsyncIterable<number>) {
   *   let total = 0;
   *   for await (const amount of amounts) yield total += amount;
   * }
   *
   * assertEquals(await lazyAsync([5, 1]).apply(runningTotal).toArray(), [5, 6]);
   * ```
   */
  apply<R>(
    operator: (values: AsyncIterableIterator<V>) => Streamable<R>,
  ): M & AsyncCollection<Awaited<R>, number, M> {
    checkedCallback(operator, "apply the operator");
    return this.#through(LIST, (input) => operated(input, operator));
  }

  /**
   * Reads every item into an eager collection.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = await lazyAsync({ tea: Promise.resolve(3) }).collect();
   *
   * assertEquals(stock.get("tea"), 3);
   * ```
   */
  collect(): Promise<M & Collection<V, K, M>> {
    return this._foldAll((items) => this._newEager(items));
  }

  /**
   * A pass as a stream, which reads on demand. Cancelling it closes the source.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals } from "@std/assert";
   *
   * const bytes = lazyAsync(["a", "b"]).toStream().pipeThrough(
   *   new TextEncoderStream(),
   * );
   *
   * assertEquals(await new Response(bytes).text(), "ab");
   * ```
   */
  toStream(): ReadableStream<V> {
    const values = pipelineIterator(this.#pipeline());
    let isCancelled = false;
    return new ReadableStream({
      async pull(controller) {
        const { done, value } = await values.next();
        if (isCancelled) return;
        if (done) controller.close();
        else controller.enqueue(value as V);
      },
      async cancel() {
        isCancelled = true;
        await values.return();
      },
    }, { highWaterMark: 0 });
  }

  /**
   * Throws, because `JSON.stringify` cannot wait. Use `toJson` or `collect`.
   *
   * @example Usage
   * ```ts
   * import { lazyAsync } from "@keyed/collections/lazy-async";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertThrows(() => JSON.stringify(lazyAsync([1])), TypeError);
   * assertEquals(await lazyAsync([1]).toJson(), "[1]");
   * ```
   */
  toJSON(): never {
    throw new TypeError(
      "Cannot write an async collection as JSON at once: await its toJson() or collect()",
    );
  }

  #through<R>(rule: Rule, read: (input: AsyncPipeline) => AnyIterator): R {
    return this._fromPlan({
      rule,
      open: () => read(this.#pipeline()),
      discard: () => this.#pipeline().close(),
    });
  }

  #pipeline(): AsyncPipeline {
    return new AsyncPipeline(this._plan(), this.#signal);
  }

  /** @ignore */
  protected override _isAsync(): boolean {
    return true;
  }

  /** @ignore */
  protected override _fold<R>(fold: Operation<Fold>): R {
    return AsyncPipeline.run(this._plan(), this.#signal, fold) as R;
  }

  /** @ignore */
  protected _type(): string {
    return "AsyncCollection";
  }

  /** @ignore */
  protected _fromPlan<R>(plan: Plan): R {
    return this._withExtensions(new AsyncCollection(plan, this.#signal));
  }

  /** @ignore */
  protected _newEager<R>(items: Items): R {
    return this._withExtensions(new Collection(items));
  }
}

/** The option `concurrency`, checked. */
function concurrencyOf(options?: { concurrency?: number | undefined }): number {
  assertOptions(options, "concurrency");
  const { concurrency = 1 } = options ?? {};
  assertInteger(concurrency, "limit the concurrency", 1);
  return concurrency;
}

/**
 * Makes an {@linkcode AsyncCollection} with the keys of a map or of a
 * collection.
 *
 * @example Usage
 * ```ts
 * import { lazyAsync } from "@keyed/collections/lazy-async";
 * import { assertEquals } from "@std/assert";
 *
 * const result = await lazyAsync(new Map([["tea", Promise.resolve(3)]])).get(
 *   "tea",
 * );
 *
 * assertEquals(result, 3);
 * ```
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @param source The map or the collection, which each pass reads anew.
 * @param options The signal that aborts its passes.
 * @returns The collection.
 */
export function lazyAsync<V, K>(
  source: WithKeys<V, K> | {
    entries(): AsyncIterable<[K, V]>;
    isList(): boolean;
  },
  options?: LazyAsyncOptions,
): AsyncCollection<Awaited<V>, K>;
/**
 * Makes an async list from a stream, an async iterable or an iterable, from a
 * promise of one, or from a function that returns any of those.
 *
 * @example Usage
 * ```ts
 * import { lazyAsync } from "@keyed/collections/lazy-async";
 * import { assertEquals } from "@std/assert";
 *
 * const body = new Response("twelve bytes").body!;
 * const chunks = lazyAsync(body, { signal: new AbortController().signal });
 *
 * assertEquals(await chunks.sum("length"), 12);
 * ```
 *
 * @typeParam V The type of the values. Promises among them are awaited.
 * @param source What each pass reads anew. A second pass over a stream or a
 * generator object is a `TypeError`: pass a function, or call `remember()`.
 * @param options The signal that aborts its passes.
 * @returns The list.
 */
export function lazyAsync<V>(
  source:
    | Streamable<V>
    | PromiseLike<Streamable<V>>
    | (() => Streamable<V> | PromiseLike<Streamable<V>>),
  options?: LazyAsyncOptions,
): AsyncCollection<Awaited<V>>;
/**
 * Makes a keyed {@linkcode AsyncCollection} from the properties of a plain object.
 *
 * @typeParam S The type of the object. Promises among its values are awaited.
 * @param source The object, which each pass reads anew.
 * @param options The signal that aborts its passes.
 * @returns The collection.
 */
export function lazyAsync<S extends Plain>(
  source: S,
  options?: LazyAsyncOptions,
): AsyncCollection<Awaited<S[keyof S]>, string>;
export function lazyAsync(
  source: unknown,
  options?: LazyAsyncOptions,
): unknown {
  // As with `fetch`, a controller can stand for the options.
  if (options !== undefined && !(options instanceof AbortController)) {
    assertOptions(options, "signal");
  }
  const signal = options?.signal;
  assertSignal(signal, "use the signal");
  return new AsyncCollection(asyncPlanOf(source), signal);
}
