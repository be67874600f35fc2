// `release_0_4.json` is what version 0.4.0 of the package wrote: the entries of a
// database, page cursors, and backups that went through JSON. Users have such
// data, so that file may not change.
//
// | Prefix     | Written by                                                    |
// | ---------- | ------------------------------------------------------------- |
// | `orders`   | that version's `examples/orders`                              |
// | `sessions` | a `keyCodec` of `toJSON` and `fromJSON`, for the class below  |
// | `loans`    | such a `codec`, for the class below                           |
// | `ticks`    | `setAll`, with instants a second apart as keys                |

import { isBigInt, isInteger, isString } from "../../core/predicates.ts";
import { Duration } from "../../vo/duration.ts";
import { nullable, optional, ValueObject } from "../../vo/value_object.ts";
import { fromHex } from "./reference_encoder.ts";
import release from "./release_0_4.json" with { type: "json" };

export const { backups, cursors } = release;

export class Room
  extends ValueObject({ name: isString, wing: optional(isString) }) {}

export class Session extends ValueObject({
  room: Room,
  hour: isInteger,
  seat: optional(isInteger),
}) {}

export class Loan extends ValueObject({
  serial: isBigInt,
  since: Date,
  term: Duration,
  rooms: [Room],
  marks: [optional(isInteger)],
  owner: nullable(isString),
  note: optional(isString),
}) {}

/** Puts the entries into `kv`, byte for byte. */
export async function loadRelease(kv: Deno.Kv): Promise<void> {
  for (const { prefix, key, value } of release.entries) {
    await kv.set([prefix, fromHex(key)], fromHex(value));
  }
}
