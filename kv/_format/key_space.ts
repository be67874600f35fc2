// Where a map's entries lie in the store: under its prefix, in one more key part
// that holds bytes. A prefix has no bytes in it, so the ranges of two maps never
// overlap, even when one prefix starts with the other.

import { wrongType } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { isObject } from "../../core/_values/is.ts";
import { MAX_KEY_BYTES } from "../_limits.ts";
import type { KvCodec } from "../options.ts";
import { decode } from "./decoder.ts";
import { Encoder, writeConverted } from "./encoder.ts";
import { unreadable } from "./reader.ts";
import * as tags from "./tags.ts";
import { compareBytes } from "./writer.ts";

/** The letter K, which sets these keys apart from other bytes under a prefix. */
const MARK = 0x4b;
const VERSION = 1;

/** The bytes that every key starts with. */
export const HEADER: readonly number[] = [MARK, VERSION];

/** A key as the store takes it. */
export type StoreKey = readonly (string | number | Uint8Array)[];

/** The keys of one map. */
export class KeySpace {
  readonly prefix: readonly (string | number)[];
  // Spreading a frozen array is slow.
  readonly #parts: (string | number)[];
  readonly #prefixSize: number;
  /** Text that no other prefix has. */
  readonly name: string;
  readonly #codec: KvCodec<unknown> | undefined;

  constructor(prefix: unknown, codec?: KvCodec<unknown>) {
    this.#parts = partsOf(prefix);
    this.name = JSON.stringify(this.#parts);
    this.#codec = codec;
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
    return this.place(this.bytesOf(key, position));
  }

  /** The store's key whose last part is `bytes`. */
  place(bytes: Uint8Array): StoreKey {
    return [...this.#parts, bytes];
  }

  /** Whether a key in one of this space's ranges is the map's, not other code's. */
  owns(key: readonly unknown[]): key is StoreKey {
    return key.length === this.#parts.length + 1;
  }

  /** Text that tells a key of this space from every other key of any space. */
  idOf(key: StoreKey): string {
    return this.name +
      Reflect.apply(String.fromCharCode, undefined, bytesIn(key));
  }

  /** The bytes that a key of this space counts for in the store's limits. */
  sizeOf(key: StoreKey): number {
    return this.#prefixSize + sizeOfPart(bytesIn(key));
  }

  /** The last part of the store's key for `key`. */
  bytesOf(key: unknown, position?: number): Uint8Array {
    return this.#convert(key, this.#codec, position);
  }

  /** Like {@link bytesOf}, for what the codec has converted already. */
  bytesOfData(data: unknown): Uint8Array {
    return this.#convert(data, undefined);
  }

  #convert(
    key: unknown,
    codec: KvCodec<unknown> | undefined,
    position?: number,
  ): Uint8Array {
    const encoder = keyEncoder(key, codec, position);
    const bytes = writeConverted(encoder, key, codec);
    if (this.#prefixSize + sizeOfPart(bytes) > MAX_KEY_BYTES) {
      throw encoder.tooLarge();
    }
    if (!isObject(key) && !codec) return bytes;
    const again = keyEncoder(key, codec, position);
    if (compareBytes(bytes, writeConverted(again, key, codec))) {
      throw again.refusal(
        "it differs between two readings, as when a getter changes, so it would not be found again",
      );
    }
    return bytes;
  }
}

function keyEncoder(
  key: unknown,
  codec: KvCodec<unknown> | undefined,
  position: number | undefined,
): Encoder {
  const encoder = new Encoder("key", key, position, !!codec);
  encoder.byte(MARK);
  encoder.byte(VERSION);
  return encoder;
}

/** What the result of `bytesOf` holds, before any codec converts it. */
export function dataIn(bytes: Uint8Array): unknown {
  if (bytes[0] !== MARK || bytes[1] !== VERSION) {
    throw unreadable(`its key is not in format ${VERSION}`);
  }
  return decode(bytes, HEADER.length);
}

/** The encoded key within the store's key. */
export function bytesIn(key: readonly unknown[]): Uint8Array {
  return key[key.length - 1] as Uint8Array;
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
