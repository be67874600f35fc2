// The limits on a value that is compared by content, shared by every walk.

import type { Classifier } from "./kind.ts";

/** The deepest nesting that a key may have. */
export const MAX_DEPTH = 1000;

/** The most values that a key may expand to. */
export const MAX_VALUES = 10_000_000;

/** Throws the error for a value that passes a limit, with advice that fits the call. */
export type Refuse = (type: ErrorConstructor, cause: string) => never;

/**
 * One walk over a value. Each has its own state, because a `hashCode()` or a
 * getter can start another in the middle of it, or throw.
 */
export class Walk {
  /** How many more values it may visit. */
  #left = MAX_VALUES;

  /** `textLeft` is how many more characters it may hash. */
  constructor(
    readonly kindOf: Classifier,
    readonly refuse: Refuse = refuseKey,
    public textLeft: number = Infinity,
  ) {}

  /**
   * Accounts for stepping into `container`, which holds `count` values and has
   * `depth` containers above it. Returns the `anchor` to pass to its children.
   *
   * The anchor is the ancestor at the latest depth that is a power of two. A
   * cycle meets it again within a few laps (Brent's method), so cycles are found
   * without a set of visited objects.
   */
  descend(
    container: object,
    count: number,
    depth: number,
    anchor: unknown,
  ): unknown {
    if (container === anchor) {
      this.refuse(TypeError, "contains itself (a cycle)");
    }
    if (depth >= MAX_DEPTH) {
      this.refuse(
        RangeError,
        "is nested over 1,000 levels deep, or has a long cycle",
      );
    }
    this.#left -= count;
    if (this.#left < 0) {
      this.refuse(RangeError, "expands to over 10 million values");
    }
    return isPowerOfTwoOrZero(depth) ? container : anchor;
  }
}

function isPowerOfTwoOrZero(n: number): boolean {
  return (n & (n - 1)) === 0;
}

/** Throws the error for a key of a hashed collection. */
function refuseKey(type: ErrorConstructor, cause: string): never {
  throw new type(
    `Cannot compare by value: the key ${cause}. Use byIdentity for such keys`,
  );
}

/** Throws the error for an argument of `equals` or `hash`, which need not be a key. */
export function refuseValue(type: ErrorConstructor, cause: string): never {
  throw new type(
    `Cannot compare by value: a value ${cause}. Use an id in its place`,
  );
}

/** Throws the error for a key that is not the same each time that it is read. */
export function refuseUnstable(refuse: Refuse = refuseKey): never {
  refuse(TypeError, "differs from its own copy, as when a getter changes");
}

/** The error for data that is nested past the limit. */
export function tooDeep(action: string): RangeError {
  return new RangeError(
    `Cannot ${action}: the data is nested over 1,000 levels deep`,
  );
}
