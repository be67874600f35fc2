// Where a map's entries lie in the store: under its prefix, in one more key part
// that holds bytes. A prefix has no bytes in it, so the ranges of two maps never
// overlap, even when one prefix starts with the other.

import { wrongType } from "../../core/_assert.ts";
import { show } from "../../core/_show.ts";
import { Decoder } from "./decoder.ts";
import { Encoder } from "./encoder.ts";
import { MAX_KEY_BYTES } from "./limits.ts";
import * as tags from "./tags.ts";
import { compareBytes } from "./writer.ts";

/** The letter K, which sets these keys apart from other bytes under a prefix. */
const MARK = 0x4b;
const VERSION = 1;

/** A key as the store takes it. */
export type StoreKey = readonly (string | number | Uint8Array)[];

/** The keys from `start` up to, but without, `end`. */
export interface Range {
  start: StoreKey;
  end: StoreKey;
}

/** Which keys a range holds. */
interface Bounds {
  startsWith?: readonly unknown[] | undefined;
  after?: unknown;
  reverse?: boolean | undefined;
}

/** The keys of one map. */
export class KeySpace {
  readonly prefix: readonly (string | number)[];
  // Spreading a frozen array is slow.
  readonly #parts: (string | number)[];
  readonly #prefixSize: number;

  constructor(prefix: unknown) {
    this.#parts = partsOf(prefix);
    this.prefix = Object.freeze([...this.#parts]);
    this.#prefixSize = this.#parts.reduce<number>(
      (size, part) => size + sizeOfPart(part),
      0,
    );
    // The smallest key is one tag.
    if (
      this.sizeOf([Uint8Array.of(MARK, VERSION, tags.NULL)]) > MAX_KEY_BYTES
    ) {
      throw new RangeError(
        `Cannot use the prefix ${
          show(prefix)
        }: it leaves no room in the 2,048 bytes of a Deno KV key`,
      );
    }
  }

  /** The store's key for `key`, which has `position` in a bulk call. */
  encode(key: unknown, position?: number): StoreKey {
    return [...this.#parts, this.#bytesOf(key, position)];
  }

  /** The key that `encode` was given. */
  decode(key: readonly unknown[]): unknown {
    const decoder = new Decoder(bytesIn(key).subarray(2));
    const result = decoder.read();
    decoder.finish();
    return result;
  }

  /** Whether a key in one of this space's ranges is the map's, not other code's. */
  owns(key: readonly unknown[]): key is StoreKey {
    return key.length === this.#parts.length + 1;
  }

  /** Text that tells a key of this space from every other key of any space. */
  idOf(key: StoreKey): string {
    return JSON.stringify(this.#parts) +
      Reflect.apply(String.fromCharCode, undefined, bytesIn(key));
  }

  /** The bytes that a key of this space counts for in the store's limits. */
  sizeOf(key: StoreKey): number {
    return this.#prefixSize + sizeOfPart(bytesIn(key));
  }

  /** The range of the keys within `bounds`, or `undefined` if there can be none. */
  range({ startsWith, after, reverse }: Bounds): Range | undefined {
    let start: Uint8Array = Uint8Array.of(MARK, VERSION);
    if (startsWith !== undefined) {
      // An array that is left open is the start of every longer one.
      start = this.#bytesOf(startsWith).subarray(0, -1);
    }
    let end = beyond(start);
    if (after !== undefined) {
      const bytes = this.#bytesOf(after);
      if (reverse) end = compareBytes(bytes, end) < 0 ? bytes : end;
      else if (compareBytes(bytes, start) > 0) start = beyond(bytes);
    }
    return compareBytes(start, end) < 0
      ? { start: [...this.#parts, start], end: [...this.#parts, end] }
      : undefined;
  }

  #bytesOf(key: unknown, position?: number): Uint8Array {
    const encoder = new Encoder("key", key, position);
    encoder.byte(MARK);
    encoder.byte(VERSION);
    encoder.write(key);
    const bytes = encoder.finish();
    if (this.#prefixSize + sizeOfPart(bytes) > MAX_KEY_BYTES) {
      throw encoder.tooLarge();
    }
    return bytes;
  }
}

/** The encoded key within the store's key. */
function bytesIn(key: readonly unknown[]): Uint8Array {
  return key[key.length - 1] as Uint8Array;
}

/** Bytes that sort after every key that starts with `bytes`, and before the rest. */
function beyond(bytes: Uint8Array): Uint8Array {
  return Uint8Array.of(...bytes, tags.BEYOND);
}

// The store frames text and bytes with two more, and doubles each zero byte.
function sizeOfPart(part: string | number | Uint8Array): number {
  if (typeof part === "number") return 9;
  const bytes = typeof part === "string"
    ? new TextEncoder().encode(part)
    : part;
  let size = bytes.length + 2;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0) size++;
  return size;
}

function partsOf(prefix: unknown): (string | number)[] {
  const parts = typeof prefix === "string" ? [prefix] : prefix;
  if (!Array.isArray(parts) || !parts.length) {
    throw wrongType(
      "use the prefix",
      prefix,
      "a string, or an array of one or more strings and numbers",
    );
  }
  return Array.from(parts, (part: unknown) => {
    // The store tells -0 from 0, and merges all lone surrogates.
    if (Number.isFinite(part)) return part as number + 0;
    if (typeof part === "string" && part.isWellFormed()) return part;
    throw wrongType(
      `use the prefix ${show(prefix)}`,
      part,
      "a finite number, or a string with no lone surrogate",
    );
  });
}
