// Sends one atomic operation to the store.

import { NEVER } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import type { KvStore } from "../store.ts";
import { messageOf } from "./retry.ts";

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

/** The options that make the store sweep an entry away after `expiresAt`. */
export function sweepAfter(
  expiresAt: number,
): { expireIn: number } | undefined {
  return expiresAt === NEVER
    ? undefined
    : { expireIn: Math.max(1, expiresAt - Date.now()) };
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
    if (value) atomic.set(key, value, sweepAfter(expiresAt));
    else atomic.delete(key);
  }
  return replyTo(atomic.commit());
}
