// Splits reads and writes of any size into calls that the store accepts.

import type { KeySpace, StoreKey } from "../_format/key_space.ts";
import {
  MAX_ATOMIC_BYTES,
  MAX_ATOMIC_KEY_BYTES,
  MAX_MUTATIONS,
  MAX_READS,
} from "../_limits.ts";
import type { KvStore } from "../store.ts";
import type { Mutation } from "./commit.ts";

/** How many `getMany` calls are in flight at a time. */
const PARALLEL_READS = 10;

/** What the store answers for one key. */
export type StoreEntry = Awaited<ReturnType<KvStore["get"]>>;

/** How the store is to read. */
export type StoreReadOptions = Parameters<KvStore["get"]>[1];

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
