// The entries of a backup, and their two JSON forms.
//
// An entry that JSON keeps exactly is plain data. Any other has a `toJSON`, which
// gives the bytes that are stored. See docs/kv_format.md.

import { wrongAmount } from "../core/_checks/assert.ts";
import { outline, show } from "../core/_checks/show.ts";
import { survivesJson } from "../core/_containers/json.ts";
import { isIterable, isObject } from "../core/_values/is.ts";
import { MAX_EXPIRE_IN } from "./_arguments.ts";
import type { Binding } from "./_binding.ts";
import type { Mutation } from "./_commits/requests.ts";
import { fromBase64, toBase64 } from "./_format/base64.ts";
import { Envelope, NEVER } from "./_format/envelope.ts";
import { bytesIn, dataIn, type StoreKey } from "./_format/key_space.ts";
import { compareBytes } from "./_format/writer.ts";
import type { KvBackupEntry } from "./options.ts";

type AnyBinding = Binding<unknown, unknown>;
type AnyEntry = KvBackupEntry<unknown, unknown>;

const CODECS = ["keyCodec", "codec"] as const;

/** Deeper data is written as bytes. That also ends a cycle that a codec has made. */
const MAX_JSON_DEPTH = 100;

/** The JSON form of an entry that is not JSON data. */
interface EncodedEntry {
  storedKey: string;
  storedValue: string;
  /** The options that converted it, and that must convert it back. */
  codecs: (typeof CODECS)[number][];
}

/** What `backup` gives for the entry at `at`. */
export function backupEntry<K, V>(
  binding: Binding<K, V>,
  at: StoreKey,
  envelope: Envelope,
): KvBackupEntry<K, V> {
  const entry = {
    key: binding.keyAt(at),
    value: binding.valueIn(envelope, at),
    expiresAt: envelope.expiresAt,
  };
  if (isJsonData(entry.key) && isJsonData(entry.value)) return entry;
  return Object.defineProperty(entry, "toJSON", {
    value: () => encodeEntry(binding, entry),
  });
}

/** Whether `JSON.parse` would give `value` back, with its types. */
function isJsonData(value: unknown, depth = 0): boolean {
  // Its `toJSON` is not asked, since what that gives comes back as another type.
  if (!survivesJson(value, value) || Object.is(value, -0)) return false;
  if (!isObject(value)) return true;
  if (depth === MAX_JSON_DEPTH) return false;
  const isData = (part: unknown) => isJsonData(part, depth + 1);
  return Array.isArray(value)
    ? value.constructor === Array && Array.from(value).every(isData)
    : Object.values(value).every(isData);
}

// The entry is encoded anew, since its holder may have changed it.
function encodeEntry(
  binding: AnyBinding,
  { key, value, expiresAt }: AnyEntry,
): EncodedEntry {
  const write = binding.writing(binding.space.encode(key), value, expiresAt);
  return {
    storedKey: toBase64(bytesIn(write.key)),
    storedValue: toBase64(write.value),
    codecs: CODECS.filter((name) => binding[name]),
  };
}

/** The writes that restore `entries`. Throws if any entry is refused. */
export async function writesToRestore(
  binding: AnyBinding,
  entries: Iterable<unknown> | AsyncIterable<unknown>,
): Promise<Mutation[]> {
  if (
    !isObject(entries) ||
    !(isIterable(entries) || Symbol.asyncIterator in entries)
  ) {
    throw refusal(
      `found ${outline(entries)}, expected an iterable or an async iterable`,
    );
  }
  const writes = new Map<string, Required<Mutation>>();
  let position = -1;
  for await (const entry of entries) {
    position++;
    const { key, value, expiresAt } = readEntry(binding, entry, position);
    const at = binding.space.encode(key, position);
    const write = binding.writing(at, value, expiresAt, position);
    if (expiresAt <= Date.now()) continue;
    const id = binding.space.idOf(at);
    // A keyCodec that has changed can make one key of two.
    const earlier = writes.get(id);
    if (earlier && compareBytes(earlier.value, write.value) !== 0) {
      throw refusal(
        `the entry at position ${position} would replace an earlier one with the key ${
          show(key)
        }. Leave one of them out`,
      );
    }
    writes.set(id, write);
  }
  return [...writes.values()];
}

/** An entry of either form, once it has been checked. */
function readEntry(
  binding: AnyBinding,
  entry: unknown,
  position: number,
): AnyEntry {
  if (isObject(entry) && "storedKey" in entry) {
    entry = decodeEntry(binding, entry as EncodedEntry, position);
  }
  if (!isObject(entry) || !("expiresAt" in entry)) {
    throw refusal(
      `found ${
        outline(entry)
      } at position ${position}, expected { key, value, expiresAt }`,
    );
  }
  const { key, value, expiresAt } = entry as AnyEntry;
  return { key, value, expiresAt: expiryOf(expiresAt, position) };
}

function decodeEntry(
  binding: AnyBinding,
  { storedKey, storedValue, codecs }: EncodedEntry,
  position: number,
): AnyEntry {
  const converted = (name: (typeof CODECS)[number], data: unknown) => {
    if (!codecs.includes(name)) return data;
    const codec = binding[name];
    if (codec) return codec.decode(data);
    throw new TypeError(`It was made with a ${name}, and this map has none`);
  };
  try {
    const envelope = new Envelope(fromBase64(storedValue));
    return {
      key: converted("keyCodec", dataIn(fromBase64(storedKey))),
      value: converted("codec", envelope.open()),
      expiresAt: envelope.expiresAt,
    };
  } catch (cause) {
    throw refusal(
      `the entry at position ${position} is damaged, or needs the codecs of the map that made it`,
      { cause },
    );
  }
}

/** The time of expiry in a backup, where JSON has made `null` of `Infinity`. */
function expiryOf(time: number | null, position: number): number {
  if (time === null || time === NEVER) return NEVER;
  if (Number.isInteger(time) && time - Date.now() <= MAX_EXPIRE_IN) return time;
  throw wrongAmount(
    `restore the expiresAt at position ${position}`,
    time,
    "whole milliseconds since 1970, Infinity or null",
  );
}

function refusal(reason: string, options?: ErrorOptions): TypeError {
  return new TypeError(`Cannot restore a backup of KvMap: ${reason}`, options);
}
