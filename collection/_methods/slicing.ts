import { assertFunction, wrongType } from "../../core/_checks/assert.ts";
import { assertInteger, assertOptions } from "../../core/_checks/options.ts";
import {
  fails,
  holds,
  type ItemCallback,
  matcher,
} from "../_arguments/answers.ts";
import {
  assertLimit,
  checkedCallback,
  refuseSecond,
} from "../_arguments/check.ts";
import { Deque } from "../_engine/deque.ts";
import { Batch, boundsOf, Items, LIST, type Rule } from "../_engine/items.ts";
import { type Operation, SKIP } from "../_engine/processor.ts";
import type {
  Answer,
  EagerOf,
  Family,
  Match,
  Narrowing,
  Of,
  Predicate,
  Truth,
} from "../_types.ts";
import { ComparingMethods } from "./comparing.ts";

/** The latest items of a pass, up to a limit. */
class Window {
  readonly #values = new Deque();
  readonly #keys = new Deque();

  constructor(readonly limit: number, readonly rule: Rule) {}

  add(value: unknown, key: unknown): void {
    this.#values.slide(value, this.limit);
    if (this.rule) this.#keys.slide(key, this.limit);
  }

  items(): Items {
    const keys = this.rule && this.#keys.toArray();
    return new Items(this.#values.toArray(), keys, this.rule);
  }
}

/** Passes on `length` items, `stride` apart, from `offset` on. */
function stepping(offset: number, length: number, stride: number): Operation {
  return (stop) => {
    let wait = offset;
    let left = length;
    if (left === 0) stop();
    return {
      takeOverSkip() {
        wait = 0;
        return offset;
      },
      step(value) {
        if (wait > 0) {
          wait--;
          return SKIP;
        }
        wait = stride - 1;
        left--;
        if (left === 0) stop();
        return value;
      },
    };
  };
}

type Test = (answer: unknown) => boolean;

function takingUntil(callback: ItemCallback, ends: Test): Operation {
  return (stop) => ({
    callback,
    step(answer, value) {
      if (!ends(answer)) return value;
      stop();
      return SKIP;
    },
  });
}

function skippingUntil(callback: ItemCallback, begins: Test): Operation {
  return () => {
    let hasBegun = false;
    return {
      callback: (value, key) => hasBegun || callback(value, key),
      step(answer, value) {
        hasBegun ||= begins(answer);
        return hasBegun ? value : SKIP;
      },
    };
  };
}

/**
 * Parts of a collection, by position. Chunks are eager collections, which keep
 * their keys unless they come from a list. Each is O(items read).
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class SlicingMethods<V, K, F extends Family>
  extends ComparingMethods<V, K, F> {
  /**
   * The first `count` items or, if it is negative, the last, which it buffers.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3]).take(2).toArray(), [1, 2]);
   * assertEquals(collect([1, 2, 3]).take(-1).toArray(), [3]);
   * ```
   */
  take(count: number): Of<F, V, K> {
    assertLimit(count, "take items");
    return count < 0 ? this._slice(count, Infinity) : this._slice(0, count);
  }

  /**
   * All but the first `count` items.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3]).skip(2).toArray(), [3]);
   * ```
   */
  skip(count: number): Of<F, V, K> {
    assertLimit(count, "skip items", 0);
    return this._slice(count, Infinity);
  }

  /**
   * The items from `start` on: up to the position `end`, or `length` of them, or
   * else all. A negative position counts from the end, and a negative length leaves
   * that many off the end; both buffer.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const days = collect(["Mon", "Tue", "Wed", "Thu"]);
   *
   * assertEquals(days.slice(1, { end: 2 }).toArray(), ["Tue"]);
   * assertEquals(days.slice(1, { length: 2 }).toArray(), ["Tue", "Wed"]);
   * ```
   */
  slice(
    start: number,
    options?:
      | { end?: number | undefined; length?: undefined }
      | { length?: number | undefined; end?: undefined },
  ): Of<F, V, K> {
    assertInteger(start, "slice");
    if (typeof options === "number") {
      const expected = `{ end: ${options} } or { length: ${options} }`;
      throw wrongType("slice", options, expected);
    }
    assertOptions(options, "end", "length");
    const { end, length = Infinity } = options ?? {};
    if (end === undefined) {
      assertLimit(length, "slice");
      return this._slice(start, length);
    }
    if (options?.length !== undefined) {
      throw wrongType("slice", options, "either end or length");
    }
    assertLimit(end, "slice");
    // A negative end and a negative length mean the same.
    if (end < 0 || end === Infinity) return this._slice(start, end);
    if (start >= 0) return this._slice(start, Math.max(0, end - start));
    return this._chainAll((items) => items.slice(start, end), this._rule());
  }

  /**
   * What `slice(offset, { length })` gives, for arguments that have been checked.
   *
   * @ignore
   */
  protected _slice<R>(offset: number, length: number): R {
    if (offset >= 0 && length >= 0) {
      return this._chain(stepping(offset, length, 1), this._rule());
    }
    const cut = (items: Items) =>
      items.slice(...boundsOf(offset, length, items.size));
    if (offset >= 0) return this._chainAll(cut, this._rule());
    return this._chain((_, rule) => {
      const window = new Window(-offset, rule);
      return {
        step(value, _, key) {
          window.add(value, key);
          return SKIP;
        },
        end: () => cut(window.items()),
      };
    }, this._rule());
  }

  /**
   * The items on a page, where the first page is 1. O(perPage) when eager.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3, 4, 5]).forPage(2, 2).toArray(), [3, 4]);
   * ```
   */
  forPage(page: number, perPage: number): Of<F, V, K> {
    assertInteger(page, "get a page", 1);
    assertInteger(perPage, "size a page", 1);
    return this._slice((page - 1) * perPage, perPage);
  }

  /**
   * Every `step`th item, starting with the one at `offset`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 2, 3, 4, 5]).nth(2).toArray(), [1, 3, 5]);
   * ```
   */
  nth(step: number, offset: number = 0): Of<F, V, K> {
    assertInteger(step, "step through the items", 1);
    assertInteger(offset, "skip items", 0);
    return this._chain(stepping(offset, Infinity, step), this._rule());
  }

  /**
   * The items before the first that does not pass. A type predicate narrows the
   * type.
   */
  takeWhile<N extends V>(predicate: Narrowing<V, K, N>): Of<F, N, K>;
  /**
   * The items before the first that does not pass.
   *
   * Other forms:
   * - `takeWhile(predicate)`: the items before the first that does not pass. A type
   *   predicate narrows the type.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 5, 2]).takeWhile((n) => n < 3).toArray(), [1]);
   * ```
   */
  takeWhile(predicate: Predicate<F, V, K>): Of<F, V, K>;
  /** @ignore */
  takeWhile(predicate: unknown): unknown {
    return this._chain(
      takingUntil(checkedCallback(predicate, "take items"), fails),
      this._rule(),
    );
  }

  /**
   * The items before the first that equals a value or passes a predicate.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "END", "b"]).takeUntil("END").toArray(), ["a"]);
   * ```
   */
  takeUntil(match: Match<F, V, K>): Of<F, V, K> {
    return this._chain(takingUntil(matcher(match), holds), this._rule());
  }

  /**
   * The items from the first that does not pass.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([1, 5, 2]).skipWhile((n) => n < 3).toArray(), [5, 2]);
   * ```
   */
  skipWhile(predicate: Predicate<F, V, K>): Of<F, V, K> {
    return this._chain(
      skippingUntil(checkedCallback(predicate, "skip items"), fails),
      this._rule(),
    );
  }

  /**
   * The items from the first that equals a value or passes a predicate.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a", "GO", "b"]).skipUntil("GO").toArray(), ["GO", "b"]);
   * ```
   */
  skipUntil(match: Match<F, V, K>): Of<F, V, K> {
    return this._chain(skippingUntil(matcher(match), holds), this._rule());
  }

  /**
   * Cuts the items into collections of `size` items. The last may be shorter.
   * O(n).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect([1, 2, 3]).chunk(2).map((c) => c.toArray()).toArray();
   *
   * assertEquals(result, [[1, 2], [3]]);
   * ```
   */
  chunk(size: number): Of<F, EagerOf<F, V, K>> {
    assertInteger(size, "make chunks", 1);
    refuseSecond(
      arguments,
      "make chunks",
      "Call keyed() first to keep the keys, or values() to drop them",
    );
    return this._chunk(size);
  }

  /** @ignore */
  protected _chunk<R>(size: number): R {
    return this._chain((_, rule) => {
      let batch = new Batch(rule);
      return {
        step: (value, _, key) => {
          batch.add(value, key);
          if (batch.values.length < size) return SKIP;
          const full = batch;
          batch = new Batch(rule);
          return this._newEager(full.items());
        },
        end: () => batch.values.length ? [this._newEager(batch.items())] : [],
      };
    }, LIST);
  }

  /**
   * Runs of items. An item joins the run before it if `belongs`, which is also
   * given the last value of that run.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const runs = collect([1, 2, 7]).chunkWhile((n, _, last) => n === last + 1);
   *
   * assertEquals(runs.map((run) => run.toArray()).toArray(), [[1, 2], [7]]);
   * ```
   */
  chunkWhile(
    belongs: (value: V, key: K, previous: V) => Answer<F, Truth>,
  ): Of<F, EagerOf<F, V, K>> {
    assertFunction(belongs, "make chunks");
    return this._chain((_, rule) => {
      let batch = new Batch(rule);
      return {
        callback: (value, key) =>
          batch.values.length === 0 ||
          belongs(value as V, key as K, batch.values.at(-1) as V),
        step: (answer, value, key) => {
          const full = fails(answer) && batch;
          if (full) batch = new Batch(rule);
          batch.add(value, key);
          return full ? this._newEager(full.items()) : SKIP;
        },
        end: () => batch.values.length ? [this._newEager(batch.items())] : [],
      };
    }, LIST);
  }

  /**
   * Every full window of `size` items, each `step` on from the last. O(n ×
   * size).
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect([1, 3, 7]).sliding(2).map((pair) => pair.avg())
   *   .toArray();
   *
   * assertEquals(result, [2, 5]);
   * ```
   */
  sliding(
    size: number,
    options?: { step?: number | undefined },
  ): Of<F, EagerOf<F, V, K>> {
    assertOptions(options, "step");
    const { step = 1 } = options ?? {};
    assertInteger(size, "size a window", 1);
    assertInteger(step, "slide a window", 1);
    return this._chain((_, rule) => {
      const window = new Window(size, rule);
      let wait = size;
      return {
        step: (value, _, key) => {
          window.add(value, key);
          wait--;
          if (wait > 0) return SKIP;
          wait = step;
          return this._newEager(window.items());
        },
      };
    }, LIST);
  }

  /**
   * Cuts the items into up to `count` collections, whose sizes differ by one at
   * most. It holds all the items in memory.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect([1, 2, 3, 4]).split(3).map((part) => part.size)
   *   .toArray();
   *
   * assertEquals(result, [2, 1, 1]);
   * ```
   */
  split(count: number): Of<F, EagerOf<F, V, K>> {
    assertInteger(count, "split", 1);
    return this._runs((left, made) => Math.ceil(left / (count - made)));
  }

  /**
   * Cuts the items into up to `count` collections of one size, of which the
   * last may be shorter. It holds all the items in memory.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect([1, 2, 3, 4]).splitIn(3).map((part) => part.size)
   *   .toArray();
   *
   * assertEquals(result, [2, 2]);
   * ```
   */
  splitIn(count: number): Of<F, EagerOf<F, V, K>> {
    assertInteger(count, "split", 1);
    return this._runs((_left, _made, all) => Math.ceil(all / count));
  }

  /**
   * Cuts all the items into collections, each as long as `sizeOf` says.
   *
   * @ignore
   */
  protected _runs<R>(
    sizeOf: (itemsLeft: number, runsMade: number, all: number) => number,
  ): R {
    return this._chainAll((items) => {
      const runs: unknown[] = [];
      for (let start = 0, { size } = items; start < size;) {
        const end = start + sizeOf(size - start, runs.length, size);
        runs.push(this._newEager(items.slice(start, end)));
        start = end;
      }
      return new Items(runs);
    }, LIST);
  }
}
