// Checks the arguments of `KvMap`.

import {
  assertFunction,
  choice,
  wrongAmount,
  wrongType,
  wrongTypeRedacted,
} from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { millisecondsOf } from "../core/_checks/time.ts";
import { isObject } from "../core/_values/is.ts";
import type { TimeSpan } from "../core/options.ts";
import type { StoreReadOptions } from "./_commits/requests.ts";
import { NEVER } from "./_format/envelope.ts";
import type { KvCodec, KvReadOptions, KvWriteOptions } from "./options.ts";
import type { KvStore } from "./store.ts";

/** The store refuses times that are much further off. */
export const MAX_EXPIRE_IN = 1e15;

/** Throws unless `store` is an open database, rather than a promise of one. */
export function assertStore(store: KvStore): void {
  if (typeof store?.atomic !== "function") {
    throw wrongType("make a KvMap", store, "the result of await Deno.openKv()");
  }
}

/** Throws unless the option `name` is absent, or has the methods of a codec. */
export function assertCodec(name: string, codec?: KvCodec<unknown>): void {
  if (codec === undefined) return;
  assertFunction(codec?.encode, `use the ${name}'s encode`);
  assertFunction(codec.decode, `use the ${name}'s decode`);
  if (codec.encodeBound === undefined) return;
  assertFunction(codec.encodeBound, `use the ${name}'s encodeBound`);
}

/** Throws unless `items` can be iterated. A string is one key, not a list of them. */
export function assertIterable(items: unknown, action: string): void {
  if (!isObject(items) || !(Symbol.iterator in items)) {
    throw wrongTypeRedacted(action, items, "an array or another iterable");
  }
}

/** How the store is to read, given the options of `get`, `has` or `getMany`. */
export function readingIn(options?: KvReadOptions): StoreReadOptions {
  if (options === undefined) return undefined;
  assertOptions(options, "consistency");
  return readingWith(options.consistency);
}

/** How the store is to read, given the option `consistency`. */
export function readingWith(consistency: unknown): StoreReadOptions {
  return choice("consistency", consistency, ["strong", "eventual"]) === "strong"
    ? undefined
    : { consistency: "eventual" };
}

/** A length of time in whole milliseconds, or `Infinity`. */
export function lifetimeOf(span: TimeSpan): number {
  const lifetime = Math.ceil(millisecondsOf(span, "use expireIn"));
  if (lifetime <= MAX_EXPIRE_IN || lifetime === Infinity) return lifetime;
  const expected = `at most ${MAX_EXPIRE_IN} milliseconds, or Infinity`;
  throw wrongAmount("use expireIn", lifetime, expected);
}

/** The lifetime that `options` asks for, if any. It may also have `otherNames`. */
export function lifetimeIn(
  options: KvWriteOptions | undefined,
  ...otherNames: string[]
): number | undefined {
  if (options === undefined) return undefined;
  assertOptions(options, "expireIn", ...otherNames);
  const { expireIn } = options;
  return expireIn === undefined ? undefined : lifetimeOf(expireIn);
}

/** When an entry that is written now expires: after `lifetime`, or else `otherwise`. */
export function expiry(
  lifetime: number | undefined,
  otherwise = NEVER,
): number {
  return lifetime === undefined ? otherwise : Date.now() + lifetime;
}
