// A key as a persistent collection stores it.

import type { KeyRule } from "../_values/key_rule.ts";

/** All the versions that have inherited a key share this object. */
export interface Slot<K> {
  key: K;
  readonly hash: number;
  /** Orders the keys by when they were added. */
  readonly position: number;
  /** Whether `key` is a copy that can change, and so must not be handed out. */
  isPrivate: boolean;
}

/**
 * The key to hand out: one frozen object, or a new copy if it cannot be frozen.
 * Freezing is slow, so it waits until a key is first read.
 */
export function keyIn<K>(slot: Slot<K>, rule: KeyRule<K>): K {
  if (!slot.isPrivate) return slot.key;
  const key = rule.handOut(slot.key);
  if (!rule.canChange(key)) {
    slot.key = key;
    slot.isPrivate = false;
  }
  return key;
}
