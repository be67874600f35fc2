// The limits on a value that is compared by content, shared by every walk.

/** The deepest nesting that a key may have. */
export const MAX_DEPTH = 1000;

/** The most values that a key may expand to. */
export const MAX_VALUES = 10_000_000;

/**
 * How many more values the walk in progress may visit. A walk saves `left`,
 * sets it to {@link MAX_VALUES} and restores it at the end, because a
 * `hashCode()` or a getter can start another walk in the middle of it.
 */
export const budget: { left: number } = { left: 0 };

/**
 * Accounts for stepping into `container`, which holds `count` values and has
 * `depth` containers above it. Returns the `anchor` to pass to its children.
 *
 * The anchor is the ancestor at the latest depth that is a power of two. A
 * cycle meets it again within a few laps (Brent's method), so cycles are found
 * without a set of visited objects.
 */
export function descend(
  container: object,
  count: number,
  depth: number,
  anchor: unknown,
): unknown {
  if (container === anchor) refuse(TypeError, "contains itself (a cycle)");
  if (depth >= MAX_DEPTH) {
    refuse(RangeError, "is nested over 1,000 levels deep, or has a long cycle");
  }
  if ((budget.left -= count) < 0) {
    refuse(RangeError, "expands to over 10 million values");
  }
  return depth & depth - 1 ? anchor : container;
}

function refuse(type: ErrorConstructor, cause: string): never {
  throw new type(
    `Cannot compare by value: the key ${cause}. Use byIdentity for such keys`,
  );
}
