// What each call that reads before it writes makes of an entry. A map runs these
// in the key's queue, and a transaction runs them on its own copy of the entry.

import { assertFunction, choice } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
import { isThenable } from "../../core/_values/is.ts";
import { expiry, lifetimeIn } from "../_arguments.ts";
import type { Binding } from "../_binding.ts";
import { Envelope, seal } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import type { KvUpdateOptions } from "../options.ts";
import type { Decide, Outcome } from "./key_queue.ts";

/** Removes the entry, and tells whether it was there. */
export function deleting(at: StoreKey): Decide<boolean> {
  return (envelope) => ({ result: !!envelope, write: envelope && { key: at } });
}

/** Stores what `change` makes of the value. */
export function updating<K, V>(
  binding: Binding<K, V>,
  at: StoreKey,
  change: (value: V | undefined, key: K) => unknown,
  options: KvUpdateOptions | undefined,
): Decide<V> {
  assertFunction(change, "update a value");
  const lifetime = lifetimeIn(options, "keepExpiry");
  const keeps = choice("keepExpiry", options?.keepExpiry, [false, true]);
  return (envelope) => {
    const stored = binding.valueIn(envelope, at);
    const readmit = envelope && binding.readmitter(stored as V);
    const storing = (input: unknown): Outcome<V> => {
      if (input === undefined && stored !== undefined) {
        throw new TypeError(
          `Cannot update ${
            show(binding.keyAt(at))
          } in KvMap: the callback gave undefined in place of the value. Return the new value, or use delete or set`,
        );
      }
      const result = readmit ? readmit(input) : binding.admitted(input);
      const expiresAt = keeps && envelope
        ? envelope.expiresAt
        : expiry(lifetime, envelope?.expiresAt);
      return { result, write: binding.writing(at, result, expiresAt) };
    };
    const input = change(stored, binding.keyAt(at));
    return isThenable(input)
      ? Promise.resolve(input).then(storing)
      : storing(input);
  };
}

/** Stores `input`, unless there is a value. The guard runs at most once. */
export function inserting<K, V>(
  binding: Binding<K, V>,
  at: StoreKey,
  input: unknown,
  lifetime: number | undefined,
): Decide<{ value: V; envelope: Envelope }> {
  let admitted: { value: V } | undefined;
  return (envelope) => {
    if (envelope) {
      return { result: { value: binding.valueIn(envelope, at), envelope } };
    }
    admitted ??= { value: binding.admitted(input) };
    const { value } = admitted;
    const write = binding.writing(at, value, expiry(lifetime));
    return { result: { value, envelope: new Envelope(write.value) }, write };
  };
}

/** Gives the entry a new lifetime, and tells whether it was there. */
export function expiring(
  at: StoreKey,
  lifetime: number,
): Decide<boolean> {
  return (envelope) => {
    if (!envelope) return { result: false };
    const expiresAt = expiry(lifetime);
    const value = seal(envelope.open(), expiresAt);
    return { result: true, write: { key: at, value, expiresAt } };
  };
}
