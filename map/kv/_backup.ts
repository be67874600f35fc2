// Reads a backup into the writes that restore it.

import { outline } from "../../core/_checks/assert.ts";
import { isIterable, isObject } from "../../core/_values/kind.ts";
import { expiryInBackup } from "./_arguments.ts";
import type { Binding } from "./_binding.ts";
import type { Mutation } from "./_commits/commit.ts";
import type { KvBackupEntry } from "./options.ts";

/** A write for each of `entries` that has not expired. Throws if any is refused. */
export async function writesOf<K, V>(
  binding: Binding<K, V>,
  entries: Iterable<KvBackupEntry<K, V>> | AsyncIterable<KvBackupEntry<K, V>>,
): Promise<Mutation[]> {
  if (
    !isObject(entries) ||
    !(isIterable(entries) || Symbol.asyncIterator in entries)
  ) throw notABackup(entries, "", "an iterable or an async iterable");
  const writes = [];
  let position = 0;
  for await (const entry of entries) {
    if (!isObject(entry) || !("expiresAt" in entry)) {
      const expected = "{ key, value, expiresAt }";
      throw notABackup(entry, ` at position ${position}`, expected);
    }
    const expiresAt = expiryInBackup(entry.expiresAt, position);
    const at = binding.space.encode(entry.key, position);
    const write = binding.writing(at, entry.value, expiresAt, position++);
    if (expiresAt > Date.now()) writes.push(write);
  }
  return writes;
}

function notABackup(found: unknown, place: string, expected: string): Error {
  return new TypeError(
    `Cannot restore a backup of KvMap: found ${
      outline(found)
    }${place}, expected ${expected}`,
  );
}
