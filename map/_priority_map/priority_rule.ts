// What the option `compare` of a priority map means: how a priority is compared,
// checked, stored and handed out.

import { assertFunction } from "../../core/_checks/assert.ts";
import { holdsGap } from "../../core/_checks/range.ts";
import { outline } from "../../core/_checks/show.ts";
import { copyOf } from "../../core/_values/copy.ts";
import { isObject } from "../../core/_values/is.ts";
import { contentTypeOf } from "../../core/_values/kind.ts";
import {
  assertOrdered,
  checkedCopy,
  checkedOrder,
  compareQuickly,
  copyIfFlat,
  unusable,
} from "../../core/_values/sort_keys.ts";
import { compare as standardOrder } from "../../core/compare.ts";

const ROLE = "a priority";

/** @internal */
export class PriorityRule<P> {
  /** The user's order, unless it is the standard one. */
  readonly custom: ((a: P, b: P) => number) | undefined;

  constructor(compare: (a: P, b: P) => number = standardOrder) {
    assertFunction(compare, "use the option compare");
    this.custom = compare === standardOrder ? undefined : compare;
  }

  /** Orders two priorities, and throws if that gave no answer. */
  compare(a: P, b: P): number {
    const { custom } = this;
    const order = custom ? custom(a, b) : compareQuickly(a, b);
    return checkedOrder(a, b, order);
  }

  /** What to store for a caller's priority. It throws if the order has no place for it. */
  own(priority: P): P {
    if (this.custom) return this.#checked(priority);
    const isNumber = typeof priority === "number" && !Number.isNaN(priority);
    return isNumber ? priority : orderedCopy(priority);
  }

  /** The first entry meets no other, and would make every later comparison fail. */
  #checked(priority: P): P {
    if (this.compare(priority, priority) === 0) return priority;
    throw unusable(priority, ROLE, "compare does not give 0 for it and itself");
  }

  /** A stored priority, in a form that is safe to hand out. */
  handOut(stored: P): P {
    if (!isObject(stored) || this.custom) return stored;
    return copyIfFlat(stored) ?? copyOf(stored);
  }
}

function orderedCopy<P>(priority: P): P {
  const flat = copyIfFlat(priority);
  const copy = flat ?? checkedCopy(priority, ROLE, "the priority");
  if (!flat) assertOrdered(copy, ROLE);
  if (!holdsGap(copy)) return copy;
  const cause = "it is or holds undefined, null, NaN or an invalid date";
  throw unusable(priority, ROLE, cause);
}

/**
 * Throws if one priority has text where the other has a date or another object.
 * JSON turns those into text, which the standard order puts ahead of them all.
 */
export function assertAlike(priority: unknown, first: unknown): void {
  if (!mixesText(priority, first)) return;
  const found = outline(first);
  throw unusable(
    priority,
    ROLE,
    `the first entry's is ${found}, and text does not sort among dates or other objects. After JSON, restore them with reviveValue`,
  );
}

function mixesText(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) || Array.isArray(b)) {
    return Array.isArray(a) && Array.isArray(b) &&
      a.some((part, i) => mixesText(part, b[i]));
  }
  return typeof a === "string"
    ? isObject(b)
    : typeof b === "string" && isObject(a);
}

/** Whether the owner of a priority could have changed it in place. */
export function isMutable(priority: unknown): boolean {
  return !Object.isFrozen(priority) &&
    !contentTypeOf(priority)?.startsWith("Temporal.");
}
