// Sends reads and atomic writes to the store, in sizes that it accepts.

import { MAX_DELAY } from "../../core/_checks/time.ts";
import { type Envelope, NEVER, unexpired } from "../_format/envelope.ts";
import type { KeySpace, StoreKey } from "../_format/key_space.ts";
import {
  MAX_ATOMIC_BYTES,
  MAX_ATOMIC_KEY_BYTES,
  MAX_MUTATIONS,
  MAX_READS,
} from "../_limits.ts";
import type { KvStore } from "../store.ts";
import { messageOf } from "./retry.ts";

/** How many `getMany` calls are in flight at a time. */
const PARALLEL_READS = 10;

/** What the store answers for one key. */
export type StoreEntry = Awaited<ReturnType<KvStore["get"]>>;

/** How the store is to read. */
export type StoreReadOptions = Parameters<KvStore["get"]>[1];

/** A write of `value`, or a removal if there is none. */
export interface Mutation {
  key: StoreKey;
  value?: Uint8Array;
  expiresAt?: number;
}

/** The condition that an entry is still the one that was read. */
export interface Check {
  key: StoreKey;
  versionstamp: string | null;
}

/** What the store answers to a write. Deno KV adds the version that it made. */
export interface Reply {
  ok: boolean;
  versionstamp?: string;
}

/** What a reader finds after `write`. */
export function envelopeAfter({ value }: Mutation): Envelope | undefined {
  return value && unexpired(value);
}

/**
 * Whether this is the store that `@deno/kv` keeps in memory. It expires entries by
 * one timer, which keeps the process running, and fires every millisecond if it is
 * set for longer than `MAX_DELAY`.
 */
export function expiresByTimer(store: KvStore): boolean {
  return "expirer" in store;
}

/** The options that make the store sweep an entry away after `expiresAt`, if it can. */
export function sweepAfter(
  store: KvStore,
  expiresAt: number,
): { expireIn: number } | undefined {
  if (expiresAt === NEVER) return undefined;
  const expireIn = Math.max(1, expiresAt - Date.now());
  return expireIn > MAX_DELAY && expiresByTimer(store)
    ? undefined
    : { expireIn };
}

/**
 * The reply to a write. It is not `ok` if a check failed, nor if another process
 * is writing to the same file, which a local database reports by throwing.
 */
export function replyTo(write: Promise<Reply>): Promise<Reply> {
  return write.catch((error) => {
    if (messageOf(error).includes("database is locked")) return { ok: false };
    throw error;
  });
}

/** Asks the store to make all of `mutations`, if all of `checks` hold. */
export function commit(
  store: KvStore,
  mutations: readonly Mutation[],
  checks: readonly Check[] = [],
): Promise<Reply> {
  const atomic = store.atomic();
  for (const check of checks) atomic.check(check);
  for (const { key, value, expiresAt = NEVER } of mutations) {
    if (value) atomic.set(key, value, sweepAfter(store, expiresAt));
    else atomic.delete(key);
  }
  return replyTo(atomic.commit());
}

/** Reads `keys`, and returns the answers in the same order. */
export async function readAll(
  store: KvStore,
  keys: StoreKey[],
  options: StoreReadOptions,
): Promise<StoreEntry[]> {
  const entries = [];
  for (const wave of chunks(chunks(keys, MAX_READS), PARALLEL_READS)) {
    const answers = await Promise.all(
      wave.map((keys) => store.getMany(keys, options)),
    );
    entries.push(...answers.flat());
  }
  return entries;
}

/** The bytes that a mutation counts for in a commit. */
export function weightOf({ value }: Mutation, keySize: number): number {
  // The store counts the key of a write twice.
  return value ? 2 * keySize + value.length : keySize;
}

/** Splits `mutations`, in order, into as few commits as the limits allow. */
export function* batches(
  space: KeySpace,
  mutations: Mutation[],
): Generator<Mutation[]> {
  let batch: Mutation[] = [];
  let keyBytes = 0;
  let bytes = 0;
  for (const mutation of mutations) {
    const keySize = space.sizeOf(mutation.key);
    const size = weightOf(mutation, keySize);
    if (
      batch.length === MAX_MUTATIONS ||
      keyBytes + keySize > MAX_ATOMIC_KEY_BYTES ||
      bytes + size > MAX_ATOMIC_BYTES
    ) {
      yield batch;
      batch = [];
      keyBytes = 0;
      bytes = 0;
    }
    batch.push(mutation);
    keyBytes += keySize;
    bytes += size;
  }
  if (batch.length) yield batch;
}

function chunks<T>(items: T[], size: number): T[][] {
  return Array.from(
    { length: Math.ceil(items.length / size) },
    (_, i) => items.slice(i * size, (i + 1) * size),
  );
}
