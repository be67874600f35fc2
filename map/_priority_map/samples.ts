// The standard order cannot compare every two instances: not those of two classes,
// nor a duration in months with another. A write meets only a few entries of the
// heap, so two such priorities could get in, and first meet when an entry leaves.

import { isObject } from "../../core/_values/is.ts";
import { compare } from "../../core/compare.ts";

/**
 * The first instance seen at each place in the priorities of a map. Instances that
 * can be compared with one sample can be compared with each other.
 *
 * @internal
 */
export class Samples {
  #instance: object | undefined;
  /** The samples for each part of an array. */
  readonly #parts: Samples[] = [];

  /** Whether each instance in `priority` has an order with its sample, or becomes one. */
  admits(priority: unknown): boolean {
    if (!needsSample(priority)) return true;
    if (Array.isArray(priority)) {
      return priority.every((part, i) =>
        !needsSample(part) || (this.#parts[i] ??= new Samples()).admits(part)
      );
    }
    this.#instance ??= priority;
    try {
      return !Number.isNaN(compare(priority, this.#instance));
    } catch {
      return false;
    }
  }
}

/** Primitives and dates have an order with everything. */
function needsSample(value: unknown): value is object {
  return isObject(value) && !(value instanceof Date);
}
