// What is stored under a key: a version, the time of expiry, and the value.
//
// The store is given bytes rather than the value itself. So the size is known
// exactly before anything is written, and the format does not depend on the
// engine's serializer. The time is kept here because the store neither reports
// an entry's expiry nor hides an entry whose time has passed.

import { show } from "../../core/_show.ts";
import { Decoder } from "./decoder.ts";
import { Encoder } from "./encoder.ts";
import { unreadable } from "./reader.ts";

const VERSION = 1;

/** The time of expiry of an entry that has none. */
export const NEVER = Infinity;

/** Encodes a value. `expiresAt` is in milliseconds since 1970. */
export function seal(
  value: unknown,
  expiresAt: number,
  position?: number,
): Uint8Array {
  const encoder = new Encoder("value", value, position);
  encoder.byte(VERSION);
  encoder.write(expiresAt);
  encoder.write(value);
  return encoder.finish();
}

/** A stored value whose header has been read. */
export class Envelope {
  /** When the entry expires, in milliseconds since 1970. */
  readonly expiresAt: number;
  readonly #decoder: Decoder;

  constructor(stored: unknown) {
    if (!(stored instanceof Uint8Array)) {
      throw unreadable(`found ${show(stored)}, expected bytes`);
    }
    this.#decoder = new Decoder(stored);
    const version = this.#decoder.byte();
    if (version !== VERSION) {
      throw unreadable(`found format ${version}, expected format ${VERSION}`);
    }
    this.expiresAt = this.#decoder.number();
  }

  /** Decodes the value. Call it at most once. */
  open(): unknown {
    const value = this.#decoder.read();
    this.#decoder.finish();
    return value;
  }
}

/** The envelope in what the store answered, unless it is absent or expired. */
export function liveEnvelope(
  entry: { value: unknown; versionstamp: string | null },
): Envelope | undefined {
  if (entry.versionstamp === null) return undefined;
  const envelope = new Envelope(entry.value);
  const { expiresAt } = envelope;
  return expiresAt === NEVER || expiresAt > Date.now() ? envelope : undefined;
}
