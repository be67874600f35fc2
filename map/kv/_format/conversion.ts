// Writes a key or a value through the user's codec.

import { areEqual } from "../../../core/_values/equal.ts";
import type { KvCodec } from "../options.ts";
import { decode } from "./decoder.ts";
import type { Encoder } from "./encoder.ts";

/**
 * Appends what `codec` makes of `subject`, and finishes the encoder.
 *
 * The `toJSON()` of a value object leaves the value objects inside it as they
 * are. The encoder flattens those, which is right only if the codec revives them.
 */
export function writeConverted(
  encoder: Encoder,
  subject: unknown,
  codec: KvCodec<unknown> | undefined,
): Uint8Array {
  const start = encoder.at;
  const data = codec ? codec.encode(subject) : subject;
  encoder.write(data);
  const bytes = encoder.finish();
  if (encoder.flattened && !revives(codec!, decode(bytes, start), data)) {
    throw encoder.unsupported(encoder.flattened);
  }
  return bytes;
}

function revives(
  codec: KvCodec<unknown>,
  flat: unknown,
  original: unknown,
): boolean {
  try {
    return areEqual(codec.encode(codec.decode(flat)), original);
  } catch {
    return false;
  }
}
