// The values under one key of a `MultiMap`.
//
// An array only ever grows at its end, and not at all once it has been frozen to
// be handed out. So a loop needs no copy: it stops at the length that it found.

/** A long array without its first values, which takes O(1) to make. */
class Tail<V> {
  constructor(readonly array: readonly V[], readonly start: number) {}
}

/** @internal */
export type ValueList<V> = readonly V[] | Tail<V>;

/** Below this length, a copy costs less than a {@link Tail}. */
const SHORT = 32;

function arrayUnder<V>(list: ValueList<V>): readonly V[] {
  return list instanceof Tail ? list.array : list;
}

function startOf(list: ValueList<unknown>): number {
  return list instanceof Tail ? list.start : 0;
}

/** The number of values. */
export function lengthOf(list: ValueList<unknown> | undefined): number {
  return list ? arrayUnder(list).length - startOf(list) : 0;
}

/** The value at a position from 0 to the length less one. */
export function valueAt<V>(list: ValueList<V>, position: number): V {
  return arrayUnder(list)[startOf(list) + position]!;
}

/** The values as an array, which is the list itself if that is one. */
export function arrayOf<V>(list: ValueList<V>): readonly V[] {
  return list instanceof Tail ? list.array.slice(list.start) : list;
}

/** Makes a list safe to share: it is copied before it next grows. */
export function freeze(list: ValueList<unknown>): void {
  Object.freeze(arrayUnder(list));
}

/** The position of the first value that passes `test`, or -1. */
export function findIn<V>(
  list: ValueList<V>,
  test: (value: V) => boolean,
): number {
  for (let i = 0, length = lengthOf(list); i < length; i++) {
    if (test(valueAt(list, i))) return i;
  }
  return -1;
}

/** The list with `value` at its end. It grows in place unless it is frozen. */
export function withLast<V>(
  list: ValueList<V> | undefined,
  value: V,
): ValueList<V> {
  if (!list) return [value];
  const array = arrayUnder(list);
  if (Object.isFrozen(array)) return [...arrayOf(list), value];
  (array as V[]).push(value);
  return list;
}

/** The list without the value at `position`. Amortised O(1) for the first. */
export function without<V>(list: ValueList<V>, position: number): ValueList<V> {
  const start = startOf(list) + 1;
  // The values that were dropped are let go once they outnumber the rest.
  return position === 0 && lengthOf(list) > Math.max(SHORT, start)
    ? new Tail(arrayUnder(list), start)
    : arrayOf(list).toSpliced(position, 1);
}
