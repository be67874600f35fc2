// Splits reads and writes of any size into calls that the store accepts.

import type { KvStore } from "../kv_store.ts";
import { NEVER } from "./envelope.ts";
import type { KeySpace, StoreKey } from "./key_space.ts";
import {
  MAX_ATOMIC_BYTES,
  MAX_ATOMIC_KEY_BYTES,
  MAX_MUTATIONS,
  MAX_READS,
} from "./limits.ts";
import { wasMade } from "./retry.ts";

/** How many `getMany` calls are in flight at a time. */
const PARALLEL_READS = 10;

/** What the store answers for one key. */
export type StoreEntry = Awaited<ReturnType<KvStore["get"]>>;

/** A write of `value`, or a removal if there is none. */
export interface Mutation {
  key: StoreKey;
  value?: Uint8Array;
  expiresAt?: number;
}

/** The options that make the store sweep an entry away after `expiresAt`. */
export function sweepAfter(
  expiresAt: number,
): { expireIn: number } | undefined {
  return expiresAt === NEVER
    ? undefined
    : { expireIn: Math.max(1, expiresAt - Date.now()) };
}

/** Reads `keys`, and returns the answers in the same order. */
export async function readAll(
  store: KvStore,
  keys: StoreKey[],
): Promise<StoreEntry[]> {
  const entries = [];
  for (const wave of chunks(chunks(keys, MAX_READS), PARALLEL_READS)) {
    const answers = await Promise.all(wave.map((keys) => store.getMany(keys)));
    entries.push(...answers.flat());
  }
  return entries;
}

/** Tries once to make all of `mutations`, if `check` holds. Tells whether it did. */
export function commit(
  store: KvStore,
  mutations: Mutation[],
  check?: { key: StoreKey; versionstamp: string | null },
): Promise<boolean> {
  const atomic = store.atomic();
  if (check) atomic.check(check);
  for (const { key, value, expiresAt = NEVER } of mutations) {
    if (value) atomic.set(key, value, sweepAfter(expiresAt));
    else atomic.delete(key);
  }
  return wasMade(atomic.commit());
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
    // The store counts the key of a write twice.
    const size = mutation.value ? 2 * keySize + mutation.value.length : keySize;
    if (
      batch.length === MAX_MUTATIONS ||
      keyBytes + keySize > MAX_ATOMIC_KEY_BYTES ||
      bytes + size > MAX_ATOMIC_BYTES
    ) {
      yield batch;
      batch = [];
      keyBytes = bytes = 0;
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
