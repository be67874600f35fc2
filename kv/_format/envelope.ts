// What is stored under a key: a version, the time of expiry, and the value.
//
// The store is given bytes rather than the value itself. So the size is known
// exactly before anything is written, and the format does not depend on the
// engine's serializer. The time is kept here because the store neither reports
// an entry's expiry nor hides an entry whose time has passed.

import { outline } from "../../core/_checks/show.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import type { KvCodec } from "../options.ts";
import { decode, Decoder } from "./decoder.ts";
import { Encoder, writeConverted } from "./encoder.ts";
import { unreadable } from "./reader.ts";

const VERSION = 1;

/** The time of expiry of an entry that has none. */
export const NEVER = Infinity;

/** Encodes a value. `expiresAt` is in milliseconds since 1970. */
export function seal(
  value: unknown,
  expiresAt: number,
  codec?: KvCodec<unknown>,
  position?: number,
): Uint8Array {
  const encoder = new Encoder("value", value, position, !!codec);
  encoder.byte(VERSION);
  encoder.write(expiresAt);
  return writeConverted(encoder, value, codec);
}

/** A stored value whose header has been read. */
export class Envelope {
  /** All that is stored. */
  readonly bytes: Uint8Array;
  /** When the entry expires, in milliseconds since 1970. */
  readonly expiresAt: number;
  readonly #valueStart: number;

  constructor(stored: unknown) {
    if (!isBuiltIn(stored, "Uint8Array")) {
      throw unreadable(`found ${outline(stored)}, expected bytes`);
    }
    this.bytes = stored;
    const decoder = new Decoder(stored);
    const version = decoder.byte();
    if (version !== VERSION) {
      throw unreadable(`found format ${version}, expected format ${VERSION}`);
    }
    this.expiresAt = decoder.number();
    this.#valueStart = decoder.at;
  }

  /** Decodes a new copy of the value. */
  open(): unknown {
    return decode(this.bytes, this.#valueStart);
  }
}

/** The envelope in stored bytes, unless it has expired. */
export function unexpired(stored: unknown): Envelope | undefined {
  const envelope = new Envelope(stored);
  const { expiresAt } = envelope;
  return expiresAt === NEVER || expiresAt > Date.now() ? envelope : undefined;
}

/** The envelope in what the store answered, unless it is absent or expired. */
export function liveEnvelope(
  entry: { value: unknown; versionstamp: string | null },
): Envelope | undefined {
  return entry.versionstamp === null ? undefined : unexpired(entry.value);
}
