import { assertFunction } from "../../core/_checks/assert.ts";
import { millisecondsOf } from "../../core/_checks/time.ts";
import { isObject } from "../../core/_values/is.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import type { Contents } from "../../core/_values/protocol.ts";
import type { TimeSpan } from "../../core/options.ts";
import { notConstructible, refuseSecond } from "../_arguments/check.ts";
import type { Rule } from "../_engine/items.ts";
import type { Plan } from "../_engine/pipeline.ts";
import type { Operation } from "../_engine/processor.ts";
import { alwaysPrintUnread } from "../_formats/print.ts";
import type { Family, Of } from "../_types.ts";
import { GetterMethods } from "./getters.ts";

/** Checks a time limit. The result gives the end of a pass that starts now. */
export function deadlineOf(
  limit: TimeSpan | Date,
  args: ArrayLike<unknown>,
): () => number {
  const action = "set a time limit";
  refuseSecond(args, action, "Check the time once the pass has ended");
  if (isBuiltIn(limit, "Date")) {
    const time = +limit;
    if (!Number.isNaN(time)) {
      return () => performance.now() + (time - Date.now());
    }
    throw new RangeError(`Cannot ${action}: found an invalid date`);
  }
  const delay = millisecondsOf(limit, action);
  return () => performance.now() + delay;
}

/**
 * Watching the items of a lazy or async collection as they are read.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class DeferredMethods<V, K, F extends Family>
  extends GetterMethods<V, K, F> {
  readonly #plan: Plan;

  /** @ignore */
  constructor(plan: Plan) {
    super();
    if (!isObject(plan) || !("rule" in plan)) {
      throw notConstructible("lazy() or lazyAsync()");
    }
    this.#plan = plan;
    alwaysPrintUnread(this);
  }

  /**
   * Passes the items on unchanged. Before each one, it calls `beat` if `interval`
   * has gone by since the last beat, or since the pass began.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * let beats = 0;
   * lazy([1, 2]).withHeartbeat(0, () => beats++).toArray();
   *
   * assertEquals(beats, 2);
   * ```
   */
  withHeartbeat(interval: TimeSpan, beat: () => unknown): Of<F, V, K> {
    const delay = millisecondsOf(interval, "set a heartbeat");
    assertFunction(beat, "set a heartbeat");
    return this._chain(() => {
      let last = performance.now();
      return {
        callback() {
          const now = performance.now();
          if (now - last < delay) return;
          last = now;
          return beat();
        },
        step: (_, value) => value,
      };
    }, this._rule());
  }

  /**
   * Passes the items on unchanged, and hands each to `print`: by default
   * `console.log`.
   *
   * @example Usage
   * ```ts
   * import { lazy } from "@keyed/collections/lazy";
   * import { assertEquals } from "@std/assert";
   *
   * const log: number[] = [];
   * lazy([1, 2, 3]).dump((n) => log.push(n)).take(2).toArray();
   *
   * assertEquals(log, [1, 2]);
   * ```
   */
  dump(print: (value: V) => unknown = console.log): Of<F, V, K> {
    assertFunction(print, "dump");
    return this._chain(() => ({
      callback: (value) => print(value as V),
      step: (_, value) => value,
    }), this._rule());
  }

  /**
   * A collection of this kind that runs `plan`.
   *
   * @ignore
   */
  protected abstract _fromPlan<R>(plan: Plan): R;

  /** @ignore */
  protected _plan(): Plan {
    return this.#plan;
  }

  /** @ignore */
  protected _chain<R>(operation: Operation, rule: Rule): R {
    return this._fromPlan({ rule, before: this.#plan, operation });
  }

  // The items may have no end. A plan holds functions, so to a deep assertion no
  // two of these collections are equal.
  /** @ignore */
  protected _contents(): Contents {
    return [this.#plan];
  }
}
