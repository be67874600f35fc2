// Times that are stored as text: Temporal values, and the dates that a keyCodec
// writes as JSON. Text sorts in time order, with these exceptions.
//
// - An instant ends in "Z", which sorts after "." and the digits. So within one
//   second, 00.5Z comes before 00Z.
// - A year before 0 or after 9999 starts with a sign, which sorts before the digits.
// - A calendar's name follows the date, which then sorts after the same ISO date.

import type { BOUNDS } from "../core/_checks/range.ts";
import { show } from "../core/_checks/show.ts";
import { areEqual } from "../core/_values/equal.ts";
import { isObject } from "../core/_values/is.ts";
import { contentTypeOf, isPlainObject } from "../core/_values/kind.ts";
import { compareValues } from "../core/_values/order.ts";
import { sortsAsText } from "../core/_values/text_order.ts";
import type { Binding } from "./_binding.ts";
import { bytesIn, dataIn, type StoreKey } from "./_format/key_space.ts";

type AnyBinding = Binding<unknown, unknown>;

/** Tells whether the key that is stored as `at` passes a bound. */
export type KeyTest = (at: StoreKey) => boolean;

const INSTANT_TYPE = /^Temporal\.(Instant|ZonedDateTime)$/;

/** Throws if the first part of the key at `at`, after `fixedParts`, is an instant. */
export function assertStoredInOrder(
  binding: AnyBinding,
  at: StoreKey,
  fixedParts: number,
): void {
  const key = timesAt(binding, at);
  let part = Array.isArray(key) ? key[fixedParts] : key;
  while (Array.isArray(part)) part = part[0];
  const type = contentTypeOf(part);
  if (!type || !INSTANT_TYPE.test(type)) return;
  throw new TypeError(
    `Cannot use reverse or limit in KvMap: the key ${
      show(key)
    } has a ${type}, which is not stored in time order within a second. Key the entries by a Date`,
  );
}

/**
 * If `bound` holds a time that is stored as text, a test that leaves out the keys
 * that pass it by their text alone. `data` is what is stored for the bound.
 */
export function timeTest(
  binding: AnyBinding,
  side: (typeof BOUNDS)[number],
  bound: unknown,
  data: unknown,
): KeyTest | undefined {
  const times = binding.keyCodec?.encodeBound ? unwrapped(bound) : data;
  if (!holdsTimeAsText(times, data)) return undefined;
  return (at) => {
    const order = orderOf(timesAt(binding, at), times);
    if (order === undefined) return true;
    if (order === 0) return side === "gte" || side === "lte";
    return order > 0 ? side.startsWith("g") : side.startsWith("l");
  };
}

function holdsTimeAsText(key: unknown, data: unknown): boolean {
  if (Array.isArray(key) && Array.isArray(data)) {
    return key.some((part, i) => holdsTimeAsText(part, data[i]));
  }
  return sortsAsText(key) && contentTypeOf(data) !== "Date";
}

/** The order of `compare`, or `undefined` where a difference of types decides it. */
function orderOf(key: unknown, bound: unknown): number | undefined {
  if (Array.isArray(key) && Array.isArray(bound)) {
    for (let i = 0; i < key.length && i < bound.length; i++) {
      const order = orderOf(key[i], bound[i]);
      if (order !== 0) return order;
    }
    return key.length - bound.length;
  }
  if (areEqual(key, bound)) return 0;
  const isAlike = typeof key === typeof bound &&
    key?.constructor === bound?.constructor;
  return isAlike ? compareValues(key, bound) : undefined;
}

/**
 * The key at `at`, with its times as dates and Temporal values. A keyCodec with
 * `encodeBound` is ordered as its keys are, and any other as its data is.
 */
function timesAt(binding: AnyBinding, at: StoreKey): unknown {
  return binding.keyCodec?.encodeBound
    ? unwrapped(binding.keyAt(at))
    : dataIn(bytesIn(at));
}

/** `key`, with each instance that wraps a `value` replaced by that value. */
function unwrapped(key: unknown): unknown {
  if (Array.isArray(key)) return key.map(unwrapped);
  const isWrapper = isObject(key) && !isPlainObject(key) && "value" in key;
  return isWrapper ? unwrapped(key.value) : key;
}
