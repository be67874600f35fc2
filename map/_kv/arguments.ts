// Checks the arguments of `KvMap`.

import { assertFunction, wrongAmount, wrongType } from "../../core/_assert.ts";
import { isObject } from "../../core/_kind.ts";
import { assertOptions } from "../../core/_options.ts";
import type { KvCodec, KvWriteOptions } from "../kv_options.ts";
import type { KvStore } from "../kv_store.ts";
import { NEVER } from "./envelope.ts";

/** The store refuses times that are much further off. */
const MAX_EXPIRE_IN = 1e15;

/** Throws unless `store` is an open database, rather than a promise of one. */
export function assertStore(store: KvStore): void {
  if (typeof store?.atomic !== "function") {
    throw wrongType("make a KvMap", store, "the result of await Deno.openKv()");
  }
}

/** Throws unless `codec` has both of its methods. */
export function assertCodec(codec: KvCodec<unknown>): void {
  assertFunction(codec?.encode, "use the codec's encode");
  assertFunction(codec.decode, "use the codec's decode");
}

/** Throws unless `parts` can be the leading parts of a key. */
export function assertParts(parts: unknown): void {
  if (!Array.isArray(parts)) {
    throw wrongType("use startsWith", parts, "an array of key parts");
  }
}

/** Throws unless `selector` is absent, or says what it selects. */
export function assertSelector(selector?: { startsWith: unknown }): void {
  assertOptions(selector, "startsWith");
  if (selector) assertParts(selector.startsWith);
}

/** Throws unless the option `name` is an integer from `min` to `max`. */
export function assertInteger(
  name: string,
  value: number,
  min: number,
  max = Infinity,
): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const range = max === Infinity
    ? `of at least ${min}`
    : `from ${min} to ${max}`;
  throw wrongAmount(`use ${name}`, value, `an integer ${range}`);
}

/** Throws unless `items` can be iterated. A string is one key, not a list of them. */
export function assertIterable(items: unknown, action: string): void {
  if (!isObject(items) || !(Symbol.iterator in items)) {
    throw wrongType(action, items, "an array or another iterable");
  }
}

/** The lifetime that `options` asks for, if any. */
export function lifetimeIn(
  options: KvWriteOptions | undefined,
): number | undefined {
  if (options === undefined) return undefined;
  assertOptions(options, "expireIn");
  const { expireIn } = options;
  if (expireIn !== undefined) {
    assertInteger("expireIn", expireIn, 0, MAX_EXPIRE_IN);
  }
  return expireIn;
}

/** When an entry that is written now expires: after `lifetime`, or else `otherwise`. */
export function expiry(
  lifetime: number | undefined,
  otherwise = NEVER,
): number {
  return lifetime === undefined ? otherwise : Date.now() + lifetime;
}
