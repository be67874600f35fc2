// Checks the arguments of `KvMap`.

import {
  assertFunction,
  choice,
  wrongAmount,
  wrongType,
  wrongTypeRedacted,
} from "../core/_checks/assert.ts";
import { assertOptions } from "../core/_checks/options.ts";
import { outline } from "../core/_checks/show.ts";
import { millisecondsOf } from "../core/_checks/time.ts";
import { isIterable, isObject } from "../core/_values/is.ts";
import type { TimeSpan } from "../core/options.ts";
import type { StoreReadOptions } from "./_commits/requests.ts";
import { NEVER } from "./_format/envelope.ts";
import type {
  KvBackupEntry,
  KvCodec,
  KvReadOptions,
  KvWriteOptions,
} from "./options.ts";
import type { KvStore } from "./store.ts";

/** The store refuses times that are much further off. */
const MAX_EXPIRE_IN = 1e15;

/** Throws unless `store` is an open database, rather than a promise of one. */
export function assertStore(store: KvStore): void {
  if (typeof store?.atomic !== "function") {
    throw wrongType("make a KvMap", store, "the result of await Deno.openKv()");
  }
}

/** Throws unless the option `name` is absent, or has both methods of a codec. */
export function assertCodec(name: string, codec?: KvCodec<unknown>): void {
  if (codec === undefined) return;
  assertFunction(codec?.encode, `use the ${name}'s encode`);
  assertFunction(codec.decode, `use the ${name}'s decode`);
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

/** The entries of a backup, each with its position. Throws at one that is malformed. */
export async function* entriesInBackup<K, V>(
  entries: Iterable<KvBackupEntry<K, V>> | AsyncIterable<KvBackupEntry<K, V>>,
): AsyncGenerator<KvBackupEntry<K, V> & { position: number }> {
  if (
    !isObject(entries) ||
    !(isIterable(entries) || Symbol.asyncIterator in entries)
  ) throw notABackup(entries, "", "an iterable or an async iterable");
  let position = 0;
  for await (const entry of entries) {
    if (!isObject(entry) || !("expiresAt" in entry)) {
      const expected = "{ key, value, expiresAt }";
      throw notABackup(entry, ` at position ${position}`, expected);
    }
    const expiresAt = expiryInBackup(entry.expiresAt, position);
    yield {
      key: entry.key,
      value: entry.value,
      expiresAt,
      position: position++,
    };
  }
}

function notABackup(found: unknown, place: string, expected: string): Error {
  return new TypeError(
    `Cannot restore a backup of KvMap: found ${
      outline(found)
    }${place}, expected ${expected}`,
  );
}

/** The time of expiry in a backup, where JSON has made `null` of `Infinity`. */
function expiryInBackup(time: number | null, position: number): number {
  if (time === null || time === NEVER) return NEVER;
  if (Number.isInteger(time) && time - Date.now() <= MAX_EXPIRE_IN) return time;
  throw wrongAmount(
    `restore the expiresAt at position ${position}`,
    time,
    "whole milliseconds since 1970, Infinity or null",
  );
}

/** When an entry that is written now expires: after `lifetime`, or else `otherwise`. */
export function expiry(
  lifetime: number | undefined,
  otherwise = NEVER,
): number {
  return lifetime === undefined ? otherwise : Date.now() + lifetime;
}
